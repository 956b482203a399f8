"""Start-up, pacing, load, memory and wake-ups of the whole daemon at 1920x1080.

Usage: arcade.py DAEMON, where DAEMON is built from tests/bench/daemon.c.
"""
import contextlib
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
def daemon(games, seconds=0, rom=None, kiosk="", **environment):
    with tempfile.TemporaryDirectory() as folder, tempfile.NamedTemporaryFile(dir="/dev/shm") as fb, \
            socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as manager:
        os.posix_fallocate(fb.fileno(), 0, 1920 * 1080 * 4)
        manager.bind(f"{folder}/notify")
        Path(folder, "conf").write_text(
            f'display = {{ device = "{fb.name}"; }}; audio = {{ device = "null"; }};'
            f'playlists = ({{ name = "Many"; roms = [ "{games}" ]; }}); kiosk = {{ {kiosk} }};')
        started = time.monotonic()
        process = subprocess.Popen(
            [DAEMON, "conf", str(seconds), *([rom] if rom else [])], cwd=folder, text=True,
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
            env=dict(os.environ, STATE_DIRECTORY=folder, NOTIFY_SOCKET=f"{folder}/notify",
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


def main(scratch):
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
    with daemon(thousand, kiosk="blank_after = 1;") as run:
        time.sleep(3)
        before = run.total("ctxt_switches", "task/*/status")
        time.sleep(20)
        wake_ups = run.total("ctxt_switches", "task/*/status") - before
        print(f"blank: {wake_ups / 20:.2f} wake-ups a second")


with tempfile.TemporaryDirectory() as temporary:
    main(Path(temporary))
