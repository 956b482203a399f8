"""The card image that IMAGE names, on QEMU's Raspberry Pi 3."""
import functools
import hashlib
import http.server
import json
import os
import random
import re
import subprocess
import threading
import time
import unittest
from dataclasses import replace
from pathlib import Path

from cabinet import RESULTS, RIGHT, START, STATE, UP, still_rom
from card import FAT, ROOT, SAVES, Card
from image_boards import BlackScreen, Boards, Hardware
from image_bluetooth import Wireless
from machine import HERE, tool, wait_for
from new_card import AS_ROOT, IMAGE, NewCard, unpack
from pads import SNES_CLONE, buttons
from picture import CONSOLE_GREY

UNTUNED = Path("/var/cache/chip8-arcade-image/untuned.img")
CUTS = int(os.environ.get("CUTS", 10))

# For hardware that QEMU lacks. They can still be loaded.
DRIVERS = """vc4 i2c-bcm2835 snd-soc-hdmi-codec snd-bcm2835 snd-usb-audio dwc2 phy-generic xhci-pci
reset-raspberrypi raspberrypi-cpufreq usbhid hid-generic xpad hid-sony hid-playstation hid-nintendo
hid-dr btusb hidp usb-storage uas sd_mod exfat fuse""".split()


class Files(NewCard):
    def test_it_is_small_and_comes_with_its_checksum_and_its_packages(self):
        self.assertLessEqual(IMAGE.stat().st_size, 200 << 20)
        self.assertLessEqual(self.image.stat().st_size, 1_800_000_000)
        tool("sha256sum", "--check", f"{IMAGE.name}.sha256", cwd=IMAGE.parent)
        listing = IMAGE.with_name(IMAGE.name.replace(".img.xz", ".packages.txt")).read_text()
        self.assertRegex(listing, r"(?m)^chip8-arcade\t.*\+deb13$")
        self.assertRegex(listing, r"(?m)^linux-image-arm64\t\d")

    def test_a_pc_finds_the_instructions_the_config_and_room_for_games(self):
        self.assertLessEqual({"README.txt", "chip8-arcade.conf", "roms/"}, self.card.names())
        free = re.search(r"([\d ]+) bytes free", self.card.mtools("mdir", "::", text=True))[1]
        self.assertGreater(int(free.replace(" ", "")), 200_000_000)


class FirstBoot(NewCard):
    def test_a_pad_plays_a_game_on_a_system_that_is_closed_and_whole(self):
        self.boot()
        self.play_from_the_wall(self.see_alert("first-menu", False))

        wait_for("the bonds' folder", lambda: self.sh("findmnt /var/lib/bluetooth", check=False))
        self.assertEqual(self.failed_units(), [])
        (RESULTS / "first-boot.log").write_text(self.sh("journalctl -o short-monotonic"))
        on_card = self.sh("findmnt -rn -t ext4,vfat -o TARGET,OPTIONS | cut -d, -f1 | sort")
        self.assertEqual(on_card.split("\n"),
                         ["/ ro", "/boot/firmware ro", "/var/lib/bluetooth rw", f"{STATE} rw"])
        self.sh(f"test /var/lib/bluetooth -ef {STATE}/bluetooth")
        self.assertRegex(self.sh("journalctl --header | grep ^File.path"), "^File path: /run/.*$")
        self.assertEqual(self.sh("tail -qn +2 /proc/net/tcp* /proc/net/udp*"), "")
        self.assertEqual(self.sh("cut -d: -f2 /etc/shadow | tr -d '!*'"), "")
        self.sh("systemctl start getty@tty2")
        self.assertEqual(self.sh("systemctl is-active getty@tty2", check=False), "inactive")

        self.sh(f"modprobe -a {' '.join(DRIVERS)}")
        self.assertEqual(self.sh("cat /sys/module/drm_kms_helper/parameters/*overalloc"), "200")

    def test_only_the_menu_shows_and_in_half_the_time_that_debian_takes_to_its_login(self):
        subprocess.run([*AS_ROOT, HERE / "build-untuned-root"], check=True)
        debian = Card(RESULTS / "untuned")
        self.addCleanup(debian.close)
        debian.results.mkdir(exist_ok=True)
        console = debian.results / "console.log"
        console.write_text("")
        debian.flash(UNTUNED)
        debian.serial_ports = "console", "agent"
        debian.has_agent = self.card.has_agent = False
        debian.start_qemu()
        self.card.start_qemu()

        seconds, deadline = {}, time.monotonic() + 1800
        while len(seconds) < 2:
            self.assertLess(time.monotonic(), deadline, seconds)
            # Its login prompt follows this line of its log.
            if "login" not in seconds and b"getty.target" in console.read_bytes():
                seconds["login"] = debian.seconds_since_power_on()
            if "menu" not in seconds:
                picture = self.card.screen()
                picture.save(RESULTS / "booting.png")
                self.assertNotIn(CONSOLE_GREY, picture.rgb, "the console's grey is showing")
                if picture.is_painted():
                    seconds["menu"] = self.card.seconds_since_power_on()
            time.sleep(0.2)
        print("menu at {menu:.1f} s, Debian's login at {login:.1f} s".format(**seconds), end=" ")
        self.assertLessEqual(seconds["menu"], seconds["login"] / 2)


class FromAPC(NewCard):
    def test_a_game_and_a_key_map_are_found(self):
        self.add_games('gamepads = ({ name = "USB Gamepad*"; buttons = { BTN_TOP = "up"; }; });\n')
        self.boot("menu Another")
        pad = self.plug(replace(SNES_CLONE, controls=SNES_CLONE.controls | buttons(top=291)))
        self.play(pad).press("left", "top")
        self.see_block(UP)

    def test_a_mistake_shows_on_the_screen_and_a_file_turns_the_login_on(self):
        self.card.put("chip8-arcade.conf", "audio = {\n device = \u201cnone\u201d;\n};\n")
        self.card.put("LOGIN.TXT", "")
        self.boot()
        self.see_alert("mistake")
        self.assertIn("chip8-arcade.conf:2: curly quotes", self.journal())
        self.sh("systemctl start systemd-logind && busctl call org.freedesktop.login1"
                " /org/freedesktop/login1/seat/seat0 org.freedesktop.login1.Seat SwitchTo u 2")
        wait_for("a shell", lambda: self.sh("cat /dev/vcs2"), lambda text: "root@arcade:" in text)
        self.see("login", lambda picture: CONSOLE_GREY in picture.rgb, True)

    def test_saves_move_to_a_newer_image_as_the_readme_says(self):
        self.add_games()
        self.boot()
        self.leave(self.play())
        self.sh("systemctl stop chip8-arcade && sync")
        self.card.cut_power()
        self.card.put("backup.txt", "")
        self.boot()
        self.assertEqual(self.sh("findmnt -no OPTIONS /boot/firmware | cut -d, -f1"), "ro")
        self.card.cut_power()
        self.assertNotIn("backup.txt", self.card.names())
        archive = self.card.get("saves.tar.gz")

        self.card.flash(self.image)
        self.add_games()
        self.card.put("saves.tar.gz", archive[:-20])
        self.boot("menu Another")
        self.card.write("/var/tmp/last-playlist", "wait 9\nchoose Start here\npress left\ntext\n")
        text = self.sh("STATE_DIRECTORY=/tmp/state chip8-arcade replay /var/tmp/last-playlist")
        self.assertIn("saves.tar.gz is damaged", text)
        self.card.cut_power()
        self.card.put("saves.tar.gz", archive)
        self.boot()
        pad = self.resume(RIGHT)

        # The archive that is left on the card does not undo later play.
        pad.press("left")
        self.see_block(START)
        self.leave(pad)
        self.sh("systemctl stop chip8-arcade && systemctl restart chip8-arcade-backup")
        self.sh("systemctl start chip8-arcade")
        self.resume(START)


class Mishaps(NewCard):
    def test_power_cuts_lose_no_save_and_change_neither_the_root_nor_the_fat(self):
        self.add_games()
        before = [self.card.checksum(partition) for partition in (FAT, ROOT)]
        self.boot()
        pad, (x, y) = self.play(), RIGHT
        for cut in range(CUTS):
            direction, step = ("left", -4) if cut % 10 < 7 else ("right", 4)
            pad.press(direction)
            x += step
            self.see_block((x, y))
            self.wait_for_a_save(pad)
            time.sleep(random.uniform(0, 3))
            self.card.cut_power()

            self.boot("pause Block")
            self.assertEqual(self.failed_units(), [])
            self.assertNotIn("damaged", self.journal())
            pad = self.plug()
            pad.press("start")
            self.see_block((x, y), "after-cut")
        self.card.cut_power()
        self.assertEqual([self.card.checksum(partition) for partition in (FAT, ROOT)], before)

    def test_damaged_saves_are_repaired_or_else_the_arcade_says_that_saving_is_off(self):
        self.add_games()
        self.card.overwrite(self.card.partitions[SAVES][0], bytes(4096))
        self.boot()
        self.see_alert("repaired", False)
        self.assertEqual(self.sh(f"findmnt -no FSTYPE {STATE}"), "ext4")
        self.card.cut_power()

        self.card.ruin_saves()
        self.boot("menu Another")
        pad = self.see_alert("saving-is-off")
        self.assertIn("Saving is off", self.journal())
        self.play(pad)


class PublicGames(NewCard):
    def publish(self, folder):
        games = {f"game{number}": {"title": f"Game {number}"} for number in range(101)}
        known = [{"roms": {hashlib.sha1(still_rom(0)).hexdigest(): {"platforms": ["chip48"]}}}]
        archive, pads = "JohnEarnest/chip8Archive/master", "mdqinc/SDL_GameControllerDB/master"
        files = {
            f"{archive}/programs.json": json.dumps(games).encode(),
            f"{archive}/Readme.md": b"Of the games",
            "chip-8/chip-8-database/master/database/programs.json": json.dumps(known).encode(),
            "chip-8/chip-8-database/master/LICENSE.md": b"Of the database",
            f"{pads}/gamecontrollerdb.txt": b"0" * 32 + b",Pad,a:b0,platform:Linux,\n",
            f"{pads}/LICENSE": b"Of the pads",
            **{f"{archive}/roms/{name}.ch8": still_rom(i) for i, name in enumerate(games)},
        }
        for name, contents in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(contents)

        class Handler(http.server.SimpleHTTPRequestHandler):
            def log_message(self, *_):
                pass

        handler = functools.partial(Handler, directory=folder)
        server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        return f"http://127.0.0.1:{server.server_port}"

    def test_the_build_can_add_them_with_their_licences(self):
        folder = self.card.folder
        options = "--with-public-games", "--games-url", self.publish(folder), "--output", folder
        subprocess.run([HERE / "../../quickstart", "image", *options], check=True)
        self.card.flash(unpack(folder / IMAGE.name, folder))
        self.assertEqual(self.card.get("licences/chip8Archive.txt"), b"Of the games")
        self.assertEqual(self.card.get("licences/chip-8-database.txt"), b"Of the database")
        self.assertEqual(self.card.get("licences/SDL_GameControllerDB.txt"), b"Of the pads")
        self.boot()
        listed = self.sh("chip8-arcade list")
        self.assertEqual(len(set(re.findall(r"Game \d+", listed))), 101)
        info = self.sh(f"chip8-arcade info {STATE}/roms/chip8Archive/game0.ch8")
        self.assertIn("chip48 (from: chip-8-database)", info)
        self.see_alert("public-games", False)


def load_tests(loader, *_):
    halves = {
        "boards": [Files, Boards, FirstBoot, Hardware, BlackScreen, PublicGames],
        "saves": [FromAPC, Mishaps, Wireless],
    }
    return unittest.TestSuite(map(loader.loadTestsFromTestCase, halves[os.environ["HALF"]]))


if __name__ == "__main__":
    unittest.main(verbosity=2)
