"""The 65c02 and the 6502x: the same pairings of mnemonic and operand as ca65, and the same bytes."""

import re

from opcodes import InstructionTest, rows

OPERANDS = (
    "", "a", "#$5a", "$12", "$12,x", "$12,y", "$3456", "$3456,x", "$3456,y",
    "($12,x)", "($12),y", "($3456,x)", "$12,*-4", "*-4",
)  # fmt: skip

STABLE_UNDOCUMENTED = "slo rla sre rra sax lax dcp isc anc alr arr axs las jam".split()


class Extensions(InstructionTest):
    def accepted_by_ca65(self, cpu, statements):
        found = []
        for start in range(0, len(statements), 150):
            batch = statements[start : start + 150]
            self.write("peer.s", ".org $3450\n" + "".join(f".org $3450\n {s}\n" for s in batch))
            stderr = self.tool("ca65", "--cpu", cpu, "peer.s", status=None).stderr
            self.assertNotIn("Fatal", stderr)
            errors = {int(line) for line in re.findall(r"peer\.s[(:](\d+)\)?: Error", stderr)}
            found += [text for index, text in enumerate(batch) if 2 * index + 3 not in errors]
        return found

    def bytes_from_ca65(self, cpu, source):
        self.write("peer.s", source)
        self.tool("ca65", "--cpu", cpu, "peer.s")
        self.tool("ld65", "-t", "none", "peer.o", "-o", "peer.bin")
        return self.read("peer.bin")

    def compare(self, cpu, statements, opcode_count):
        valid = self.accepted_by_ca65(cpu.upper(), statements)
        self.assertEqual(set(self.accepted(cpu, statements, 0x3450)), set(valid))
        # In ca65, `*` moves on within a `bbr`, so a label stands in for it.
        lines = [f"l{index}: " + text.replace("*", f"l{index}") for index, text in enumerate(valid)]
        source = ".org $8000\n" + "".join(f"{line}\n.res -* & 3\n" for line in lines)
        expected = self.bytes_from_ca65(cpu.upper(), source + ".byte 0\n")
        self.write("main.s", source + ".byte 0\n")
        self.trias("-c", cpu, "main.s", "-o", "main.bin")
        actual = self.read("main.bin")
        for index, text in enumerate(valid):
            self.assertEqual(actual[4 * index :][:4].hex(), expected[4 * index :][:4].hex(), text)
        self.assertEqual(len(set(expected[:-1:4])), opcode_count)

    def pairings(self, mnemonics, operands):
        """ca65 leaves a branch to a fixed address for the linker to check, so those stay out."""
        branches = {row.mnemonic for row in rows("huc6280") if row.operands == "rel"}
        return [
            f"{mnemonic} {operand}"
            for mnemonic in sorted(mnemonics)
            for operand in operands
            if mnemonic not in branches or not re.fullmatch(r"\(?\$\w+\)?", operand)
        ]

    def test_65c02(self):
        mnemonics = {row.mnemonic for row in rows("huc6280")} | {"wai", "stp"}
        self.compare("65c02", self.pairings(mnemonics, OPERANDS + ("($12)", "($3456)")), 212)

    def test_6502x(self):
        mnemonics = {row.mnemonic for row in rows("6502")} | set(STABLE_UNDOCUMENTED)
        self.compare("6502x", self.pairings(mnemonics, OPERANDS), 151 + 63)
