"""How the time to list games grows with their number, for each shape of collection.

Usage: scan.py PROGRAM
"""
import json
import os
import resource
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

FEW, MANY, RUNS = 1500, 15000, 5


def rom(number):
    return bytes([0x60, number >> 8, 0x61, number & 255, 0xF2, 0x0A, 0x12, 0x00])


def loose(name):
    def make(folder, count):
        for number in range(count):
            path = folder / "state/roms/all" / name.format(number)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(rom(number))
    return make


def zipped(name, has_metadata):
    def make(folder, count):
        (folder / "state/roms").mkdir(parents=True)
        with zipfile.ZipFile(folder / "state/roms/all.zip", "w") as archive:
            for number in range(count):
                archive.writestr(name.format(number), rom(number))
            if has_metadata:
                titles = {f"game{number}": {"title": f"Title {number}"} for number in range(count)}
                archive.writestr("programs.json", json.dumps(titles))
    return make


def playlist(entry):
    def make(folder, count):
        loose("game{}-x.ch8")(folder, count)
        entries = ",\n".join(json.dumps(entry.format(number)) for number in range(count))
        (folder / "arcade.conf").write_text(f"playlists = ({{ roms = [ {entries} ]; }});")
    return make


SHAPES = {
    "one folder": loose("game{}.ch8"),
    "a folder each, all of one name": loose("{}/game.ch8"),
    "a zip": zipped("game{}.ch8", False),
    "a zip with a folder each and metadata": zipped("{0}/game{0}.ch8", True),
    "a playlist of paths": playlist("state/roms/all/game{}-x.ch8"),
    "a playlist of names": playlist("game{}-x"),
    "a playlist of patterns": playlist("game{}-*"),
    "a playlist of patterns that open with *": playlist("*me{}-x.ch8"),
    "a playlist of patterns with * at each end": playlist("*e{}-*"),
}


def cpu_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def milliseconds(program, make, count):
    """The least CPU time of some runs."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "arcade.conf").touch()
        make(folder, count)
        environment = dict(os.environ, STATE_DIRECTORY="state", CHIP8_ARCADE_MEDIA="media")
        times = []
        for _ in range(RUNS):
            before = cpu_seconds()
            done = subprocess.run([program, "list", "--config", "arcade.conf"], cwd=folder,
                                  env=environment, capture_output=True, text=True, check=True)
            times.append(cpu_seconds() - before)
        assert done.stdout.count("\t") >= count and not done.stderr, done.stderr
        return 1000 * min(times)


def main():
    program = os.path.abspath(sys.argv[1])
    print(f"{'scan, in ms of CPU':42}{FEW:8}{MANY:8}   ratio")
    for shape, make in SHAPES.items():
        few, many = (milliseconds(program, make, count) for count in (FEW, MANY))
        print(f"{shape:42}{few:8.1f}{many:8.1f}{many / few:8.1f}", flush=True)


main()
