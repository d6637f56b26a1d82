"""On each board, a ROM switches to bank(label) in an emulator and reads the label's byte."""

import re

import libretro
from harness import ROOT, TriasTest

KIB = 1024

# Each takes the number in A.
LATCH = "tax\n sta numbers,x"
SERIAL = ".repeat 5\n sta {register}\n lsr\n .endrepeat"
INDEXED = "ldx #{register}\n stx $8000\n sta $8001"


def marks(kind, count):
    return [(kind * 100 + 7 * i + 1) % 256 for i in range(count)]


class Cartridge:
    """Two segments share each bank, so that no segment's number is its bank's."""

    def __init__(self, mapper, banks, size, switch=LATCH, window=0x8000):
        self.mapper, self.banks, self.size = mapper, banks, size
        self.switch, self.window = switch, window
        self.patterns, self.pattern_size, self.switch_patterns = 0, 0, None
        self.setup = ""

    def with_patterns(self, count, size, switch=LATCH):
        self.patterns, self.pattern_size, self.switch_patterns = count, size, switch
        return self

    def after(self, setup):
        self.setup = setup
        return self

    def program(self):
        lines = ["reset: sei", "- bit PPUSTATUS", " bpl -", "- bit PPUSTATUS", " bpl -", self.setup]
        for i in range(self.banks):
            lines += [f" lda #bank(::mark{i})", " " + self.switch, f" lda ::mark{i}", f" sta {i}"]
        for i in range(self.patterns):
            lines += [f" lda #bank(::tile{i})", " " + self.switch_patterns]
            lines += [f" lda #>::tile{i}", " sta PPUADDR", f" lda #<::tile{i}", " sta PPUADDR"]
            lines += [" lda PPUDATA", " lda PPUDATA", f" sta $40 + {i}"]
        lines += ["wait: jmp wait", "numbers: .byte range(0, 64)"]
        lines += [" .org $FFFA", " .word 0, reset, 0"]
        return "\n".join([" .scope", " .org $F000", *lines, " .endscope"])

    def source(self):
        lines = [f" .console nes, mapper={self.mapper}"]
        half = self.size // 2
        for i, mark in enumerate(marks(0, self.banks)):
            lines += [f' .segment "low{i}", org={self.window}, size={half}']
            lines += [f' .segment "high{i}", org={self.window + half}, size={half}']
            lines += [f"mark{i}: .byte {mark}"]
            if self.size == 32 * KIB:
                lines += [self.program()]
        if self.size < 32 * KIB or not self.banks:
            lines += [" .segment fixed, org=$C000, size=$4000", self.program()]
        for i, mark in enumerate(marks(1, self.patterns)):
            lines += [f' .segment "tiles{i}", chr, org=0, size={self.pattern_size}']
            lines += [" .fill 5", f"tile{i}: .byte {mark}"]
        return "\n".join(lines) + "\n"


MMC1_USUAL_MODE = " lda #$80\n sta $8000\n lda #%11100\n " + SERIAL.format(register="$8000")
BOARDS = {
    "NROM": Cartridge(0, 1, 32 * KIB, "nop").with_patterns(1, 8 * KIB, "nop"),
    "MMC1": Cartridge(1, 7, 16 * KIB, SERIAL.format(register="$E000"))
    .with_patterns(8, 4 * KIB, SERIAL.format(register="$A000"))
    .after(MMC1_USUAL_MODE),
    "UxROM": Cartridge(2, 7, 16 * KIB),
    "CNROM": Cartridge(3, 0, 32 * KIB).with_patterns(4, 8 * KIB),
    "MMC3": Cartridge(4, 14, 8 * KIB, INDEXED.format(register=7), 0xA000).with_patterns(
        16, KIB, INDEXED.format(register=0x82)
    ),
    "AxROM": Cartridge(7, 4, 32 * KIB),
    "UNROM 512": Cartridge(30, 31, 16 * KIB),
    "BNROM": Cartridge(34, 4, 32 * KIB),
    "GxROM": Cartridge(66, 4, 32 * KIB).with_patterns(4, 8 * KIB),
}


class Boards(TriasTest):
    def ram_after_start(self, core, rom, source):
        self.write("main.s", source)
        self.assertEqual(self.trias("main.s", "-o", rom).stderr, "")
        console = libretro.Console(core, self.folder / rom)
        try:
            console.run(5)
            return [console.peek(offset) for offset in range(0x80)]
        finally:
            console.close()

    def test_every_board_of_the_nes(self):
        for name, board in BOARDS.items():
            with self.subTest(name):
                ram = self.ram_after_start("nestopia", "game.nes", board.source())
                self.assertEqual(ram[: board.banks], marks(0, board.banks))
                self.assertEqual(ram[0x40:][: board.patterns], marks(1, board.patterns))

    def test_those_are_all(self):
        table = (ROOT / "targets/consoles/nes.c").read_text()
        boards = re.findall(r'\{"([^"]+)", (\d+), \.windows', table)
        self.assertEqual(boards, [(name, str(board.mapper)) for name, board in BOARDS.items()])

    def test_a_hucard(self):
        lines = [" .console pce", " .segment page0, org=$2000, ram", "seen: .res 20"]
        lines += [" .segment boot, org=$E000, size=$2000", "reset: sei"]
        lines += [" lda #bank(seen)", " tam1"]
        for i in range(20):
            lines += [f" lda #bank(mark{i})", " tam2", f" lda mark{i}", f" sta seen + {i}"]
        lines += ["wait: bra wait", " .org $FFFE", " .word reset"]
        for i, mark in enumerate(marks(0, 20)):
            lines += [f' .segment "half{i}", org={0x4000 + i % 2 * 0x1000}, size=$1000']
            lines += [f"mark{i}: .byte {mark}"]
        ram = self.ram_after_start("mednafen_pce_fast", "game.pce", "\n".join(lines))
        self.assertEqual(ram[:20], marks(0, 20))
