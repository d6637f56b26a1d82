"""The flags and file names of pceas and nesasm."""

from harness import TriasTest


class CommandLine(TriasTest):
    def setUp(self):
        self.write("game.asm", "k = 5\nstart: lda #k\n.loop bne .loop\n")
        self.write("plain.s", " nop\n")

    def files(self):
        return sorted({path.name for path in self.folder.iterdir()} - {"game.asm", "plain.s"})

    def test_files_are_named_after_the_first_source(self):
        self.trias("pceas", "game")
        self.assertEqual(self.files(), ["game.pce", "game.sym"])
        self.trias("pceas", "-sgx", "game")
        self.trias("pceas", "-trim", "game")
        self.trias("nesasm", "plain.s")
        more = ["game.bin", "game.pce", "game.sgx", "game.sym", "plain.nes", "plain.sym"]
        self.assertEqual(self.files(), more)

    def test_every_spelling_of_an_option(self):
        for flags in ["-raw -o x", "--raw -ox", "-ra --output=x", "-mOl2 -output x --ra"]:
            with self.subTest(flags):
                self.trias("pceas", "game.asm", *flags.split())
                self.assertEqual(self.read("x"), b"\xa9\x05\xd0\xfe".ljust(8192, b"\xff"))
                (self.folder / "x").unlink()

    def test_further_sources_start_in_the_code_section(self):
        self.write("game.asm", " clc\n .bss\n")
        self.trias("pceas", "-trim", "game.asm", "plain.s")
        self.assertEqual(self.read("game.bin"), b"\x18\xea")

    def test_the_symbol_file_has_the_original_columns(self):
        self.trias("pceas", "game.asm")
        rows = [line.split() for line in self.text("game.sym").splitlines()]
        self.assertEqual(rows[0], ["Bank", "Addr", "Label"])
        self.assertIn(["-", "0005", "k"], rows)
        self.assertEqual(rows[-2:], [["00", "e000", "start"], ["00", "e002", ".loop"]])

    def test_the_symbol_file_has_16_bits_of_each_value(self):
        self.write("game.asm", "big = $123456\nv .set -1\n nop\n")
        self.trias("pceas", "game.asm")
        rows = [line.split() for line in self.text("game.sym").splitlines()]
        self.assertIn(["-", "3456", "big"], rows)
        self.assertIn(["-", "ffff", "v"], rows)

    def test_list_writes_a_listing_with_cycles(self):
        self.write("game.asm", " tii 0, 0, 32\n .list\n")
        self.trias("pceas", "-l", "0", "game.asm")
        self.trias("pceas", "--listing", "0", "game.asm")
        self.assertEqual(self.files(), ["game.pce", "game.sym"])
        self.trias("pceas", "game.asm")
        self.assertRegex(self.text("game.lst"), r"E000 .* 209 .*tii 0, 0, 32")

    def test_debugger_files(self):
        self.trias("pceas", "-gA", "game.asm", "--symbols", "game.mlb", "--symbols", "game.sym")
        self.assertIn('name="start"', self.text("game.dbg"))
        self.assertRegex(self.text("game.mlb"), r"PcePrgRom:0+:start")
        self.assertNotIn("Label", self.text("game.sym"))

    def test_usage_of_banks(self):
        for dialect in ("pceas", "nesasm"):
            self.assertRegex(self.trias(dialect, "-S", "game.asm").stdout, r"8192 +4 +8188")

    def test_help(self):
        self.assertIn("NES_INCLUDE", self.trias("nesasm", "-?").stdout)
        self.assertIn("--newproc", self.trias("pceas", "--help").stdout)

    def test_wrong_command_lines(self):
        for flags, message in [
            ("", "no source file"),
            ("game.asm --newprc", "--newproc"),
            ("game.asm -x", "unknown option '-x'"),
            ("game.asm -o", "-o needs a value"),
            ("game.asm -l x", "-l takes 0..3"),
        ]:
            with self.subTest(flags):
                self.assertIn(message, self.trias("pceas", *flags.split(), status=2).stderr)

    def test_a_compiler_passes_an_option_and_its_value_as_one_word(self):
        self.write("parts/listed.s", " .list\n iny\n")
        self.trias("pceas", "-raw", "-pad", "-l 0", "-O", "-I parts", "-o out", "listed.s")
        self.assertEqual(self.read("out")[:2], b"\xc8\xff")
        self.assertEqual(self.files(), ["listed.sym", "out", "parts"])

    def test_the_first_source_is_sought_on_the_include_path(self):
        self.write("parts/top.asm", " dex\n")
        self.trias("nesasm3", "-raw", "top", env={"NES_INCLUDE": "parts"})
        self.assertEqual(self.files(), ["parts", "top.fns", "top.nes"])

    def test_standard_input_is_not_read_again_to_compare_versions(self):
        result = self.trias("nesasm", "-trim", "-", "-o", "-", stdin="rts\n")
        self.assertEqual((result.out, result.stderr), (b"\x60", ""))
