"""The installed package on a PC whose framebuffer has room for two pages."""
import unittest

from cabinet import RIGHT, START, Cabinet
from machine import PC, wait_for
from pads import Pad
from picture import Picture

FRAMEBUFFER = "/sys/class/graphics/fb0"
STEPS = 2 * [("left", START), ("right", RIGHT)]


class TwoPagePC(PC):
    """QEMU's DRM drivers show a copy of the framebuffer. cirrusfb, like vc4, does not."""

    def hardware(self) -> list[str]:
        arguments = super().hardware()
        arguments[arguments.index("-append") + 1] += " modprobe.blacklist=cirrus"
        arguments[arguments.index("-vga") + 1] = "cirrus"
        return arguments


class TwoPages(Cabinet):
    @classmethod
    def switch_on(cls) -> None:
        cls.start_machine(TwoPagePC, "amd64")
        cls.machine.run("modprobe cirrusfb && fbset --all --geometry 640 480 640 960 24")
        cls.machine.run("dpkg -i /opt/arcade.deb")

    def page_on_view(self) -> int:
        return int(self.sh(f"cat {FRAMEBUFFER}/pan") != "0,0")

    def checksum(self, page: int) -> str:
        stride, size = self.sh(f"cat {FRAMEBUFFER}/stride {FRAMEBUFFER}/virtual_size").split()
        page_size = int(stride) * int(size.split(",")[1]) // 2
        return self.sh(f"dd if=/dev/fb0 bs={page_size} skip={page} count=1 status=none | cksum")

    def play(self) -> Pad:
        """Returns once the hints have gone, so that only the block changes the picture."""
        pad = super().play()
        self.see("still", lambda picture: len(set(picture.rows())), 3)
        return pad

    def play_on_page(self, page: int) -> Pad:
        """Leaves a still picture on that page. Each step of the block is one new picture."""
        pad = self.play()
        if self.page_on_view() != page:
            pad.press("left")
            self.see_block(START)
        self.assertEqual(self.page_on_view(), page)
        return pad

    def step(self, pad: Pad, direction: str, place: tuple[int, int]) -> tuple[bool, bool]:
        """Whether the step changed the page that was on view, and whether it went out of view."""
        page = self.page_on_view()
        before = self.checksum(page)
        pad.press(direction)
        self.see_block(place)
        return self.checksum(page) != before, self.page_on_view() != page

    def test_the_page_on_view_is_never_written_unless_vsync_is_off(self) -> None:
        pad = self.play()
        for step in STEPS:
            self.assertEqual(self.step(pad, *step), (False, True))
        self.assertIn("does not tear", self.sh("chip8-arcade doctor", check=False))
        self.reload("display = { vsync = false; };")
        self.wait_for_journal("reloaded")
        self.see_block(RIGHT)
        self.assertEqual(self.step(pad, *STEPS[0]), (True, False))

    def test_another_console_is_on_view_and_then_the_game_again(self) -> None:
        pad = self.play_on_page(1)
        self.addCleanup(self.sh, "chvt 1")
        self.sh("chvt 2")
        self.see_login_prompt(2)
        self.assertEqual(self.page_on_view(), 0)
        self.sh("chvt 1")
        self.see("pause", Picture.is_painted, True)
        pad.press("start")
        self.see("game", lambda picture: picture.game_filling_screen() in (START, RIGHT), True)

    def test_blanking_shows_black_and_waking_the_menu(self) -> None:
        pad = self.plug()
        self.reload("kiosk = { attract_after = 0; blank_after = 2; };")
        self.expect("blank")
        self.see("blank", lambda picture: set(picture.rgb), {0})
        self.reload("")
        pad.press("up")
        self.expect("menu")
        self.see("awake", Picture.is_painted, True)
        self.choose(pad, "Block")
        self.see("awake", Picture.game, START)

    def test_stopping_leaves_the_console_on_view(self) -> None:
        self.play_on_page(1)
        self.sh("systemctl stop chip8-arcade")
        self.see_login_prompt(1)
        self.assertEqual(self.page_on_view(), 0)

    def test_a_kill_on_the_second_page_is_made_good(self) -> None:
        pad = self.play_on_page(1)
        self.sh(f"kill -KILL {self.service('MainPID')}")
        wait_for("a restart", lambda: self.service("NRestarts"), "1".__eq__)
        pad.unplug()
        self.expect("pause Block")
        self.see("restarted", Picture.is_painted, True)
        self.sh("systemctl stop chip8-arcade")
        self.see_login_prompt(1)

    def test_a_second_arcade_says_so_and_does_not_draw(self) -> None:
        self.play()
        before = self.checksum(0), self.checksum(1)
        self.sh("systemd-run --unit second -E STATE_DIRECTORY=/run/second chip8-arcade")
        self.addCleanup(self.sh, "systemctl stop second", check=False)
        wait_for(
            "the second arcade to say why it waits",
            lambda: self.sh("journalctl -q -o cat -u second"),
            lambda journal: "another arcade is" in journal,
        )
        self.sh("sleep 1")
        self.assertEqual((self.checksum(0), self.checksum(1)), before)


if __name__ == "__main__":
    unittest.main(verbosity=2)
