"""The directives of pceas and nesasm that cut up pictures, against the chips' formats."""

import struct

from assets.test_pictures import PALETTE, PALETTE_WORDS, RGB, bmp, pcx, png, scribble
from harness import TriasTest

# Each 8 by 8 tile is drawn in a palette of its own, and starts with a transparent pixel.
PICTURE = [
    [(x // 8 + y // 8 * 4) * 16 + (x % 8 + 3 * (y % 8)) % 16 for x in range(32)] for y in range(24)
]


def plane(rows, left, top, width, bit):
    """One bit of each pixel of a row, the leftmost highest."""
    return sum((rows[top][left + x] >> bit & 1) << width - 1 - x for x in range(width))


def tile(rows, left, top):
    order = [(y, bit) for first in (0, 2) for y in range(8) for bit in (first, first + 1)]
    return bytes(plane(rows, left, top + y, 8, bit) for y, bit in order)


def nes_tile(rows, left, top):
    return bytes(plane(rows, left, top + y, 8, bit) for bit in range(2) for y in range(8))


def sprite(rows, left, top):
    words = [plane(rows, left, top + y, 16, bit) for bit in range(4) for y in range(16)]
    return struct.pack("<64H", *words)


def tight_pcx(rows):
    """Without padding after its rows, and with every pixel as a run of one."""
    width, height = len(rows[0]), len(rows)
    header = struct.pack("<4B4H53xBH60x", 10, 5, 1, 8, 0, 0, width - 1, height - 1, 1, width)
    runs = b"".join(bytes([0xC1, pixel]) for row in rows for pixel in row)
    return header + runs + b"\x0c" + PALETTE.ljust(768, b"\0")


class Graphics(TriasTest):
    def setUp(self):
        self.write("p.pcx", tight_pcx(PICTURE))

    def run_on(self, source, dialect="pceas", status=0):
        self.write("main.asm", source + "\n")
        return self.trias(dialect, "-trim", "main.asm", status=status).stderr

    def build(self, source, dialect="pceas"):
        self.assertEqual(self.run_on(source, dialect), "")
        return self.read("main.bin")

    def test_tiles_come_row_by_row(self):
        tiles = b"".join(tile(PICTURE, x, y) for y in (0, 8, 16) for x in (0, 8, 16, 24))
        self.assertEqual(self.build(' .incchr "p.pcx"'), tiles)
        self.assertEqual(self.build(' .incchr "p.pcx", 2, 1'), tiles[:64])

    def test_an_area_starts_at_any_pixel_and_zero_takes_the_rest(self):
        tiles = tile(PICTURE, 13, 3) + tile(PICTURE, 21, 3)
        self.assertEqual(self.build(' .incchr "p.pcx", 13, 3, 0, 1'), tiles)

    def test_png_for_both_machines(self):
        rows = scribble(16, 8, 4)
        self.write("p.png", png(rows))
        self.assertEqual(self.build(' .incchr "p.png"'), tile(rows, 0, 0) + tile(rows, 8, 0))
        self.assertEqual(self.build(' .incchr "p.png", 8, 0, 1, 1', "nesasm"), nes_tile(rows, 8, 0))

    def test_sprites(self):
        sprites = sprite(PICTURE, 0, 0) + sprite(PICTURE, 16, 0)
        self.assertEqual(self.build(' .incspr "p.pcx"'), sprites)

    def test_a_big_tile_is_four_tiles(self):
        tiles = b"".join(tile(PICTURE, x, y) for y in (8, 16) for x in (16, 24))
        self.assertEqual(self.build(' .inctile "p.pcx", 16, 8, 1, 1'), tiles)

    def test_tables_of_palettes(self):
        source = ' .incchrpal "p.pcx", 3, 1\n .incsprpal "p.pcx"\n .inctilepal "p.pcx"'
        self.assertEqual(self.build(source), bytes([0, 0x10, 0x20, 0, 2, 0, 0x20]))

    def test_a_map_counts_tiles_from_their_address(self):
        words = struct.pack("<4H", 0x5123, 0x6124, 0x9125, 0xA126)
        self.assertEqual(self.build(' .incbat "p.pcx", $1230, 8, 8, 2, 2'), words)

    def test_colours(self):
        self.assertEqual(self.build(' .incpal "p.pcx"'), PALETTE_WORDS.ljust(512, b"\0"))
        self.assertEqual(self.build(' .incpal "p.pcx", 0'), PALETTE_WORDS.ljust(32, b"\0"))
        self.assertEqual(self.build(' .incpal "p.pcx", 1, 2'), bytes(64))

    def test_a_picture_of_16_colours_has_one_palette(self):
        self.write("p.png", png(scribble(8, 8, 4), depth=4))
        self.assertEqual(self.build(' .incpal "p.png"'), PALETTE_WORDS.ljust(32, b"\0"))

    def test_size_and_count_take_in_the_next_lines(self):
        source = 'l .incchr "p.pcx", 2, 1\n .incchr "p.pcx", 1, 1\nm .db sizeof(l), countof(l)'
        self.assertEqual(self.build(source)[96:], bytes([96, 3]))

    def test_a_ragged_edge_is_padded(self):
        self.write("p.png", png([[1] * 12] * 8))
        self.assertIn("past the picture's edge", self.run_on(' .incchr "p.png"'))
        self.assertEqual(self.read("main.bin")[32:], tile([[1] * 4 + [0] * 4] * 8, 0, 0))

    def test_bmp_and_pcx_without_compression(self):
        tiles = self.build(' .incchr "p.pcx"')
        plain = tight_pcx(PICTURE)[:128].replace(b"\5\1", b"\5\0", 1) + b"".join(map(bytes, PICTURE))
        self.write("plain.pcx", plain + b"\x0c" + bytes(768))
        self.write("p.bmp", bmp(32, 24, 8, b"".join(map(bytes, PICTURE[::-1]))))
        self.assertEqual(self.build(' .incchr "plain.pcx"'), tiles)
        self.assertEqual(self.build(' .incchr "p.bmp"'), tiles)
        self.assertEqual(self.build(' .incpal "p.bmp"'), PALETTE_WORDS.ljust(512, b"\0"))

    def test_refusals(self):
        self.write("down.bmp", bmp(8, -8, 8, bytes(64)))
        self.write("rgb.png", png([[(0, 0, 0)] * 8] * 8, kind=RGB))
        self.write("long.png", png([[0] * 16 * 258] * 16, depth=1))
        self.write("padded.pcx", pcx(PICTURE))
        self.write("text.png", "no picture")
        for source, message in [
            (' .incchr "p.pcx", 5, 1', "not inside the picture of 32 by 24"),
            (' .incchr "rgb.png"', "must have a palette"),
            (' .incchr "text.png"', "text.png"),
            (' .incchr "padded.pcx"', "PCEAS misreads"),
            (' .incchr "down.bmp"', "PCEAS misreads a BMP"),
            (' .inctile "long.png"', "at most 256 tiles"),
            (' .incbat "p.pcx"', "VRAM address"),
            (' .incbat "p.pcx", $1000, 4, 0, 1, 1', "the tile at 4,0 has colours of two palettes"),
            (' .incpal "p.pcx", 15, 2', "16 palettes"),
        ]:
            with self.subTest(source):
                self.assertIn(message, self.run_on(source, status=1))
