"""The runs of instructions that the generated games are made of, with their encodings.

In the text, {field} is an operand that the generator picks and @name a private label. In the
encoding, a word that is no hex byte is a field: `<table` and `>table` are its low and high byte.
"""

import re
from dataclasses import dataclass
from functools import cached_property

WORD_FIELDS = ("ram", "table", "routine")


def item_size(item: str) -> int:
    return 2 if item.removesuffix("+1") in WORD_FIELDS else 1


@dataclass(frozen=True)
class Idiom:
    text: str
    encoding: str
    macro: str = ""  # its name, if it is worth a macro

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split(" / ")

    @cached_property
    def fields(self) -> list[str]:
        return list(dict.fromkeys(re.findall(r"{(\w+)}", self.text)))

    @cached_property
    def size(self) -> int:
        return sum(map(item_size, self.encoding.split()))

    def encode(self, values: dict[str, int]) -> bytes:
        return b"".join(encode_item(item, values) for item in self.encoding.split())


def encode_item(item: str, values: dict[str, int]) -> bytes:
    field = item.lstrip("<>").removesuffix("+1")
    if field not in values:
        return bytes.fromhex(item)
    word = (values[field] + item.endswith("+1")).to_bytes(2, "little")
    return word[1:] if item[0] == ">" else word[: item_size(item)]


@dataclass(frozen=True)
class Cpu:
    name: str
    zero_page: int
    ram: int
    origin: int
    bank_size: int
    idioms: list[Idiom]
    leave: Idiom  # ends a routine


MOS_IDIOMS = [
    Idiom("lda {zp} / sta {ram}", "A5 zp 8D ram"),
    Idiom("lda #{number} / sta {zp}", "A9 number 85 zp"),
    Idiom("jsr {routine}", "20 routine"),
    Idiom("ldx {zp} / lda {table},x / jsr {routine}", "A6 zp BD table 20 routine"),
    Idiom("lda {ram},x / and #{number} / beq @done", "BD ram 29 number F0 done"),
    Idiom("lda {zp} / cmp #{number} / bcs @done", "A5 zp C9 number B0 done"),
    Idiom("iny / lda ({zp}),y / asl / tax", "C8 B1 zp 0A AA"),
    Idiom("inc {zp} / bne @skip / inc {zp}+1 / @skip:", "E6 zp D0 02 E6 zp+1", "increment16"),
    Idiom(
        "lda #<{table} / sta {zp} / lda #>{table} / sta {zp}+1",
        "A9 <table 85 zp A9 >table 85 zp+1",
        "point_at",
    ),
    Idiom(
        "clc / lda {ram} / adc #{number} / sta {ram} / bcc @same / inc {ram}+1 / @same:",
        "18 AD ram 69 number 8D ram 90 03 EE ram+1",
        "add16",
    ),
    Idiom(
        "ldx #{number} / @copy: / lda {table},x / sta {ram},x / dex / bne @copy",
        "A2 number BD table 9D ram CA D0 F7",
        "copy_table",
    ),
]

HUC6280_IDIOMS = [
    Idiom("stz {zp} / cla / sax", "64 zp 62 22"),
    Idiom("st0 #$02 / st1 #{number} / st2 #$00", "03 02 13 number 23 00"),
    Idiom("tii {table},{ram},32", "73 table ram 20 00"),
    Idiom("phx / lda ({zp}) / tam #$08 / plx", "DA B2 zp 53 08 FA"),
    Idiom("bbr3 {zp},@done", "3F zp done"),
]

SPC700_IDIOMS = [
    Idiom("mov a,{zp} / mov {ram},a", "E4 zp C5 ram"),
    Idiom("mov {zp},#{number}", "8F number zp"),
    Idiom("call {routine}", "3F routine"),
    Idiom("mov x,{zp} / mov a,{table}+x / call {routine}", "F8 zp F5 table 3F routine"),
    Idiom("mov a,{ram}+x / and a,#{number} / beq @done", "F5 ram 28 number F0 done"),
    Idiom("inc y / mov a,[{zp}]+y / asl a / mov x,a", "FC F7 zp 1C 5D"),
    Idiom("mov a,#{number} / mul ya / addw ya,{zp} / movw {zp},ya", "E8 number CF 7A zp DA zp"),
    Idiom("bbc {zp}.3,@done", "73 zp done"),
    Idiom(
        "mov y,#{number} / @copy: / mov a,{table}+y / mov {ram}+y,a / dbnz y,@copy",
        "8D number F6 table D6 ram FE F8",
    ),
]

RTS = Idiom("@done: / rts", "60")
MOS6502 = Cpu("6502", 0, 0x300, 0x8000, 0x4000, MOS_IDIOMS, RTS)
HUC6280 = Cpu("huc6280", 0x2000, 0x2200, 0x4000, 0x2000, MOS_IDIOMS + HUC6280_IDIOMS, RTS)
SPC700 = Cpu("spc700", 0, 0x200, 0x1000, 0xE000, SPC700_IDIOMS, Idiom("@done: / ret", "6F"))
