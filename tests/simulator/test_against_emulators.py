"""Random programs must leave the same RAM in our cores as in Nestopia, Beetle PCE and bsnes."""

import random
import sys

from harness import TESTS, TriasTest
from random_code import DATA, RandomCode

sys.path.insert(0, str(TESTS / "emulators"))
from libretro import Console  # noqa: E402

LOG = 0x0500
LOG_END = 0x0800
PROGRAMS = 4

NES = """.console nes
        .org $8000
reset:  ldx #$FF
        txs
        jsr program
-       jmp -
program:
{code}  rts
return: rti
        .org $FFFA
        .word return, reset, return
"""

PCE = """.console pce
        .org $E000
reset:  sei
        csh
        lda #$F8
        tam #2
        ldx #$FF
        txs
        jsr program
-       bra -
program:
{code}  rts
return: rti
        .org $FFF6
        .word return, return, return, return, reset
"""

SNES = """.console snes
        .org $8000
reset:  ldx #$FF
        txs
        jsr program
-       bra -
program: clc
        xce
{code}  sep #$30
        rts
        .vectors reset=reset
"""


def snapshot(code, at):
    """Stores the registers and the flags, changes none, and returns where the next ones go."""
    size = 2 if code.cpu == "65816" else 1
    narrow = " sep #$20\n" if size == 2 else ""
    a, x, y, flags = (code.ram + at + size * i for i in range(4))
    text = f" php\n sta {a}\n stx {x}\n sty {y}\n{narrow} pla\n sta {flags}\n pha\n lda {a}\n plp\n"
    return text, at + 3 * size + 1


def program(code):
    pages = [code.ram + start for start in (0, DATA, DATA + 0x100, *range(LOG, LOG_END, 0x100))]
    fill = "".join(f" sta {page},x\n adc #77\n rol a\n" for page in pages)
    text = (
        f" cld\n clc\n ldx #0\n ldy #0\n lda #{code.random.randrange(256)}\n-\n{fill} inx\n bne -\n"
    )
    at = LOG
    while at < LOG_END - 8:
        logging, at = snapshot(code, at)
        text += code.step() + code.step() + logging
    return text


class SameRam(TriasTest):
    def compare(self, cpu, frame, rom, core, skipped=()):
        generator = random.Random(cpu)
        for number in range(PROGRAMS):
            code = RandomCode(cpu, generator, skipped)
            self.write("main.s", frame.format(code=program(code)))
            self.trias("main.s", "-o", rom)
            console = Console(core, self.folder / rom)
            console.run(6)
            addresses = [*range(0x100), *range(DATA, LOG_END)]
            expected = [
                f" .expect peek({code.ram + at}) == {console.peek(at)}\n" for at in addresses
            ]
            console.close()
            self.write("test.s", f' .test "same"\n jsr program\n{"".join(expected)} .endtest\n')
            with self.subTest(number):
                self.assertIn("1 passed, 0 failed", self.trias("test", "main.s", "test.s").stdout)

    def test_nestopia(self):
        self.compare("6502", NES, "game.nes", "nestopia")

    def test_beetle_pce(self):
        # It leaves the digits above 9 otherwise, and takes Z of tsb and trb from their result.
        self.compare("huc6280", PCE, "game.pce", "mednafen_pce_fast", ("sed", "tsb", "trb"))

    def test_bsnes(self):
        self.compare("65816", SNES, "game.sfc", "bsnes_mercury_performance")
