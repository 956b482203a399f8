"""The Cabinet check screen, and the lock of a kiosk whose config has an error."""
import re
import unittest

from cabinet import CabinetCase

DEFAULT_CODE = "up up down down left right left right b a"
KIOSK = 'kiosk = { locked = true; unlock_code = [ "l", "r", "l" ]; };\n'


class CabinetCheck(CabinetCase):
    def open_check(self, cabinet=None):
        cabinet = cabinet or self.boot("1280x720")
        cabinet.options_at("Cabinet check")
        self.assertRegex(cabinet.press("a"), "^check")
        return cabinet

    def value(self, cabinet, row):
        pieces = cabinet.pieces()
        return pieces[pieces.index(row) + 1].strip("◀▶ ")

    def test_it_says_what_doctor_says(self):
        self.assertIn("No problems found.", self.open_check().text())
        self.write("games/Empty.ch8", b"")
        self.write("state/settings.json-1.damaged", "{")
        report = self.arcade("doctor", "--config", "arcade.conf", status=1).stdout
        problems = re.findall(r"PROBLEM: (.*)\n +Mend: (.*)", report.split("ROM folders")[1])
        self.assertEqual(len(problems), 2)
        cabinet = self.open_check()
        self.assertEqual([self.value(cabinet, row) for row in ("Everything", "Config", "Saves")],
                         ["2 problems", "OK", "1 problem"])
        cabinet.press("a")
        shown = cabinet.text().replace(" ", "").lower()
        for problem, remedy in problems:
            self.assertIn((problem + remedy).replace(" ", "").lower(), shown)
        cabinet.press("down")
        self.assertNotIn("Empty.ch8", cabinet.text().replace(" ", ""))
        self.assertRegex(cabinet.press("b b"), "^options")

    def test_it_looks_again_when_something_changes(self):
        cabinet = self.open_check()
        self.configure("oops")
        cabinet.do("reload", "wait 70")
        self.assertEqual(self.value(cabinet, "Config"), "1 problem")

    def test_every_button_is_shown_and_only_holding_b_leaves(self):
        cabinet = self.open_check()
        cabinet.press("[Test the pads] a")
        self.assertIn("Replay", cabinet.pieces())
        for control in "up down left right a b x y l r select start menu".split():
            cabinet.do(f"hold {control}", "wait 3")
            self.assertIn(f"Player 1, {control}", cabinet.pieces())
            cabinet.do(f"release {control}", "wait 1")
            self.assertIn("Player 1", cabinet.pieces())
        cabinet.do("hold a", "wait 200", "release a")
        self.assertIn("Replay", cabinet.pieces())
        self.assertRegex(cabinet.do("hold b", "wait 120", "release b", "wait 1"), "^check")
        self.assertIn("Test tone", cabinet.pieces())
        cabinet.do("press a", "wait 901")
        self.assertIn("Test tone", cabinet.pieces())

    def test_the_sound_output_is_remembered_until_the_config_names_another(self):
        cabinet = self.open_check()
        self.assertEqual(self.value(cabinet, "Sound output"), "Automatic")
        cabinet.press("[Sound output] right b")
        cabinet.cut_power()
        for config, shown in [("audio = { volume = 5; };", "Off"), ("oops", "Off"), ("", "Off"),
                              ('audio = { device = "hw:CARD=Box"; };', "Box"), ("", "Automatic")]:
            self.configure(config)
            cabinet = self.open_check()
            self.assertEqual(self.value(cabinet, "Sound output"), shown, config)
            cabinet.shut_down()


class LockWithAnError(CabinetCase):
    def code_that_unlocks(self, config):
        """Empty if it is not locked, and None if no code works."""
        self.write("arcade.conf", config)
        cabinet = self.boot()
        for code in "", DEFAULT_CODE, "l r l", None:
            if code is None or cabinet.press(code + " start").startswith("options"):
                cabinet.shut_down()
                return code
            cabinet.press("menu menu")

    def test_a_broken_file_does_not_lock_an_arcade_that_never_was(self):
        for config in "playlists = ({ roms = [ Rocket ]; });", "dispaly = {};" + KIOSK:
            with self.subTest(config):
                self.assertEqual(self.code_that_unlocks(config), "")

    def test_the_last_lock_holds_whatever_the_file_has_become(self):
        self.assertEqual(self.code_that_unlocks(KIOSK), "l r l")
        for config in b"\0\1\0\0\0", KIOSK.replace('"r"', '"rr"'), "kiosk = { locked = false; ", \
                KIOSK.replace('"l"', '"x"') + "oops":
            with self.subTest(config):
                self.assertEqual(self.code_that_unlocks(config), "l r l")
        self.assertEqual(self.code_that_unlocks(""), "")
        self.assertEqual(self.code_that_unlocks("oops"), "")


if __name__ == "__main__":
    unittest.main()
