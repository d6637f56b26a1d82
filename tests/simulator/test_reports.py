"""The files and the profile of `trias test`, and tests of projects in other dialects."""

import xml.etree.ElementTree as ElementTree

from harness import TriasTest

SOURCE = """        .org $8000
        .proc delay
-       dex
        bne -
        rts
        .endproc
never:  rts
        .test "three <&>"
        ldx #3
        jsr delay
        .expect cpu::x == 0
        .endtest
        .test "wrong"
        .expect cpu::x == 1
        .endtest
"""

TESTS = """        .test "double", n = range(0, 128)
        lda #n
        jsr double
        .expect peek(result) == 2 * n && FACTOR == 2
        .endtest
"""

PROJECTS = {
    "ca65": (
        '.segment "ZEROPAGE"\nresult: .res 1\nFACTOR = 2\n'
        '.segment "CODE"\n.proc double\n asl a\n sta result\n rts\n.endproc\n',
        ["-C", "link.cfg", "-o", "out.bin"],
    ),
    "nesasm": (
        " .inesprg 1\n .ineschr 0\n .rsset $10\nresult .rs 1\nFACTOR = 2\n .bank 1\n .org $E000\n"
        "double: asl a\n sta <result\n rts\n .org $FFFA\n .dw double, double, double\n",
        [],
    ),
    "pceas": (
        "FACTOR = 2\n .zp\nresult: .ds 1\n .code\n .bank 1\n .org $4000\n"
        "double: asl a\n sta <result\n rts\n .bank 0\n .org $E000\nreset: bra reset\n"
        " .org $FFFE\n .dw reset\n",
        ["-raw"],
    ),
}
CONFIGURATION = """MEMORY { ZP: start = $10, size = $F0, file = "";
    ROM: start = $8000, size = $100; }
SEGMENTS { ZEROPAGE: load = ZP, type = zp; CODE: load = ROM; }
"""


class Reports(TriasTest):
    def run_tests(self, *options):
        self.write("main.s", SOURCE)
        return self.trias("test", "main.s", "-o", "main.bin", *options, status=1)

    def test_junit_is_written_after_a_failure_and_the_image_never(self):
        self.run_tests("--junit", "results.xml")
        suite = ElementTree.fromstring(self.read("results.xml")).find("testsuite")
        self.assertEqual((suite.get("tests"), suite.get("failures")), ("2", "1"))
        passed, failed = suite
        self.assertEqual((passed.get("name"), passed.get("line")), ("three <&>", "8"))
        self.assertIsNone(passed.find("failure"))
        self.assertEqual(failed.find("failure").get("message"), "cpu::x == 1 is false")
        self.assertFalse((self.folder / "main.bin").exists())

    def test_coverage_counts_each_line(self):
        self.run_tests("--coverage", "lcov.info")
        self.assertEqual(
            self.text("lcov.info").split(),
            "TN: SF:main.s DA:3,3 DA:4,3 DA:5,1 DA:7,0 LF:4 LH:3 end_of_record".split(),
        )

    def test_the_profile_gives_each_routine_its_cycles(self):
        """Three passes of 2 + 3, less one for the last branch, and 6 to return; 2 + 6 to call."""
        lines = [line.split() for line in self.run_tests("--profile").stdout.splitlines()]
        self.assertIn(["20", "71.4%", "delay"], lines)
        self.assertIn(["8", "28.6%"], [line[:2] for line in lines])
        self.assertEqual(lines[-1], "1 passed, 1 failed".split())


class OtherDialects(TriasTest):
    def run_tests(self, dialect, tests, status):
        source, arguments = PROJECTS[dialect]
        self.write("main.asm", source)
        self.write("link.cfg", CONFIGURATION)
        self.write("tests.s", tests)
        return self.trias(
            "test", dialect, *arguments, "main.asm", "--tests", "tests.s", status=status
        )

    def test_a_native_file_tests_a_project_by_its_symbols(self):
        for dialect in PROJECTS:
            with self.subTest(dialect):
                self.assertIn("double: 128 runs", self.run_tests(dialect, TESTS, 0).stdout)

    def test_the_trace_has_the_projects_lines(self):
        result = self.run_tests("ca65", TESTS.replace("2 * n", "n"), 1)
        self.assertRegex(result.stderr, r"\$8001 +sta result +a=02 .* main.asm:7")

    def test_labels_keep_their_banks_and_sizes(self):
        tests = ' .test "x"\n .expect bank(double) == 1 && sizeof(double) == 4\n .endtest\n'
        self.run_tests("pceas", tests, 0)

    def test_code_outside_a_test_is_refused(self):
        self.assertIn("in no test", self.run_tests("ca65", "helper: rts\n" + TESTS, 1).stderr)

    def test_the_file_of_tests_is_asked_for(self):
        self.assertIn("--tests FILE", self.trias("test", "ca65", "main.asm", status=2).stderr)
