"""The layout of the listing, column by column. Cycle counts are in cases/reports."""

from harness import TriasTest

HEADING = " LINE  ADDR  BYTES        CYCLES  SOURCE"


class Listing(TriasTest):
    def listing(self, source, *arguments):
        self.assemble(source, "-l", "main.lst", *arguments)
        return self.text("main.lst").splitlines()

    def test_columns_and_symbols(self):
        source = (
            "SPEED = 3\n"
            "        .org $8000\n"
            "start:\n"
            "        ldx #SPEED ; go\n"
            "@wait:  dex\n"
            "        bne @wait\n"
            "\n"
            "        .byte 1, 2, 3, <end, 5\n"
            "end:\n"
        )
        self.assertEqual(
            self.listing(source),
            [
                HEADING,
                "    1        = $03                SPEED = 3",
                "    2                                     .org $8000",
                "    3  8000                       start:",
                "    4  8000  A2 03        2               ldx #SPEED ; go",
                "    5  8002  CA           2       @wait:  dex",
                "    6  8003  D0 FD        2/3             bne @wait",
                "    7",
                "    8  8005  01 02 03 0A                  .byte 1, 2, 3, <end, 5",
                "       8009  05",
                "    9  800A                       end:",
                "",
                " BANK  VALUE  SYMBOL",
                "       $03    SPEED",
                "   00  800A   end",
                "   00  8000   start",
                "   00  8002   start::@wait",
            ],
        )

    def test_expansions_are_marked_and_show_their_arguments(self):
        lines = self.listing(
            ".macro load n\n.if n\nlda #n\n.else\nbrk\n.endif\n.endmacro\nload 7\n"
        )
        expanded = [line.split() for line in lines if line[5:6] == "+"]
        self.assertIn(["3+", "0000", "A9", "07", "2", "lda", "#7"], expanded)
        self.assertNotIn("brk", sum(expanded, []))

    def test_a_change_of_file_is_named(self):
        self.write("part.inc", "inx\n")
        lines = [line.split() for line in self.listing('.include "part.inc"\niny\n', "-DX=1")]
        self.assertEqual(
            lines[lines.index(["1", ".include", '"part.inc"']) + 1 :][:4],
            [
                [";", "----", "part.inc"],
                ["1", "0000", "E8", "2", "inx"],
                [";", "----", "main.s"],
                ["2", "0001", "C8", "2", "iny"],
            ],
        )

    def test_control_characters_are_replaced(self):
        lines = self.listing("\tnop ; a longer comment \x1b[2J \x9b \x7f é\n")
        self.assertEqual(lines[1][34:], "\tnop ; a longer comment ?[2J ?? ? é")

    def test_standard_input_is_listed_as_a_file_is(self):
        source = "; about it\n.org $8000\n\nstart: nop\n"
        self.assemble(source, "-l", "file.lst")
        self.trias("-", "-o", "a.bin", "-l", "input.lst", stdin=source)
        self.assertIn("    1                             ; about it", self.text("input.lst"))
        self.assertEqual(self.text("input.lst"), self.text("file.lst"))
