"""Finding and reading files."""

import os
import subprocess
import sys
import unittest

from harness import COMMAND, TIMEOUT, TriasTest, execute


class Search(TriasTest):
    def test_beside_the_includer_and_then_in_order(self):
        self.write("lib/outer.s", '.include "a.s"\n.include "b.s"')
        for name, value in (
            ("lib/a.s", 1),
            ("one/a.s", 2),
            ("one/b.s", 3),
            ("two/b.s", 4),
            ("b.s", 5),
        ):
            self.write(name, f".byte {value}")
        self.assertEqual(self.assemble('.include "lib/outer.s"', "-Ione", "-Itwo"), b"\1\3")

    def test_the_exact_name_anywhere_beats_another_case(self):
        self.write("A.S", ".byte 1")
        self.write("lib/a.s", ".byte 2")
        self.assertEqual(self.assemble('.include "a.s"', "-Ilib"), b"\2")

    def test_a_folder_of_the_same_name_is_passed_over(self):
        self.write("lib/data", b"\7")
        (self.folder / "data").mkdir()
        self.assertEqual(self.assemble('.incbin "data"', "-Ilib"), b"\7")
        self.assertIn("cannot read 'data': it is a folder", self.refuse('.incbin "data"'))

    def test_the_depfile_has_the_real_name(self):
        self.write("Gfx/Tiles.BIN", b"\7")
        self.assertEqual(self.assemble('.incbin "gfx\\tiles.bin"', "-M", "main.d"), b"\7")
        self.assertIn("Gfx/Tiles.BIN", self.text("main.d"))

    def test_absolute_and_parent_paths_in_another_case(self):
        self.write("Lib/A.bin", b"\7")
        source = f'.incbin "{self.folder}/lib/a.bin"\n.incbin "lib/../lib/./a.bin"'
        self.assertEqual(self.assemble(source), b"\7\7")

    def test_accents_in_another_case_or_encoding(self):
        self.write("Été/ЁЖ Ω.bin", b"\1")
        self.write("Été/a.bin", b"\2")
        self.assertEqual(self.assemble('.incbin "éTÉ/ёж ω.bin"'), b"\1")
        self.assertEqual(self.assemble('.incbin "Été/a.bin"'.encode("cp1252")), b"\2")

    def test_two_candidates_are_not_chosen_between(self):
        self.write("Ab.s", "nop")
        self.write("aB.s", "rts")
        self.assertIn("'ab.s' could mean 'Ab.s' or 'aB.s'", self.refuse('.include "ab.s"'))

    def test_once_knows_every_spelling(self):
        self.write("lib/a.s", ".once\nnop")
        os.symlink("lib", self.folder / "link")
        names = ("lib/a.s", "./lib/../lib/a.s", "LIB/A.S", "link/a.s", self.folder / "lib/a.s")
        self.assertEqual(self.assemble("".join(f'.include "{name}"\n' for name in names)), b"\xea")

    def test_a_linked_file_includes_the_neighbours_of_each_link(self):
        self.write("shared.s", '.include "value.s"')
        for value in (1, 2):
            self.write(f"{value}/value.s", f".byte {value}")
            os.symlink("../shared.s", self.folder / f"{value}/shared.s")
        self.assertEqual(self.assemble('.include "1/shared.s"\n.include "2/shared.s"'), b"\1\2")

    def test_thousands_of_files(self):
        for number in range(2000):
            self.write(f"parts/{number}.s", f".word {number}")
        image = self.assemble("".join(f'.include "parts/{number}.s"\n' for number in range(2000)))
        self.assertEqual(image, b"".join(number.to_bytes(2, "little") for number in range(2000)))

    def test_a_dash_in_a_source_is_a_file(self):
        self.write("-", b"\7")
        self.assertEqual(self.assemble('.incbin "-"'), b"\7")


class Failures(TriasTest):
    def test_a_near_name_is_suggested(self):
        self.write("lib/gfx/sprites.inc", "")
        self.assertIn(
            "did you mean 'gfx/sprites.inc'?", self.refuse('.include "gfx/sprite.inc"', "-Ilib")
        )
        self.assertIn("did you mean 'main.s'?", self.trias("mian.s", status=1).stderr)

    def test_the_folders_are_listed_otherwise(self):
        self.assertIn(
            "it was looked for in '.', 'lib'", self.refuse('.include "none.inc"', "-Ilib")
        )

    def test_impossible_names(self):
        self.assertIn("is empty", self.refuse('.include ""'))
        self.assertIn("is too long", self.refuse(f'.include "{"a" * 5000}"'))
        self.assertIn("cannot find", self.refuse(f'.include "{"a" * 500}"'))

    def test_a_loop_of_links(self):
        os.symlink("loop", self.folder / "loop")
        self.assertIn("cannot read 'loop'", self.refuse('.include "loop"'))

    def test_a_file_past_the_limit(self):
        os.truncate(self.write("vast.bin", b""), 1 << 33)
        self.assertIn("larger than the limit of 128 MiB", self.refuse('.incbin "vast.bin", 0, 1'))

    def test_an_endless_device(self):
        self.assertIn("larger than the limit", self.trias("/dev/zero", "--check", status=1).stderr)

    def test_a_long_pipe_is_read_whole(self):
        self.assertEqual(
            self.trias("-", "-o", "-", stdin=(" " * 99 + "nop\n") * 5000).out, b"\xea" * 5000
        )


@unittest.skipUnless(sys.platform == "linux", "files are mapped only on Linux")
class LargeFiles(TriasTest):
    """They are mapped, so they must not change while trias reads them."""

    SOURCE = '.include "pause"\n' + f";{'.' * 98}\n" * 2000 + ".byte 1\n"

    def build_while(self, change):
        """trias waits at the pipe with the source mapped."""
        kind = self.tool("stat", "--file-system", "--format=%T", ".").stdout.strip()
        if kind not in ("ext2/ext3", "xfs", "btrfs", "tmpfs", "overlayfs"):
            self.skipTest(f"files on {kind} are not mapped")
        source = self.write("a.s", self.SOURCE)
        os.utime(source, (0, 0))
        os.mkfifo(self.folder / "pause")
        command = [*COMMAND, "a.s", "-o", "a.bin"]
        with subprocess.Popen(command, cwd=self.folder, stderr=subprocess.PIPE, text=True) as trias:
            with open(self.folder / "pause", "w") as pipe:
                change(source)
                pipe.write("nop\n")
            messages = trias.communicate(timeout=TIMEOUT)[1]
        return trias.returncode, messages

    def test_any_size_round_the_end_of_a_page(self):
        for size in range(2**18 - 40, 2**18 + 2):
            with self.subTest(size):
                self.assertEqual(self.assemble("\n.byte 7".rjust(size)), b"\7")

    def test_one_that_is_written_to(self):
        def overwrite(source):
            with open(source, "r+b") as file:
                file.seek(1000)
                file.write(b"!")

        status, messages = self.build_while(overwrite)
        self.assertEqual(status, 1)
        self.assertIn("'a.s' was changed during the build", messages)
        self.assertFalse((self.folder / "a.bin").exists())

    def test_one_that_is_cut_short(self):
        status, messages = self.build_while(lambda source: os.truncate(source, 0))
        self.assertEqual(status, 1)
        self.assertIn("an input file was cut short", messages)
        self.assertFalse((self.folder / "a.bin").exists())

    def test_one_that_is_replaced_is_built_as_it_was(self):
        result = self.build_while(lambda source: self.write("new.s", ".byte 2").replace(source))
        self.assertEqual(result, (0, ""))
        self.assertEqual(self.read("a.bin"), b"\xea\1")


class Surroundings(TriasTest):
    def test_locale_folder_and_time_change_no_output(self):
        names = ["a.spc", "a.lst", "a.map", "a.d", "a.sym", "a.mlb"]
        words = "a.s -c spc700 -o a.spc -l a.lst --map a.map -M a.d -s a.sym -s a.mlb".split()
        results = []
        for folder, locale, zone, time in (
            ("one", "C", "UTC", 0),
            ("é/two", "C.UTF-8", "XYZ-14", 2e9),
            ("3", "tr_TR.ISO-8859-9", "", 1e9),
        ):
            source = self.write(f"{folder}/a.s", '.org $200\nINIT: INC A\n.byte "é", sin(1, 7, 99)')
            os.utime(source, (time, time))
            result = execute([*COMMAND, *words], source.parent, env={"LC_ALL": locale, "TZ": zone})
            self.assertEqual(result.status, 0, result.stderr)
            results.append([self.read(f"{folder}/{name}") for name in names])
        self.assertEqual(results[1:], results[:1] * 2)
