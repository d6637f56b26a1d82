"""Seeded random ca65 projects: two modules and a linker configuration.

The programs aim at what decides the bytes: the size of an operand on first sight, names that are
shadowed or defined later, and the placement of segments. Any line that ends in OPTIONAL can be
removed without harming the rest, so a caller drops those that ca65 refuses.
"""

import random

OPTIONAL = " ;?"
CODE_SEGMENTS = ["CODE", "RODATA", "DATA", "EXTRA"]
BINARY = "+ + + + - - - * / & | ^ << >> .mod = <> < >= && || .xor".split()
UNARY = ["<", "<", ">", "^", "-", "~", "+"]
FUNCTIONS = [".lobyte", ".hibyte", ".loword", ".hiword", ".bankbyte", ".const", ".not "]
INSTRUCTIONS = {
    "6502": ["lda 0+{}", "lda {}", "sta {},x", "ldx {},y", "adc {},y", "inc {}", "stx {},y",
             "cmp #<({})", "lda ({}),y", "jmp {}", "lda a:{}", "ldy z:{}", "asl {},x", "ora #{}"],
    "6502X": ["lax {}", "dcp {},x", "sax {},y", "nop {}", "slo {},y"],
    "65C02": ["stz {}", "bit {},x", "lda ({})", "jmp ({},x)", "trb {}", "smb3 {}", "bbr2 {},*"],
    "HuC6280": ["tst #1,{}", "tst #2,{},x", "tii {},*,7", "st1 #<({})", "stz {},x"],
}  # fmt: skip
PRELUDE = """.macpack longbranch
.macpack generic
.define TWICE(value) value*2
.macro load first, second
 .local skip
 .if .match(.left(1, {first}), #)
  lda #<(.right(.tcount({first})-1, {first}))
 .else
  lda first
 .endif
 .ifnblank second
  bne skip
  load second
 .endif
skip:
.endmacro
.struct Record
 flag .byte
 link .word 2
.endstruct"""


class Module:
    def __init__(self, rng, own, other):
        self.rng = rng
        self.own = own
        self.cpu = rng.choice(list(INSTRUCTIONS))
        self.names = [f"{kind}{i}" for kind in "kvl" for i in range(4)]
        self.foreign = [f"{other}_zp", f"{other}_code", f"{other}_const", "__DATA_RUN__"]
        self.foreign += ["__DATA_LOAD__", "__BSS_SIZE__", "__ROM_LAST__", "WEAK"]
        self.scopes = 0
        self.closed = []
        self.lines = [f'.setcpu "{self.cpu}"', *PRELUDE.splitlines()]

    def imports(self):
        return self.foreign[1:]

    def scope_size(self):
        return ""

    def term(self, depth):
        rng = self.rng
        roll = rng.random()
        if roll < 0.5:
            return rng.choice(self.names)
        if roll < 0.56:
            return rng.choice(self.foreign)
        if roll < 0.62:
            special = ["*", "::" + rng.choice(self.names), "Record::link", ".sizeof(Record)", "'c'"]
            return rng.choice([*special, f".defined({rng.choice(self.names)})", *self.closed[-2:]])
        if roll < 0.8 or depth == 0:
            return rng.choice(["0", "1", "2", "3", "8", "$10", "$00ff", "256", "%101", "300"])
        if roll < 0.88:
            return rng.choice(UNARY) + self.term(depth - 1)
        if roll < 0.92:
            return f"({rng.choice(FUNCTIONS)}({self.expression(depth - 1)}))"
        if roll < 0.94:
            return f"{rng.choice(['.min', '.max'])}({self.term(0)}, {self.term(0)})"
        return f"({self.expression(depth - 1)})"

    def expression(self, depth=2):
        text = self.term(depth)
        for _ in range(self.rng.choice([0, 0, 0, 1, 1, 2])):
            operator, right = self.rng.choice(BINARY), self.term(depth)
            if operator in ("/", ".mod", "<<", ">>"):
                right = self.rng.choice(["1", "8", f"(({right}) & 7 | 1)"])
            text += f" {operator} {right}"
        return text

    def statement(self):
        rng = self.rng
        if rng.random() < 0.7:
            return rng.choice(INSTRUCTIONS["6502"] + INSTRUCTIONS[self.cpu]).format(self.expression())
        label = f"l{rng.randrange(4)}"
        return rng.choice([
            f".word {self.expression()}, *", f".byte <({self.expression()}), \"ab\"",
            f".dbyt {self.expression()}", f".dword {self.expression()}", f".byte {self.expression()}",
            f".hibytes {self.expression()}", f".res {rng.randrange(4)}", ".res 2, $ea",
            f".res ({self.expression()}) & 3", f".align {rng.choice([2, 3, 4])}", ".align 4, 7",
            f"load #{self.term(0)}, {self.term(0)}", f"add {self.term(0)}, x", f"jne {label}",
            f"lda TWICE {self.term(0)}", f".byte <.bank({self.own}_code)", f"bgt {label}",
            f".byte .sizeof({label})", f".charmap 'a', {rng.randrange(256)}",
        ])  # fmt: skip

    def define(self, name):
        rng = self.rng
        if name[0] == "v":
            self.lines += [".pushseg", ".zeropage", f"{name}: .res {rng.randrange(3)}", ".popseg"]
        elif name[0] == "l":
            self.lines.append(f"{name}: {rng.choice(['nop', '.word 1, 2', ''])}")
        else:
            # Only higher constants are used, so that no definition is circular.
            others = [n for n in self.names if n[0] != "k" or n > name]
            value = rng.choice([
                "7", "$80", "$1234", f"{rng.choice(others)} + 1", f"<{rng.choice(others)}",
                rng.choice(others), f"{rng.choice(others)} & $1ff", "(l1 - l0) & 255",
            ])  # fmt: skip
            self.lines.append(f"{name} = {value}")

    def nested(self, depth):
        self.scopes += 1
        name, kind = f"s{self.scopes}", self.rng.choice(["proc", "scope"])
        defined = self.rng.sample(self.names, self.rng.randrange(4))
        self.lines.append(f".{kind} {name}{self.scope_size()}")
        self.body(defined, depth + 1)
        self.lines.append(f".end{kind}")
        if depth == 0:
            self.closed += [f"{name}::{member}" for member in defined] + [f".sizeof({name})"]

    def body(self, names, depth):
        rng = self.rng
        for name in [*names, None]:
            for _ in range(rng.randrange(7)):
                roll = rng.random()
                if roll < 0.06 and depth < 3:
                    self.nested(depth)
                elif roll < 0.09:
                    self.lines.append(f'.segment "{rng.choice(CODE_SEGMENTS)}"')
                elif roll < 0.10:
                    self.lines.append(rng.choice([".org $20", ".org $4000", ".reloc", ".reloc"]))
                elif roll < 0.13:
                    self.lines += [": bne :+", " beq :-", ": lda :--"]
                else:
                    self.lines.append(" " + self.statement() + OPTIONAL)
            if name:
                self.define(name)

    def text(self):
        rng, own = self.rng, self.own
        self.lines.append(f"{rng.choice(['.importzp', '.globalzp', '.import'])} {self.foreign[0]}")
        self.lines.append(f"{rng.choice(['.import', '.global'])} {', '.join(self.imports())}")
        self.lines += [f".exportzp {own}_zp", f".global {own}_code", f".export {own}_const = 9"]
        self.lines += [".zeropage", f"{own}_zp: .res 2", ".bss", f".res {rng.randrange(9)}"]
        self.lines += [".code", f"{own}_code:"]
        self.body(rng.sample(self.names, len(self.names)), 0)
        return "\n".join(self.lines) + "\n"


class Module65816(Module):
    """Its statements aim at far addresses, the widths of the registers and `.smart`."""

    ADDRESSED = """lda 0+{}|lda {}|sta {},x|adc {},y|stz {}|ldx {},y|jmp {}|jsr {}|jsl {}|jml {}|pea 0+{}
        |lda f:{}|sta f:{},x|lda a:{}|jsr f:{}|lda .loword({})|lda [<({})],y|ora <({}),s|pei (<({}))
        |jsr (.loword({}),x)|jml [.loword({})]|mvn #^({}),*|mvp {},#1|.addr {}|.faraddr {}
        |lda #.loword({})|ldx #<({})|cpy #^({})|bit #<({})"""
    PLAIN = """rep #$20|rep #$10|rep #$31|sep #$20|sep #$10|sep #k3 & $30|.a8|.a16|.i8|.i16|.smart
        |.smart -|rts|rts|rtl|brl *|per *+9|tad|swa|cop 3|.byte .asize, .isize"""

    def __init__(self, rng, own, other):
        super().__init__(rng, own, other)
        self.lines[0] = ".p816"
        self.lines += ['.segment "EXTRA": far', f"{own}_far: rtl", ".smart"]
        self.lines += [f".export {own}_far", f".import {other}_far: far", "WRAM = $7e2000"]
        self.foreign += [f"{own}_far", f"{other}_far", "WRAM"] * 2

    def imports(self):
        return self.foreign[1:-6]

    def statement(self):
        if self.rng.random() < 0.4:
            return self.rng.choice(self.PLAIN.split("|")).strip()
        operand = self.rng.choice([self.expression(1), self.term(0), self.rng.choice(self.foreign)])
        return self.rng.choice(self.ADDRESSED.split("|")).strip().format(operand)

    def scope_size(self):
        return self.rng.choice(["", "", ": far", ": near"])


def configuration(rng, bank=0):
    def maybe(*attributes):
        return rng.choice(["", *(", " + attribute for attribute in attributes)])

    def fill():
        return maybe(f"fillval = {rng.randrange(256)}")

    segments = [
        f"CODE: load = ROM{maybe('align = 12', 'align = 256')}{fill()};",
        f"RODATA: load = {rng.choice(['ROM', 'BANK'])}, type = ro{maybe('align = 8')}{fill()};",
        f"DATA: load = ROM, define = yes{maybe('run = RAM', 'run = RAM, align_load = 16')}"
        f"{maybe('align = 4')}{fill()};",
        f"BSS: load = {rng.choice(['RAM', 'ROM'])}, type = bss, define = yes{maybe('align = 32')}"
        f"{fill()};",
    ]
    rng.shuffle(segments)
    place = maybe(f"start = ${bank:02x}c000", "offset = $1800", "align = 64")
    areas = [
        f"ROM: start = ${bank:02x}8000, size = $6000, define = yes, bank = 1"
        f"{maybe('fill = yes')}{fill()};",
        f"BANK: start = ${bank:02x}b000 + WEAK, size = $3000, bank = 2"
        f"{maybe('fill = yes')}{fill()};",
        f"""RAM: start = $300, size = $2000, bank = 3{maybe('file = ""', 'fill = yes')}{fill()};""",
        f"""ZP: start = $10, size = $f0{maybe('file = ""')};""",
    ]
    rng.shuffle(areas)
    return "\n".join([
        "SYMBOLS { WEAK: type = weak, value = 3 * (4 + 1); }", "MEMORY {", *areas, "}",
        "SEGMENTS {", "ZEROPAGE: load = ZP, type = zp;", *segments,
        f"EXTRA: load = BANK, optional = yes{place}{fill()};", "}", "",
    ])  # fmt: skip


def project(seed, kind=Module):
    """The files of one project, by name."""
    rng = random.Random(seed)
    return {
        "one.s": kind(rng, "one", "two").text(),
        "two.s": kind(rng, "two", "one").text(),
        "link.cfg": configuration(rng, rng.choice([0, 0x81]) if kind is Module65816 else 0),
    }
