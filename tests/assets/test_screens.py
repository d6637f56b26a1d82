"""`.screen` and `.sprites`: what they give is drawn again here, by the consoles' manuals."""

import random
import struct

from drawing import FORMATS, in_true_colour, png, rgb, scene
from harness import TriasTest

GREYS = [rgb("snes4", level * 0x421) for level in range(32)]
BLACK, RED, GREEN, BLUE, WHITE = (rgb("nes", colour) for colour in (0x0F, 0x16, 0x19, 0x12, 0x30))


def words(data):
    return struct.unpack(f"<{len(data) // 2}H", data)


def tile_pixel(format, tiles, tile, x, y):
    planes = FORMATS[format][0]
    rows = [k * 8 + y if format == "nes" else k // 2 * 16 + 2 * y + k % 2 for k in range(planes)]
    return sum((tiles[tile * 8 * planes + row] >> 7 - x & 1) << k for k, row in enumerate(rows))


def colour_of(format, palette, number, index):
    colours = palette if format == "nes" else words(palette)
    return rgb(format, colours[index and (number << FORMATS[format][0]) + index])


def draw_screen(format, width, height, tiles, map, palette, attributes=b""):
    rows = [[] for _ in range(height)]
    for at, entry in enumerate(map if format == "nes" else words(map)):
        row, column = divmod(at, width // 8)
        tile, number, flip_x, flip_y = entry & 1023, entry >> 10 & 7, entry >> 14 & 1, entry >> 15
        if format == "nes":
            byte = attributes[row // 4 * -(-width // 32) + column // 4]
            number = byte >> (row & 2) * 2 + (column & 2) & 3
        elif format == "pce":
            tile, number, flip_x, flip_y = entry & 4095, entry >> 12, 0, 0
        for y in range(8):
            indices = (
                tile_pixel(format, tiles, tile, x ^ 7 * flip_x, y ^ 7 * flip_y) for x in range(8)
            )
            rows[row * 8 + y] += [colour_of(format, palette, number, index) for index in indices]
    return rows


def sprite_entries(format, frame, size):
    """Each as x, y, tile, sub-palette, its two flips, width and height."""
    if format == "pce":
        for y, x, pattern, flags in struct.iter_unpack("<4H", frame):
            yield x, y, pattern >> 1, flags & 15, flags >> 11 & 1, flags >> 15, 16, 16
    elif format == "nes":
        for y, tile, flags, x in struct.iter_unpack("4B", frame):
            yield x, y, tile, flags & 3, flags >> 6 & 1, flags >> 7, 8, size
    else:
        for x, y, word in struct.iter_unpack("<BBH", frame):
            yield x, y, word & 511, word >> 9 & 7, word >> 14 & 1, word >> 15, size, size


def draw_frame(format, size, tiles, palette, frame):
    pixels = {}
    for left, top, tile, number, flip_x, flip_y, width, height in sprite_entries(
        format, frame, size
    ):
        for y in range(height):
            for x in range(width):
                u, v = x ^ (width - 1) * flip_x, y ^ (height - 1) * flip_y
                if format == "pce":
                    rows = words(tiles[tile * 128:][:128])[v::16]
                    index = sum((row >> 15 - u & 1) << k for k, row in enumerate(rows))
                else:
                    part = tile + u // 8 + v // 8 * (1 if format == "nes" else 16)
                    index = tile_pixel(format, tiles, part, u % 8, v % 8)
                if index:
                    pixels[left + x, top + y] = colour_of(format, palette, number, index)
    return pixels


class GraphicsTest(TriasTest):
    def members(self, picture, line, *names):
        self.write("a.png", picture)
        source = line + "".join(f"\n.long len(s::{name})\n.byte s::{name}" for name in names)
        data, found = self.assemble(source), []
        while data:
            size = int.from_bytes(data[:3], "little")
            found.append(data[3:3 + size])
            data = data[3 + size:]
        return found

    def screen(self, picture, format, options=""):
        names = ["tiles", "map", "palette"] + ["attributes"] * (format == "nes")
        return self.members(picture, f'.screen s, "a.png", {format}{options}', *names)

    def assert_refused(self, picture, line, *texts):
        self.write("a.png", picture)
        message = self.refuse(f"{line}\n.byte s::tiles")
        self.assertEqual(message.count("error:"), 1, message)
        for text in texts:
            self.assertIn(text, message)


class Screens(GraphicsTest):
    def test_each_format_indexed_and_in_true_colour(self):
        for format in FORMATS:
            rows, palette = scene(random.Random(1), format, 104, 72)
            colours = in_true_colour(rows, palette)
            for picture in png(rows, palette), png(colours):
                with self.subTest(format):
                    self.assertEqual(
                        draw_screen(format, 104, 72, *self.screen(picture, format)), colours
                    )

    def test_an_indexed_picture_keeps_its_indices(self):
        tiles, map, palette = self.screen(png([[0, 17, 18, 31] * 2] * 8, GREYS), "snes4")
        self.assertEqual([tile_pixel("snes4", tiles, 0, x, 0) for x in range(4)], [0, 1, 2, 15])
        self.assertEqual(
            (words(map), words(palette)), ((1 << 10,), tuple(range(0, 32 * 0x421, 0x421)))
        )

    def test_mirror_images_are_merged_where_the_hardware_flips(self):
        corner = [[1] + [0] * 14 + [1]] + [[0] * 16] * 7
        picture = png(corner + corner[::-1], GREYS)
        self.assertEqual(words(self.screen(picture, "snes2")[1]), (0, 0x4000, 0x8000, 0xC000))
        self.assertEqual(words(self.screen(picture, "snes2", ", flip=0")[1]), (0, 1, 2, 3))
        self.assertEqual(words(self.screen(picture, "pce")[1]), (0, 1, 2, 3))

    def test_numbers_start_where_they_are_told(self):
        picture = png([[1] * 8 + [2] * 8 + [1] * 8] * 8, GREYS)
        options = ", first=5, palette=2"
        self.assertEqual(self.screen(picture, "nes", options)[1::2], [b"\5\6\5", b"\x0a"])
        self.assertEqual(words(self.screen(picture, "pce", options)[1]), (0x2005, 0x2006, 0x2005))
        self.assertEqual(
            words(self.screen(picture, "snes4", options + ", priority=1")[1])[1], 0x2806
        )

    def test_crops_that_share_their_tiles(self):
        rows, palette = scene(random.Random(2), "pce", 64, 32, patterns=3)
        line = '.screen t, "a.png", pce, crop=[0, 0, 32, 32]\n'
        line += '.screen s, "a.png", pce, crop=[32, 8, 32, 16], shared=t::tiles\n'
        line += ".assert s::tiles[range(0, len(t::tiles))] == t::tiles\n"
        line += ".assert s::count <= 12 && s::rows == 2"
        found = self.members(png(rows, palette), line, "tiles", "map", "palette")
        expected = [row[32:] for row in in_true_colour(rows, palette)[8:24]]
        self.assertEqual(draw_screen("pce", 32, 16, *found), expected)

    def test_sub_palettes_that_share_colours_are_found(self):
        """Taking the likeliest step each time does not find these."""
        for seed in range(6):
            generator = random.Random(seed)
            colours = [rgb("snes2", colour) for colour in generator.sample(range(32768), 11)]
            palettes = [colours[:1] + generator.sample(colours[1:], 3) for _ in range(8)]
            cells = [
                generator.sample(generator.choice(palettes), 2) + colours[:1] * 6 for _ in range(60)
            ]
            rows = [sum(cells, [])] * 8
            self.assertEqual(draw_screen("snes2", 480, 8, *self.screen(png(rows), "snes2")), rows)

    def test_any_number_of_cells_may_differ_within_one_palette(self):
        colours = [rgb("snes8", 97 * n) for n in range(100)]
        cells = [[a, b] * 4 for at, a in enumerate(colours) for b in colours[:at]]
        rows = [sum(cells[y // 8 * 99:][:99], []) for y in range(400)]
        self.assert_refused(png(rows), '.screen s, "a.png", snes8', "different tiles, which is")

    def test_the_backdrop(self):
        picture = png([[RED] * 7 + [BLUE]] * 8)
        self.assertEqual(self.screen(picture, "nes", ", backdrop=$4240FF")[2], b"\x12\x16\x12\x12")
        clear = png([[(*WHITE, 255)] * 7 + [(*RED, 0)]] * 8)
        self.assertEqual(self.screen(clear, "nes")[2][:2], b"\x0f\x30")

    def test_it_may_be_used_above_and_within_a_scope(self):
        self.write("a.png", png([[1] * 8] * 8, GREYS))
        source = '.proc p\n.byte rle(s::tiles), s::count\n.endproc\n'
        source += '.screen s, "a.png", nes, first=N\nN = 1'
        self.assertEqual(self.assemble(source), b"\x86\xff\x86\0\0\1")

    def test_what_cannot_be_shown(self):
        nes, snes = '.screen s, "a.png", nes', '.screen s, "a.png", snes2'
        five = png([[BLACK] * 16 + [BLACK, RED, GREEN, BLUE, WHITE, BLACK, BLACK, BLACK]] * 8)
        self.assert_refused(five, nes, "the 8x8 cell at pixel (16, 0) has 5 colours", "#B53120")
        self.assert_refused(
            png([[1] * 8 + [5] * 8] * 8, GREYS), nes, "mixes sub-palettes 0 and 1", "repack"
        )
        self.assert_refused(png([[17] * 8] * 8, GREYS), nes, "only the first 16")
        self.assert_refused(png([[0, 4] * 4] * 8, GREYS), snes, "has entry 4 (#202020)")
        many = png([[GREYS[x // 2] for x in range(32)]] * 8)
        self.assert_refused(many, snes + ", palettes=2", "can have 3 beside the backdrop")
        pairs = png([[GREYS[x // 4] for x in range(64)]] * 8)
        self.assert_refused(
            pairs, snes + ", palettes=2", "into 2 sub-palettes; the best leaves out 5 cells"
        )
        two = png([[1] * 8 + [2] * 8] * 8, GREYS)
        self.assert_refused(two, nes + ", first=255", "2 different tiles, which is 1 too many")

    def test_wrong_options(self):
        picture, line = png([[1] * 12] * 8, GREYS), '.screen s, "a.png", '
        for options, text in {
            "nes": "not whole 8x8 tiles",
            "nes, crop=[8, 0, 8, 8]": "which is 12x8 pixels",
            "nes, crop=[0, 0]": "a list of 4 numbers",
            "nes, crop=[0, 0, 8, 8], shared=[1]": "not whole tiles",
            "nes, shared=[256]": "does not fit in a byte",
            "nes, shared=1": "a list of bytes is needed",
            "nes, crop=[0, 0, 8, 8], backdrop=1": "it is indexed",
            "nes, crop=[0, 0, 8, 8], backdrop=1, repack": "no pixel has",
            "nes, frist=1": "did you mean 'first'",
            "pcesprite": "backgrounds are 'pce'",
        }.items():
            self.assert_refused(picture, line + options, text)


class Sprites(GraphicsTest):
    def test_each_format_and_size(self):
        for format, size in ("nes", 8), ("nes", 16), ("pce", 16), ("snes4", 8), ("snes4", 16):
            generator = random.Random(size)
            colours = [(*BLACK, 0)] + [(*colour, 255) for colour in (BLACK, WHITE, RED)]
            if format != "nes":
                colours[1:] = [(*rgb(format, 37 * n), 255) for n in range(9)]
            body = [generator.choices(colours, k=32) for _ in range(32)]
            frames = [body, [row[::-1] for row in body], body[::-1], [[colours[0]] * 32] * 32]
            frames += [[generator.choices(colours, k=32) for _ in range(32)] for _ in range(2)]
            rows = [sum(parts, []) for top in (0, 3) for parts in zip(*frames[top:top + 3])]
            line = f'.sprites s, "a.png", {format}, 32, 32, size={size}'
            names = [f"frames[{number}]" for number in range(6)]
            tiles, palette, *found = self.members(png(rows), line, "tiles", "palette", *names)
            with self.subTest(format=format, size=size):
                for frame, entries in zip(frames, found):
                    shown = {
                        (x, y): p[:3]
                        for y, row in enumerate(frame)
                        for x, p in enumerate(row)
                        if p[3]
                    }
                    self.assertEqual(draw_frame(format, size, tiles, palette, entries), shown)
                patterns = [{entry[2] for entry in sprite_entries(format, f, size)} for f in found]
                self.assertEqual(patterns[1:4], [patterns[0], patterns[0], set()])

    def test_entries(self):
        picture = png([[0] * 16 + [1] * 4] * 4, GREYS)
        for options, entry in {
            "nes, 20, 4, origin=[20, 1], palette=1, priority=0": "FF 00 21 FC",
            "nes, 20, 4, size=16, first=258": "00 03 00 10",
            "pce, 20, 4, origin=[0, 2], first=$140, palette=3": "FE FF 10 00 80 02 83 00",
            "snes4, 20, 4, first=$101, palette=7": "10 00 01 3F",
        }.items():
            found = self.members(picture, '.sprites s, "a.png", ' + options, "frames[0]")
            self.assertEqual(found, [bytes.fromhex(entry)], options)

    def test_without_transparency_the_top_left_pixel_is_not_shown(self):
        picture = png([[BLUE] + [RED] * 7] * 8)
        tiles, palette = self.members(picture, '.sprites s, "a.png", nes, 8, 8', "tiles", "palette")
        self.assertEqual((tiles, palette[1]), (b"\x7f" * 8 + bytes(8), 0x16))

    def test_mistakes(self):
        picture, line = png([[0, 2] * 4] * 8, GREYS, b"\xff\xff\0"), '.sprites s, "a.png", '
        for options, text in {
            "nes, 8, 8": "the file's transparent entry is 2",
            "nes, 8, 5": "not whole 8x5 frames",
            "nes, 8, 8, size=12": "must be 8 or 16",
            "snes4, 8, 8, size=16, first=2": "a multiple of 16",
            "snes2, 8, 8": "sprites are 'snes4'",
        }.items():
            self.assert_refused(picture, line + options, text)
