"""Cycle counts against simulators that are not ours: sim65, and libgme's SPC700."""

import itertools
import random
import re
import sys
import unittest

from harness import TESTS, TriasTest, need

sys.path.insert(0, str(TESTS / "emulators"))
import gme  # noqa: E402

ORIGIN = 0x0200
INPUTS = 4

# None of these changes X or Y, which count the loops.
PLAIN = (
    ["nop", "clc", "sec", "txa", "tya", "asl a", "ror a", "bit $20", "bit $4000", "pha\npla"]
    + [
        f"{name} {operand}"
        for name in ("lda", "adc", "sbc", "and", "ora", "eor", "cmp")
        for operand in ("#7", "$20", "$20,x", "$4000", "$4000,x", "$4000,y", "($20,x)")
    ]
    + [f"sta {operand}" for operand in ("$20", "$4000", "$40FF,x", "$40FF,y")]
    + [f"{name} {operand}" for name in ("inc", "lsr") for operand in ("$20", "$20,x", "$4000")]
)
TESTS_OF_INPUT = ("beq", "bne", "bmi", "bpl", "jeq", "jmi")

# sim65 judges a page crossing from the branch's own address, the CPU from the next instruction's.
# cases/timing/paths.s covers these places by the manual.
BRANCH_AT_PAGE_END = re.compile(r"  ..F[EF]  [13579BDF]0 ")


class RandomBlock:
    """Code in which each branch follows an input of its own, so that every path can be run."""

    def __init__(self, generator):
        self.random = generator
        self.inputs = 0
        self.labels = itertools.count()
        self.routines = []
        self.text = self.sequence(3, "xy")

    def label(self):
        return f"l{next(self.labels)}"

    def sequence(self, depth, counters):
        kinds = [self.plain, self.plain]
        if depth > 0:
            kinds += [self.choice, self.choice, self.call, self.loop]
        count = self.random.randint(1, 3)
        return "".join(self.random.choice(kinds)(depth - 1, counters) for _ in range(count))

    def plain(self, _depth, _counters):
        return "".join(self.random.choice(PLAIN) + "\n" for _ in range(self.random.randint(1, 6)))

    def choice(self, depth, counters):
        if self.inputs == INPUTS:
            return self.plain(depth, counters)
        other, done = self.label(), self.label()
        test = f"lda inputs+{self.inputs}\n{self.random.choice(TESTS_OF_INPUT)} {other}\n"
        self.inputs += 1
        first, second = self.sequence(depth, counters), self.sequence(depth, counters)
        if len(first) > 200:
            test = test.replace("\nb", "\nj")
        return f"{test}{first}jmp {done}\n{other}:\n{second}{done}:\n"

    def call(self, depth, counters):
        name = self.label()
        self.routines.append(f"{name}:\n{self.sequence(depth, counters)}rts\n")
        return f"jsr {name}\n"

    def loop(self, depth, counters):
        if not counters:
            return self.plain(depth, counters)
        start, count, counter = self.label(), self.random.randint(1, 9), counters[0]
        body = self.sequence(depth, counters[1:])
        return f"ld{counter} #{count}\n{start}:\n{body}de{counter}\n.iterations {count}\njne {start}\n"


class TangledBlock:
    """Code without annotations whose branches go by the flags as they fall, to any later label."""

    STEPS = (
        "clc, sec, txa, tya, asl a, ror a, lda inputs, lda inputs+1, adc inputs+2, lda #0,"
        "ora #$80, and #3, eor #$55, adc #9, sbc #200, cmp #3, cmp #0, cpx #2, cpy #3,"
        "bit inputs+3, jsr helper, php;lda inputs;plp, pha;lda #1;pla"
    ).split(",") + ["lda $40FC,x", "lda $40FE,y"]
    BRANCHES = "beq bne bmi bpl bcc bcs bvc".split()
    COUNTS = ("de{0};jne", "de{0};jpl", "in{0};cp{0} #9;jne", "in{0};in{0};cp{0} #9;jcc")

    def __init__(self, generator):
        self.random = generator
        self.labels = itertools.count()
        self.outside = "helper: lsr a;bcc *+3;nop;rts;"
        self.text = self.sequence("xy", []).replace(";", "\n") + "nop\n"
        self.outside = self.outside.replace(";", "\n")

    def sequence(self, counters, exits):
        end, text = f"l{next(self.labels)}", ""
        for _ in range(self.random.randint(1, 5)):
            kind, branch = self.random.randrange(8), self.random.choice(self.BRANCHES)
            label = f"l{next(self.labels)}"
            if kind == 0:
                text += f"j{branch[1:]} {self.random.choice([end, *exits])};"
            elif kind == 1:
                text += f"j{branch[1:]} {label}_side;{label}: nop;"
                self.outside += f"{label}_side: {self.random.choice(self.STEPS)};jmp {label};"
            elif kind < 4 and counters:
                text += self.loop(label, counters, [end, *exits])
            else:
                text += self.random.choice(self.STEPS) + ";"
        return f"{text}{end}:;"

    def loop(self, label, counters, exits):
        count = f"{self.random.choice(self.COUNTS).format(counters[0])} {label};"
        entry = self.random.choice(["", "", f"jmp {label}_test;"])
        twice = self.random.choice(["", "", f"jcs {label}_test;{count}jmp {label}_end;"])
        start, body = self.random.randint(1, 6), self.sequence(counters[1:], exits)
        return (
            f"ld{counters[0]} #{start};{entry}{label}:;{body}{'' if entry else twice}"
            f"{label}_test: {count}{label}_end:;"
        )


def listed_range(listing):
    least, most = re.search(r"(\d+)(?:\.\.(\d+))? +\.cycles", listing).groups()
    return int(least), int(most or least)


class Sim65(TriasTest):
    @classmethod
    def setUpClass(cls):
        need("sim65")

    def build(self, block, routines="", address=0x0300):
        image = self.assemble(
            f".org {ORIGIN}\ninputs: .fill {INPUTS}\nldx #$FF\ntxs\nlda #0\njmp start\n"
            f".org {address}\nstart:\n.cycles\n{block}.endcycles\nlda #0\njmp $FFF9\n{routines}",
            "-l",
            "main.lst",
        )
        return image, listed_range(self.text("main.lst"))

    def simulate(self, image, inputs=()):
        start = ORIGIN + INPUTS
        header = b"sim65\x02\x00\x00" + ORIGIN.to_bytes(2, "little") + start.to_bytes(2, "little")
        self.write("program", header + bytes(inputs) + image[len(inputs) :])
        return int(self.tool("sim65", "-c", "-x", "9000000", "program").stdout.split()[0])

    def test_random_blocks_reach_both_ends_of_their_range(self):
        overhead = self.simulate(self.build("")[0])
        generator = random.Random(6502)
        for number in range(40):
            block = RandomBlock(generator)
            while True:
                address = 0x0300 + generator.randrange(256)
                image, reported = self.build(block.text, "".join(block.routines), address)
                if not BRANCH_AT_PAGE_END.search(self.text("main.lst")):
                    break
            measured = [
                self.simulate(image, inputs) - overhead
                for inputs in itertools.product((0, 0x80), repeat=block.inputs)
            ]
            with self.subTest(number):
                self.assertEqual((min(measured), max(measured)), reported, self.text("main.lst"))

    def test_tangled_blocks_stay_within_their_range(self):
        overhead = self.simulate(self.build("")[0])
        generator = random.Random(14)
        for number in range(60):
            block = TangledBlock(generator)
            image, (least, most) = self.build(block.text, block.outside)
            if BRANCH_AT_PAGE_END.search(self.text("main.lst")):
                continue
            for _ in range(4):
                inputs = [generator.choice((0, 1, 0x40, 0x80, 0xFF)) for _ in range(INPUTS)]
                measured = self.simulate(image, inputs) - overhead
                self.assertIn(measured, range(least, most + 1), (number, self.text("main.lst")))

    def test_an_index_may_cross_a_page(self):
        overhead = self.simulate(self.build("")[0])
        image, reported = self.build("ldy inputs\nlda $4080,y\n")
        measured = [self.simulate(image, [index]) - overhead for index in (0x7F, 0x80)]
        self.assertEqual(tuple(measured), reported)


# A voice plays a constant level while the loop flips its volume, so the tone's period is two passes.
SQUARE_WAVE = """
        .cpu spc700
        .macro dsp register, value
        mov $F2, #register
        mov $F3, #value
        .endmacro
        .org $0200
        .word level, level
level:  .byte $B3
        .fill 8, $77
        dsp $5D, $02
        dsp $0C, $7F
        dsp $03, $10
        dsp $07, $7F
        dsp $4C, $01
        mov $F2, #$00
        mov $10, #$60
        .cycles
again:  eor $10, #$C0
        mov $F3, $10
{body}
        jmp !again
        .endcycles
wait:   mov x, #9
-       dec x
        .iterations 9
        bne -
        ret
"""

SPC700_BODIES = (
    "mov y, #200\n.iterations 200\n- dbnz y, -",
    "mov $11, #50\n- mul ya\nmovw $12, ya\nmov $14, #1\n.iterations 50\ndbnz $11, -",
    "mov y, #12\n- call !wait\npush a\npop a\nbra +\n+ dec y\n.iterations 12\nbne -",
    "mov a, #0\nmov $11, #70\n- dec $11\nxcn a\n.iterations 70\ncbne $11, -",
)


@unittest.skipUnless(gme.LIBRARY, "libgme is not installed")
class Libgme(TriasTest):
    def test_the_pitch_of_a_timed_loop(self):
        for body in SPC700_BODIES:
            with self.subTest(body):
                snapshot = self.assemble(SQUARE_WAVE.format(body=body), "-fspc", "-l", "main.lst")
                least, most = listed_range(self.text("main.lst"))
                hertz = gme.frequency(gme.play(snapshot, 1)[4000:])
                self.assertEqual(least, most)
                self.assertAlmostEqual(1_024_000 / hertz / 2, least, delta=0.25)
