"""Advice in a config's error message, if followed, gives a config that passes."""
import re
import unittest

from support import Case

MEANT = r"did you mean (.*)\?"
ANY_OF = r"use one of (.*)"
QUOTED = r'double quotes: (".*")'
EXAMPLE = r"as in (.*?)(?:, not .*)?$"
SHAPE = r"must be a .*?, in (.*), not"
TRUTH = r"must be (true) or (false)"
IN_QUOTES = '"{}"'
RANGE = r"(\w+) to (\w+)"
GAME = 'games = ({ rom = "a"; %s });'
KEYBOARD = "keyboard = { %s };"
DISPLAY = "display = { %s };"
PLAYLIST = "playlists = ({ %s });"

# A config with its error between < and >; where the message advises; and what takes the error's
# place, with {} for each thing that the pattern's groups hold. By default that is {} itself.
ADVICE = [
    ("<dispaly> = {};", MEANT),
    ("audio = { <loud> = 3; };", r"use one of device, (volume)"),
    ("<volume = 3;>", r"must be inside (\w+)", "{} = {{ volume = 3; }};"),
    ('<device = "auto";>', r"inside (\w+) .* or (\w+)", '{} = {{ device = "auto"; }};'),
    ("<audio.volume = 3;>", EXAMPLE),
    *((f"{name} = <7>;", SHAPE) for name in
      "display audio keyboard kiosk gamepads playlists".split()),
    ("games = <7>;", r"must be a list of groups, in (.) .* (.), not", "()"),
    *((f'{name} = ( <"a"> );', SHAPE) for name in ("gamepads", "playlists")),
    ("gamepads = ({ buttons = <7>; });", SHAPE),
    (GAME % "quirks = <7>;", SHAPE),
    (GAME % "keys = <7>;", SHAPE),
    ("games = ({ <>ipf = 9; });", r"Add (.*)"),
    (DISPLAY % "scanlines = <ture>;", TRUTH),
    (DISPLAY % 'scanlines = <"false">;', TRUTH),
    (DISPLAY % "scanlines = <yes>;", TRUTH),
    (DISPLAY % "scanlines = <maybe>;", TRUTH),
    (DISPLAY % "palette = <amber>;", QUOTED),
    (DISPLAY % "palette = <ambre>;", MEANT, IN_QUOTES),
    (DISPLAY % 'palette = "<ambre>";', MEANT),
    (DISPLAY % "palette = <purple>;", ANY_OF, IN_QUOTES),
    (DISPLAY % "scale = <2>;", r"one of (.*), not"),
    (DISPLAY % "scale = <[]>;", r"one of (.*), not"),
    (DISPLAY % "rotate = <left>;", r"must be (.*) or (270)"),
    (DISPLAY % "overscan = <26>;", RANGE),
    (DISPLAY % "device = </dev/fb1>;", QUOTED),
    (DISPLAY % "device = <1>;", "must be text in double quotes", '"1"'),
    ("audio = { volume = <70%>; };", RANGE),
    ("audio = { volume = <loud>; };", RANGE),
    ("audio = { device = <sysdefault:CARD=vc4hdmi0>; };", QUOTED),
    ("audio = { device = <“auto”>; };", EXAMPLE),
    ("audio = { device = <'auto'>; };", QUOTED),
    ('audio = { device = <"a" "b">; };', "write only one", '"a"'),
    ('audio = { device = "auto<; };>', r"closing quote \((.)\) is missing", "{}; }};"),
    ("audio = { volume <>3; };", r"(=) is missing after volume"),
    ("audio = { volume = <>; };", "a value is missing", "3"),
    ("audio = { volume = 3; <>", r"never closed: add (.)"),
    ("audio = { volume = 3; <)>;", r"expected (.) to close"),
    ("audio = { <7>volume = 3; };", "names start with a letter$", ""),
    ("audio = { <(> };", "expected . to close", ""),
    ('audio = { <"volume"> = 3; };', "expected the name of a setting", "volume"),
    ("/* audio = {}; <>", r"never closed: add (.*)"),
    (KEYBOARD % '<KEY_SPCAE> = "a";', MEANT),
    (KEYBOARD % '<ABS_X> = "a";', MEANT),
    (KEYBOARD % '<KEY_ANYTHING> = "a";', r"such as (.*) or (.*)"),
    (KEYBOARD % '<1> = "a";', "names start with a letter", "KEY_1"),
    (KEYBOARD % 'CODE_<9999> = "a";', r"must be followed by a decimal number up to (\d+)"),
    (KEYBOARD % 'KEY_A = "<strat>";', MEANT),
    (KEYBOARD % "KEY_A = <strat>;", MEANT, IN_QUOTES),
    (KEYBOARD % "KEY_A = <start>;", QUOTED),
    (KEYBOARD % 'KEY_A = "<jump>";', r"use (.*) or (none); for player 2, (\w+)"),
    (KEYBOARD % "KEY_A = <jump>;", r"use (.*) or (none);", IN_QUOTES),
    (KEYBOARD % "KEY_A = <C>;", r"write (\w+) for that"),
    (KEYBOARD % 'KEY_A = <"f">;', r"write (\w+) for that"),
    (KEYBOARD % "KEY_A = <A>;", QUOTED),
    (KEYBOARD % "KEY_A = <16>;", RANGE),
    (KEYBOARD % "KEY_A = <true>;", r'such as (".*"), or .* such as (\w+)'),
    (GAME % "platform = <schip>;", MEANT, IN_QUOTES),
    (GAME % 'platform = "<nintendo>";', ANY_OF),
    (GAME % "ipf = <vip>;", QUOTED),
    (GAME % "ipf = <fast>;", r'("vip"), or a whole number'),
    (GAME % "quirks = { <nonsense> = true; };", ANY_OF),
    (GAME % "keys = { <start> = 1; };", ANY_OF),
    (GAME % 'keys = { <5 = "up";> };', "names start with a letter", "up = 5;"),
    (GAME % "keys = { up = <C>; };", QUOTED),
    ("games = ({ rom = <2048.ch8>; });", QUOTED),
    ("games = ({ rom = <Pong (alt).ch8>; });", QUOTED),
    (PLAYLIST % "name = <My games>;", QUOTED),
    (PLAYLIST % "roms = </srv/games>;", QUOTED),
    (PLAYLIST % 'roms = <"a" "b">;', r"list in \[ \] with commas", '[ "a", "b" ]'),
    (PLAYLIST % 'roms = [ "a"<> "b" ];', "a comma is missing", ","),
    (PLAYLIST % 'roms = [ "a"<;> "b" ];', "expected a comma", ","),
    (PLAYLIST % r'roms = "a<\>g";', r"write (/) between folders, or (\\\\) for"),
    *((PLAYLIST % f"roms = <{path}>;", r'the whole path, as in ("/home/pi(?:/games)?")')
      for path in ('"~/games"', "~/games", '"~"', '"~pi/games"', '"$HOME/games"')),
    ('kiosk = { autostart = <"~/games">; };', r'the whole path, as in ("/home/pi/games")'),
    ("kiosk = { unlock_code = <[]>; };", "must have 1 to 16 controls", '[ "a" ]'),
    ('kiosk = { unlock_code = [ "<menu>" ]; };', ANY_OF),
    ("@include <more.conf>", "needs a file name in double quotes", '"more.conf"'),
]


class Advice(Case):
    def check(self, text, status):
        return self.arcade("check", "--quiet", self.write("a.conf", text), status=status).stderr

    def follow(self, config, pattern, form="{}"):
        before, error, after = re.fullmatch("(.*)<(.*)>(.*)", config).groups()
        message = self.check(before + error + after, 1).rstrip("\n")
        found = re.search(pattern, message)
        self.assertTrue(found, message)
        for advised in ", ".join(found.groups()).split(", "):
            self.check(before + form.format(advised) + after, 0)

    def test_all_advice_works(self):
        self.write("more.conf", "")
        for advice in ADVICE:
            with self.subTest(advice[0]):
                self.follow(*advice)

    def test_an_include_in_a_home(self):
        self.assertIn('whole path, as in "/home/pi/more.conf"',
                      self.check('@include "~/more.conf"', 1))


if __name__ == "__main__":
    unittest.main()
