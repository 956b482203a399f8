"""Start-up, pacing, load, memory and wake-ups of the whole daemon at 1920x1080.

Usage: arcade.py DAEMON [OTHER], where DAEMON is built from bench_daemon.c. OTHER is the same from
another version; the two then play each built-in game at the same time, and nothing else is done.
With ONLY_WALL set, it stops after the wall. With ONLY_GAME=ROM, it only plays that game beside
Brine Patrol.
"""
import contextlib
import json
import os
import random
import re
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

DAEMON = Path(sys.argv[1]).resolve()
ROMS = Path(__file__).resolve().parents[2] / "roms"
# Lights a pixel for as long as key 5 is down.
REACTOR = bytes.fromhex("6005 a210 e09e 1204 d111 e0a1 120a 1212 8000 d111 1204")
# Moves a dot in every frame.
MOVER = bytes.fromhex("a214 00e0 d011 7001 6201 f215 f207 3200 120c 1202 80")


class Run:
    def __init__(self, process, started):
        self.process, self.started, self.figures = process, started, {}

    def __getitem__(self, name):
        while name not in self.figures:
            heard, value = self.process.stdout.readline().split()
            self.figures[heard] = float(value)
        return self.figures[name]

    def milliseconds_until(self, name):
        return (self[name] - self.started) * 1000

    def total(self, pattern, file):
        texts = (path.read_text() for path in Path(f"/proc/{self.process.pid}").glob(file))
        return sum(int(n) for text in texts for n in re.findall(pattern + r":\s+(\d+)", text))

    def mebibytes(self):
        """The framebuffer is shared memory, so it is not among these."""
        return self.total("Rss(?:Anon|File)", "status") / 1024


@contextlib.contextmanager
def daemon(games, seconds=0, rom=None, kiosk="", program=DAEMON, **environment):
    with tempfile.TemporaryDirectory() as folder, tempfile.NamedTemporaryFile(dir="/dev/shm") as fb, \
            socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as manager:
        os.posix_fallocate(fb.fileno(), 0, 2 * 1920 * 1080 * 4)
        manager.bind(f"{folder}/notify")
        Path(folder, "conf").write_text(
            f'display = {{ device = "{fb.name}"; }}; audio = {{ device = "null"; }};'
            f'playlists = ({{ name = "Many"; roms = [ "{games}" ]; }}); kiosk = {{ {kiosk} }};')
        started = time.monotonic()
        process = subprocess.Popen(
            [program, "conf", str(seconds), *([rom] if rom else [])], cwd=folder, text=True,
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
            env=dict(os.environ, STATE_DIRECTORY=folder, NOTIFY_SOCKET=f"{folder}/notify",
                     DBUS_SYSTEM_BUS_ADDRESS=f"unix:path={folder}/no-bus",
                     WATCHDOG_USEC="10000000", **environment))
        manager.close()
        try:
            yield Run(process, started)
        finally:
            process.terminate()
            process.communicate()


def make_games(folder, count):
    chance = random.Random(count)
    folder.mkdir()
    for number in range(count):
        name = f"Game {chance.getrandbits(32):08x} [Author, 19{number % 100:02}].ch8"
        (folder / name).write_bytes(b"\x12\x00" + chance.randbytes(1000))
    return folder


def copies_of_our_games(folder, count):
    """Each has a byte of its own after its end, and the programs.json entry of the original."""
    own = json.loads((ROMS / "programs.json").read_text())
    names, entries = [name for name in own if "genre" in own[name]], {}
    folder.mkdir()
    for number in range(count):
        name = names[number % len(names)]
        rom = (ROMS / f"{name}.ch8").read_bytes() + number.to_bytes(2, "big")
        (folder / f"{number}.ch8").write_bytes(rom)
        if number < 1000:
            entries[number] = own[name] | {"title": f"Game {number}", "rating": 1}
    (folder / "programs.json").write_text(json.dumps(entries))
    return folder


def wall(games):
    times = []
    for _ in range(9):
        with daemon(games) as run:
            times.append([run.milliseconds_until(name) for name in ("drawn", "tiled")])
    drawn, tiled = map(statistics.median, zip(*times))
    print(f"the wall, {games.name}: first frame {drawn:.0f} ms, twelve tiles {tiled:.0f} ms")
    with daemon(games, 20) as run, \
            daemon(games, 20, ROMS / "brine-patrol.ch8", PRESS_KEYS="1") as game:
        print(f"  at rest: {run['cpu']:.2%} of a core, {run['cpu'] / game['cpu']:.2f} times Brine "
              f"Patrol; {run.mebibytes():.1f} MiB", flush=True)
    for _ in range(3):
        with daemon(games, 3, SCROLL="1") as run:
            print(f"  scrolling: {run['scrolling'] * 1e6:.0f} us a frame, "
                  f"{run['scrolling'] / run['fill']:.2f} times a fill; {run.mebibytes():.1f} MiB")


def throttled(games):
    for doing, environment in ("at rest", {}), ("scrolling", {"SCROLL": "1"}):
        with daemon(games, 5, THROTTLE="20", **environment) as run:
            print(f"  {run['slowness']:.0f} times as slow, {doing}: the selection runs at "
                  f"{run['selection']:.1f} Hz, each tile at {run['tiles']:.1f}, and "
                  f"{run['hertz']:.1f} pictures are drawn")


def start_up(games):
    times = []
    for _ in range(9):
        with daemon(games) as run:
            times.append([run.milliseconds_until(name) for name in ("drawn", "listed", "scanned")])
            time.sleep(0.3)
            memory = run.mebibytes()
    drawn, listed, scanned = map(statistics.median, zip(*times))
    print(f"{games.name} games: first frame {drawn:.0f} ms, first games {listed:.0f} ms, "
          f"all {scanned:.0f} ms; {memory:.1f} MiB")


def compare(games, other):
    ours = theirs = 0
    for rom in sorted(ROMS.glob("*.ch8")):
        with daemon(games, 10, rom, PRESS_KEYS="1") as run, \
                daemon(games, 10, rom, program=other, PRESS_KEYS="1") as rival:
            ours, theirs = ours + run["cpu"], theirs + rival["cpu"]
            print(f"{rom.stem}: {run['cpu']:.2%} of a core against {rival['cpu']:.2%}, "
                  f"{run['cpu'] / rival['cpu']:.2f} times; "
                  f"{run.mebibytes():.1f} MiB against {rival.mebibytes():.1f}", flush=True)
    print(f"in all: {ours / theirs:.2f} times")


def beside_brine_patrol(games, rom):
    with daemon(games, 20, rom, PRESS_KEYS="1") as run, \
            daemon(games, 20, ROMS / "brine-patrol.ch8", PRESS_KEYS="1") as usual:
        print(f"{rom.stem}: {run['cpu']:.2%} of a core, {run['cpu'] / usual['cpu']:.2f} times Brine "
              f"Patrol; {run.mebibytes():.1f} MiB against {usual.mebibytes():.1f}")


def pace_on_displays(games, rom):
    for pages in "1", "2":
        for hertz in "30", "50", "59.94", "75":
            with daemon(games, 5, rom, DISPLAY_HERTZ=hertz, PAGES=pages) as run:
                print(f"a {hertz} Hz display, pages: {pages}; the game runs at "
                      f"{run['hertz']:.2f} Hz, and shows {run['pictures']:.1f} pictures a second")


def main(scratch):
    if len(sys.argv) > 2:
        # On a busy computer, a long scan would still be running, and be counted.
        compare(make_games(scratch / "1", 1), Path(sys.argv[2]).resolve())
        return
    if rom := os.environ.get("ONLY_GAME"):
        beside_brine_patrol(make_games(scratch / "1", 1), Path(rom).resolve())
        return
    games = copies_of_our_games(scratch / "1000 games", 1000)
    wall(games)
    throttled(games)
    wall(copies_of_our_games(scratch / "10000 games", 10000))
    if os.environ.get("ONLY_WALL"):
        return
    thousand = make_games(scratch / "1000", 1000)
    start_up(thousand)
    start_up(make_games(scratch / "10000", 10000))
    for rom, seconds in [("brine-patrol", 60), ("wallop", 15), ("plonk", 15)]:
        with daemon(thousand, seconds, ROMS / f"{rom}.ch8", PRESS_KEYS="1") as run:
            print(f"{rom}, {run['done']:.0f} s: {run['hertz']:.3f} Hz, {run['cpu']:.2%} of a core, "
                  f"{run.mebibytes():.1f} MiB; {run['allocating']:.0f} of {run['frames']:.0f} "
                  "frames allocate")
    (scratch / "reactor.xo8").write_bytes(REACTOR)
    with daemon(thousand, 15, scratch / "reactor.xo8", PRESS_KEYS="1") as run:
        print(f"key to pixel, at worst: {run['press'] * 1000:.1f} ms to light it, "
              f"{run['release'] * 1000:.1f} ms to erase it")
    (scratch / "mover.xo8").write_bytes(MOVER)
    pace_on_displays(thousand, scratch / "mover.xo8")
    with daemon(thousand, kiosk="blank_after = 1;") as run:
        time.sleep(3)
        before = run.total("ctxt_switches", "task/*/status")
        time.sleep(20)
        wake_ups = run.total("ctxt_switches", "task/*/status") - before
        print(f"blank: {wake_ups / 20:.2f} wake-ups a second")


with tempfile.TemporaryDirectory() as temporary:
    main(Path(temporary))
