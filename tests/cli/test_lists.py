"""What the playlists hold: games apart from demos, distinct titles, names, and sticks."""
import json
import shutil
import unittest

from cabinet import CabinetCase


class Lists(CabinetCase):
    def add(self, *names, reads_keys=True):
        """Each draws a digit for every key, or else once."""
        for name in names:
            self.number = getattr(self, "number", 0) + 1
            wait = "F00A" if reads_keys else "6000"
            self.rom(name, f"6E{self.number:02x} {wait} 00E0 F029 D115 1202")

    def listed(self):
        return json.loads(self.arcade("list", "--json", "--config", "arcade.conf").stdout)

    def playlist(self, name):
        text = self.arcade("list", "--config", "arcade.conf").stdout
        (part,) = [part for part in text.split("\n\n") if part.startswith(name + " (")]
        return [line.split("\t")[0].strip() for line in part.splitlines()[1:]]

    def test_list_describes_each_file(self):
        self.write("games/Bad.8o", ": main v0 := nothing")
        files = {file["title"]: file for file in self.listed()}
        self.assertEqual(files["Tally"], {
            "path": str(self.folder / "games/Tally.8o"), "sha1": self.info("Tally")["sha1"],
            "title": "Tally", "kind": "game", "playlists": ["Ours", "All games"], "trouble": None,
            "players": 1, "genre": None, "pick": False, "children": False, "mature": False,
            "versionOf": None})
        self.assertEqual(files["Clock"]["playlists"], ["Ours", "Demos and tools"])
        self.assertEqual((files["Clock"]["kind"], files["Cabinet Test"]["kind"]), ("demo", "tool"))
        self.assertIn("Bad.8o:1:", files["Bad.8o"]["trouble"])
        self.assertFalse(self.state.exists())

    def test_a_path_that_is_not_utf8_is_listed_as_windows_1252(self):
        self.add("state/roms/caf\udce9.ch8")
        self.assertIn(str(self.state / "roms/café.ch8"), [file["path"] for file in self.listed()])

    def test_a_folder_has_its_games_first_and_random_picks_only_those(self):
        self.add("state/roms/Ant.ch8", "state/roms/Bee.ch8", reads_keys=False)
        self.add("state/roms/Cat.ch8", "state/roms/Dog.ch8")
        self.assertEqual(self.playlist("My games"), ["Cat", "Dog", "Ant", "Bee"])
        cabinet = self.boot()
        cabinet.press("[My games]")
        self.assertEqual({cabinet.press("x") for _ in range(12)}, {"menu Cat", "menu Dog"})

    def test_a_name_as_a_mac_writes_it_matches_a_typed_one(self):
        mac = "Cafe\u0301"
        self.add(f"state/roms/{mac}.ch8")
        self.write("state/roms/programs.json", '{"CAFÉ": {"authors": ["Zoë"]}}')
        for rom in "café.ch8", f"{self.state}/roms/Café.ch8":
            self.write("arcade.conf", f'''games = ({{ rom = "{rom}"; ipf = 77; }});
                playlists = ({{ name = "Mine"; roms = "café"; }},
                             {{ name = "Like"; roms = "*FÉ.ch8"; }});
                kiosk = {{ autostart = "Café.ch8"; }};''')
            info = json.loads(self.arcade("info", f"state/roms/{mac}.ch8", "--json", "--config",
                                          "arcade.conf").stdout)
            self.assertEqual((info["title"], info["authors"], info["ipf"]), ("Café", "Zoë", 77))
        self.assertEqual(self.playlist("Mine") + self.playlist("Like"), ["Café", "Café"])
        self.assertEqual(self.boot().where(), "game Café")

    def test_titles_sort_without_regard_to_case_or_accents(self):
        titles = ["Eagle", "Éclair", "ember", "Level 2", "Level 10", "Łódź", "Moon", "Øre", "Zip",
                  "Άλφα", "βήτα", "Γάμμα", "аист", "Змейка"]
        self.add(*(f"state/roms/{title}.ch8" for title in reversed(titles)))
        self.assertEqual(self.playlist("My games"), titles)

    def test_no_two_entries_read_the_same(self):
        self.add("games/Pong [Ann, 1990].ch8", "games/Pong [Bob].ch8", "games/a/Maze.ch8",
                 "games/b/maze.ch8", "games/Snake.ch8", "games/Snake.sc8", "games/a/x/Go.ch8",
                 "games/b/x/Go.ch8", "games/Maze (a).ch8")
        shutil.copy(self.folder / "games/Tally.8o", self.folder / "games/a")
        self.assertEqual(self.playlist("Ours"), [
            "Clock", "Go (1)", "Go (2)", "Maze (a) (1)", "Maze (a) (2)", "maze (b)",
            "Pong (Ann, 1990)", "Pong (Bob)", "Snake (Snake.ch8)", "Snake (Snake.sc8)", "Tally"])

    def test_a_first_boot_opens_on_a_built_in_game(self):
        self.add("state/roms/1 First.ch8")
        self.write("arcade.conf", "")
        self.assertEqual(self.boot().where(), "menu Brine Patrol")

    def test_a_playlist_names_games_by_file_title_or_pattern_in_the_order_written(self):
        self.add("state/roms/set/tetris.ch8", "state/roms/Space Race.ch8", "media/U/space2.ch8",
                 "state/roms/Pong [Ann].ch8", "far/one.ch8", "far/two.ch8", "far/three.ch8")
        self.write("arcade.conf", 'playlists = ({ name = "Mine";\nroms = [ "Tetris.ch8", "wallop",'
                   ' "Pong", "space*.ch8", "far/t*.ch8", "Nothing", "games" ]; });')
        self.assertEqual(self.playlist("Mine"), [
            "tetris", "Wallop", "Pong", "Space Race", "space2", "three", "two", "Clock", "Tally"])
        warnings = self.arcade("list", "--config", "arcade.conf").stderr
        self.assertRegex(warnings, r'\Aarcade.conf:2: warning: .*no game is called "Nothing"\n\Z')

    def test_an_empty_playlist_says_why(self):
        self.write("arcade.conf", 'playlists = ({ roms = [ "/nowhere/games" ]; });')
        self.assertIn("/nowhere/games: No such file", self.boot("1920x1080").text())

    def test_a_new_stick_is_announced_and_one_button_goes_to_it(self):
        cabinet = self.boot("1920x1080")
        self.add("media/HOLIDAY/Beach.ch8", "media/HOLIDAY/Dune.ch8")
        self.assertIn("USB stick HOLIDAY has 2 games.", cabinet.pieces())
        self.assertIn("B USB stick", cabinet.text())
        self.assertEqual(cabinet.press("b"), "menu Beach")
        self.assertEqual(cabinet.press("[Ours] b"), "menu Clock")

    def test_a_stick_that_cannot_be_mounted_says_why(self):
        cabinet = self.boot("1920x1080")
        self.write("media/OLD/.trouble", "It is not formatted.\n")
        self.assertIn("USB stick OLD: It is not formatted.", cabinet.pieces())
        cabinet.do("press b", "wait 400")
        self.assertIn("Cannot be read It is not formatted.", cabinet.text())

    def test_attract_mode_shows_only_games_that_look_alive(self):
        self.rom("games/Frozen.ch8", "F00A 1200")
        self.configure("kiosk = { attract_after = 1; };")
        cabinet = self.boot()
        cabinet.wait(120)
        shown = {cabinet.wait(1200) for _ in range(12)}
        self.assertLessEqual({"attract Tally", "attract Wallop"}, shown)
        self.assertFalse({"attract Frozen", "attract Clock", "attract Cabinet Test"} & shown)


unittest.main()
