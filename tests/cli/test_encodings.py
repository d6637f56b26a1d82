"""Every way to save a source gives the same bytes, in every language."""

import random
from dataclasses import dataclass

from harness import TriasTest


@dataclass
class Language:
    command: str
    head: str
    data: str
    include: str

    def source(self, comment="a comment"):
        return (
            f"; {comment}\n{self.head}\t{self.data} 1, 2 ; {comment}\n\t{self.data} 3\n"
            f'\n\t{self.data} "ok"\n\t{self.data} 4\n'
        )


LANGUAGES = [
    Language("{} -o out.bin", "", ".byte", ".include"),
    Language("pceas -raw {} -o out.bin", "\t.bank 0\n\t.org $E000\n", ".db", ".include"),
    Language("nesasm -raw {} -o out.bin", "\t.bank 0\n\t.org $C000\n", ".db", ".include"),
    Language("asar {} out.bin", "\tnorom\n\torg 0\n", "db", "incsrc"),
    Language("spcasm -f plain {} out.bin", "\torg 0\n", "db", "include"),
    Language("ca65 -t none {} -o out.bin", "", ".byte", ".include"),
]
EXPECTED = b"\1\2\3ok\4"


def ways_to_save(language):
    plain = language.source()
    dos = plain.replace("\n", "\r\n")
    western = language.source("l’été, “café” – 5 €")
    japanese = language.source("スコアを表")
    return {
        "UTF-8": language.source("é 表 🎮").encode(),
        "UTF-8 with a mark": western.encode("utf-8-sig"),
        "joined files with marks": plain.replace("\n\n", "\n\ufeff\n").encode("utf-8-sig"),
        "UTF-16 LE": ("\ufeff" + language.source("🎮").replace("\n", "\r\n")).encode("utf-16-le"),
        "UTF-16 BE": ("\ufeff" + japanese).encode("utf-16-be"),
        "UTF-16 LE without a mark": dos.encode("utf-16-le"),
        "UTF-16 BE without a mark": western.encode("utf-16-be"),
        "UTF-16 and a Ctrl-Z byte": dos.encode("utf-16") + b"\x1a",
        "UTF-32 LE": ("\ufeff" + western).encode("utf-32-le"),
        "UTF-32 BE": ("\ufeff" + western).encode("utf-32-be"),
        "Windows-1252": western.encode("cp1252"),
        "Shift-JIS": japanese.encode("shift_jis"),
        "CRLF": dos.encode(),
        "CR": plain.replace("\n", "\r").encode(),
        "no last newline": plain.rstrip().encode(),
        "Ctrl-Z": dos.encode() + b"\x1a",
        "Ctrl-Z on the last line": dos.rstrip().encode() + b"\x1a\r\n",
        "a padded CP/M record": dos.encode() + b"\x1a" * 40 + b"\0" * 40,
        "form feeds": plain.replace("\n\n", "\n\f\n\f").encode(),
        "no-break spaces": plain.replace("\t", "\xa0 ").replace(" ", "\xa0").encode(),
        "no-break spaces in Windows-1252": plain.replace("\t", " ")
        .replace(" ", "\xa0")
        .encode("cp1252"),
        "a very long line": language.source("x" * 300000)
        .replace(" 3", " " * 100000 + "3")
        .encode(),
    }


class EveryLanguage(TriasTest):
    def run_on(self, language, name, **options):
        (self.folder / "out.bin").unlink(missing_ok=True)
        return self.trias(*[word.format(name) for word in language.command.split()], **options)

    def build(self, language, content, name="main.asm"):
        self.write(name, content)
        self.assertEqual(self.run_on(language, name).stderr, "")
        return self.read("out.bin").rstrip(b"\0\xff")

    def test_ways_to_save(self):
        for language in LANGUAGES:
            for way, content in ways_to_save(language).items():
                with self.subTest(language.command, way=way):
                    self.assertEqual(self.build(language, content), EXPECTED)

    def test_names_from_windows_with_spaces_and_accents(self):
        for language in LANGUAGES:
            with self.subTest(language.command):
                self.write("Lib/Café Noir.INC", language.source())
                source = f'\t{language.include} "lib\\café noir.inc"\n'
                self.assertEqual(self.build(language, source, "mon été.asm"), EXPECTED)

    def test_legacy_bytes_in_a_string_pass_through(self):
        for language in LANGUAGES:
            for text in ("café".encode("cp1252"), "ソの表".encode("shift_jis")):
                with self.subTest(language.command, text=text):
                    source = f'{language.head}\t{language.data} "'.encode() + text + b'"\n'
                    self.assertEqual(self.build(language, source), text)

    def test_a_curly_quote_is_named(self):
        for language in LANGUAGES:
            for encoding in ("utf-8", "cp1252"):
                with self.subTest(language.command, encoding=encoding):
                    self.write(
                        "main.asm", f"{language.head}\t{language.data} “ok”\n".encode(encoding)
                    )
                    self.assertIn("curly", self.run_on(language, "main.asm", status=1).stderr)

    def test_a_binary_file_gets_one_line(self):
        self.write("main.asm", b"NES\x1a\2\1\0\0" + random.Random(1).randbytes(5000))
        for language in LANGUAGES:
            with self.subTest(language.command):
                self.assertEqual(
                    self.run_on(language, "main.asm", status=1).stderr,
                    "trias: error: 'main.asm' is a binary file, not source text\n",
                )


class Decoding(TriasTest):
    def test_lines_are_counted_alike(self):
        for end in ("\n", "\r\n", "\r"):
            for encoding in ("utf-8", "utf-8-sig", "utf-16"):
                source = end.join(["nop", "", "lda none"]).encode(encoding)
                self.assertIn("main.s:3:5: ", self.refuse(source))

    def test_utf16_strings_become_utf8(self):
        self.assertEqual(self.assemble('.byte "é表🎮"'.encode("utf-16")), "é表🎮".encode())

    def test_an_escape_after_an_accent_is_not_taken_for_shift_jis(self):
        self.assertEqual(self.assemble('.byte "café\\n" ; it’s'.encode("cp1252")), b"caf\xe9\n")

    def test_a_source_is_its_stored_bytes_to_incbin(self):
        for source in (
            b'\xef\xbb\xbf.incbin "main.s"\r\n\x1a',
            b'.incbin "main.s"\x1a',
            b'.incbin "main.s"',
        ):
            self.assertEqual(self.assemble(source), source)

    def test_nothing_after_a_ctrl_z_is_dropped_in_silence(self):
        self.assertIn("main.s:2:1: error", self.refuse(b"nop\n\x1a\nrts\n"))

    def test_an_empty_include(self):
        for content in (b"", b"\xef\xbb\xbf", b"\xff\xfe", b"\x1a"):
            self.write("empty.s", content)
            self.assertEqual(self.assemble('.include "empty.s"\nnop'), b"\xea")

    def test_a_stray_nul_is_placed(self):
        self.assertIn("line 4 has a NUL byte", self.refuse(b"nop\nnop\r\nnop\r \0\nnop\n"))

    def test_only_a_lone_nul_in_a_comment_is_harmless(self):
        self.assertEqual(self.assemble(b'.byte ";" ; a\0b\0\nnop ; it\'s\0\n'), b";\xea")
        for line in (b'.byte ";\0"', b'.byte "\\";\0"', b".byte ';',\0 1", b"nop ; a\0\0rts"):
            self.assertIn("line 1 has a NUL byte", self.refuse(line + b"\n"))

    def test_what_is_no_text(self):
        for content in (
            bytes(512),
            bytes(range(1, 256)),
            "nop\n".encode("utf-16") + b"r",
            "; \ud800x\nnop\n".encode("utf-16", "surrogatepass"),
            "; \udc00\nnop\n".encode("utf-16", "surrogatepass"),
        ):
            with self.subTest(content[:12]):
                self.assertRegex(
                    self.refuse(content), r"\Atrias: error: 'main.s' is a binary file.*\n\Z"
                )
