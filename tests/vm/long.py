"""The tests on an emulated PC that are too slow for every change. They run in the order given."""
import re
import unittest

import pads
import pc
from cabinet import CONFIG, LIST, RIGHT, START, Cabinet, still_rom, tests_of
from machine import wait_for
from power_cuts import PowerCuts
from remote import Remote
from sticks import Sticks


class PrivateFolders(Cabinet):
    def list_folder(self, folder):
        self.machine.write(f"{folder}/mine.ch8", still_rom(5))
        self.machine.write(CONFIG, LIST + f'playlists = ({{ name = "Mine"; roms = "{folder}"; }});')

    def test_a_private_home_is_a_problem_even_to_root_and_the_remedy_works(self):
        self.sh("useradd --create-home ann && chmod 700 /home/ann")
        self.list_folder("/home/ann/games")
        self.sh("systemctl restart chip8-arcade")
        self.wait_for_journal("/home/ann/games: Permission denied")
        self.machine.screen().save(self.machine.results / "private-home.png")
        problem = "the service cannot read it: /home/ann: Permission denied"
        self.assertIn(problem, self.sh("chip8-arcade check", check=False))
        report = self.sh("! chip8-arcade doctor")
        self.assertIn(problem, report)
        self.sh(re.search(r"run: sudo (.*)", report)[1])
        self.sh("chip8-arcade doctor && systemctl restart chip8-arcade")
        wait_for("the game", lambda: self.service("StatusText").lower(), "menu mine".__eq__)

    def test_the_service_has_a_tmp_of_its_own(self):
        self.list_folder("/tmp/games")
        self.sh("systemctl restart chip8-arcade")
        self.wait_for_journal("/tmp/games: No such file or directory")
        self.assertIn("it has a private /tmp", self.sh("! chip8-arcade doctor"))


class TwoArcades(Cabinet):
    def test_play_beside_the_service_says_what_to_do(self):
        pad = self.play()
        said = self.sh("timeout 60 chip8-arcade play /srv/games/another.ch8 </dev/null; echo $?")
        self.assertRegex(said, r"another arcade .*sudo systemctl stop chip8-arcade\n1$")
        pad.press("left")
        self.see_block(START)

    def test_the_service_waits_for_a_pad_that_another_arcade_has(self):
        pad = self.plug()
        self.machine.write("/srv/other.conf", 'display = { device = "/dev/fb9"; };')
        self.sh("systemctl stop chip8-arcade")
        self.sh(
            "systemd-run --unit other -p Type=notify -E STATE_DIRECTORY=/run/other"
            " chip8-arcade --config /srv/other.conf"
        )
        self.addCleanup(self.sh, "systemctl stop other", check=False)
        other = self.sh("systemctl show --value --property MainPID other")
        wait_for("its pad", lambda: pad.nodes[0] in self.machine.call("polled", other))
        self.sh("systemctl start chip8-arcade")
        self.wait_for_journal(f"{pad.nodes[0]}: another arcade is using it")
        pad.press("down")
        self.assertEqual(self.service("StatusText"), "menu Another")
        self.sh("systemctl stop other")
        self.wait_until_heard(pad.nodes)
        self.play(pad)


class Power(Cabinet):
    def test_a_power_button_among_gpio_buttons_still_reaches_logind(self):
        board = self.play(self.plug(pads.GPIO_BOARD))
        board.press("alt+left")
        self.see_block(START)
        logind = "journalctl -q -b -o cat -u systemd-logind"
        wait_for("logind to listen", lambda: "gpio_keys" in self.sh(logind))
        self.machine.start("send", board.steps("power"))
        board.forget()
        wait_for("the power to go", self.machine.is_off)
        self.machine.cut_power()
        self.machine.power_on()
        self.resume(START)

    def test_the_menu_reboots(self):
        pad = self.play()
        self.leave(pad)
        self.open_row(pad, "options", "Reboot")
        self.machine.screen().save(self.machine.results / "reboot.png")
        self.machine.start("send", pad.steps("a"))
        pad.forget()
        self.machine.wait_for_boot()
        self.resume(RIGHT)


def load_tests(loader, *_):
    order = [Sticks, Remote, PrivateFolders, TwoArcades, Power, PowerCuts]
    own = map(loader.loadTestsFromTestCase, order)
    return unittest.TestSuite([*own, *tests_of(loader, pc.ORDER, are_slow=True)])


if __name__ == "__main__":
    unittest.main(verbosity=2)
