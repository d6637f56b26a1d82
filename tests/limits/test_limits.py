"""Input without end gets a clear error, in bounded memory; large but real input assembles."""

import random
import resource
import sys

from harness import SANITIZED, TriasTest
from harness.messages import parse_messages

GIB = 1 << 30
TOO_MUCH = "limit|too |more than|deep"


def doubling(template, count):
    return "".join(template.format(this=n + 1, before=n) for n in range(count))


class LimitTest(TriasTest):
    command = ["main.s", "-o", "main.bin"]

    def stops(self, source, words=TOO_MUCH):
        self.write("main.s", source)
        stderr = self.trias(*self.command, status=1).stderr
        errors = [message for message in parse_messages(stderr) if message.kind == "error"]
        self.assertEqual(len(errors), 1, stderr[:2000])
        self.assertRegex(errors[0].text, words)
        self.assertLess(len(stderr), 5000)
        if not SANITIZED:
            peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
            self.assertLess(peak * (1 if sys.platform == "darwin" else 1024), GIB)


class PastALimit(LimitTest):
    def test_a_file_that_includes_itself_twice(self):
        self.stops('.include "main.s"\n.include "main.s"\n', "include")

    def test_includes_that_double(self):
        for n in range(40):
            self.write(f"{n}.inc", f'.include "{n + 1}.inc"\n' * 2)
        self.write("40.inc", "")
        self.stops('.include "0.inc"\n')

    def test_a_macro_that_calls_itself_twice(self):
        self.stops(".macro m\n m\n m\n.endmacro\n m\n")

    def test_macros_that_double(self):
        macros = doubling(".macro m{this}\n m{before}\n m{before}\n.endmacro\n", 60)
        self.stops(f".macro m0\n.endmacro\n{macros} m60\n")

    def test_an_argument_that_doubles(self):
        self.stops(".macro m n\n m n+n\n.endmacro\n m 1\n")

    def test_nested_empty_repeats(self):
        self.stops(".repeat 60000\n" * 4 + ".endrepeat\n" * 4)

    def test_endless_symbols(self):
        self.stops(".macro m\nlabel:\n.endmacro\n.repeat 1<<40\n m\n.endrepeat\n")

    def test_a_list_whose_lists_double(self):
        self.stops(".set l = [1]\n.repeat 30\n.set l = [l, l]\n.endrepeat\n.print l\n")

    def test_endless_printing(self):
        self.stops('.repeat 1<<40\n.print "more"\n.endrepeat\n')

    def test_a_function_without_end(self):
        self.stops(".function f(n) = f(n) + 1\n.byte f(1)\n")

    def test_a_function_that_doubles(self):
        self.stops(".function f(n) = n ? f(n-1) & f(n-1) : 0\n.byte f(60)\n")

    def test_vast_sizes(self):
        for source in (".fill 1<<40", ".segment s, size=1<<40", "nop\n.org 1<<40\nnop",
                       "nop\n.res 1<<62\nnop", "nop\n.align 1<<40\nnop"):  # fmt: skip
            with self.subTest(source=source):
                self.stops(source, TOO_MUCH + "|range|past")

    def test_many_large_segments(self):
        segments = "".join(f".segment s{n}, org=0, size=$10000\n" for n in range(20000))
        self.stops(segments)

    def test_an_endless_device(self):
        for directive in (".include", ".incbin"):
            with self.subTest(directive=directive):
                self.stops(f'{directive} "/dev/zero"', "/dev/zero")

    def test_deep_expressions(self):
        for opening, closing in (("(", ")"), ("-", ""), ("lo(", ")"), ("0?0:", ""), ("0+", "")):
            with self.subTest(opening=opening):
                self.stops(f".byte {opening * 200000}0{closing * 200000}")

    def test_deep_blocks(self):
        for opening, closing in ((".if 1", ".endif"), (".scope s", ".endscope"),
                                 (".repeat 1", ".endrepeat")):  # fmt: skip
            with self.subTest(opening=opening):
                self.stops(f"{opening}\n" * 10000 + f"{closing}\n" * 10000)

    def test_a_binary_file_as_source(self):
        self.stops(b"NES\x1a\x02\x01" + bytes(10) + random.Random(1).randbytes(40000), "binary")

    def test_the_number_of_errors_is_capped(self):
        for line in (" frob 1\n", " lda missing{}\n", ".byte 256\n"):
            messages = parse_messages(self.refuse("".join(map(line.format, range(20000)))))
            self.assertIn(len([m for m in messages if m.kind == "error"]), range(100, 102))


class PastALimitInATest(LimitTest):
    command = ["test", "main.s"]
    loop = "nop\n.test \"t\"{}\nldx #0\nldy #0\n- {}\niny\nbne -\ninx\nbne -\n.expect 1\n.endtest\n"

    def test_many_long_runs(self):
        self.stops(self.loop.format(", n = range(0, 1 << 24)", "nop"), "100 billion cycles")

    def test_a_costly_expectation_in_a_loop(self):
        self.write("a.bin", bytes(1 << 20))
        self.stops('A = file("a.bin")\n' + self.loop.format("", ".expect max(A) == 0"))

    def test_watching_every_address(self):
        self.stops(self.loop.format("", ".expect len(writes(cpu::x * 256 + cpu::y)) == 0"))


class PastALimitInPceas(LimitTest):
    command = ["pceas", "main.s"]

    def test_a_macro_that_calls_itself_twice(self):
        self.stops("m macro\n m\n m\n endm\n m\n")

    def test_an_argument_that_doubles(self):
        self.stops("m macro\n m \\1\\1\n endm\n m 1\n", "longer than")

    def test_a_function_without_end(self):
        self.stops("f func f(\\1)+1\n db f(1)\n", "itself")


class PastALimitInAsar(LimitTest):
    command = ["asar", "main.s", "main.bin"]

    def test_a_define_that_holds_itself(self):
        self.stops("!a = !a\n!a\n")

    def test_a_define_that_doubles(self):
        self.stops("!a = x\nwhile 1\n!a := !a!a\nendwhile\n")

    def test_a_function_without_end(self):
        self.stops("function f(x) = f(x)+1\nprint dec(f(1))\n")


class PastALimitInSpcasm(LimitTest):
    command = ["spcasm", "-f", "plain", "main.s", "main.bin"]

    def test_a_macro_that_calls_itself_twice(self):
        self.stops("org 0\nmacro m\n%m()\n%m()\nendmacro\n%m()\n")

    def test_a_vast_fill(self):
        self.stops("org 0\nfillbyte 0\nfill $7fffffffff\n")


class PastALimitInCa65(LimitTest):
    command = ["ca65", "-t", "none", "main.s", "-o", "main.bin"]

    def test_defines_that_double(self):
        defines = doubling(".define d{this} d{before}+d{before}\n", 60)
        self.stops(f".define d0 1\n{defines}.byte d60\n", "tokens")

    def test_deep_token_functions(self):
        self.stops(f".byte {'.string(' * 20000}1{')' * 20000}\n")

    def test_a_vast_segment(self):
        self.stops(".repeat 100000\n.res 60000000\n.endrepeat\n", "larger than")


class WithinTheLimits(TriasTest):
    def test_a_long_chain_of_later_constants(self):
        chain = doubling("c{before} = c{this} + 1\n", 100000)
        self.assertEqual(self.assemble(f".long c0\n{chain}c100000 = 0\n"), b"\xa0\x86\x01")

    def test_a_long_chain_of_ca65_constants_on_a_later_one(self):
        chain = doubling("c{this} = c{before} + 1\n", 20000)
        self.write("main.s", f"c0 = first\n{chain}.word c20000\nfirst = 1\n")
        self.trias("ca65", "main.s", "-o", "main.bin")
        self.assertEqual(self.read("main.bin"), (20001).to_bytes(2, "little"))

    def test_constants_that_double_are_worked_out_once(self):
        chain = doubling("c{before} = c{this} | c{this}\n", 200)
        self.assertEqual(self.assemble(f"lda c0\n{chain}c200 = end\nend:"), b"\xa5\x02")

    def test_a_long_cycle_is_one_short_error(self):
        stderr = self.refuse(doubling("c{before} = c{this}\n", 50000) + "c50000 = c0\n")
        self.assertEqual(stderr.count("error:"), 1)
        self.assertLess(len(stderr), 5000)

    def test_a_variable_that_adds_up_later_symbols(self):
        source = ".set n = 0\n.repeat 60000\n.set n = n + later\n.endrepeat\n.word n\nlater = 1"
        self.assertEqual(self.assemble(source), (60000).to_bytes(2, "little"))

    def test_long_branches_that_each_push_the_next(self):
        links = "".join(f"jne t{n + 1}\nt{n}: .fill 125\n" for n in range(400))
        image = self.assemble(f"{links}.fill 3\nt400:")
        self.assertEqual(len(image), 400 * 130 + 3)

    def test_the_symbols_of_a_section_that_spans_banks(self):
        heading = ".console nes, mapper=30\n.vectors reset=go\n.section m, fixed\ngo: jmp go\n"
        heading += ".section s, rom, span, keep\n"
        self.write("main.s", heading + doubling("l{this}: .byte 0\n", 100000))
        self.trias("main.s", "-s", "main.sym")
        self.assertIn("06:869F l100000", self.text("main.sym"))

    def test_a_very_long_line(self):
        source = ".byte " + "1, " * 59999 + "1 ;" + "x" * 2000000
        self.assertEqual(self.assemble(source), b"\1" * 60000)

    def test_a_very_long_name(self):
        name = "n" * 100000
        self.assertEqual(self.assemble(f".byte {name}\n{name} = 7"), b"\7")

    def test_deep_recursion(self):
        source = ".macro m n\n.if n\n nop\n m n-1\n.endif\n.endmacro\n m 256\n"
        self.assertEqual(self.assemble(source), b"\xea" * 256)

    def test_a_rom_of_eight_megabytes(self):
        banks = "".join(f".segment s{n}, org=$8000, size=$2000\n.word {n}\n" for n in range(1024))
        expected = b"".join(n.to_bytes(0x2000, "little") for n in range(1024))
        self.assertTrue(self.assemble(banks) == expected)
