"""Files that are not the games, packs or metadata that they claim to be."""
import io
import os
import resource
import struct
import unittest
import zipfile

from support import Case

GAME = bytes.fromhex("6001 1202")
MEMORY_LIMIT_KIB = 256 << 10
# Offsets within a member's entry in a zip's table of contents.
FLAGS, CHECKSUM, SIZE = 8, 16, 24


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as pack:
        for name, contents in members.items():
            pack.writestr(name, contents)
    return bytearray(data.getvalue())


def listed_with(data, offset, form, value):
    struct.pack_into(form, data, data.index(b"PK\1\2") + offset, value)
    return data


class BadGames(Case):
    def tearDown(self):
        self.assertLess(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, MEMORY_LIMIT_KIB)

    def refused(self, name, cause, *options):
        done = self.arcade("info", name, *options, status=1)
        self.assertIn(name.split("/")[0], done.stderr)
        self.assertIn(cause, done.stderr)
        self.assertEqual(done.stdout, "")

    def sparse(self, name):
        os.truncate(self.write(name, b""), 5 << 30)

    def test_wrong_contents(self):
        page = "\n<!DOCTYPE html><title>game.ch8</title>"
        for contents, cause in {
            b"": "empty",
            bytes(65025): "the limit is 65024 bytes",
            page.encode(): "a web page",
            page.encode("utf-16"): "a web page",
            page.encode() + b" " * 300000: "a web page",
            b"version https://git-lfs.github.com/spec/v1\n": "Git LFS",
            b"404: Not Found": "it is text",
            b"GIF89a\0\0": "Octo cartridge",
            bytes(zipped({"a.ch8": GAME})): "name it .zip",
            b"\x00\x11" + bytes(1 << 24): "the limit is 16776704 bytes",
        }.items():
            with self.subTest(cause):
                self.write("bad.ch8", contents)
                self.refused("bad.ch8", cause)

    def test_the_largest_rom_fits_only_xochip(self):
        self.write("big.ch8", GAME.ljust(65024, b"\0"))
        self.assertIn("xochip", self.arcade("info", "big.ch8").stdout)
        self.refused("big.ch8", "the limit is 3584; try xochip", "--platform=vip")

    def test_what_is_not_a_plain_file(self):
        (self.folder / "folder.ch8").mkdir()
        os.mkfifo(self.folder / "fifo.ch8")
        os.mkfifo(self.folder / "fifo.zip")
        (self.folder / "loop.ch8").symlink_to("loop.ch8")
        self.sparse("huge.ch8")
        self.refused("missing.ch8", "No such file")
        self.refused("folder.ch8", "is a folder")
        self.refused("fifo.ch8", "FIFO")
        self.refused("fifo.zip/a.ch8", "FIFO")
        self.refused("loop.ch8", "symbolic links")
        self.refused("huge.ch8", "too large")

    @unittest.skipIf(os.geteuid() == 0, "root can read anything")
    def test_an_unreadable_file(self):
        self.write("locked.ch8", GAME).chmod(0)
        self.refused("locked.ch8", "Permission denied")

    def test_broken_and_explosive_zips(self):
        good = {"a.ch8": GAME}
        large = {"a.ch8": bytes(4 << 20)}
        zip64_end = struct.pack("<4sQHHIIQQQQ", b"PK\6\6", 44, 45, 45, 0, 0, 1 << 32, 1 << 32, 0, 0)
        zip64_end += struct.pack("<4sIQI", b"PK\6\7", 0, 0, 1) + zipped({})
        for contents, cause in [
            (b"", "empty"),
            (b"<html>", "broken zip"),
            (zipped(good)[:-9], "broken zip"),
            (listed_with(zipped(good), CHECKSUM, "<I", 1), "CRC"),
            (listed_with(zipped(good), FLAGS, "<H", 1), "password"),
            (listed_with(zipped(good), SIZE, "<I", 0xFFFFFF00), "too large"),
            (listed_with(zipped(large), SIZE, "<I", 4), "broken zip"),
            (zipped(large), "too large"),
            (zip64_end, "too many files"),
            (zipped({"b.ch8": GAME}), "no such file in the zip"),
        ]:
            with self.subTest(cause):
                self.write("bad.zip", contents)
                self.refused("bad.zip/a.ch8", cause)
        self.write("notes.zip", zipped({"notes.txt": "none"}))
        self.refused("notes.zip", "holds no games")

    def survives_metadata(self, cause):
        done = self.arcade("info", self.write("game.ch8", GAME))
        self.assertRegex(done.stderr, f"programs.json.*{cause}")
        self.assertRegex(done.stdout, "Title +game\n")

    def test_broken_metadata_costs_no_game(self):
        for contents, cause in {
            "": "broken JSON",
            '{"game":\n{"title": "x",,}}': ":2: broken JSON",
            "[" * 100000: "depth",
            "[" + "{}," * 2000000 + "{}]": "500000 values",
            '{"game": 7}': "expected an object",
        }.items():
            with self.subTest(cause):
                self.write("programs.json", contents)
                self.survives_metadata(cause)
        self.sparse("programs.json")
        self.survives_metadata("too large")
        (self.folder / "programs.json").unlink()
        os.mkfifo(self.folder / "programs.json")
        self.survives_metadata("FIFO")

    def test_no_escape_sequence_reaches_the_terminal(self):
        name = "a\033]0;x\007\x9b2J.ch8"
        self.write("programs.json", '{"b": {"desc": "\\u001b[2J", "keys": {"\\u001b[2J": 1}}}')
        for done in (
            self.arcade("info", name, status=1),
            self.arcade("info", self.write(name, GAME)),
            self.arcade("info", self.write("b.ch8", GAME)),
        ):
            self.assertIn("2J", done.stdout + done.stderr)
            self.assertNotRegex(done.stdout + done.stderr, "[\033\007\x9b]")


if __name__ == "__main__":
    unittest.main()
