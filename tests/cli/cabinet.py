"""A whole arcade to play with, through `replay -`, and a program that tells what it saw."""
import json
import re
import struct
import subprocess
import zlib

from support import PROGRAM, Case

# Waits for a key, counts it, shows the count, and puts key and count in the flags.
TALLY = """
: main
  loop
    v0 := key  v1 += 1  saveflags v1
    clear  i := hex v1  sprite v2 v2 5
  again
"""
# Shows a frame counter in binary, so that no two pictures in 18 minutes are alike.
CLOCK = """
: count 0 0
: main
  loop
    v0 += 1  if v0 == 0 then v1 += 1
    i := count  save v1  i := count  clear  sprite v2 v2 2
    v3 := 1  delay := v3  loop v3 := delay  if v3 != 0 then again
  again
"""
GAMES = """
playlists = ( { name = "Ours"; roms = [ "games" ]; } );
games = ( { rom = "Tally.8o"; platform = "xochip"; keys = { up = 1; a = 2; player2Up = 3; }; %s },
          { rom = "Clock.8o"; platform = "xochip"; ipf = 100; } );
"""


class Picture:
    """An 8-bit RGB PNG."""

    def __init__(self, data):
        self.data = data
        self.width, self.height, _, colour_type = struct.unpack(">IIBB", data[16:26])
        self.depth = {2: 3}[colour_type]

    def __eq__(self, other):
        return self.data == other.data

    def rows(self):
        packed, at = b"", 8
        while at < len(self.data):
            (length,) = struct.unpack(">I", self.data[at : at + 4])
            if self.data[at + 4 : at + 8] == b"IDAT":
                packed += self.data[at + 8 : at + 8 + length]
            at += 12 + length
        raw, size = zlib.decompress(packed), self.width * self.depth
        for start in range(0, len(raw), size + 1):
            assert raw[start] == 0, "the arcade writes its rows unfiltered"
            yield raw[start + 1 : start + 1 + size].hex(" ", self.depth).split()

    def bounds(self, colour):
        """Left, top, width and height of all that has this colour."""
        spots = [(x, y) for y, row in enumerate(self.rows())
                 for x, pixel in enumerate(row) if pixel == colour]
        xs, ys = [x for x, _ in spots], [y for _, y in spots]
        return spots and (min(xs), min(ys), max(xs) - min(xs) + 1, max(ys) - min(ys) + 1)


class Cabinet:
    def __init__(self, case, size, options=(), **popen):
        self.folder = case.folder
        self.log = case.folder / "log"
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [*PROGRAM, "replay", "-", "--config", "arcade.conf", "--size", size, *options],
                cwd=case.folder, env=case.environment, encoding="utf-8",
                stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log, **popen)
        case.addCleanup(self.cut_power)
        self.where()

    def ask(self, *lines):
        self.process.stdin.write("".join(line + "\n" for line in lines))
        self.process.stdin.flush()
        answer = self.process.stdout.readline()
        assert answer, self.log.read_text()
        return answer.rstrip("\n")

    def do(self, *lines):
        """Returns where the arcade is afterwards."""
        return self.ask(*lines, "where")

    def where(self):
        return self.do()

    def press(self, controls):
        """Presses each control in turn. A [Label] among them is moved to."""
        return self.do(*(f"press {control}" if control else f"choose {label}"
                         for label, control in re.findall(r"\[(.*?)\]|(\S+)", controls)))

    def wait(self, frames):
        return self.do(f"wait {frames}")

    def pieces(self):
        return self.ask("text").split("\t")

    def text(self):
        return " ".join(self.pieces())

    def picture(self):
        self.do("png shot.png")
        return Picture((self.folder / "shot.png").read_bytes())

    def pause_at(self, row):
        return self.press(f"start [{row}]")

    def options_at(self, row):
        return self.press(f"start [{row}]")

    def leave(self):
        return self.do("hold select", "press start", "release select", "wait 1")

    def titles(self):
        """Walks once round the open playlist."""
        titles = []
        place = self.where()
        while place != "menu" and place[5:] not in titles:
            titles.append(place[5:])
            place = self.press("down")
        return titles

    def shut_down(self):
        """Returns the log."""
        self.process.communicate()
        assert self.process.returncode == 0, self.log.read_text()
        return self.log.read_text()

    def cut_power(self):
        self.process.kill()
        self.process.wait()
        self.process.stdin.close()
        self.process.stdout.close()


class CabinetCase(Case):
    """The first playlist holds Clock and Tally. Then come All games, Favourites, Recent, Built
    in, My games, and Demos and tools."""

    def setUp(self):
        super().setUp()
        self.write("games/Tally.8o", TALLY)
        self.write("games/Clock.8o", CLOCK)
        self.configure()

    def configure(self, more="", tally=""):
        self.write("arcade.conf", GAMES % tally + more)

    def boot(self, size="320x240", **popen):
        return Cabinet(self, size, **popen)

    def play(self, title, **popen):
        cabinet = self.boot(**popen)
        if cabinet.where().startswith("pause "):  # the power was cut in a game
            cabinet.press("menu")
        self.assertEqual(cabinet.press(f"[{title}] a"), f"game {title}")
        return cabinet

    def info(self, title):
        done = self.arcade("info", f"games/{title}.8o", "--json", "--config", "arcade.conf")
        return json.loads(done.stdout)

    def save_file(self, title, suffix):
        return self.state / "saves" / (self.info(title)["sha1"] + suffix)

    def tally(self, cabinet):
        """The last key that Tally saw, and how many. Pausing makes the arcade save them."""
        cabinet.do("wait 2", "press start", "press b")
        return tuple(json.loads(self.save_file("Tally", ".json").read_text())["flags"][:2])

    def stored(self):
        """Every stored file, with what would show that it had been written again."""
        return {path: (path.stat().st_ino, path.stat().st_mtime_ns)
                for path in self.state.rglob("*") if path.is_file()}
