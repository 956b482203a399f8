"""The menu, its playlists, and games coming and going."""
import json
import os
import shutil
import unittest
import zipfile

from cabinet import CabinetCase

MY_GAMES = "[My games] "


def program(number):
    return f"60{number:02x} 61{number:02x} 1204"


class Menu(CabinetCase):
    def add(self, *names):
        for name in names:
            self.number = getattr(self, "number", 0) + 1
            self.rom(name, program(self.number))

    def test_it_opens_on_the_first_playlist_and_then_where_it_was_left(self):
        cabinet = self.boot("1920x1080")
        self.assertEqual(cabinet.where(), "menu Clock")
        tabs = ["Ours", "All games", "Favourites", "Recent", "Built in", "My games",
                "Demos and tools"]
        self.assertEqual([piece for piece in cabinet.pieces() if piece in tabs], tabs)
        self.assertEqual(cabinet.press("right " * 6), "menu Cabinet Test")
        self.assertEqual(cabinet.titles(), ["Cabinet Test", "Clock"])
        self.assertEqual(cabinet.press("right"), "menu Jamfall")  # Start here
        place = cabinet.press("[All games] [Jamfall]")
        cabinet.shut_down()
        cabinet = self.boot()
        self.assertEqual(cabinet.where(), place)
        self.assertEqual(len(cabinet.titles()), 9)

    def test_the_selected_game_runs_beside_its_details(self):
        details = {"title": "Tick", "authors": ["chip8-arcade"], "release": "2026-01-01",
                   "desc": "Counts frames.", "platform": "xochip", "options": {},
                   "keys": {"a": 7, "b": 12}, "keyLabels": {"12": "Jump"}}
        self.write("games/programs.json", json.dumps({"Clock": details}))
        cabinet = self.boot("1920x1080")
        self.assertEqual(cabinet.press("[Tick]"), "menu Tick")
        for piece in ["chip8-arcade, 2026", "XO-CHIP", "Counts frames.", "key A", "Jump", "Play"]:
            self.assertIn(piece, cabinet.pieces())
        before = cabinet.picture()
        cabinet.wait(7)
        self.assertNotEqual(cabinet.picture(), before)

    def test_keys_repeat_letters_jump_and_random_picks_another(self):
        self.add(*(f"games/{name}.ch8" for name in ["Ant", "Ape", "Bat", "Élan", "Emu", "Zebu"]))
        cabinet = self.boot()
        self.assertEqual([cabinet.press(button)[5:] for button in "rrrll"],
                         ["Bat", "Clock", "Élan", "Clock", "Bat"])
        self.assertEqual(cabinet.do("hold down", "wait 31", "release down", "wait 1"), "menu Tally")
        picks = [cabinet.press("x") for _ in range(12)]
        self.assertTrue(all(a != b for a, b in zip(picks, picks[1:])))
        self.assertGreater(len(set(picks)), 3)

    def test_left_and_right_step_through_the_playlists_in_order(self):
        cabinet = self.boot()
        for control, playlists in ("right", ["All games", "Favourites"]), ("left", ["All games"]):
            for playlist in playlists:
                cabinet.do(f"press {control}", "wait 301")
                stored = json.loads((self.state / "settings.json").read_text())
                self.assertEqual(stored["playlist"], playlist)

    def test_choose_moves_without_pressing(self):
        cabinet = self.boot()
        self.assertEqual(cabinet.do("choose  built IN", "choose Brine Patrol"), "menu Brine Patrol")
        self.assertEqual(cabinet.press("start [Power off]"), "options Brine Patrol")
        self.assertIn("Shuts the machine down.", cabinet.text())
        self.assertEqual(cabinet.press("a [Reboot] a"), "options Brine Patrol")
        self.assertEqual(cabinet.press("b [Ours] [Tally] a select [c] a b"), "game Tally")
        self.assertEqual(self.tally(cabinet), (12, 1))
        self.assertEqual(cabinet.shut_down(), "")

    def test_choose_stops_the_script_if_the_screen_has_no_such_label(self):
        self.configure("kiosk = { locked = true; };")
        for script, cause in (("choose Nothing", "1: there is no 'Nothing'"),
                              ("choose Wallop", "1: there is no 'Wallop'"),
                              ("choose", "1: choose takes a label"),
                              ("press a\nchoose Clock", "2: there is no 'Clock'"),
                              ("press a\npress start\nchoose Speed", "3: there is no 'Speed'")):
            self.write("script", script + "\nwhere")
            done = self.arcade("replay", "script", "--config", "arcade.conf", status=1)
            self.assertIn("script:" + cause, done.stderr)
            self.assertEqual(done.stdout, "")

    def test_favourites_and_recent_games_are_kept(self):
        cabinet = self.boot()
        cabinet.press("[Tally] y a")
        cabinet.leave()
        cabinet.press("[Clock] a")
        cabinet.cut_power()
        cabinet = self.boot()
        self.assertEqual(cabinet.press("menu"), "menu Clock")
        cabinet.press("[Favourites]")
        self.assertEqual(cabinet.titles(), ["Tally"])
        cabinet.press("[Recent]")
        self.assertEqual(cabinet.titles(), ["Clock", "Tally"])
        self.assertEqual(cabinet.press("[Favourites] y"), "menu")

    def test_an_empty_playlist_says_how_to_add_games(self):
        cabinet = self.boot("1920x1080")
        self.assertEqual(cabinet.press(MY_GAMES + "a y x l down"), "menu")
        self.assertIn("USB stick", cabinet.text())
        self.assertIn(f"{self.state}/roms", cabinet.text())

    def test_a_long_title_is_cut_and_then_scrolls(self):
        self.add("games/A Title That Goes On For Much Longer Than Any List Is Wide.ch8")
        cabinet = self.boot()
        self.assertTrue(any(p.startswith("A Title") and p.endswith("…") for p in cabinet.pieces()))
        cabinet.press("up")
        cabinet.wait(200)
        self.assertIn("Is Wide", cabinet.text())

    def test_what_counts_as_a_game(self):
        games = ["A.ch8", "B.C8", "C.Sc8", "D.xo8", "E"]
        others = ["notes.txt", "cover.png", ".hidden.ch8", "._A.ch8", "README"]
        self.add(*(f"state/roms/{name}" for name in games + others))
        self.write("state/roms/F.8O", ": main v0 := 99 loop again")
        shutil.copy(self.state / "roms/A.ch8", self.state / "roms/Copy of A.ch8")
        with zipfile.ZipFile(self.state / "roms/pack.ZIP", "w") as pack:
            pack.writestr("inner/G.ch8", bytes.fromhex(program(200)))
            pack.writestr("__MACOSX/inner/._G.ch8", b"junk")
        cabinet = self.boot()
        cabinet.press(MY_GAMES)
        self.assertEqual(cabinet.titles(), list("ABCDEFG"))
        self.assertEqual(cabinet.press("[G] a"), "game G")

    def test_games_appear_and_go_without_a_restart(self):
        cabinet = self.boot()
        self.add("games/New.ch8", "state/roms/Dropped.ch8", "state/roms/Puzzles/deep/Cube.ch8")
        self.assertEqual(cabinet.titles(), ["Clock", "New", "Tally"])
        self.assertEqual(cabinet.press(MY_GAMES), "menu Dropped")
        self.assertEqual(cabinet.press("[Puzzles]"), "menu Cube")
        self.assertIn("Puzzles", cabinet.pieces())
        (self.folder / "games/New.ch8").unlink()
        cabinet.press("[Ours]")
        self.assertEqual(cabinet.titles(), ["Clock", "Tally"])

    def test_a_stick_can_be_pulled_during_play(self):
        cabinet = self.boot()
        self.add("media/HOLIDAY/Beach.ch8")
        self.assertEqual(cabinet.press("[HOLIDAY] a"), "game Beach")
        shutil.rmtree(self.folder / "media/HOLIDAY")
        self.assertEqual(cabinet.wait(60), "game Beach")
        cabinet.pause_at("Restart")
        self.assertEqual(cabinet.press("a"), "game Beach")
        self.assertEqual(cabinet.leave(), "menu Clock")
        self.assertNotIn("HOLIDAY", cabinet.pieces())

    def test_broken_files_are_explained_and_the_rest_load(self):
        self.write("games/Bad.8o", ": main v0 := nothing")
        self.write("games/Empty.ch8", b"")
        self.write("games/Page.ch8", "<!DOCTYPE html><html><body>Not found</body></html>")
        self.write("games/pack.zip", b"PK\3\4 and no more")
        self.write("games/programs.json", "{ broken")
        os.mkfifo(self.folder / "games/Pipe.ch8")
        os.symlink(".", self.folder / "games/loop")
        cabinet = self.boot("1920x1080")
        self.assertEqual(cabinet.titles(),
                         ["Clock", "Tally", "Bad.8o", "Empty.ch8", "Page.ch8", "Pipe.ch8"])
        self.assertEqual(cabinet.press("[Bad.8o] a"), "menu Bad.8o")
        self.assertIn("Cannot be played", cabinet.pieces())
        self.assertIn("Bad.8o:1:", "".join(cabinet.pieces()))
        self.assertEqual(cabinet.press("[Tally] a"), "game Tally")
        log = cabinet.shut_down()
        for name in ["Bad.8o", "Empty.ch8", "Page.ch8", "Pipe.ch8", "pack.zip", "loop",
                     "programs.json"]:
            self.assertEqual(log.count(f"games/{name}:"), 1, log)

    def test_names_are_only_text(self):
        self.add("games/A\x1b[2Jb\x07.ch8")
        self.write("games/E\x1b]0;x.ch8", b"")
        cabinet = self.boot()
        self.assertNotRegex(cabinet.where() + cabinet.text() + cabinet.shut_down(), "[\x1b\x07]")


class Script(CabinetCase):
    def test_a_replay_is_repeatable(self):
        self.write("script", "press down\npress down\nwait 50\n# play\n\nPRESS A\r\nwait 99\n"
                             "png a b.png\nwhere")
        pictures = []
        for _ in range(2):
            shutil.rmtree(self.state, ignore_errors=True)
            done = self.arcade("replay", "script", "--size", "640x480")
            pictures.append((self.folder / "a b.png").read_bytes())
        self.assertRegex(done.stdout, r"^game \w.*\n$")
        self.assertEqual(pictures[0], pictures[1])

    def test_a_mistake_names_its_line_and_changes_nothing(self):
        for line, cause in [("jump", "unknown command"), ("wait -1", "number of frames"),
                            ("press z", "not 'z'"), ("png", "file name"), ("where to", "nothing")]:
            self.write("script", f"press a\n{line}\n")
            self.assertRegex(self.arcade("replay", "script", status=1).stderr,
                             f"^script:2: .*{cause}")
        self.assertFalse(self.state.exists())

    def test_usage(self):
        self.assertIn("missing: No such", self.arcade("replay", "missing", status=1).stderr)
        self.assertIn("missing.ch8: No such", self.arcade("play", "missing.ch8", status=1).stderr)
        for arguments in [["replay"], ["replay", "x", "--size", "0x0"], ["play"], ["dance"],
                          ["--colour"], ["doctor", "who"]]:
            self.arcade(*arguments, status=2)
        for command in [[], ["play"], ["replay"], ["doctor"]]:
            self.assertIn("Usage: chip8-arcade", self.arcade(*command, "--help").stdout)
        self.assertEqual(self.arcade("--version", "--bogus").returncode, 0)
        self.assertRegex(self.arcade("--version").stdout, r"^chip8-arcade \d+\.\d+\.\d+\n$")


unittest.main()
