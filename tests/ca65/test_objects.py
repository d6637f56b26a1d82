"""Our own objects and libraries, and the tools that make and link them."""

import os
import re
import shutil
import time
from pathlib import Path

from harness import TriasTest

SAMPLES = Path(__file__).parent / "samples"
SAMPLE_CONFIG = """MEMORY { ZP: start = $10, size = 9, file = "";
         ROM: start = $8000, size = 99, bank = 2; }
SEGMENTS { ZEROPAGE: load = ZP, type = zp; CODE: load = ROM, align = 4; }
FEATURES { CONDES: type = constructor, segment = CODE, label = TABLE; }
"""


class ToolTest(TriasTest):
    def ca65(self, *arguments, **options):
        return self.tool(Path(self.trias("--tools").stdout.strip()) / "ca65", *arguments, **options)

    def make(self, **sources):
        for name, text in sources.items():
            self.write(f"{name}.s", text)
            self.assertEqual(self.ca65(f"{name}.s").stderr, "")

    def link(self, *arguments, **options):
        return self.trias("ld65", "-t", "none", "-o", "out", *arguments, **options)


class Objects(ToolTest):
    def test_the_samples_of_version_1_still_link(self):
        source = (SAMPLES / "version1.s").read_text()
        stated = "".join(re.findall(r"; ((?:[0-9A-F]{2} ?)+)$", source, re.MULTILINE))
        self.write("link.cfg", SAMPLE_CONFIG)
        self.write("version1.s", source)
        self.ca65("version1.s", "-o", "fresh.o")
        for path in SAMPLES / "version1.o", SAMPLES / "version1.lib", "fresh.o":
            with self.subTest(path=path):
                options = ["-C", "link.cfg", "-D", "BASE=$1234", "-u", "start", "--listing", "l"]
                self.trias("ld65", *options, path, "-o", "out")
                self.assertEqual(self.read("out"), bytes.fromhex(stated + "00 80"))
                self.assertRegex(self.text("l"), r"8000 +A5 10 +3 +@again: lda count")

    def test_an_object_stands_alone(self):
        self.write("parts/table.bin", b"\1\2")
        self.write("parts/far.inc", "bne there\n")
        self.make(one='.import there\n.incbin "parts/table.bin"\n.include "parts/far.inc"\n')
        self.make(two=".export there\nthere: rts\n", gap=".res 200\n")
        shutil.rmtree(self.folder / "parts")
        self.write("one.s", "; something else\n")
        self.link("one.o", "two.o", "--listing", "out.lst", "--depfile", "out.d")
        self.assertEqual(self.read("out"), bytes.fromhex("01 02 D0 00 60"))
        self.assertRegex(self.text("out.lst"), r"1002 +D0 00 +2/3 +bne there")
        self.assertNotIn(".inc", self.text("out.d"))
        messages = self.link("one.o", "gap.o", "two.o", status=1).stderr
        self.assertRegex(messages, r"parts/far.inc:1:5: error: branch target .*\n +1 \| bne there")
        self.assertIn("one.s:3:1: note: in the file included here", messages)

    def test_the_reports_are_those_of_one_step(self):
        self.write("all.inc", "PORT = $2000\n.macro put v\nlda #v\nsta PORT\n.endmacro\n")
        self.make(
            one='.include "all.inc"\n.import two\n.proc one\nput 1\n@l: jsr two\nrts\n.endproc\n',
            two='.include "all.inc"\n.export two\n.bss\nv: .res 2\n.code\ntwo: put 2\nrts\n',
        )
        reports = "--listing r.lst --symbols r.sym --dbgfile r.dbg --map r.map".split()
        self.write("link.cfg", "MEMORY { M: start = $200, size = 99; }\n"
                   "SEGMENTS { CODE: load = M; BSS: load = M, type = bss; }")  # fmt: skip
        self.trias("ld65", "-C", "link.cfg", "one.o", "two.o", "-o", "out", *reports)
        linked = [self.text(name) for name in reports[1::2]]
        self.trias("ca65", "-C", "link.cfg", "one.s", "two.s", "-o", "out", *reports)
        self.assertEqual(linked, [self.text(name) for name in reports[1::2]])

    def test_a_mistake_of_one_file_comes_when_it_is_assembled(self):
        mistakes = {
            "jmp strat\nstart:": "'strat' is not defined",
            ".import x1\n.word x1 + .bank(gone)": "'gone' is not defined",
            "lda #later\nlater = 300": "does not fit in a byte",
            ".byte last - first\nfirst: .res 300\nlast:": "does not fit in a byte",
            "bne done\n.res 200\ndone:": "branch target",
            ".org $8000\nbne $9000": "branch target",
            "bne :+": "there is no ':' label",
            ".byte 1 / zero\nzero = 0": "zero",
            "one = two\ntwo = one": "in terms of itself",
            '.assert SIZE < 3, error, "too big"\nSIZE = 3': "too big",
            ".export gone": "exported but never defined",
        }
        for source, message in mistakes.items():
            with self.subTest(source=source):
                self.write("bad.s", source + "\n")
                messages = self.ca65("bad.s", status=1).stderr
                self.assertRegex(messages, "bad.s:.* error: .*" + message)
                self.assertFalse((self.folder / "bad.o").exists())

    def test_a_warning_comes_once_as_soon_as_it_can(self):
        code = "lda k\nlda v\nlda #0\nlda >v+1\nlda >k+1\njmp (k*128+127)\n"
        self.write("a.s", code + "k = 1\n.zeropage\nv:\n")
        lines = [re.findall(r"a.s:(\d+):\d+: warning", result.stderr)
                 for result in (self.ca65("a.s"), self.link("a.o"))]  # fmt: skip
        self.assertEqual(lines, [["1", "5", "6"], ["2", "4"]])

    def test_the_link_checks_the_console(self):
        self.write("link.cfg", """MEMORY { H: start = 0, size = 16, fill = yes;
            P: start = $C000, size = $4000, fill = yes; }
            SEGMENTS { HEADER: load = H; CODE: load = P; VECTORS: load = P, start = $FFFA; }""")
        self.make(
            main='.import table\n.segment "HEADER"\n.byte "NES", $1A, 1\n.code\n'
            'reset: sta table\njmp reset\n.segment "VECTORS"\n.addr reset, reset, reset\n',
            data=".export table\ntable: .byte 1\n",
        )
        messages = self.trias("ld65", "-C", "link.cfg", "main.o", "data.o").stderr
        self.assertRegex(messages, r"main.s:5:\d+: warning: .*\[-Wrom-store\]")

    def test_a_damaged_cut_or_newer_file_is_refused(self):
        self.make(a="nop\n")
        self.trias("ar65", "r", "a.lib", "a.o")
        for name in "a.o", "a.lib":
            whole = self.read(name)
            flipped = [bytes(byte ^ 4 * (at == i) for at, byte in enumerate(whole))
                       for i in range(12, len(whole), 17)]  # fmt: skip
            for content in [*flipped, whole[:9], whole[:-1], whole + b"\0"]:
                self.write("bad.o", content)
                self.assertIn("'bad.o' is damaged", self.link("bad.o", status=1).stderr)
            self.write("bad.o", whole[:8] + b"\2" + whole[9:])
            self.assertIn("comes from a newer trias", self.link("bad.o", status=1).stderr)
        self.write("bad.o", b"")
        self.assertIn("'bad.o' is empty", self.link("bad.o", status=1).stderr)
        self.assertIn("'a.s' is no object", self.link("a.s", status=1).stderr)

    def test_a_missing_object_gives_one_error(self):
        self.make(a=".import b\njmp b\n")
        self.assertEqual(self.link("a.o", "b.o", status=1).stderr.count("error:"), 1)

    def test_one_step_mixes_sources_objects_and_libraries(self):
        self.make(b=".import c\n.word c\n", c=".export c\nc: .byte 3\n")
        self.trias("ar65", "r", "c.lib", "c.o")
        os.rename(self.folder / "b.o", self.folder / "b.bin")
        self.write("a.s", ".byte 1\n")
        self.trias("ca65", "a.s", "b.bin", "--lib", "c.lib", "-o", "out")
        self.assertEqual(self.read("out"), bytes.fromhex("01 03 10 03"))

    def test_a_name_that_is_exported_twice(self):
        self.make(a=".export v = 1\n", b=".export v = 2\n", c=".importzp v\n.byte v\n")
        self.assertIn("exported twice", self.link("a.o", "b.o", "c.o", status=1).stderr)
        self.link("a.o", "b.o", "c.o", "--allow-multiple-definition")
        self.assertEqual(self.read("out"), b"\1")

    def test_the_depfile_names_the_object(self):
        self.write("a.inc", "")
        self.write("a.s", '.include "a.inc"\nnop\n')
        self.ca65("a.s", "--create-dep", "a.d", "--listing", "a.lst")
        self.assertEqual(self.text("a.d").split(), ["a.o:", "a.s", "\\", "a.inc", "a.inc:"])
        self.assertIn("000000r 1  EA           nop", self.text("a.lst"))

    def test_as_ca65_the_time_is_the_clock(self):
        self.make(a=".dword .time\n")
        self.link("a.o")
        self.assertAlmostEqual(int.from_bytes(self.read("out"), "little"), time.time(), delta=600)

    def test_wrong_command_lines(self):
        self.assertIn("one source", self.ca65("a.s", "b.s", status=2).stderr)
        self.assertIn("ask the linker", self.ca65("a.s", "--map", "m", status=2).stderr)
        self.assertIn("'ca65 --help'", self.ca65(status=2).stderr)
        for words, message in {
            "ld65 a.o": "needs a configuration",
            "ld65 -t none --start-group a.lib": "needs an --end-group",
            "cl65 -c -o x.o a.s b.s": "several sources",
            "cl65 -c a.o": "no source to assemble",
            "cl65 a.s -Wl -D": "needs a value",
            "cl65 a.s --module": "not supported",
            "ar65 q a.lib": "needs an operation",
            "ar65 r a.lib": "needs files",
            "ar65 t a.lib a.o": "only a library",
        }.items():
            self.assertIn(message, self.trias(*words.split(), status=2).stderr)


class Libraries(ToolTest):
    def test_members_are_listed_extracted_and_deleted(self):
        self.make(a="nop\n", b="rts\n")
        self.trias("ar65", "r", "x.lib", "a.o", "b.o")
        rows = [f"{len(self.read(name)):5} {name}" for name in ("a.o", "b.o")]
        self.assertEqual(self.trias("ar65", "v", "t", "x.lib").stdout.splitlines(), rows)
        (self.folder / "copies").mkdir()
        self.trias("ar65", "x", "x.lib", "copies/b.o")
        self.assertEqual(self.read("copies/b.o"), self.read("b.o"))
        self.assertIn("has no member 'c.o'", self.trias("ar65", "d", "x.lib", "a.o", "c.o").stderr)
        self.assertEqual(self.trias("ar65", "t", "x.lib").stdout, "b.o\n")

    def test_a_failure_leaves_the_library_as_it_was(self):
        self.make(a="nop\n", b="rts\n")
        self.trias("ar65", "r", "x.lib", "a.o")
        before = self.read("x.lib")
        self.write("cut.o", self.read("b.o")[:-1])
        for other, message in ("b.s", "no object"), ("cut.o", "damaged"), ("gone.o", "cannot find"):
            self.assertIn(message, self.trias("ar65", "r", "x.lib", "b.o", other, status=1).stderr)
        self.assertIn("no member", self.trias("ar65", "x", "x.lib", "b.o", status=1).stderr)
        self.assertIn("no library", self.trias("ar65", "r", "a.o", "b.o", status=1).stderr)
        self.assertEqual(self.read("x.lib"), before)

    def test_a_library_that_comes_too_early_is_named(self):
        self.make(a=".import b\njmp b\n", b=".export b\nb: rts\n")
        self.trias("ar65", "r", "x.lib", "b.o")
        self.assertIn("x.lib(b.o) has it", self.link("x.lib", "a.o", status=1).stderr)


class Driver(ToolTest):
    def test_assembly_needs_no_cc65(self):
        self.write("a.s", "nop\n")
        self.trias("cl65", "-t", "none", "a.s", env={"PATH": ""})
        self.assertEqual(self.read("a"), b"\xea")

    def test_c_needs_cc65(self):
        self.write("a.c", "")
        result = self.trias("cl65", "a.c", status=1, env={"PATH": str(self.folder)})
        self.assertIn("cannot run cc65 for 'a.c'", result.stderr)

    def test_a_source_beside_the_c_file_is_kept(self):
        self.tool("cc65", "--version")
        self.write("a.c", "char x;\n")
        self.write("a.s", "nop\n")
        self.trias("cl65", "-c", "a.c")
        self.assertEqual(sorted(os.listdir(self.folder)), ["a.c", "a.o", "a.s"])
        self.write("a.c", "char\n")
        self.assertIn("could not compile", self.trias("cl65", "-c", "a.c", status=1).stderr)
        self.assertEqual(self.text("a.s"), "nop\n")
