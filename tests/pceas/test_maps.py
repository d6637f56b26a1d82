"""Tile sets, blocks and maps. The expected bytes are those of pceas 4.10."""

from assets.test_pictures import png
from harness import TriasTest

# Four blocks, of which the third repeats the first, and the second does so in other palettes.
SCENE = [[1, 2, 0x11, 0x12, 1, 2, 5, 5], [3, 4, 0x23, 0x34, 3, 4, 0, 0x10]]
TILES = 'tiles: .incchr "scene.png", 1\n'
BLOCKS = TILES + ' .bank 1\nblocks: .incblk "scene.png", $1000, tiles\n'
MAP = BLOCKS + 'map: .incmap "scene.png", blocks\n'


def cells(colors, side=8):
    """A picture of squares, each of one colour."""
    rows = [[color for color in row for _ in range(side)] for row in colors]
    return png([row for row in rows for _ in range(side)])


def table(*rows):
    return b"".join(bytes(row).ljust(256, b"\0") for row in rows)


class Maps(TriasTest):
    def setUp(self):
        self.write("scene.png", cells(SCENE))
        self.write("other.png", cells([[6, 1], [1, 1]]))
        self.write("big.png", cells([[1, 2, 1, 3], [0x11, 4, 4, 0]], 16))
        self.write("over.png", cells([[0x11, 0x22, 0x11, 0]], 16))

    def run_on(self, source, status):
        self.write("main.asm", source + "\n")
        return self.trias("pceas", "-raw", "main.asm", status=status).stderr

    def build(self, source):
        """The ROM from bank 1 on."""
        self.assertEqual(self.run_on(source, 0), "")
        return self.read("main.pce")[0x2000:].rstrip(b"\xff")

    def test_repeated_tiles_are_left_out_of_a_set_of_several_pictures(self):
        source = 'set: .incchr "scene.png", 2, 2\n .incchr "other.png", 1\n'
        source += ' .incchr "scene.png", 1\n .bank 1\n .db countof(set), sizeof(set)'
        self.assertEqual(self.build(source), b"\7\xe0")

    def test_a_blank_line_ends_a_set_and_a_local_label_starts_one(self):
        source = 'g: nop\n.set: .incchr "other.png", 1\n .incchr "scene.png", 1\n\n'
        self.run_on(source + ' .incchr "other.png", 1\n .db countof(.set)', 0)
        self.assertEqual(self.read("main.pce")[289:291], b"\7\xff")

    def test_repeated_sprites_and_masks(self):
        source = 'one: .incspr "big.png", 1\ntwo: .incmask "big.png", 1\n .bank 1\n'
        self.assertEqual(self.build(source + " .db countof(one), sizeof(two)"), b"\5\x40")

    def test_padding_repeats_the_first_tile(self):
        rom = self.build(' .bank 1\nset: .incchr "other.png", 1\n .padchr 4\n .db countof(set)')
        self.assertEqual(rom[64:], (b"\0\xff" * 8 + b"\xff\0" * 8) * 2 + b"\4")

    def test_a_screen_of_a_set(self):
        rom = self.build(TILES + ' .bank 1\n .incbat "scene.png", $1000, 16, 0, 3, 2, tiles')
        self.assertEqual(rom.hex(" "), "00 11 01 11 00 01 03 21 04 31 03 01")

    def test_a_map_of_big_tiles(self):
        source = 'set: .inctile "big.png"\n .bank 1\nmap: .incmap "big.png", set\n .db countof(map)'
        self.assertEqual(list(self.build(source)), [0, 1, 0, 3, 0, 5, 5, 7, 4])

    def test_swizzle(self):
        self.write("grid.png", cells([range(first, first + 4) for first in range(0, 16, 4)], 16))
        source = 'set: .inctile "grid.png"\n .bank 1\nmap: .incmap "grid.png", set\n'
        rom = self.build(source + " .swizzle map, 2, 2")
        self.assertEqual(list(rom), [0, 1, 4, 5, 2, 3, 6, 7, 8, 9, 12, 13, 10, 11, 14, 15])

    def test_a_257th_tile_replaces_the_first(self):
        self.write("long.png", cells([[1] * 256 + [0x20]], 16))
        stderr = self.run_on('set: .inctile "long.png"\n .dw countof(set)', 0)
        self.assertIn("[-Wtile-zero]", stderr)
        rom = self.read("main.pce")
        self.assertEqual((rom[:130], rom[0x8000:0x8002]), (bytes(128) + b"\xff\0", b"\0\1"))

    def test_blocks_are_aligned_and_their_map_follows(self):
        rom = self.build(MAP.replace(".bank 1", ".bank 1\n .db 9") + " .db countof(blocks)")
        lows = table([0, 0, 2], [1, 1, 2], [3, 3, 5], [4, 4, 5])
        highs = table([0, 0x10], [0, 0x10], [0, 0x20], [0, 0x30])
        self.assertEqual(rom, b"\x09" + bytes(0x7FF) + lows + highs + bytes([0, 1, 0, 2, 3]))

    def test_a_further_line_adds_blocks_and_leaves_the_last_in_the_free_place(self):
        lines = [f' .incblk "scene.png", $2FF0, {area}tiles\n' for area in ("48, 0, 1, 1, ", "")]
        rom = self.build(TILES + " .bank 1\nblocks:" + "".join(lines) + " .db countof(blocks)")
        self.assertEqual((rom[:5], rom[0x400:0x405]), (b"\1\xff\xff\1\0", b"\2\1\x11\2\0"))
        self.assertEqual(rom[0x800:], b"\3")

    def test_tables_of_masks_and_sprites(self):
        for kind, use, expected in ("incmask", "maskmap", 1), ("incspr", "overmap", 2):
            source = f'set: .{kind} "over.png", 1\n{MAP} .bank 2\n .{use} "over.png", map, set'
            self.assertEqual(self.build(source)[0x2000:], table([0, 1, expected]))

    def test_collision_flags_copy_a_block_where_they_differ(self):
        self.write("flags.png", cells([[0, 1, 2, 3, 0, 0, 0, 0], [0] * 7 + [0x13]]))
        rom = self.build(MAP + ' .flagmap "flags.png", map\n .db countof(blocks)')
        highs = table([0, 0x14], [8, 0x1C], [0, 0x20], [0, 0x30, 0x0C])
        self.assertEqual(rom[0x400:], highs + bytes([0, 1, 3, 2, 4]))

    def test_errors(self):
        self.write("many.png", png([[x // 16 >> x % 16 & 1 for x in range(16 * 257)]] * 16))
        self.write("halves.png", png([[1, 2] * 32] * 16))
        self.write("clash.png", cells([[2, 0, 3, 0]], 16))
        flagged = MAP + ' .flagmap "over.png", map\n'
        for source, message in [
            (TILES + ' .incbat "other.png", $1000, tiles', "at 0,0 is not in the tile set"),
            (TILES + ' .incmap "scene.png", tiles', "label of an earlier .inctile or .incblk"),
            (TILES + ' .incblk "scene.png", $800, tiles', "from $1000 up to $7000"),
            (TILES + ' .incblk "scene.png", $1000', "label of an earlier .incchr"),
            (TILES + " .padchr 5", "must be 6 to 2048"),
            (' .inctile "big.png", 1', "cannot leave repeated tiles out"),
            ('t: .incchr "many.png", 1\n .incblk "many.png", $1000, t', "would be a 257th block"),
            (BLOCKS + ' .incmap "big.png", blocks', "is not in the set of blocks"),
            (BLOCKS + ' .incmap "scene.png", 1, blocks', "an area is"),
            (MAP + " .swizzle map, 3, 1", "cannot be cut into screens of 3 by 1"),
            (MAP + " .swizzle map, 2, 1\n .swizzle map, 2, 1", "that is not swizzled"),
            (MAP + ' .flagmap "big.png", map', "4 by 2 cells, but its map 4 by 1"),
            (MAP + ' .flagmap "halves.png", map', "two collision colours"),
            (flagged + ' .incmap "scene.png", blocks', "blocks that .flagmap has changed"),
            (f's: .incspr "big.png"\n{MAP} .overmap "clash.png", map, s', "has another sprite"),
        ]:
            with self.subTest(source):
                self.assertIn(message, self.run_on(source, 1))
