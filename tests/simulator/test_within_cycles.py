"""The time that a core takes for a random block must lie in the range that `.cycles` proves."""

import random
import re

from harness import TriasTest
from random_code import RandomCode

BLOCKS = 25


def block(code):
    """Straight code with branches, round a counted loop and a call."""
    is_spc = code.cpu == "spc700"
    straight = ["".join(code.step() for _ in range(code.random.randint(2, 8))) for _ in range(2)]
    count = code.load("x", code.random.randint(1, 9))
    if is_spc:
        return f"{straight[0]} {count}\n- call !leaf\n dec x\n bne -\n{straight[1]}"
    return f"{straight[0]} {count}\n- jsr leaf\n dex\n bne -\n{straight[1]}"


class WithinRange(TriasTest):
    def source(self, cpu):
        """The first block is empty, and gives the time of getting there and back."""
        generator = random.Random(cpu)
        call, back = ("call !", "ret") if cpu == "spc700" else ("jsr ", "rts")
        text = f" .cpu {cpu}\n .org $8000\nleaf: nop\n {back}\n"
        for number in range(BLOCKS + 1):
            code = RandomCode(cpu, generator)
            start = " clc\n xce\n sep #$30\n" if cpu == "65816" else ""
            body = block(code) if number else ""
            end = " sep #$30\n" if cpu == "65816" else ""
            text += f"b{number}:\n{start} .cycles\n{body} .endcycles\n{end} {back}\n"
        for fill in (0, 0x55, 0xFF):
            for number in range(BLOCKS + 1):
                text += f' .test "b{number}", v = [0, 1, $80, $FF], fill = {fill}\n'
                text += "".join(f" {code.load(register, 'v')}\n" for register in "axy")
                text += f" {call}b{number}\n .expect cpu::cycles > 0\n .endtest\n"
        return text

    def check(self, cpu):
        self.write("main.s", self.source(cpu))
        self.trias("main.s", "-l", "main.lst")
        ranges = re.findall(r"(\d+)(?:\.\.(\d+))? +\.cycles", self.text("main.lst"))
        runs = re.findall(
            r"b(\d+):.* least (\d+),.* most (\d+)", self.trias("test", "main.s").stdout
        )
        self.assertEqual((len(ranges), len(runs)), (BLOCKS + 1, 3 * (BLOCKS + 1)))
        overhead = int(runs[0][1])
        for number, least, most in runs:
            low, high = ranges[int(number)]
            with self.subTest(number):
                self.assertGreaterEqual(int(least) - overhead, int(low))
                self.assertLessEqual(int(most) - overhead, int(high or low))

    def test_6502(self):
        self.check("6502")

    def test_65c02(self):
        self.check("65c02")

    def test_huc6280(self):
        self.check("huc6280")

    def test_spc700(self):
        self.check("spc700")

    def test_65816(self):
        self.check("65816")
