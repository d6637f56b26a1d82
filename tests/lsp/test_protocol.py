"""The server lives through bad requests and long sessions, and real clients can drive it."""

import json
import os
import re
import shutil
import unittest
import zipfile
from pathlib import Path
from unittest import mock

from client import ServerTest, frame
from harness import COMMAND, ROOT, TESTS

NODE = ROOT / "build-node"
SOURCE = "start: lda #1\n jmp strat\n"


class BadRequests(ServerTest):
    def setUp(self):
        self.client = self.start({"a.s": SOURCE})
        self.client.open("a.s")

    def tearDown(self):
        self.assertIn("A9 01", self.client.ask("hover", "a.s", "l|da")["contents"]["value"])

    def error_for(self, data):
        self.client.send(data)
        return self.client.reply()["error"]["code"]

    def test_malformed(self):
        for body, code in (
            (b"", -32700),
            (b'{"id": 1, "method"', -32700),
            (b"{}{}", -32700),
            (b"[" * 100000, -32700),
            (b"[" * 400000 + b"]" * 400000, -32700),
            (b'{"id": 1, "method": "\\"' + b"[" * 1000 + b'"}', -32601),
            (b"\xff\x00", -32700),
            (b"[1]", -32600),
            (b'{"id": {}, "method": "shutdown"}', -32600),
            (b'{"id": "x", "method": "nonsense"}', -32601),
            (b'{"id": 1, "method": "textDocument/hover", "params": 3}', -32602),
        ):
            with self.subTest(body[:40]):
                self.assertEqual(self.error_for(frame(body)), code)
        self.assertEqual(self.error_for(b"Content-Type: text\r\n\r\n"), -32700)

    def test_huge(self):
        self.assertEqual(self.error_for(frame(b" " * ((64 << 20) + 1))), -32600)

    def test_a_vast_uri(self):
        document = {"uri": self.client.uri("a/" * 100000 + "b.s"), "text": ""}
        self.client.notify("textDocument/didOpen", {"textDocument": document})
        reply = self.client.request("textDocument/documentSymbol", {"textDocument": document})
        self.assertEqual(reply["error"]["code"], -32602)

    def test_an_answer_that_takes_too_long(self):
        self.client.open("b.s", 'one = 1\n.byte "' + "x" * 50000 + '"' + ",one" * 20000)
        self.assertIn("limit", self.client.ask("references", "b.s", "o|ne")["message"])

    def test_cancelled(self):
        request = frame({"id": 77, "method": "workspace/symbol", "params": {"query": ""}})
        cancel = frame({"method": "$/cancelRequest", "params": {"id": 77}})
        self.assertEqual(self.error_for(request + cancel), -32800)

    def test_positions_past_the_end(self):
        far = {"line": 2**31 - 1, "character": 2**31 - 1}
        for method in ("hover", "definition", "references", "completion"):
            self.assertNotIn("code", self.client.ask(method, "a.s", position=far) or {})


class LongSession(ServerTest):
    def test_memory_is_flat_over_a_thousand_edits(self):
        source = "".join(f"l{i}: lda l{i}\n" for i in range(50))
        # A sanitizer would hold freed memory back.
        options = {"ASAN_OPTIONS": os.environ["ASAN_OPTIONS"] + ":quarantine_size_mb=0"}
        with mock.patch.dict(os.environ, options):
            client = self.start({"a.s": source})
        client.open("a.s")
        sizes = []
        for edit in range(1000):
            client.change("a.s", {"text": f"{source}new{edit}: jmp old{edit % 2}\nold0:\n"})
            client.ask("references", "a.s", "lda l|1")
            if edit in (99, 999):
                status = Path(f"/proc/{client.process.pid}/status").read_text()
                sizes.append(int(re.search(r"VmRSS:\s*(\d+)", status)[1]))
        # In KiB. The heap grows by huge pages of 2 MiB, and one build takes more than 100 KiB.
        self.assertLess(sizes[1] - sizes[0], 2500, sizes)


class RealClients(ServerTest):
    def need_node(self):
        if not (NODE / ".installed").exists():
            raise unittest.SkipTest("the npm packages are not installed: run tests/setup-node")

    def test_neovim(self):
        self.write("a.s", SOURCE)
        script = f"luafile {TESTS / 'lsp/neovim.lua'}"
        environment = {"TRIAS_COMMAND": json.dumps(COMMAND), "HOME": str(self.folder)}
        self.tool(
            "nvim",
            "--headless",
            "-u",
            "NONE",
            "-i",
            "NONE",
            "-n",
            "a.s",
            "-c",
            script,
            env=environment,
        )
        self.assertEqual(self.text("a.s"), "begin: lda #1\n jmp begin\n")

    def test_the_protocol_package_of_vs_code(self):
        self.need_node()
        script = TESTS / "lsp/protocol.js"
        result = self.tool("node", script, *COMMAND, env={"NODE_PATH": str(NODE / "node_modules")})
        self.assertEqual(
            json.loads(result.stdout), {"hints": ["2"], "dimmed": [2, 0, 4, 0, 0], "exit": 0}
        )

    def test_the_extension_packages_with_its_client(self):
        self.need_node()
        package = self.folder / "trias.vsix"
        self.tool("sh", "-c", 'cd "$0" && npm run --silent package -- --out "$1"', NODE, package)
        names = zipfile.ZipFile(package).namelist()
        self.assertIn("extension/extension.js", names)
        self.assertIn("extension/node_modules/vscode-languageclient/package.json", names)


class ProjectFile(ServerTest):
    def test_a_stored_file_of_version_1(self):
        shutil.copy(TESTS / "lsp/samples/version1.args", self.folder / "trias.args")
        self.write("my game.s", ' .byte LEVEL\n .test "t"\n .expect LEVEL == 3\n .endtest\n')
        self.trias("@trias.args")
        self.assertEqual(self.read("out.bin"), b"\3")
        self.trias("-o", "unused.bin", "@trias.args", "-o", "other.bin")
        self.assertEqual(self.read("other.bin"), b"\3")
        self.assertIn("1 passed", self.trias("test", "@trias.args").stdout)

    def test_any_line_end_closes_a_comment(self):
        self.write("a.s", "nop")
        for end in ("\n", "\r\n", "\r"):
            self.write("p", end.join(["# trias project 1", "a.s # the source", "-o -"]))
            self.assertEqual(self.trias("@p").out, b"\xea")

    def test_it_may_name_a_dialect(self):
        self.write("a.s", ": bne :-\n")
        self.write("p", "ca65 -t none a.s -o out.bin")
        self.trias("@p")
        self.assertEqual(self.read("out.bin"), b"\xd0\xfe")

    def test_bad_files_are_refused(self):
        for text, reason in (
            ("# trias project 2\na.s", "newer version"),
            ('"a.s\n', "quote"),
            ("@p", "another such file"),
            ("a\0s", "not a short text"),
        ):
            self.write("p", text)
            self.assertIn(reason, self.trias("@p", status=2).stderr)
        self.assertIn("No such file", self.trias("@missing", status=2).stderr)

    def test_a_source_may_be_named_with_an_at_sign(self):
        self.write("@a.s", " nop\n")
        self.trias("@a.s", "-o", "@out")
        self.assertEqual(self.read("@out"), b"\xea")
