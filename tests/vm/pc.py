"""The installed package on a PC in QEMU, with nothing mocked. Classes run in the order given."""
import json
import os
import unittest
from pathlib import Path

import pads
from bluetooth import FirstPad
from cabinet import (CONFIG, LIST, RIGHT, START, STATE, UNMUTE, UP, Cabinet, slow, still_rom,
                     tests_of)
from consoles import Consoles
from hot_plugs import HotPlugs
from machine import InstalledPC, tool, wait_for
from picture import ALERT, FIELD, Picture
from sound import Recording

RIGHT_AND_UP = RIGHT[0], UP[1]


class FirstBoot(Cabinet):
    @classmethod
    def switch_on(cls):
        cls.start_machine(InstalledPC, "amd64")
        cls.machine.run(UNMUTE)

    def start_afresh(self):
        """The machine is as installing and booting left it."""

    def test_it_boots_to_the_wall_and_a_pad_plays_from_it(self):
        self.expect("wall")
        self.play_from_the_wall(self.plug())
        self.assertEqual(self.service("NRestarts"), "0")
        self.assertEqual(self.sh("systemctl is-active getty@tty1", check=False), "inactive")
        self.assertNotRegex(self.service("After"), "network|multi-user")

    def test_it_is_confined(self):
        self.expect("wall")
        pid = self.service("MainPID")
        self.assertEqual(self.sh(f"stat -c %U /proc/{pid}"), "chip8-arcade")
        self.assertRegex(self.sh(f"cat /proc/{pid}/status"), r"CapBnd:\t0+\n")
        writable = self.sh(f"findmnt --task {pid} -nr -t ext4 -O rw -o TARGET").split()
        self.assertEqual(set(writable), {STATE, "/tmp", "/var/tmp"})
        self.assertNotEqual(*self.sh(f"readlink /proc/1/ns/net /proc/{pid}/ns/net").split())
        print(self.sh("systemd-analyze security --threshold=20 chip8-arcade").splitlines()[-1])
        self.assertEqual(self.sh("journalctl -q -b -p warning -u chip8-arcade _PID=1"), "")


class Controls(Cabinet):
    def test_the_menu_lists_the_games_beside_a_preview(self):
        before = self.see("menu", lambda picture: picture.box(FIELD), None)
        self.choose(self.plug(), "Block")
        after = self.see("menu", Picture.game, START)
        left = after.box(FIELD)[0]
        self.assertGreater(left, after.width // 4)
        self.assertNotEqual(*([row[: 2 * left] for row in p.rows()] for p in (before, after)))

    def test_each_pad_plays_with_no_set_up(self):
        pad = self.play()
        for models in [pads.ZERO_DELAY], [pads.XIN_MO], [pads.XBOX], [pads.DUALSHOCK_3], pads.GPIO:
            with self.subTest(models[0].name):
                pad.unplug()
                pad = self.plug(*models)
                self.leave(pad)
                self.expect("menu Block")
                self.choose(pad, "Another", "up")
                self.choose(pad, "Block", "down")
                pad.press("a")
                self.expect("game Block")
                for direction, place in ("left", START), ("right", RIGHT):
                    pad.press(direction)
                    self.see_block(place)

    @slow
    def test_pulling_the_pad_pauses_the_game_and_the_screen_says_so_until_it_is_back(self):
        self.keyboard()
        self.play().unplug()
        self.expect("pause Block")
        self.sh("sleep 6")  # longer than any notice lasts
        self.see("pad-pulled", lambda picture: bool(picture.box(ALERT)), True)
        pad = self.plug()
        self.see("pad-back", lambda picture: picture.box(ALERT), None)
        self.expect("pause Block")
        pad.press("a")
        self.see_block(RIGHT)

    def test_the_keyboard_plays_and_types_nothing_into_the_console(self):
        self.play(self.keyboard())
        self.assertEqual(self.machine.call("console"), ["graphics", "muted"])
        self.machine.type("w")
        self.see_block(RIGHT_AND_UP)
        for key in "7", "esc":
            self.machine.type(key)
        self.expect("menu Block")
        self.sh("systemctl stop chip8-arcade")
        self.assertRegex(self.see_login_prompt(1), "login:$")

    @slow
    def test_a_reload_changes_a_key_and_a_bad_one_keeps_it(self):
        self.play(self.keyboard())
        pid = self.service("MainPID")
        self.reload('keyboard = { KEY_G = "up"; KEY_H = 0x8; };')
        self.wait_for_journal("reloaded")
        self.machine.type("g")
        self.see_block(RIGHT_AND_UP)
        self.reload('keyboard = { KEY_H = "dwon"; };', check=False)
        self.wait_for_journal(f"{CONFIG}:3:")
        self.machine.type("h")
        self.see_block(RIGHT, "bad-reload")
        self.assertEqual(self.service("MainPID"), pid)


class Screens(Cabinet):
    @slow
    def test_other_depths_with_padded_rows_chosen_by_id(self):
        pad = self.play()
        self.sh("modprobe vfb vfb_enable=1 videomemorysize=2097152")
        self.addCleanup(self.sh, "systemctl stop chip8-arcade && rmmod vfb")
        self.reload('display = { device = "Virtual FB"; };')
        for depth, direction, place in (16, "left", START), (24, "right", RIGHT):
            self.sh(f"fbset -fb /dev/fb1 -g 720 576 736 576 {depth}")
            pad.press(direction)
            self.see_block(
                place,
                f"{depth}-bpp",
                lambda: Picture.from_virtual_framebuffer(
                    self.machine.read("/dev/fb1"), 720, 576, 736, depth
                ),
            )

    @slow
    def test_a_screen_that_goes_and_comes_late(self):
        pad = self.play()
        pid = self.service("MainPID")
        card = self.sh("basename $(realpath /sys/class/graphics/fb0/device)")
        driver = self.sh("realpath /sys/class/graphics/fb0/device/driver")
        self.sh(f"echo {card} >{driver}/unbind")
        self.wait_for_journal("waiting for a screen")
        self.sh(f"echo {card} >{driver}/bind")
        pad.press("left")
        self.see_block(START, "replaced")
        self.assertEqual(self.service("MainPID"), pid)

        self.sh(f"echo {card} >{driver}/unbind && systemctl restart chip8-arcade && sleep 3")
        self.assertEqual(self.journal().count("waiting for a screen"), 1)
        self.sh(f"echo {card} >{driver}/bind")
        self.resume(START)

    def test_the_console_does_not_draw_over_the_game(self):
        pad = self.play()
        self.sh("yes over the game | head -n 100 >/dev/tty1")
        pad.press("left")
        self.see("game", lambda picture: set(picture.rgb) & {0xAA} or picture.game(), START)

    @slow
    def test_an_idle_screen_blanks_and_wakes_and_nothing_is_written(self):
        pad = self.plug()
        self.reload("kiosk = { attract_after = 1; blank_after = 3; };")
        wait_for("idleness", lambda: not self.service("StatusText").startswith("menu"))
        self.sh("touch /run/idle && sleep 2")
        self.expect("blank")
        self.see("blank", lambda picture: set(picture.rgb), {0})
        self.assertEqual(self.sh(f"find {STATE} -newer /run/idle"), "")
        self.reload("")
        pad.press("up")
        self.expect("menu")
        self.see("awake", Picture.is_painted, True)


class Sound(Cabinet):
    def hear_beep(self, pad, speaker="speaker"):
        """440 Hz for 30 frames. A host that stalls QEMU spoils a recording, so a few are made."""
        tones = []
        for _ in range(10):
            recording = Recording(self.machine.folder / f"{speaker}.wav")
            pad.press("a")
            tone = wait_for("a beep", recording.tone)
            tones.append(tone)
            if abs(tone.hertz - 440) < 9 and abs(tone.seconds - 0.5) < 0.035:
                print(f"{tone.hertz:.0f} Hz for {tone.seconds:.3f} s (take {len(tones)})", end=" ")
                return
        self.fail(f"no beep of 440 Hz and half a second among {tones}")

    def test_the_beep_is_right_before_and_after_an_underrun(self):
        pad = self.play()
        self.wait_for_journal("Sound: sysdefault:CARD=Intel")
        self.hear_beep(pad)
        pid = self.service("MainPID")
        self.sh(f"kill -STOP {pid} && sleep 1 && kill -CONT {pid} && sleep 1")
        self.hear_beep(pad)

    @slow
    def test_a_card_that_is_busy_then_late_then_unplugged(self):
        self.sh("systemctl stop chip8-arcade")
        self.sh("systemd-run --unit hog aplay -q -D hw:0 -f dat /dev/zero")
        self.addCleanup(self.sh, "systemctl stop hog", check=False)
        wait_for("a busy card", lambda: "RUNNING" in self.sh("cat /proc/asound/*/pcm0p/*/status"))
        self.sh("systemctl start chip8-arcade")
        pad = self.play()
        self.wait_for_journal("No sound for now")
        self.assertEqual(self.journal().count("No sound for now"), 1)

        self.machine.plug("usb-audio", audiodev="usb-speaker")
        self.wait_for_journal("Sound: sysdefault:CARD=Audio")
        self.sh("amixer -q -c Audio set 'Audio Output Volume Control' 100% unmute")
        self.hear_beep(pad, "usb-speaker")

        self.sh("systemctl stop hog")
        self.machine.unplug("usb-audio")
        self.wait_for_journal("Sound: sysdefault:CARD=Intel")
        self.hear_beep(pad)


class AddingGames(Cabinet):
    @slow
    def test_a_stick_is_mounted_read_only_and_may_be_pulled_during_play(self):
        folder = self.machine.folder
        (folder / "From Stick.CH8").write_bytes(still_rom(1))
        tool("mformat", "-C", "-i", "stick.img", "-T", "16384", "-v", "MY STICK", cwd=folder)
        tool("mcopy", "-i", "stick.img", "From Stick.CH8", "::", cwd=folder)
        stick = {"driver": "file", "node-name": "stick", "filename": "stick.img"}
        self.machine.qmp("blockdev-add", **stick)
        self.machine.plug("usb-storage", drive="stick")
        pad = self.plug()
        self.find_in_playlists(pad, "From Stick")
        self.machine.screen().save(self.machine.results / "stick.png")
        options = self.sh("findmnt -no OPTIONS '/media/chip8-arcade/MY STICK'")
        self.assertRegex(options, "^ro,nosuid,nodev,noexec")
        # mformat's stick is also its own first partition, and must be mounted only once.
        finished = self.sh("journalctl -q -o cat -u 'chip8-arcade-stick@*'")
        self.assertEqual(finished.count("Finished "), 1, finished)

        pad.press("a")
        self.expect("game From Stick")
        pid = self.service("MainPID")
        self.machine.unplug("usb-storage")
        wait_for("the stick to go", lambda: self.sh("ls /media/chip8-arcade"), "".__eq__)
        self.leave(pad)
        wait_for("its game to go", lambda: "Stick" not in self.service("StatusText"))
        self.assertEqual(self.service("MainPID"), pid)

    @slow
    def test_what_is_fetched_reaches_the_menu(self):
        archive = "JohnEarnest/chip8Archive/master"
        for name, contents in {
            f"{archive}/programs.json": '{"new": {"title": "Fetched Game"}}',
            f"{archive}/roms/new.ch8": still_rom(2),
            "chip-8/chip-8-database/master/database/programs.json": json.dumps(
                [{"title": "Known", "roms": {"0" * 40: {"platforms": ["chip48"]}}}]
            ),
            "mdqinc/SDL_GameControllerDB/master/gamecontrollerdb.txt": (
                "03000000790000001100000010010000,Pad,a:b2,platform:Linux,\n"
            ),
        }.items():
            self.machine.write(f"/srv/www/{name}", contents)
        self.sh("systemd-run --unit www busybox httpd -f -p 127.0.0.1:8000 -h /srv/www")
        self.addCleanup(self.sh, f"systemctl stop www && rm -f {STATE}/data/*")
        wait_for("the server", lambda: ":1F40 " in self.sh("cat /proc/net/tcp"))
        pad = self.plug()
        self.sh("chip8-arcade-fetch --base-url http://127.0.0.1:8000")
        self.find_in_playlists(pad, "Fetched Game")
        # The database has moved `a` to the third button.
        pad.controls["a"] = (pad.nodes[0], *pads.buttons(a=290)["a"])
        pad.press("a")
        self.expect("game Fetched Game")

    @unittest.skipUnless(os.environ.get("GAME"), "GAME names no ROM")
    def test_a_game_of_your_own(self):
        rom = Path(os.environ["GAME"])
        self.machine.write(f"/srv/own/{rom.name}", rom.read_bytes())
        for listing in rom.with_name("programs.json"), rom.parent.with_name("programs.json"):
            if listing.exists():
                entry = json.loads(listing.read_bytes()).get(rom.stem, {})
                self.machine.write("/srv/own/programs.json", json.dumps({rom.stem: entry}))
        self.machine.write(CONFIG, LIST + 'playlists = ({ name = "Own"; roms = "/srv/own"; });')
        self.sh(f"systemctl stop chip8-arcade; rm -f {STATE}/*.json; systemctl start chip8-arcade")
        title = json.loads(self.sh("chip8-arcade info --json /srv/own/*.ch8"))["title"]
        self.expect(f"menu {title}")
        pad = self.plug()
        pad.press("a")
        self.expect(f"game {title}")
        pictures = set()
        for number, control in enumerate(["down", "right", "a", "up", "left", "a"]):
            self.sh("sleep 2")
            pad.press(*[control] * 5)
            picture = self.machine.screen()
            picture.save(self.machine.results / f"own-game-{number}.png")
            pictures.add(picture.rgb)
        self.assertGreater(len(pictures), 2)


class Service(Cabinet):
    @slow
    def test_it_is_back_after_a_kill_and_after_a_hang(self):
        pad = self.play()
        self.leave(pad)
        wait_for("the save", lambda: "resume" in self.sh(f"ls {STATE}/saves", check=False))
        for restarts, signal in ("1", "KILL"), ("2", "STOP"):
            pad.unplug()
            self.sh(f"kill -{signal} {self.service('MainPID')}")
            wait_for("a restart", lambda: self.service("NRestarts"), restarts.__eq__)
            pad = self.resume(RIGHT)
            self.leave(pad)
        self.assertIn("Watchdog timeout", self.sh("journalctl -q -n 40 -u chip8-arcade"))
        self.assertEqual(self.sh("systemctl is-active getty@tty1", check=False), "inactive")

    def test_a_stop_saves_and_gives_the_console_back(self):
        self.play().unplug()
        self.sh("systemctl stop chip8-arcade")
        self.assertEqual(self.service("Result"), "success")
        self.see_login_prompt(1)
        self.machine.type("z")
        wait_for("the key to be typed", lambda: "login: z" in self.sh("cat /dev/vcs1"))
        self.sh("systemctl start chip8-arcade")
        self.resume(RIGHT)

    def test_doctor_finds_the_screen_the_pad_and_the_card(self):
        self.plug()
        report = self.sh("chip8-arcade doctor")
        (self.machine.results / "doctor.txt").write_text(report)
        for name in "bochs", "USB Gamepad", "CARD=Intel":
            self.assertIn(name, report)

    @slow
    def test_the_menu_powers_off(self):
        pad = self.play()
        self.leave(pad)
        self.open_row(pad, "options", "Power off")
        self.machine.screen().save(self.machine.results / "power-off.png")
        self.machine.start("send", pad.steps("a"))
        pad.forget()
        wait_for("the power to go", self.machine.is_off)
        self.machine.cut_power()
        self.machine.power_on()
        self.resume(RIGHT)


class Package(Cabinet):
    def test_an_upgrade_keeps_config_and_saves_and_removal_frees_the_console(self):
        self.play().unplug()
        config, pid = self.machine.read(CONFIG), self.service("MainPID")
        self.machine.write(f"{STATE}/roms/mine.ch8", still_rom(3))
        self.sh(
            f"cd /tmp && dpkg-deb -R /opt/arcade.deb next && echo >>next{CONFIG}"
            " && sed -i 's/^Version: .*/&+1/' next/DEBIAN/control && dpkg-deb -Znone -b next"
            " && dpkg -i --force-confold next.deb"
        )
        self.assertNotEqual(self.service("MainPID"), pid)
        self.assertEqual(self.machine.read(CONFIG), config)
        self.resume(RIGHT)

        self.sh("dpkg --remove chip8-arcade")
        self.see_login_prompt(1)
        self.assertIn(".resume", self.sh(f"ls {CONFIG} {STATE}/saves"))
        self.sh("dpkg --purge chip8-arcade")
        left = self.sh(f"find /etc /media {STATE} ! -type d -path '*chip8-arcade*'")
        self.assertEqual(left, f"{STATE}/roms/mine.ch8")


ORDER = [FirstBoot, Controls, Consoles, FirstPad, Screens, Sound, AddingGames, Service, HotPlugs,
         Package]


def load_tests(loader, *_):
    return unittest.TestSuite(tests_of(loader, ORDER, are_slow=False))


if __name__ == "__main__":
    unittest.main(verbosity=2)
