"""Every entry of roms/guide.json keeps the guide's rules. This needs none of the ROMs."""
import json
import re
import unittest
from collections import Counter

from support import SOURCE

FIELDS = {
    "title": str, "authors": list, "release": str,
    "like": str, "kind": str, "players": int, "keypad": bool, "keys": dict,
    "keyLabels": dict, "howToPlay": str, "platform": str, "options": dict, "quirks": dict,
    "tickrate": int, "genre": str, "rating": int, "pick": bool, "children": bool, "mature": bool,
    "similarTo": str, "versionOf": str, "colors": dict, "tile": dict, "round": dict, "flags": list,
}
GENRES = "Action Shooter Platformer Puzzle Adventure Sport Racing Tabletop".split()
FIRST_PLAYER = ["up", "down", "left", "right", "a", "b", "x", "y", "l", "r"]
CONTROLS = FIRST_PLAYER + [f"player2{name.capitalize()}" for name in FIRST_PLAYER]
KEYS = [str(key) for key in range(16)]
TITLE_LIMIT, LABEL_LIMIT, TEXT_LIMIT, SENTENCE_LIMIT = 32, 15, 300, 3
PLACEHOLDER = re.compile(r"\{(\d+)\}")
SENTENCE_END = re.compile(r"[.!?](?: (?=[A-Z{0-9])|$)")
NAMED_CONTROL = re.compile(r"(?i:d-pad|wasd|arrow keys|space ?bar|\bkey [0-9]+\b)|"
                           r"\b(?:[Pp]ress|[Hh]old|[Bb]utton|[Kk]ey) [A-Z]\b")


def refuse_repeats(pairs):
    repeated = [name for name, count in Counter(name for name, _ in pairs).items() if count > 1]
    if repeated:
        raise ValueError(f"given twice: {repeated}")
    return dict(pairs)


def is_plain(text, limit):
    return 0 < len(text) <= limit and text.isascii() and text.isprintable() and text == text.strip()


def text_rules(entry):
    text, labels = entry.get("howToPlay", ""), entry.get("keyLabels", {})
    yield "the title is short, and ASCII", is_plain(entry["title"], TITLE_LIMIT)
    yield "howToPlay is short, and ASCII", is_plain(text, TEXT_LIMIT)
    yield "howToPlay is 1 to 3 sentences", 1 <= len(SENTENCE_END.findall(text)) <= SENTENCE_LIMIT
    yield "placeholders have labels", set(PLACEHOLDER.findall(text)) <= set(labels)
    yield "braces are placeholders", not re.search("[{}]", PLACEHOLDER.sub("", text))
    yield "only placeholders name keys", not NAMED_CONTROL.search(text)
    for label in labels.values():
        yield "labels are short, and ASCII", is_plain(label, LABEL_LIMIT)
        yield "labels start with a capital", not label[:1].islower()
        yield "labels say what a key does", not re.fullmatch(r"(?i)key \w+", label)


def key_rules(entry):
    keys, labels = entry.get("keys", {}), entry.get("keyLabels", {})
    on_controls = {str(key) for key in keys.values()}
    yield "controls are known", set(keys) <= set(CONTROLS)
    yield "keys are 0 to 15", on_controls | set(labels) <= set(KEYS)
    yield "keys are numbers", all(type(key) is int for key in keys.values())
    if entry.get("keypad"):
        yield "a keypad game has labels, and no controls", labels and not keys
    else:
        yield "the keys on controls are those with labels", on_controls == set(labels)
    if entry.get("kind") == "game":
        yield "a game says how it is played", "keypad" in entry and labels
        yield "a game has 1 or 2 players", entry.get("players") in (1, 2)
    if not set(keys) <= set(FIRST_PLAYER):
        yield "player 2's controls are for two players", entry.get("players") == 2


def contrast(colours):
    """As the web's accessibility guidelines measure it."""
    def brightness(colour):
        levels = [int(colour[at:at + 2], 16) / 255 for at in (1, 3, 5)]
        return 0.05 + sum(share * level ** 2.2 for share, level in zip((.21, .72, .07), levels))
    dark, light = sorted(map(brightness, colours[:2]))
    return light / dark


def label_rules(entry, own, guide):
    is_game = entry.get("kind") == "game"
    yield "a game, and only a game, has a genre", (entry.get("genre") in GENRES) == is_game
    yield "a game has a rating", not is_game or 1 <= entry.get("rating", 0) <= 100
    is_for_all = own.get("pick") or entry.get("children")
    yield "nothing mature is a pick or for children", not (entry.get("mature") and is_for_all)
    if "versionOf" in own:
        main = guide.get(own["versionOf"], own)
        yield "versionOf names an entry with none", "versionOf" not in main
        yield "a pick stands for itself", not own.get("pick")
    if "colors" in entry:
        yield "its colours can be told apart", contrast(entry["colors"]["pixels"]) >= 4.5


def broken_rules(sha1, entry, guide):
    if not all(type(value) is FIELDS.get(name) for name, value in entry.items()):
        return ["fields are known, and of their types"]
    if "title" not in entry:
        return ["it has a title of its own"]
    model = guide.get(entry["like"], entry) if "like" in entry else {}
    whole = model | entry
    rules = [
        ("its name is a SHA-1", re.fullmatch("[0-9a-f]{40}", sha1)),
        ("like names an entry with no like", "like" not in model),
        ("the kind is known", whole.get("kind") in ("game", "demo", "tool")),
        *text_rules(whole),
        *key_rules(whole),
        *label_rules(whole, entry, guide),
    ]
    return [rule for rule, holds in rules if not holds]


class GuideEntries(unittest.TestCase):
    guide = json.loads((SOURCE / "roms/guide.json").read_bytes(), object_pairs_hook=refuse_repeats)

    def test_every_entry_keeps_the_rules(self):
        self.assertTrue(self.guide)
        for sha1, entry in self.guide.items():
            with self.subTest(entry.get("title", sha1)):
                self.assertEqual(broken_rules(sha1, entry, self.guide), [])

    def test_no_two_titles_read_the_same(self):
        built_in = json.loads((SOURCE / "roms/programs.json").read_bytes())
        titles = Counter(re.sub(r"\W", "", entry["title"].lower())
                         for entry in [*self.guide.values(), *built_in.values()])
        self.assertEqual([title for title, count in titles.items() if count > 1], [])

    def test_there_are_no_more_than_24_picks(self):
        built_in = json.loads((SOURCE / "roms/programs.json").read_bytes())
        entries = [*self.guide.values(), *built_in.values()]
        self.assertIn(sum(entry.get("pick", False) for entry in entries), range(12, 25))

    def test_a_spoiled_entry_breaks_a_rule(self):
        sha1 = "0" * 40
        sound = {"title": "Lift", "kind": "game", "players": 1, "keypad": False,
                 "keys": {"a": 5}, "keyLabels": {"5": "Rise"}, "howToPlay": "Hold {5} to rise.",
                 "genre": "Action", "rating": 50}
        self.assertEqual(broken_rules(sha1, sound, {}), [])
        for change in [
            {"title": "L" * 33}, {"kind": "toy"}, {"players": 3}, {"keypad": True}, {"colour": 1},
            {"like": "1" * 40}, {"keys": {"z": 5}}, {"keys": {"a": 6}}, {"keys": {"a": "5"}},
            {"keys": {"player2A": 5}}, {"keyLabels": {"5": "Key 5"}}, {"keyLabels": {"5": "rise"}},
            {"howToPlay": "Hold {6}."}, {"howToPlay": "Hold {five}."}, {"howToPlay": "Press E."},
            {"howToPlay": "One. Two. Three. Four."}, {"howToPlay": "Café."},
            {"genre": "Lifts"}, {"rating": 0}, {"mature": True, "children": True},
            {"versionOf": "1" * 40}, {"colors": {"pixels": ["#404040", "#606060"]}},
        ]:
            with self.subTest(change):
                self.assertTrue(broken_rules(sha1, sound | change, {}))


if __name__ == "__main__":
    unittest.main()
