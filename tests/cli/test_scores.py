"""High scores: rounds, tables, signing, fairness, taking turns, and the commands."""
import hashlib
import json
import unittest

from cabinet import CabinetCase
from support import SOURCE

# Up scores one and Right ten. Down ends the round, and Left gives it up.
POINTS = """
: main
  v1 := 0
  loop
    clear  i := hex v1  sprite v2 v2 5  v0 := key
    if v0 == 1 then v1 += 1
    if v0 == 2 then v1 += 10
    if v0 == 3 then jump 0x300
    if v0 == 4 then jump 0x380
  again
:org 0x300  %s
:org 0x380  loop again
"""
HALTS = "loop again"
FREEZES = "loop v3 += 64  v4 := 2  delay := v4  loop v4 := delay  if v4 != 0 then again again"
RESTARTS = "jump main"
KEYS = {"up": 1, "right": 2, "down": 3, "left": 4}
SCORE = {"score": {"frame": "v1"}}
BEGINS_AGAIN = SCORE | {"ends": {"300": True}, "begins": {"200": True}}
FEWEST = SCORE | {"fails": {"380": True}, "lessIsBetter": True, "unit": "moves"}
LAST_LOOK, QUIET = 125, 45  # frames before the result shows, and before it listens
WALL = {"size": "1280x720", "options": ["--menu", "wall"]}


class ScoreCase(CabinetCase):
    def setUp(self):
        super().setUp()
        self.install()

    def install(self, ending=HALTS, rules=SCORE, **more):
        self.write("games/Points.8o", POINTS % ending)
        entry = {"kind": "game", "platform": "xochip", "options": {"tickrate": 30}, "keys": KEYS,
                 "howToPlay": "Score."} | ({"round": rules} if rules else {}) | more
        self.write("games/programs.json", json.dumps({"Points": entry}))

    def show_only_points(self):
        """So that attract mode has no other game to choose."""
        for other in "Tally", "Clock":
            (self.folder / f"games/{other}.8o").unlink()
        built_in = [hashlib.sha1(rom.read_bytes()).hexdigest()
                    for rom in (SOURCE / "roms").glob("*.ch8")]
        self.write("state/hidden.json", json.dumps({"version": 1, "games": built_in}))
        self.write("arcade.conf", 'playlists = ( { name = "Ours"; roms = [ "games" ]; } );'
                   "kiosk = { attract_after = 5; };")

    def start(self):
        return self.play("Points", size="1280x720")

    def earn(self, cabinet, points):
        return cabinet.press("right " * (points // 10) + "up " * (points % 10))

    def finish(self, cabinet, points=0):
        self.earn(cabinet, points)
        self.assertEqual(cabinet.do("press down", f"wait {LAST_LOOK + QUIET}"), "result Points")

    def play_rounds(self, cabinet, *scores):
        """Skips the signing, and leaves a new round begun."""
        for points in scores:
            self.finish(cabinet, points)
            if "Play again" not in cabinet.pieces():
                cabinet.press("b")
            self.assertEqual(cabinet.press("a"), "game Points")

    def scores(self, *options, status=0):
        return self.arcade("scores", "--config", "arcade.conf", *options, status=status)

    def rows(self, title="Points"):
        games = json.loads(self.scores("--json").stdout)
        return {game["title"]: game["scores"] for game in games}.get(title, [])

    def table(self, title="Points"):
        """The stored scores. One that was assisted is in a list of its own."""
        return [[row["score"]] if row["assisted"] else row["score"] for row in self.rows(title)]

    def signed(self):
        return [(row["initials"], row["score"]) for row in self.rows()]


class Tables(ScoreCase):
    def test_the_best_ten_are_kept_and_the_earlier_of_equals_is_ahead(self):
        cabinet = self.start()
        self.play_rounds(cabinet, 20, 3, 50, 11, 2, 40, 10, 30, 12, 21, 4, 0)
        self.assertEqual(self.table(), [50, 40, 30, 21, 20, 12, 11, 10, 4, 3])
        self.finish(cabinet, 3)
        self.assertIn("Not in the top ten", cabinet.pieces())
        cabinet.press("a")
        self.finish(cabinet, 50)
        self.assertIn("2nd place", cabinet.pieces())
        cabinet.press("b a")
        self.finish(cabinet, 51)
        self.assertIn("★ New best! ★", cabinet.pieces())

    def test_a_closing_scene_is_not_cut_short(self):
        self.install(rules=SCORE | {"ends": {"300": True}, "closingSeconds": 5})
        cabinet = self.start()
        self.assertEqual(cabinet.do("press up", "press down", "wait 280"), "game Points")
        self.assertEqual(self.table(), [1])
        self.assertEqual(cabinet.wait(30), "result Points")

    def test_loading_a_state_does_not_count_its_score_again(self):
        cabinet = self.start()
        self.earn(cabinet, 20)
        cabinet.press("start [Save state] a b")
        self.play_rounds(cabinet, 0)
        for _ in range(3):
            cabinet.press("start [Load state] a start [Restart] a")
        cabinet.press("menu")
        self.assertEqual(self.table(), [20])

    def test_a_removed_score_does_not_come_back_when_its_round_is_given_up(self):
        cabinet = self.start()
        self.earn(cabinet, 20)
        cabinet.press("start [High scores] a [Remove all scores] a a b [Restart] a menu")
        self.assertEqual(self.table(), [])

    def test_where_less_is_better_only_a_round_that_is_won_counts(self):
        self.install(rules=FEWEST)
        cabinet = self.start()
        self.play_rounds(cabinet, 12, 3, 20)
        cabinet.press("up start [Restart] a up left")
        cabinet.wait(LAST_LOOK)
        self.assertIn("Game over.", cabinet.pieces())
        cabinet.press("a up menu")
        self.assertEqual(self.table(), [3, 12, 20])
        cabinet.press("a")
        self.finish(cabinet)
        self.assertLessEqual({"1 move", "★ New best! ★"}, set(cabinet.pieces()))

    def test_a_score_is_stored_as_its_round_ends_under_the_last_initials(self):
        cabinet = self.start()
        self.finish(cabinet, 2)
        cabinet.press("a down a down down a a")
        self.earn(cabinet, 11)
        self.assertEqual(cabinet.press("down"), "game Points")
        cabinet.cut_power()
        self.assertEqual(self.signed(), [("ABC", 11), ("ABC", 2)])
        cabinet = self.start()
        self.finish(cabinet, 3)
        self.assertEqual(self.signed(), [("ABC", 11), ("ABC", 3), ("ABC", 2)])
        self.assertEqual(cabinet.shut_down(), "")

    def test_a_resume_point_from_before_the_end_does_not_play_the_round_again(self):
        cabinet = self.start()
        cabinet.press("right start b")
        resume = self.save_file("Points", ".resume")
        early = resume.read_bytes()
        self.finish(cabinet, 2)
        cabinet.shut_down()
        resume.write_bytes(early)
        self.finish(self.start(), 1)
        self.assertEqual(self.table(), [12, 1])

    def test_formerly_carries_a_table_to_a_new_build(self):
        cabinet = self.start()
        self.play_rounds(cabinet, 12)
        cabinet.press("menu")
        cabinet.shut_down()
        self.install(HALTS + " 1", formerly=[self.info("Points")["sha1"]])
        self.play_rounds(self.start(), 3)
        (game,) = json.loads(self.scores("--json").stdout)
        self.assertEqual(game["sha1"], self.info("Points")["sha1"])
        self.assertEqual(self.table(), [12, 3])

    def test_a_built_in_games_old_best_is_its_first_row_until_that_is_removed(self):
        rom = SOURCE / "roms/wallop.ch8"
        sha1 = json.loads(self.arcade("info", rom, "--json").stdout)["sha1"]
        record = json.loads(min((SOURCE / "tests/samples/version-2/saves").glob("*.json"))
                            .read_text())
        self.assertEqual(record["flags"][:2], [2, 3])
        self.write(f"state/saves/{sha1}.json", json.dumps(record))
        self.assertEqual(self.rows("Wallop"),
                         [{"score": 2030, "initials": "---", "assisted": False}])
        cabinet = self.boot()
        self.assertEqual(cabinet.press("[Built in] [Wallop] a"), "game Wallop")
        cabinet.shut_down()
        self.assertEqual(self.table("Wallop"), [2030])
        self.scores("--clear", rom)
        self.assertEqual(self.table("Wallop"), [])


class Signing(ScoreCase):
    def test_known_initials_take_one_press(self):
        cabinet = self.start()
        self.finish(cabinet, 30)
        cabinet.press("a a a a")
        self.finish(cabinet, 20)
        cabinet.press("[New initials] a down a a a")
        cabinet.cut_power()
        cabinet = self.start()
        self.finish(cabinet, 10)
        self.assertIn("Who played? ", cabinet.text())
        cabinet.press("[AAA] a")
        self.assertIn("Play again", cabinet.pieces())
        self.assertEqual(self.signed(), [("AAA", 30), ("BAA", 20), ("AAA", 10)])

    def test_hammering_neither_skips_nor_signs(self):
        cabinet = self.start()
        cabinet.press("right down")
        for button in "ab":
            self.assertEqual(cabinet.do(*[f"press {button}", "wait 10"] * 30), "result Points")
        self.assertIn("Your initials", cabinet.pieces())
        self.assertIn("Let go of the buttons", cabinet.text())
        self.assertEqual(self.signed(), [("---", 10)])
        cabinet.wait(QUIET)
        cabinet.press("a a a")
        self.assertEqual(self.signed(), [("AAA", 10)])

    def test_a_game_that_starts_again_by_itself_goes_on_and_is_signed_later(self):
        self.install(RESTARTS, BEGINS_AGAIN)
        cabinet = self.start()
        cabinet.press("right up down")
        self.assertIn("11 is 1st in the table", cabinet.text())
        self.assertEqual(cabinet.wait(LAST_LOOK + QUIET), "game Points")
        # The next round has a row by the time that the player pauses.
        cabinet.press("up start [High scores] a [Sign the last score] a a a a")
        self.assertEqual(self.signed(), [("AAA", 11), ("---", 1)])
        cabinet.press("b b up down start [High scores] a [Sign the last score] a a")
        self.assertEqual(self.signed(), [("AAA", 11), ("AAA", 2)])

    def test_a_round_that_waited_while_others_played_signs_its_own_row(self):
        cabinet = self.start()
        cabinet.press("right start [Take turns] a [2 players] a a")
        self.finish(cabinet, 3)
        cabinet.press("b menu a")
        self.finish(cabinet, 1)
        cabinet.press("a a a")
        self.assertEqual(self.signed(), [("AAA", 11), ("---", 3)])


class Endings(ScoreCase):
    def test_a_dead_game_offers_another_go_and_is_never_resumed(self):
        for ending in HALTS, FREEZES, "exit":
            for rules in SCORE, None:
                with self.subTest(ending=ending, rules=rules):
                    self.install(ending, rules)
                    resume = self.save_file("Points", ".resume")
                    cabinet = self.start()
                    cabinet.press("up start b")
                    self.assertTrue(resume.exists())
                    cabinet.do("press down", "wait 300")
                    self.assertFalse(resume.exists())
                    if rules:
                        cabinet.press("b")
                    self.assertIn("Play again" if rules else "Again", cabinet.pieces())
                    cabinet.press("a start b")
                    self.assertTrue(resume.exists())
                    cabinet.do("press down", "wait 100", "press menu")
                    cabinet.shut_down()
                    self.assertFalse(resume.exists())

    def test_a_round_that_is_left_and_resumed_has_one_row(self):
        cabinet = self.start()
        cabinet.press("right menu")
        self.assertEqual(self.table(), [10])
        cabinet.press("a up menu")
        cabinet.shut_down()
        self.assertEqual(self.table(), [11])
        self.finish(self.start(), 1)
        self.assertEqual(self.table(), [12])

    def test_restarting_keeps_what_was_earned(self):
        self.install(RESTARTS, SCORE | {"begins": {"200": True}})
        cabinet = self.start()
        # By the pause menu, and then by the game's own key.
        cabinet.press("right start [Restart] a up up down up menu")
        self.assertEqual(self.table(), [10, 2, 1])

    def test_with_fresh_starts_leaving_ends_the_round(self):
        self.configure("kiosk = { fresh_start = true; };")
        self.start().press("right menu a up menu")
        self.assertEqual(self.table(), [10, 1])


class Fairness(ScoreCase):
    def rewind(self, cabinet):
        cabinet.do("wait 30", "hold rewind", "wait 5", "release rewind", "wait 5")

    def test_each_kind_of_help_marks_its_round_and_no_later_one(self):
        cabinet = self.start()
        self.rewind(cabinet)
        self.play_rounds(cabinet, 20)
        cabinet.press("start [Save state] a [Load state] a")
        self.play_rounds(cabinet, 30)
        for row, points in ("Slow motion", 40), ("Speed", 50):
            cabinet.press(f"start [{row}] right b start [{row}] left b")
            self.play_rounds(cabinet, points)
        self.play_rounds(cabinet, 1)
        self.assertEqual(self.table(), [1, [50], [40], [30], [20]])

    def test_an_assisted_round_never_pushes_out_a_clean_one(self):
        cabinet = self.start()
        self.play_rounds(cabinet, *[1] * 10)
        self.earn(cabinet, 20)
        cabinet.press("start b")
        self.assertEqual(self.table(), [20] + [1] * 9)
        self.rewind(cabinet)
        self.finish(cabinet)
        self.assertIn("Not in the top ten, assisted", cabinet.pieces())
        self.assertEqual(self.table(), [1] * 10)

    def test_rewinding_past_the_end_leaves_the_clean_row_as_it_was(self):
        cabinet = self.start()
        cabinet.do("press right", "wait 60", "press down")
        cabinet.do("hold rewind", "wait 30", "release rewind", "wait 5")
        self.finish(cabinet, 1)
        self.assertEqual(self.table(), [10, [11]])

    def test_a_pause_and_a_power_cut_change_no_mark(self):
        for is_helped, expected in (False, [11]), (True, [11, [11]]):
            cabinet = self.start()
            if is_helped:
                self.rewind(cabinet)
            cabinet.press("right start b start")
            cabinet.cut_power()
            cabinet = self.boot()
            self.assertEqual(cabinet.press("b"), "game Points")
            self.finish(cabinet, 1)
            cabinet.shut_down()
            self.assertEqual(self.table(), expected)

    def test_a_game_that_plays_itself_never_scores(self):
        # Whatever is pressed, or if nothing is, it scores and ends.
        self.write("games/Points.8o", ": main v1 := 7  i := hex v1  sprite v2 v2 5  v3 := 9 "
                   "delay := v3  loop  if v1 key then v4 += 1  v3 := delay  if v3 != 0 then again "
                   "loop again")
        self.write("games/programs.json",  # with no keys, so that it is probed
                   json.dumps({"Points": {"kind": "game", "rating": 5, "round": SCORE}}))
        self.show_only_points()
        for place, how in ("menu Points", {}), ("wall Points", WALL):
            cabinet = self.boot(**how)
            cabinet.press("[Ours] [Points]")
            self.assertEqual(cabinet.wait(200), place)
            self.assertEqual(cabinet.wait(400), "attract Points")
            self.assertNotIn("High scores", cabinet.pieces())
            cabinet.shut_down()
        self.assertEqual(self.table(), [])
        cabinet = self.start()
        self.assertEqual(cabinet.wait(200), "result Points")
        self.assertEqual(self.table(), [7])
        self.assertIn("probed", json.loads(self.save_file("Points", ".json").read_text()))


class Showing(ScoreCase):
    def test_the_best_is_on_the_tile_and_the_table_on_the_page_and_in_attract_mode(self):
        cabinet = self.start()
        self.finish(cabinet, 31)
        cabinet.press("a a a a")
        self.play_rounds(cabinet, 20)
        cabinet.press("menu")
        cabinet.shut_down()
        before = self.rows()
        self.install(rating=5)
        self.show_only_points()
        cabinet = self.boot(**WALL)
        cabinet.press("[Ours] [Points]")
        self.assertIn("31  AAA", cabinet.pieces())
        self.assertEqual(cabinet.press("a"), "page Points")
        self.assertIn("High scores 1 31 AAA 2 20 AAA 3", cabinet.text())
        for frames in 400, 600:
            self.assertEqual(cabinet.wait(frames), "attract Points")
            self.assertIn("High scores 1 31 AAA 2 20 AAA 3 4", cabinet.text())
        cabinet.shut_down()
        self.assertEqual(self.rows(), before)


class Turns(ScoreCase):
    def take_turn(self, cabinet, player, points):
        self.assertIn(f"Player {player}, it is your turn", cabinet.pieces())
        self.assertEqual(cabinet.do("wait 40", "press a"), "game Points")
        self.assertIn(f"Player {player}'s turn", cabinet.pieces())
        self.finish(cabinet, points)
        self.assertEqual(cabinet.press("b a"), "turns Points")

    def test_two_play_on_their_own_pads_and_the_game_that_was_left_is_kept(self):
        cabinet = self.start()
        cabinet.press("right right start [Take turns] a [2 players] a")
        self.take_turn(cabinet, 1, 3)
        cabinet.do("wait 40", "press a", "press player2Right")
        cabinet.do("press start", "choose End my turn", "press a", f"wait {QUIET}")
        cabinet.press("b a")
        self.assertIn("Player 2 wins! Player 1 3 Player 2 10", cabinet.text())
        cabinet.wait(40)
        self.assertEqual(cabinet.press("[Quit] a a"), "game Points")
        self.finish(cabinet, 1)
        self.assertEqual(self.table(), [21, 10, 3])

    def test_four_play_from_the_page_and_the_fewest_moves_win(self):
        self.install(rules=FEWEST)
        cabinet = self.boot(**WALL)
        cabinet.press("[Ours] [Points] a [Take turns] a [4 players] a")
        for scores, verdict in ((10, 3, 2, 11), "Player 3 wins!"), ((1, 2, 2, 1), "It is a draw!"):
            for player, points in enumerate(scores, 1):
                self.take_turn(cabinet, player, points)
            self.assertIn(verdict, cabinet.pieces())
            cabinet.do("wait 40", "choose Play again", "press a")
        self.assertEqual(self.table(), [1, 1, 2, 2, 2, 3, 10, 11])


class Owner(ScoreCase):
    def test_the_owner_removes_a_row_or_a_table_and_a_visitor_cannot(self):
        self.configure('kiosk = { locked = true; };')
        cabinet = self.start()
        self.play_rounds(cabinet, 30, 20, 10)
        self.assertEqual(cabinet.press("start [High scores] a [2  ---] a a"), "scores Points")
        self.assertNotIn("Remove all scores", cabinet.pieces())
        cabinet.shut_down()
        self.assertEqual(self.table(), [30, 20, 10])
        self.configure()
        cabinet = self.start()
        cabinet.press("start [High scores] a [2  ---] a")
        self.assertEqual(self.table(), [30, 20, 10])
        cabinet.press("a")
        self.assertEqual(self.table(), [30, 10])
        cabinet.press("[Remove all scores] a a")
        self.assertEqual(self.table(), [])


class Commands(ScoreCase):
    def test_scores_prints_and_clears(self):
        self.assertEqual((self.scores().stdout, self.scores("--json").stdout), ("", "[]\n"))
        cabinet = self.start()
        self.finish(cabinet, 2)
        cabinet.press("a a a a start [Save state] a [Load state] a")
        self.finish(cabinet, 10)
        self.assertIn("an arcade is running",
                      self.scores("--clear", "games/Points.8o", status=1).stderr)
        cabinet.shut_down()
        printed = "Points\n   1  AAA          2\n   2  AAA         10  assisted\n"
        self.assertEqual(self.scores().stdout, printed)
        self.assertEqual(json.loads(self.scores("--json").stdout), [{
            "sha1": self.info("Points")["sha1"], "title": "Points",
            "scores": [{"score": 2, "initials": "AAA", "assisted": False},
                       {"score": 10, "initials": "AAA", "assisted": True}]}])
        (self.folder / "games/Points.8o").unlink()
        self.assertEqual(self.scores().stdout, printed)
        self.assertIn("Points.8o", self.scores("--clear", "games/Points.8o", status=1).stderr)
        self.install()
        self.assertEqual(self.scores("--clear", "games/Points.8o", "--json").stdout, "[]\n")

    def run_keys(self, *keys):
        self.write("keys", "".join(f"{10 * n + 5} down {key}\n{10 * n + 8} up {key}\n"
                                   for n, key in enumerate(keys)))
        done = self.arcade("run", "games/Points.8o", "--frames", 60, "--keys", "keys", "--json")
        report = json.loads(done.stdout)
        return report["score"], report["over"], done.stderr

    def test_run_reports_the_score_and_the_end_and_stores_nothing(self):
        self.assertEqual(self.run_keys(2, 1), (11, False, ""))
        self.assertEqual(self.run_keys(2, 3), (10, True, ""))
        self.install(RESTARTS, BEGINS_AGAIN)
        self.assertEqual(self.run_keys(2, 3, 1), (1, False, ""))
        self.install(rules=None)
        self.assertEqual(self.run_keys(2, 3), (None, True, ""))
        self.assertEqual(self.stored(), {})

    def test_a_bad_rule_is_named_with_what_was_expected(self):
        for rules, name, expected in [
            ("v1", "round", "an object"),
            ({"score": "v1"}, "score", "an object"),
            ({"score": {"main": "v1"}}, "main", "a hexadecimal address"),
            ({"score": {"10000": "v1"}}, "10000", "a hexadecimal address"),
            ({"score": {"2A0": "v1 +"}}, "2A0", "arithmetic"),
            ({"score": {"2A0": "1+" * 80 + "1"}}, "2A0", "159 characters"),
            ({"ends": {"2A0": False}}, "2A0", "text"),
            ({"ends": {f"{0x500 + n:X}": True for n in range(13)}}, "50C", "at most 12 rules"),
            ({"lessIsBetter": "very"}, "lessIsBetter", "true"),
        ]:
            with self.subTest(rules=rules):
                self.install(rules=rules)
                score, _, complaint = self.run_keys(1)
                self.assertIsNone(score)
                self.assertRegex(complaint, f"programs.json.*{name}.*{expected}")


unittest.main()
