"""How messages and printed text look."""

import json
import os
import pty
import re
import tty

from harness import TriasTest


class Excerpts(TriasTest):
    def excerpt(self, source):
        return self.refuse(source).split("\n")[1:3]

    def test_the_whole_form(self):
        lines = self.refuse("        bne done\n        .res 130\ndone:   rts\n").split("\n")
        self.assertRegex(lines[0], r"^main\.s:1:13: error: branch target is 3 bytes out of reach")
        self.assertEqual(
            lines[1:],
            [
                "    1 |         bne done",
                "      |             ^~~~",
                "main.s:3:1: note: 'done' is here",
                "help: 'jne done' reaches any address",
                "",
            ],
        )

    def test_tabs(self):
        self.assertEqual(
            self.excerpt("x1:\tlda\tnone"),
            ["    1 | x1:     lda     none", "      |                 ^~~~"],
        )

    def test_wide_and_combining_characters(self):
        source = '.print "日本e\u0301🎮", none'
        self.assertIn("main.s:1:17: ", self.refuse(source))
        self.assertEqual(
            self.excerpt(source), [f"    1 | {source}", "      | " + " " * 18 + "^~~~"]
        )

    def test_a_shift_jis_character_is_one_column(self):
        self.assertIn("main.s:1:14: ", self.refuse('.byte "あい", (none)'.encode("shift_jis")))

    def test_a_wide_line_number_moves_the_margin(self):
        self.assertEqual(
            self.excerpt("\n" * 99999 + "lda none"), ["100000 | lda none", "       |     ^~~~"]
        )

    def test_the_end_of_a_line(self):
        self.assertEqual(self.excerpt("lda #"), ["    1 | lda #", "      |      ^"])

    def test_a_long_line_is_cut_round_the_caret(self):
        for padding in range(3):
            source = f'.print "{"語" * 900}",{" " * padding}none{" " * padding};{"語" * 900}'
            shown, caret = self.excerpt(source)
            self.assertRegex(shown, r'^    1 \| \.\.\.語+", *none *;語+\.\.\.$')
            self.assertLess(len(shown), 180)
            before = shown[: shown.index("none")]
            self.assertEqual(caret.index("^~~~"), len(before) + before.count("語"))

    def test_control_characters_are_shown_as_codes(self):
        shown, _ = self.excerpt("lda none ; \x1b[2J\x07\x7f\x9b\u202e\udce9")
        self.assertEqual(shown, "    1 | lda none ; <1B>[2J<07><7F><U+009B><U+202E><E9>")

    def test_a_path_and_a_message_stay_on_their_line(self):
        self.write("a\x1b\nb.s", r'.error "one\ntwo\x1b"')
        first = self.trias("a\x1b\nb.s", status=1).stderr.split("\n")[0]
        self.assertEqual(first, "a<1B><0A>b.s:1:1: error: one<0A>two<1B>")

    def test_standard_input_has_a_name(self):
        self.assertIn(
            "<stdin>:2:5: ", self.trias("-", "--check", stdin="\nlda none", status=1).stderr
        )


class Printed(TriasTest):
    def setUp(self):
        self.write("a.s", '.print "hi\\t\\x1b[2J"\nnop')

    def test_goes_to_standard_output(self):
        self.assertEqual(self.trias("a.s").stdout, "hi\t<1B>[2J\n")

    def test_gives_way_to_an_output(self):
        for name in ("-", "/dev/stdout"):
            result = self.trias("a.s", "-o", name)
            self.assertEqual((result.out, result.stderr), (b"\xea", "hi\t<1B>[2J\n"))

    def test_is_json_among_json(self):
        result = self.trias("a.s", "-o", "-", "--diagnostics=json")
        self.assertEqual(json.loads(result.stderr), {"printed": "hi\t\x1b[2J\n"})


class Terminal(TriasTest):
    def shown(self, stream, *arguments, **env):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        tty.setraw(terminal)
        env = {"TERM": "xterm", "NO_COLOR": "", **env}
        self.trias(*arguments, status=None, env=env, **{stream: terminal})
        os.write(terminal, b"\0")
        data = b""
        while not data.endswith(b"\0"):
            data += os.read(screen, 4096)
        return data.decode()

    def test_when_there_is_colour(self):
        self.assertIn("\x1b[1;31merror:", self.shown("stderr", "none.s"))
        self.assertIn("\x1b", self.shown("stderr", "none.s", "--color=always", NO_COLOR="1"))
        self.assertIn("trias: error: ", self.shown("stderr", "none.s", NO_COLOR="1"))
        self.assertIn("trias: error: ", self.shown("stderr", "none.s", TERM="dumb"))
        self.assertIn("trias: error: ", self.shown("stderr", "none.s", "--color=never"))

    def test_colour_changes_nothing_else(self):
        source = "twice: jmp ($10FF)\ntwice: ldz #1"
        coloured = self.refuse(source, "--color=always")
        self.assertIn("\x1b", coloured)
        self.assertEqual(re.sub(r"\x1b\[[\d;]+m", "", coloured), self.refuse(source))

    def test_a_listing_cannot_control_it(self):
        self.write("a.s", "nop ; \x1b[2J")
        self.assertNotIn("\x1b", self.shown("stdout", "a.s", "-l", "-"))
        self.write("a.s", '.byte "x", $1B')
        self.assertEqual(self.shown("stdout", "a.s", "-o", "-"), "x<1B>\0")


class Json(TriasTest):
    def messages(self, *arguments, status=1):
        text = self.trias(*arguments, "--diagnostics=json", status=status).stderr
        self.assertTrue(text.isascii())
        return [json.loads(line) for line in text.splitlines()]

    def test_every_member(self):
        self.write("a.s", 'start: nop\n.include "b.s"')
        self.write("b.s", "  jmp strat")
        (message,) = self.messages("a.s")
        self.assertIn("'strat'", message.pop("message"))
        (note,) = message.pop("notes")
        self.assertEqual((note["file"], note["line"]), ("a.s", 2))
        self.assertEqual(
            message,
            {
                "severity": "error",
                "name": "undefined",
                "file": "b.s",
                "line": 1,
                "column": 7,
                "length": 5,
                "help": "did you mean 'start'?",
            },
        )

    def test_any_path_is_escaped(self):
        name = 'a "b"\\\n\x01é🎮'
        self.write(name + "\udcff.s", "jmp ($10FF)")
        (message,) = self.messages(name + "\udcff.s", status=0)
        self.assertEqual((message["severity"], message["file"]), ("warning", name + "\ufffd.s"))

    def test_faults_outside_the_source(self):
        self.write("a.s", "nop")
        (message,) = self.messages("--nonsense", status=2)
        self.assertEqual((message["name"], message["file"]), ("command-line", None))
        (message,) = self.messages("a.s", "-o", "none/a.bin")
        self.assertEqual(message["name"], "file")
