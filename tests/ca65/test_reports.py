"""The reports of a ca65 project of several modules."""

from harness import TriasTest


class Reports(TriasTest):
    def test_a_constant_that_modules_share_is_listed_once(self):
        self.write("one.s", "PORT = $2000\nLIVES = 1\nnop\n")
        self.write("two.s", "PORT = $2000\nLIVES = 2\nsta PORT\n")
        self.trias("ca65", "one.s", "two.s", "--symbols", "out.sym", "-Ln", "out.lbl")
        self.assertEqual(self.text("out.sym").count("PORT"), 1)
        self.assertEqual(self.text("out.sym").count("LIVES"), 2)
        self.assertIn("2000 .PORT", self.text("out.lbl"))

    def test_one_listing_has_the_final_addresses_of_every_module(self):
        self.write("one.s", ".import there\njmp there\n")
        self.write("two.s", ".export there\nthere: rts\n")
        self.trias("ca65", "one.s", "two.s", "-l", "out.lst")
        self.assertRegex(self.text("out.lst"), r"1000 +4C 03 10 +3 +jmp there")
        self.assertRegex(self.text("out.lst"), r"1003 +60 +6 +there: rts")
