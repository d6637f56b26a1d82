"""Seeded sets of section sizes like a game's: how well, and how steadily, they are packed."""

import random
import re

from harness import TriasTest

KIB = 1024
BOARDS = {
    "nes, mapper=2": 16 * KIB,
    "nes, mapper=4": 8 * KIB,
    "nes, mapper=34": 32 * KIB,
    "pce": 8 * KIB,
}
FIXED_SIZE = 700


def game_sizes(rng, bank_size, banks):
    """Many routines and tables, some levels and songs, and a few large pictures."""
    sizes = []
    while sum(sizes) < banks * bank_size:
        kind = rng.choices(["small", "middle", "large"], [12, 7, 1])[0]
        size = {
            "small": rng.lognormvariate(5.5, 1),
            "middle": rng.uniform(0.08, 0.45) * bank_size,
            "large": rng.uniform(0.5, 0.95) * bank_size,
        }[kind]
        sizes.append(min(int(size) + 1, bank_size - KIB))
    return sizes


class Packing(TriasTest):
    def places(self, console, sizes, alignments=None):
        """The bank and the address of each, after a check that the ROM has all their bytes."""
        lines = [f" .console {console}", " .vectors reset=reset", " .section main, fixed"]
        lines += ["reset: jmp reset", f" .fill {FIXED_SIZE - 20}"]
        for i, size in enumerate(sizes):
            lines += [f" .section s{i}, rom, keep, align={alignments[i] if alignments else 1}"]
            lines += [f"at{i}: .fill {size}, {i % 200 + 1}", f' .print bank(at{i}), " ", at{i}']
        self.write("main.s", "\n".join(lines))
        result = self.trias("main.s", "-o", "main.rom")
        places = [tuple(map(int, pair)) for pair in re.findall(r"(\d+) (\d+)", result.stdout)]
        rom, bank_size = self.read("main.rom")[0 if console == "pce" else 16 :], BOARDS[console]
        for i, ((bank, address), size) in enumerate(zip(places, sizes)):
            start = bank * bank_size + address % bank_size
            self.assertEqual(rom[start : start + size], bytes([i % 200 + 1]) * size)
            self.assertEqual(address % (alignments[i] if alignments else 1), 0)
        self.rom_banks = len(rom) // bank_size
        self.fixed_banks = {
            "pce": {0},
            "nes, mapper=4": {self.rom_banks - 2, self.rom_banks - 1},
        }.get(console, {self.rom_banks - 1})
        return places

    def test_at_most_one_bank_more_than_the_bytes_need(self):
        for console, bank_size in BOARDS.items():
            for seed in range(12):
                with self.subTest(console=console, seed=seed):
                    rng = random.Random(seed)
                    sizes = game_sizes(rng, bank_size, rng.uniform(3, 50))
                    alignments = [rng.choice([1] * 8 + [16, 256]) for _ in sizes]
                    banks = {bank for bank, _ in self.places(console, sizes, alignments)}
                    # BNROM has the fixed bytes in every bank, and so no bank for them.
                    is_copied = console.endswith("34")
                    used = len(banks if is_copied else banks | self.fixed_banks)
                    room = bank_size - FIXED_SIZE * is_copied
                    needed = -(-(sum(sizes) + FIXED_SIZE * (not is_copied)) // room)
                    self.assertLessEqual(used, needed + 1)

    def test_a_rom_is_filled_to_its_last_byte_before_it_grows(self):
        """Each bank is cut into three, which putting the largest first does not join again."""
        rng = random.Random(1)
        sizes = []
        for _ in range(3):
            first, second = rng.randint(4200, 6000), rng.randint(4200, 6000)
            sizes += [first, second, 16 * KIB - first - second]
        self.places("nes, mapper=2", [*sizes, 16 * KIB - FIXED_SIZE])
        self.assertEqual(self.rom_banks, 4)

    def test_a_small_edit_moves_little(self):
        console, moved, rebanked, total = "nes, mapper=2", 0, 0, 0
        for seed in range(30):
            rng = random.Random(seed)
            sizes = game_sizes(rng, BOARDS[console], rng.uniform(8, 28))
            before = self.places(console, sizes)
            sizes[rng.randrange(len(sizes))] += rng.randint(1, 16)
            after = self.places(console, sizes)
            moved += sum(a != b for a, b in zip(before, after))
            rebanked += sum(a[0] != b[0] for a, b in zip(before, after))
            total += len(sizes)
        self.assertLess(moved, total / 10)
        self.assertLess(rebanked, total / 30)
