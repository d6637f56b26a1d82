"""trias under the names of other assemblers, and the folder that `--tools` prints."""

import os
import shutil
from pathlib import Path

from harness import TRIAS, TriasTest

SOURCE = " .org $E000\n dex\n"


class Tools(TriasTest):
    def tools(self):
        return Path(self.trias("--tools").stdout.rstrip("\n"))

    def test_a_makefile_needs_only_the_path(self):
        self.write("game.asm", SOURCE)
        self.write("Makefile", "game.pce: game.asm\n\tpceas -raw $<\n")
        self.tool("make", env={"PATH": f"{self.tools()}:{os.environ['PATH']}"})
        self.assertEqual(self.read("game.pce"), b"\xca" + b"\xff" * 8191)

    def test_each_name_in_the_folder_is_its_tool(self):
        names = os.listdir(self.tools())
        self.assertLessEqual({"pceas", "nesasm", "asar", "spcasm", "ca65", "ld65"}, set(names))
        for name in names:
            first_line = self.tool(self.tools() / name, "--help").stdout.splitlines()[0]
            self.assertRegex(first_line, rf"^Usage: .*\b{name}\b")

    def test_a_module_may_be_empty_but_a_program_not(self):
        self.write("empty.s", "")
        self.assertEqual(self.tool(self.tools() / "ca65", "empty.s").stderr, "")
        self.assertIn("'empty.s' is empty", self.trias("pceas", "empty.s").stderr)

    def test_any_letter_case_and_exe(self):
        self.write("game.asm", SOURCE)
        for name in ("NESASM", "NesAsm.EXE", "nesasm.exe"):
            (self.folder / name).symlink_to(TRIAS)
            self.tool(self.folder / name, "game.asm", "-o", f"{name}.nes")
            self.assertEqual(self.read(f"{name}.nes")[:4], b"NES\x1a")

    def test_another_name_is_trias_itself(self):
        for name in ("nesasm.old", "my-pceas", "disasm"):
            (self.folder / name).symlink_to(TRIAS)
            result = self.tool(self.folder / name, "-", "-o", "-", stdin="dex")
            self.assertEqual(result.out, b"\xca")

    def test_a_tool_takes_a_commands_name_for_a_source(self):
        self.write("asar.asm", SOURCE)
        self.tool(self.tools() / "pceas", "asar", "-raw")
        self.assertEqual(self.read("asar.pce")[0], 0xCA)

    def test_a_file_named_like_a_new_command_is_a_source(self):
        self.write("game.asm", SOURCE)
        (self.folder / "nesasm3").mkdir()
        self.trias("nesasm3", "game.asm")
        (self.folder / "nesasm3").rmdir()
        self.write("nesasm3", "iny")
        self.assertEqual(self.trias("nesasm3", "-o", "-").out, b"\xc8")

    def test_a_variable_makes_the_tool_nesasm_version_3(self):
        self.write("game.asm", ' .db "\\0"\n')
        for version, expected in ("3", b"0"), ("4", b"\0"):
            self.tool(self.tools() / "nesasm", "-trim", "game", env={"TRIAS_NESASM": version})
            self.assertEqual(self.read("game.bin"), expected)

    def test_the_folder_is_found_through_the_path_and_a_link(self):
        (self.folder / "bin").mkdir()
        (self.folder / "bin/trias").symlink_to(TRIAS)
        (self.folder / "trias").mkdir()
        found = self.tool("sh", "-c", "PATH=missing::bin trias --tools").stdout
        self.assertEqual(found, f"{self.tools()}\n")

    def test_a_lone_copy_says_that_it_has_no_folder(self):
        shutil.copy(TRIAS, self.folder / "trias")
        result = self.tool(self.folder / "trias", "--tools", status=1)
        self.assertEqual(result.stdout, "")
        self.assertIn("has no folder of tools", result.stderr)
