"""Every mnemonic with every operand: what a CPU's manual does not list must be refused."""

import re

from opcodes import CPUS, InstructionTest, rows

NUMBER = r"\$[0-9a-f]+"
SHORT = r"\$(?:20)?[0-9a-f]{2}"

# What may be written where the manuals have each word.
SLOTS = {
    "zp": SHORT,
    "dp": SHORT,
    "!abs": f"!?{NUMBER}",
    "abs": NUMBER,
    "rel": rf"(?:!?{NUMBER}|\({NUMBER}\))",
    "mem.bit": rf"!?{NUMBER}(?:\.\d)?",
    **dict.fromkeys(("imm", "mask", "src", "dst", "len", "upage"), NUMBER),
    **dict.fromkeys("([", r"[(\[]"),
    **dict.fromkeys(")]", r"[)\]]"),
}

# Spellings beyond the manuals' tables that the language allows.
OTHER_SPELLINGS = {
    "6502": r"(asl|lsr|rol|ror) ",
    "huc6280": r"(asl|lsr|rol|ror|inc|dec) ",
    "spc700": rf"(asl|lsr|rol|ror) |(set1|clr1) {SHORT}",
}

# Operands that no CPU of the family has.
NONSENSE = {
    "6502": ["x", "y", "($12),x", "($12,y)", "($3456),y", "#$5a,x", "$12,$34", "a,x", "$12,x,y"],
    "huc6280": ["x", "y", "($2012),x", "($2012,y)", "($3456),y", "#$5a,$2012,y", "a,x"],
    "spc700": ["a,a", "a,(y)", "a,[$12+y]", "a,[$12]+x", "(y),(x)", "x,y", "y,x", "!$3456,#$5a"],
}


def pattern(row):
    words = re.findall(r"!abs|mem\.bit|[a-z]+|.", row.operands)
    operands = "".join(SLOTS.get(word, re.escape(word)) for word in words)
    return f"{row.mnemonic} " + (r"\d+" if row.operands.isdigit() else operands)


def operands(cpu):
    table = rows(cpu) + (rows("huc6280") if cpu == "6502" else [])
    texts = {row.operands: row.example.partition(" ")[2] for row in table}
    # One bit number and one vector number stand for the rest.
    kept = {text for form, text in texts.items() if not re.search(r"\d", form.replace(".0", ""))}
    kept = {text.replace("$2012", "$12") if cpu == "6502" else text for text in kept}
    return sorted({re.sub(r"\*.*", "$3456", text) for text in kept} | set(NONSENSE[cpu]))


class MissingForms(InstructionTest):
    def check(self, cpu):
        allowed = re.compile("|".join([OTHER_SPELLINGS[cpu], *map(pattern, rows(cpu))]))
        mnemonics = sorted({row.mnemonic for row in rows(cpu)})
        pairings = [f"{mnemonic} {text}" for mnemonic in mnemonics for text in operands(cpu)]
        missing = [text for text in pairings if not allowed.fullmatch(text)]
        self.assertGreater(len(missing), 1000)
        self.assertEqual(self.accepted(cpu, missing, 0x3450), [])

    def test_6502(self):
        self.check("6502")

    def test_huc6280(self):
        self.check("huc6280")

    def test_spc700(self):
        self.check("spc700")

    def test_mnemonics_of_other_cpus(self):
        for cpu in CPUS:
            own = {row.mnemonic for row in rows(cpu)}
            foreign = [row for other in CPUS for row in rows(other) if row.mnemonic not in own]
            with self.subTest(cpu=cpu):
                self.assertEqual(self.accepted(cpu, [row.example for row in foreign], 0x3450), [])

    def test_the_listed_forms_pass_the_same_check(self):
        for cpu in CPUS:
            examples = [row.example for row in rows(cpu)]
            self.assertEqual(self.accepted(cpu, examples, 0x3450), examples)
