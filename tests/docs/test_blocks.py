"""Runs the fenced blocks of the manual. README.md here says how they are marked."""

import json
import re
import shlex
import shutil

import manual
from harness import COMMAND, ROOT, TriasTest

BYTES = re.compile(r";.*-> ((?:[0-9A-F]{2}\b ?)+)$", re.MULTILINE)
IMAGE = "example.out"


def with_options(script, *options):
    """The script, with a `trias` that stands for the program under test."""
    return f'trias() {{ {shlex.join(COMMAND)} "$@" {shlex.join(options)}; }}\n{script}'


def script_of(block, name):
    if block.language == "sh":
        return block.text
    output = ["-o", IMAGE] if BYTES.search(block.text) else []
    return shlex.join(["trias", *block.arguments, *output, name])


class Blocks(TriasTest):
    def check_page(self, page):
        for pattern in ("*/*.png", "*/*.wav"):
            for asset in (ROOT / "examples").glob(pattern):
                shutil.copy(asset, self.folder)
        self.printed = ""
        for block in manual.blocks(manual.read(page)):
            with self.subTest(line=block.line):
                self.check_block(block)

    def check_block(self, block):
        name = block.marks.get("file", "example.s")
        if "file" in block.marks or block.language == "asm":
            self.write(name, (self.text(name) if "append" in block.marks else "") + block.text)
        if block.runs:
            self.check_run(block, script_of(block, name))
        elif "output" in block.marks:
            lines = [line.rstrip() for line in self.printed.split("\n")]
            missing = [
                one for one in block.text.splitlines() if one.rstrip() not in [*lines, "..."]
            ]
            self.assertEqual(missing, [], self.printed)

    def check_run(self, block, script):
        result = self.tool("sh", "-ec", with_options(script), status=None)
        self.printed = result.stdout + result.stderr
        self.assertIn(result.status, (1, 2) if "error" in block.marks else (0,), self.printed)
        if block.message is not None:
            self.check_message(block, script)
        else:
            self.assertEqual(result.stderr, "")
        if BYTES.search(block.text):
            expected = bytes.fromhex(" ".join(BYTES.findall(block.text)))
            self.assertEqual(self.read(IMAGE).hex(" "), expected.hex(" "))

    def check_message(self, block, script):
        result = self.tool("sh", "-ec", with_options(script, "--diagnostics=json"), status=None)
        records = [json.loads(line) for line in result.stderr.splitlines()]
        found = {(one["severity"], one["name"]) for one in records if "name" in one}
        severity = "error" if "error" in block.marks else "warning"
        self.assertEqual(found, {(severity, block.message)}, self.printed)


def add_test(page):
    name = re.sub(r"\W", "_", page.relative_to(ROOT).as_posix())
    setattr(Blocks, "test_" + name, lambda self: self.check_page(page))


for each in manual.PAGES:
    if any(block.runs for block in manual.blocks(manual.read(each))):
        add_test(each)
