"""The config file, through `check`."""
import os
import re
import unittest

from support import SOURCE, Case

EVERYTHING = (SOURCE / "tests/fuzz/seeds/config/everything.conf").read_text(encoding="utf-8")

# Each starts on line 2 of its file, with what the message must say.
MISTAKES = {
    "dispaly = {};": "unknown setting dispaly; did you mean display?",
    "audio = { Volum = 3; };": "unknown setting Volum; did you mean volume?",
    "audio = { loud = 3; };": "use one of device, volume",
    "audio.volume = 3;": "settings go inside their group",
    'keyboard = { KEY_SPCAE = "a"; };': "did you mean KEY_SPACE?",
    'keyboard = { KEY_ESCAPE = "a"; };': "did you mean KEY_ESC?",
    'keyboard = { enter = "a"; };': "did you mean KEY_ENTER?",
    'keyboard = { KEY_RETURN = "a"; };': "did you mean KEY_ENTER?",
    'keyboard = { ABS_X = "left"; };': "did you mean ABS_X_MINUS?",
    'keyboard = { CODE_9999 = "a"; };': "a decimal number up to 767",
    'keyboard = { KEY_A = "fire"; };': "did you mean a?",
    'games = ({ rom = "a"; platform = "SCHIP"; });': "did you mean superchip?",
    'games = ({ rom = "a"; tickrate = 20; });': "did you mean ipf?",
    'keyboard = { KEY_A = "strat"; };': "did you mean start?",
    'keyboard = { KEY_A = "16"; };': '0x0 to 0xF, not the text "16"',
    'keyboard = { KEY_A = "0x"; };': '0x0 to 0xF, not the text "0x"',
    'playlists = ({ roms = "~/games"; });': "write the whole path",
    "display = { scanlines = ture; };": 'true or false, not the text "ture"',
    'keyboard = { KEY_A = "jump"; };': "use up, down, left, right, a, b",
    'keyboard = { KEY_ANYTHING = "a"; };': "use an evdev name",
    "keyboard = { KEY_A = 16; };": "0x0 to 0xF, not 16",
    "keyboard = { KEY_A = -0x1; };": "0x0 to 0xF, not -1",
    "keyboard = { KEY_A = C; };": "write 0xC",
    "keyboard = { KEY_A = 1; CODE_30 = 2; };": "CODE_30 is already set",
    'keyboard = { 1 = "a"; };': "names start with a letter",
    'games = ({ rom = "a"; platform = "xo-chip"; });': "did you mean xochip?",
    'games = ({ rom = "a"; quirks = { warp = true; }; });': "did you mean wrap?",
    'games = ({ rom = "a"; keys = { start = 1; }; });': "unknown control start; use one of up",
    'games = ({ rom = "a"; ipf = 0; });': "1 to 10000000, not 0",
    'games = ({ rom = "a"; ipf = "fast"; });': '"vip", or a whole number',
    "games = ({ ipf = 9; });": "Add rom =",
    'games = { rom = "a"; };': "games must be a list",
    'games = ( "a" );': "each item of games must be a group",
    "audio = { volume = 101; };": "0 to 100, not 101",
    "audio = { volume = 4294967297; };": "not 4294967297",
    "audio = { volume = 4294967297L; };": "not 4294967297",
    "audio = { volume = 18446744073709551617; };": "in the range 0 to 100",
    "audio = { volume = 0x100000001; };": "not 4294967297",
    "audio = { volume = 05e1; };": "a whole number",
    "audio = { volume = 70%; };": '0 to 100, not the text "70%"',
    'audio = { volume = "70"; };': 'not the text "70"',
    "audio = { volume = ; };": "a value is missing",
    "audio = { volume 3; };": "= is missing after volume",
    "audio = { volume = 1; VOLUME = 2; };": "duplicate setting name: VOLUME",
    "audio = { device = “auto”; };": "curly quotes",
    'audio = { device = "auto”; };': "curly quotes",
    "audio = { device = 'auto'; };": "double quotes",
    "audio = { device = auto; };": 'double quotes: "auto"',
    'audio = { device = "auto; };': "closing quote",
    'audio = { device = "a" "b"; };': "two texts in a row",
    "audio = { volume = 3;": "this { is never closed",
    "audio = { volume = 3; );": "expected } to close the { of line 2",
    "audio =\nkiosk = {};": "a value is missing",
    "audio =": "a value is missing",
    "}": "closes nothing",
    "display = { rotate = 45; };": "0, 90, 180 or 270, not 45",
    "kiosk = { locked = 1; };": "true or false, not 1",
    "kiosk = { locked = yes; };": 'true or false, not the text "yes"',
    "kiosk = { unlock_code = []; };": "1 to 16 controls",
    "kiosk = { unlock_code = [" + '"a",' * 17 + "]; };": "1 to 16 controls, not 17",
    'playlists = ({ roms = [ "a.ch8"\n"b.ch8" ]; });': "a comma is missing",
    'playlists = ({ roms = [ "a.ch8", 7 ]; });': "each item of roms must be text",
    'playlists = ({ roms = [ ""\n]; });': "cannot be empty",
    r'playlists = ({ roms = [ "roms\new.ch8" ]; });': "write / between folders",
    "/* audio = {};": "comment is never closed",
    "games = " + "(" * 20000: "nested more than 16 deep",
    "audio = {" + "".join(f"a{n}=1;" for n in range(20000)) + "}": "more than 1024 settings",
    "\x1b[2J": "unexpected character U+001B",
    "playlists = ({ roms = [ Rocket ]; });": 'double quotes: "Rocket"',
    'audio = { "volume" = 3; };': "expected the name of a setting",
    "audio = { volume = 1; volume = 2; };": "duplicate setting name",
    r'playlists = ({ roms = "C:\games"; });': "write / between folders",
    '@include "."': "is a folder",
    '@include "fifo"': "FIFO",
    '@include "missing.conf"': "No such file",
    '@include "bad.conf"': "include itself",
}


class Check(Case):
    def settings(self, contents):
        return self.arcade("check", self.write("arcade.conf", contents)).stdout

    def test_every_setting_takes_effect_and_reads_back(self):
        printed = self.settings(EVERYTHING)
        respelt = {'"AUTO"': '"auto"', "12": "0xC"}
        for name, value in re.findall(r'(\w+) = ("[^"]*"|\w+);', EVERYTHING):
            value = '"originalChip8"' if name == "platform" else respelt.get(value, value)
            self.assertIn(f"{name} = {value};", printed)
        self.assertIn('unlock_code = [ "l", "start" ];', printed)
        self.assertEqual(self.settings(printed), printed)

    def test_files_as_people_save_them_read_as_the_clean_one(self):
        clean = self.settings(EVERYTHING)
        shouted = re.sub(r'\w+ =|true|false|"(fit|amber|ipac|vip|none|menu|fish|start)"',
                         lambda word: word[0].upper(), EVERYTHING)
        variants = {
            "BOM": EVERYTHING.encode("utf-8-sig"),
            "UTF-16": EVERYTHING.encode("utf-16"),
            "UTF-16, big-endian": ("\ufeff" + EVERYTHING).encode("utf-16-be"),
            "Windows-1252": EVERYTHING.encode("cp1252"),
            "CRLF": EVERYTHING.replace("\n", "\r\n"),
            "letter case": shouted,
            "trailing commas": EVERYTHING.replace(" ]", ", ]").replace(" );", ", );"),
            "last comment": EVERYTHING + "# the end",
            "no semicolons": EVERYTHING.replace(";", ""),
            "no-break spaces": EVERYTHING.replace(" = ", "\u00a0=\u00a0"),
            "leading zero": EVERYTHING.replace("= 35", "= 035"),
            "other brackets": EVERYTHING.replace("(", "[").replace(")", "]"),
        }
        for name, contents in variants.items():
            with self.subTest(name):
                self.assertEqual(self.settings(contents), clean)

    def test_what_can_mean_only_one_thing_reads_as_that(self):
        for loose, strict in {
            'playlists = ({ roms = "/srv/games"; });': 'playlists = ({ roms = ["/srv/games"]; });',
            'kiosk = { unlock_code = "start"; };': 'kiosk = { unlock_code = ["start"]; };',
            'keyboard = { KEY_A = "5"; KEY_B = "0x5"; KEY_C = "0XC"; KEY_D = "10"; };':
                "keyboard = { KEY_A = 5; KEY_B = 5; KEY_C = 12; KEY_D = 10; };",
            'games = ({ rom = "a"; keys = { up = "5"; a = "A"; b = "0xf"; }; });':
                'games = ({ rom = "a"; keys = { up = 5; a = 10; b = 15; }; });',
        }.items():
            self.assertEqual(self.settings(loose), self.settings(strict))

    def test_a_playlist_entry_that_names_no_game_is_a_warning(self):
        self.rom("state/roms/fetched/Space Race.ch8", "6001 1202")
        self.write("state/roms/Empty.ch8", b"")
        self.write("a.conf", 'playlists = ({ roms = [ "space*.ch8", "Plonk",\n"Tetris" ]; });')
        done = self.arcade("check", "a.conf")
        self.assertRegex(done.stderr, r'\Aa.conf:2: warning: .*no game is called "Tetris"\n\Z')
        done = self.arcade("check", "--quiet", "a.conf")
        self.assertEqual(done.stdout + done.stderr, "")
        self.assertIn("bad:1:", self.arcade("check", "-q", self.write("bad", "x"), status=1).stderr)

    def test_mistakes_are_reported_with_file_line_and_cause(self):
        os.mkfifo(self.folder / "fifo")
        for text, cause in MISTAKES.items():
            with self.subTest(text[:60]):
                self.write("bad.conf", f"# line 1\n{text}\n\n")
                done = self.arcade("check", "bad.conf", status=1)
                self.assertRegex(done.stderr, r"\Abad\.conf:2: .*\n\Z")
                self.assertIn(cause, done.stderr)
                self.assertEqual(done.stdout, "")

    def test_what_is_no_config_is_refused(self):
        os.mkfifo(self.folder / "fifo")
        self.write("rom", b"\x00\xe0\x12\x00\x00\x00\x00")
        self.write("huge", "#" * (2 << 20))
        causes = {".": "folder", "fifo": "FIFO", "rom": "NUL", "huge": "large", "gone": "No such"}
        for name, cause in causes.items():
            self.assertRegex(self.arcade("check", name, status=1).stderr, f"^{name}: .*{cause}")

    def test_paths_start_at_their_own_file_and_missing_ones_are_warnings(self):
        self.write("etc/more/here.ch8", "")
        self.write("etc/more/list.conf", 'roms = [ "./here.ch8",\n"gone/" ];')
        self.write("etc/a.conf", 'playlists = ({\n@include "more/list.conf"\n});')
        done = self.arcade("check", "etc/a.conf")
        self.assertIn(f'"{self.folder}/etc/more/here.ch8"', done.stdout)
        self.assertRegex(done.stderr, r"\Aetc/more/list.conf:2: warning: .*/etc/more/gone: .*\n\Z")

    def test_odd_text_is_printed_escaped(self):
        name = r'name = "a\\b\"\x1B\xE9";'
        self.assertIn(name, self.settings(f"playlists = ({{ {name} }});"))

    def test_the_escapes_of_libconfig_are_read(self):
        self.assertIn(r'name = "a\x09b";', self.settings(r'playlists = ({ name = "a\tb"; });'))

    def test_the_config_takes_every_name_that_the_command_line_does(self):
        for key in "platform", "font":
            refusal = self.arcade("run", f"--{key}", "x", status=2).stderr
            for name in re.search(r"choose from (.*)", refusal)[1].split(", "):
                self.settings(f'games = ({{ rom = "a"; {key} = "{name}"; }});')
        self.assertIn("akouz1", refusal)

    def test_the_shipped_file_holds_the_defaults_and_valid_examples(self):
        shipped = (SOURCE / "etc/chip8-arcade.conf").read_text(encoding="utf-8")
        defaults = self.settings("")
        self.assertEqual(self.settings(shipped), defaults)
        self.assertEqual(self.settings(re.sub(r"(?m)^ +#(?=[a-z])", "", shipped)), defaults)
        self.assertIn("DragonRise", self.settings(re.sub(r"(?m)^ +#(?=\S)", "", shipped)))

    def test_every_example_in_the_documentation_is_valid(self):
        pages = [*SOURCE.glob("README.md"), *SOURCE.glob("docs/**/*.md")]
        fences = {page: "```libconfig" for page in pages}
        fences[SOURCE / "docs/chip8-arcade.conf.5.scd"] = "```"
        examples = [
            (page.name, block)
            for page, fence in fences.items()
            for block in re.findall(rf"(?s){fence}\n(.*?)```", page.read_text(encoding="utf-8"))
        ]
        self.assertGreaterEqual(len(examples), 7)
        for page, block in examples:
            with self.subTest(page=page, block=block):
                self.settings(block)

    def test_usage(self):
        self.assertIn("Usage:", self.arcade("check", "--help").stdout)
        self.arcade("check", "a", "b", status=2)
        self.arcade("check", "--strict", status=2)


if __name__ == "__main__":
    unittest.main()
