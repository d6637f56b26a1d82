"""A full-screen PNG, packed, is drawn pixel for pixel on each console; and a DPCM tone is heard."""

import math
import random
import struct
import wave

import libretro
from assets.drawing import in_true_colour, png, scene
from harness import TriasTest

NES = """
        .console nes, mapper=2
        .screen title, "a.png", nes
        .vectors reset=reset

        .section main, fixed
reset:  .repeat 2
-       bit PPUSTATUS
        bpl -
        .endrepeat
        .macro seek address
        lda #>address
        sta PPUADDR
        lda #<address
        sta PPUADDR
        .endmacro
        seek $0000
        unpack_rle_to_vram tiles
        seek $3F00
        unpack_rle_to_vram palette
        unpack_lz4 map, buffer
        seek $2000
        .repeat 4, page
        ldx #0
-       lda buffer + page * 256,x
        sta PPUDATA
        inx
        bne -
        .endrepeat
        seek 0
        lda #%1010
        sta PPUMASK
-       jmp -

tiles:  .byte rle(title::tiles)
palette: .byte rle(title::palette)
map:    .byte lz4(title::map + title::attributes)

        .section work, ram
buffer: .res 1024
"""

PCE = """
        .console pce
        .screen title, "a.png", pce, first=$100
        .vectors reset=reset

        .macro vdc register, value
        st0 #register
        st1 #lo(value)
        st2 #hi(value)
        .endmacro

        .section main, fixed
reset:  sei
        csh
        lda #$FF
        tam0
        tax
        txs
        lda #$F8
        tam1
        vdc 9, 0
        .for pair in [[10, $0202], [11, $041F], [12, $1702], [13, 223], [14, 12], [0, $1000]]
        vdc pair[0], pair[1]
        .endfor
        st0 #2
        .repeat 3, i
        lda #bank(tiles) + i
        tam #4 << i
        .endrepeat
        unpack_rle_to_vram tiles
        vdc 0, 0
        st0 #2
        unpack_lz4 map, buffer
        tia buffer, $0002, len(title::map)
        unpack_rle palette, buffer
        stz $0400
        stz $0402
        stz $0403
        tia buffer, $0404, len(title::palette)
        vdc 5, $80
-       bra -

map:    .byte lz4(title::map)
palette: .byte rle(title::palette)

        .section patterns, rom, span, align=$2000
tiles:  .byte rle(title::tiles)

        .section work, ram
buffer: .res 2048
"""

SNES = """
        .console snes
        .screen title, "a.png", {format}
        .vectors reset=reset
BUFFER = $7F0000

        .macro send register, size
        ldx #0
-       lda BUFFER,x
        sta register
        inx
        .if register == VMDATAL
        lda BUFFER,x
        sta VMDATAH
        inx
        .endif
        cpx #size
        bne -
        .endmacro

        .section main, fixed
reset:  clc
        xce
        rep #$10
        ldx #SETINI - OBSEL
-       stz INIDISP,x
        stz INIDISP,x
        dex
        bne -
        lda #$80
        sta INIDISP
        sta VMAIN
        ldx #0
        stx VMADDL
        unpack_lz4 tiles, BUFFER
        send VMDATAL, len(title::tiles)
        ldx #$7C00
        stx VMADDL
        stx BG1SC - 1
        unpack_rle_to_vram map
        unpack_rle palette, BUFFER
        stz CGADD
        send CGDATA, len(title::palette)
        lda #$FF
        sta BG1VOFS
        sta BG1VOFS
        lda #{mode}
        sta BGMODE
        lda #1
        sta TM
        lda #15
        sta INIDISP
-       bra -

        .section graphics, rom
tiles:  .byte lz4(title::tiles)
map:    .byte rle(title::map)
palette: .byte rle(title::palette)
"""

DRUM = """
        .console nes
        .vectors reset=reset
        .section main, fixed
reset:  lda #drum::rate | $40
        sta $4010
        lda #64
        sta $4011
        lda #drum::address
        sta $4012
        lda #drum::length
        sta $4013
        lda #$10
        sta $4015
-       jmp -

        .section sample, fixed, align=64
drum:   .incdpcm "a.wav", 14
"""


class Shown(TriasTest):
    def play(self, core, source, name, frames):
        self.write("main.s", source)
        self.assertEqual(self.trias("main.s", "-o", name).stderr, "")
        console = libretro.Console(core, self.folder / name)
        self.addCleanup(console.close)
        console.run(frames)
        return console

    def draw(self, format, height):
        rows = in_true_colour(*scene(random.Random(5), format, 256, height, patterns=30))
        self.write("a.png", png(rows))
        return rows

    def assert_shows(self, rows, screen, levels):
        """An emulator has its own shades, so a channel may be off by 1 of `levels`."""
        pairs = {pair for drawn, shown in zip(rows, screen) for pair in zip(drawn, shown)}
        self.assertEqual((len(screen), len(screen[0])), (len(rows), 256))
        self.assertEqual(len(pairs), len({shown for _, shown in pairs}))
        for drawn, shown in pairs:
            self.assertLess(max(abs(a - b) for a, b in zip(drawn, shown)), 256 / levels, drawn)

    def test_nes(self):
        rows = self.draw("nes", 240)
        self.assert_shows(rows, self.play("nestopia", NES, "a.nes", 20).screen(), 64)

    def test_pc_engine(self):
        rows = self.draw("pce", 224)
        self.assert_shows(
            rows, self.play("mednafen_pce_fast", PCE, "a.pce", 20).screen()[11:235], 16
        )

    def check_snes(self, format, mode):
        rows = self.draw(format, 224)
        source = SNES.format(format=format, mode=mode)
        self.assert_shows(
            rows, self.play("bsnes_mercury_performance", source, "a.sfc", 25).screen(), 32
        )

    def test_snes_with_4_colours(self):
        self.check_snes("snes2", 0)

    def test_snes_with_16_colours(self):
        self.check_snes("snes4", 1)

    def test_snes_with_256_colours(self):
        self.check_snes("snes8", 3)

    def test_a_dpcm_tone_has_its_pitch(self):
        samples = [round(8000 * math.sin(math.tau * at / 100)) for at in range(22050)]
        with wave.open(str(self.folder / "a.wav"), "wb") as file:
            file.setparams((1, 2, 44100, 0, "NONE", ""))
            file.writeframes(struct.pack("<22050h", *samples))
        console = self.play("nestopia", DRUM, "a.nes", 25)
        heard = console.sound[::2][-9600:]
        smooth = [
            sum(heard[at:at + 20]) - sum(heard[at + 54:at + 74]) for at in range(0, 9500, 4)
        ]
        rises = sum(a < 0 <= b for a, b in zip(smooth, smooth[1:]))
        self.assertAlmostEqual(rises * console.sample_rate / 9500, 441, delta=6)
