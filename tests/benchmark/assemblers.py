"""How each assembler spells a game, and how it is run."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from game import Game, Routine, Step, Table
from idioms import Idiom

LINKER_CONFIG = """MEMORY { ROM: start = 0, size = $1000000, file = %O; }
SEGMENTS { CODE: load = ROM; }
"""
ITEMS_PER_LINE = 8


@dataclass(frozen=True)
class Assembler:
    name: str
    commands: list[str]  # each may use {source}, {output} and {cpu}
    bank: str
    macro: str
    cpus: tuple[str, ...] = ("6502",)
    largest_output: int = 1 << 30
    has_zero_page_base: bool = False  # takes $20xx for the HuC6280's zero page
    files: dict[str, str] = field(default_factory=dict)
    head: str = ""
    bank_end: str = ""
    routine: str = "{name}:"
    routine_end: str = ""
    local: str = "@"
    macro_local: str = "@"
    private: str = ""  # declares a label of a macro
    parameter: str = "{name}"
    macro_line_break: str = "\n"
    call: str = "{name} {arguments}"
    byte: str = ".byte"
    word: str = ".word"

    def takes(self, game: Game) -> bool:
        return game.cpu.name in self.cpus and len(game.image) <= self.largest_output

    def source(self, game: Game) -> str:
        return "".join(line + "\n" for line in self.lines(game) if line)

    def lines(self, game: Game) -> Iterator[str]:
        yield self.head
        base = 0 if self.has_zero_page_base else game.cpu.zero_page
        yield from (f"{name} = ${game.values[name] - base:02X}" for name in game.zero_page)
        yield from (f"{name} = ${game.values[name]:04X}" for name in game.ram)
        yield from (f"{name} = {game.values[name]}" for name in game.constants)
        yield from map(self.macro_definition, game.macros)
        size = game.cpu.bank_size
        for number, bank in enumerate(game.banks):
            yield self.bank.format(number=number, offset=number * size, origin=game.cpu.origin)
            for part in bank:
                is_routine = isinstance(part, Routine)
                yield from self.routine_lines(part) if is_routine else self.table_lines(part)
            yield self.bank_end

    def macro_definition(self, idiom: Idiom) -> str:
        names = [f"the_{kind}" for kind in idiom.fields]
        operands = {
            kind: self.parameter.format(name=name, number=number)
            for number, (kind, name) in enumerate(zip(idiom.fields, names), 1)
        }
        body = [line.replace("@", self.macro_local) for line in spell(idiom, operands)]
        if self.private:
            body[:0] = [self.private + line[:-1] for line in body if line.endswith(":")]
        return self.macro.format(
            name=idiom.macro, parameters=",".join(names), body=self.macro_line_break.join(body)
        )

    def routine_lines(self, routine: Routine) -> Iterator[str]:
        yield f"\n; {routine.name.replace('_', ' ')} - {routine.remark}"
        yield self.routine.format(name=routine.name)
        for number, step in enumerate(routine.steps):
            first, *rest = self.step_lines(step, number)
            yield f"{first:39} ; {step.remark}" if step.remark else first
            yield from rest
        yield self.routine_end

    def step_lines(self, step: Step, number: int) -> list[str]:
        if step.is_call:
            arguments = ",".join(step.operands.values())
            return [" " * 8 + self.call.format(name=step.idiom.macro, arguments=arguments)]
        text = "\n".join(spell(step.idiom, step.operands))
        numbered = re.sub(r"@(?!done)\w+", rf"\g<0>{number}", text)
        return numbered.replace("@", self.local).split("\n")

    def table_lines(self, table: Table) -> Iterator[str]:
        yield f"\n{table.name}:"
        directive, count = (self.word, 2) if table.words else (self.byte, ITEMS_PER_LINE)
        for start in range(0, len(table.items), count):
            yield f"        {directive} {','.join(table.items[start : start + count])}"


def spell(idiom: Idiom, operands: dict[str, str]) -> list[str]:
    return [
        line if line.endswith(":") else " " * 8 + line.format(**operands) for line in idiom.lines
    ]


TRIAS = Assembler(
    "trias",
    ["{trias} -c {cpu} {source} -o {output}"],
    cpus=("6502", "huc6280", "spc700"),
    has_zero_page_base=True,
    bank=".segment BANK{number}, org=${origin:04X}",
    macro=".macro {name} {parameters}\n{body}\n.endmacro",
)

PEERS = [
    Assembler(
        "64tass",
        ["64tass --quiet --case-sensitive --nostart --flat {source} -o {output}"],
        bank="        .logical ${origin:04X}",
        bank_end="        .here",
        local="_",
        macro_local="_",
        macro="{name} .macro {parameters}\n{body}\n        .endm",
        parameter="\\{name}",
        call="#{name} {arguments}",
    ),
    Assembler(
        "dasm",
        ["dasm {source} -f3 -o{output}"],
        head="        processor 6502",
        bank="        org {offset}\n        rorg ${origin:04X}",
        bank_end="        rend",
        routine="{name}: subroutine",
        local=".",
        macro_local=".",
        macro="        mac {name}\n{body}\n        endm",
        parameter="{{{number}}}",
    ),
    Assembler(
        "acme",
        ["acme --format plain -o {output} {source}"],
        largest_output=1 << 16,
        head="* = 0",
        bank="!pseudopc ${origin:04X} {{",
        bank_end="}",
        macro="!macro {name} {parameters} {{\n{body}\n}}",
        macro_local=".",
        call="+{name} {arguments}",
        byte="!byte",
        word="!word",
    ),
    Assembler(
        "xa",
        ["xa -o {output} {source}"],
        largest_output=1 << 16,
        bank="* = ${origin:04X}",
        routine="{name}: .(",
        routine_end="        .)",
        local="",
        macro_local="",
        macro="#define {name}({parameters}) .( :{body} : .)",
        macro_line_break=" :",
        call="{name}({arguments})",
    ),
    Assembler(
        "ca65",
        ["ca65 --cpu {cpu} {source} -o ca65.o", "ld65 -C ld65.cfg ca65.o -o {output}"],
        cpus=("6502", "huc6280"),
        files={"ld65.cfg": LINKER_CONFIG},
        bank=".org ${origin:04X}",
        macro=".macro {name} {parameters}\n{body}\n.endmacro",
        private=".local ",
    ),
]
