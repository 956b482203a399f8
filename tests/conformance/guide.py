#!/usr/bin/env python3
"""Checks each entry of the guide by playing its ROM at random with the entry's keys.

DIR is searched for the ROMs. The program tests/conformance/try_keys does the playing.
"""
import json
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor

from public_roms import find_roms, info, parse_arguments, read_guide

# Keys that the game's code reads in a part that random play does not reach.
READ_LATER = {
    "Kesha Was Bird": [0],  # in a code-breaking game, behind a telephone number
}


def mask_of(keys):
    return sum(1 << key for key in set(keys))


def describe(mask):
    return ", ".join(str(key) for key in range(16) if mask >> key & 1)


def try_keys(program, rom, machine, keys):
    quirks = [name for name, is_on in machine["quirks"].items() if is_on]
    command = [program.parent / "tests/conformance/try_keys", rom, keys, machine["platform"],
               machine["ipf"], machine["start"], machine["flags"], *quirks]
    return json.loads(subprocess.check_output(list(map(str, command))))


def mistakes(program, rom, entry):
    machine = info(program, rom)
    machine["start"] = entry.get("options", {}).get("startAddress", 0)
    machine["flags"] = " ".join(map(str, entry.get("flags", [])))
    controls = entry.get("keys", {})
    first = mask_of(key for name, key in controls.items() if not name.startswith("player2"))
    named = mask_of(map(int, entry.get("keyLabels", {})))
    played = try_keys(program, rom, machine, named)
    if unread := played["unread"] & ~mask_of(READ_LATER.get(entry["title"], [])):
        yield f"the game was not seen to read {describe(unread)}"
    if not entry.get("keypad") and first != named:
        played = try_keys(program, rom, machine, first)
    if played["awaited"]:
        yield f"the game waits for {describe(played['awaited'])}, and for no key of player 1's"
    if played["heldUp"]:
        yield (f"player 1's keys reach {played['reached']} instructions, "
               f"where all keys reach {played['code']}")


def main():
    arguments = parse_arguments(__doc__)
    guide = read_guide(arguments.guide)
    roms = find_roms(arguments.program, arguments.collections)
    present = [sha1 for sha1 in guide if sha1 in roms]
    wrong = 0
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(os.cpu_count()) as pool:
        def check(sha1):
            return list(mistakes(arguments.program, roms[sha1].save(scratch, sha1), guide[sha1]))

        for sha1, found in zip(present, pool.map(check, present)):
            wrong += bool(found)
            for mistake in found:
                print(f"FAIL {guide[sha1]['title']}: {mistake}", flush=True)
    print(f"guide: {len(present) - wrong} of {len(present)} entries agree with their ROMs; "
          f"the ROMs of {len(guide) - len(present)} more are not in {arguments.collections}")
    return 1 if wrong or not present else 0


if __name__ == "__main__":
    sys.exit(main())
