"""Pictures of the test machine's screen, and finding the test game in them."""
import struct
import zlib
from dataclasses import dataclass, field

# The test game's colours. Exchanging red and blue turns neither into the other, and both survive
# five or six bits a channel.
FIELD, BLOCK = b"\x00\x00\xff", b"\xff\xff\x00"
# The strip that tells of a trouble.
ALERT = b"\xff\x7a\x93"
CONSOLE_GREY = b"\xaa\xaa\xaa"


@dataclass
class Picture:
    width: int
    height: int
    rgb: bytes = field(repr=False)

    @classmethod
    def from_ppm(cls, data):
        _, size, _, rgb = data.split(b"\n", 3)
        return cls(*map(int, size.split()), rgb)

    @classmethod
    def from_virtual_framebuffer(cls, data, width, height, row_pixels, depth):
        """The kernel's vfb keeps red in the lowest bits: 5-6-5 of 16, or 8-8-8 of 24."""
        size = depth // 8
        rows = (data[y * row_pixels * size :][: width * size] for y in range(height))
        data = b"".join(rows)
        if depth == 16:
            words = memoryview(data).cast("H")
            channels = (0, 31), (5, 63), (11, 31)
            colours = {
                word: bytes((word >> shift & top) * 255 // top for shift, top in channels)
                for word in set(words)
            }
            data = b"".join(map(colours.get, words))
        return cls(width, height, data)

    def with_red_and_blue_exchanged(self):
        rgb = bytearray(self.rgb)
        rgb[0::3], rgb[2::3] = self.rgb[2::3], self.rgb[0::3]
        return Picture(self.width, self.height, bytes(rgb))

    def rows(self):
        stride = 3 * self.width
        return [self.rgb[start : start + stride] for start in range(0, len(self.rgb), stride)]

    def is_painted(self):
        """In several colours, and from top to bottom: a screendump can catch half a frame."""
        return len(set(self.rgb)) > 8 and all(map(any, self.rows()))

    def box(self, colour):
        """Left, top, right and bottom of what has this colour; None if nothing has."""
        run = colour * 8
        # A run can also match off the pixel grid, by a byte or two; rounding mends that.
        spans = [
            (y, round(row.find(run) / 3), round(row.rfind(run) / 3) + 8)
            for y, row in enumerate(self.rows())
            if run in row
        ]
        if not spans:
            return None
        ys, lefts, rights = zip(*spans)
        return min(lefts), ys[0], max(rights), ys[-1] + 1

    def game(self):
        """The place of the block, in the game's pixels, if the game is drawn whole and square."""
        area, block = self.box(FIELD), self.box(BLOCK)
        if not area or not block:
            return None
        scale = (area[2] - area[0]) // 64
        sizes = [box[end] - box[end - 2] for box in (area, block) for end in (2, 3)]
        if sizes != [64 * scale, 32 * scale, 4 * scale, 4 * scale]:
            return None
        return (block[0] - area[0]) / scale, (block[1] - area[1]) / scale

    def game_filling_screen(self):
        """The same, if it is also centred at the largest whole scale."""
        scale = min(self.width // 64, self.height // 32)
        left, top = (self.width - 64 * scale) // 2, (self.height - 32 * scale) // 2
        return self.box(FIELD) == (left, top, left + 64 * scale, top + 32 * scale) and self.game()

    def save(self, path):
        def chunk(kind, data):
            checksum = struct.pack(">I", zlib.crc32(kind + data))
            return struct.pack(">I", len(data)) + kind + data + checksum

        header = struct.pack(">2I5B", self.width, self.height, 8, 2, 0, 0, 0)
        pixels = zlib.compress(b"".join(b"\0" + row for row in self.rows()))
        chunks = chunk(b"IHDR", header) + chunk(b"IDAT", pixels) + chunk(b"IEND", b"")
        path.write_bytes(b"\x89PNG\r\n\x1a\n" + chunks)
