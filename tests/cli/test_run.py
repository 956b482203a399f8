"""chip8-arcade run: its options, its outputs, and what it says of bad input."""
import array
import json
import os
import subprocess
import unittest
import wave

from support import PROGRAM, Case

DOT = "6003 6102 A20A D011 1208 C0"
KEY_COUNTER = "6007 E0A1 7101 1200"  # one lap a frame at 4 instructions, with key 7 down


class Run(Case):
    def run_rom(self, words, *options, platform="modernChip8", status=0):
        rom = self.rom("game.ch8", words)
        return self.arcade("run", rom, "--platform", platform, *options, status=status)

    def final(self, words, *options, **more):
        return json.loads(self.run_rom(words, "--json", *options, **more).stdout)

    def test_final_state(self):
        state = self.final("6A09 FA15 FA18 A123 1208", "--frames", 2, "--ipf", 10)
        registers = [0] * 10 + [9] + [0] * 5
        self.assertEqual(
            state, dict(v=registers, i=0x123, pc=0x208, dt=7, st=7, instructions=20, fault=None,
                        score=None, over=True, stack=[])
        )

    def test_defaults_print_nothing_and_keep_nothing(self):
        done = self.arcade("run", self.rom("dot.ch8", DOT))
        self.assertEqual((done.stdout, done.stderr), ("", ""))
        self.assertFalse(self.state.exists())
        self.assertEqual(self.final("1200")["instructions"], 600 * 12)

    def test_screen_has_the_programs_resolution(self):
        for platform, first, width, height in [
            ("vip", "6000", 64, 32),
            ("superchipLegacy", "6000", 64, 32),
            ("superchipLegacy", "00FF", 128, 64),
            ("xochip", "00FF", 128, 64),
        ]:
            words = first + "6003 6102 A20C D011 120A C0"
            rows = self.run_rom(words, "--screen", "-", platform=platform).stdout.splitlines()
            expected = ["." * width] * height
            expected[2] = "...11".ljust(width, ".")
            self.assertEqual(rows, expected)

    def test_screen_shows_planes(self):
        self.run_rom("A208 F301 D001 1206 C060", "--screen", "out.txt", platform="xochip")
        self.assertEqual((self.folder / "out.txt").read_text()[:4], "132.")

    def film(self, words, *options, **more):
        text = self.run_rom(words, "--film", "-", *options, **more).stdout
        self.assertTrue(text.endswith("\n\n"))
        return [picture + "\n" for picture in text[:-2].split("\n\n")]

    def test_film_has_each_frame_as_the_screen_would(self):
        words = "A20A D001 00FF D001 00FD C0"
        options = "--ipf", 1, "--frames"
        screens = [
            self.run_rom(words, *options, count, "--screen", "-", platform="superchipLegacy").stdout
            for count in range(1, 9)
        ]
        self.assertGreater(len(set(screens)), 2)
        self.assertEqual(self.film(words, *options, 8, platform="superchipLegacy"), screens)

    def test_film_goes_to_a_file_but_not_over_an_input(self):
        self.run_rom(DOT, "--film", "film", "--frames", 3)
        self.assertEqual((self.folder / "film").read_text().count("\n\n"), 3)
        for path, cause in [
            ("game.ch8", "overwrite"),
            ("no/film", "no/film: No such file"),
            ("/dev/full", "/dev/full: No space"),
        ]:
            self.assertIn(cause, self.run_rom(DOT, "--film", path, status=1).stderr)

    def test_flicker_removal_changes_the_pictures_and_nothing_else(self):
        words = "A20C D001 C10F F118 7201 1202 80"  # the dot is dark in every other frame
        options = "--ipf", 5, "--frames", 20
        self.assertEqual(["1" in p for p in self.film(words, *options)], [True, False] * 10)
        self.assertTrue(all("1" in p for p in self.film(words, *options, "--flicker-removal")))
        screen = self.run_rom(words, *options, "--flicker-removal", "--screen", "-").stdout
        self.assertIn("1", screen)
        results = [
            (
                self.run_rom(words, *options, "--json", "--trace", "--wav", "wav", *more).stdout,
                (self.folder / "wav").read_bytes(),
            )
            for more in ([], ["--flicker-removal"])
        ]
        self.assertEqual(*results)

    def test_no_tap_is_kept_for_the_game(self):
        self.write("keys", "2 down 0\n3 up 0\n")
        words = "6109 F115 F107 3100 1204 E0A1 7201 1200"
        for more in [], ["--flicker-removal"]:
            self.assertEqual(self.final(words, "--keys", "keys", *more)["v"][2], 0)

    def test_png_shows_the_picture(self):
        self.run_rom(DOT, "--png", "dot.png")
        self.run_rom("1200", "--png", "dark.png")
        dot, dark = ((self.folder / name).read_bytes() for name in ("dot.png", "dark.png"))
        self.assertEqual(dot[:4], b"\x89PNG")
        self.assertNotEqual(dot, dark)

    def test_wav_has_the_beep_at_its_pitch_and_length(self):
        self.run_rom("601E F018 1204", "--wav", "out.wav", "--frames", 60, platform="vip")
        with wave.open(str(self.folder / "out.wav")) as sound:
            self.assertEqual(sound.getparams()[:4], (1, 2, 48000, 48000))
            samples = array.array("h", sound.readframes(48000))
        rises = sum(a < 0 <= b for a, b in zip(samples[2400:21600], samples[2401:]))
        self.assertAlmostEqual(rises, 1400 * 0.4, delta=2)
        self.assertTrue(any(samples[23900:24000]))
        self.assertFalse(any(samples[25000:]))

    def test_wav_follows_a_50_hz_machine(self):
        self.run_rom("1600", "--wav", "out.wav", "--frames", 5, platform="eti660")
        with wave.open(str(self.folder / "out.wav")) as sound:
            self.assertEqual(sound.getnframes(), 4800)

    def test_seed(self):
        first, again, other = (
            self.final("C0FF C1FF C2FF 1206", *seed)["v"]
            for seed in ([], ["--seed", 0], ["--seed", 1])
        )
        self.assertEqual(first, again)
        self.assertNotEqual(first, other)

    def test_pokes_follow_loading(self):
        state = self.final("6001 6102 1204", "--poke", "201=aB", "--poke", "0x203=0x10")
        self.assertEqual(state["v"][:2], [0xAB, 0x10])

    def test_quirk_and_font(self):
        self.assertEqual(self.final("6001 6104 801E 1206", "--quirk", "shift=on")["v"][0], 2)
        self.assertEqual(self.final("F029 F065 1204", "--font", "fish")["v"][0], 0x60)

    def test_keys_apply_before_their_frame_in_any_order(self):
        self.write("keys", "# a comment\r\n\r\n3 up 7\r\n0 down 7\r\n5 down 7\r\n5 UP 7\r\n")
        self.assertEqual(self.final(KEY_COUNTER, "--ipf", 4, "--keys", "keys")["v"][1], 3)

    def test_keys_from_a_pipe(self):
        rom = self.rom("game.ch8", KEY_COUNTER)
        for name in "-", "/dev/stdin":
            command = [*PROGRAM, "run", rom, "--ipf", "4", "--json", "--keys", name]
            printed = subprocess.check_output(
                command, input=b"0 down 7\n3 up 7", env=self.environment
            )
            self.assertEqual(json.loads(printed)["v"][1], 3)

    def test_keys_from_a_slow_pipe(self):
        rom = self.rom("game.ch8", KEY_COUNTER)
        command = [*PROGRAM, "run", rom, "--ipf", "4", "--json", "--keys", "/dev/stdin"]
        writer = subprocess.Popen("sleep 1.5; echo 597 down 7", shell=True, stdout=subprocess.PIPE)
        with writer:
            printed = subprocess.check_output(command, stdin=writer.stdout, env=self.environment)
        self.assertEqual(json.loads(printed)["v"][1], 3)

    def test_a_fifo_with_no_writer_is_refused(self):
        os.mkfifo(self.folder / "keys")
        self.assertIn("keys: is a FIFO", self.run_rom("1200", "--keys", "keys", status=1).stderr)

    def test_no_output_overwrites_an_input(self):
        keys = self.write("keys", "0 down 1")
        for option, name in ("--screen", "game.ch8"), ("--png", "./game.ch8"), ("--wav", "keys"):
            done = self.run_rom("1200", "--keys", "keys", option, name, status=1)
            self.assertIn(f"{name}: the output would overwrite", done.stderr)
            self.assertEqual((self.folder / "game.ch8").read_bytes().hex(), "1200")
        self.assertEqual(keys.read_text(), "0 down 1")

    def test_a_stopped_program_ends_the_run_once_its_timers_have(self):
        words = "6009 F015 00FD"
        self.assertEqual(self.final(words, "--frames", 4, platform="superchip")["dt"], 5)
        self.assertEqual(self.final(words, "--frames", 2**32 - 1, platform="superchip")["dt"], 0)

    def test_a_full_stream_ends_the_run(self):
        command = [*PROGRAM, "run", self.rom("game.ch8", "1200")]
        for_ever = ["--frames", "4294967295"]
        for options in ["--trace", *for_ever], ["--screen", "-"], ["--film", "-", *for_ever]:
            with open("/dev/full", "wb") as full:
                done = subprocess.run(
                    command + options, stdout=full, stderr=subprocess.PIPE, env=self.environment
                )
            self.assertEqual(done.returncode, 1)
            self.assertEqual(done.stderr, b"standard output: No space left on device\n")

    def test_bad_key_lines_are_named(self):
        for line, cause in [
            ("1 down", "expected FRAME"),
            ("1 down 2 3", "expected FRAME"),
            ("-1 down 2", "not a frame"),
            ("1 press 2", "down or up"),
            ("1 down 10", "not a key"),
        ]:
            self.write("keys", f"0 down 1\n{line}\n")
            complaint = self.run_rom("1200", "--keys", "keys", status=1).stderr
            self.assertRegex(complaint, f"keys:2: .*{cause}")

    def test_trace(self):
        lines = self.run_rom("00E0 6005 D011", "--trace", "--frames", 1, "--ipf", 3).stdout
        self.assertRegex(lines, r"^0200  00E0  CLS .*\n0202  6005  LD V0, .*\n0204  D011  DRW .*V=05")

    def test_a_fault_still_writes_every_output(self):
        outputs = ["--screen", "out.txt", "--png", "out.png", "--wav", "out.wav", "--json"]
        done = self.run_rom("D005 F030 1204", *outputs, "--frames", 5, status=1)
        self.assertRegex(done.stderr, r"game\.ch8: at 0x202, opcode F030 .* superchip")
        self.assertIn(json.loads(done.stdout)["fault"], done.stderr)
        self.assertEqual((self.folder / "out.txt").read_text()[:5], "1111.")
        self.assertEqual(len(list(self.folder.glob("out.*"))), 3)

    def test_an_exit_is_no_fault(self):
        self.assertIsNone(self.final("00FD", platform="superchip")["fault"])

    def test_one_failed_output_does_not_stop_the_others(self):
        done = self.run_rom(DOT, "--screen", "no/such", "--png", "out.png", status=1)
        self.assertIn("no/such", done.stderr)
        self.assertTrue((self.folder / "out.png").exists())

    def test_bad_input(self):
        self.assertIn("absent.ch8", self.arcade("run", "absent.ch8", status=1).stderr)
        self.assertIn("absent", self.run_rom("1200", "--keys", "absent", status=1).stderr)
        self.assertIn("ends at FFF", self.run_rom("1200", "--poke", "1000=0", status=1).stderr)
        self.assertIn("3585", self.run_rom("00" * 3585, status=1).stderr)

    def test_wrong_usage(self):
        for options in [
            ["--frames", "-1"],
            ["--frames", "4294967296"],
            ["--seed", "x"],
            ["--poke", "200"],
            ["--poke", "200=100"],
            ["--wav", "out.wav", "--frames", "9999999"],
            ["--screen"],
            ["--sideways"],
        ]:
            self.assertIn(options[0], self.run_rom("1200", *options, status=2).stderr)
        self.assertIn("which ROM", self.arcade("run", status=2).stderr)

    def test_wrong_usage_names_the_word_at_fault(self):
        for arguments, complaint in [
            (["run", "--json", "-xq"], "unknown option -x"),
            (["run", "game.ch8", "--json", "-x"], "unknown option -x"),
            (["run", "--json=1"], "--json takes no value"),
            (["run", "--f", "1"], "ambiguous option --f"),
            (["run", "--frmaes=1"], "unknown option --frmaes; did you mean --frames?"),
            (["repaly"], "did you mean replay?"),
            (["pong.ch8"], "put 'play' before it"),
        ]:
            self.assertIn(complaint, self.arcade(*arguments, status=2).stderr)

    def test_help(self):
        for command in [], ["run"]:
            expected = self.arcade(*command, "--help").stdout
            self.assertEqual(self.arcade("help", *command).stdout, expected)
        self.assertRegex(self.arcade("run", "--help").stdout, "(?s)--frames.*--platform")


if __name__ == "__main__":
    unittest.main()
