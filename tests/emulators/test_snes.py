"""examples/snes in bsnes, and small programs for what it leaves out."""

import os
import random
import re
import shutil

import gme
import libretro
from example import Game, read_indices
from harness import ROOT, TriasTest
from test_spc import HERTZ, MELODY, STEP_SECONDS, notes

CORE = "bsnes_mercury_performance"


class Reef(Game, TriasTest):
    FOLDER, OUTPUT, CORE = "snes", "reef.sfc", CORE
    SPRITE, START, STEP, LIMITS = "submarine.png", (40, 96), 1, ((0, 0), (224, 208))

    def setUp(self):
        shutil.copytree(ROOT / "examples" / "spc", self.folder / "spc")
        for path in (self.folder / "spc").iterdir():
            os.utime(path, (0, 0))
        shutil.copy(ROOT / "examples" / "snes" / "trias.args", self.folder)
        super().setUp()
        self.inputs.remove(self.folder / "spc")

    def power_on(self):
        self.FRAMES, self.X, self.Y = (
            int(re.search(rf"SnesWorkRam:(\w+)[-\w]*:{name}$", self.text("reef.mlb"), re.M)[1], 16)
            for name in ("frames", "ship_x", "ship_y")
        )
        super().power_on()

    def test_clean_leaves_the_sources(self):
        self.make("clean")
        self.assertEqual(list(self.folder.glob("reef.*")), [self.folder / "reef.png"])

    def test_its_own_tests_pass(self):
        self.assertIn("pass  right moves the ship", self.make("test").stdout)

    def loudest(self, step, candidates):
        """Of the notes during a step of the tune, which starts with the first sound."""
        left, rate = self.console.sound[::2], self.console.sample_rate
        first = next(at for at, sample in enumerate(left) if abs(sample) > 100)
        start = first + round((step + 0.1) * STEP_SECONDS * rate)
        hertz = [frequency * gme.RATE / rate for frequency in candidates.values()]
        return max(zip(gme.levels(left[start:][:4000], hertz), candidates))[1]

    def check_mapping(self, mapping, mode_offset, mode):
        self.edit("main.s", "mapping=lorom", f"mapping={mapping}")
        self.assertEqual(self.make().stderr, "")
        self.assertEqual(self.read(self.OUTPUT)[mode_offset], mode)
        self.power_on()
        self.fly(50, "right")
        self.assert_sprite_at(90, 96)
        picture = [list(row) for row in read_indices(self.folder / "reef.png")]
        for row in picture[96:112]:
            row[90:122] = [None] * 32
        self.assert_shows(0, 0, picture, self.screen())
        heard = [self.loudest(step, notes("F4", "B5")) for step in range(3)]
        self.assertEqual(heard, MELODY[:3])
        tunings = {cents: HERTZ[MELODY[1]] * 2 ** (cents / 1200) for cents in (-20, 0, 20)}
        self.assertEqual(self.loudest(1, tunings), 0)

    def test_lorom(self):
        self.check_mapping("lorom", 0x7FD5, 0x30)

    def test_hirom(self):
        self.check_mapping("hirom", 0xFFD5, 0x31)

    def test_exhirom(self):
        self.check_mapping("exhirom", 0x40FFD5, 0x35)


class Programs(TriasTest):
    def run_rom(self, source, frames):
        self.write("main.s", source)
        self.trias("main.s", "-o", "main.sfc", "-Werror")
        console = libretro.Console(CORE, self.folder / "main.sfc")
        self.addCleanup(console.close)
        console.run(frames)
        return console

    def test_chunks_of_awkward_lengths_arrive_in_two_lists(self):
        """After 255 bytes, the index that would end the chunk is 0."""
        rng = random.Random(1)
        chunks = [rng.randbytes(size) for size in (1, 254, 255, 256, 257)]
        data = "".join(
            f" .org {0x1000 + 0x200 * at}\n .byte {','.join(map(str, chunk))}\n"
            for at, chunk in enumerate(chunks)
        )
        sums = "".join(
            f" clrc\n adc a, {0x1000 + 0x200 * at + offset}\n"
            for at, chunk in enumerate(chunks)
            for offset in (0, len(chunk) // 2, len(chunk) - 1)
        )
        console = self.run_rom(
            f"""
            .console snes
            .vectors reset=reset
            .section start, fixed
reset:      clc
            xce
            pea $2345
            pld
            .dp $2345
            send_upload samples
            send_upload adder
-           lda APUIO3
            sta $7E0100
            bra -
            .section sound, rom
            .upload samples
{data}      .endupload
            .upload adder
            mov a, #0
{sums}      mov CPUIO3, a
-           bra -
            .endupload
            """,
            15,
        )
        expected = sum(chunk[0] + chunk[len(chunk) // 2] + chunk[-1] for chunk in chunks)
        self.assertEqual(console.peek(0x100), expected % 256)

    def check_banks(self, mapping):
        """Each section is nearly a bank, and has a routine that reads its own first byte."""
        count, size = 5, 30000 if mapping == "lorom" else 62000
        calls = "".join(f" jsl read{n}\n sta results + {n}\n" for n in range(count))
        parts = "".join(
            f".section part{n}, rom\ndata{n}: .fill {size}, {n + 1}\n"
            f".proc read{n}, far\nkept: .local 1\n lda data{n}\n sta kept\n asl kept\n lda kept\n"
            " rtl\n.endproc\n"
            for n in range(count)
        )
        console = self.run_rom(
            f".console snes, mapping={mapping}, sram=2048\n.vectors reset=reset\n"
            f".section high, ram, org=$7F0000\nresults: .res {count + 1}\n"
            ".section battery, save\nsaved: .res 1\n"
            f".section start, fixed\nreset: clc\n xce\n{calls}"
            f" lda #77\n sta saved\n lda saved\n sta results + {count}\n- bra -\n{parts}",
            2,
        )
        found = [console.peek(0x10000 + n) for n in range(count + 1)]
        self.assertEqual(found, [2, 4, 6, 8, 10, 77])

    def test_sections_and_locals_in_lorom(self):
        self.check_banks("lorom")

    def test_sections_and_locals_in_hirom(self):
        self.check_banks("hirom")

    def test_sections_and_locals_in_exhirom(self):
        self.check_banks("exhirom")
