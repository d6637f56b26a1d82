"""The command line."""

import re

from harness import ROOT, TriasTest


class Options(TriasTest):
    def setUp(self):
        self.write("a.s", "nop\n")

    def mistake(self, *arguments):
        result = self.trias(*arguments, status=2)
        self.assertEqual(result.out, b"")
        self.assertEqual([path.name for path in self.folder.iterdir()], ["a.s"])
        return result.stderr

    def test_success_prints_nothing(self):
        result = self.trias("a.s")
        self.assertEqual((result.stdout, result.stderr, self.read("a.bin")), ("", "", b"\xea"))

    def test_every_spelling_of_a_value(self):
        for words in (
            ["-c", "spc700"],
            ["-cspc700"],
            ["-c=spc700"],
            ["--cpu", "spc700"],
            ["--cpu=spc700"],
        ):
            with self.subTest(words):
                self.assertEqual(self.trias(*words, "a.s", "-o", "-").out, b"\x00")

    def test_the_last_of_a_repeated_option_wins(self):
        self.assertEqual(self.trias("-c", "spc700", "a.s", "-c", "6502", "-o-").out, b"\xea")

    def test_sources_are_read_in_order(self):
        self.write("b.s", "rts\n")
        self.assertEqual(self.trias("b.s", "-", "a.s", "-o", "-", stdin="brk").out, b"\x60\x00\xea")

    def test_two_dashes_end_the_options(self):
        self.write("-odd.s", "rts\n")
        self.assertEqual(self.trias("-o", "-", "--", "-odd.s").out, b"\x60")

    def test_defines_and_include_folders_add_up(self):
        self.write("one/a.inc", ".byte ONE")
        self.write("two/b.inc", ".byte TWO")
        source = '.include "a.inc"\n.include "b.inc"'
        self.assertEqual(
            self.assemble(source, "-DONE", "-D", "TWO=1+1", "-Ione", "-I", "two/"), b"\1\2"
        )

    def test_check_writes_nothing(self):
        self.assertEqual(self.trias("--check", "a.s", "-l", "-", "-M", "a.d").out, b"")
        self.assertEqual([path.name for path in self.folder.iterdir()], ["a.s"])
        self.assertIn("error", self.refuse(".byte 256", "--check"))

    def test_warnings_are_switched_by_name(self):
        self.write("w.s", "jmp ($10FF)")
        name = re.search(r"\[-W([a-z-]+)\]\n", self.trias("w.s", "--check").stderr)[1]
        self.assertIn(": error: ", self.trias("w.s", "-Werror", status=1).stderr)
        self.assertEqual(self.trias("w.s", "-Werror", "-Wno-" + name).stderr, "")

    def test_version(self):
        version = re.search(r'TRIAS_VERSION "(.*)"', (ROOT / "include/trias/trias.h").read_text())[
            1
        ]
        self.assertEqual(self.trias("--version").stdout, f"trias {version}\n")

    def test_help_fits_a_terminal_and_outranks_a_mistake(self):
        text = self.trias("--nonsense", "--help").stdout
        self.assertIn("-o, --output FILE", text)
        self.assertLessEqual(max(map(len, text.splitlines())), 80)

    def test_suggestions(self):
        for typed, meant in (
            ("--lisitng", "--listing"),
            ("--list", "--listing"),
            ("--colour=never", "--color"),
            ("-output", "--output"),
            ("-cpu", "--cpu"),
            ("disasn", "disasm"),
        ):
            with self.subTest(typed):
                self.assertIn(f"help: did you mean '{meant}'?", self.mistake(typed, "a.s"))

    def test_mistakes(self):
        for words, text in (
            ([], "no source file"),
            (["a.s", "-z"], "unknown option '-z'"),
            (["a.s", "-o"], "'-o' needs a value"),
            (["a.s", "-o", ""], "'-o' needs a value"),
            (["a.s", "-l", "--check"], "'-l' needs a value"),
            (["a.s", "--check=yes"], "takes no value"),
            (["a.s", "--color=red"], "auto, always or never"),
            (["a.s", "--diagnostics=xml"], "text or json"),
            (["a.s", "-Wsuch-thing"], "no warning is named"),
            (["a.s", "--console", "c64"], "the consoles are nes, "),
            (["a.s", "-Wno-such-thing"], "such-thing"),
            (["a.s", "-c", "z80"], "z80"),
            (["a.s", "-f", "elf"], "elf"),
            (["a.s", "--org", "0"], "only for 'trias disasm'"),
            (["disasm", "a.s", "-DX"], "not for 'trias disasm'"),
            (["disasm"], "takes one file"),
            (["--check", "disasm", "a.s"], "must come before the options"),
        ):
            with self.subTest(words):
                self.assertIn(text, self.mistake(*words))

    def test_a_file_may_be_named_like_a_misspelt_command(self):
        self.write("disasn", "rts")
        self.assertEqual(self.trias("disasn", "-o", "-").out, b"\x60")

    def test_disasm(self):
        self.write("a.bin", b"\x4c\x00\x80")
        self.assertIn(".org $8000", self.trias("disasm", "--org", "$8000", "a.bin").stdout)


class AfterADialect(TriasTest):
    def test_common_options_are_taken_and_the_rest_passed_on(self):
        self.write("a.s", ".byte VALUE\n")
        words = ["--listing=a.lst", "-t", "none", "--depfile", "a.d", "-D", "VALUE=7", "-Werror"]
        self.trias("ca65", *words, "--color", "never", "--symbols", "a.sym", "a.s", "-o", "a.bin")
        self.assertEqual(self.read("a.bin"), b"\7")
        self.assertIn(".byte VALUE", self.text("a.lst"))
        self.assertIn("a.bin: a.s", self.text("a.d"))

    def test_help_is_the_dialects_own(self):
        self.assertIn("trias asar", self.trias("asar", "--help").stdout)

    def test_a_symbol_format_is_not_a_file_name(self):
        self.write("a.asm", "norom\norg 0\ndb 1\n")
        self.trias("asar", "--symbols=none", "a.asm", "a.bin")
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["a.asm", "a.bin"])
