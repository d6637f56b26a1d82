"""trias disasm: what it prints, and that any bytes come back the same."""

import random

from harness import TriasTest

CPUS = ("6502", "6502x", "65c02", "65816", "huc6280", "spc700")


class Disassembler(TriasTest):
    def source(self, data, *arguments):
        self.write("in.bin", data)
        return self.trias("disasm", "in.bin", *arguments).stdout

    def statements(self, data, *arguments):
        lines = self.source(bytes.fromhex(data), *arguments).splitlines()[3:]
        return [" ".join(line.split(";")[0].split()) for line in lines]

    def round_trip(self, data, cpu, origin):
        with self.subTest(cpu=cpu, origin=origin):
            self.source(data, "--cpu", cpu, "--org", str(origin), "-o", "out.s")
            self.trias("out.s", "-o", "out.bin")
            self.assertEqual(self.read("out.bin"), data)

    def test_layout(self):
        self.assertEqual(
            self.source(bytes.fromhex("A2 05 CA D0 FD 20 D2 FF 02 4C"), "--org", "$8000"),
            "        .cpu 6502\n"
            "        .org $8000\n"
            "\n"
            "        ldx #$05                    ; 8000  A2 05\n"
            "L8002:  dex                         ; 8002  CA\n"
            "        bne L8002                   ; 8003  D0 FD\n"
            "        jsr $FFD2                   ; 8005  20 D2 FF\n"
            "        .byte $02                   ; 8008  02\n"
            "        .byte $4C                   ; 8009  4C\n",
        )

    def test_size_marks(self):
        self.assertEqual(
            self.statements("A5 12 AD 12 00 B9 12 00"), ["lda $12", "lda !$0012", "lda $0012,y"]
        )
        self.assertEqual(
            self.statements("AD 12 20 AD 12 00", "--cpu", "huc6280"), ["lda !$2012", "lda $0012"]
        )

    def test_a_target_inside_an_instruction(self):
        self.assertEqual(self.statements("F0 01 2C A9 02"), ["beq L0002+1", "L0002: bit $02A9"])

    def test_a_branch_out_of_memory_is_data(self):
        self.assertEqual(self.statements("D0 EA"), [".byte $D0", "nop"])

    def test_spc700_spellings(self):
        self.assertEqual(
            self.statements("FA 01 02 AA 34 72 63 10 F7 41 4F C0", "--cpu", "spc700"),
            ["L0000: mov $02,$01", "mov1 c,$1234.3", "bbs $10.3,L0000", "tcall 4", "pcall $FFC0"],
        )

    def test_spellings_of_the_origin(self):
        for origin in ("$C000", "0xc000", "0C000h", "49152"):
            self.assertIn(".org $C000", self.source(b"", "--org", origin))

    def test_wrong_command_lines(self):
        self.write("in.bin", b"")
        for origin in ("", "$", "C000", "$10000", "-1", "9" * 30):
            result = self.trias("disasm", "in.bin", f"--org={origin}", status=2)
            self.assertIn("--org", result.stderr)
        self.assertIn("z80", self.trias("disasm", "in.bin", "--cpu", "z80", status=2).stderr)
        self.assertIn("one file", self.trias("disasm", "in.bin", "in.bin", status=2).stderr)
        self.assertIn("none.bin", self.trias("disasm", "none.bin", status=1).stderr)

    def test_random_bytes(self):
        generator = random.Random(4)
        for cpu in CPUS:
            for origin, size in ((0, 20_000), (0x1F80, 3000), (0xFC00, 1024), (0xFF00, 3000)):
                self.round_trip(generator.randbytes(size), cpu, origin)

    def test_every_opcode_with_awkward_operands(self):
        operands = (b"\x00\x00", b"\x12\x00", b"\x12\x20", b"\xff\x00", b"\xff\x01", b"\x80\xff")
        for cpu in CPUS:
            # The run of a one-byte opcode brings the sweep back in step.
            rest = b"\x00" * 6 if cpu == "spc700" else b"\xea" * 6
            data = b"".join(
                bytes([opcode]) + lead + operand + rest
                for opcode in range(256)
                for lead in (b"", b"\x01")
                for operand in operands
            )
            self.round_trip(data, cpu, 0)

    def test_no_bytes(self):
        self.round_trip(b"", "6502", 0)


GAME = """
        .console nes, mapper={mapper}
        .repeat {banks}, n
        .segment "bank" + n, org=$8000, size={size}
        .fill n + 1, $02
        .label "work" + n
        lda #$40 + n
        rts
        .endrepeat
        .segment fixed, org=$C000, size=$4000
        .org $E000
reset:  lda #1
        jsr switch
        jsr work1
        lda table,x
        sta PPUDATA
        jsr print
        .byte "LI"
print:  pla
        pla
        jmp reset
switch: {switch}
        rts
nmi:    rti
table:  .byte $EA, $EA
        .org $FFFA
        .word nmi, reset, 0
        .segment tiles, chr, size=$2000
        .byte 1, 2, 3
"""
SWITCHES = {
    2: (3, 0x4000, "tax\nsta $C000,x"),
    1: (3, 0x4000, ".repeat 5\nsta $E000\nlsr\n.endrepeat"),
    4: (6, 0x2000, "ldx #6\nstx $8000\nsta $8001"),
}


class ConsoleFiles(TriasTest):
    def statements(self, name, *arguments):
        """Checks that the source gives the file back."""
        self.trias("disasm", name, "-o", "again.s", *arguments)
        self.trias("again.s", "-o", "again.bin")
        self.assertEqual(self.read("again.bin"), self.read(name))
        return [" ".join(line.split(";")[0].split()) for line in self.text("again.s").splitlines()]

    def build(self, source, name):
        self.write("main.s", source)
        self.trias("main.s", "-o", name)

    def game(self, mapper):
        banks, size, switch = SWITCHES[mapper]
        self.build(GAME.format(mapper=mapper, banks=banks, size=size, switch=switch), "game.nes")

    def test_a_nes_rom_is_followed_through_its_bank_switch(self):
        for mapper, (banks, size, _) in SWITCHES.items():
            with self.subTest(mapper):
                self.game(mapper)
                lines = self.statements("game.nes")
                last = banks + 0x4000 // size - 1
                for line in (
                    "PPUDATA = $2007",
                    "reset: lda #$01",
                    "jsr L1_8002",
                    "L1_8002: lda #$41",
                    "sta PPUDATA",
                    ".byte $4C,$49",
                    ".word nmi",
                    "nmi: rti",
                    f".segment bank{last}, org=${0x10000 - size:04X}",
                ):
                    self.assertIn(line, lines)
                table = rf"lda (L{last}_E0..),x\n(?s:.*)\1: .byte \$EA,\$EA"
                self.assertRegex("\n".join(lines), table)
                self.assertNotIn("lda #$42", " ".join(lines))

    def test_with_an_origin_it_stays_raw(self):
        self.game(2)
        self.assertEqual(self.statements("game.nes", "--org", "0")[3], "lsr $5345")

    def test_a_small_rom_runs_where_its_reset_vector_says(self):
        for origin in (0x8000, 0xC000):
            rom = b"\x4c\x00" + bytes([origin >> 8]) + bytes(0x3FF9) + bytes([0, origin >> 8])
            self.write("small.rom", b"NES\x1a\x01" + bytes(11) + rom + bytes(2))
            lines = self.statements("small.rom")
            self.assertIn(f".segment bank0, org=${origin:04X}", lines)
            self.assertIn("reset: jmp reset", lines)

    def test_a_hucard_is_followed_through_tam(self):
        self.build(
            ".console pce\n.segment boot, org=$E000, size=$2000\n"
            "reset: lda #bank(far)\ntam #8\njsr far\nlda VDC_STATUS\nbra reset\n"
            ".org $FFFE\n.word reset\n"
            ".segment more, org=$6000, size=$2000\nfar: sta VDC_SELECT\nrts\n",
            "game.pce",
        )
        lines = self.statements("game.pce")
        for line in (".cpu huc6280", "jsr L1_6000", "L1_6000: sta VDC_SELECT", "lda VDC_STATUS"):
            self.assertIn(line, lines)

    def test_a_snapshot_is_followed_from_its_counter_and_its_stack(self):
        source = ".console spc\n.org $0200\nmain: mov DSPADDR, #1\nret\ncall !main\nstop\n"
        self.build(source, "tune.spc")
        self.assertNotIn("stop", self.statements("tune.spc"))
        snapshot = bytearray(self.read("tune.spc"))
        snapshot[0x2B], snapshot[0x2FE:0x300] = 0xFD, b"\x07\x02"
        self.write("tune.spc", bytes(snapshot))
        lines = self.statements("tune.spc")
        for line in ("start: mov DSPADDR,#$01", "call !start", "stop"):
            self.assertIn(line, lines)

    def test_random_and_damaged_files(self):
        generator = random.Random(14)
        for mapper in (0, 1, 2, 3, 4, 5, 7, 66):
            banks = generator.randrange(4)
            header = b"NES\x1a" + bytes([banks, 1, mapper << 4 & 0xF0, mapper & 0xF0])
            for size in (8, 9, 5000, 0x8008 + generator.randrange(0x4000)):
                self.write("any.nes", header + generator.randbytes(size))
                self.statements("any.nes")
        for size in (0, 5, 512, 0x2000, 0x4200, 0x4321):
            self.write("any.pce", generator.randbytes(size))
            self.statements("any.pce")
        for size in (100, 0x10100, 0x10345):
            self.write("any.spc", b"SNES-SPC700 Sound File Data" + generator.randbytes(size))
            self.statements("any.spc")
