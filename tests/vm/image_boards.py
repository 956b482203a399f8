"""What the card image does for the real boards, as far as their files and QEMU can show it."""
import json
import re
import subprocess

from cabinet import RESULTS, RIGHT, START, UP
from machine import HERE, tool, wait_for
from new_card import AS_ROOT, NewCard
from pads import BUS_HOST, GPIO_BOARD, Model, buttons
from picture import CONSOLE_GREY

PROJECT = HERE.parent.parent
TABLE = json.loads((HERE.parent / "support/boards.json").read_text())
BOARDS = [board for board in TABLE["boards"] if "options" in board]
BUTTONS = "dtoverlay=chip8-buttons"
ACTIVE_LOW, PULL_UP = 1, 16
# The GPIO on each pin of the header, from pin 1; a dash is power or ground.
HEADER = """- - 2 - 3 - 4 14 - 15 17 18 27 - 22 23 - 24 10 - 9 25 11 8 - 7 0 1 5 - 6 12 13 - 19 16
26 20 - 21""".split()


def fdtget(tree, *arguments, default=""):
    return tool("fdtget", "--default", default, tree, *arguments, text=True).strip()


def wired_buttons(tree):
    """Each button's GPIO controller, GPIO, flags and key code, by its name."""
    return {
        name: [int(cell) for key in ("gpios", "linux,code")
               for cell in fdtget(tree, f"/chip8-buttons/{name}", key).split()]
        for name in tool("fdtget", "--list", tree, "/chip8-buttons", text=True).split()
    }


def pins_in_use(tree):
    """Those that the groups of any enabled device name, other than as inputs."""
    source = tool("dtc", "-q", "-I", "dtb", tree, text=True)
    nodes = re.findall(r"\{\n((?:.*;\n)*)", source)
    nodes = [node for node in nodes if "brcm,function = <0x00>" not in node]
    wanted = {handle for node in nodes if 'status = "disabled"' not in node
              for handles in re.findall(r"pinctrl-0 = <(.*)>", node) for handle in handles.split()}
    return {int(pin, 16) for node in nodes if any(f"phandle = <{h}>" in node for h in wanted)
            for pins in re.findall(r"brcm,pins = <(.*)>", node) for pin in pins.split()}


class Boards(NewCard):
    def test_each_board_finds_the_files_that_config_txt_names(self):
        firmware = {"bootcode.bin", "start.elf", "fixup.dat", "start4.elf", "fixup4.dat"}
        options = (PROJECT / "image/board-options").read_text()
        self.assertEqual(len(BOARDS), 6)
        for board in BOARDS:
            settings = self.card.settings(board["filters"])
            named = {settings[name] for name in ("kernel", "initramfs", "device_tree")}
            self.assertLessEqual(firmware | named, self.card.names())
            self.assertEqual(fdtget(self.card.device_tree(settings), "/", "model"), board["model"])
            # The command line that test_boards.c starts this board with.
            own = re.search(f"(?m)^{board['options']} (.*)", options)[1]
            common = self.card.get("cmdline.txt").decode().strip()
            self.assertEqual(self.card.get(settings["cmdline"]).decode(), f"{common} {own}\n")

    def test_the_table_has_the_connectors_that_each_tree_enables(self):
        kinds = {"hdmi": "HDMI-A-1", "hdmi0": "HDMI-A-1", "hdmi1": "HDMI-A-2", "vec": "Composite-1",
                 "txp": "Writeback-1"}
        for board in BOARDS:
            tree = self.card.device_tree(self.card.settings(board["filters"]))
            nodes = {label: fdtget(tree, "/__symbols__", label) for label in kinds}
            enabled = [kinds[label] for label, node in nodes.items()
                       if node and fdtget(tree, node, "status", default="okay") == "okay"]
            self.assertEqual(enabled, board["connectors"], board["model"])

    def test_the_buttons_apply_to_each_tree_on_free_pins_that_the_instructions_name(self):
        self.assertNotIn("dtoverlay", self.card.settings())
        self.card.turn_on(BUTTONS)
        for board in BOARDS:
            tree = self.card.device_tree(self.card.settings(board["filters"]))
            controller = int(fdtget(tree, fdtget(tree, "/__symbols__", "gpio"), "phandle"))
            wired = wired_buttons(tree)
            controllers, gpios, flags, _ = map(set, zip(*wired.values()))
            self.assertEqual((controllers, flags), ({controller}, {ACTIVE_LOW | PULL_UP}))
            self.assertEqual(len(gpios), 16)
            self.assertIn(14, pins_in_use(tree))
            self.assertEqual(gpios & pins_in_use(tree), set(), board["model"])

        manual = (PROJECT / "docs/card-image.md").read_text()
        for text in self.card.get("README.txt").decode(), manual:
            told = {}
            for name, rest in re.findall(r"(?m)^[| ]+(\w+)[| ]+(GPIO \d+,.*)", text):
                places = re.findall(r"GPIO (\d+), pin (\d+)", rest)
                for player, (gpio, pin) in zip(("", "player2-"), places):
                    self.assertEqual(HEADER[int(pin) - 1], gpio)
                    told[player + name.lower()] = int(gpio)
            self.assertEqual(told, {name: cells[1] for name, cells in wired.items()})

    def test_the_build_fails_on_a_setting_that_the_firmware_does_not_hold(self):
        copy = self.card.folder / "project"
        copy.mkdir()
        sources = "LICENSE Makefile.am README.md configure.ac debian docs etc image mk roms scripts"
        tool("cp", "-a", *sources.split(), "src", "systemd", copy, cwd=PROJECT)
        config = copy / "image/files/boot/firmware/config.txt"
        line = config.read_text().count("\n") + 1
        with open(config, "a") as file:
            file.write("hdmi_max_pixel_freq:0=1\r\nhdmi_pixel_freq_limit=1\r\n#dtoverly=x\n")
        done = subprocess.run([*AS_ROOT, copy / "image/build"], capture_output=True, text=True)
        self.assertEqual(done.returncode, 1)
        self.assertEqual(
            re.findall(r"config.txt:(\d+): start4.elf has no setting named (\w+)", done.stderr),
            [(str(line), "hdmi_max_pixel_freq"), (str(line + 2), "dtoverly")],
        )
        self.assertFalse((copy / "build").exists())


class Hardware(NewCard):
    def test_it_boots_from_a_stick_and_keeps_its_saves_there(self):
        self.card.is_stick = True
        self.add_games()
        self.boot("menu Another")
        self.leave(self.play())
        self.assertEqual(self.failed_units(), [])
        mounted = self.sh("findmnt -rn -t ext4,vfat --nofsroot -o SOURCE | sort -u").split()
        self.assertEqual(mounted, ["/dev/sda1", "/dev/sda2", "/dev/sda3"])
        self.sh("systemctl restart chip8-arcade")
        self.resume(RIGHT)
        # QEMU has neither a Pi 4's controller nor a Pi 3 B+'s hub.
        early = self.sh("cut -d' ' -f1 /proc/modules | sed -n '/^sd_mod$/,$p'").split()
        self.assertLessEqual({"xhci_pci", "reset_raspberrypi", "onboard_usb_dev"}, set(early))

    def test_gpio_buttons_play_with_no_set_up(self):
        """QEMU cannot press a pin, so a twin of the kernel's device does the pressing."""
        self.card.turn_on(BUTTONS)
        self.add_games('games = ({ rom = "Block"; keys = { player2Up = 5; player2Down = 8; }; });')
        self.boot()
        self.wait_for_journal("chip8-buttons")
        device = "/sys/bus/platform/devices/chip8-buttons"
        bus, *words = self.sh(f"cd {device}/input/*; cat id/bustype capabilities/key").split()
        bits = int("".join(word.zfill(16) for word in words), 16)
        wired = wired_buttons(self.card.folder / "board.dtb")
        codes = {name: cells[3] for name, cells in wired.items()}
        self.assertEqual((int(bus, 16), bits), (BUS_HOST, sum(1 << key for key in codes.values())))

        self.sh(f"echo chip8-buttons >{device}/driver/unbind && systemctl restart chip8-arcade")
        twin = Model("chip8-buttons", GPIO_BOARD.ids, [*codes.values()], [], buttons(**codes))
        pad = self.play(self.plug(twin))
        pad.press("left", "player2-up")
        self.see_block(UP)
        pad.press("player2-down")
        self.see_block(START)
        self.leave(pad)

    def test_a_sound_card_starts_at_full_level_and_a_pi_3_keeps_looking_for_its_television(self):
        self.boot()
        # The jack's control, on a card that QEMU can have.
        self.card.write("/var/tmp/jack.conf", """pcm.jack { type softvol; slave.pcm null;
            control { name "PCM Playback Volume"; card Loopback } }""")
        self.sh(
            "modprobe snd-aloop && udevadm settle && ALSA_CONFIG_PATH=/usr/share/alsa/alsa.conf:"
            "/var/tmp/jack.conf aplay -q -D jack -s 1 -f dat /dev/zero"
            " && amixer -c Loopback set PCM 0"
            " && udevadm trigger --settle --action=add --subsystem-match=sound"
        )
        self.assertIn("[0.00dB]", self.sh("amixer -c Loopback get PCM"))

        status = "/run/drm/card0-HDMI-A-1/status"
        self.sh(f"mkdir -p $(dirname {status}) && echo disconnected >{status}")
        self.sh("systemd-run --unit look /usr/local/libexec/chip8-arcade-hdmi /run/drm")
        for _ in range(3):
            wait_for("a look", lambda: self.sh(f"cat {status}"), "detect".__eq__)
            self.sh(f"echo disconnected >{status}")

        def connect():
            return self.sh(f"echo connected >{status}; systemctl is-active look", check=False)

        wait_for("it to end", connect, "inactive".__eq__)
        self.sh("udevadm verify /etc/udev/rules.d/* && systemctl start chip8-arcade-hdmi")
        self.assertIn("bcm2835-vc4", self.sh("cat /sys/devices/platform/soc/soc:gpu/modalias"))


class BlackScreen(NewCard):
    def test_report_txt_says_why_there_is_no_picture(self):
        self.card.put("chip8-arcade.conf", 'display = { device = "/dev/fb7"; };')
        self.card.put("Report.txt.txt", "\ufeff\r\n")
        self.boot()
        self.assertEqual(self.failed_units(), [])
        self.assertEqual(self.sh("findmnt -no OPTIONS /boot/firmware | cut -d, -f1"), "ro")
        self.card.cut_power()
        self.assertNotIn("Report.txt.txt", self.card.names())
        report = self.card.get("report.txt").decode()
        (RESULTS / "report.txt").write_text(report)
        self.assertEqual(report.count("\n"), report.count("\r\n"))
        sections = dict(re.findall(r"(?s)\n== (.*?)\r\n(.*?)(?=\n== |\Z)", report))
        for title, words in {
            "What is wrong, and how to mend it": "/dev/fb7: No such file or directory",
            "The board": "Raspberry Pi 3 Model B",
            "Displays": "0 simple",
            "Sound cards": "no soundcards",
            "The arcade's log": "waiting for a screen",
            "The kernel's log": "Booting Linux",
        }.items():
            self.assertIn(words, sections[title])

    def test_the_readmes_command_line_shows_the_boot(self):
        readme = self.card.get("README.txt").decode()
        self.card.turn_on(re.search(r"#(cmdline=\S*verbose\S*)", readme)[1])
        self.assertIn(self.card.get(self.card.settings()["cmdline"]).decode(), readme)
        self.card.start_qemu()
        self.see("verbose", lambda picture: picture.rgb.count(CONSOLE_GREY) > 10000, True)
        self.card.wait_for_boot()
        self.expect("wall")
        self.see("menu", lambda seen: seen.is_painted() and CONSOLE_GREY not in seen.rgb, True)
