"""Every opcode of the manuals: its bytes, its cycles, and the reach of each branch."""

import re

from harness import TriasTest
from harness.messages import parse_messages
from opcodes import CPUS, rows

SLOT = 16  # bytes set aside for each example, so that none crosses a page or follows another


def listed_cycles(row, crosses_page=False):
    if row.cycles == "17+6n":
        return str(17 + 6 * int.from_bytes(bytes.fromhex(row.encoding)[5:], "little"))
    base, *marks = row.cycles.split("+")
    extra = {"t": 1, "2t": 2, "p": int(crosses_page or "t" not in marks)}
    most = int(base) + sum(extra[mark] for mark in marks)
    return base if most == int(base) else f"{base}/{most}"


def branches(cpu):
    return [row for row in rows(cpu) if row.operands.endswith("rel")]


def branch_to(row, offset):
    return re.sub(r"\*.*", f"*+{row.bytes}+({offset})", row.example)


class Encodings(TriasTest):
    def assemble_each(self, cpu, statements, start=0x8008, step=SLOT):
        """For each statement, the bytes of its slot and the cycles in the listing."""
        blocks = [f".org {start + step * i}\n {text}\n" for i, text in enumerate(statements)]
        self.write("main.s", "".join(blocks))
        self.trias("-c", cpu, "main.s", "-o", "main.bin", "-l", "main.lst")
        image, listing = self.read("main.bin"), self.text("main.lst")
        for index, text in enumerate(statements):
            line = rf"^ *{2 * index + 2} +{start + step * index:04X} .* (\S+) +{re.escape(text)}$"
            cycles = re.search(line, listing, re.MULTILINE)
            yield image[step * index :][:step].ljust(step, b"\0"), cycles and cycles[1]

    def check(self, cpu, expected, step=SLOT, **placement):
        """`expected` holds (statement, bytes, cycles)."""
        actual = self.assemble_each(cpu, [text for text, *_ in expected], step=step, **placement)
        for (text, encoding, cycles), (slot, listed) in zip(expected, actual):
            with self.subTest(cpu=cpu, statement=text):
                self.assertEqual((slot.hex(), listed), (encoding.ljust(step, b"\0").hex(), cycles))

    def check_table(self, cpu, table, spell=str):
        examples = [(spell(r.example), bytes.fromhex(r.encoding), listed_cycles(r)) for r in table]
        self.check(cpu, examples)

    def test_the_tables_are_whole(self):
        counts = [len({row.opcode for row in rows(cpu)}) for cpu in CPUS]
        self.assertEqual(counts, [151, 234, 256])

    def test_every_row(self):
        for cpu in CPUS:
            self.check_table(cpu, rows(cpu))

    def test_every_row_in_upper_case(self):
        for cpu in CPUS:
            self.check_table(cpu, rows(cpu), str.upper)

    def test_every_row_with_spaces_and_the_other_brackets(self):
        swap = str.maketrans("()[]", "[]()")
        for cpu in CPUS:
            self.check_table(cpu, rows(cpu), lambda text: text.translate(swap).replace(",", " , "))

    def test_6502x_keeps_every_6502_row(self):
        self.check_table("6502x", rows("6502"))

    def test_6502_index_from_the_start_of_a_page_never_crosses(self):
        indexed = [row for row in rows("6502") if row.operands in ("abs,x", "abs,y")]
        self.check(
            "6502",
            [
                (r.example.replace("3456", "3400"), bytes.fromhex(r.opcode + "0034"), r.cycles[0])
                for r in indexed
            ],
        )

    def test_branches_across_a_page(self):
        for cpu in CPUS:
            expected = [
                (row.example, bytes.fromhex(row.encoding), listed_cycles(row, crosses_page=True))
                for row in branches(cpu)
            ]
            self.check(cpu, expected, start=0x8000, step=0x100)


class BranchRange(TriasTest):
    def kinds(self):
        for cpu in CPUS:
            yield cpu, branches(cpu)
        yield "6502x", branches("6502")
        # The HuC6280 took these over from the 65C02 with their encodings.
        yield "65c02", [row for row in branches("huc6280") if row.mnemonic != "bsr"]

    def source(self, cpu, table, offset):
        text = ".org $8000\n" + "".join(f" {branch_to(row, offset)}\n" for row in table)
        return text.replace("$2012", "$12") if cpu == "65c02" else text

    def test_the_ends_of_the_range_are_reached(self):
        for cpu, table in self.kinds():
            for offset in (-128, 127):
                last = bytes([offset & 0xFF])
                expected = b"".join(bytes.fromhex(row.encoding)[:-1] + last for row in table)
                with self.subTest(cpu=cpu, offset=offset):
                    actual = self.assemble(self.source(cpu, table, offset), "-c", cpu)
                    self.assertEqual(actual.hex(" "), expected.hex(" "))

    def test_one_byte_further_is_refused(self):
        for cpu, table in self.kinds():
            for offset in (-129, 128):
                with self.subTest(cpu=cpu, offset=offset):
                    messages = parse_messages(self.refuse(self.source(cpu, table, offset), "-c", cpu))
                    errors = [m.line for m in messages if f"offset {offset:+}" in m.text]
                    self.assertEqual(errors, list(range(2, 2 + len(table))))
