"""The man page and the shell's completion name all that --help does, and nothing else."""
import re
import subprocess
import sys
import unittest
from pathlib import Path

from support import PROGRAM, SOURCE, Case

BUILD = Path(PROGRAM[-1]).parent
PAGE = (BUILD / "docs/chip8-arcade.1.filled").read_text(encoding="utf-8")
CONFIG_PAGE = (BUILD / "docs/chip8-arcade.conf.5.filled").read_text(encoding="utf-8")


def options_in(text):
    return set(re.findall(r"(?<![\w-])--[a-z][a-z-]*", text)) - {"--help"}


def section(heading):
    return re.search(rf"(?ms)^#+ {heading}\n(.*?)(?=^#)", PAGE)[1]


class Manual(Case):
    def commands(self):
        return re.findall(r"(?m)^  ([a-z]+) ", self.arcade("--help").stdout)

    def test_each_command_has_a_section_with_its_own_options(self):
        shared = options_in(section("OPTIONS FOR ONE GAME"))
        self.assertEqual(sorted(re.findall(r"(?m)^## ([a-z]+)$", PAGE)), sorted(self.commands()))
        for command in self.commands():
            with self.subTest(command):
                described = options_in(section(command))
                if command in ("play", "run", "info"):
                    described |= shared
                self.assertEqual(described, options_in(self.arcade(command, "--help").stdout))

    def test_the_arcade_and_the_fetcher_have_their_options_described(self):
        self.assertEqual(options_in(section("DESCRIPTION")),
                         options_in(self.arcade("--help").stdout))
        fetch = subprocess.check_output(
            [sys.executable, SOURCE / "scripts/chip8-arcade-fetch", "--help"], text=True)
        self.assertEqual(options_in(section("chip8-arcade-fetch")), options_in(fetch))

    def test_every_replay_command_is_described(self):
        verbs = re.findall(r"(?m)^  ([a-z]+)\b", self.arcade("replay", "--help").stdout)
        self.assertIn("reload", verbs)
        self.assertEqual(re.findall(r"\*([a-z]+)\*", section("replay").split("\n\n", 1)[1]), verbs)

    def completions(self, *words):
        program = self.write("chip8-arcade", f'#!/bin/sh\nexec {" ".join(PROGRAM)} "$@"')
        program.chmod(0o755)
        script = """. "$0"; COMP_WORDS=("$@" ""); COMP_CWORD=$#
            _chip8_arcade "$1" "" "${!#}"; echo "${COMPREPLY[@]}" """
        return subprocess.check_output(
            ["bash", "-c", script, SOURCE / "etc/bash-completion/chip8-arcade", program, *words],
            text=True).split()

    def test_every_value_is_named_under_its_option_in_the_help_and_the_pages(self):
        help_text = self.arcade("run", "--help").stdout
        for option, key, known in (("--platform", "platform", {"vip", "chip8x", "xochip"}),
                                   ("--quirk", "quirks", {"shift", "zeroEnds"}),
                                   ("--font", "font", {"vip", "eti660", "akouz1"})):
            values = {word.split("=")[0] for word in self.completions("run", option)}
            self.assertLessEqual(known, values)
            for pattern, text in ((rf"(?ms)^  {option} (.*?)^  --", help_text),
                                  (rf"(?ms)^\*{option}\* (.*?)^\*--", PAGE),
                                  (rf"(?ms)^\*{key}\*\n(.*?)\n\n", CONFIG_PAGE)):
                self.assertLessEqual(values, set(re.findall(r"\w+", re.search(pattern, text)[1])))

    def test_the_page_on_the_config_has_each_default(self):
        defaults = re.findall(r"(?m)^  (\w+) = (.*);",
                              self.arcade("check", self.write("empty", "")).stdout)
        self.assertGreater(len(defaults), 15)
        self.assertEqual([line for line in defaults if "*%s* = %s\n" % line
                          not in CONFIG_PAGE.replace("\\_", "_")], [])

    def test_the_completion_knows_every_command_and_both_states_of_a_quirk(self):
        self.assertEqual(self.completions(), self.commands())
        self.assertLessEqual({"wrap=on", "wrap=off"}, set(self.completions("run", "--quirk")))


unittest.main()
