"""A seeded 65816 program of 64 KiB banks, for trias and for 64tass, with the bytes that it gives.

Routines are entered and left with an 8-bit accumulator and 16-bit index registers. Each calls only
earlier ones, so that every path returns and the proof of widths has all of them to follow.
"""

import random
import re
from dataclasses import dataclass, field

FIRST_ADDRESS = 0xC00000
BANK_SIZE = 0x10000
CODE_SIZE = 0xB000  # of each bank; tables fill the rest
TABLE_SIZE = 0x100

# Lines and their bytes. A letter stands for an operand, with as many bytes as it is repeated.
IDIOMS = [
    ("lda #{n}|sta {d}", "A9 n 85 d"),
    ("lda {d}|clc|adc {w}|sta {w}", "A5 d 18 6D ww 8D ww"),
    ("rep #$20|lda {w}|adc #{n}|sta {d}|sep #$20", "C2 20 AD ww 69 nn 85 d E2 20"),
    ("ldx #{n}|@loop:|lda {t},x|sta {w},x|dex|bpl @loop", "A2 nn BF ttt 9D ww CA 10 F6"),
    ("lda [{d}],y|beq @skip|sta {l}|@skip:", "B7 d F0 04 8F lll"),
    ("php|rep #$20|pha|lda #{n}|sta {w}|pla|plp", "08 C2 20 48 A9 nn 8D ww 68 28"),
    ("cmp #{n}|bcc @skip|jsr {r}|@skip:", "C9 n 90 03 20 rr"),
    ("ldy {d}|jsl {f}", "A4 d 22 fff"),
]
VARIABLES = {
    "d": {f"direct_{number}": number for number in range(0, 0x100, 4)},
    "w": {f"work_{number}": 0x200 + 4 * number for number in range(1000)},
    "l": {f"far_{number}": 0x7E2000 + 16 * number for number in range(1000)},
}


@dataclass
class SnesProgram:
    banks: int
    lines: list[str] = field(default_factory=list)
    image: bytearray = field(default_factory=bytearray)

    def __post_init__(self) -> None:
        self.random = random.Random(65816)
        self.names = {kind: list(names.items()) for kind, names in VARIABLES.items()}
        self.names["t"] = [
            (f"table_{offset:X}", FIRST_ADDRESS + offset)
            for offset in range(0, self.banks * BANK_SIZE, TABLE_SIZE)
            if offset % BANK_SIZE >= CODE_SIZE
        ]
        self.names["f"] = []
        for bank in range(self.banks):
            self.names["r"] = []
            self.lines.append(f"* = ${FIRST_ADDRESS + bank * BANK_SIZE:X}")
            while len(self.image) < bank * BANK_SIZE + CODE_SIZE - 200:
                self.add_routine()
            self.add_tables(bank)

    def add_routine(self) -> None:
        name, address = f"routine_{len(self.image):X}", FIRST_ADDRESS + len(self.image)
        self.lines += ["", f"; What {name} does.", f"{name}:"]
        for step in range(self.random.randint(4, 12)):
            self.add_idiom(*self.random.choice(IDIOMS), step)
        is_far = self.random.random() < 0.4
        self.lines.append("        rtl" if is_far else "        rts")
        self.image.append(0x6B if is_far else 0x60)
        self.names["f" if is_far else "r"].append((name, address))

    def add_idiom(self, text: str, code: str, step: int) -> None:
        number = self.random.randrange(128)
        chosen = {"n": (str(number), number)}
        for kind in sorted(set(re.findall(r"\{([^n])\}", text))):
            if not self.names[kind]:
                return
            chosen[kind] = self.random.choice(self.names[kind])
        words = {kind: name for kind, (name, _) in chosen.items()}
        spelt = re.sub(r"@\w+", rf"\g<0>{step}", text).format(**words)
        self.lines += [line if line[-1] == ":" else " " * 8 + line for line in spelt.split("|")]
        for word in code.split():
            is_operand = word.islower()
            self.image += (
                chosen[word[0]][1].to_bytes(3, "little")[:len(word)]
                if is_operand
                else bytes.fromhex(word)
            )

    def add_tables(self, bank: int) -> None:
        while len(self.image) < (bank + 1) * BANK_SIZE:
            at = len(self.image)
            if at % TABLE_SIZE == 0 and at % BANK_SIZE >= CODE_SIZE:
                self.lines.append(f"table_{at:X}:")
            row = self.random.randbytes(16 - at % 16)
            self.lines.append("        .byte " + ",".join(f"${byte:02X}" for byte in row))
            self.image += row

    def source(self, head: str) -> str:
        names = [f"{name} = ${at:X}" for group in VARIABLES.values() for name, at in group.items()]
        return "\n".join([head, *names, *self.lines, ""])

    def for_trias(self) -> str:
        return self.source("        .i16")

    def for_64tass(self) -> str:
        head = '        .cpu "65816"\n        .autsiz\n        .xl'
        return self.source(head).replace("@", "_").replace("plp\n", "plp\n        .as\n")
