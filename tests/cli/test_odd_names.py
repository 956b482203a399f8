"""A name stays one piece of text, and what passes a limit is told of."""
import fnmatch
import json
import os
import subprocess
import unittest
import urllib.parse

from support import SOURCE, Case

ROM = "F00A 1200"


class Names(Case):
    def listed(self, *options):
        games = json.loads(self.arcade("list", "--json", *options).stdout)
        return [game for game in games if game["path"].startswith(str(self.state))]

    def test_json_leads_to_each_file_and_says_more_only_for_an_odd_name(self):
        odd = ["caf\udce9 100%41.ch8", "re\rturn.ch8", "es\x1bcape.ch8"]
        plain = ["café 100%41.ch8", "two\nlines.ch8"]
        for number, name in enumerate(odd + plain):
            self.rom(f"state/roms/{name}", f"600{number} {ROM}")
        found = {}
        for game in self.listed():
            escaped = urllib.parse.unquote_to_bytes(game.get("escapedPath", ""))
            found[os.path.basename(os.fsdecode(escaped) or game["path"])] = bool(escaped)
        self.assertEqual(found, {name: name in odd for name in odd + plain})

    def test_a_name_starts_no_line_of_a_message(self):
        name = "one\ntwo"
        self.write(f"{name}.8o", ": main nonsense")
        self.rom("game.ch8", ROM)
        for status, *arguments in ((1, "info", f"{name}.ch8"), (1, "info", f"{name}.8o"),
                                   (0, "info", "game.ch8", "--data", name), (2, name)):
            with self.subTest(arguments):
                self.assertIn("one two", self.arcade(*arguments, status=status).stderr)

    def test_the_state_directory_is_no_pattern_to_the_doctor(self):
        self.environment["STATE_DIRECTORY"] = str(self.folder / "[a] {b,c} \\d")
        self.write("[a] {b,c} \\d/recent.json-1.damaged", "")
        self.assertIn("was damaged", self.arcade("doctor", status=1).stdout)

    def test_a_label_starts_no_line_in_the_journal(self):
        self.write("bin/blkid", "#!/bin/sh\nprintf '%s\\n' 'ID_FS_LABEL_ENC=a\\x5cnb'").chmod(0o755)
        self.write("bin/mkdir", '#!/bin/sh\n[ "$1" = -p ]').chmod(0o755)
        done = subprocess.run(["sh", SOURCE / "systemd/stick", "mount", self.folder / "stick"],
                              env={"PATH": f"{self.folder}/bin:{os.environ['PATH']}"},
                              capture_output=True, text=True)
        self.assertEqual(done.stderr, "/media/chip8-arcade/a\\nb: cannot be created\n")

    def test_a_pattern_finds_what_the_shell_would(self):
        names = [f"{word}{number}-x.ch8" for word in ("ab", "abab", "a]b") for number in range(40)]
        for number, name in enumerate(names):
            self.rom(f"state/roms/{name}", f"60{number:02X} {ROM}")
        patterns = ["*b12-x.ch8", "*bab*-x.ch8", "a*3?-x.ch8", "*[123]7-x.ch8", "*[]xyz]b1*.ch8",
                    "*b[!123]-x.ch[789]", "*1*1*.ch8", "*a]b2*", "abab1*"]
        playlists = ", ".join(f'{{ name = "{each}"; roms = [ "{each}" ]; }}' for each in patterns)
        games = self.listed("--config", self.write("conf", f"playlists = ( {playlists} );"))
        for pattern in patterns:
            found = [os.path.basename(game["path"]) for game in games
                     if pattern in game["playlists"]]
            self.assertCountEqual(found, fnmatch.filter(names, pattern), pattern)
            self.assertTrue(found, pattern)


class Limits(Case):
    def warnings(self):
        self.rom("state/roms/game.ch8", ROM)
        said = self.arcade("list").stderr
        self.assertEqual(self.arcade("info", self.state / "roms/game.ch8").stderr, said)
        return said

    def describe(self, **fields):
        self.write("state/roms/programs.json", json.dumps({"game": fields}))
        return self.warnings()

    def test_notes_that_are_left_out_are_named(self):
        for notes, cause in (b"a" * 65537, "65536"), (b"a\0b", "NUL"):
            self.write("state/roms/game.txt", notes)
            self.assertRegex(self.warnings(), f"game.txt: .*{cause}")
        self.write("state/roms/game.txt", b"a" * 65536)
        self.assertEqual(self.warnings(), "")

    def test_text_that_is_cut_is_named(self):
        for field, most in ("title", 127), ("desc", 65535), ("howToPlay", 639):
            self.assertEqual(self.describe(**{field: "a" * most}), "")
            self.assertIn(f'"{field}" is cut short: the limit is {most} bytes',
                          self.describe(**{field: "a" * (most + 1)}))
        self.assertIn('"authors" is cut short', self.describe(authors=["a" * 63, "b" * 63]))

    def test_faults_after_the_first_are_counted(self):
        self.assertIn("(and 2 more)", self.describe(players=9, rating=0, keypad="perhaps"))

    def test_a_palette_from_a_later_release_is_reported(self):
        settings = {"version": 1, "playlist": "", "game": ""}
        for palette in 6, 7:
            settings["palette"] = {"value": palette, "configured": 0}
            self.write("state/settings.json", json.dumps(settings))
            said = self.arcade("replay", self.write("script", "wait 1\n")).stderr
            self.assertEqual("newer version" in said, palette == 7, said)

    def test_the_log_says_when_it_stops_naming_broken_games(self):
        for number in range(102):
            self.write(f"state/roms/{number}.8o", "nonsense")
        said = self.arcade("replay", self.write("script", "wait 1\n")).stderr
        self.assertEqual(said.count("more than 100"), 1)


if __name__ == "__main__":
    unittest.main()
