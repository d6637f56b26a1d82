"""A CPU needs only its table: everything that reads tables works for the toy of the docs."""

from harness import BUILD, ROOT, TriasTest

TOY = BUILD / "tests" / "trias-toy"

PROGRAM = """
        .org $1000
start:  load r,#1
        load r,later
        load r,start
        load r,(later)
        .cycles 3, 4
        drop r
        bnz @on
@on:    .endcycles
        jz start
        jz $2000
        back
later = $20
"""
BYTES = bytes.fromhex("1001 1120 120010 1320 20 3000 31F2 3003400020 50")


class ToyCpu(TriasTest):
    def toy(self, *arguments, **options):
        return self.tool(str(TOY), *arguments, "--cpu", "toy", **options)

    def test_the_docs_show_this_table(self):
        table = (ROOT / "tests/architecture/toy.c").read_text().split("\n", 1)[1]
        shown = "".join(line for line in table.splitlines(True) if "clang-format" not in line)
        self.assertIn(shown, (ROOT / "docs/architecture.md").read_text())

    def test_assembles_times_and_lists(self):
        self.write("toy.s", PROGRAM)
        listing = self.toy("toy.s", "-l", "-").stdout
        self.assertEqual(self.read("toy.bin"), BYTES)
        self.assertRegex(listing, r"30 00 +2/3 +bnz @on")

    def test_disassembles(self):
        self.write("toy.bin", BYTES)
        source = self.toy("disasm", "toy.bin", "--org", "$1000").stdout
        self.assertRegex(source, r"drop +r")
        self.write("again.s", source)
        self.toy("again.s")
        self.assertEqual(self.read("again.bin"), BYTES)

    def test_hints_at_its_forms(self):
        self.write("toy.s", " load #1\n dorp r\n")
        messages = self.toy("toy.s", status=1).stderr
        self.assertIn("load r,#imm | load r,zp | load r,abs | load r,[zp]", messages)
        self.assertIn("did you mean 'drop'", messages)
