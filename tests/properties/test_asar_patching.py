"""Seeded patches with free space, on clean ROMs and on ones full of damaged tags."""

import random
import struct

from harness import TriasTest

MIB = 1 << 20
FIRST_FREE = MIB // 2


def tag(length):
    return b"STAR" + struct.pack("<HH", length - 1, (length - 1) ^ 0xFFFF)


def offset_of(address):
    return (address >> 16 & 0x7F) * 0x8000 + (address & 0x7FFF)


def pointer_to(offset):
    return (offset // 0x8000 << 16 | 0x8000 | offset & 0x7FFF).to_bytes(3, "little")


def make_patch(sizes):
    """Block N holds the byte N + 1, and is hooked by the Nth pointer at the start of the ROM."""
    lines = ["org $8000", *(f"autoclean dl block{n}" for n in range(len(sizes)))]
    for n, size in enumerate(sizes):
        lines += ["freedata", f"block{n}: fillbyte {n + 1} : fill {size}"]
    return "\n".join(lines) + "\n"


class Patching(TriasTest):
    def patch(self, sizes):
        self.write("patch.asm", make_patch(sizes))
        self.trias("asar", "--fix-checksum=off", "patch.asm", "game.sfc")
        return self.read("game.sfc")

    def assert_blocks(self, rom, sizes):
        for n, size in enumerate(sizes):
            start = offset_of(int.from_bytes(rom[3 * n:3 * n + 3], "little"))
            self.assertEqual(rom[start - 8:start + size], tag(size) + bytes([n + 1]) * size)
            self.assertLessEqual(start % 0x8000 + size, 0x8000)

    def test_patching_again_leaves_only_the_new_blocks(self):
        rng = random.Random(17)
        self.write("game.sfc", bytes(MIB))
        for _ in range(8):
            sizes = [rng.choice([1, 40, 0x3000, 0x7000, 0x8000]) for _ in range(6)]
            rom = self.patch(sizes)
            self.assert_blocks(rom, sizes)
            self.assertEqual(rom.count(b"STAR"), len(sizes))
            self.assertEqual(self.patch(sizes), rom)

    def test_damaged_tags_do_no_harm(self):
        rng = random.Random(18)
        for _ in range(12):
            rom = bytearray(MIB)
            spots = [rng.choice([FIRST_FREE, MIB - 80]) + rng.randrange(80) for _ in range(6)]
            for n, spot in enumerate(spots):
                lists = b"PROT" + bytes([rng.choice([0, 3, 7, 255])])
                junk = tag(rng.choice([1, 30, 0x10000])) + lists + pointer_to(rng.choice(spots))
                rom[spot:spot + len(junk)] = junk
                rom[3 * n:3 * n + 3] = pointer_to(min(spot + 8, MIB - 1))
            self.write("game.sfc", bytes(rom[:MIB]))
            sizes = [rng.randrange(1, 60) for _ in range(6)]
            patched = self.patch(sizes)
            self.assertEqual(patched[18:FIRST_FREE], rom[18:FIRST_FREE])
            self.assert_blocks(patched, sizes)
