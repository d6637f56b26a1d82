"""The .dbg file, against the one that ld65 writes for the same program."""

import re
from collections import defaultdict

from harness import TriasTest

# The same lines for both assemblers, apart from what stands in braces.
SOURCE = """\
SPEED = 3
.macro bump place
        inc place
        inc place
.endmacro
{zero_page}
frame:  .res 1
buffer: .res 16
{code}
reset:  lda #SPEED
        bump frame
.include "part.inc"
        jmp reset
{data}
table:  .byte 1, 2, <reset
        .word table
"""

OURS = {
    "zero_page": ".segment ZEROPAGE, ram, org=0",
    "code": ".segment CODE, org=$C000, size=$1000",
    "data": ".segment RODATA, org=$D000, size=$3000",
}
THEIRS = {
    "zero_page": '.segment "HEADER"\n.res 16\n.segment "ZEROPAGE"',
    "code": '.segment "CODE"',
    "data": '.segment "RODATA"',
}
CONFIGURATION = """
MEMORY {
    ZP: start = 0, size = $100, file = "";
    HEADER: start = 0, size = 16, fill = yes;
    PRG: start = $C000, size = $4000, fill = yes;
}
SEGMENTS {
    ZEROPAGE: load = ZP, type = zp;
    HEADER: load = HEADER, type = ro;
    CODE: load = PRG, type = ro;
    RODATA: load = PRG, type = ro, start = $D000;
}
"""


def parse(text):
    """The records of each kind, by id."""
    records = defaultdict(dict)
    for line in text.splitlines():
        kind, fields = line.split("\t")
        record = dict(re.findall(r'(\w+)=("[^"]*"|[^,]*)', fields))
        records[kind][record.get("id")] = record
    return records


def place(records, line):
    return records["file"][line["file"]]["name"], int(line["line"])


def bytes_of_lines(records):
    """What a debugger learns of each byte: its line, its places and whether it is data."""
    facts = set()
    for line in records["line"].values():
        for span in (records["span"][key] for key in line.get("span", "").split("+") if key):
            seg = records["seg"][span["seg"]]
            if "ooffs" not in seg or seg["name"] == '"HEADER"':
                continue
            for at in range(int(span["start"]), int(span["start"]) + int(span["size"])):
                where = int(seg["start"], 16) + at, int(seg["ooffs"]) + at
                facts.add((place(records, line), line.get("type"), where, "type" in span))
    return facts


def symbols(records):
    return {
        symbol["name"]: (
            int(symbol["val"], 16),
            symbol["type"],
            records["seg"][symbol["seg"]]["name"] if "seg" in symbol else None,
            place(records, records["line"][symbol["def"]]),
        )
        for symbol in records["sym"].values()
    }


class DebugInfo(TriasTest):
    def ours(self, source, *arguments):
        self.assemble(source, "-Wno-reset-vector", "-s", "main.dbg", *arguments)
        return parse(self.text("main.dbg"))

    def test_agrees_with_ld65(self):
        self.write("part.inc", "inner:  sta buffer,x\n")
        self.write("main.s", SOURCE.format(**THEIRS))
        self.write("nes.cfg", CONFIGURATION)
        self.tool("ca65", "-g", "main.s")
        self.tool("ld65", "-C", "nes.cfg", "main.o", "-o", "a.nes", "--dbgfile", "a.dbg")
        theirs = parse(self.text("a.dbg"))
        ours = self.ours(SOURCE.format(**{**OURS, "zero_page": "\n\n" + OURS["zero_page"]}), "-fnes")
        self.assertEqual(self.read("main.bin")[16:], self.read("a.nes")[16:])
        self.assertEqual(len(bytes_of_lines(theirs)), 20)
        self.assertEqual(bytes_of_lines(ours), bytes_of_lines(theirs))
        self.assertEqual(symbols(ours), symbols(theirs))
        self.assertEqual(ours["version"], theirs["version"])

    def test_counts_and_key_order(self):
        self.write("part.inc", "")
        records = self.ours(SOURCE.format(**OURS), "-f", "nes")
        for kind, count in records["info"][None].items():
            self.assertEqual(list(records[kind]), [str(id) for id in range(int(count))], kind)
        self.assertEqual(
            [line for line in self.text("main.dbg").splitlines() if line.startswith("seg")][:2],
            [
                'seg\tid=0,name="ZEROPAGE",start=0x000000,size=0x0011,addrsize=absolute,type=rw',
                'seg\tid=1,name="CODE",start=0x00C000,size=0x0009,addrsize=absolute,type=ro,'
                'oname="main.bin",ooffs=16',
            ],
        )

    def test_code_that_runs_elsewhere_has_a_seg_of_its_own(self):
        records = self.ours(".org $8000\nnop\n.base $300\nmoved: rts\n.endbase\nback: rts\n")
        segs = [(seg["start"], seg["ooffs"]) for seg in records["seg"].values()]
        self.assertEqual(segs, [("0x008000", "0"), ("0x000300", "1"), ("0x008002", "2")])
        self.assertEqual([symbol["seg"] for symbol in records["sym"].values()], ["1", "2"])

    def test_a_breakpoint_goes_to_the_first_instruction_of_a_line(self):
        """Mesen takes the span that is listed last."""
        source = ".macro two\n.byte 0\nnop\nnop\n.endmacro\ntwo\n.repeat 3\nnop\n.endrepeat\n"
        records = self.ours(source)
        starts = {
            int(line["line"]): records["span"][line["span"].split("+")[-1]]["start"]
            for line in records["line"].values()
        }
        self.assertEqual((starts[6], starts[8]), ("1", "3"))

    def test_the_best_name_for_an_address_comes_last(self):
        records = self.ours(".proc wait\nagain:\n@spin: bne @spin\n.endproc\n")
        names = [symbol["name"] for symbol in records["sym"].values()]
        self.assertEqual(names, ['"wait_again_@spin"', '"wait_again"', '"wait"'])

    def test_labels_of_code_that_is_copied_lie_in_ram(self):
        records = self.ours(".org $C000\nnop\n.base $300\nmoved: .fill $3FFF\n.endbase\n", "-f", "nes")
        seg = records["seg"][records["sym"]["0"]["seg"]]
        self.assertEqual((seg["start"], seg["type"], "ooffs" in seg), ("0x000300", "rw", False))

    def test_pc_engine_ram_labels_have_no_seg_that_could_be_taken_for_rom(self):
        source = ".segment zp, ram, org=$2000\nframe: .res 1\n.segment boot, org=$E000\ngo: nop\n"
        records = self.ours(source, "-c", "huc6280", "-f", "pce")
        found = [(symbol["name"], "seg" in symbol) for symbol in records["sym"].values()]
        self.assertEqual(found, [('"frame"', False), ('"go"', True)])
        self.assertEqual([span["seg"] for span in records["span"].values()], ["1"])

    def test_a_quote_cannot_end_a_name(self):
        records = self.ours('.segment "a\\",b\\n", org=0\nnop\n')
        self.assertEqual(records["seg"]["0"]["name"], '"a_,b_"')
