"""The wall, a game's page, the search, and the playlists that come of labels."""
import json
import shutil
import unittest

from cabinet import TALLY, CabinetCase
from support import SOURCE

WALL = ["--menu", "wall"]
# Fills a quarter of its picture, in a colour that is its own, and blinks a digit.
BLOCK = """
: solid 255 255 255 255 255 255 255 255 255 255 255 255 255 255 255
: main
  v5 := %d  i := solid  sprite v0 v0 8  v1 := 56  v2 := 24  sprite v1 v2 8
  v1 := 30  v2 := 12  i := hex v5
  loop  sprite v1 v2 5  v3 := 20  delay := v3  loop v3 := delay  if v3 != 0 then again
        if v4 key then v4 := 0
  again
"""
# Shows nothing for two seconds, then a logo for one, and then its title until a key is pressed.
LATE = """
: wait  delay := v3  loop v3 := delay  if v3 != 0 then again ;
: main
  v3 := 120  wait  v0 := 1  i := hex v0  sprite v1 v1 5  v3 := 60  wait  clear
  v0 := 8  v1 := 20  i := hex v0  sprite v1 v1 5  v0 := key  clear  loop again
"""


class WallCase(CabinetCase):
    def setUp(self):
        super().setUp()
        self.entries = {}

    def add(self, title, source=None, **entry):
        self.write(f"games/{title}.8o", source or BLOCK % len(self.entries))
        self.entries[title] = entry
        self.describe()

    def describe(self):
        self.write("games/programs.json", json.dumps(self.entries))

    def wall(self, size="1280x720"):
        return self.boot(size, options=WALL)

    def playlists(self):
        done = self.arcade("list", "--config", "arcade.conf")
        blocks = [block.splitlines() for block in done.stdout.split("\n\n")]
        return {lines[0].rsplit(" (", 1)[0]: [line.split("\t")[0].strip() for line in lines[1:]]
                for lines in blocks}


class Tiles(WallCase):
    def test_twelve_games_run_at_whole_multiples_of_their_pixels(self):
        for number in range(14):
            self.add(f"Block {number:02}", options={"fillColor": f"#fe01{number:02x}"})
        for size, overscan, width in [("1280x720", 0, 256), ("1280x720", 5, 256),
                                      ("640x480", 0, 128), ("720x1280", 0, 256)]:
            self.configure(f"display = {{ overscan = {overscan}; }};")
            cabinet = self.wall(size)
            cabinet.press("[Ours] [Block 00]")
            before = cabinet.picture()
            spots = {}
            for y, row in enumerate(before.rows()):
                for x, pixel in enumerate(row):
                    if pixel.startswith("fe01"):
                        spots.setdefault(pixel, []).append((x, y))
            self.assertGreaterEqual(len(spots), 12, size)
            for points in list(spots.values())[:12]:
                (left, top), (right, bottom) = points[0], points[-1]
                self.assertEqual((right + 1 - left, bottom + 1 - top), (width, width // 2))
            cabinet.wait(20)
            self.assertNotEqual(cabinet.picture(), before)
            cabinet.shut_down()

    def test_the_list_is_for_small_displays_old_scripts_and_whoever_prefers_it(self):
        for size, options, config, screen in [
            ("1280x720", [], "", "menu"), ("1280x720", WALL, "", "wall"),
            ("320x240", WALL, "", "menu"), ("1280x720", [], 'view = "wall";', "wall"),
            ("1280x720", ["--menu", "list"], 'view = "wall";', "menu"),
        ]:
            self.configure(f"menu = {{ {config} }};")
            cabinet = self.boot(size, options=options)
            self.assertEqual(cabinet.where().split()[0], screen)
            cabinet.shut_down()
        cabinet = self.boot("1280x720")
        self.assertEqual(cabinet.press("[Plonk] start [Menu] right b"), "menu Plonk")
        cabinet.shut_down()
        self.assertEqual(self.boot("1280x720").where(), "menu Plonk")
        self.assertIn("wall or list", self.arcade("replay", "-", "--menu", "x", status=2).stderr)

    def digit_width(self, cabinet):
        return cabinet.picture().bounds("fe0100")[2] // 2

    def test_a_tile_opens_on_a_picture_and_never_goes_blank(self):
        self.add("Late", LATE, options={"fillColor": "#fe0100"}, tile={"from": 130, "play": 250})
        cabinet = self.wall("640x480")
        cabinet.press("[All games] [Late]")
        self.assertEqual(self.digit_width(cabinet), 3)
        cabinet.wait(200)
        self.assertEqual(self.digit_width(cabinet), 4)

    def test_with_no_script_it_opens_on_its_fullest_picture(self):
        self.add("Late", LATE, options={"fillColor": "#fe0100"})
        cabinet = self.wall("640x480")
        cabinet.press("[All games] [Late]")
        self.assertEqual(self.digit_width(cabinet), 4)

    def test_tiles_touch_no_save(self):
        cabinet = self.play("Tally")
        cabinet.press("a menu")
        cabinet.shut_down()
        self.save_file("Tally", ".resume").write_bytes(b"damaged")
        before = self.stored()
        cabinet = self.wall()
        cabinet.wait(2000)
        self.assertEqual(cabinet.shut_down(), "")
        self.assertEqual(self.stored(), before)

    def test_a_press_is_never_kept_waiting_by_the_gliding(self):
        cabinet = self.wall("640x480")
        self.assertEqual(cabinet.do("hold right", "wait 1"), "wall Brine Patrol")
        gliding = cabinet.picture().bounds("ffd166")
        self.assertEqual(cabinet.do("release right", "hold down", "wait 1"), "wall Dockhand")
        cabinet.do("release down", "wait 1", "press up", "wait 40")
        self.assertNotEqual(cabinet.picture().bounds("ffd166"), gliding)


class Page(WallCase):
    def test_nothing_starts_until_the_player_says_so(self):
        self.add("Tally", TALLY, authors=["An Author"], release="1991", genre="puzzle",
                 howToPlay="Count to three.", similarTo="Abacus", keyLabels={"2": "Count"})
        cabinet = self.wall()
        self.assertEqual(cabinet.press("[Ours] [Tally] a"), "page Tally")
        self.assertEqual(cabinet.wait(600), "page Tally")
        for words in ["Puzzle", "Like Abacus", "An Author, 1991", "Count to three.", "A Count"]:
            self.assertIn(words, cabinet.text())
        self.assertNotIn("Continue", cabinet.pieces())
        self.assertEqual(cabinet.press("a a a"), "game Tally")
        self.assertEqual(cabinet.press("start [Quit] a"), "wall Tally")
        cabinet.press("a [Continue] a a")
        self.assertEqual(self.tally(cabinet), (2, 3))
        cabinet.press("menu a [New game] a a")
        self.assertEqual(self.tally(cabinet), (2, 1))

    def test_versions_are_one_tile_and_are_chosen_on_its_page(self):
        self.add("Story 1")
        first = self.info("Story 1")["sha1"]
        self.add("Story 2", versionOf=first.upper())
        self.add("Story 3", versionOf=first)
        cabinet = self.wall()
        self.assertEqual(cabinet.press("[Ours] [Story 1] right"), "wall Tally")
        self.assertNotIn("Story 2", cabinet.pieces())
        self.assertEqual(cabinet.press("left a up"), "page Story 3")
        self.assertEqual(cabinet.press("down down a"), "game Story 2")
        self.assertEqual(cabinet.press("menu"), "wall Story 1")
        self.assertEqual(cabinet.press("a"), "page Story 2")
        (self.folder / "games/Story 1.8o").unlink()
        cabinet.press("b")
        self.assertEqual(len({"Story 2", "Story 3"} & set(cabinet.pieces())), 1)

    def test_a_broken_game_says_why_and_one_that_vanishes_leads_back(self):
        self.add("Bad", ": main v0 := nothing")
        cabinet = self.wall()
        self.assertEqual(cabinet.press("[Ours] [Bad.8o] a a right a"), "page Bad.8o")
        self.assertIn("Bad.8o:1:", cabinet.text())
        (self.folder / "games/Bad.8o").unlink()
        self.assertEqual(cabinet.wait(1)[:4], "wall")

    def test_a_d_pad_and_two_buttons_reach_everything(self):
        cabinet = self.wall()
        self.assertEqual(cabinet.press("up right down"), "wall Plonk")
        self.assertEqual(cabinet.press("a right a"), "help Plonk")
        self.assertNotIn("Take turns", cabinet.press("b") + cabinet.text())
        self.assertEqual(cabinet.press("left a b"), "wall Plonk")
        self.assertEqual(cabinet.press("b left a")[:7], "options")
        self.assertEqual(cabinet.press("b b a")[:6], "search")
        self.assertEqual(self.playlists()["Favourites"], ["Plonk"])

    def test_the_search_narrows_and_leads_to_a_page_and_back(self):
        self.add("Quokka", authors=["Zyx"])
        cabinet = self.wall()
        cabinet.press("b a")
        while "1 match" not in (pieces := cabinet.pieces()):
            group = next(at for at, piece in enumerate(pieces)
                         if piece.endswith("Z") and "–" not in piece)
            arrow = [piece for piece in pieces[:group] if piece in "↑←→↓"][-1]
            cabinet.press({"↑": "up", "←": "left", "→": "right", "↓": "down"}[arrow])
        self.assertIn("ZYX", pieces)
        self.assertEqual(cabinet.press("a"), "page Quokka")
        self.assertEqual(cabinet.press("b"), "search Quokka")


class Labels(WallCase):
    def test_the_first_boot_opens_on_start_here_with_no_empty_playlist(self):
        cabinet = self.wall("1920x1080")
        self.assertEqual(cabinet.where(), "wall Jamfall")
        seen = set()
        for _ in range(16):
            self.assertNotEqual(cabinet.press("r"), "wall")
            seen |= set(cabinet.pieces())
        self.assertLessEqual({"Start here", "Two players", "For children", "Ours"}, seen)
        self.assertFalse({"Favourites", "Recent", "My games", "Tabletop"} & seen)

    def test_a_stick_that_cannot_be_read_says_why(self):
        self.write("media/KEY/.trouble", "It is encrypted.")
        cabinet = self.wall()
        self.assertEqual(cabinet.press("r a x y"), "wall")
        self.assertIn("It is encrypted.", cabinet.pieces())

    def test_labels_make_playlists_after_the_old_ones(self):
        self.add("Own pick", pick=True, genre="TABLETOP", children="true", players=2)
        self.add("Fair", rating=50, genre="Tabletop")
        self.add("Grim", rating=99, genre="Tabletop", mature=True)
        self.add("Poor", rating=49)
        playlists = self.playlists()
        self.assertEqual(list(playlists)[6:10],
                         ["Demos and tools", "Start here", "Two players", "For children"])
        self.assertEqual(playlists["Tabletop"], ["Own pick", "Grim", "Fair"])
        start = playlists["Start here"]
        self.assertEqual((start[:2], start[-1], len(start)), (["Own pick", "Jamfall"], "Fair", 10))
        self.assertIn("Own pick", playlists["Two players"])
        self.assertIn("Own pick", playlists["For children"])
        info = self.info("Grim")
        self.assertEqual([info[name] for name in ("genre", "pick", "mature", "versionOf")],
                         ["Tabletop", False, True, None])

    def test_a_wrong_label_is_named_and_the_rest_are_kept(self):
        for wrong, words in [({"genre": "Jazz"}, "one of Action"), ({"versionOf": "x"}, "a SHA-1"),
                             ({"tile": {"presses": [1]}}, "[frame, key]"),
                             ({"tile": {"keys": [16]}}, "0 to 15"), ({"flags": 1}, "a list")]:
            self.add("Odd", children=True, **wrong)
            self.assertIn(words, self.arcade("list", "--config", "arcade.conf").stderr)
            self.assertTrue(self.info("Odd")["children"])

    def test_titles_sort_without_their_articles_and_are_shown_in_any_script(self):
        for title in ["The Otter", "Łódź", "Змейка", "Narwhal", "Puffin", "テトリス"]:
            self.add(title)
        self.assertEqual(self.playlists()["Ours"][1:5], ["Łódź", "Narwhal", "The Otter", "Puffin"])
        cabinet = self.wall()
        cabinet.press("[Ours]")
        self.assertLessEqual({"Змейка", "テトリス"}, set(cabinet.pieces()))

    def test_a_loose_copy_of_a_built_in_game_is_known(self):
        shutil.copy(SOURCE / "roms/wallop.ch8", self.folder / "x.ch8")
        info = json.loads(self.arcade("info", "x.ch8", "--json").stdout)
        self.assertEqual((info["title"], info["genre"]), ("Wallop", "Action"))
        self.assertTrue(info["howToPlay"] and info["keyLabels"])

    def test_a_program_can_be_given_the_flags_that_its_launcher_would_set(self):
        self.add("Gate", ": main loadflags v1  loop again", flags=[3, 170], platform="xochip")
        done = self.arcade("run", "games/Gate.8o", "--json")
        self.assertEqual(json.loads(done.stdout)["v"][:2], [3, 170])


class InPlay(WallCase):
    def test_nothing_covers_the_picture(self):
        self.add("Full", ": main hires  loop if v0 key then v1 := 0 again", platform="xochip",
                 options={"backgroundColor": "#fe0100"}, keys={"a": 0}, keyLabels={"0": "Go"})
        for size, turn in [("640x360", 0), ("320x240", 0), ("640x360", 90), ("256x128", 0)]:
            self.write("arcade.conf", 'playlists = ({ roms = "games"; });'
                       f'games = ({{ rom = "Full.8o"; rotate = {turn}; }});')
            cabinet = self.play("Full", size=size)
            for words in ["Go", "State saved."]:
                self.assertIn(words, cabinet.pieces())
                picture = cabinet.picture()
                _, _, width, height = picture.bounds("fe0100")
                self.assertEqual(sum(row.count("fe0100") for row in picture.rows()), width * height)
                cabinet.press("start [Save state] a b")
            cabinet.shut_down()

    def test_slow_motion_slows_the_timers_too_until_the_game_is_left(self):
        self.add("Timer", ": main v2 := 255  delay := v2  loop v0 := delay  saveflags v0"
                 "  if v1 key then v1 := 0 again", platform="xochip")

        def ticks(frames):
            cabinet.do("wait 2", "press start", "press b")
            flag = json.loads(self.save_file("Timer", ".json").read_text())["flags"][0]
            cabinet.do(f"wait {frames - 3}", "press start", "press b")
            return flag - json.loads(self.save_file("Timer", ".json").read_text())["flags"][0]

        cabinet = self.play("Timer")
        self.assertEqual(ticks(40), 40)
        cabinet.press("start [Slow motion] right right b")
        self.assertEqual(ticks(40), 20)
        cabinet.press("menu a")
        self.assertEqual(ticks(40), 40)

    def test_pause_leads_with_quit_in_view_and_says_what_start_means(self):
        self.add("Tally", TALLY, keyLabels={"2": "Start"})
        cabinet = self.play("Tally")
        cabinet.press("start")
        self.assertIn("Resume Restart How to play Quit", cabinet.text())
        self.assertIn("When it asks for Start, press A.", cabinet.text())

    def test_after_a_game_its_description_begins_again(self):
        self.add("Tally", TALLY, desc="First words. " + "And so on. " * 60)
        cabinet = self.play("Tally")
        cabinet.wait(600)
        cabinet.press("menu")
        self.assertIn("First words.", cabinet.text())


if __name__ == "__main__":
    unittest.main()
