"""The debugger's screen, Restart after an edit, and the options of `run` for an author."""
import json
import unittest

from cabinet import CabinetCase
from support import Case

COUNTER = """:alias total v6  :const STEP 3
:monitor kept "%i and %2x, %b"  :monitor total 2  :monitor nowhere 1
: kept 0 0xAB 0xCD 5
: store
  v0 := total  i := kept  save v0
;
: add
  total += STEP
  store
;
: main
  v1 := key
  loop
    add
    :breakpoint after-add
    v2 += 1
  again
"""
LEAK = ": leak\n v1 += 1\n jump again-here\n: main v0 := key\n: again-here\n leak\n"


class Run(Case):
    def setUp(self):
        super().setUp()
        self.write("counter.8o", COUNTER.replace("v1 := key", "v1 := 1"))

    def lines(self, *options):
        done = self.arcade("run", "counter.8o", "--ipf", 12, "--frames", 1, *options)
        return done.stdout.splitlines()

    def final(self, *options):
        return json.loads(self.arcade("run", "counter.8o", "--json", *options).stdout)

    def test_it_stops_before_a_label_an_address_or_a_breakpoint(self):
        for where, name, pc, stack in (("store", "store", 0x206, [0x218, 0x212]),
                                       ("add", "add", 0x20E, [0x218]), ("200", "200", 0x200, []),
                                       ("0x21a", "0x21a", 0x21A, []),
                                       ("source", "after-add", 0x218, [])):
            state = self.final("--break", where, "--break", "FFE")
            self.assertEqual((state["break"], state["pc"], state["stack"]), (name, pc, stack))

    def test_only_a_run_with_breakpoints_has_the_member(self):
        self.assertIsNone(self.final("--break", "kept")["break"])
        self.assertNotIn("break", self.final())

    def test_without_json_it_says_where_it_is(self):
        self.assertEqual(self.arcade("run", "counter.8o", "--break", "store").stderr.splitlines(),
                         ["Stopped at store, in:", "store, line 5", "add, line 9", "main, line 14"])

    def test_it_says_so_if_it_never_stops(self):
        self.assertEqual(self.arcade("run", "counter.8o", "--break", "32").stderr,
                         "No breakpoint was reached.\n")

    def test_a_place_that_is_not_there_is_refused(self):
        done = self.arcade("run", "counter.8o", "--break", "stor", status=1)
        self.assertIn("'stor': it is no label", done.stderr)
        done = self.arcade("run", self.rom("bare.ch8", "1200"), "--break", "source", status=1)
        self.assertIn("no source", done.stderr)

    def test_a_trace_with_symbols_has_labels_and_statements(self):
        plain, named = self.lines("--trace"), self.lines("--trace", "--symbols")
        self.assertRegex(plain[2], r"^0216  220E  CALL 0x20E +I=0000 V=\w{32}$")
        self.assertRegex(named[2], r"^0216  220E  CALL add +I=0000 V=\w+  main\+2, line 14: add$")
        self.assertRegex(named[6], r"LD I, kept .* store\+2, line 5: i := kept$")

    def test_the_profile_counts_each_routine_and_its_calls(self):
        self.assertEqual([line.split() for line in self.lines("--profile")[1:]],
                         [["5", "41.7%", "12", "0", "main"], ["4", "33.3%", "4", "1", "store"],
                          ["3", "25.0%", "7", "1", "add"]])


class DebuggerCase(CabinetCase):
    def debug(self, source, more=""):
        self.write("games/Mine.8o", source)
        self.configure(more)
        self.write("games/programs.json", json.dumps(
            {"Mine": {"keys": {"a": 2}, "round": {"score": {"frame": "v6"}}}}))
        self.cabinet = self.play("Mine", size="1280x720")
        self.assertEqual(self.cabinet.press("start [Debugger] a"), "debugger Mine")

    def after(self, presses):
        """The screen's text."""
        self.cabinet.press(presses)
        self.cabinet.wait(3)
        return self.cabinet.text()


class Screen(DebuggerCase):
    def test_a_breakpoint_shows_aliases_and_monitors(self):
        self.debug(COUNTER)
        self.assertIn("Waiting for a key", self.after("start"))
        text = self.after("a")
        for part in ("Breakpoint after-add.", "3 v6 total", "kept: 3 and ABCD, 00000101",
                     "total: 03 00", "nowhere: not defined", "main, line 16"):
            self.assertIn(part, text)

    def test_it_steps_into_over_and_out_and_back_again(self):
        self.debug(COUNTER)
        self.after("start a")
        for presses, place in (("[Step] a a", "main, line 14"), ("a", "add, line 8 main"),
                               ("[Over] a a", "add, line 10"), ("[Back] a", "store, line 6 add"),
                               ("a a a a a", "add, line 8 main"), ("[Out] a", "main, line 16")):
            self.assertIn("Calls " + place, self.after(presses), presses)
        self.assertIn("no call to step out of", self.after("a"))
        self.assertIn("STEP = 3", self.after("[Step] a a a"))

    def test_a_frame_is_stepped_and_taken_back(self):
        self.debug(": main v0 := 200  delay := v0  loop v1 += 1 again")
        self.cabinet.press("[Frame] a a a")
        delay = int(self.cabinet.pieces()[self.cabinet.pieces().index("delay") + 1])
        self.assertIn(f"delay {delay - 2}", self.after("a a"))
        self.assertIn(f"delay {delay + 1}", self.after("rewind"))
        self.cabinet.do("hold rewind", "wait 200", "release rewind")
        self.assertIn("Nothing earlier", self.cabinet.text())

    def test_a_breakpoint_and_a_watch_are_set_and_cleared(self):
        self.debug(COUNTER.replace(":breakpoint after-add", ""))
        self.assertIn("Breakpoint. ", self.after("[9] [Break] a start a"))
        self.assertIn("kept went from 0 to 3, written by line 5.",
                      self.after("a [3] [Watch] a start"))
        self.assertIn("Running", self.after("[3] a start"))

    def test_x_sets_a_breakpoint_and_y_changes_the_view(self):
        self.debug(COUNTER.replace(":breakpoint after-add", ""))
        self.assertIn("Breakpoint. ", self.after("[9] x start a"))
        self.assertIn("Disassembly", self.after("y"))

    def test_the_code_stands_still_until_the_game_stops(self):
        self.debug(": main v0 := key  jump far # near" + "\n" * 80 + ": far loop again # far")
        self.assertIn("# near", self.after("start a"))
        self.assertIn("# far", self.after("start"))

    def test_an_overflow_stops_once_and_shows_the_calls(self):
        self.debug(LEAK)
        text = self.after("start a")
        self.assertIn("The stack overflows here", text)
        self.assertIn("leak, line 6 (16 times) main, line 6", text)
        self.assertIn("Running", self.after("start"))

    def test_a_fault_stops_and_can_be_stepped_back_from(self):
        self.debug(": bad\n v1 := 7\n 0xFF 0xFF\n: main v0 := key\n bad")
        text = self.after("start a")
        self.assertIn("unknown instruction", text)
        self.assertIn("bad, line 3 main, line 5", text)
        self.assertIn("bad, line 2", self.after("[Back] a a"))

    def test_a_rom_without_a_source_is_disassembled(self):
        self.rom("games/Bare.ch8", "6105 A20A F00A 1204")
        cabinet = self.play("Bare", size="1280x720")
        cabinet.press("start [Debugger] a")
        self.assertRegex(cabinet.text(), "Disassembly .* 202 A20A LD I, 0x20A 204")

    def test_a_debugged_round_is_assisted(self):
        self.debug(COUNTER)
        self.after("start a b b")
        self.cabinet.press("start [Restart] a menu")
        self.cabinet.shut_down()
        rows = json.loads(self.arcade("scores", "--json").stdout)[0]["scores"]
        self.assertEqual([row["assisted"] for row in rows], [True])

    def test_a_locked_cabinet_has_none(self):
        self.configure("kiosk = { locked = true; };")
        cabinet = self.play("Tally", size="1280x720")
        cabinet.press("start")
        with self.assertRaisesRegex(AssertionError, "Debugger"):
            cabinet.press("[Debugger]")


class Restart(DebuggerCase):
    def test_it_takes_the_newest_build_or_keeps_the_last_good_one(self):
        self.debug(": main v3 := 41  loop again")
        self.write("games/Mine.8o", ": main v3 := 42  loop again")
        self.assertEqual(self.cabinet.press("b [Restart] a"), "game Mine")
        self.assertIn("42 v3", self.after("start [Debugger] a"))
        self.write("games/Mine.8o", ": main v3 := 430  loop again")
        self.assertRegex(self.after("b [Restart] a"), "Mine.8o:1:14: 430 is out of range")
        self.assertRegex(self.after("a start [Debugger] a"), "Last good build .* 42 v3")
        self.write("games/Mine.8o", ": main v3 := 42  loop again")
        self.assertNotIn("Last good build", self.after("[Restart] a"))

    def test_a_new_breakpoint_counts_though_the_bytes_are_the_same(self):
        self.debug(": main v0 := key  loop again")
        self.write("games/Mine.8o", ": main v0 := key :breakpoint new  loop again")
        self.assertIn("Breakpoint new.", self.after("[Restart] a a"))

    def test_a_file_that_has_gone_is_no_error(self):
        cabinet = self.play("Tally")
        (self.folder / "games/Tally.8o").unlink()
        self.assertEqual(cabinet.press("start [Restart] a"), "game Tally")

    def test_a_hidden_game_does_not_come_in_by_it(self):
        self.write("games/Gory.8o", ": main v3 := 99  loop again")
        self.debug(": main v3 := 41  loop again", "")
        self.cabinet.press("b menu [Gory] a menu start [Visitors] a [Hide this game] a [Mine] a")
        self.write("games/Mine.8o", ": main v3 := 99  loop again")
        self.assertIn("41 v3", self.after("start [Restart] a start [Debugger] a"))


if __name__ == "__main__":
    unittest.main()
