"""trias disasm: what it prints, and that any bytes come back the same."""

import random

from harness import TriasTest

CPUS = ("6502", "6502x", "65c02", "huc6280", "spc700")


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
