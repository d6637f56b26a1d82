"""docs/messages/ has an entry for each message name. test_blocks.py runs the entries."""

import re
import unittest

import manual
from harness import ROOT

PAGES = sorted(ROOT.glob("docs/messages/*.md"))
TOKEN = re.compile(r"""/\*.*?\*/|//[^\n]*|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\w+|\S""", re.DOTALL)
REPORTS = {f"report_{kind}" for kind in "error verror warning fatal line_error failure".split()}
NAME = re.compile(r'"([a-z][a-z0-9-]*)"')


def third_argument(tokens, start):
    depth = commas = 0
    for at in range(start, len(tokens)):
        depth += (tokens[at] in "({") - (tokens[at] in ")}")
        commas += depth == 1 and tokens[at] == ","
        if depth == 0 or commas == 3:
            return
        if commas == 2:
            yield tokens[at]


def names_in(source):
    """The names in reporting calls, and in the lists of warnings that -Wno- accepts."""
    tokens = TOKEN.findall(source)
    calls = [at + 1 for at, token in enumerate(tokens) if token in REPORTS]
    texts = [token for at in calls for token in third_argument(tokens, at)]
    texts += re.findall(r"warnings\[\] = \{(.*?)\}", source, re.DOTALL)
    return set(NAME.findall(" ".join(texts)))


def entries():
    pages = [re.split(r"(?m)^## (.*)\n", manual.read(page)) for page in PAGES]
    return [entry for parts in pages for entry in zip(parts[1::2], parts[2::2])]


class Messages(unittest.TestCase):
    def test_names_are_found_however_a_call_is_laid_out(self):
        source = """report_error(log, at(a, ','), "one", "%s", "not");
                    /* report_error(log, place, "nor", "") */
                    report_warning(log, (Place){0, 0},
                                   is_odd ? "two-a" : "two-b", "text");"""
        self.assertEqual(names_in(source), {"one", "two-a", "two-b"})

    def test_the_entries_are_the_names_in_the_sources(self):
        names = set().union(*(names_in(manual.read(path)) for path in ROOT.glob("src/**/*.[ch]")))
        self.assertEqual(sorted(name for name, _ in entries()), sorted(names))

    def test_each_entry_shows_the_message_and_then_a_fix(self):
        for name, text in entries():
            with self.subTest(name):
                shown = [block.message for block in manual.blocks(text) if block.runs]
                self.assertEqual(shown[:1] + shown[-1:], [name, None])
