"""The DREAM 6800, MEGA-CHIP and the other kinds of picture, as a user meets them."""
import json
import unittest
import wave

from cabinet import CabinetCase, Picture
from rare_programs import WAITING, install

# Clears the picture and draws the digit 5, by three routines of the DREAM's ROM.
CODE_6800 = "BDC079 8605 BDC193 7F002E 7F002F C605 BDC224 20FE"
FIVE = ["111.", "1...", "111.", "..1.", "111."]


class Files(CabinetCase):
    def corner(self, name, *options):
        rows = self.arcade("run", name, "--frames", 9, "--screen", "-", *options).stdout.split()
        return [row[:4] for row in rows[:5]]

    def about(self, name):
        return json.loads(self.arcade("info", name, "--json").stdout)

    def test_a_d68_loads_and_runs_where_it_says(self):
        self.rom("low.d68", "00F8 C000 6005 F029 D115 10FE" + "00" * 0x100 + "10F8")
        self.assertEqual(self.corner("low.d68"), FIVE)
        self.rom("code.d68", "0300 0301 00" + CODE_6800)
        self.assertEqual(self.corner("code.d68"), FIVE)

    def test_a_d68_is_known_under_another_name(self):
        self.rom("a.ch8", "0080 C000 6005 F029 D115 1086" + "00" * 0x178 + "1080")
        self.assertEqual(self.corner("a.ch8"), FIVE)

    def test_a_broken_d68_says_why(self):
        for words, cause in ("0200 C000", "cut short"), ("6005 F029 D115", "name it .c8"):
            self.assertIn(cause, self.arcade("info", self.rom("a.d68", words), status=1).stderr)

    def test_the_probe_finds_the_keys_of_a_d68(self):
        self.rom("a.d68", "01FE C000 0000 6007 E09E 1202 F029 D115 7101 1202")
        self.assertIn(7, self.about("a.d68")["keys"].values())

    def test_a_bin_is_6800_code_by_its_calls_or_by_anyones_word(self):
        self.rom("games/Calls.bin", CODE_6800)
        self.assertEqual(self.corner("games/Calls.bin"), FIVE)
        self.assertIn("Calls", self.arcade("list", "--config", "arcade.conf").stdout)
        self.rom("more/plain.bin", "86A0 B70100 20FE")
        self.arcade("run", "more/plain.bin", status=1)
        self.assertEqual(self.corner("more/plain.bin", "--platform", "dream6800")[0], "1.1.")
        self.write("more/programs.json", '{"plain": {"platform": "dream6800"}}')
        self.assertEqual(self.corner("more/plain.bin")[0], "1.1.")

    def test_a_long_rom_sounds_from_above_64_kib(self):
        program = bytes.fromhex("0011 0101 0200 0600 00E0 1208").ljust(0x10000, b"\0")
        self.write("long.ch8", program + bytes.fromhex("0064 000002 00 FFFF"))
        self.arcade("run", "long.ch8", "--frames", 5, "--wav", "a.wav")
        with wave.open(str(self.folder / "a.wav")) as sound:
            self.assertEqual(sound.getnframes(), sound.getframerate() // 10)
            self.assertGreater(int.from_bytes(sound.readframes(9)[-2:], "little"), 5000)
        self.assertIn("try megachip8",
                      self.arcade("run", "long.ch8", "--platform", "xochip", status=1).stderr)

    def test_each_picture_is_written_as_text_and_in_colour(self):
        self.write("keys", "1 down 0\n3 up 0\n")
        for name, width, height, opening in (("Mega.mc8", 6 * 256, 192, "C81020" * 4 + "000000"),
                                             ("Deep.xo8", 64, 32, "4444."),
                                             ("Lines.hc8", 64, 128, "1111........1.1.")):
            self.rom(name, WAITING[name][0])
            rows = self.arcade("run", name, "--keys", "keys", "--frames", 20, "--screen", "-",
                               "--png", f"{name}.png").stdout.split()
            self.assertEqual((len(rows[0]), len(rows)), (width, height))
            self.assertEqual(rows[0][:len(opening)], opening)
        picture = Picture((self.folder / "Mega.mc8.png").read_bytes())
        self.assertEqual(picture.bounds("c81020"), (0, 0, 16, 16))


class Play(CabinetCase):
    def setUp(self):
        super().setUp()
        install(self)

    def test_each_picture_outlasts_a_power_cut(self):
        for name, (_, colour) in WAITING.items():
            title = name.split(".")[0]
            cabinet = self.play(title)
            self.assertFalse(cabinet.picture().bounds(colour), name)
            cabinet.do("wait 9", "press a", "wait 20", "press start")
            cabinet.cut_power()
            cabinet = self.boot()
            self.assertEqual(cabinet.press("a"), f"game {title}")
            self.assertTrue(cabinet.picture().bounds(colour), name)
            cabinet.press("menu")
            cabinet.shut_down()

    def test_megachip_offers_no_way_back(self):
        for title, goes_back in ("Deep", True), ("Mega", False):
            cabinet = self.play(title, size="1280x720")
            self.assertEqual("Rewind" in cabinet.text(), goes_back)
            cabinet.press("start [Debugger] a")
            self.assertEqual("Back" in cabinet.pieces(), goes_back)
            self.assertEqual("PALETTE 0x01" in cabinet.text(), not goes_back)
            cabinet.shut_down()

    def test_a_megachip_tile_opens_on_its_first_picture(self):
        wait = "6064 F015 F007 3000 120A"
        self.rom("games/Mega.mc8", f"0011 A21A 0201 {wait} 0304 0404 A21E D110 F00A 00C81020"
                 + "01" * 16)
        cabinet = self.boot()
        cabinet.press("[Mega]")
        cabinet.wait(20)
        self.assertTrue(cabinet.picture().bounds("c81020"))


if __name__ == "__main__":
    unittest.main()
