"""Runs the same commands with cc65's tools and with ours, and compares the files."""

import os
from pathlib import Path

from harness import TriasTest, execute, need, write_file

CONFIG = """SYMBOLS { FORCED: type = import; SPARE: type = weak, value = 7; }
MEMORY { ZP: start = $10, size = $80, file = ""; ROM: start = $8000, size = $1000, define = yes; }
SEGMENTS { ZEROPAGE: load = ZP, type = zp; CODE: load = ROM, align = 16, define = yes;
           TABLES: load = ROM, optional = yes; }
FEATURES { CONDES: type = constructor, segment = TABLES, label = STARTS, count = START_COUNT;
           CONDES: type = 3, segment = CODE, label = HOOKS, order = decreasing, import = hooked;
           CONDES: type = destructor, segment = TABLES, label = UNUSED; }
"""
MODULES = {
    "main": """.import first, STARTS, START_COUNT, HOOKS, GIVEN, never_used
.importzp pointer
.export main, PORT := $2000, LIVES = 3
.constructor late
.constructor early, 2
.constructor also_early, 2
.condes late, 3, 9
.condes early, 3
.destructor early
.proc main
again:  jsr first
@cheap: lda (pointer),y
        .word STARTS, HOOKS, START_COUNT, GIVEN
.endproc
late: nop
early: nop
also_early: rts
""",
    "third": ".export third\n.align 16\nthird: .byte 3\n",
    "unused": ".export unused, never_used\nunused:\nnever_used: .byte 99\n",
    "second": ".export second\n.import third\nsecond: jmp third\n",
    "first": ".export first\n.import second\nfirst: jmp second\n",
    "zero": ".exportzp pointer\n.export FORCED, hooked\n.zeropage\npointer: .res 2\n"
    ".code\nFORCED:\nhooked: .byte 5\n",
}
PROGRAM = """#include <stdlib.h>
#include <string.h>
#include <conio.h>
static char text[8] = TEXT;
int main(void) { clrscr(); cprintf("%s %d", strcat(text, "!"), rand() / 3); return 0; }
"""


class BothToolchains(TriasTest):
    def setUp(self):
        need("ca65", "ld65", "ar65", "cl65", "cc65")
        self.ours = {"PATH": self.trias("--tools").stdout.strip() + os.pathsep + os.environ["PATH"]}

    def build(self, files, script):
        for name, env in ("cc65", {}), ("trias", self.ours):
            for path, text in files.items():
                write_file(self.folder / name / path, text)
            result = execute(["sh", "-ec", script], self.folder / name, env=env)
            self.assertEqual(result.status, 0, f"{name}: {result.stderr}")

    def assert_same(self, *names):
        for name in names:
            ours, theirs = (self.read(f"{side}/{name}").hex(" ") for side in ("trias", "cc65"))
            self.assertEqual(ours, theirs)

    def assert_same_text(self, name, first_line=0):
        ours, theirs = (self.text(f"{side}/{name}").splitlines() for side in ("trias", "cc65"))
        self.assertEqual(ours[first_line:], theirs[first_line:])

    def build_modules(self, script):
        files = {"link.cfg": CONFIG, **{f"{name}.s": text for name, text in MODULES.items()}}
        self.build(files, "for s in *.s; do ca65 -g $s; done\n" + script)

    def test_a_library_tables_the_map_and_the_labels(self):
        self.build_modules("""ar65 r all.lib third.o unused.o second.o first.o zero.o
            ld65 -C link.cfg -D GIVEN=5 main.o all.lib -o out -m out.map -Ln out.lbl""")
        self.assert_same("out")
        self.assertNotIn(99, self.read("trias/out"))
        self.assert_same_text("out.map")
        self.assert_same_text("out.lbl")

    def test_the_full_map_has_the_same_lines(self):
        """But for the order of exports that have one value."""
        self.build_modules("""ld65 -C link.cfg -D GIVEN=5 main.o first.o second.o third.o zero.o \\
            -vm -m out.map; sed -n '/by value/,/^Imports/!p' out.map > most.map""")
        self.assert_same_text("most.map")

    def test_a_group_of_libraries_and_a_forced_import(self):
        self.build_modules("""ar65 a one.lib second.o zero.o
            ar65 a two.lib first.o third.o unused.o
            mkdir libs; mv two.lib libs
            ld65 -C link.cfg -D GIVEN=5 -u unused -L libs main.o \\
                '-(' one.lib two.lib '-)' -o out""")
        self.assert_same("out")
        self.assertIn(99, self.read("trias/out"))

    def test_the_order_of_members(self):
        self.build_modules("""ar65 r x.lib first.o second.o third.o; ar65 d x.lib second.o
            ar65 r x.lib zero.o ./first.o; ar65 t x.lib > list""")
        self.assert_same_text("list")

    def test_the_listing_of_one_source(self):
        source = """.macro load
 lda #1
 lda data
.endmacro
.byte 1,2,3,4,5,6,7,8,9,10,11,12,13,14,15
data: load
.segment "OTHER"
\tbne *+2
.if 0
 nop
.endif
 .res 2
.code
; a comment
.org $8000
 .res 5, 7
done: jmp done
"""
        self.build({"a.s": source}, "ca65 a.s -l full.lst; grep -v '^.\\{9\\} *$' full.lst > a.lst")
        self.assert_same_text("a.lst", first_line=1)

    def test_c_programs_with_the_installed_libraries(self):
        """Between them, these link some hundred of cc65's objects."""
        targets = ["nes", "c64", "apple2", "atari5200", "pce", "cx16"]
        script = f"""for t in {" ".join(targets)}; do
            cl65 -t $t -Oirs -D 'TEXT="a b"' -Wl -D,SPARE=1 -Ln $t.lbl -o $t.out main.c; done"""
        self.build({"main.c": PROGRAM}, script)
        self.assert_same(*(f"{target}.out" for target in targets))
        self.assertEqual(*(sorted(os.listdir(self.folder / side)) for side in ("trias", "cc65")))

    def test_cl65_gives_a_source_the_options_before_it(self):
        text = '.byte "a", .defined(ONE), .defined(two)\n'
        files = {"a.s": text, "b.asm": text, "link.cfg": "MEMORY { M: start = 0, size = 9; }\n"
                 "SEGMENTS { CODE: load = M; }"}  # fmt: skip
        script = "cl65 -C link.cfg a.s -t nes --asm-define ONE -Wa -D -Wa two b.asm; ls *.o > list"
        self.build(files, script)
        self.assertEqual(self.read("trias/a"), b"A\0\0a\1\1")
        self.assert_same("a", "list")

    def test_cl65_stops_early(self):
        script = "cl65 -S -o a.s main.c; cl65 -E main.c; cl65 -c --create-dep b.d -o b.o main.c"
        self.build({"main.c": '#include "a.h"\n', "a.h": "char x;\n"}, script)
        for name in "a.s", "main.i", "b.d":
            self.assert_same_text(name)
        self.assertTrue(self.read("trias/b.o").startswith(b"TRIASOB"))

    def test_the_target_path(self):
        self.build({"empty": ""}, "cl65 --print-target-path > path")
        self.assertTrue(Path(self.text("trias/path").strip()).is_dir())
        self.assert_same_text("path")

    def test_our_object_joins_a_library_of_cc65(self):
        self.write("main.s", ".import pushax, mine\njsr pushax\njsr mine\n")
        self.write("mine.s", ".export mine\nmine: rts\n")
        script = """cp "$(cl65 --print-target-path)/../lib/none.lib" .; ca65 main.s; ca65 mine.s
            ar65 r none.lib mine.o; ld65 -t none main.o none.lib -o out"""
        self.build({name: self.text(name) for name in ("main.s", "mine.s")}, script)
        self.assert_same("out")

    def test_messages_about_an_object_of_cc65_name_its_lines(self):
        self.write("old.s", '.import gone, far\nnop\njmp gone\n.assert far < 5, error, "too far"\n')
        self.tool("ca65", "old.s")
        messages = self.trias("ld65", "-t", "none", "old.o", "-D", "far=9", status=1).stderr
        self.assertIn("old.s:3:1: error: 'gone' is imported, but nothing exports it", messages)
        messages = self.trias("ld65", "-t", "none", "old.o", "-Dfar=9", "-Dgone=1", status=1).stderr
        self.assertIn("old.s:4:1: error: assertion failed: too far", messages)

    def test_every_cut_of_an_object_and_a_library_of_cc65_is_refused(self):
        self.write("old.s", MODULES["first"])
        self.tool("ca65", "old.s")
        self.tool("ar65", "r", "old.lib", "old.o")
        for name in "old.o", "old.lib":
            whole = self.read(name)
            for size in range(8, len(whole) - 8, 13):
                self.write("cut.o", whole[:size])
                result = self.trias("ld65", "-t", "none", "cut.o", status=1)
                self.assertIn("'cut.o' is damaged", result.stderr)
            self.write("new.o", whole[:4] + b"\x63" + whole[5:])
            result = self.trias("ld65", "-t", "none", "new.o", status=1)
            self.assertIn("comes from a newer cc65 than 2.19", result.stderr)
