"""Makes up a game: banks of commented routines and tables, and the bytes they must give."""

import random
from dataclasses import dataclass, field

from idioms import Cpu, Idiom

VERBS = "update draw move load check reset spawn play clear find scroll animate".split()
NOUNS = "player enemy bullet camera level tile sprite score sound door boss item menu".split()
TRAITS = "x y speed state timer flags frame count index kind health mode ptr mask".split()
REMARKS = [
    "keep the result for the next frame",
    "nothing to do while paused",
    "the high byte carries into the page",
    "one entry per object slot",
    "see the table below",
    "must finish before the next vertical blank",
    "wraps at the edge of the screen",
]
BRANCH_REACH = 127
LARGEST_TABLE = 64


@dataclass
class Step:
    idiom: Idiom
    is_call: bool  # of the idiom's macro
    remark: str
    operands: dict[str, str] = field(default_factory=dict)


@dataclass
class Routine:
    name: str
    remark: str
    steps: list[Step]

    @property
    def size(self) -> int:
        return sum(step.idiom.size for step in self.steps)


@dataclass
class Table:
    name: str
    size: int
    words: bool
    items: list[str] = field(default_factory=list)


Bank = list[Routine | Table]


class Game:
    def __init__(self, cpu: Cpu, bank_count: int, macros: bool = False) -> None:
        self.cpu = cpu
        self.macros = [idiom for idiom in cpu.idioms if macros and idiom.macro]
        self.random = random.Random(bank_count)
        self.values: dict[str, int] = {}
        self.zero_page = self.define(cpu.zero_page, 2, 120)
        self.ram = self.define(cpu.ram, 4, 300)
        self.constants = self.define(1, 1, 200, upper=True)
        self.image = bytearray()
        self.banks = [self.plan_bank() for _ in range(bank_count)]
        for bank in self.banks:
            self.fill_bank(bank)

    def name(self, first: list[str], second: list[str]) -> str:
        return f"{self.random.choice(first)}_{self.random.choice(second)}_{len(self.values)}"

    def define(self, start: int, step: int, count: int, upper: bool = False) -> list[str]:
        names = []
        for i in range(count):
            name = self.name(NOUNS, TRAITS)
            names.append(name.upper() if upper else name)
            self.values[names[-1]] = start + i * step
        return names

    def plan_routine(self) -> Routine:
        routine = Routine(self.name(VERBS, NOUNS), self.random.choice(REMARKS), [])
        for _ in range(self.random.randint(2, 12)):
            idiom = self.random.choice(self.cpu.idioms + 4 * self.macros)
            remark = self.random.choice(REMARKS) if self.random.random() < 0.5 else ""
            if routine.size + idiom.size <= BRANCH_REACH:
                routine.steps.append(Step(idiom, idiom in self.macros, remark))
        routine.steps.append(Step(self.cpu.leave, False, ""))
        return routine

    def plan_table(self, size: int) -> Table:
        words = size % 2 == 0 and self.random.random() < 0.3
        return Table(self.name(NOUNS, ["table", "data", "list"]), size, words)

    def plan_bank(self) -> Bank:
        """Settles sizes and addresses first, so that operands can refer forward."""
        bank: Bank = []
        used = 0
        while used < self.cpu.bank_size:
            left = self.cpu.bank_size - used
            if left > 2 * BRANCH_REACH and self.random.random() < 0.46:
                bank.append(self.plan_routine())
            else:
                bank.append(self.plan_table(min(left, self.random.randint(8, LARGEST_TABLE))))
            self.values[bank[-1].name] = self.cpu.origin + used
            used += bank[-1].size
        return bank

    def fill_bank(self, bank: Bank) -> None:
        choices = {
            "zp": self.zero_page,
            "ram": self.ram,
            "number": self.constants,
            "routine": [part.name for part in bank if isinstance(part, Routine)],
            "table": [part.name for part in bank if isinstance(part, Table)],
        }
        for part in bank:
            if isinstance(part, Routine):
                self.fill_routine(part, choices)
            else:
                self.fill_table(part, choices["routine"])

    def fill_routine(self, routine: Routine, choices: dict[str, list[str]]) -> None:
        to_done = routine.size - self.cpu.leave.size
        for step in routine.steps:
            step.operands = {kind: self.random.choice(choices[kind]) for kind in step.idiom.fields}
            values = {kind: self.values[name] for kind, name in step.operands.items()}
            if "number" in values and self.random.random() < 0.6:
                step.operands["number"] = f"${values['number']:02X}"
            to_done -= step.idiom.size
            self.image += step.idiom.encode({**values, "done": to_done})

    def fill_table(self, table: Table, routines: list[str]) -> None:
        if table.words:
            table.items = self.random.choices(routines, k=table.size // 2)
            self.image += b"".join(self.values[name].to_bytes(2, "little") for name in table.items)
        else:
            data = self.random.randbytes(table.size)
            table.items = [f"${byte:02X}" for byte in data]
            self.image += data
