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
