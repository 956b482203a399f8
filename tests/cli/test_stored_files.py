"""Stored files: old ones open, damaged ones are set aside, and a failing disk is survived."""
import json
import resource
import shutil
import unittest

from cabinet import TALLY, CabinetCase
from rare_programs import WAITING, install
from support import SOURCE


class Stored(CabinetCase):
    def restore_samples(self, release="version-1"):
        shutil.rmtree(self.state, ignore_errors=True)
        shutil.copytree(SOURCE / "tests/samples" / release, self.state,
                        copy_function=shutil.copyfile)
        for folder in self.state, self.state / "saves":
            folder.chmod(0o755)
        return sorted(self.stored())

    def test_the_files_of_version_1_open_whole(self):
        self.restore_samples()
        cabinet = self.boot()
        self.assertEqual(cabinet.where(), "menu Tally")
        self.assertIn("♥", cabinet.pieces())
        cabinet.press("start")
        self.assertIn("Volume ◀ 50% ▶ Palette Green Scaling Fit Scanlines On Flicker removal Off",
                      cabinet.text())
        # The pad was set up with X and Y exchanged.
        cabinet.press("b x")
        self.assertNotIn("♥", cabinet.pieces())
        cabinet.press("a up")
        self.assertEqual(self.tally(cabinet), (4, 8))
        cabinet.pause_at("Speed")
        self.assertIn("Volume 40% Controls Speed ◀ 50 ▶ Platform Modern SUPER-CHIP Palette Ice "
                      "Rotate 180°",
                      cabinet.text())
        cabinet.press("[Load state] a up")
        self.assertEqual(self.tally(cabinet), (4, 4))
        cabinet.press("menu [Recent]")
        self.assertEqual(cabinet.titles(), ["Tally", "Clock"])
        self.assertEqual(cabinet.shut_down(), "")

    def test_a_favourite_source_from_version_1_outlasts_an_edit(self):
        self.restore_samples()
        self.boot().shut_down()
        self.write("games/Tally.8o", TALLY + " 1")
        self.assertIn("♥", self.boot().pieces())

    def test_the_files_of_version_2_open_whole(self):
        self.restore_samples("version-2")
        self.write("games/Zones.c8x", bytes.fromhex("02A0 F00A 7101 1302"))
        cabinet = self.boot()
        self.assertEqual(cabinet.where(), "pause Tally")
        self.assertIn("Favourite Yes", cabinet.text())
        cabinet.press("[Palette]")
        self.assertIn("Rotate 90°", cabinet.text())
        cabinet.press("b a")
        self.assertEqual(self.tally(cabinet), (2, 4))
        cabinet.press("menu [Zones]")
        self.assertEqual(cabinet.where(), "menu Zones")
        self.assertIn("Resume", cabinet.pieces())
        self.assertEqual(cabinet.shut_down(), "")

    def test_the_files_of_version_3_open_whole(self):
        self.restore_samples("version-3")
        self.write("games/programs.json", '{"Tally": {"round": {"score": {"frame": "v1"}}}}')
        self.assertEqual(self.arcade("scores", "--config", "arcade.conf").stdout.split(),
                         "Tally 1 ABC 5 2 ABC 4 3 ABC 3 assisted".split())
        cabinet = self.boot("1280x720")
        self.assertEqual(cabinet.where(), "pause Tally")
        self.assertIn("Favourite Yes", cabinet.text())
        # The round that was left goes on in its own row, and is still clean.
        cabinet.press("b a a start [High scores] a [Sign the last score] a [ABC] a")
        self.assertIn("1  ABC 6 2  ABC 5 3  ABC assisted   3 Remove", cabinet.text())
        cabinet.press("b [Load state] a a")
        self.assertEqual(self.tally(cabinet), (2, 3))
        cabinet.press("menu start [Menu sounds]")
        self.assertIn("Menu List Menu sounds ◀ Off ▶", cabinet.text())
        cabinet.press("[Visitors] a")
        self.assertIn("Hidden games 1 For children only Off Mature games Off", cabinet.text())
        self.assertEqual(cabinet.shut_down(), "")

    def test_the_files_of_version_4_open_whole(self):
        self.restore_samples("version-4")
        install(self)
        cabinet = self.boot()
        for name, (_, colour) in WAITING.items():
            cabinet.press(f"[{name.split('.')[0]}] a")
            cabinet.wait(2)
            self.assertTrue(cabinet.picture().bounds(colour), name)
            cabinet.press("start [Restart] a")
            cabinet.wait(2)
            self.assertFalse(cabinet.picture().bounds(colour), name)
            cabinet.press("start [Load state] a")
            self.assertTrue(cabinet.picture().bounds(colour), name)
            cabinet.press("menu")
        self.assertEqual(cabinet.shut_down(), "")

    def test_a_snapshot_with_one_bit_wrong_is_damaged(self):
        self.restore_samples()
        path = self.save_file("Tally", ".resume")
        data = path.read_bytes()
        # A bit of the program, which only the checksum can tell from the right one.
        at = data.index(bytes.fromhex("F00A7101"))
        path.write_bytes(data[:at] + b"\xF1" + data[at + 1:])
        self.assertIn("damaged, and set aside", self.boot().shut_down())

    def test_a_damaged_file_is_set_aside_and_the_rest_load(self):
        for path in self.restore_samples():
            self.restore_samples()
            damaged = path.read_bytes()[:-5]
            path.write_bytes(damaged)
            cabinet = self.boot("1920x1080")
            if cabinet.where() == "menu Clock":
                cabinet.press("[Tally]")
            self.assertIn("damaged", cabinet.text(), path)
            self.assertEqual(cabinet.press("a")[:4], "game")
            self.assertEqual(cabinet.shut_down().count("damaged, and set aside"), 1)
            self.assertEqual(path.with_name(path.name + "-1.damaged").read_bytes(), damaged)

    def test_a_list_with_a_garbled_entry_still_opens_once_it_is_rewritten(self):
        garbled = "0" * 38 + "\x9a"  # 40 bytes, of which the last two are one control character
        path = self.write("state/recent.json", json.dumps({"version": 1, "games": [garbled]}))
        for title in "Tally", "Clock":
            self.assertEqual(self.play(title).shut_down(), "")
        played = [self.info(title)["sha1"] for title in ("Clock", "Tally")]
        self.assertEqual(json.loads(path.read_text())["games"], [*played, garbled])

    def test_files_from_a_newer_version_are_left_untouched(self):
        newer = {}
        for path in self.restore_samples():
            if path.suffix == ".json":
                newer[path] = json.dumps({"version": 2, "new": "things"}).encode()
            else:
                newer[path] = b"CH8STATE\77\0\0\0" + bytes(100)
            path.write_bytes(newer[path])
        cabinet = self.play("Tally")
        cabinet.press("a")
        cabinet.pause_at("Save state")
        cabinet.press("a menu y")
        self.assertIn("newer version", cabinet.shut_down())
        self.assertEqual({path: path.read_bytes() for path in newer}, newer)

    def test_on_a_full_disk_play_goes_on_and_the_screen_says_so(self):
        before = {path: path.read_bytes() for path in self.restore_samples()}
        cabinet = self.play("Tally", preexec_fn=lambda: resource.setrlimit(
            resource.RLIMIT_FSIZE, (40, resource.RLIM_INFINITY)))
        cabinet.press("up start")
        self.assertIn("Saving is off", cabinet.text())
        self.assertEqual(cabinet.press("b up"), "game Tally")
        self.assertEqual({path: path.read_bytes() for path in self.stored()}, before)
        unlimited = (resource.RLIM_INFINITY,) * 2
        resource.prlimit(cabinet.process.pid, resource.RLIMIT_FSIZE, unlimited)
        self.assertEqual(self.tally(cabinet), (4, 9))
        cabinet.do("wait 400", "press start")
        self.assertNotIn("Saving is off", cabinet.text())

    def test_a_newer_file_does_not_keep_saving_off_once_the_disk_has_room(self):
        self.write("state/favourites.json", '{"version": 2}')
        cabinet = self.play("Tally", preexec_fn=lambda: resource.setrlimit(
            resource.RLIMIT_FSIZE, (40, resource.RLIM_INFINITY)))
        cabinet.press("menu y")
        self.assertIn("Saving is off", cabinet.text())
        resource.prlimit(cabinet.process.pid, resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)
        cabinet.do("press a", "wait 600", "press start")
        self.assertNotIn("Saving is off", cabinet.text())

    def test_with_nowhere_to_save_a_game_still_resumes_until_the_power_goes(self):
        self.environment["STATE_DIRECTORY"] = str(self.write("a file", "") / "state")
        cabinet = self.boot()
        self.assertIn("Saving is off", cabinet.text())
        cabinet.press("a b menu [Tally] [Clock]")
        self.assertIn("Resume", cabinet.pieces())

    def test_doctor_lists_folders_and_says_what_to_mend(self):
        self.write("state/settings.json-1.damaged", "{")
        self.write("games/Empty.ch8", b"")
        before = self.stored()
        report = self.arcade("doctor", "--config", "arcade.conf", status=1).stdout
        self.assertIn(f"Ours: 3 in {self.folder}/games\n", report)
        self.assertRegex(report, r"PROBLEM: .*Empty.ch8: .*\n +Mend: ")
        self.assertRegex(report, r"PROBLEM: .*1.damaged was damaged.*\n +Mend: ")
        self.assertEqual(self.stored(), before)


unittest.main()
