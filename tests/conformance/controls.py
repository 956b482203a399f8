#!/usr/bin/env python3
"""Measures the control probe against recorded keys, with no name and no metadata to go by.

DIR holds checkouts named chip8Archive, chip8-roms and chip-8-database.
"""
import argparse
import hashlib
import json
import os
import random
import re
import resource
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

LEAST_MATCHES = 18
SHUFFLES = 5
OWN_GAMES = Path(__file__).resolve().parents[2] / "roms"
DIRECTION = re.compile(r"(?i)(player2)?(up|down|left|right)")
KEY_CONSTANT = re.compile(r"(:const KEY-\S+\s+)(0x[0-9A-F]|\d+)\b")

Keys = dict[str, int]


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


class Arcade:
    """The program, kept apart from this computer's config, saves and fetched data."""

    def __init__(self, program: str, scratch: Path) -> None:
        self.program = program
        self.scratch = scratch
        self.milliseconds: list[float] = []
        (scratch / "config").write_text("")
        (scratch / "bare").mkdir()

    def keys(self, contents: bytes, extension: str = ".ch8") -> Keys:
        game = self.scratch / f"bare/game{extension}"
        game.write_bytes(contents)
        before = children_seconds()
        done = subprocess.run(
            [self.program, "info", game, "--json", "--config", self.scratch / "config"],
            env=dict(os.environ, STATE_DIRECTORY=str(self.scratch / "state")),
            stdout=subprocess.PIPE,
            check=True,
        )
        self.milliseconds.append(1000 * (children_seconds() - before))
        return json.loads(done.stdout)["keys"]


def directions(keys: Keys) -> Keys:
    return {name: key for name, key in keys.items() if DIRECTION.fullmatch(name)}


def describe(keys: Keys) -> str:
    return " ".join(f"{name}={key:X}" for name, key in sorted(directions(keys).items())) or "none"


def agrees(name: str, recorded: Keys, found: Keys) -> bool:
    missed = dict(directions(recorded).items() - found.items())
    if missed:
        print(f"  {name}: missed {describe(missed)}; found {describe(found)}")
    return not missed


def public_outcomes(arcade: Arcade, collections: Path) -> Iterator[bool]:
    programs = json.loads((collections / "chip-8-database/database/programs.json").read_bytes())
    entries = {sha1: entry for program in programs for sha1, entry in program["roms"].items()}
    for pattern in ("chip8Archive/roms/*.ch8", "chip8-roms/games/*.ch8"):
        for rom in sorted(collections.glob(pattern)):
            image = rom.read_bytes()
            recorded = entries.get(hashlib.sha1(image).hexdigest(), {}).get("keys", {})
            found = arcade.keys(image)
            if directions(recorded):
                yield agrees(rom.stem, recorded, found)


def shuffled_outcomes(arcade: Arcade) -> Iterator[bool]:
    """The project's own games, assembled again with other keys."""
    chance = random.Random(0)
    for name, entry in json.loads((OWN_GAMES / "programs.json").read_bytes()).items():
        source = (OWN_GAMES / f"{name}.8o").read_text(encoding="utf-8")
        for _ in range(SHUFFLES if KEY_CONSTANT.search(source) else 0):
            deal = chance.sample(range(16), 16)
            shuffled = KEY_CONSTANT.sub(lambda match: f"{match[1]}{deal[int(match[2], 0)]}", source)
            recorded = {control: deal[key] for control, key in entry["keys"].items()}
            yield agrees(name, recorded, arcade.keys(shuffled.encode(), ".8o"))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=os.path.abspath)
    parser.add_argument("collections", metavar="dir", type=Path)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        arcade = Arcade(arguments.program, Path(scratch))
        try:
            public = list(public_outcomes(arcade, arguments.collections))
        except FileNotFoundError as error:
            sys.exit(f"{error.filename}: {error.strerror}")
        print(f"controls: the database's directions for {sum(public)} of {len(public)} ROMs")
        if times := arcade.milliseconds:
            print(f"controls: info takes a median of {statistics.median(times):.0f} ms of CPU, "
                  f"and at most {max(times):.0f} ms, over {len(times)} ROMs")
        own = list(shuffled_outcomes(arcade))
        print(f"controls: every direction in {sum(own)} of {len(own)} shuffles of our own games")
    if sum(public) < LEAST_MATCHES:
        print(f"FAIL at least {LEAST_MATCHES} ROMs should match")
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
