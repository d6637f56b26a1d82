"""Reads the manual's pages."""

import re
import shlex
from dataclasses import dataclass

from harness import ROOT

PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("examples/*.md"), *ROOT.glob("docs/**/*.md")])
FENCED = re.compile(r"^( *)```(.*)\n((?:.*\n)*?)\1```$", re.MULTILINE)
KEYS = ("file", "error", "warning")
FLAGS = ("fragment", "append", "run", "output")


@dataclass
class Block:
    line: int
    language: str
    marks: dict
    arguments: list
    text: str

    @property
    def message(self):
        """The name of the message that the block must give, or None."""
        return self.marks.get("error") or self.marks.get("warning")

    @property
    def runs(self):
        if self.language == "sh":
            return "run" in self.marks or self.message is not None
        return self.language == "asm" and "fragment" not in self.marks


def read(page):
    return page.read_text(encoding="utf-8")


def blocks(text):
    for found in FENCED.finditer(text):
        language, *words = shlex.split(found[2]) or [""]
        marks, arguments = {}, []
        for word in words:
            key, equals, value = word.partition("=")
            if key in (KEYS if equals else FLAGS):
                marks[key] = value
            else:
                arguments.append(word)
        body = re.sub(f"(?m)^{found[1]}", "", found[3])
        yield Block(text.count("\n", 0, found.start()) + 1, language, marks, arguments, body)


def prose(text):
    return FENCED.sub("", text)
