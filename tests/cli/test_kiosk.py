"""An arcade in a public place: idleness, the lock, autostart, power, and a bad config."""
import unittest

from cabinet import TALLY, CabinetCase

CODE = "up up down down left right left right b a"


class Kiosk(CabinetCase):
    def test_attract_mode_shows_games_in_turn_and_touches_no_save(self):
        self.configure("kiosk = { attract_after = 2; };")
        cabinet = self.play("Tally")
        cabinet.press("a menu")
        before = self.stored()
        self.assertEqual(cabinet.wait(100), "menu Tally")
        shown = {cabinet.wait(1200) for _ in range(11)}
        self.assertGreater(len(shown), 8)
        self.assertTrue(all(place.startswith("attract ") for place in shown), shown)
        self.assertNotIn("attract Cabinet Test", shown)
        title = cabinet.where()[len("attract "):]
        self.assertIn(title, cabinet.pieces())
        self.assertEqual(cabinet.press("a"), f"menu {title}")
        cabinet.shut_down()
        self.assertEqual(self.stored(), before)

    def test_zero_is_never(self):
        self.configure("kiosk = { attract_after = 0; abandon_after = 0; blank_after = 0; };")
        cabinet = self.boot()
        self.assertEqual(cabinet.wait(8000), "menu Clock")
        cabinet.press("[Tally] a")
        self.assertEqual(cabinet.wait(20000), "game Tally")

    def test_an_abandoned_game_gives_way_to_the_menu_and_then_to_nothing(self):
        self.configure("kiosk = { attract_after = 0; abandon_after = 5; blank_after = 10; };")
        cabinet = self.play("Tally")
        cabinet.press("a")
        self.assertEqual(cabinet.wait(290), "game Tally")
        self.assertEqual(cabinet.wait(20), "menu Tally")
        self.assertEqual(cabinet.wait(300), "blank")
        self.assertEqual({pixel for row in cabinet.picture().rows() for pixel in row}, {"000000"})
        self.assertEqual(cabinet.press("a"), "menu Tally")
        cabinet.press("a a")
        self.assertEqual(self.tally(cabinet)[1], 2)

    def test_nothing_is_written_while_idle(self):
        self.configure("kiosk = { abandon_after = 0; };")
        for start in ["down", "a", "a start"]:
            cabinet = self.boot()
            cabinet.press(start)
            cabinet.wait(130 * 60 if start == "a" else 6 * 60)
            before = self.stored()
            cabinet.wait(5000)
            self.assertEqual(self.stored(), before, start)
            cabinet.shut_down()

    def test_a_game_left_scribbling_on_its_flags_stops_being_saved(self):
        self.configure("kiosk = { abandon_after = 0; };", tally="ipf = 7;")
        self.write("games/Tally.8o", ": main loop v1 += 1  saveflags v1  again")
        cabinet = self.play("Tally")
        cabinet.wait(130 * 60)
        before = self.stored()
        cabinet.wait(5000)
        self.assertEqual(self.stored(), before)

    def test_a_jammed_button_does_not_keep_the_arcade_awake(self):
        self.configure("kiosk = { attract_after = 0; abandon_after = 5; blank_after = 10; };")
        cabinet = self.play("Tally")
        self.assertEqual(cabinet.do("hold a", f"wait {9 * 3600}"), "game Tally")
        self.assertEqual(cabinet.wait(2 * 3600), "blank")

    def test_the_lock_hides_settings_and_power_until_the_code(self):
        self.configure("kiosk = { locked = true; attract_after = 10; };")
        cabinet = self.boot()
        self.assertEqual(cabinet.press("start"), "menu Clock")
        self.assertEqual(cabinet.do("hold b", "wait 200", "release b", "wait 1"), "menu Clock")
        cabinet.press("a start")
        self.assertIn("Restart", cabinet.pieces())
        self.assertFalse({"Speed", "Platform", "Controls", "Volume"} & set(cabinet.pieces()))
        cabinet.leave()
        self.assertEqual(cabinet.press("up " + CODE)[:4], "menu")
        cabinet.options_at("Power off")
        self.assertIn("Power off", cabinet.pieces())
        self.assertEqual(cabinet.wait(700)[:7], "attract")
        self.assertEqual(cabinet.press("b start")[:4], "menu")

    def test_the_end_of_one_code_is_not_the_start_of_the_next(self):
        self.configure('kiosk = { locked = true; unlock_code = [ "l", "r", "l", "r" ]; '
                       'attract_after = 1; };')
        cabinet = self.boot()
        self.assertEqual(cabinet.press("l l r l r start")[:7], "options")
        self.assertEqual(cabinet.wait(70)[:7], "attract")
        self.assertEqual(cabinet.press("b l r start")[:4], "menu")
        self.assertEqual(cabinet.press("l r l r start")[:7], "options")

    def test_a_code_may_begin_with_the_button_that_plays(self):
        self.configure('kiosk = { locked = true; unlock_code = [ "a", "a", "b", "x" ]; };')
        cabinet = self.boot()
        cabinet.press("a a b x")
        cabinet.leave()
        self.assertEqual(cabinet.press("start"), "options Clock")

    def test_autostart_resumes_the_game_unpaused(self):
        for count, name in enumerate(["tally.8o", "games/Tally.8o"], 1):
            self.configure(f'kiosk = {{ autostart = "{name}"; }};')
            cabinet = self.boot()
            self.assertEqual(cabinet.press("a"), "game Tally")
            self.assertEqual(self.tally(cabinet)[1], count)
            cabinet.shut_down()

    def test_autostart_waits_for_a_late_stick(self):
        self.configure('kiosk = { autostart = "late.ch8"; };')
        cabinet = self.boot("1920x1080")
        self.assertEqual(cabinet.wait(70), "menu Clock")
        self.assertIn("late.ch8: the game to start with is not there", cabinet.text())
        self.rom("media/STICK/Late.ch8", "1200")
        self.assertEqual(cabinet.wait(1), "game Late")

    def test_a_game_that_starts_late_is_not_abandoned_at_once(self):
        self.configure('kiosk = { autostart = "late.ch8"; abandon_after = 2; };')
        cabinet = self.boot()
        self.assertEqual(cabinet.wait(200), "menu Clock")
        self.rom("media/STICK/Late.ch8", "1200")
        self.assertEqual(cabinet.wait(100), "game Late")

    def test_a_broken_game_to_start_with_is_the_one_selected(self):
        self.write("games/Empty.ch8", b"")
        self.configure('kiosk = { autostart = "Empty.ch8"; };')
        cabinet = self.boot("1920x1080")
        self.assertEqual(cabinet.wait(70), "menu Empty.ch8")
        self.assertIn("Cannot be played", cabinet.pieces())

    def test_power_needs_confirming(self):
        cabinet = self.boot()
        cabinet.options_at("Reboot")
        cabinet.press("a [Power off] a")
        self.assertEqual(cabinet.log.read_text(), "")
        cabinet.press("a")
        self.assertEqual(cabinet.shut_down(), "replay: the arcade would power off here\n")

    def test_a_bad_config_is_shown_and_the_defaults_are_used(self):
        self.write("arcade.conf", "\naudio = { volum = 5; };")
        cabinet = self.boot("1920x1080")
        self.assertRegex(cabinet.text(), "arcade.conf:2: .*volum")
        self.assertEqual(cabinet.press("a")[:4], "game")

    def test_a_boot_with_a_bad_config_costs_the_players_nothing(self):
        self.write("state/roms/Tally.8o", TALLY)
        self.configure("audio = { volume = 50; };", tally='ipf = 20; font = "vip";')
        cabinet = self.boot()
        cabinet.press("start [Volume] left b [Tally] a a")
        cabinet.pause_at("Speed")
        cabinet.press("right")
        cabinet.shut_down()
        self.write("arcade.conf", "audio = { volum = 50; };")
        cabinet = self.boot()
        self.assertEqual(cabinet.press("a"), "game Tally")
        self.assertIn("Resumed", cabinet.pieces())
        cabinet.press("a a")
        cabinet.shut_down()
        self.configure("audio = { volume = 50; };", tally='ipf = 20; font = "vip";')
        self.assertEqual(self.info("Tally")["ipf"], 30)
        cabinet = self.boot()
        cabinet.press("start")
        self.assertIn("40%", cabinet.text())

    def test_an_edit_to_the_volume_reaches_a_game_whatever_the_options_say(self):
        cabinet = self.play("Tally")
        cabinet.pause_at("Volume")
        cabinet.press("left left left left")
        self.assertIn("30%", cabinet.text())
        cabinet.leave()
        cabinet.shut_down()
        self.configure("audio = { volume = 50; };")
        cabinet = self.boot()
        cabinet.options_at("Volume")
        cabinet.press("right right b")
        cabinet.shut_down()
        cabinet = self.play("Tally")
        cabinet.pause_at("Volume")
        self.assertIn("70%", cabinet.text())

    def test_a_folder_that_is_not_there_is_a_warning_and_only_once(self):
        self.write("arcade.conf", '\nplaylists = ({ name = "Gone"; roms = [ "gone" ]; });')
        cabinet = self.boot()
        self.rom("state/roms/New.ch8", "1200")
        cabinet.wait(1)
        self.assertRegex(cabinet.shut_down(), r"\Aarcade.conf:2: warning: .*/gone: No such.*\n\Z")

    def test_a_bad_reload_keeps_the_last_good_settings(self):
        cabinet = self.play("Tally")
        self.write("arcade.conf", "games = (")
        self.assertEqual(cabinet.do("reload", "press up"), "game Tally")
        self.assertIn("arcade.conf:1:", cabinet.text())
        self.configure()
        self.assertEqual(self.tally(cabinet), (1, 1))
        cabinet.do("reload", "wait 600", "press start")
        self.assertNotIn("arcade.conf", cabinet.text())


unittest.main()
