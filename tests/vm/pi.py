"""The arm64 package under systemd on QEMU's Raspberry Pi 3."""
import unittest

from cabinet import RIGHT, START, Cabinet
from machine import Pi


class RaspberryPi(Cabinet):
    @classmethod
    def switch_on(cls):
        cls.start_machine(Pi, "arm64")
        # Its packages were only unpacked: udev's has made no group, and dpkg knows of none of them.
        cls.machine.run("systemd-sysusers --inline 'g input -' && udevadm control --reload")
        cls.machine.run("dpkg -i --force-depends /opt/arcade.deb")

    def test_the_screendump_shows_the_kernels_red_as_red(self):
        self.sh("systemctl stop chip8-arcade")
        self.see_login_prompt(1)
        self.sh(r"printf '\033[41m%80s\033[m' >/dev/tty1")
        self.see("red", lambda picture: bool(picture.box(b"\xaa\x00\x00")), True)

    def test_a_pad_picks_a_game_which_plays_and_resumes(self):
        self.assertIn("Raspberry Pi 3 Model B", self.sh("cat /proc/device-tree/model"))
        pad = self.play()
        self.leave(pad)
        self.see("menu", lambda picture: picture.game() in (START, RIGHT), True)
        pad.unplug()
        self.sh("systemctl restart chip8-arcade")
        self.resume(RIGHT)
        self.assertEqual(self.service("NRestarts"), "0")


if __name__ == "__main__":
    unittest.main(verbosity=2)
