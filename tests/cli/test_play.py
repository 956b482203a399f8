"""Playing a game: its controls, the pause screen, resuming and rewinding."""
import json
import shutil
import unittest

from cabinet import GAMES, CabinetCase

AMBER, GREEN = "ffb000", "4bff7a"
PAST_BANNERS = 300


class Controls(CabinetCase):
    def test_each_player_presses_the_game_s_keys(self):
        cabinet = self.play("Tally")
        for count, (control, key) in enumerate([("up", 1), ("a", 2), ("player2Up", 3)], 1):
            cabinet.press(control)
            self.assertEqual(self.tally(cabinet), (key, count))

    def test_on_chip8x_each_player_has_a_keypad(self):
        # A bar that is red while key 5 of the first keypad is down, green for that of the second,
        # and yellow for both.
        self.rom("games/Bar.c8x", "6005 6370 6470 A31A 6510 D551"
                 "6200 E0A1 6201 E0F5 7204 B320 130C FF")
        self.write("arcade.conf", 'playlists = ({ name = "Ours"; roms = [ "games" ]; });'
                   'games = ({ rom = "Bar.c8x"; keys = { a = 5; }; });')
        cabinet = self.play("Bar")
        cabinet.wait(PAST_BANNERS)
        colours = {"hold a": "ff0000", "hold player2A": "ffff00", "release a": "00ff00"}
        for step, colour in colours.items():
            cabinet.do(step, "wait 5")
            shown = {pixel for row in cabinet.picture().rows() for pixel in row}
            self.assertEqual(shown & set(colours.values()), {colour}, step)

    def test_the_controls_show_briefly(self):
        cabinet = self.play("Tally")
        self.assertIn("A key 2", cabinet.text())
        cabinet.wait(PAST_BANNERS)
        self.assertEqual(cabinet.text(), "")

    def test_unknown_controls_are_worked_out(self):
        self.write("games/Walker.8o", """
            : dot 0xC0 0xC0
            : main  i := dot  v0 := 30  v1 := 15
              loop
                sprite v0 v1 2  v3 := 2  delay := v3  loop v3 := delay if v3 != 0 then again
                sprite v0 v1 2
                v2 := 0xB  if v2 key then v0 += 1
                v2 := 0x3  if v2 key then v0 -= 1
              again""")
        cabinet = self.boot()
        cabinet.press("up a")
        cabinet.pause_at("Controls")
        cabinet.press("a")
        self.assertIn("Left Key 3 Right Key B", cabinet.text())

    def test_the_keypad_reaches_every_key(self):
        cabinet = self.play("Tally")
        seen = []
        for move in (["", "right", "right", "right"] + ["down", "right", "right", "right"] * 3):
            self.assertEqual(cabinet.press(f"select {move} a"), "keypad Tally")
            self.assertEqual(cabinet.press("select"), "game Tally")
            seen.append(self.tally(cabinet)[0])
        self.assertEqual(seen[:4], [1, 2, 3, 0xC])
        self.assertEqual(sorted(seen), list(range(16)))

    def test_a_remapping_is_remembered(self):
        cabinet = self.play("Tally")
        cabinet.pause_at("Controls")
        self.assertEqual(cabinet.press("a right right right"), "controls Tally")
        cabinet.wait(61)
        cabinet.cut_power()
        cabinet = self.play("Tally")
        cabinet.press("up")
        self.assertEqual(self.tally(cabinet)[0], 4)

    def test_a_pad_is_set_up_and_remembered(self):
        cabinet = self.boot()
        self.assertEqual(cabinet.do("hold a", "wait 185", "release a", "wait 2"), "setup")
        self.assertIn("Press Up", cabinet.pieces())
        for control in "up down left right b a start select x y l r".split():
            cabinet.do(f"press {control}", "wait 20")
        self.assertIn("This pad is ready.", cabinet.pieces())
        cabinet.cut_power()
        cabinet = self.boot()
        self.assertEqual(cabinet.press("a"), "menu Clock")
        self.assertEqual(cabinet.press("b"), "game Clock")

    def test_a_stick_and_two_buttons_can_pause_and_leave(self):
        self.configure('gamepads = ({ name = "Replay"; buttons = { BTN_START = "none"; '
                       'BTN_SELECT = "none"; BTN_MODE = "none"; }; });')
        cabinet = self.play("Clock")
        self.assertIn("A+B Hold to pause", cabinet.text())
        cabinet.do("hold a", "hold b", "wait 90", "release a", "release b")
        self.assertEqual(cabinet.wait(1), "pause Clock")
        self.assertEqual(cabinet.press("[Quit] a"), "menu Clock")
        self.assertEqual(cabinet.press("b"), "options Clock")

    def test_the_ways_out(self):
        cabinet = self.play("Clock")
        self.assertEqual(cabinet.press("b menu"), "menu Clock")
        cabinet.press("a")
        self.assertEqual(cabinet.leave(), "menu Clock")
        self.assertEqual(cabinet.press("a start [Quit] a"), "menu Clock")

    def test_select_and_start_leave_whichever_lands_first(self):
        cabinet = self.play("Clock")
        for before in "wait 1", "press start":
            cabinet.do(before, "hold start", "wait 2", "press select", "release start")
            self.assertEqual(cabinet.wait(1), "menu Clock", before)
            cabinet.press("a")

    def test_a_start_button_that_is_not_wired_up_traps_nobody(self):
        cabinet = self.play("Clock")
        chord = ["hold a", "hold b", "wait 180", "release a", "release b", "wait 1"]
        self.assertEqual(cabinet.do(*chord), "pause Clock")
        self.assertEqual(cabinet.do("press start", *chord), "game Clock")

    def test_a_direction_held_while_unpausing_reaches_the_game(self):
        self.write("games/Tally.8o", ": main v0 := 1  loop if v0 key then saveflags v0  again")
        cabinet = self.play("Tally")
        cabinet.do("press start", "hold up", "wait 1", "press start", "wait 5", "release up")
        self.assertEqual(self.tally(cabinet)[0], 1)

    def test_controls_that_were_worked_out_are_kept_with_a_game_that_was_played(self):
        self.play("Clock").shut_down()
        record = json.loads(self.save_file("Clock", ".json").read_text())
        self.assertNotEqual(record["probed"]["experiment"], 0)
        self.assertFalse(self.save_file("Tally", ".json").exists())

    def test_no_speed_makes_the_pause_late(self):
        self.rom("games/Busy.ch8", "7001 1200")
        self.write("arcade.conf", 'games = ({ rom = "Busy.ch8"; ipf = 10000000; });'
                                  f'kiosk = {{ autostart = "{self.folder}/games/Busy.ch8"; }};')
        self.assertEqual(self.boot().do("wait 1", "hold start", "wait 1"), "pause Busy")


class Pause(CabinetCase):
    def count_to(self, cabinet, count):
        cabinet.press("a " * count)
        self.assertEqual(self.tally(cabinet)[1], count)

    def test_the_game_stands_still(self):
        cabinet = self.play("Clock")
        cabinet.press("start")
        before = cabinet.picture()
        self.assertEqual(cabinet.wait(100), "pause Clock")
        self.assertEqual(cabinet.picture(), before)
        self.assertEqual(cabinet.press("a"), "game Clock")

    def test_restart_and_saved_states(self):
        cabinet = self.play("Tally")
        cabinet.pause_at("Load state")
        self.assertEqual(cabinet.press("a"), "pause Tally")
        cabinet.press("b")
        self.count_to(cabinet, 5)
        cabinet.pause_at("Save state")
        cabinet.press("a [Restart] a")
        self.count_to(cabinet, 1)
        cabinet.cut_power()
        cabinet = self.play("Tally")
        cabinet.pause_at("Load state")
        cabinet.press("a a")
        self.assertEqual(self.tally(cabinet)[1], 6)

    def test_choices_are_kept_for_that_game_alone_and_can_be_reset(self):
        cabinet = self.play("Tally")
        usual = self.info("Tally")
        cabinet.pause_at("Platform")
        self.assertEqual(cabinet.press("left left a"), "game Tally")
        cabinet.pause_at("Speed")
        cabinet.press("right [Palette] right right [Rotate] right [Volume] left")
        cabinet.shut_down()
        self.assertEqual(self.info("Tally")["platform"], "superchip")
        self.assertEqual(self.info("Tally")["ipf"], 50)
        cabinet = self.play("Clock")
        cabinet.pause_at("Speed")
        self.assertRegex(cabinet.text(), "Volume 70% .* Palette Game Rotate 0°")
        cabinet.press("[Quit] a [Tally] a start [Speed]")
        self.assertRegex(cabinet.text(), "Volume 60% .* Palette Amber Rotate 90°")
        cabinet.press("[Reset settings] a a")
        cabinet.shut_down()
        self.assertEqual(self.info("Tally"), usual)

    def test_an_edit_to_the_config_clears_the_choice_that_it_collides_with(self):
        self.configure(tally="ipf = 20;")
        cabinet = self.play("Tally")
        self.count_to(cabinet, 2)
        cabinet.pause_at("Speed")
        cabinet.press("right")
        self.configure(tally="ipf = 77;")
        self.assertEqual(cabinet.do("reload"), "pause Tally")
        self.assertIn("77 (usual)", cabinet.text())
        cabinet.press("b a")
        self.assertEqual(self.tally(cabinet)[1], 3)
        cabinet.shut_down()
        self.configure(tally="ipf = 20;")
        self.assertEqual(self.info("Tally")["ipf"], 20)

    def test_an_edit_clears_an_override_for_good_once_the_game_is_played(self):
        for between in "ipf = 45;", "":
            self.configure(tally="ipf = 44;")
            cabinet = self.play("Tally")
            cabinet.pause_at("Speed")
            cabinet.press("right")
            cabinet.shut_down()
            self.assertEqual(self.info("Tally")["ipf"], 50)
            self.configure(tally=between)
            self.play("Tally").shut_down()
            self.configure(tally="ipf = 44;")
            self.assertEqual(self.info("Tally")["ipf"], 44, between)

    def test_a_game_s_own_volume_outlasts_the_options_but_not_an_edit(self):
        cabinet = self.play("Tally")
        cabinet.pause_at("Volume")
        cabinet.press("left left menu start [Volume] right b a start")
        self.assertIn("Volume 50%", cabinet.text())
        self.configure("audio = { volume = 20; };")
        cabinet.do("reload")
        self.assertIn("Volume 20%", cabinet.text())

    def test_a_game_keeps_its_speed_until_it_is_restarted_on_a_new_platform(self):
        def frames_counted(change):
            shutil.rmtree(self.state, ignore_errors=True)
            self.configure()
            self.write("games/Tally.8o", ": main loop v1 += 1  saveflags v1  again")
            cabinet = self.play("Tally")
            cabinet.pause_at("Save state")
            cabinet.press("a")
            self.write("arcade.conf", (GAMES % "").replace('"xochip"; keys', change + "; keys"))
            cabinet.do("reload", "choose Load state", "press a", "wait 3", "reload")
            count = self.tally(cabinet)
            cabinet.shut_down()
            return count

        self.assertEqual(frames_counted('"superchip"'), frames_counted('"xochip"'))

    def test_favourite_and_screenshot(self):
        cabinet = self.play("Tally")
        cabinet.pause_at("Favourite")
        cabinet.press("a [Screenshot] a a")
        shots = sorted((self.state / "screenshots").iterdir())
        self.assertEqual([shot.name for shot in shots], ["tally-1.png", "tally-2.png"])
        self.assertEqual(shots[0].read_bytes()[1:4], b"PNG")
        cabinet.leave()
        self.assertEqual(cabinet.press("[Favourites]"), "menu Tally")


class Pictures(CabinetCase):
    def lit(self, display, platform="xochip"):
        """Where a game's top left 8x2 pixels are."""
        self.rom("games/Bar.ch8", "a206 d002 1204 ffff")
        self.write("arcade.conf", f"""playlists = ({{ name = "Ours"; roms = [ "games" ]; }});
            games = ({{ rom = "Bar.ch8"; platform = "{platform}"; }});
            display = {{ palette = "amber"; {display} }};""")
        cabinet = self.boot()
        cabinet.press("a")
        cabinet.wait(PAST_BANNERS)
        bounds = cabinet.picture().bounds(AMBER)
        cabinet.shut_down()
        return bounds

    def test_scaling_rotation_overscan_and_scanlines(self):
        self.assertEqual(self.lit(""), (32, 56, 32, 8))
        # With no high resolution to switch to, an odd factor will do.
        self.assertEqual(self.lit("", platform="vip"), (0, 40, 40, 10))
        self.assertEqual(self.lit('scale = "fit";'), (0, 40, 40, 10))
        self.assertEqual(self.lit('scale = "fit"; overscan = 10;'), (32, 56, 32, 8))
        self.assertEqual(self.lit("rotate = 180;"), (256, 176, 32, 8))
        self.assertEqual(self.lit("scanlines = true;"), (32, 56, 32, 7))

    def test_an_option_holds_until_the_config_changes_under_it(self):
        cabinet = self.boot()
        cabinet.options_at("Palette")
        cabinet.press("right right right b a")
        cabinet.shut_down()
        cabinet = self.play("Clock")
        cabinet.wait(PAST_BANNERS)
        self.assertTrue(cabinet.picture().bounds(GREEN))
        self.configure('display = { palette = "amber"; };')
        cabinet.do("reload")
        self.assertTrue(cabinet.picture().bounds(AMBER))

    def test_flicker_is_removed_unless_that_is_turned_off(self):
        self.write("games/Blink.8o", """
            : bar 0xFF
            : main  i := bar
              loop
                sprite v0 v0 1
                v3 := 1  delay := v3  loop v3 := delay  if v3 != 0 then again
              again""")
        for setting, different in [("", 1), ("display = { flicker_removal = false; };", 2)]:
            self.configure(setting)
            cabinet = self.boot()
            cabinet.press("a")
            cabinet.wait(PAST_BANNERS)
            pictures = {cabinet.wait(1) and cabinet.picture().data for _ in range(6)}
            self.assertEqual(len(pictures), different)
            cabinet.shut_down()


class Time(CabinetCase):
    def setUp(self):
        super().setUp()
        self.configure('display = { flicker_removal = false; palette = "amber"; };')

    def clock(self, cabinet):
        """Reads the frame count off the screen."""
        rows = list(cabinet.picture().rows())
        bits = [rows[y][32 + 4 * x] == AMBER for y in (60, 56) for x in range(8)]
        return int("".join("01"[bit] for bit in bits), 2)

    def test_a_game_resumes_after_leaving_stopping_and_a_power_cut(self):
        cabinet = self.play("Clock")
        cabinet.wait(1000)
        cabinet.press("menu")
        cabinet.wait(500)
        cabinet.press("a")
        self.assertEqual(self.clock(cabinet), 1000)
        cabinet.wait(1000)
        cabinet.shut_down()
        cabinet = self.play("Clock")
        self.assertEqual(self.clock(cabinet), 2000)
        cabinet.wait(4000)
        cabinet.cut_power()
        self.assertIn(self.clock(self.play("Clock")), range(6000 - 30 * 60, 6001))

    def test_a_game_that_ended_starts_afresh_and_keeps_its_flags(self):
        self.write("games/Tally.8o", ": main loadflags v1  v1 += 1  v0 := key  saveflags v1  exit")
        for count in 1, 2, 3:
            cabinet = self.play("Tally")
            cabinet.press("up")
            self.assertIn("The program has ended.", cabinet.wait(40) and cabinet.text())
            self.assertEqual(self.tally(cabinet), (1, count))
            cabinet.cut_power()

    def test_a_game_that_ended_just_before_a_power_cut_starts_afresh(self):
        self.write("games/Tally.8o", ": main v0 := key  exit")
        cabinet = self.play("Tally")
        cabinet.do("wait 5", "press start", "press b", "press up", "wait 5")
        cabinet.cut_power()
        self.assertIn("Play", self.boot().pieces())

    def test_a_fault_is_explained_over_its_picture(self):
        self.rom("games/Broken.ch8", "a206 d001 ffff ff")
        cabinet = self.boot()
        cabinet.press("a")
        cabinet.wait(PAST_BANNERS)
        self.assertRegex(cabinet.text(), "204.*FFFF")
        self.assertTrue(cabinet.picture().bounds(AMBER))
        self.assertEqual(cabinet.press("b"), "menu Broken")

    def test_rewind_goes_back_thirty_seconds_and_play_goes_on_from_there(self):
        cabinet = self.play("Clock")
        cabinet.wait(5000)
        cabinet.do("hold select", "hold left", "wait 40")
        self.assertEqual(self.clock(cabinet), 4960)
        cabinet.wait(2000)
        oldest = self.clock(cabinet)
        self.assertLessEqual(oldest, 5000 - 30 * 60)
        self.assertEqual(cabinet.do("release select", "release left", "wait 11"), "game Clock")
        self.assertEqual(self.clock(cabinet), oldest + 10)

    def test_leaving_in_the_middle_of_a_rewind_keeps_the_moment_shown(self):
        cabinet = self.play("Clock")
        cabinet.do("wait 500", "hold rewind", "wait 33")
        cabinet.shut_down()
        self.assertEqual(self.clock(self.play("Clock")), 467)


unittest.main()
