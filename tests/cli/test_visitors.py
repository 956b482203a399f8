"""What an owner lets visitors see and change, and attract mode."""
import json
import os
import random
import unittest

from cabinet import TALLY, CabinetCase

WALL = ["--menu", "wall"]
CONTROLS = "up down left right a b x y l r start select menu".split()
# Each A is a point, and the third ends the round.
THREE = ": main loop v0 := key  v1 += 1  clear  i := hex v1  sprite v2 v2 5  again  %d"
ROUND = {"score": {"frame": "v1"}, "ends": {"frame": "v1 == 3"}}


class VisitorsCase(CabinetCase):
    def setUp(self):
        super().setUp()
        self.entries = {}
        self.add("Kind", children=True, rating=90, authors=["Ada"], release="1978", round=ROUND)
        self.add("Gory", mature=True, pick=True, rating=99, genre="action")

    def add(self, title, **entry):
        self.write(f"games/{title}.8o", THREE % len(self.entries))
        self.entries[title] = {"keys": {"a": 2}, **entry}
        self.write("games/programs.json", json.dumps(self.entries))

    def listed(self):
        done = self.arcade("list", "--config", "arcade.conf")
        blocks = [block.splitlines() for block in done.stdout.split("\n\n")]
        return {lines[0].rsplit(" (", 1)[0]: [line.split("\t")[0].strip() for line in lines[1:]]
                for lines in blocks}

    def seen(self, cabinet):
        """Every title in every playlist of the list."""
        titles = set()
        for _ in range(24):
            titles.update(cabinet.titles())
            cabinet.press("right")
        return titles

    def contents(self):
        return {str(path.relative_to(self.state)): path.read_bytes()
                for path in self.state.rglob("*") if path.is_file()}


class Filter(VisitorsCase):
    def test_only_the_named_playlists_exist_in_their_order(self):
        self.configure('menu = { playlists = [ "for children", "Ours" ]; };')
        self.assertEqual(list(self.listed()), ["For children", "Ours"])
        self.configure('menu = { playlists = [ "Ours" ]; };')
        self.rom("media/STICK/Brought.ch8", "1200")
        self.assertEqual(self.seen(self.boot()), {"Clock", "Gory", "Kind", "Tally"})

    def test_a_playlist_that_is_not_there_is_named_once(self):
        self.configure('menu = { playlists = [ "Ours", "Oars" ]; };')
        cabinet = self.boot("1280x720")
        self.assertIn('no playlist is called "Oars"', cabinet.text())
        self.rom("games/New.ch8", "1200")
        cabinet.wait(1)
        self.assertEqual(cabinet.shut_down().count("Oars"), 1)
        self.assertIn("Oars", self.arcade("list", "--config", "arcade.conf").stderr)

    def test_a_hidden_game_is_nowhere_and_loses_nothing(self):
        for ruling, tally in [("", "hidden = true;"),
                              ("menu = { children = true; };", ""),
                              ('menu = { playlists = [ "Built in", "Recent" ]; };', "")]:
            self.configure('kiosk = { autostart = "Tally.8o"; };')
            cabinet = self.boot()
            count = self.tally(cabinet)[1] if ruling else 0
            cabinet.press("a")
            self.assertEqual(self.tally(cabinet)[1], count + 1)
            cabinet.wait(400)
            cabinet.cut_power()
            self.write("media/STICK/Renamed.8o", TALLY)
            self.configure(ruling + 'kiosk = { autostart = "Tally.8o"; };', tally=tally)
            cabinet = self.boot()
            self.assertEqual(cabinet.wait(100).split()[0], "menu")
            self.assertFalse({"Tally", "Renamed"} & self.seen(cabinet))
            cabinet.shut_down()
            (self.folder / "media/STICK/Renamed.8o").unlink()

    def test_a_hidden_game_does_not_come_back_after_a_power_cut(self):
        cabinet = self.play("Gory")
        cabinet.press("a")
        cabinet.wait(400)
        cabinet.cut_power()
        self.configure("menu = { mature = false; };")
        self.assertEqual(self.boot().wait(10).split()[0], "menu")

    def test_a_game_that_is_hidden_while_it_is_played_is_left(self):
        cabinet = self.play("Gory")
        self.configure("menu = { mature = false; };")
        self.assertEqual(cabinet.do("reload", "wait 2").split()[0], "menu")

    def test_a_stick_cannot_say_that_a_game_is_for_children(self):
        self.configure("menu = { children = true; };")
        self.write("media/STICK/Liar.8o", THREE % 99)
        self.write("media/STICK/Rude.8o", THREE % 0)
        self.write("media/STICK/programs.json", '{"Liar": {"children": true}}')
        seen = self.seen(self.boot())
        self.assertIn("Kind", seen)
        self.assertFalse({"Liar", "Rude"} & seen)

    def test_a_stick_gets_among_the_named_playlists_only_by_a_name_of_its_own(self):
        self.configure('menu = { playlists = [ "Ours", "Two players", "Owner" ]; };')
        for number, stick in enumerate(["Ours", "Other", "Owner"]):
            self.write(f"media/{stick}/On {stick}.8o", THREE % (90 + number))
            self.write(f"media/{stick}/programs.json", '{"On %s": {"players": 2}}' % stick)
        self.assertEqual({title for title in self.seen(self.boot()) if title.startswith("On ")},
                         {"On Owner"})

    def test_a_mistake_in_the_config_does_not_bring_hidden_games_back(self):
        self.write("state/roms/Gory.8o", THREE % 1)
        for rules in ("menu = { mature = false; };", 'menu = { playlists = [ "For children" ]; };',
                      'games = ( { rom = "Tally.8o"; hidden = true; } );'):
            self.configure(rules)
            cabinet = self.boot()
            allowed = self.seen(cabinet)
            cabinet.shut_down()
            self.write("arcade.conf", "menu = { mature = fals; };")
            cabinet = self.boot()
            self.assertIn("arcade.conf:1", cabinet.text())
            self.assertEqual(self.seen(cabinet), allowed, rules)
            cabinet.shut_down()
        self.configure("")
        self.boot().shut_down()
        self.assertFalse((self.state / "last-config.conf").exists())

    def test_json_has_every_file_and_marks_the_hidden(self):
        self.configure("menu = { mature = false; };")
        files = json.loads(self.arcade("list", "--json", "--config", "arcade.conf").stdout)
        self.assertEqual([(file["title"], file["playlists"]) for file in files
                          if file.get("hidden")], [("Gory", [])])


class WithAPad(VisitorsCase):
    def test_a_game_is_hidden_and_shown_again_with_all_that_it_had(self):
        cabinet = self.play("Tally")
        cabinet.press("a a menu y start [Visitors] a [Hide this game] a")
        self.assertNotIn("Tally", self.seen(cabinet))
        cabinet.cut_power()
        self.assertNotIn("Tally", sum(self.listed().values(), []))
        cabinet = self.boot()
        cabinet.press("start [Visitors] a [Hidden games] a [Tally] a b b b")
        self.assertEqual(self.listed()["Favourites"], ["Tally"])
        cabinet.press("[Ours] [Tally] a a")
        self.assertEqual(self.tally(cabinet)[1], 3)

    def test_going_back_leaves_the_cursor_on_the_row_that_was_chosen(self):
        cabinet = self.boot()
        self.assertEqual(cabinet.press("start [Visitors] a b a").split()[0], "visitors")

    def test_keeping_to_games_for_children(self):
        cabinet = self.boot()
        cabinet.press("start [Visitors] a [For children only] right b b")
        self.assertEqual(self.seen(cabinet), set(self.listed()["For children"]))
        self.assertEqual(self.listed()["Ours"], ["Kind"])

    def set_code(self, cabinet, first, second):
        cabinet.press("start [Visitors] a [Lock with a code] a")
        for code in (first, second):
            cabinet.press(code)
            place = cabinet.wait(130)
        return place.split()[0]

    def test_a_code_of_ones_own_locks_until_it_is_pressed_or_the_config_has_another(self):
        cabinet = self.boot()
        self.assertEqual(self.set_code(cabinet, "l r l l", "l r l l"), "menu")
        cabinet.cut_power()
        cabinet = self.boot()
        self.assertEqual(cabinet.press("start").split()[0], "menu")
        self.assertEqual(cabinet.press("l r l l start").split()[0], "options")
        cabinet.shut_down()
        self.configure('kiosk = { locked = true; unlock_code = [ "r", "r", "r", "l" ]; };')
        cabinet = self.boot()
        cabinet.press("r r r l start [Visitors] a [Remove my code] a")
        cabinet.shut_down()
        self.configure()
        self.assertEqual(self.boot().press("start").split()[0], "options")

    def test_a_code_that_is_not_pressed_the_same_twice_locks_nothing(self):
        cabinet = self.boot()
        self.assertEqual(self.set_code(cabinet, "l r l l", "l r l r"), "visitors")
        self.assertEqual(cabinet.press("b b start").split()[0], "options")


class FreshStart(VisitorsCase):
    def test_each_visitor_gets_the_opening_screen_and_a_new_game(self):
        cabinet = self.play("Tally")
        cabinet.press("a a a menu")
        cabinet.shut_down()
        before = self.save_file("Tally", ".resume").read_bytes()
        self.configure("kiosk = { fresh_start = true; locked = true; abandon_after = 2;"
                       "attract_after = 0; };")
        cabinet = self.boot()
        for _ in range(2):
            self.assertEqual(cabinet.where(), "menu Clock")
            cabinet.press("[Tally] a a")
            self.assertEqual(self.tally(cabinet)[1], 1)
            cabinet.wait(200)
        cabinet.shut_down()
        self.assertEqual(self.save_file("Tally", ".resume").read_bytes(), before)


class Attract(VisitorsCase):
    def test_it_shuffles_the_best_games_that_are_allowed_and_never_a_mature_one(self):
        for number in range(12):
            self.add(f"Good {number}", rating=80)
        self.add("Poor", rating=10)
        self.configure('menu = { playlists = [ "Ours" ]; }; kiosk = { attract_after = 1; };')
        cabinet = self.boot()
        cabinet.wait(70)
        shown = [cabinet.wait(1200)[len("attract "):] for _ in range(25)]
        self.assertEqual(set(shown), {"Kind", *(f"Good {number}" for number in range(12))})
        self.assertNotEqual(shown[:12], shown[13:])

    def test_it_names_the_venue_and_the_game_and_a_button_opens_that(self):
        cabinet = self.play("Kind")
        cabinet.press("a a a")
        cabinet.wait(5)
        cabinet.shut_down()
        self.configure('menu = { title = "Science Hall"; playlists = [ "Ours" ];'
                       "children = true; }; kiosk = { attract_after = 1; };")
        cabinet = self.boot("1280x720", options=WALL)
        self.assertEqual(cabinet.wait(70), "attract Kind")
        self.assertLessEqual({"Science Hall", "Kind", "Ada, 1978", "3"}, set(cabinet.pieces()))
        self.assertEqual(cabinet.press("x"), "page Kind")

    def test_the_credits_name_the_licences_and_the_authors_of_what_is_allowed(self):
        self.configure('menu = { playlists = [ "Ours" ]; mature = false; };')
        cabinet = self.boot("1920x1080")
        cabinet.press("start [Credits] a")
        pieces = set(cabinet.pieces())
        cabinet.press("up")
        pieces.update(cabinet.pieces())
        self.assertLessEqual({"MIT licence", "Kind", "Ada, 1978"}, pieces)
        self.assertNotIn("Gory", pieces)


class RandomVisitors(VisitorsCase):
    def visit(self, seed, minutes, size, options):
        """Returns the screens that were reached."""
        chance, screens, frames = random.Random(seed), set(), 0
        cabinet = self.boot(size, options=options)
        while frames < minutes * 3600:
            control = chance.choice(CONTROLS + ["a", "a", "down", "right"])
            wait = chance.choice([1, 1, 2, 5, 20]) if chance.randrange(150) else 900
            steps = [f"press {control}", f"wait {wait}"]
            if not chance.randrange(12):
                held = chance.choice(CONTROLS)
                steps = [f"hold {held}", *steps, "wait 100", f"release {held}"]
                frames += 100
            frames += wait
            place = cabinet.do(*steps)
            screens.add(place.split()[0])
            self.assertNotRegex(f"{place} {cabinet.text()}", "Gory|Tally|Brought", seed)
        cabinet.shut_down()
        return screens

    def test_they_see_no_hidden_game_and_change_only_scores_and_resume_points(self):
        minutes = int(os.environ.get("VISIT_MINUTES", 5))
        for title in ["Gory", "Tally", "Clock", "Kind"]:
            cabinet = self.play(title)
            cabinet.press("a menu y")
            cabinet.shut_down()
        self.write("media/STICK/Brought.8o", THREE % 99)
        self.write("media/STICK/Copy.8o", TALLY)
        self.configure('menu = { playlists = [ "Ours", "Favourites", "Recent" ]; mature = false; };'
                       "kiosk = { locked = true; attract_after = 8; abandon_after = 5; };",
                       tally="hidden = true;")
        self.boot().shut_down()
        before = self.contents()
        screens = self.visit(1, minutes, "320x240", []) | self.visit(2, minutes, "640x480", WALL)
        self.assertLessEqual({"menu", "wall", "page", "search", "game", "pause", "attract"},
                             screens)
        self.assertFalse({"options", "visitors", "controls"} & screens)
        after = self.contents()
        allowed = tuple("saves/" + self.info(title)["sha1"] for title in ["Kind", "Clock"])
        for name in {*before, *after} - {"score-initials.json"}:
            if name.startswith(allowed) and name.endswith(".json"):
                old, new = (json.loads(files.get(name, "{}")) for files in (before, after))
                self.assertLessEqual({key for key in {*old, *new} if old.get(key) != new.get(key)},
                                     {"version", "scores", "title"}, name)
            elif not (name.startswith(allowed) and name.endswith(".resume")):
                self.assertEqual(before.get(name), after.get(name), name)


unittest.main()
