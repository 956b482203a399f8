#!/usr/bin/env python3
"""Scores the probe against the guide, on copies of the games that have no name and no metadata.

DIR is searched for the ROMs.
"""
import json
import random
import re
import resource
import statistics
import sys
import tempfile
from collections import Counter
from pathlib import Path

from public_roms import OWN_GAMES, Rom, find_roms, info, parse_arguments, read_guide

LEAST_SHARE_RIGHT = 0.8
LEAST_SHARE_OF_WORDS = 0.85
SHUFFLES = 5
KEPT_ASIDE = Path(__file__).with_name("kept_aside.txt")
CLOCKWISE = ["up", "right", "down", "left"]
DIRECTION = re.compile(r"(?i)(player2)?(up|down|left|right)")
KEY_CONSTANT = re.compile(r"(:const KEY-\S+\s+)(0x[0-9A-F]|\d+)\b")
# For these, a game often takes any key, and the guide names one of them.
PROMPT = re.compile(r"(Start|Restart|Play again|Next|Continue|Serve|/)+")
# The guide's labels that agree with each of the probe's words.
SYNONYMS = {
    "Start": re.compile(r"(?i)start|serve|begin|play|continue|next|launch"),
    "Fire": re.compile(r"(?i)fire|shoot|throw|bomb|drop|launch"),
    "Jump": re.compile(r"(?i)jump|hop|flap"),
}


def children_milliseconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return 1000 * (usage.ru_utime + usage.ru_stime)


def probe(program, scratch, rom):
    path = rom.save(scratch, "game")
    before = children_milliseconds()
    return info(program, path, "--no-metadata") | {"ms": children_milliseconds() - before}


def first_player(keys, degrees=0):
    """Player 1's controls, once the picture has been turned clockwise."""
    turned = dict(zip(CLOCKWISE, (2 * CLOCKWISE)[degrees // 90:]))
    return {turned.get(name, name): key for name, key in keys.items() if "player2" not in name}


def mistakes(entry, found):
    if entry["keypad"] or found["keypad"]:
        if entry["keypad"] != found["keypad"]:
            yield "it is a keypad game" if entry["keypad"] else "it is not a keypad game"
        return
    keys = first_player(found["keys"], int(entry.get("options", {}).get("screenRotation", 0)))
    for control in (name for name in [*CLOCKWISE, "a", "b"] if name in entry["keys"]):
        key = entry["keys"][control]
        label = entry["keyLabels"][str(key)]
        if label.lower() == control and keys.get(control) != key:
            yield f"{control} should be {key}"
        elif PROMPT.fullmatch(label):
            if key not in keys.values() and "a" not in keys:
                yield f"no button for {label}"
        elif control == "a" and key not in (keys.get("a"), keys.get("b")):
            yield f"A or B should be {key} ({label})"
        elif key not in keys.values():
            yield f"{key} ({label}) is on no control"


def count_words(entry, found, words):
    for key, word in found["keyLabels"].items():
        label = entry["keyLabels"].get(key)
        if label is None and word == "Start":
            label = entry["keyLabels"].get(str(entry.get("keys", {}).get("a")))
        agrees = bool(SYNONYMS[word].search(label or ""))
        words[word] += 1
        words["agreed"] += agrees
        if not agrees:
            print(f"  {entry['title']}: the probe calls {key} {word}, and the guide {label}")


def score_games(program, scratch, games, roms):
    """Prints the figures, and returns whether they are good enough."""
    aside = {line.split()[0] for line in KEPT_ASIDE.read_text().splitlines() if line[0] != "#"}
    right, times, words = set(), [], Counter()
    for sha1, entry in games.items():
        found = probe(program, scratch, roms[sha1])
        times.append(found["ms"])
        if wrong := list(mistakes(entry, found)):
            print(f"  {entry['title']}: {'; '.join(wrong)}")
        else:
            right.add(sha1)
        count_words(entry, found, words)
    keypad = {sha1 for sha1, entry in games.items() if entry["keypad"]}
    for name, group in [("games", set(games)), ("games kept aside", aside & set(games)),
                        ("keypad games", keypad), ("other games", set(games) - keypad)]:
        print(f"controls: right for {len(right & group)} of {len(group)} {name}")
    said = sum(words[word] for word in SYNONYMS)
    print(f"controls: the guide agrees with {words['agreed']} of {said} words "
          f"({', '.join(f'{words[word]} {word}' for word in SYNONYMS)})")
    print(f"controls: info takes a median of {statistics.median(times):.0f} ms of CPU, "
          f"and at most {max(times):.0f} ms")
    return (len(right) >= LEAST_SHARE_RIGHT * len(games)
            and words["agreed"] >= LEAST_SHARE_OF_WORDS * said)


def shuffled_outcomes(program, scratch):
    """Whether the built-in games, assembled again with other keys, get every direction."""
    chance = random.Random(0)
    for name, entry in json.loads((OWN_GAMES / "programs.json").read_bytes()).items():
        source = (OWN_GAMES / f"{name}.8o").read_text(encoding="utf-8")
        for _ in range(SHUFFLES if KEY_CONSTANT.search(source) else 0):
            deal = chance.sample(range(16), 16)
            shuffled = KEY_CONSTANT.sub(lambda match: f"{match[1]}{deal[int(match[2], 0)]}", source)
            found = probe(program, scratch, Rom(shuffled.encode(), ".8o"))["keys"]
            missed = [control for control, key in entry["keys"].items()
                      if DIRECTION.fullmatch(control) and found.get(control) != deal[key]]
            if missed:
                print(f"  {name}: missed {', '.join(missed)}")
            yield not missed


def main():
    arguments = parse_arguments(__doc__)
    roms = find_roms(arguments.program, arguments.collections)
    games = {sha1: entry for sha1, entry in read_guide(arguments.guide).items()
             if entry["kind"] == "game" and sha1 in roms}
    if not games:
        sys.exit(f"{arguments.collections} holds none of the guide's games")
    with tempfile.TemporaryDirectory() as scratch:
        is_good = score_games(arguments.program, scratch, games, roms)
        own = list(shuffled_outcomes(arguments.program, scratch))
    print(f"controls: every direction in {sum(own)} of {len(own)} shuffles of the built-in games")
    if not is_good:
        print(f"FAIL at least {LEAST_SHARE_RIGHT:.0%} of the games and "
              f"{LEAST_SHARE_OF_WORDS:.0%} of the words should be right")
    return 0 if is_good else 1


if __name__ == "__main__":
    sys.exit(main())
