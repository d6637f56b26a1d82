"""What only trias.exe can get wrong. `run` runs these; the name keeps them out of the usual suite."""

import os
import struct

from assets.test_pictures import png
from harness import TRIAS, TriasTest
from lsp.client import Client

EVERY_BYTE = bytes(range(256))


class WindowsClient(Client):
    """Spells a file as VS Code does, with an escaped colon after the drive."""

    def uri(self, name):
        return super().uri(name).replace("file://", "file:///Z%3A")


class Windows(TriasTest):
    def test_standard_output_is_binary(self):
        self.write("all.bin", EVERY_BYTE)
        self.write("main.s", '.incbin "all.bin"')
        self.assertEqual(self.trias("main.s", "-o", "-").out, EVERY_BYTE)

    def test_standard_input_is_binary(self):
        source = self.trias("disasm", "-", stdin=EVERY_BYTE).stdout
        self.assertEqual(self.trias("-", "-o", "-", stdin=source).out, EVERY_BYTE)

    def test_the_folder_of_tools(self):
        folder = TRIAS.parent / "trias-tools"
        self.assertEqual(self.trias("--tools").stdout, "Z:" + str(folder).replace("/", "\\") + "\n")
        self.assertIn("Usage: trias pceas", self.tool("wine", folder / "PCEAS.EXE", "-h").stdout)

    def test_png_is_read(self):
        self.write("a.png", png([[1] * 8] * 8))
        self.assertEqual(self.assemble('.inctiles "a.png", nes'), b"\xff" * 8 + bytes(8))

    def test_unit_tests_run(self):
        test = '.test "é", n = range(0, 3)\nldx #n\njsr up\n.expect cpu::x < LIMIT\n.endtest\n'
        self.write("main.s", "up: inx\nrts\n" + test)
        self.write("trias.args", "test main.s\r\n--junit tests.xml\r\n")
        self.assertIn("é: 3 runs; cycles: least 16,", self.trias("@trias.args", "-DLIMIT=4").stdout)
        self.assertIn("n = 2", self.trias("@trias.args", "-DLIMIT=3", status=1).stderr)
        self.assertIn("<failure", self.text("tests.xml"))

    def test_a_session_of_the_language_server(self):
        self.write("é 1/trias.args", "main.s -I parts")
        self.write("é 1/main.s", '.include "表.inc"\r\n lda #speed\r\n lda #sped\r\n')
        self.write("é 1/parts/表.inc", "speed = 3\r\n")
        client = WindowsClient(self.folder)
        self.addCleanup(lambda: self.assertEqual(client.close(), 0))
        (error,) = client.open("é 1/main.s")
        self.assertEqual(error["range"]["start"], {"line": 2, "character": 6})
        (found,) = client.ask("definition", "é 1/main.s", "#sp|eed")
        self.assertEqual(found["uri"], client.uri("é 1/parts/表.inc"))
        client.open("é 1/parts/表.inc", "speed = 3\nsped = 4\n")
        self.assertEqual(client.diagnostics[client.uri("é 1/main.s")], [])

    def test_files_are_replaced(self):
        self.assemble(".byte 1", "-l", "main.lst")
        self.assertEqual(self.assemble(".byte 2", "-l", "main.lst"), b"\2")
        self.assertIn(".byte 2", self.text("main.lst"))
        self.assertEqual(sorted(os.listdir(self.folder)), ["main.bin", "main.lst", "main.s"])

    def test_paths_and_arguments_are_utf8(self):
        self.write("ゲーム é/главная.s", '.include "表.inc"\n.byte NAME')
        self.write("ゲーム é/表.inc", ".byte 1")
        self.trias("ゲーム é\\главная.s", "-D", 'NAME=strlen("aé")>1', "-o", "выход 🎮.bin")
        self.assertEqual(self.read("выход 🎮.bin"), b"\1\1")

    def test_messages_are_utf8(self):
        self.write("表.s", ".byte 256")
        self.assertIn("表.s:1:7: error", self.trias("表.s", status=1).stderr)

    def test_a_path_with_a_drive(self):
        source = self.write("sub/main.s", '.include "one.inc"')
        self.write("sub/one.inc", ".byte 1")
        self.assertEqual(self.trias("Z:" + str(source).replace("/", "\\"), "-o", "-").out, b"\1")

    def test_an_input_is_known_in_another_letter_case(self):
        self.write("main.s", "nop")
        self.assertIn("replace the input", self.trias("main.s", "-o", ".\\MAIN.S", status=1).stderr)
        self.assertEqual(self.text("main.s"), "nop")

    def test_new_outputs_collide_in_another_letter_case(self):
        self.write("main.s", "nop")
        result = self.trias("main.s", "-o", "é.out", "-l", "É.OUT", status=1)
        self.assertIn("the same file", result.stderr)

    def test_the_null_device(self):
        self.write("main.s", "nop")
        self.trias("main.s", "-o", "NUL", "-l", "nul")
        self.assertEqual(os.listdir(self.folder), ["main.s"])

    def test_the_stack_is_8_mib(self):
        image = TRIAS.read_bytes()
        (header,) = struct.unpack_from("<I", image, 0x3C)
        self.assertEqual(struct.unpack_from("<Q", image, header + 0x60), (8 << 20,))

    def test_the_deepest_nesting_fits_the_stack(self):
        self.assertIn("error", self.refuse(".macro m\nm\n.endmacro\nm"))
        self.assertIn("error", self.refuse(".byte " + "(" * 100000))
        self.assertIn("error", self.refuse(".function f(x) = f(x) + 1\n.byte f(1)"))
