"""The 65816: every row of the manual's table in every state, and beside ca65 and 64tass."""

import itertools
import re

from harness import TriasTest
from opcodes import rows

TABLE = rows("65816")
SLOT = 16


def widths(m, x):
    return f".a{16 if m else 8}\n.i{16 if x else 8}\n"


def encoding(row, m, x):
    is_wide = (row.bytes == "2+m" and m) or (row.bytes == "2+x" and x)
    return bytes.fromhex(row.encoding) + (b"\0" if is_wide else b"")


def cycles(row, m, x, unaligned, emulation, crosses):
    if row.cycles == "7n":
        return f"7/{7 * 65536}"
    base, *marks = row.cycles.split("+")
    page = emulation and crosses
    sure = {"m": m, "2m": 2 * m, "x": x, "d": unaligned, "i": x, "k": not emulation, "t": 0}
    sure["e"] = page and "t" not in marks
    maybe = {"i": not x, "t": 1 + page}
    least = int(base) + sum(sure[mark] for mark in marks)
    most = least + sum(maybe.get(mark, 0) for mark in marks)
    return f"{least}/{most}" if most > least else str(least)


class Table(TriasTest):
    def check(self, m=0, x=0, unaligned=0, emulation=0, crosses=0):
        """Each row in a slot of its own, where no path leads from one to the next."""
        step, start = (0x100, 0) if crosses else (SLOT, 0x8008)
        table = [row for row in TABLE if not crosses or row.operands == "rel"]
        source = f".dp {unaligned}\n"
        for index, row in enumerate(table):
            at = start + step * (index + crosses)
            source += f".org {at - 4}\n sec\n xce\n" if emulation else ""
            source += f".org {at}\n{widths(m, x)} {row.example}\n"
        image = self.assemble(source, "-c", "65816", "-l", "main.lst")
        listing = self.text("main.lst")
        for index, row in enumerate(table):
            at = start + step * (index + crosses)
            expected = encoding(row, m, x), cycles(row, m, x, unaligned, emulation, crosses)
            line = re.search(rf"{at:04X} .* (\S+) +{re.escape(row.example)}$", listing, re.M)
            actual = image[4 * emulation + step * index:][:len(expected[0])], line[1]
            self.assertEqual(actual, expected, (row.example, m, x, unaligned, emulation))

    def test_the_table_is_whole(self):
        self.assertEqual(len({row.opcode for row in TABLE}), 256)

    def test_every_row_in_native_mode(self):
        for m, x, unaligned in itertools.product((0, 1), repeat=3):
            self.check(m, x, unaligned)
        self.check(crosses=1)

    def test_every_row_in_emulation_mode(self):
        self.check(emulation=1)
        self.check(emulation=1, crosses=1)


class Peers(TriasTest):
    def lines(self):
        return "".join(f" {row.example}\n" for row in TABLE)

    def ours(self, m, x):
        """Each in a segment of its own, so that it runs on into nothing."""
        source = "".join(
            f".segment s{row.opcode}, org=$8000\n{widths(m, x)} {row.example}\n" for row in TABLE
        )
        return self.assemble(source, "-c", "65816")

    def test_ca65(self):
        for m, x in ((0, 1), (1, 0)):
            self.write("peer.s", ".p816\n.org $8000\n" + widths(m, x) + self.lines())
            self.tool("ca65", "peer.s")
            self.tool("ld65", "-t", "none", "peer.o", "-o", "peer.bin")
            self.assertEqual(self.ours(m, x).hex(" "), self.read("peer.bin").hex(" "))

    def test_64tass(self):
        for m, x in ((0, 1), (1, 0)):
            state = f" .a{'l' if m else 's'}\n .x{'l' if x else 's'}\n"
            lines = re.sub(r"(brk|cop|wdm) ", r"\1 #", self.lines())
            self.write("peer.s", "* = $8000\n" + state + lines)
            self.tool("64tass", "--m65816", "--nostart", "peer.s", "-o", "peer.bin")
            self.assertEqual(self.ours(m, x).hex(" "), self.read("peer.bin").hex(" "))
