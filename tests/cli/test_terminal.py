"""The arcade on a pseudo-terminal, as a person at a shell meets it."""
import codecs
import fcntl
import json
import os
import re
import resource
import select
import shlex
import signal
import struct
import subprocess
import termios
import time
import unittest

from support import PROGRAM, Case

# Only a test that fails waits this long.
PATIENCE = 120
ENTER, ESCAPE, UP, DOWN = "\r", "\x1b", "\x1b[A", "\x1b[B"
CTRL_C, CTRL_L, CTRL_Z = "\x03", "\x0c", "\x1a"
# Waits for a key, and then draws that key's digit at the top left.
SHOW_KEY = "F00A 00E0 F029 D115 1200"
DIGIT_FIVE = ["█▀▀▀", "▀▀▀█", "▀▀▀▀"]
MODES_AS_FOUND = {"25", "7"}  # a cursor, and wrapping
TOKEN = re.compile(r"\x1b\[([?<>]?)([\d;]*)([a-zA-Z])|([^\x1b])")


class Screen:
    """As much of a terminal as the arcade uses."""

    def __init__(self):
        self.cells = {}
        self.frames = [set()]  # the cells that each one painted
        self.row = self.column = 0
        self.modes = set(MODES_AS_FOUND)
        self.keyboard_modes = 0
        self.background = "0"
        self.printed = ""  # outside the alternate screen
        self.unread = ""
        self.decoder = codecs.getincrementaldecoder("utf-8")()

    def feed(self, data):
        text, position = self.unread + self.decoder.decode(data), 0
        while token := TOKEN.match(text, position):
            position = token.end()
            if token[4]:
                self.put(token[4])
            else:
                self.obey(token[1] + token[3], token[2])
        self.unread = text[position:]

    def put(self, character):
        if "1049" not in self.modes:
            self.printed += character
        elif character >= " ":
            solid = character == " " and self.background == "48;2;255;255;255"
            self.cells[self.row, self.column] = "█" if solid else character
            self.frames[-1].add((self.row, self.column))
            self.column += 1

    def obey(self, command, parameters):
        if command == "H":
            self.row, self.column = (int(n) - 1 for n in (parameters or "1;1").split(";"))
        elif command == "J":
            self.cells.clear()
        elif command == "m" and parameters.startswith(("0", "48;")):
            self.background = parameters
        elif command == "?h":
            self.modes.add(parameters)
            self.frames.append(set())
        elif command == "?l":
            self.modes.discard(parameters)
        elif command in (">u", "<u"):
            self.keyboard_modes = max(0, self.keyboard_modes + (1 if command == ">u" else -1))

    def text(self):
        rows = {}
        for (row, _), character in sorted(self.cells.items()):
            rows[row] = rows.get(row, "") + character
        return "\n".join(rows.values())


class Terminal(Case):
    def setUp(self):
        super().setUp()
        self.rom("games/Alpha.ch8", SHOW_KEY)
        self.rom("games/Beta.ch8", "1200")
        self.write(
            "arcade.conf",
            'audio = { device = "none"; }; display = { palette = "white"; };'
            'playlists = ({ name = "Mine"; roms = ["games"]; });',
        )
        self.command = [*PROGRAM, "--config", "arcade.conf"]
        self.environment.pop("NOTIFY_SOCKET", None)
        self.environment.update(COLORTERM="truecolor", TERM="dumb", PS1="ready>", HISTFILE="")
        master, self.line = os.openpty()
        self.master = open(master, "r+b", buffering=0)
        self.addCleanup(os.close, self.line)
        self.addCleanup(self.master.close)
        self.resize(80, 24)
        self.settings = termios.tcgetattr(self.line)

    def resize(self, columns, lines):
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("4H", lines, columns, 0, 0))

    def spawn(self, command):
        def take_terminal():
            fcntl.ioctl(0, termios.TIOCSCTTY, 0)
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

        self.screen = Screen()
        self.process = subprocess.Popen(
            command,
            cwd=self.folder,
            env=self.environment,
            stdin=self.line,
            stdout=self.line,
            stderr=self.line,
            start_new_session=True,
            preexec_fn=take_terminal,
        )
        self.addCleanup(self.process.wait)
        self.addCleanup(self.process.kill)

    def start(self):
        self.spawn(self.command)
        self.see("Alpha", "Beta")

    def read(self, seconds):
        if not select.select([self.master], [], [], seconds)[0]:
            return False
        self.screen.feed(self.master.read(1 << 16))
        return True

    def wait(self, condition):
        """Looks only between frames."""
        deadline = time.monotonic() + PATIENCE
        while "2026" in self.screen.modes or not condition():
            if time.monotonic() > deadline:
                self.fail(f"stuck at:\n{self.screen.text()}\n{self.screen.printed}")
            self.read(0.02)

    def see(self, *parts):
        self.wait(lambda: all(part in self.screen.text() for part in parts))

    def type(self, keys):
        self.master.write(keys.encode())

    def assert_as_found(self):
        self.assertEqual(termios.tcgetattr(self.line), self.settings)
        self.assertTrue(os.get_blocking(self.line))
        self.assertEqual(self.screen.modes, MODES_AS_FOUND)
        self.assertEqual(self.screen.keyboard_modes, 0)
        self.assertEqual(self.screen.background, "0")

    def assert_ends(self, status=0):
        self.wait(lambda: self.process.poll() is not None and not self.read(0.05))
        self.assertEqual(self.process.returncode, status, self.screen.printed)
        self.assert_as_found()

    def test_debug_builds_again_whenever_the_source_is_saved(self):
        self.write("mine.8o", ":alias lives v3\n: main lives := 41 :breakpoint first loop again")
        self.spawn([*PROGRAM, "play", "mine.8o", "--debug", "--config", "arcade.conf"])
        self.see("Breakpoint first.", "v3 lives", "41", "Calls", "Sprite")
        self.write("mine.8o", ": main " + "v3 := 1 " * 20 + "v3 := 420 loop again")
        self.see("420 is out of range", "last good build")
        line, caret = self.screen.text().split("^")[0].split("\n")[-2:]
        self.assertEqual(line[len(caret):][:3], "420")
        self.write("mine.8o", ": main v3 := 42 :breakpoint second loop again")
        self.see("Breakpoint second.")
        self.write("mine.8o", ": main v3 := 43 loop again")
        self.see("Rebuilt.", "43")
        self.type(CTRL_C)
        self.assert_ends()
        self.assertEqual(list(self.state.glob("saves/*.resume")), [])

    def test_menu_play_back_and_exit(self):
        self.start()
        self.type(ENTER)
        self.see("Pause")
        self.type("w")
        self.see(*DIGIT_FIVE)
        self.type(ESCAPE)
        self.see("Beta", "Resume")
        self.type("p")
        self.see("Volume", "Exit")
        before = self.screen.text()
        self.type(UP)
        self.wait(lambda: self.screen.text() != before)
        self.type(" ")
        self.assert_ends()

    def test_hints_and_options_suit_a_keyboard_and_a_terminal(self):
        keys = {"a": 5, "player2Up": 1, "player2Down": 4}
        self.write("games/programs.json", json.dumps(
            {"Alpha": {"title": "Alpha", "options": {}, "keys": keys, "keyLabels": {"5": "Jump"}}}))
        self.start()
        self.see("^C  Quit", "A–Z", "Space  A: Jump", "IK  Player 2")
        self.type("p")
        self.see("Flicker removal")
        self.assertNotRegex(self.screen.text(), "Scaling|Scanlines|Set up")
        self.type(ESCAPE)
        self.see("Beta")
        self.type(ENTER)
        self.see("Esc  Leave")

    def test_ctrl_c_saves_the_game_and_what_follows_it_never_reaches_the_shell(self):
        self.spawn([*self.command[:-2], "play", "--config", "arcade.conf", "games/Alpha.ch8"])
        self.see("Pause")
        self.type("w")
        self.see(*DIGIT_FIVE)
        self.type(CTRL_C + "junk\n" * 200)
        self.assert_ends()
        self.assertEqual(select.select([self.line], [], [], 0)[0], [])
        self.start()
        self.type(ENTER)
        self.see("Pause", *DIGIT_FIVE)

    def test_every_size_is_filled_exactly(self):
        self.start()
        for columns, lines in (132, 43), (20, 5), (1, 1), (80, 24):
            everywhere = {(row, column) for row in range(lines) for column in range(columns)}
            self.screen.frames.clear()
            self.resize(columns, lines)
            self.wait(lambda: everywhere in self.screen.frames)
        self.see("Alpha", "Beta")

    def test_ctrl_l_draws_everything_again(self):
        self.start()
        self.screen.cells.clear()
        self.type(CTRL_L)
        self.wait(lambda: len(self.screen.cells) == 80 * 24)

    def test_signals_and_crashes_leave_the_terminal_as_found(self):
        for number in signal.SIGTERM, signal.SIGINT, signal.SIGQUIT, signal.SIGABRT:
            with self.subTest(number.name):
                self.start()
                self.process.send_signal(number)
                self.assert_ends(-number if number == signal.SIGABRT else 0)

    def test_closing_the_window_ends_it(self):
        self.start()
        self.master.close()
        self.assertEqual(self.process.wait(PATIENCE), 0)

    def test_a_terminal_that_takes_no_output_cannot_keep_it_alive(self):
        self.start()
        termios.tcflow(self.line, termios.TCOOFF)
        self.type(CTRL_L + DOWN)
        self.process.terminate()
        self.assertEqual(self.process.wait(PATIENCE), 0)
        self.assertEqual(termios.tcgetattr(self.line), self.settings)

    def test_ctrl_z_with_no_shell_to_go_to_carries_on(self):
        self.start()
        self.screen.cells.clear()
        self.type(CTRL_Z)
        self.see("Alpha", "Beta")

    def shell(self, keys, expected):
        self.screen.printed = ""
        self.type(keys)
        self.wait(lambda: re.search(expected + ".*ready>", self.screen.printed, re.DOTALL))

    def test_job_control(self):
        self.environment["LC_ALL"] = "C"
        self.spawn(["bash", "--norc", "--noediting", "-ib"])
        self.shell("", "")
        self.type(shlex.join(self.command) + ENTER)
        self.see("Alpha", "Beta")
        job = os.tcgetpgrp(self.master.fileno())
        self.shell(CTRL_Z, "Stopped")
        self.assert_as_found()

        self.shell("bg; wait; echo back$?" + ENTER, r"back\d")
        self.assert_as_found()
        self.type("fg" + ENTER)
        self.see("Alpha", "Beta")

        self.screen.printed = ""
        os.kill(job, signal.SIGTSTP)
        self.wait(lambda: "Stopped" in self.screen.printed)
        self.type("kill %1" + ENTER)
        self.wait(lambda: not os.path.exists(f"/proc/{job}"))
        self.assert_as_found()


if __name__ == "__main__":
    unittest.main()
