"""A game says how it is played: hints, the How to play screen, notes, and the keypad."""
import json
import unittest

from cabinet import CabinetCase

# Moves a dot with 7 and 9, and shows a digit on 6.
STEERED = """
: dot 0x80
: main i := dot  sprite v1 v2 1
  loop
    sprite v1 v2 1
    v0 := 7  if v0 key then v1 += -1
    v0 := 9  if v0 key then v1 += 1
    sprite v1 v2 1
  again
"""
# Shows nothing until key 13 is pressed; then it is the game above.
GATED = STEERED.replace(": main", ": main loop v0 := key  if v0 != 13 then again")
PICKED = ": main loop v0 := key  saveflags v0  clear  i := hex v0  sprite v2 v2 5 again"
BANNER = "/" * 60 + "\n////  ////\n" + "-" * 70 + "\n"
FIRST = "Steer the little dot from one side of the picture to the other side,\nand back again."


class HowToPlay(CabinetCase):
    def game(self, source, size="1920x1080", **details):
        self.write("one/Game.8o", source)
        self.write("one/programs.json", json.dumps({"Game": {"platform": "xochip", **details}}))
        self.write("arcade.conf", 'playlists = ({ roms = [ "one" ]; });')
        return self.boot(size)

    def steered(self, **more):
        return self.game(STEERED, keys={"left": 7, "right": 9, "a": 6, "up": 5, "b": 4},
                         keyLabels={"6": "Jump", "7": "Left", "9": "Right", "5": "Thrust"},
                         howToPlay="{6} jumps, {7} goes back and {12} is spare. {x} stays.", **more)

    def test_hints_say_what_a_control_does_or_else_octos_letter(self):
        self.assertIn("←→ Move ↑ Thrust A Jump B key Q", self.steered().text())

    def test_the_hex_key_is_the_last_resort(self):
        cabinet = self.game(STEERED, platform="chip48", keys={"a": 12})
        self.assertIn("A Key C", cabinet.text())

    def test_instructions_name_this_players_buttons_after_remapping(self):
        cabinet = self.steered()
        self.assertEqual(cabinet.press("select"), "help Game")
        self.assertIn("A jumps, ← goes back and key C is spare. {x} stays.", cabinet.text())
        self.assertEqual(cabinet.press("a"), "game Game")
        cabinet.pause_at("Controls")
        cabinet.press("a [A] right [B] right right b")
        self.assertEqual(cabinet.press("select"), "help Game")
        self.assertIn("B jumps, A goes back", cabinet.text())
        self.assertEqual(cabinet.press("b"), "pause Game")
        cabinet.press("b")
        cabinet.pause_at("How to play")
        self.assertEqual(cabinet.press("a"), "help Game")

    def test_notes_are_whole_in_pages_and_banners_stay_out_of_the_menu(self):
        paragraphs = [f"Paragraph {number} is here, café." for number in range(40)]
        notes = BANNER + "\n" + FIRST + "\n\n" + "\n\n".join(paragraphs)
        for encoding in "utf-8", "utf-16", "cp1252":
            with self.subTest(encoding):
                self.write("one/Game.txt", notes.replace("\n", "\r\n").encode(encoding))
                cabinet = self.game(STEERED, "320x240")
                self.assertIn("Steer the little dot", cabinet.text())
                self.assertNotRegex(cabinet.text(), "///|---")
                cabinet.press("select right")
                seen = []
                while "How to play" not in cabinet.pieces():
                    seen += cabinet.pieces()
                    cabinet.press("right")
                self.assertEqual([piece for piece in seen if "Paragraph" in piece], paragraphs)
                self.assertIn("other side, and back again.", " ".join(seen))
                cabinet.shut_down()
                done = self.arcade("info", "one/Game.8o", "--json")
                self.assertEqual(json.loads(done.stdout)["description"], notes)

    def test_info_has_the_fields_and_no_metadata_leaves_them_out(self):
        self.steered(players=2, kind="demo", keypad=False).shut_down()
        self.write("one/Game.txt", FIRST)
        info = json.loads(self.arcade("info", "one/Game.8o", "--json").stdout)
        self.assertEqual([info[name] for name in ("kind", "players", "keypad")], ["demo", 2, False])
        self.assertEqual(info["keyLabels"]["6"], "Jump")
        self.assertTrue(info["howToPlay"].startswith("{6} jumps"))
        bare = json.loads(self.arcade("info", "one/Game.8o", "--json", "--no-metadata").stdout)
        self.assertEqual([bare[name] for name in ("kind", "players", "howToPlay", "description")],
                         ["game", 1, "", ""])
        self.assertEqual(bare["keys"], {"left": 7, "right": 9})

    def picked_key(self, cabinet):
        cabinet.do("wait 4", "press start")
        (record,) = self.state.glob("saves/*.json")
        return json.loads(record.read_text())["flags"][0]

    def test_a_keypad_game_opens_with_the_cursor_on_a_key_that_it_uses(self):
        cabinet = self.game(PICKED, keypad=True, keyLabels={"5": "North", "8": "South"})
        self.assertEqual(cabinet.press("a"), "keypad Game")
        self.assertIn("A North", cabinet.text())
        cabinet.press("[South] a")
        self.assertEqual(self.picked_key(cabinet), 8)
        self.assertEqual(cabinet.press("a"), "keypad Game")
        self.assertEqual(cabinet.press("b"), "game Game")

    def test_keys_that_a_game_does_not_use_are_dimmed(self):
        def lit_area(labels):
            cabinet = self.game(PICKED, "320x240", keypad=True, keyLabels=labels)
            cabinet.press("a")
            area = sum(row[200:].count("363d80") for row in cabinet.picture().rows())
            cabinet.shut_down()
            return area

        self.assertGreater(lit_area({}), 4 * lit_area({"5": "5", "8": "8"}))

    def test_a_game_that_waits_for_a_key_on_no_control_offers_the_keypad(self):
        buttons = dict(zip("up down a b x y l r".split(), [0, 1, 2, 3, 4, 5, 6, 8]))
        cabinet = self.game(GATED, keys={"left": 7, "right": 9, **buttons})
        self.assertEqual(cabinet.press("a"), "game Game")
        self.assertEqual(cabinet.wait(200), "keypad Game")
        self.assertIn("waiting for a key", cabinet.text())
        self.assertEqual(cabinet.press("b"), "game Game")
        self.assertEqual(cabinet.wait(400), "game Game")
        cabinet.pause_at("Restart")
        cabinet.press("a")
        self.assertEqual(cabinet.wait(200), "keypad Game")
        self.assertEqual(cabinet.press("a"), "game Game")
        self.assertEqual(cabinet.wait(400), "game Game")

    def test_a_game_that_stands_still_for_good_offers_another_go(self):
        cabinet = self.game(": main v0 := key  loop again", keys={"a": 1})
        cabinet.do("press a", "wait 5", "press a", "wait 130")
        self.assertIn("A Again B Menu", cabinet.text())
        cabinet.do("press a", "wait 130")
        self.assertNotIn("Again", cabinet.pieces())

    def test_line_breaks_meant_for_a_web_page_are_line_breaks(self):
        cabinet = self.game(STEERED, desc="One.</br>Two.<BR>Three.")
        cabinet.press("select right")
        self.assertLessEqual({"One.", "Two.", "Three."}, set(cabinet.pieces()))

    def test_a_fault_offers_the_platform_that_has_the_instruction(self):
        cabinet = self.game(": main plane 1 loop v0 := key again", platform="chip48")
        cabinet.do("press a", "wait 40")
        self.assertIn("X Try XO-CHIP", cabinet.text())
        cabinet.do("press x", "wait 40")
        self.assertNotIn("Again", cabinet.pieces())
        cabinet.shut_down()
        info = json.loads(self.arcade("info", "one/Game.8o", "--json").stdout)
        self.assertEqual((info["platform"], info["source"]["platform"]), ("xochip", "player"))


unittest.main()
