"""`.inctiles` and `.incpalette`, on PNG, BMP and PCX files written here from their specifications."""

import itertools
import random
import struct
import zlib

from assets.drawing import chunk, png_of_chunks
from harness import TriasTest

GREY, RGB, INDEXED, GREY_ALPHA, RGBA = 0, 2, 3, 4, 6
ADAM7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2)]
ADAM7 += [(0, 1, 1, 2)]
PALETTE = bytes([0, 0, 0, 255, 0, 0, 0, 255, 0, 0x20, 0x5F, 0xE0])
PALETTE_WORDS = struct.pack("<4H", 0, 0o070, 0o700, 0o217)


def pack(values, depth):
    bits = "".join(f"{value:0{depth}b}" for value in values)
    return bytes(int(bits[i : i + 8].ljust(8, "0"), 2) for i in range(0, len(bits), 8))


def png_file(width, height, depth, kind, data, interlaced=False, extra=b""):
    header = struct.pack(">IIBBBBB", width, height, depth, kind, 0, 0, interlaced)
    palette = chunk(b"PLTE", PALETTE[: 3 << depth]) if kind == INDEXED else b""
    return png_of_chunks(header, palette + extra, data)


def png(rows, depth=8, kind=INDEXED, interlaced=False, extra=b""):
    """A pixel is a number, or a tuple of its channels."""
    data = b""
    for left, top, across, down in ADAM7 if interlaced else [(0, 0, 1, 1)]:
        for row in rows[top::down]:
            pixels = [p if isinstance(p, tuple) else (p,) for p in row[left::across]]
            data += b"\0" + pack(itertools.chain(*pixels), depth)
    return png_file(len(rows[0]), len(rows), depth, kind, zlib.compress(data), interlaced, extra)


def pcx(rows, depth=8, planes=1, compressed=True):
    lines = [[v >> k & (1 << depth) - 1 for v in row] for row in rows for k in range(planes)]
    data = b"".join(pack(line, depth) + b"\0\0" for line in lines)
    header = bytes([10, 5, compressed, depth])
    header += struct.pack("<6H", 3, 5, len(rows[0]) + 2, len(rows) + 4, 72, 72)
    header += PALETTE.ljust(49, b"\0") + struct.pack("<BH", planes, len(data) // len(lines))
    if compressed:
        runs = [(len(list(run)), byte) for byte, run in itertools.groupby(data)]
        data = b"".join(bytes([v] if n == 1 and v < 0xC0 else [0xC0 + n, v]) for n, v in runs)
    ending = b"\x0c" + PALETTE.ljust(768, b"\0") if depth == 8 else b""
    return header.ljust(128, b"\0") + data + ending


def bmp(width, height, depth, data, encoding=0, more=b"", colours=4):
    palette = b"".join(PALETTE[at : at + 3][::-1] + b"\0" for at in range(0, 3 * colours, 3))
    info = struct.pack("<IiiHHI12xI4x", 40, width, height, 1, depth, encoding, colours)
    info += more + (palette if depth <= 8 else b"")
    return b"BM" + struct.pack("<8xI", 14 + len(info)) + info + data


def filtered(lines, step, kinds):
    """Rows of bytes as a PNG stores them, each with the next of the filters."""
    data, above = b"", bytes(step + len(lines[0]))
    for kind, line in zip(itertools.cycle(kinds), lines):
        line = bytes(step) + line
        data += bytes([kind])
        for value, a, b, c in zip(line[step:], line, above[step:], above):
            nearest = min((a, b, c), key=lambda other: abs(a + b - c - other))
            data += bytes([value - (0, a, b, (a + b) // 2, nearest)[kind] & 255])
        above = line
    return zlib.compress(data)


def scribble(width, height, colours):
    generator = random.Random(colours)
    return [[generator.randrange(colours) for _ in range(width)] for _ in range(height)]


def blank(width, height, value=0):
    return [[value] * width for _ in range(height)]


def nes_tiles(rows):
    return b"".join(
        pack([index >> plane & 1 for index in row[left : left + 8]], 1)
        for top in range(0, len(rows), 8)
        for left in range(0, len(rows[0]), 8)
        for plane in (0, 1)
        for row in rows[top : top + 8]
    )


def sparse(size, values):
    return bytes(values.get(offset, 0) for offset in range(size))


class PictureTest(TriasTest):
    def tiles(self, picture, format="nes"):
        self.write("picture", picture)
        return self.assemble(f'.inctiles "picture", {format}')

    def palette(self, picture):
        self.write("picture", picture)
        return self.assemble('.incpalette "picture"')

    def assert_refused(self, picture, text, format="nes"):
        self.write("picture", picture)
        self.assertIn(text, self.refuse(f'.inctiles "picture", {format}'))


class Layouts(PictureTest):
    def test_nes(self):
        rows = blank(8, 8)
        rows[0][0], rows[2][7], rows[7][1] = 1, 2, 3
        self.assertEqual(self.tiles(png(rows)), sparse(16, {0: 0x80, 10: 1, 7: 0x40, 15: 0x40}))

    def test_pce(self):
        rows = blank(8, 8)
        rows[3][:4] = 1, 2, 4, 8
        expected = sparse(32, {6: 0x80, 7: 0x40, 22: 0x20, 23: 0x10})
        self.assertEqual(self.tiles(png(rows), "pce"), expected)

    def test_a_sprite_stores_its_right_half_first(self):
        rows = blank(32, 16)
        rows[1][0], rows[1][15], rows[15][8], rows[0][16] = 1, 2, 4, 8
        expected = sparse(256, {3: 0x80, 34: 1, 94: 0x80, 128 + 97: 0x80})
        self.assertEqual(self.tiles(png(rows), "pcesprite"), expected)

    def test_each_pce_tile_may_have_its_own_palette(self):
        rows = [[1] * 8 + [0x32] * 8] * 8
        expected = b"\xff\0" * 8 + bytes(16) + b"\0\xff" * 8 + bytes(16)
        self.assertEqual(self.tiles(png(rows), "pce"), expected)

    def test_snes(self):
        rows = blank(8, 8)
        rows[3] = [1, 2, 4, 8, 16, 32, 64, 128]
        planes = {6 + k // 2 * 16 + k % 2: 0x80 >> k for k in range(8)}
        self.assertEqual(self.tiles(png(rows), "snes8"), sparse(64, planes))
        for format, size, mask in ("snes4", 32, 15), ("snes2", 16, 3):
            picture = png([[index & mask for index in row] for row in rows])
            self.assertEqual(self.tiles(picture, format), sparse(size, planes))

    def test_a_tile_of_any_sub_palette_may_have_the_shared_colour_0(self):
        self.assertEqual(self.tiles(png([[0] * 6 + [13, 14]] * 8)), b"\2" * 8 + b"\1" * 8)
        expected = b"\2\1" * 8 + bytes(16)
        self.assertEqual(self.tiles(png([[0] * 6 + [0x31, 0x32]] * 8), "pce"), expected)

    def test_the_picture_is_a_dependency(self):
        self.write("a.png", png(blank(8, 8)))
        self.assemble('.inctiles "a.png", nes', "-M", "main.d")
        self.assertIn("a.png", self.text("main.d"))


class Formats(PictureTest):
    def test_indexed_png(self):
        for depth, interlaced in itertools.product((1, 2, 4, 8), (False, True)):
            with self.subTest(depth=depth, interlaced=interlaced):
                rows = scribble(24, 16, min(4, 1 << depth))
                picture = png(rows, depth, interlaced=interlaced)
                self.assertEqual(self.tiles(picture), nes_tiles(rows))
                self.assertEqual(self.palette(picture), PALETTE_WORDS[: 2 << depth])

    def test_two_bit_greys_keep_their_values(self):
        picture = png(blank(8, 8, 2), 2, GREY)
        self.assertEqual(self.tiles(picture), nes_tiles(blank(8, 8, 2)))
        self.assertEqual(self.palette(picture), struct.pack("<4H", 0, 0o222, 0o555, 0o777))

    def test_true_colour_runs_from_transparent_through_dark_to_light(self):
        rows = scribble(16, 8, 4)
        for depth, kind, colours in [
            (8, RGB, [(0, 0, 0), (0, 0, 255), (255, 0, 0), (0, 255, 0)]),
            (8, RGBA, [(255, 255, 255, 0), (0, 0, 0, 255), (9, 9, 9, 200), (99, 0, 0, 255)]),
            (16, GREY_ALPHA, [(0xFFFF, 0), (0, 0xFFFF), (0x8000, 0xFFFF), (0xFFFF, 0xFFFF)]),
            (4, GREY, [0, 5, 6, 15]),
        ]:
            with self.subTest(kind=kind):
                picture = png([[colours[i] for i in row] for row in rows], depth, kind, True)
                self.assertEqual(self.tiles(picture), nes_tiles(rows))

    def test_a_colour_key_is_transparent(self):
        rows = [[(255, 0, 255), (0, 0, 96)] * 4] * 8
        picture = png(rows, 8, RGB, extra=chunk(b"tRNS", struct.pack(">3H", 255, 0, 255)))
        self.assertEqual(self.tiles(picture), nes_tiles([[0, 1] * 4] * 8))
        self.assertEqual(self.palette(picture), b"\0\0\3\0")

    def test_a_damaged_optional_chunk_does_not_matter(self):
        picture = png(blank(8, 8, 1), extra=chunk(b"tEXt", b"a\0b")[:-1] + b"?")
        self.assertEqual(self.tiles(picture), b"\xff" * 8 + bytes(8))

    def test_png_filters(self):
        rows = scribble(16, 16, 4)
        colours = [b"\0\0\x40", b"\xff\0\0", b"\x20\xe0\x11", b"\xf0\xf1\xff"]
        lines = [b"".join(colours[index] for index in row) for row in rows]
        picture = png_file(16, 16, 8, RGB, filtered(lines, 3, [4, 3, 2, 1, 0, 4]))
        self.assertEqual(self.tiles(picture), nes_tiles(rows))
        picture = png_file(
            16, 16, 2, INDEXED, filtered([pack(row, 2) for row in rows], 1, [3, 4, 1])
        )
        self.assertEqual(self.tiles(picture), nes_tiles(rows))

    def test_bmp(self):
        rows = scribble(8, 8, 4)
        upward = rows[::-1]
        runs = b"".join(b"\0\7" + bytes(row[:7]) + bytes([0, 1, row[7], 0, 0]) for row in upward)
        pairs = b"".join(
            b"\2" + pack(row[:2], 4) + b"\0\6" + pack(row[2:], 4) + bytes(3) for row in upward
        )
        greys = b"".join(bytes([index * 80] * 3) for row in upward for index in row)
        words = b"".join(struct.pack("<H", index * 0x2104) for row in upward for index in row)
        for name, picture in {
            "8 bits": bmp(8, 8, 8, b"".join(map(bytes, upward))),
            "top down": bmp(8, -8, 4, b"".join(pack(row, 4) for row in rows)),
            "padded rows": bmp(8, 8, 2, b"".join(pack(row, 2) + b"??" for row in upward)),
            "runs": bmp(8, 8, 8, runs, 1),
            "runs of pairs": bmp(8, 8, 4, pairs, 2),
            "24 bits": bmp(8, 8, 24, greys),
            "masks": bmp(8, 8, 16, words, 3, struct.pack("<3I", 0xF800, 0x7E0, 0x1F)),
        }.items():
            with self.subTest(name):
                self.assertEqual(self.tiles(picture), nes_tiles(rows))
                self.assert_refused(picture[:-3], "ends early")
        self.assertEqual(self.palette(bmp(8, 8, 8, bytes(64))), PALETTE_WORDS)
        self.assertEqual(self.palette(bmp(1, 1, 24, b"\0\0\xff\0")), PALETTE_WORDS[2:4])
        jump = self.tiles(bmp(8, 8, 8, b"\0\2\7\7\1\1\0\1", 1))
        self.assertEqual(jump, sparse(16, {0: 1}))
        self.assert_refused(bmp(8, 8, 24, b"", 4), "save it without compression")

    def test_a_pcx_that_is_padded_to_a_round_size(self):
        rows = scribble(16, 8, 4)
        picture = pcx(rows) + b"\x1a" * 77
        self.assertEqual(self.tiles(picture), nes_tiles(rows))
        self.assertEqual(self.palette(picture)[:8], PALETTE_WORDS)

    def test_pcx(self):
        rows = scribble(16, 8, 4)
        for depth, planes, compressed in (8, 1, 1), (8, 1, 0), (4, 1, 1), (2, 1, 1), (1, 4, 1):
            with self.subTest(depth=depth, planes=planes, compressed=compressed):
                picture = pcx(rows, depth, planes, compressed)
                self.assertEqual(self.tiles(picture), nes_tiles(rows))
                expected = PALETTE_WORDS.ljust(2 << depth * planes, b"\0")
                self.assertEqual(self.palette(picture), expected)


class Options(PictureTest):
    def test_grey_numbers_by_brightness(self):
        picture = png([[0, 255, 170, 160] * 2] * 8, 8, GREY)
        self.assertEqual(self.tiles(picture, "nes, grey"), nes_tiles([[0, 3, 2, 2] * 2] * 8))

    def test_transparent_exchanges_two_entries(self):
        picture = png([[0, 1, 2, 3] * 2] * 8, extra=chunk(b"tRNS", b"\xff\xff\0"))
        self.assertEqual(self.tiles(picture, "nes, transparent"), nes_tiles([[2, 1, 0, 3] * 2] * 8))
        words = self.assemble('.incpalette "picture", pce, transparent')
        self.assertEqual(words, struct.pack("<4H", 0o700, 0o070, 0, 0o217))

    def test_each_consoles_colours_and_a_range(self):
        self.write("picture", png(blank(8, 8)))
        snes = struct.pack("<4H", 31, 31 << 5, 28 << 10 | 11 << 5 | 4, 0)
        self.assertEqual(self.assemble('.incpalette "picture", snes, 1, 4'), snes)
        self.assertEqual(self.assemble('.incpalette "picture", pce, 2'), PALETTE_WORDS[4:])
        nes = self.assemble('.incpalette "picture", nes')
        self.assertEqual((nes[:2], len(nes)), (b"\x0f\x16", 4))
        self.assertIn("no entry 4", self.refuse('.incpalette "picture", pce, 4'))

    def test_a_master_palette(self):
        self.write("picture", png(blank(8, 8)))
        self.write("a.pal", (b"\x80" * 3 * 5 + PALETTE).ljust(192, b"\x80"))
        source = '.incpalette "picture", nes, master=file("a.pal")'
        self.assertEqual(self.assemble(source), bytes([5, 6, 7, 8]))
        self.assertIn("192 bytes, not 1", self.refuse('.incpalette "picture", nes, master=[1]'))


class Mistakes(PictureTest):
    def test_an_index_too_high(self):
        rows = blank(24, 16)
        rows[9][18] = 4
        self.assert_refused(png(rows), "pixel (18, 9) in tile 5 (column 2, row 1) has colour 4")

    def test_a_pixel_from_another_palette(self):
        rows = blank(8, 8, 0x21)
        rows[0][0] = 1
        self.assert_refused(png(rows), "has colour 1; that tile can only have colours 32", "pce")

    def test_a_colour_too_many(self):
        rows = [[0, 50, 100, 150] * 4 for _ in range(8)]
        rows[6][9] = 51
        self.assert_refused(png(rows, 8, GREY), "rarest, #333333, is at pixel (9, 6) in tile 1")

    def test_a_photograph(self):
        rows = [[(x, y, 0) for x in range(40)] for y in range(8)]
        self.assert_refused(png(rows, 8, RGB), "pixel (16, 6), in 8x8 tile 2")

    def test_a_tile_cut_off(self):
        self.assert_refused(png(blank(20, 8)), "the one at pixel (16, 0) is cut off")
        self.assert_refused(png(blank(16, 24)), "pixel (0, 16) is cut off", "pcesprite")

    def test_a_vast_size(self):
        for side in 5000, 0x10000, 0x7FFFFFFF:
            self.assert_refused(png_file(side, side, 8, RGBA, b""), f"claims to be {side}x{side}")

    def test_endless_pixel_data(self):
        data = zlib.compress(bytes(72) + bytes(1 << 20), 0)
        self.assert_refused(png_file(8, 8, 8, INDEXED, data), "the PNG is damaged")

    def test_damage(self):
        rows = scribble(8, 8, 4)
        self.assert_refused(b"GIF89a", "neither a PNG nor a PCX")
        self.assert_refused(png(rows)[:70], "ends early")
        self.assert_refused(png(rows).replace(b"IDAT", b"IDAU"), "wrong checksum")
        self.assert_refused(png(rows).replace(b"\r\n", b"\n", 1), "line ends")
        self.assert_refused(png_file(8, 8, 3, GREY, b""), "header is not valid")
        self.assert_refused(png_file(8, 8, 8, GREY, b"junk"), "cannot be unpacked")
        self.assert_refused(png_file(8, 8, 8, GREY, zlib.compress(bytes(70))), "pixels end early")
        self.assert_refused(png_file(8, 8, 8, GREY, zlib.compress(b"\5" * 72)), "unknown filter")
        self.assert_refused(pcx(rows)[:100], "ends inside its header")
        self.assert_refused(pcx(rows)[:-1], "does not end in a palette")
        self.assert_refused(pcx(rows, 4)[:-1], "ends early")
        self.assert_refused(pcx(rows, 4)[:-2], "ends early")
        self.assert_refused(pcx(rows, 8, 3), "has no palette")
        self.assert_refused(pcx(rows).replace(b"\3\0\5\0", b"\x63\0\5\0", 1), "header disagree")

    def test_the_format_must_be_named(self):
        self.assert_refused(png(blank(8, 8)), "did you mean 'pcesprite'", "pcesprit")
        self.assertIn("the choices are nes, pce, pcesprite", self.refuse('.inctiles "picture"'))
