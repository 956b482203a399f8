"""Ways in which a player's things could be lost, each taken once through the program itself."""
import hashlib
import json
import unittest

from cabinet import CLOCK, GAMES, TALLY, CabinetCase

WAITING = "This game's new settings apply once it is restarted."
# Key 2 scores, and key 3 ends a round and keeps the best score in the first flag.
ROUNDS = """
: main loop v5 := key
  if v5 == 2 then v6 += 1
  if v5 == 3 begin loadflags v0 if v6 > v0 begin v0 := v6 saveflags v0 end v6 := 0 end
  clear i := hex v6 sprite v2 v2 5 again
"""
TWO_COPIES = """
playlists = ( { name = "Ours"; roms = [ "games" ]; }, { name = "Other"; roms = [ "other" ]; } );
games = ( { rom = "games/Tally.8o"; platform = "xochip"; ipf = 20; keys = { a = 2; }; },
          { rom = "other/Tally.8o"; platform = "superchip"; ipf = 77; keys = { a = 9; }; } );
"""


class Case(CabinetCase):
    def leave_tally_at(self, count):
        cabinet = self.play("Tally")
        cabinet.press("a " * count)
        cabinet.shut_down()

    def move_to_superchip(self):
        self.write("arcade.conf", (GAMES % "").replace('"xochip"; keys', '"superchip"; keys'))

    def choose_superchip(self, cabinet):
        cabinet.pause_at("Platform")
        for _ in range(20):
            if "Platform SUPER-CHIP 1.0" in cabinet.text().replace("◀ ", ""):
                break
            cabinet.press("left")
        cabinet.press("a")

    def game_files(self):
        return {path: data for path, data in self.stored().items() if path.parent.name == "saves"}

    def open_playlist(self):
        return json.loads((self.state / "settings.json").read_text())["playlist"]


class ResumePoints(Case):
    def test_a_game_resumes_on_its_own_machine_until_it_is_restarted(self):
        self.leave_tally_at(3)
        self.move_to_superchip()
        cabinet = self.play("Tally", size="1920x1080")
        self.assertIn(WAITING, cabinet.text())
        cabinet.press("a")
        self.assertEqual(self.tally(cabinet)[1], 4)
        cabinet.pause_at("Restart")
        self.assertIn("Ends this game", cabinet.text())
        cabinet.press("a a")
        self.assertEqual(self.tally(cabinet)[1], 1)
        cabinet.shut_down()
        self.assertNotIn(WAITING, self.play("Tally", size="1920x1080").text())

    def test_it_resumes_whatever_the_fetched_database_says(self):
        self.write("arcade.conf", (GAMES % "").replace('platform = "xochip"; keys', "keys"))
        self.write("games/Tally.8o", TALLY.replace(": main", ": main plane 1"))
        sha1 = self.info("Tally")["sha1"]
        self.leave_tally_at(1)
        for count, platform in enumerate(["originalChip8", "megachip8"], 2):
            self.write("state/data/programs.json",
                       json.dumps([{"roms": {sha1: {"platforms": [platform]}}}]))
            self.leave_tally_at(1)
            record = json.loads((self.state / f"saves/{sha1}.json").read_text())
            self.assertEqual(record["flags"][1], count, platform)

    def test_a_state_loaded_across_a_change_of_platform_resumes_too(self):
        cabinet = self.play("Tally")
        cabinet.press("a a a")
        cabinet.pause_at("Save state")
        cabinet.press("a b")
        self.move_to_superchip()
        cabinet.do("reload")
        cabinet.pause_at("Restart")
        cabinet.press("a")
        cabinet.pause_at("Load state")
        self.assertIn("Ends this game", cabinet.text())
        cabinet.press("a menu a a")
        self.assertEqual(self.tally(cabinet)[1], 4)

    def test_reset_settings_does_not_end_the_game(self):
        cabinet = self.play("Tally", size="1920x1080")
        self.choose_superchip(cabinet)
        cabinet.press("a a")
        cabinet.pause_at("Reset settings")
        cabinet.press("a a")
        self.assertIn(WAITING, cabinet.text())
        cabinet.press("b a")
        self.assertEqual(self.tally(cabinet)[1], 3)

    def test_a_restart_keeps_its_machine_if_the_usual_one_is_too_small(self):
        self.write("arcade.conf", (GAMES % "").replace('platform = "xochip"; keys', "keys"))
        record = self.save_file("Tally", ".json")
        cabinet = self.play("Tally", size="1920x1080")
        self.choose_superchip(cabinet)
        self.write("games/programs.json",
                   json.dumps({"Tally": {"platform": "vip", "startAddress": 0xFFE}}))
        cabinet.shut_down()
        cabinet = self.play("Tally", size="1920x1080")
        cabinet.pause_at("Reset settings")
        cabinet.press("a a")
        self.assertNotIn(WAITING, cabinet.text())
        cabinet.press("b")
        cabinet.pause_at("Restart")
        cabinet.press("a a")
        cabinet.shut_down()
        self.assertEqual(json.loads(record.read_text())["flags"][1], 1)

    def test_a_power_cut_leads_back_to_the_game_and_a_clean_stop_to_the_menu(self):
        cabinet = self.play("Tally")
        cabinet.do("press a", "press a", "wait 1200")
        for _ in range(2):
            cabinet.cut_power()
            cabinet = self.boot()
            self.assertEqual(cabinet.wait(100), "pause Tally")
        cabinet.press("a a")
        self.assertEqual(self.tally(cabinet)[1], 3)
        cabinet.shut_down()
        self.assertEqual(self.boot().where(), "menu Tally")

    def test_a_loaded_state_outlasts_a_power_cut_though_the_picture_is_the_same(self):
        self.write("games/Tally.8o", TALLY.replace("hex v1", "hex v2"))
        cabinet = self.play("Tally")
        cabinet.press("a")
        cabinet.pause_at("Save state")
        cabinet.press("a b a a")
        cabinet.pause_at("Load state")
        cabinet.do("press a", "wait 1300")
        cabinet.cut_power()
        cabinet = self.boot()
        self.assertEqual(cabinet.wait(100), "pause Tally")
        cabinet.press("a a")
        self.assertEqual(self.tally(cabinet)[1], 2)

    def test_autostart_comes_before_the_game_that_was_cut(self):
        self.play("Tally").cut_power()
        self.configure('kiosk = { autostart = "Clock.8o"; };')
        self.assertEqual(self.boot().where(), "game Clock")

    def test_a_game_that_was_cut_and_has_gone_leaves_the_menu(self):
        self.play("Tally").cut_power()
        (self.folder / "games/Tally.8o").unlink()
        self.assertEqual(self.boot().press("a"), "game Clock")


class Scores(Case):
    def test_rewind_does_not_take_the_flags_back(self):
        self.write("games/Tally.8o", ROUNDS)
        cabinet = self.play("Tally")
        cabinet.press("a " * 9 + "player2Up")
        cabinet.do("hold rewind", "wait 33", "release rewind", "wait 2", "press player2Up")
        self.assertEqual(self.tally(cabinet)[0], 9)

    def test_flags_reach_the_disk_at_once_and_then_every_ten_seconds(self):
        cabinet = self.play("Tally")
        record = self.save_file("Tally", ".json")
        for frames, count in (5, 1), (5, 1), (600, 3):
            cabinet.do("press a", f"wait {frames}")
            self.assertEqual(json.loads(record.read_text())["flags"][1], count)

    def test_no_snapshot_is_newer_than_the_stored_flags(self):
        cabinet = self.play("Tally")
        cabinet.do("wait 1000", "press a", "press a", "wait 300")
        self.assertTrue(self.save_file("Tally", ".resume").exists())
        self.assertEqual(json.loads(self.save_file("Tally", ".json").read_text())["flags"][1], 2)

    def test_a_game_that_nobody_is_playing_stops_wearing_the_card(self):
        self.write("games/Clock.8o", CLOCK.replace("v3 := 1", "saveflags v1  v3 := 1"))
        self.configure("kiosk = { abandon_after = 0; blank_after = 0; };")
        cabinet = self.play("Clock")
        cabinet.wait(125 * 60)
        before = self.game_files()
        self.assertEqual(cabinet.wait(25 * 60), "game Clock")
        self.assertEqual(self.game_files(), before)


class Copies(Case):
    def setUp(self):
        super().setUp()
        self.write("other/Tally.8o", TALLY)
        self.write("arcade.conf", TWO_COPIES)

    def test_neither_looking_at_a_copy_nor_playing_it_clears_an_override(self):
        cabinet = self.play("Tally")
        cabinet.pause_at("Speed")
        cabinet.press("right menu")
        before = self.game_files()
        cabinet.do("choose Other", "wait 301")
        self.assertEqual(self.game_files(), before)
        cabinet.press("a")
        cabinet.shut_down()
        self.assertEqual(self.info("Tally")["ipf"], 30)

    def test_looking_changes_nothing_even_after_an_edit_to_the_config(self):
        cabinet = self.play("Tally")
        cabinet.pause_at("Speed")
        cabinet.press("right")
        cabinet.shut_down()
        before = self.game_files()
        self.write("arcade.conf", TWO_COPIES.replace("ipf = 20", "ipf = 21"))
        self.boot().shut_down()
        self.assertEqual(self.game_files(), before)
        self.assertEqual(self.info("Tally")["ipf"], 21)

    def test_recent_and_favourites_open_the_copy_that_was_played(self):
        cabinet = self.boot()
        cabinet.press("[Tally] y [Other] a")
        for playlist in "Favourites", "Recent":
            cabinet.shut_down()
            cabinet = self.boot()
            cabinet.press(f"[{playlist}] a a")
            self.assertEqual(self.tally(cabinet)[0], 9, playlist)
            self.assertEqual(self.open_playlist(), playlist)


class NewBuilds(Case):
    def test_an_edited_source_stays_a_favourite(self):
        cabinet = self.boot()
        cabinet.press("[Tally] y [Favourites]")
        cabinet.shut_down()
        self.assertEqual(self.open_playlist(), "Favourites")
        for edit in " 1", " 2":
            self.write("games/Tally.8o", TALLY + edit)
            cabinet = self.boot()
            self.assertIn("♥", cabinet.pieces())
            self.assertEqual(cabinet.titles(), ["Tally"])
            cabinet.shut_down()

    def test_a_list_follows_a_renamed_source_and_not_the_game_that_takes_its_name(self):
        cabinet = self.boot()
        cabinet.press("[Tally] y a menu")
        cabinet.shut_down()
        self.write("games/Tally.8o", CLOCK + " 1")
        for edit in "", " 1":
            self.write("games/Racer.8o", TALLY + edit)
            cabinet = self.boot()
            for playlist in "Favourites", "Recent":
                cabinet.press(f"[{playlist}]")
                self.assertEqual(cabinet.titles(), ["Racer"], playlist)
            cabinet.shut_down()

    def test_formerly_passes_on_scores_settings_and_places_in_the_lists(self):
        old, new = "F185 7101 F00A F175 1208", "F185 7102 F00A F175 1208"
        self.write("arcade.conf", (GAMES % "").replace("Tally.8o", "Tally.ch8"))
        (self.folder / "games/Tally.8o").unlink()
        self.rom("games/Tally.ch8", old)
        cabinet = self.play("Tally")
        cabinet.pause_at("Rotate")
        cabinet.press("right b a menu y")
        cabinet.shut_down()
        self.rom("games/Tally.ch8", new)
        old, new = (hashlib.sha1(bytes.fromhex(rom)).hexdigest() for rom in (old, new))
        self.write("games/programs.json", json.dumps({"Tally": {"formerly": [old]}}))
        cabinet = self.boot()
        self.assertEqual(cabinet.where(), "menu Tally")
        for playlist, moves in ("Favourites", "right right"), ("Recent", "right"):
            cabinet.press(moves)
            self.assertEqual(cabinet.titles(), ["Tally"], playlist)
        cabinet.press("a a")
        cabinet.shut_down()
        record = json.loads((self.state / f"saves/{new}.json").read_text())
        self.assertEqual((record["flags"][1], record["chosen"]["rotate"]), (3, 90))


class Disk(Case):
    def make_unreadable(self, paths):
        """A link to itself is refused even to root. Returns what undoes that."""
        contents = {path: path.read_bytes() for path in paths}
        for path in contents:
            path.unlink()
            path.symlink_to(path.name)

        def mend():
            for path, data in contents.items():
                path.unlink()
                path.write_bytes(data)
        return mend

    def test_files_that_were_unreadable_when_selected_are_used_and_saved(self):
        self.leave_tally_at(3)
        mend = self.make_unreadable(self.game_files())
        cabinet = self.boot("1920x1080")
        self.assertIn("cannot be read", cabinet.text())
        mend()
        cabinet.press("a a")
        self.assertEqual(self.tally(cabinet)[1], 4)
        cabinet.pause_at("Save state")
        cabinet.press("a")
        self.assertIn("State saved.", cabinet.text())
        self.assertNotIn("Saving is off", cabinet.text())
        self.assertTrue(self.save_file("Tally", ".state").exists())

    def test_a_resume_point_that_cannot_be_read_is_kept_and_the_screen_says_so(self):
        self.leave_tally_at(3)
        mend = self.make_unreadable([self.save_file("Tally", ".resume")])
        cabinet = self.play("Tally", size="1920x1080")
        mend()
        cabinet.do("press a", "wait 600", "press start", "choose Quit")
        self.assertIn("could not be read", cabinet.text())
        self.assertIn("Ends this run", cabinet.text())
        cabinet.press("a a a")
        self.assertEqual(self.tally(cabinet)[1], 4)

    def test_favourites_chosen_while_the_list_was_unreadable_join_it(self):
        cabinet = self.boot()
        cabinet.press("y")
        cabinet.shut_down()
        mend = self.make_unreadable([self.state / "favourites.json"])
        cabinet = self.boot()
        cabinet.press("[Tally] y")
        mend()
        cabinet.press("[Favourites]")
        self.assertEqual(sorted(cabinet.titles()), ["Clock", "Tally"])
        cabinet.press("y")
        self.assertEqual(len(json.loads((self.state / "favourites.json").read_text())["games"]), 1)

    def test_the_game_in_play_gets_its_saved_state_once_that_can_be_read(self):
        cabinet = self.play("Tally")
        cabinet.pause_at("Save state")
        cabinet.press("a")
        cabinet.shut_down()
        mend = self.make_unreadable([self.save_file("Tally", ".state")])
        cabinet = self.play("Tally")
        cabinet.pause_at("Load state")
        self.assertIn("Unreadable", cabinet.pieces())
        mend()
        self.assertEqual(cabinet.do("wait 1", "press a"), "game Tally")

    def test_an_earlier_build_s_record_is_not_hidden_while_it_cannot_be_read(self):
        self.leave_tally_at(3)
        earlier = self.save_file("Tally", ".json")
        self.write("games/Tally.8o", TALLY + " 1")
        self.write("games/programs.json", json.dumps({"Tally": {"formerly": [earlier.stem]}}))
        mend = self.make_unreadable([earlier])
        cabinet = self.play("Tally", size="1920x1080")
        cabinet.press("a start")
        shown = cabinet.text() + (cabinet.wait(360) and cabinet.text())
        self.assertIn("earlier build", shown)
        cabinet.shut_down()
        mend()
        self.play("Tally").shut_down()
        self.assertEqual(json.loads(self.save_file("Tally", ".json").read_text())["flags"][1], 3)

    def test_a_snapshot_of_an_unknown_platform_is_newer_and_left_whole(self):
        self.leave_tally_at(1)
        path = self.save_file("Tally", ".resume")
        data = path.read_bytes()
        snapshot = data[32:33] + b"\x7f" + data[34:]
        newer = data[:12] + hashlib.sha1(snapshot).digest() + snapshot
        path.write_bytes(newer)
        log = self.play("Tally").shut_down()
        self.assertIn("newer version", log)
        self.assertNotIn("damaged", log)
        self.assertEqual(path.read_bytes(), newer)

    def test_a_second_arcade_saves_nothing_and_takes_over_what_the_first_left(self):
        first = self.play("Tally")
        first.press("a a a start")
        before = self.stored()
        second = self.boot("1920x1080")
        self.assertEqual(second.where(), "menu Tally")
        self.assertIn("another arcade", second.text())
        second.press("y a a")
        second.pause_at("Save state")
        second.press("a")
        self.assertNotIn("State saved.", second.text())
        self.assertEqual(self.stored(), before)
        first.press("a a a")
        first.shut_down()
        second.do("wait 600", "press menu")
        self.assertNotIn("another arcade", second.text())
        self.assertNotIn("♥", second.pieces())
        second.press("a a")
        self.assertEqual(self.tally(second)[1], 6)


class Settings(Case):
    def test_info_turns_recorded_keys_with_the_player_s_rotation(self):
        self.assertEqual(self.info("Tally")["keys"]["up"], 1)
        cabinet = self.play("Tally")
        cabinet.pause_at("Rotate")
        cabinet.press("right b right")
        self.assertEqual(self.tally(cabinet), (1, 1))
        self.assertEqual(self.info("Tally")["keys"]["right"], 1)


if __name__ == "__main__":
    unittest.main()
