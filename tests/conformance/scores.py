#!/usr/bin/env python3
"""Checks each `round` of the guide against its ROM, and that no game's tile is blank.

DIR is searched for the ROMs. The cases in score_cases.json are model-labelled: a model read the
score, and whether the round was over, off the game's picture. They were labelled while the rules
were written, and kept once they agreed, so they guard the rules and do not measure their accuracy.

An entry there has `cases`, or `unchecked` with the reason why it has none. A case has the `frames`
to run, `over`, and the `score` if one was read. It may have `pokes`, `presses` as [frame, key,
frames held], and `keys` that are pressed at random after those, from `seed`.
"""
import json
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from public_roms import OWN_GAMES, find_roms, parse_arguments, read_guide

CASES = Path(__file__).with_name("score_cases.json")


def key_script(case):
    """The labels hold for these very presses, so the generator must not change."""
    presses, keys, state = list(case.get("presses", [])), case.get("keys"), case.get("seed", 1)
    frame = max([30] + [start + held + 2 for start, _, held in presses])
    while keys and frame < case["frames"]:
        state = (state * 1103515245 + 12345) % 2**31
        held = (4, 8, 14)[(state >> 8) % 3]
        presses.append((frame, keys[(state >> 16) % len(keys)], held))
        frame += held + 2
    return "".join(f"{start} down {key:X}\n{start + held} up {key:X}\n"
                   for start, key, held in presses)


def play(program, rom, case):
    """As it was labelled: with no config, and no database."""
    keys, config = rom.with_suffix(".keys"), rom.with_suffix(".conf")
    keys.write_text(key_script(case))
    config.write_text("")
    done = subprocess.run(
        [program, "run", rom, "--json", "--config", config, "--frames", str(case["frames"]),
         "--keys", keys, *(f"--poke={poke}" for poke in case.get("pokes", []))],
        env=dict(os.environ, STATE_DIRECTORY=str(rom.parent / "state")), capture_output=True)
    return json.loads(done.stdout or '{"score": null, "over": null}')


def mistakes(program, rom, labels):
    if not labels.get("cases") and not labels.get("unchecked"):
        yield f"it has a round, but {CASES.name} has no case for it, and no reason"
    for case in labels.get("cases", []):
        read = play(program, rom, case)
        for field in "score", "over":
            if field in case and read[field] != case[field]:
                yield f"at frame {case['frames']}, {field} is {read[field]}, not {case[field]}"


def blank_tiles(arguments, scratch, games):
    """A database changes the speed of some games, so they are tried with it and without."""
    blank = set()
    for data in scratch / "none", arguments.collections / "chip-8-database/database":
        command = [arguments.program.parent / "tests/conformance/try_tiles", OWN_GAMES, data,
                   scratch / "state", *games]
        blank.update(Path(line).stem
                     for line in subprocess.check_output(command, text=True).splitlines())
    return sorted(blank)


def is_well_checked(cases):
    return len(cases) >= 2 and any(case.get("score", 0) > 0 for case in cases)


def main():
    arguments = parse_arguments(__doc__)
    labelled, guide = json.loads(CASES.read_bytes()), read_guide(arguments.guide)
    # Other bytes have other addresses, so `like` does not pass a round on.
    rounds = {sha1: entry["round"] for sha1, entry in
              json.loads(arguments.guide.read_bytes()).items() if "round" in entry}
    roms = find_roms(arguments.program, arguments.collections)
    present = [sha1 for sha1 in rounds | labelled if sha1 in roms and sha1 in guide]
    games = [sha1 for sha1 in guide if sha1 in roms and guide[sha1].get("kind") == "game"]
    failures = []
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(os.cpu_count()) as pool:
        scratch = Path(folder)
        paths = {sha1: roms[sha1].save(scratch, sha1) for sha1 in {*present, *games}}

        def check(sha1):
            return list(mistakes(arguments.program, paths[sha1], labelled.get(sha1, {})))

        wrong = 0
        for sha1, found in zip(present, pool.map(check, present)):
            wrong += bool(found)
            failures += [(sha1, mistake) for mistake in found]
        blank = blank_tiles(arguments, scratch, [paths[sha1] for sha1 in games])
    failures += [(sha1, "its tile is blank") for sha1 in blank
                 if not labelled.get(sha1, {}).get("blankTile")]
    for sha1, mistake in failures:
        print(f"FAIL {guide[sha1]['title']} ({sha1[:8]}): {mistake}")
    cases = {sha1: labelled.get(sha1, {}).get("cases", []) for sha1 in present}
    scored = [sha1 for sha1 in present if "score" in rounds.get(sha1, {})]
    print(f"scores: {sum(map(bool, cases.values()))} entries have {sum(map(len, cases.values()))} "
          f"model-labelled cases, and {sum(not some for some in cases.values())} have none; "
          f"{wrong} fail; the ROMs of {len(rounds.keys() - roms.keys())} more are not in "
          f"{arguments.collections}")
    print(f"scores: {len(scored)} public games have a score rule, and "
          f"{sum(is_well_checked(cases[sha1]) for sha1 in scored)} of those have two cases or "
          "more, with a score above zero")
    print(f"tiles: {len(games) - len(blank)} of {len(games)} games open on a picture")
    return 1 if failures or not present else 0


if __name__ == "__main__":
    sys.exit(main())
