#!/usr/bin/env python3
"""Plays every distinct ROM under DIR with random keys, with metadata and without, and lists each
fault. It fails if a ROM faults, or is refused, only with metadata.

DIR holds the public collections, with chip-8-database among them.
"""
import argparse
import collections
import json
import os
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from identification import Arcade

FRAMES = 1800
# What a scan of a folder opens, besides names that have no extension.
EXTENSIONS = (".ch8 .c8 .sc8 .xo8 .hc8 .c8x .c8e .ch10 .d68 .mc8 .c8b .8o .bin .rom .hex .ihx .gif "
              ".html .htm")
# The tests of another assembler are fragments, which are not meant to be run.
LEFT_OUT = {".git", "c-octo/tests"}


def candidates(top):
    for folder, subfolders, names in os.walk(top):
        here = Path(folder).relative_to(top)
        subfolders[:] = sorted(each for each in subfolders
                               if LEFT_OUT.isdisjoint({each, str(here / each)}))
        for path in sorted(Path(folder, name) for name in names):
            if path.suffix.lower() in ["", *EXTENSIONS.split()]:
                yield path


def examine(arcade, path):
    """Returns a key that is the same for copies which would run alike, or None for no ROM."""
    runs = [arcade.call("info", path, "--json", "--no-metadata")]
    if runs[0].returncode:
        return None
    runs.append(arcade.call("info", path, "--json", *arcade.database))
    infos = [json.loads(done.stdout or "{}") for done in runs]
    sha1 = infos[0].get("sha1") or infos[1].get("sha1") or path.stem
    machines = [[info.get(name) for name in ("platform", "quirks", "ipf")] for info in infos]
    return sha1, json.dumps(machines)


def play(arcade, path):
    """What went wrong with metadata, and without; each is empty if nothing did."""
    runs = [arcade.play(path, FRAMES, *options) for options in (arcade.database, ["--no-metadata"])]
    if any(done.returncode < 0 for done in runs):
        sys.exit(f"{path}: the program crashed")
    return [done.stderr.strip().splitlines()[-1].removeprefix(f"{path}: ") if done.returncode
            else "" for done in runs]


def outcome(with_metadata, without):
    if with_metadata and not without:
        return "FAIL only with metadata"
    if with_metadata:
        return "faults either way"
    return "faults only without metadata" if without else "runs"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("collections", metavar="DIR", type=Path)
    parser.add_argument("--seed", type=int, default=1, help="for the keys and the games (1)")
    arguments = parser.parse_args()
    top = arguments.collections
    if not (top / "chip-8-database/database/programs.json").exists():
        sys.exit(f"{top}: chip-8-database is not there")

    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(os.cpu_count()) as pool:
        arcade = Arcade(arguments.program.resolve(), top, Path(scratch), arguments.seed)
        paths = list(candidates(top))
        distinct = {}
        for path, key in zip(paths, pool.map(lambda path: examine(arcade, path), paths)):
            if key:
                distinct.setdefault(key, path)
        results = list(pool.map(lambda path: play(arcade, path), distinct.values()))

    roms = collections.defaultdict(set)
    for ((sha1, _), path), result in zip(distinct.items(), results):
        roms[outcome(*result)].add(sha1)
        if any(result):
            print(f"{outcome(*result)}: {path.relative_to(top)}: {result[0] or result[1]}")
    print(f"{len({sha1 for sha1, _ in distinct})} distinct ROMs in {len(paths)} files:",
          "; ".join(f"{name}: {len(found)}" for name, found in sorted(roms.items())))
    return 1 if not distinct or any(name.startswith("FAIL") for name in roms) else 0


if __name__ == "__main__":
    sys.exit(main())
