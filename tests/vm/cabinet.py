"""What the tests on a real kernel share: one machine with the package installed, and a game."""
import atexit
import json
import os
import re
import time
import unittest
from pathlib import Path

from machine import HERE, PC, wait_for
from pads import SNES_CLONE, Keyboard, Pad
from picture import Picture

RESULTS = Path(os.environ.get("RESULTS", "vm")).resolve()
CONFIG = "/etc/chip8-arcade.conf"
STATE = "/var/lib/chip8-arcade"
# The shell can be ready before the sound card is.
UNMUTE = "udevadm wait -t 60 /dev/snd/controlC0 && amixer -q set Master 100% unmute && alsactl store"

PLAYLIST = 'playlists = ( { name = "Test"; roms = [ "/srv/games" ]; } );\n'
# Most tests look for the one game that is on the screen.
LIST = 'menu = { view = "list"; };\n'
PROGRAMS = {
    "another": {"title": "Another"},
    "block": {
        "title": "Block",
        "platform": "modernChip8",
        "options": {"backgroundColor": "#0000FF", "fillColor": "#FFFF00"},
        "keys": {"up": 5, "down": 8, "left": 7, "right": 9, "a": 6},
    },
}
# Where the block starts, and where it is after one step.
START, RIGHT, UP = (28, 12), (32, 12), (28, 8)


def still_rom(number):
    """A program that shows nothing. Each number gives another, so that none is taken for a copy."""
    return bytes([0x60, number, 0x12, 0x02])


def slow(test):
    """Leaves a test of pc.py's classes to long.py."""
    test.is_slow = True
    return test


def tests_of(loader, classes, are_slow):
    return [test for kind in classes for test in loader.loadTestsFromTestCase(kind)
            if hasattr(getattr(test, test._testMethodName), "is_slow") == are_slow]


class Cabinet(unittest.TestCase):
    """Each test starts in the menu, with no saves and with the playlist above."""

    machine = None
    view = LIST

    @classmethod
    def switch_on(cls):
        cls.start_machine(PC, "amd64")
        cls.machine.run("dpkg -i /opt/arcade.deb")
        cls.machine.run(UNMUTE)

    @classmethod
    def start_machine(cls, kind, architecture):
        RESULTS.mkdir(parents=True, exist_ok=True)
        package = Path(os.environ["PACKAGE"]).resolve()
        machine = Cabinet.machine = kind(architecture, package, RESULTS)
        atexit.register(machine.close)
        machine.power_on()
        machine.write("/srv/games/another.ch8", still_rom(0))
        machine.write("/srv/games/block.8o", (HERE / "block.8o").read_text())
        machine.write("/srv/games/programs.json", json.dumps(PROGRAMS))

    @classmethod
    def setUpClass(cls):
        if not cls.machine:
            cls.switch_on()

    def setUp(self):
        self.begun = time.monotonic()
        self.addCleanup(self.keep_evidence)
        self.start_afresh()

    def start_afresh(self):
        self.configure("")
        self.sh(
            f"systemctl stop chip8-arcade && rm -rf {STATE}/*.json {STATE}/saves {STATE}/roms/*"
            " && systemctl start chip8-arcade"
        )
        self.expect("menu Another")

    def keep_evidence(self):
        self.machine.screen().save(RESULTS / f"{self._testMethodName}.png")
        (RESULTS / f"{self._testMethodName}.log").write_text(self.sh("journalctl -q -n 60"))
        print(f"{time.monotonic() - self.begun:.0f} s ", end="", flush=True)

    def sh(self, command, check=True):
        return self.machine.run(command, check)

    def service(self, name):
        return self.sh(f"systemctl show --value --property {name} chip8-arcade")

    def journal(self):
        """What this run of the arcade has said."""
        run = self.service("InvocationID")
        return self.sh(f"journalctl -q -o cat _SYSTEMD_INVOCATION_ID={run}")

    def wait_for_journal(self, text):
        wait_for(f"{text!r} in the journal", self.journal, lambda journal: text in journal)

    def configure(self, settings):
        idle = "" if "kiosk" in settings else "kiosk = { attract_after = 0; abandon_after = 0; };\n"
        self.machine.write(CONFIG, PLAYLIST + idle + settings + self.view)

    def reload(self, settings, check=True):
        self.configure(settings)
        self.sh("systemctl reload chip8-arcade", check)

    def expect(self, status):
        """Waits for the screen that systemctl status names: all of "game Block", or its start."""
        wait_for(
            status,
            lambda: self.service("StatusText"),
            lambda seen: f"{seen} ".startswith(f"{status} "),
        )

    def choose(self, pad, label, direction="down"):
        """Moves until the service says that this game or row is selected. Returns the presses."""
        presses = []

        def status():
            return self.service("StatusText")

        seen = wait_for("a selection", status, re.compile(r"^menu .|]$").search)
        while seen != f"menu {label}" and not seen.endswith(f"[{label}]"):
            self.assertLess(len(presses), 50, f"there is no {label}")
            pad.press(direction)
            presses.append(direction)
            seen = wait_for(f"a move from {seen}", status, seen.__ne__)
        return presses

    def open_row(self, pad, screen, label):
        """Presses Start for the pause screen or the options, and then A on a row."""
        pad.press("start")
        self.expect(screen)
        presses = self.choose(pad, label)
        pad.press("a")
        return ["start", *presses, "a"]

    def save_state(self, pad):
        """From a game, and back to it. Returns presses that do so again, three times over."""
        presses = self.open_row(pad, "pause", "Save state")
        pad.press("start")
        self.expect("game")
        return [*presses, "a", "a", "start"]

    def see(self, name, find, wanted, capture=None):
        """Waits until `find` gives what is wanted from the screen, and keeps the picture."""
        picture = None

        def look():
            nonlocal picture
            picture = (capture or self.machine.screen)()
            return find(picture)

        try:
            wait_for(f"{name}: {wanted}", look, lambda seen: seen == wanted)
        finally:
            if picture:
                picture.save(RESULTS / f"{name}.png")
        return picture

    def see_block(self, place, name="game", capture=None):
        return self.see(name, lambda picture: picture.game_filling_screen(), place, capture)

    def wait_until_heard(self, nodes):
        pid = self.service("MainPID")
        wait_for(
            f"the arcade to listen to {nodes}",
            lambda: self.machine.call("polled", pid),
            set(nodes).issubset,
        )

    def plug(self, *models):
        pad = Pad(self.machine, *(models or [SNES_CLONE]))
        self.addCleanup(pad.unplug)
        self.wait_until_heard(pad.nodes)
        return pad

    def keyboard(self):
        link = "realpath -e /dev/input/by-id/usb-*-event-kbd 2>/dev/null"
        self.wait_until_heard([wait_for("the keyboard", lambda: self.sh(link, check=False))])
        return Keyboard(self.machine)

    def play_from_the_wall(self, pad):
        """As the arcade comes, with only its own games."""
        self.expect("wall Jamfall")
        still = self.see("wall", Picture.is_painted, True)
        self.see("wall", lambda picture: picture.is_painted() and picture != still, True)
        for control, status in [("right", "wall Brine Patrol"), ("a", "page Brine Patrol"),
                                ("a", "game Brine Patrol")]:
            pad.press(control)
            self.expect(status)
            self.see(status.split()[0], lambda picture: len(set(picture.rgb)) > 8, True)
        self.leave(pad, "wall")

    def play(self, pad=None):
        """Picks the game in the menu, and takes a step to the right."""
        pad = pad or self.plug()
        self.expect("menu Another")
        self.choose(pad, "Block")
        pad.press("a")
        self.expect("game Block")
        self.see_block(START)
        pad.press("right")
        self.see_block(RIGHT)
        return pad

    def leave(self, pad, menu="menu"):
        """Select stays down, or a slow machine could miss it between two frames."""
        *chord, letting_go = pad.steps("select+start")
        self.machine.call("send", chord)
        self.expect(menu)
        self.machine.call("send", [letting_go])

    def resume(self, place):
        """From the menu of an arcade that has started again."""
        self.expect("menu Block")
        pad = self.plug()
        pad.press("a")
        self.see_block(place)
        return pad

    def slot_version(self):
        return self.sh(f"stat -c %y {STATE}/saves/*.state 2>/dev/null", check=False)

    def find_in_playlists(self, pad, title):
        """Goes round the playlists until one opens at this game."""

        def next_playlist():
            pad.press("right")
            return self.service("StatusText")

        wait_for(f"{title} in the menu", next_playlist, f"menu {title}".__eq__)

    def see_login_prompt(self, number):
        text = wait_for(
            "a login prompt",
            lambda: self.sh(f"cat /dev/vcs{number}", check=False),
            lambda text: "arcade login:" in text,
        )
        # The console's grey on black, and nothing else.
        self.see("login", lambda picture: set(picture.rgb), {0x00, 0xAA})
        return text
