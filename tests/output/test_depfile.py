"""The depfile, as make reads it."""

import os
import shlex

from harness import COMMAND, TriasTest

AWKWARD = ["a b", "a#b", "a$b", "a:b", "a%b", "a=b", "a|b", "a*b", "a[b]", "é"]


class Depfile(TriasTest):
    def test_rules(self):
        self.write("a.inc", "")
        self.write("b.bin", "x")
        source = '.include "a.inc"\n.incbin "b.bin"\n.include "a.inc"\n'
        self.assemble(source, "-M", "main.d", "-DX")
        self.assertEqual(
            self.text("main.d"), "main.bin: main.s \\\n a.inc \\\n b.bin\na.inc:\nb.bin:\n"
        )

    def test_make_follows_awkward_names(self):
        self.write("Makefile", "main.bin:\n\t@true\ninclude main.d\n")
        for name in AWKWARD:
            with self.subTest(name):
                path = self.write(name, "nop\n")
                self.assemble(f'.include "{name}"\n', "-M", "main.d")
                os.utime(self.folder / "main.s", (1000, 1000))
                os.utime(self.folder / "main.bin", (2000, 2000))
                os.utime(path, (1000, 1000))
                self.tool("make", "-q", status=0)
                os.utime(path, (3000, 3000))
                self.tool("make", "-q", status=1)
                path.unlink()
                self.tool("make", "-q", status=1)

    def test_ninja_follows_awkward_names(self):
        for number, deps in enumerate(("", "  deps = gcc\n")):
            names = [f"{name}{number}" for name in AWKWARD if not set(name) & set("|*")]
            self.write("main.s", "".join(f'.include "{name}"\n' for name in names))
            for name in (*names, "main.s"):
                os.utime(self.write(name, "nop\n") if name in names else self.folder / name, (9, 9))
            rule = f"  command = {shlex.join(COMMAND)} $in -o $out -M main.d\n  depfile = main.d\n"
            self.write("build.ninja", f"rule as\n{rule}{deps}build {number}.bin: as main.s\n")
            self.tool("ninja", env={"MAKELEVEL": "1"})
            self.assertIn("no work to do", self.tool("ninja", "-n").stdout)
            for name in names:
                (self.folder / name).rename(self.folder / "aside")
                self.assertNotIn("no work to do", self.tool("ninja", "-n").stdout, name)
                (self.folder / "aside").rename(self.folder / name)

    def test_a_name_that_make_cannot_hold(self):
        self.write("a;b", "nop\n")
        self.assertIn("cannot name 'a;b'", self.refuse('.include "a;b"\n', "-M", "main.d"))
        self.assertFalse((self.folder / "main.bin").exists())


MAKEFILE = """
game.bin:
\t$(TRIAS) game.s -o $@
game.d:
\t$(TRIAS) game.s -o game.bin -M $@ --only-depfile
%.inc: %.txt
\tcp $< $@
include game.d
"""


class GeneratedFiles(TriasTest):
    def scan(self, *arguments, status=0):
        result = self.trias(*arguments, "--depfile", "out.d", "--only-depfile", status=status)
        return result.stderr if status else self.text("out.d").splitlines()

    def make(self, status=0):
        self.write("Makefile", MAKEFILE)
        return self.tool("make", f"TRIAS={shlex.join(COMMAND)}", status=status).stderr

    def test_make_generates_a_file_that_a_generated_file_names(self):
        self.write("game.s", '.include "a.inc"\n.byte A + B\n')
        self.write("a.txt", '.include "b.inc"\nA = 1\n')
        self.write("b.txt", "B = 2\n")
        self.make()
        self.assertEqual(self.read("game.bin"), b"\3")

    def test_make_stops_at_a_misspelt_name_and_goes_on_when_it_is_mended(self):
        self.write("game.s", '.include "typo.inc"\n')
        self.write("a.txt", "nop\n")
        self.assertIn("typo.inc", self.make(status=2))
        self.write("game.s", '.include "a.inc"\n')
        self.make()
        self.assertEqual(self.read("game.bin"), b"\xea")

    def test_where_a_missing_file_is_expected(self):
        names = ["near.chr", "../obj/a.chr", "gfx/b.chr", "new/c.chr", "near.chr"]
        self.write("src/main.s", "".join(f'.incbin "{name}"\n' for name in names))
        self.write("build/gfx/other", "")
        rules = self.scan("src/main.s", "-I", "build", "-o", "main.bin", "-l", "main.lst")
        expected = ["src/near.chr:", "obj/a.chr:", "build/gfx/b.chr:", "src/new/c.chr:"]
        self.assertEqual(rules[5:], expected)
        self.assertEqual(sorted(os.listdir(self.folder)), ["build", "out.d", "src"])

    def test_in_each_dialect(self):
        dotted = ' .include "a.inc"\n .incbin "b.bin"\n lda #unknown\n'
        plain = 'org $8000\nincsrc "a.inc"\nincbin "b.bin"\n'
        for source, *command in [
            (dotted, "pceas", "main.s", "-o", "out"),
            (dotted, "nesasm3", "main.s", "-o", "out"),
            (dotted, "ca65", "-t", "none", "main.s", "-o", "out"),
            (plain, "asar", "main.s", "out"),
            (plain, "spcasm", "-f", "plain", "main.s", "out"),
        ]:
            with self.subTest(command[0]):
                self.write("main.s", source)
                rules = ["out: main.s \\", " a.inc \\", " b.bin", "a.inc:", "b.bin:"]
                self.assertEqual(self.scan(*command), rules)

    def test_errors_count_when_no_file_is_missing(self):
        self.write("main.s", "lda #\n")
        self.assertIn("main.s:1:", self.scan("main.s", status=1))
        self.assertIn("cannot find 'other.s'", self.scan("other.s", status=1))

    def test_it_needs_a_depfile(self):
        self.write("main.s", "nop\n")
        self.assertIn("needs --depfile", self.trias("main.s", "--only-depfile", status=2).stderr)
