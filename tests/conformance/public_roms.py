"""What the checks of the guide and the probe share: the entries, their ROMs, and `info`."""
import argparse
import hashlib
import json
import os
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

OWN_GAMES = Path(__file__).resolve().parents[2] / "roms"
ROM_SIZE_LIMIT = 1 << 20
# How a memory image opens, and where the program in it ends.
MEMORY_IMAGES = {"91bbff01b2b6f8cfa2": 0x1000, "f8ffb1f80251f8e0bb": 0xE00}


class Rom(NamedTuple):
    """A file's contents, and the extension without which they cannot be read."""
    contents: bytes
    suffix: str

    def save(self, folder, stem):
        path = Path(folder, stem + self.suffix)
        path.write_bytes(self.contents)
        return path


def parse_arguments(description):
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("program", type=lambda path: Path(path).absolute())
    parser.add_argument("collections", metavar="dir", type=Path)
    parser.add_argument("--guide", type=Path, default=OWN_GAMES / "guide.json")
    return parser.parse_args()


def read_guide(path):
    """The entries by SHA-1, each with the fields of the entry that it is like."""
    guide = json.loads(path.read_bytes())
    return {sha1: guide.get(entry.get("like"), {}) | entry for sha1, entry in guide.items()}


def find_roms(program, collections):
    """Every file that could be a ROM, by SHA-1."""
    roms = {}
    for folder, subfolders, names in os.walk(collections, followlinks=True):
        subfolders[:] = [name for name in subfolders if not name.startswith(".")]
        for path in (Path(folder, name) for name in names):
            if path.suffix == ".d68":
                with tempfile.TemporaryDirectory() as scratch:
                    rom = Rom(path.read_bytes(), path.suffix)
                    roms[info(program, rom.save(scratch, "game"))["sha1"]] = rom
            elif path.is_file() and path.stat().st_size <= ROM_SIZE_LIMIT:
                contents = path.read_bytes()
                if end := MEMORY_IMAGES.get(contents[:9].hex()):
                    contents = contents[0x200:end]
                roms[hashlib.sha1(contents).hexdigest()] = Rom(contents, ".ch8")
    return roms


def info(program, rom, *options):
    """What the program says of a ROM, kept apart from this computer's config and data."""
    config = rom.with_suffix(".conf")
    config.write_text("")
    done = subprocess.run(
        [program, "info", rom, "--json", "--config", config, *options],
        env=dict(os.environ, STATE_DIRECTORY=str(rom.parent / "state")),
        stdout=subprocess.PIPE,
        check=True,
    )
    return json.loads(done.stdout)
