"""Every form of file that holds a ROM, and the other things that sticks hold."""
import hashlib
import json
import os
import random
import struct
import unittest
import zipfile

from cabinet import CabinetCase
from file_forms import (DOT, DOT_SOURCE, c8b, cartridge, gif, gif_frame, hidden_pixels, intel_hex,
                        intel_record, page)

NOISE = random.Random(1).randbytes(40000)
# A program that is longer than a file's head, and whose code comes after its data.
LONG = bytes.fromhex("1E00") + NOISE[:0xBFE] + bytes.fromhex(
    "00E0 A202 6005 F029 D001 F015 F007 3000 1E0C 1E00") + NOISE[:9000]
PROJECT = {"program": DOT_SOURCE, "options": {}}
OTHER_ASSEMBLER = "; a dot\nstart:\tLD I,dot\n\tLD V0,#05\n\tDRW V0,V0,1\nhalt:\tJP halt\n"
FORMS = {
    "binary": bytes,
    "unspaced": lambda image: image.hex().upper(),
    "spaced": lambda image: " ".join(f"0x{byte:02X}" for byte in image),
    "intel": intel_hex,
    "cartridge": lambda image: cartridge(": main " + " ".join(map(str, image))),
    "page": page,
    "c8b": lambda image: c8b([(0x34, image)]),
}
VIP_INTERPRETER = bytes.fromhex("91BBFF01B2B6F8CFA2").ljust(0x200, b"\1")
ELF_INTERPRETER = bytes.fromhex("F8FFB1F80251F8E0BB").ljust(0x200, b"\1")
OTHER_THINGS = {
    "chip8.bin": (VIP_INTERPRETER, "other data"),
    "LOST.DIR/12345": (NOISE[:300], "other data"),
    "bios.rom": (NOISE, "such as firmware"),
    "blank.bin": (b"\xFF" * 2048, "other data"),
    "zeros.bin": (bytes(2048), "other data"),
    "disk.bin": (NOISE * 2, "too large for a ROM"),
    "mario.bin": (b"NES\x1A" + NOISE, "for the NES"),
    "tetris.rom": (bytes(0x104) + bytes.fromhex("CEED6666CC0D") + NOISE, "for the Game Boy"),
    "blink.hex": (intel_hex(bytes.fromhex("0C945C00" * 26) + NOISE, 0), "such as firmware"),
    "arm.hex": (intel_record(4, 0, b"\x08\0") + intel_hex(DOT, 0), "for another system"),
    "words.hex": (NOISE.hex("\n", 4), "other data"),
    "photo.gif": (gif(gif_frame([n % 128 for n in NOISE[:20480]], 0, 0, 160, 128), 160, 128),
                  "a GIF picture"),
    "index.html": ('<html><script>data={"a": 1}</script>', "a web page"),
    "DOT": (OTHER_ASSEMBLER, "another assembler"),
    "pid": ("4711\n", "other data"),
    "empty.bin": (b"", "empty"),
}


def sha1(image):
    return hashlib.sha1(image).hexdigest()


def numbered(number):
    return DOT[:-1] + bytes([number])


class Forms(CabinetCase):
    def info(self, name, contents):
        self.write(name, contents)
        return json.loads(self.arcade("info", name, "--json").stdout)

    def holds(self, name, contents, image=DOT):
        self.assertEqual(self.info(name, contents)["sha1"], sha1(image))

    def refused(self, name, contents, cause):
        self.write(name, contents)
        self.assertRegex(self.arcade("info", name, status=1).stderr, f"{name}:.*{cause}")

    def lit(self, name):
        rows = self.arcade("run", name, "--frames", 9, "--screen", "-").stdout.split()
        return [(x, y) for y, row in enumerate(rows) for x, dot in enumerate(row) if dot != "."]

    def test_contents_decide_and_the_same_bytes_are_the_same_game(self):
        for form, write in FORMS.items():
            for name in ("a.ch8", "a.bin", "a.gif", "a"):
                with self.subTest(form=form, name=name):
                    self.holds(name, write(DOT))
            self.assertEqual(self.lit("a"), [(5, 5)], form)
            with self.subTest(form=form):
                self.holds("long.rom", write(LONG), LONG)
        reads_as_utf16_hex = bytes.fromhex("6100 6200 6300 6400 3B00 A210 D121 120E 8080")
        self.holds("a.ch8", reads_as_utf16_hex, reads_as_utf16_hex)
        self.holds("source.ch8", DOT_SOURCE)
        self.holds("dump.rom", DOT.ljust(4096, b"\xFF"), DOT.ljust(4096, b"\xFF"))

    def test_hex_text_as_people_write_it(self):
        for text in [
            "A2086005D00112068000",
            "a208 6005\r\nd001 1206\r\n8000\r\n\x1A",
            "{ 0xA2, 0x8, 0x60, 0x5, 0xD0, 0x1, 0x12, 0x6, 0x80, 0x0 };",
            "# A dot\n$A208 ; sprite\n$6005 // place\n\n$D001\t$1206 $8000",
            "0200: A208 6005\n0204: D001 1206\n0208: 8000",
            "200 A208\n202 6005\n204 D001\n206 1206\n208 8000\n",
            "0200 A208 6005 D001\n0206 1206 8000\n",
            "00000000: a208 6005 d001 1206 8000                 ..`.......\n",
            "00000000  a2 08 60 05 d0 01 12 06  80 00      |..`.......|\n0000000a\n",
            "A208 6005 D001 1206 8000".encode("utf-16"),
            "A208 6005 D001 1206 8000".encode("utf-8-sig"),
        ]:
            with self.subTest(text):
                self.holds("a.hex", text)
        self.refused("a.ch8", "A208 6005 D001 1206\n800", "2: .*odd number")
        self.refused("a.ch8", "A208 6005 D001 1206\n8OOO", "2: .*other than hex")
        self.refused("a.ch8", "0200: A208 6005 D001\n0208: 8000", "2: .*address")
        self.refused("a.ch8", "0200 A208\n0202 6005\n0204 D001\n0208 8000", "4: .*address")

    def test_a_listing_with_a_line_missing_is_refused_at_that_line(self):
        for addresses, line in [((0x200, 0x208, 0x218, 0x220), 3), ((0x200, 0x210), 2),
                                ((0x600, 0x610, 0x618), 2), ((0, 8, 0x18, 0x20), 3)]:
            text = "".join(f"{at:04X} A208 6005 D001 1206\n" for at in addresses)
            self.refused("a.ch8", text, f"{line}: .*address")
        self.holds("a.hex", "0200 A208 6005 D001 1206 8000")
        chance = "6001 F029\n6003 F029\n6208 D225\n120C 0000"
        self.holds("a.hex", chance, bytes.fromhex(chance))

    def test_a_dump_that_is_not_the_bytes_in_order_says_so(self):
        words = "08a2 0560 01d0 0612 0080"
        for name in ("a.hex", "a.ch8"):
            for text in (f"0000000 {words}\n000000a\n", f"0000000 {words}\n0000012\n",
                         f"000000 {words}\n00000a\n"):
                self.refused(name, text, "swapped the bytes")
            self.refused(name, "00000000  a2 08 60 05  |..`.|\n*\n00000020\n", "2: .*left out")
        self.holds("a.hex", "000000 a2 08 60 05 d0 01 12 06 80 00\n00000a\n")

    def test_a_short_number_among_words_is_not_guessed_at(self):
        for text in ("0xe0 0xa22a 0x6005", "$A22A $6005 $EE", "e0 a22a 6005", "a22a 6005 ee",
                     "0xa22a 0x5 0x6005"):
            self.refused("a.ch8", text, "1: .*leading zeros")
        self.holds("a.ch8", "$00E0 $A206 $1204 $80 $C0", bytes.fromhex("00E0 A206 1204 80C0"))
        self.holds("a.ch8", "A204 1202 80", bytes.fromhex("A204 1202 80"))

    def test_short_programs_are_known_by_their_code(self):
        for words in (
            "00E0 6001 F029 6208 6308 D235 6002 F029 6210 D235 6003 F029 6218 D235",
            "B202 1202 1206 00E0 F029 F118 F215 F307 D015 1200" + " 5A5B" * 200,
            "0212 0000 00E0 F029 F118 F215 F307 D015 1204 D400" + " 5A5B" * 200,
        ):
            self.holds("a.rom", bytes.fromhex(words), bytes.fromhex(words))

    def test_a_rom_that_metadata_knows_is_listed_in_every_form(self):
        images = {"binary": NOISE[:9000], "intel": NOISE[1:9000], "spaced": NOISE[2:9000]}
        with zipfile.ZipFile(self.write("media/STICK/pack.zip", b""), "w") as archive:
            archive.writestr("zipped.bin", NOISE[:500])
        for form, image in images.items():
            self.refused(f"media/STICK/{form}.rom", FORMS[form](image), "other data")
        self.write("state/data/programs.json", json.dumps([
            {"title": title, "roms": {sha1(image): {}}}
            for title, image in (images | {"zipped": NOISE[:500]}).items()]))
        for form, image in images.items():
            self.holds(f"media/STICK/{form}.rom", FORMS[form](image), image)
        cabinet = self.boot()
        cabinet.press("[STICK]")
        self.assertCountEqual(cabinet.titles(), [*images, "zipped"])

    def test_a_memory_image_gives_the_program_in_it(self):
        self.holds("vip.bin", VIP_INTERPRETER + DOT)
        self.assertEqual(self.lit("vip.bin"), [(5, 5)])
        self.assertEqual(self.info("vip.bin", VIP_INTERPRETER + DOT)["platform"], "originalChip8")
        self.holds("vip.hex", intel_hex(VIP_INTERPRETER + DOT, 0))
        self.holds("vip.bin", VIP_INTERPRETER + NOISE, NOISE[:0xE00])
        self.holds("elf.bin", ELF_INTERPRETER + NOISE[:0xE00], NOISE[:0xC00])
        self.holds("chip8x.bin", VIP_INTERPRETER[:9].ljust(0x300, b"\2") + DOT)

    def test_a_zip_may_have_backslashes_between_folders(self):
        with zipfile.ZipFile(self.folder / "a.zip", "w") as archive:
            archive.writestr("games\\racer.ch8", DOT)
            archive.writestr("games\\programs.json", '{"racer": {"title": "Road Racer"}}')
        for path in ("a.zip/games/racer.ch8", "a.zip/games\\racer.ch8"):
            self.assertEqual(json.loads(self.arcade("info", path, "--json").stdout)["sha1"],
                             sha1(DOT))
        self.assertIn("Road Racer", self.arcade("info", "a.zip/games/racer.ch8").stdout)

    def test_an_option_that_makes_no_sense_is_reported(self):
        for name, value in (("tickrate", "fast"), ("fontStyle", "gothic"), ("fillColor", "#12")):
            self.write("a.gif", cartridge(DOT_SOURCE, {name: value}))
            self.assertRegex(self.arcade("info", "a.gif").stderr, f'a.gif: .*"{name}" is ignored')
        self.write("a.gif", cartridge(DOT_SOURCE, {"tickrate": 7, "fontStyle": "vip"}))
        self.assertEqual(self.arcade("info", "a.gif").stderr, "")

    def test_a_button_of_a_c8b_presses_all_of_its_keys(self):
        # It ends once it sees 6 and 7 down together.
        both = bytes.fromhex("6006 6107 E09E 1204 E19E 1204 F075 00FD")
        keys = [(8, bytes([3, 0, 5, 4, 6, 4, 7]))]
        self.assertEqual(self.info("games/Both.c8b", c8b([(0x2D, both)], keys))["keys"],
                         {"up": 5, "a": 6})
        self.assertIn("up=5 a=6+7 ", self.arcade("info", "games/Both.c8b").stdout)
        cabinet = self.play("Both", size="1280x720")
        cabinet.do("press up", "wait 30")
        self.assertNotIn("ended", cabinet.text())
        cabinet.do("press a", "wait 30")
        self.assertIn("ended", cabinet.text())
        keys = [(8, bytes([2, 0, 5, 0, 0x20]))]
        self.assertEqual(self.info("a.c8b", c8b([(0x16, DOT)], keys))["keys"],
                         {"up": 5, "player2Up": 2})

    def test_intel_hex(self):
        self.holds("a.hex", ":0A020000A2086005D001120680007C\n:00000001FF\n")
        self.holds("a.hex", intel_hex(DOT, 0).lower() + "\x1A")
        self.holds("a.hex", intel_record(0, 0x208, DOT[8:]) + intel_hex(DOT[:8]))
        self.holds("a.hex", intel_record(2, 0, b"\0\x20") + intel_hex(DOT, 0))
        self.holds("a.hex", ":0A020000A2086005D0011206807C100\n:00000001FF", numbered(0x7C))
        self.refused("a.hex", ":0A020000A2086005D001120680007D\n", "1: .*checksum")
        self.refused("a.hex", "\n:0B020000A2086005D001120680007C\n", "2: .*not as long")
        self.refused("a.hex", intel_record(0, 0x200, DOT), "cut short")
        self.refused("a.hex", intel_record(1, 0), "no program")

    def test_the_address_tells_the_machine(self):
        no_addresses = bytes.fromhex("6005 F029 D001 F10A 00E0 0000")
        found = self.info("a.ch8", intel_hex(no_addresses, 0x600))
        self.assertEqual((found["platform"], found["source"]["platform"]), ("eti660", "the file"))
        for page_number in "67":
            moved = bytes.fromhex("AX08 6005 D001 1X06 8000".replace("X", page_number))
            self.write("a.hex", intel_hex(moved, int(page_number) << 8))
            self.assertEqual(self.lit("a.hex"), [(5, 5)])
        self.write("a.c8b", c8b([(0x25, moved)]))
        self.assertEqual(self.lit("a.c8b"), [(5, 5)])
        self.assertEqual(self.info("a.ch8", intel_hex(no_addresses, 0x300))["platform"], "chip8x")

    def test_octo_options_and_colours_come_with_the_file(self):
        options = {"tickrate": 500, "fillColor": "#224444", "backgroundColor": "#9FCBBF",
                   "shiftQuirks": True, "clipQuirks": True, "screenRotation": 90,
                   "fontStyle": "fish", "maxSize": "3216"}
        for contents in (cartridge(DOT_SOURCE, options), page(DOT, options)):
            found = self.info("a.gif", contents)
            self.assertEqual([found[name] for name in ("ipf", "rotation", "font", "madeFor")],
                             [500, 90, "fish", "CHIP-8"])
            self.assertEqual(found["colors"]["pixels"][:2], ["#9fcbbf", "#224444"])
            self.assertEqual((found["quirks"]["shift"], found["quirks"]["wrap"]), (True, False))

    def test_the_file_comes_between_the_database_and_a_programs_json(self):
        listed = {"platforms": ["chip48"], "tickrate": 3}
        self.write("state/data/programs.json",
                   json.dumps([{"title": "Listed", "roms": {sha1(DOT): listed}}]))
        found = self.info("a.html", page(DOT, {"tickrate": 7}))
        self.assertEqual((found["title"], found["ipf"]), ("Listed", 7))
        self.write("programs.json", '{"a": {"options": {"tickrate": 9}}}')
        self.assertEqual(self.info("a.html", page(DOT, {"tickrate": 7}))["ipf"], 9)

    def test_cartridges_of_many_frames_and_optimised_ones(self):
        self.holds("a.gif", cartridge(DOT_SOURCE, width=16, height=4))
        frames = hidden_pixels(PROJECT, 16 * 8)
        rows = [0, 4, 2, 6, 1, 3, 5, 7]
        interlaced = [[each[16 * y + x] for y in rows for x in range(16)] for each in frames]
        self.holds("a.gif", gif(b"".join(gif_frame(each, 0, 0, 16, 8, 0x40)
                                         for each in interlaced), 16, 8))
        # Later frames hold only the rows that changed, with colour 127 where a pixel did not.
        frames = hidden_pixels({**PROJECT, "padding": " " * 200}, 16 * 8)
        data = gif_frame(frames[0], 0, 0, 16, 8)
        for before, now in zip(frames, frames[1:]):
            changes = [127 if old == new else new for old, new in zip(before, now)]
            top = min([7] + [at // 16 for at, pixel in enumerate(changes) if pixel != 127])
            data += b"!\xF9\4\5\0\0\x7F\0" + gif_frame(changes[16 * top:], 0, top, 16, 8 - top)
        self.holds("a.gif", gif(data, 16, 8))

    def test_broken_cartridges_and_pages(self):
        self.refused("a.gif", cartridge(": main v0 := beep"), "1:14: 'beep' is not defined")
        self.refused("a.gif", cartridge(DOT_SOURCE)[:5000], "damaged or cut short")
        self.refused("a.gif", cartridge(DOT_SOURCE, length=30000), "damaged or cut short")
        self.refused("a.gif", cartridge(DOT_SOURCE, length=5 << 20), "the limit is 4194304")
        self.refused("a.html", page(DOT)[:90], "cut short")
        self.refused("a.html", page([1, 256]), "item 2 .* not a byte")
        self.refused("a.html", page([]), "no program")
        self.refused("a.html", page(bytes(65025)), "the limit is 65024")

    def test_a_page_without_bytes_is_assembled(self):
        self.holds("a.html", f"<script>data={json.dumps(PROJECT)}</script>")

    def test_c8b_gives_the_best_bytecode_that_can_run(self):
        for numbers, best, platform in [
            ([0x01, 0x33, 0x34, 0x2D], 0x34, "xochip"),
            ([0x01, 0x2C, 0x2D], 0x2D, "superchip"),
            ([0x33, 0x08, 0x01], 0x01, "originalChip8"),
            ([0x08, 0x33], 0x33, "megachip8"),
            ([0x1F], 0x1F, "dream6800"),
            ([0x01, 0x23, 0x16], 0x16, "chip8x"),
        ]:
            found = self.info("a.c8b", c8b([(number, numbered(number)) for number in numbers]))
            self.assertEqual((found["sha1"], found["platform"]), (sha1(numbered(best)), platform))
        self.refused("a.c8b", c8b([(0x1D, DOT)]), "no bytecode for a supported platform")
        self.refused("a.c8b", c8b([(1, DOT)])[:-1], "cut short")
        self.refused("a.c8b", c8b([(1, DOT)], [(2, b"No end")]), "cut short")
        self.refused("a.c8b", b"CBF\1" + c8b([(1, DOT)])[4:], "version 1")

    def test_c8b_text_that_is_too_long_is_cut_between_characters(self):
        found = self.info("a.c8b", c8b([(1, DOT)], [(3, "é".encode() * 3000 + b"\0")]))
        self.assertEqual(set(found["description"]), {"é"})

    def test_c8b_properties(self):
        found = self.info("a.c8b", c8b([(0x34, DOT)], [
            (1, b"\0\1\x2C"), (2, b"One dot\0"), (4, b"Ann\0"), (4, b"Zo\xEB\0"), (0x80, b"?"),
            (6, struct.pack(">I", 400000000)), (8, bytes([2, 0, 5, 4, 6])), (11, b"\2"),
            (9, bytes.fromhex("04 000001 000002 000003 000004")),
        ]))
        self.assertEqual([found[name] for name in ("title", "authors", "year", "ipf", "rotation")],
                         ["One dot", "Ann, Zoë", "1982", 300, 270])
        self.assertEqual(found["keys"], {"up": 5, "a": 6})
        self.assertEqual(found["colors"]["pixels"], ["#000001", "#000003", "#000002", "#000004"])
        found = self.info("a.c8b", c8b([(1, DOT)], [(9, bytes.fromhex("02 000001 000002"))]))
        self.assertEqual(found["colors"]["pixels"][:2], ["#000001", "#000002"])

    def test_each_form_has_a_limit(self):
        limits = {"unspaced": 1 << 20, "intel": 1 << 20, "cartridge": 12 << 20, "page": 8 << 20,
                  "c8b": 131070, "binary": 65024}
        for form, limit in limits.items():
            os.truncate(self.write("a.ch8", FORMS[form](LONG)), 5 << 30)
            self.assertIn(f"the limit is {limit} bytes",
                          self.arcade("info", "a.ch8", status=1).stderr)

    def test_other_things_are_told_what_they_are(self):
        for name, (contents, cause) in OTHER_THINGS.items():
            with self.subTest(name):
                self.refused(name, contents, cause)

    def test_another_assemblers_source_is_never_run(self):
        comment = ";" + "─" * 30 + " Точка\n"
        for source in (OTHER_ASSEMBLER + "\x1A", (comment + OTHER_ASSEMBLER).encode("cp866")):
            self.refused("a.ch8", source, "another assembler")
        self.refused("a.c8", "CLS\nLD I,#208\nJP #204\n", "another assembler")

    def test_a_stick_lists_its_games_and_passes_over_the_rest_in_silence(self):
        names = ["A.rom", "B.hex", "C", "D.hex", "E.gif", "F.html", "G.c8b"]
        files = {name: contents for name, (contents, _) in OTHER_THINGS.items()}
        for number, (name, write) in enumerate(zip(names, FORMS.values())):
            self.write(f"media/STICK/{name}", write(numbered(number)))
            files["Z" + name] = write(numbered(100 + number))
        with zipfile.ZipFile(self.folder / "media/STICK/all.zip", "w") as archive:
            for name, contents in files.items():
                archive.writestr(name, contents)
                if name in OTHER_THINGS:
                    self.write(f"media/STICK/{name}", contents)
        self.write("media/STICK/broken.gif", cartridge(": main v0 := beep"))
        cabinet = self.boot()
        cabinet.press("[STICK]")
        self.assertCountEqual(cabinet.titles(),
                              [*"ABCDEFG", *("Z" + letter for letter in "ABCDEFG"), "broken.gif"])
        complaints = [line for line in cabinet.log.read_text().splitlines() if "STICK/" in line]
        self.assertEqual(len(complaints), 1, complaints)

    def test_programs_json_may_have_comments_and_trailing_commas(self):
        self.write("programs.json", """// My games
            { "a": { /* it's "new", */ "title": "Dot, // really /*,*/ ,}",
                     "authors": ["Ann", "Bob", ], // both
                     "options": { "tickrate": 7, }, },
            } // the end""")
        done = self.arcade("info", self.write("a.ch8", DOT), "--json")
        found = json.loads(done.stdout)
        self.assertEqual([found["title"], found["authors"], found["ipf"], done.stderr],
                         ["Dot, // really /*,*/ ,}", "Ann, Bob", 7, ""])


if __name__ == "__main__":
    unittest.main()
