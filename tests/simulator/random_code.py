"""Seeded random instructions from the manuals' tables, which touch only RAM that is theirs."""

import re
import sys

from harness import TESTS

sys.path.insert(0, str(TESTS / "isa"))
from opcodes import rows  # noqa: E402

DATA = 0x0300  # and the page after it, from the start of RAM

# They leave the block, move the stack or the memory, or need a partner.
LEFT_OUT = re.compile(
    r"j..|brk|cop|rt.|ret.?|.?call|p[hl].|pe.|push|pop|t.s|ts[xc]|tcd|tam|tma|st[012p]|wai"
    r"|sleep|stop|xce|rep|sep|cli|ei|setp|set|bsr|cs[hl]|brl"
)


class RandomCode:
    def __init__(self, cpu, generator, skipped=()):
        self.cpu = cpu
        self.random = generator
        self.ram = 0x2000 if cpu == "huc6280" else 0
        self.wide = {"m": False, "x": False}
        self.rows = [
            row
            for row in rows({"65c02": "6502"}.get(cpu, cpu))
            if not LEFT_OUT.fullmatch(row.mnemonic)
            and row.mnemonic not in skipped
            and "sp" not in row.operands
        ]

    def load(self, register, value):
        return f"mov {register},#{value}" if self.cpu == "spc700" else f"ld{register} #{value}"

    def store_bytes(self, address, data):
        """Changes no register."""
        if self.cpu == "spc700":
            return [f"mov {address + i},#{byte}" for i, byte in enumerate(data)]
        lines = [f"lda #{byte}\n sta {address + i}" for i, byte in enumerate(data)]
        narrow = ["sep #$20"] if self.cpu == "65816" else []
        return ["php", *narrow, "pha", *lines, "pla", "plp"]

    def fields(self, row):
        sized_by = re.search("[mx]", row.bytes)
        limit = 0x10000 if sized_by and self.wide[sized_by[0]] else 0x100
        data = self.ram + DATA + self.random.randrange(0xF8)
        return {
            "imm": self.random.choice((0, 1, 0x80, limit - 1, self.random.randrange(limit))),
            "sig": 0,
            "zp": self.ram + self.random.randrange(0x68),
            "dp": self.random.randrange(0x68),
            "abs": data,
            "mem": data,
            "long": f">{0x7E0000 + data}",
            "bit": self.random.randrange(8),
            "src": data,
            "dst": self.ram + DATA + 0x100,
            "len": self.random.randint(1, 9),
            "rel": "+",
        }

    def instruction(self):
        """One instruction, after what its operand needs."""
        row = self.random.choice(self.rows)
        if "sr" in row.operands or "#src" in row.operands:
            return self.special()
        fields = self.fields(row)
        index = self.random.randrange(0x80)
        lines = []
        if re.search(r"[(\[][dz]p", row.operands):
            pointer = fields["zp"] = fields["dp"] = self.ram + 0x10
            pointer += index if re.search(r"x[)\]]", row.operands) else 0
            lines += self.store_bytes(pointer, fields["abs"].to_bytes(3, "little"))
        for register in re.findall(r"(?:p\)?,|abs,|long,|\],|\+|\()([xy])", row.operands):
            lines.append(self.load(register, index))
        operands = re.sub("[a-z]{2,}", lambda word: str(fields.get(word[0], word[0])), row.operands)
        lines.append(f"{row.mnemonic} {operands}")
        if "rel" in row.operands:
            lines.append(self.load("a", 7) + "\n+")
        return "".join(f" {line}\n" for line in lines)

    def special(self):
        """What the table's rows cannot do alone."""
        data = DATA + self.random.randrange(0xF8)
        if self.cpu == "huc6280":
            name = self.random.choice(("adc", "and", "eor", "ora"))
            return f" set\n {name} #{self.random.randrange(256)}\n"
        if self.cpu != "65816":
            return " push a\n pop y\n" if self.cpu == "spc700" else " pha\n php\n pla\n pla\n"
        move = self.random.choice(("mvn", "mvp"))
        flag = self.random.choice("mx")
        texts = (
            f" pea {data}\n ldy #3\n adc (1,s),y\n eor 1,s\n" + " plx\n" * (2 - self.wide["x"]),
            f" php\n rep #$30\n ldx #{data}\n ldy #{DATA + 0x110}\n lda #4\n {move} #0,#0\n plp\n",
            " phd\n phb\n phx\n ply\n plb\n pld\n",
            None,
        )
        text = self.random.choice(texts)
        if text is None:
            self.wide[flag] = not self.wide[flag]
            text = f" {'rep' if self.wide[flag] else 'sep'} #{0x20 if flag == 'm' else 0x10}\n"
        return text

    def step(self):
        return self.special() if self.random.random() < 0.1 else self.instruction()
