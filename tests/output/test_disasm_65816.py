"""trias disasm for the 65816: widths, banks and SNES ROMs."""

import random

from harness import TriasTest

GAME = """
        .console snes, {keys}
        .vectors reset=reset, nmi=nmi
        .section start, fixed
reset:  clc
        xce
        jsl widen
        .a16
        lda #$1234
        sta >INIDISP
        lda >table,x
-       bra -
nmi:    rep #$30
        ldx #$5678
        rti
        .section far, rom, org=${far:X}
widen:  beq +
+       rep #$20
        rtl
table:  .byte $A9, 1, 2
"""


class Disassembler(TriasTest):
    def round_trip(self, name, data, *arguments):
        self.write(name, data)
        self.trias("disasm", name, *arguments, "-o", "out.s")
        self.assertEqual(self.trias("out.s", "-o", "out.bin").stderr, "")
        self.assertEqual(self.read("out.bin"), data)
        return [" ".join(line.split(";")[0].split()) for line in self.text("out.s").splitlines()]

    def raw(self, data, origin):
        return self.round_trip("in.bin", data, "--cpu", "65816", "--org", hex(origin))

    def test_widths_follow_the_instructions(self):
        code = "08 C2 30 A9 34 12 E2 20 A9 56 A2 78 00 28 A0 9A C2 10 38 FB A2 BC"
        self.assertEqual(
            self.raw(bytes.fromhex(code), 0x8000)[4:],
            "php|rep #$30|lda #$1234|sep #$20|lda #$56|ldx #$0078|plp|.i8|ldy #$9A|rep #$10|sec|xce"
            "|.i8|ldx #$BC".split("|"),
        )

    def test_addresses_keep_their_sizes(self):
        code = "AF 12 00 00 AD 12 00 20 00 90 22 00 80 81 54 7F 7E 82 EC FF"
        self.assertEqual(
            self.raw(bytes.fromhex(code), 0x818000)[4:],
            "L818000: lda $000012|lda !$0012|jsr $9000|jsl L818000|mvn #$7E,#$7F"
            "|brl L818000".split("|"),
        )

    def test_random_bytes_come_back(self):
        for seed, origin in enumerate((0, 0x8000, 0x01F000, 0xC00000, 0xFFF800)):
            self.raw(random.Random(seed).randbytes(6000), origin)

    def test_a_rom_is_followed_from_its_vectors(self):
        for keys, far in ("fast", 0x818000), ("fast=0", 0x018000), ("mapping=hirom", 0xC10000):
            self.write("game.s", GAME.format(keys=keys, far=far))
            self.trias("game.s", "-o", "game.sfc")
            lines = self.round_trip("game.rom", self.read("game.sfc"))
            for line in ("reset: clc", "lda #$1234", "sta >INIDISP", "ldx #$5678", ".word reset"):
                self.assertIn(line, lines)
            self.assertIn(f"jsl L{far:X}", lines)
            self.assertIn(f"lda >L{far + 5:X},x", lines)

    def test_random_roms_come_back(self):
        for size, mode_at, mode in (0x10000, 0x7FD5, 0x30), (0x18000, 0xFFD5, 0x21):
            rng = random.Random(size)
            rom = bytearray(rng.randbytes(size))
            rom[mode_at] = mode
            for vector in range(mode_at + 0x10, mode_at + 0x2B, 2):
                rom[vector] |= 0x80
            lines = self.round_trip("in.sfc", rom)
            self.assertTrue(any(line.startswith("reset:") for line in lines))
