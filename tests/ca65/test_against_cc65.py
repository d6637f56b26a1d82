"""Compares trias with ca65 and ld65. CA65_SEEDS=FIRST:END chooses other random projects."""

import os
import re
import sys
from pathlib import Path

from harness import SANITIZED, TESTS, TriasTest, need
from harness.case_check import byte_faults, is_case_file, prepare_folder
from harness.case_file import read_cases

sys.path.insert(0, str(Path(__file__).parent))

import random_programs  # noqa: E402
import reference  # noqa: E402

CASES = TESTS / "cases" / "ca65"
DIFFERENT_ON_PURPOSE = {"refusals.s", "additions.s"}
SEEDS = range(*map(int, os.environ.get("CA65_SEEDS", "0:25").split(":")))
REFUSED_LINE = re.compile(r"(\w+\.s)\((\d+)\): (?:Error|Note)|Error: .*?'?(\w+\.s)(?:\(|', line )(\d+)")
MOST_REPAIRS = 60

OPERANDS = ["", "a", "#1", "$12", "$1234", "$12,x", "$1234,x", "$12,y", "$1234,y", "($12)"]
OPERANDS += ["($1234)", "($12,x)", "($1234,x)", "($12),y", "*", "$12,*", "#1,$12", "#1,$1234"]
OPERANDS += ["#1,$12,x", "#1,$1234,x", "1,2,3", "a:$12", "a:$12,x", "a:$12,y"]
MNEMONICS = """adc alr anc and ane arr asl axs bbr0 bbr7 bbs1 bcc bcs beq bit bmi bne bpl bra brk bsr
bvc bvs cla clc cld cli clv clx cly cmp cpx cpy csh csl dcp dea dec dex dey eor ina inc inx iny isc
jam jmp jsr las lax lda ldx ldy lsr nop ora pha php phx phy pla plp plx ply rla rmb2 rol ror rra rti
rts sax say sbc sec sed sei set sha shx shy slo smb5 sre st0 st1 st2 sta stp stx sty stz sxy tai tam
tam3 tas tax tay tdd tia tii tin tma tma6 trb tsb tst tsx txa txs tya wai""".split()
OPERANDS_65816 = ["$123456", "$123456,x", "f:$12", "f:$12,x", "[$12]", "[$12],y", "[$1234]", "1,s"]
OPERANDS_65816 += ["(1,s),y", "#1,#2", "$10000,$20000"]
MNEMONICS_65816 = """brl cop cpa jml jsl mvn mvp pea pei per phb phd phk plb pld rep rtl sep swa tad
tcd tcs tda tdc tsa tsc txy tyx wdm xba xce""".split()


class AgainstCc65(TriasTest):
    def setUp(self):
        need("ca65", "ld65")

    # It does not run trias, so a second run beside a sanitized build would only repeat the first.
    if not SANITIZED:

        def test_source_cases_expect_what_cc65_gives(self):
            for path in sorted(filter(is_case_file, CASES.iterdir())):
                for number, case in enumerate([] if path.name in DIFFERENT_ON_PURPOSE else read_cases(path)):
                    with self.subTest(file=path.name, case=case.name):
                        self.check_case(case, self.folder / f"{path.stem}-{number}")

    def check_case(self, case, folder):
        folder.mkdir()
        prepare_folder(case, CASES, folder)
        refusal = reference.build(case.command()[1:], folder, case.environment)
        if any(message.kind == "error" for message in case.messages):
            self.assertTrue(refusal, "cc65 accepts this")
            return
        self.assertEqual(refusal, "")
        faults = byte_faults(case, lambda name: (folder / (name or case.output_name())).read_bytes())
        self.assertEqual(list(faults), [])

    def compare(self, files, arguments):
        """Drops the optional lines that cc65 refuses. False if it refuses what is left."""
        lines = {name: text.split("\n") for name, text in files.items()}
        for _ in range(MOST_REPAIRS):
            for name, text in lines.items():
                self.write(name, "\n".join(text))
            refusal = reference.build([*arguments, "-o", "cc65.bin"], self.folder)
            if not refusal:
                self.trias("ca65", *arguments, "-o", "trias.bin")
                self.assertEqual(self.read("trias.bin").hex(" "), self.read("cc65.bin").hex(" "))
                return True
            places = [[part for part in found if part] for found in REFUSED_LINE.findall(refusal)]
            places = [(lines[name], int(number) - 1) for name, number in places]
            places = [(text, i) for text, i in places if text[i].endswith(random_programs.OPTIONAL)]
            if not places:
                return False
            for text, index in places:
                text[index] = ""
        return False

    def test_the_label_file_has_the_lines_of_ld65(self):
        source = [".export LIVES = 3", "PORT := $2000", "SIZE = 4", ".proc main", "inner: nop"]
        self.write("main.s", "\n".join([*source, "@cheap: rts", ".endproc", ""]))
        self.assertEqual(reference.build(["-g", "main.s", "-Ln", "cc65.lbl"], self.folder), "")
        self.trias("ca65", "-g", "main.s", "-Ln", "trias.lbl")
        ours, theirs = (sorted(self.text(name).splitlines()) for name in ["trias.lbl", "cc65.lbl"])
        self.assertIn("al 001000 .inner", theirs)
        self.assertEqual(ours, theirs)

    def compare_through_objects(self):
        """After `compare`: our objects give the listing of one step, and cc65's the same bytes."""
        self.trias("ca65", "-C", "link.cfg", "one.s", "two.s", "-l", "step.lst")
        self.trias("ca65", "-c", "one.s", "two.s")
        self.trias("ld65", "-C", "link.cfg", "one.o", "two.o", "-o", "own", "--listing", "own.lst")
        self.trias("ld65", "-C", "link.cfg", "one.s.o", "two.s.o", "-o", "foreign")
        self.assertEqual(self.read("own"), self.read("cc65.bin"))
        self.assertEqual(self.read("foreign"), self.read("cc65.bin"))
        self.assertEqual(self.text("own.lst"), self.text("step.lst"))

    def compare_random_projects(self, kind):
        compared = 0
        for seed in SEEDS:
            with self.subTest(seed=seed):
                arguments = ["-C", "link.cfg", "one.s", "two.s"]
                if self.compare(random_programs.project(seed, kind), arguments):
                    compared += 1
                    self.compare_through_objects()
        self.assertGreater(compared, len(SEEDS) // 2)

    def test_random_projects(self):
        self.compare_random_projects(random_programs.Module)

    def test_random_projects_for_the_65816(self):
        self.compare_random_projects(random_programs.Module65816)

    def test_every_instruction_of_the_65816_at_both_widths(self):
        mark = random_programs.OPTIONAL
        lines = [f" {word} {operand}{mark}" for word in MNEMONICS + MNEMONICS_65816
                 for operand in OPERANDS + OPERANDS_65816]  # fmt: skip
        lines += [".a16", ".i16"] + [f" {word} #$1234{mark}" for word in MNEMONICS]
        self.assertTrue(self.compare({"all.s": "\n".join(lines)}, ["--cpu", "65816", "all.s"]))
        self.assertGreater(len(self.read("trias.bin")), 1000)

    def test_every_instruction_of_every_cpu(self):
        mark = random_programs.OPTIONAL
        source = "\n".join(f" {word} {operand}{mark}" for word in MNEMONICS for operand in OPERANDS)
        for cpu in ["6502", "6502X", "65SC02", "65C02", "HuC6280"]:
            with self.subTest(cpu=cpu):
                self.assertTrue(self.compare({"all.s": source}, ["--cpu", cpu, "all.s"]))
                self.assertGreater(len(self.read("trias.bin")), 300)

    def test_characters_and_symbols_of_each_kind_of_target(self):
        self.write("flat.cfg", "MEMORY { M: start = 0, size = 999; } SEGMENTS { CODE: load = M; }")
        source = '.repeat 255, i\n.byte .sprintf("%c", i + 1)\n.endrepeat\n.byte .cpu\n'
        source += ".byte .defined(__CBM__), .defined(__C16__), .defined(__ATARI__), .defined(__PCE__)"
        for target in ["none", "plus4", "cx16", "atarixl", "atari5200", "osic1p", "lynx", "pce"]:
            with self.subTest(target=target):
                self.assertTrue(self.compare({"t.s": source}, ["-t", target, "-C", "flat.cfg", "t.s"]))
