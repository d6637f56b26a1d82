"""The editor support of examples/editors, and the word lists that it shares with the manual."""

import json
import re
import shlex

import instructions
import manual
from harness import COMMAND, ROOT, TriasTest

EDITORS = ROOT / "examples" / "editors"
NATIVE = ROOT / "src" / "dialects" / "native"

SAMPLE = """start:  LDA table,x ; lda "
        .byte "a;b", lo($1F), 'c'
@again: bne @again
        lda round(1.5),s
"""
# A line of the sample, a text in it, and what that is to Vim and to VS Code.
COLOURS = (
    (1, "start", "Label", "entity.name.function"),
    (1, "LDA", "Mnemonic", "keyword.other.mnemonic"),
    (1, "table", None, None),
    (1, "x", "Register", "variable.language.register"),
    (1, "lda", "Comment", "comment.line.semicolon"),
    (2, ".byte", "Directive", "keyword.control.directive"),
    (2, ";b", "String", "string.quoted.double"),
    (2, "lo", "Function", "support.function"),
    (2, "$1F", "Number", "constant.numeric"),
    (2, "'c'", "String", "string.quoted.single"),
    (3, "@again", "Label", "entity.name.function"),
    (4, ".5", "Number", "constant.numeric"),
    (4, "s", "Register", "variable.language.register"),
)

FAULTY = '  .warning "look"\n  lda nowhere ; a.s:9:9: error: a comment\n'
FAULTS = [("my game.s", 1, 3, "w"), ("my game.s", 2, 7, "e")]


def table_rows(name):
    """The first column of the C array of that name, wherever it is in src/."""
    for path in [*NATIVE.rglob("*.c"), *ROOT.glob("src/*/*.c")]:
        found = re.search(rf"\b{name}\[\] = \{{(.*?)\n\}};", manual.read(path), re.DOTALL)
        if found:
            return re.findall(r'(?m)(?:\{"|^ +)([.\w]+)"?,', found[1])
    raise LookupError(name)


def directives():
    listed = re.search(r"const directives\[\] = \{(.*?)NULL", manual.read(NATIVE / "native.c"), re.S)
    tables = re.findall(r"\w+", listed[1])
    return {".equ"}.union(*map(table_rows, tables))


def functions():
    return {name for name in table_rows("native_functions") if not name.startswith("__")}


def mnemonics():
    return {one.mnemonic for listed in instructions.by_cpu().values() for one in listed}


def column_of(line, text):
    return SAMPLE.split("\n")[line - 1].index(text)


class Reference(TriasTest):
    page = manual.read(ROOT / "docs" / "language.md")

    def test_lists_every_directive(self):
        index = self.page.partition("## All directives")[2]
        self.assertEqual(set(re.findall(r"`(\.\w+)`", index)), directives())

    def test_lists_every_function(self):
        table = self.page.partition("| Function |")[2].partition("\n\n")[0]
        self.assertEqual(set(re.findall(r"`(\w+)\(", table)), functions())


class Vim(TriasTest):
    def evaluate(self, name, expression, *commands):
        start = [f"let &runtimepath .= {json.dumps(f',{EDITORS}/vim')}", "filetype plugin on"]
        lines = [*start, "syntax on", f"edit {name}", "set filetype=trias", *commands]
        lines += [f"call writefile([json_encode({expression})], 'result')", "quitall!"]
        self.write("script.vim", "\n".join(lines))
        self.tool("vim", "-Nes", "-u", "NONE", "-i", "NONE", "-S", "script.vim")
        return json.loads(self.text("result"))

    def test_word_lists_are_those_of_the_tables(self):
        text = manual.read(EDITORS / "vim" / "syntax" / "trias.vim")
        for group, words in (
            ("Mnemonic", mnemonics),
            ("Directive", directives),
            ("Function", functions),
        ):
            listed = " ".join(re.findall(f"keyword trias{group} (.*)", text)).split()
            self.assertEqual(set(listed), words())

    def test_colours_a_sample(self):
        self.write("sample.s", SAMPLE)
        places = [[line, column_of(line, text) + 1] for line, text, _, _ in COLOURS]
        found = self.evaluate(
            "sample.s", f"map({places}, 'synIDattr(synID(v:val[0], v:val[1], 1), \"name\")')"
        )
        self.assertEqual(found, ["trias" + group if group else "" for _, _, group, _ in COLOURS])

    def test_follows_make_into_a_folder(self):
        self.write("game/main.s", "  lda nowhere\n")
        self.write("game/Makefile", f"all:\n\t@{shlex.join(COMMAND)} main.s 2>&1\n")
        self.write("log", self.tool("make", "-wC", "game", status=2, env={"LC_ALL": "C"}).stdout)
        paths = "map(filter(getqflist(), 'v:val.lnum'), 'expand(\"#\" . v:val.bufnr . \":p\")')"
        found = self.evaluate("other.s", paths, "cgetfile log")
        self.assertEqual(found, [str(self.folder / "game/main.s")])

    def test_finds_the_messages(self):
        self.write("my game.s", FAULTY)
        self.write("log", self.trias("my game.s", status=1).stderr)
        entries = "map(getqflist(), '[bufname(v:val.bufnr), v:val.lnum, v:val.col, v:val.type]')"
        found = self.evaluate("other.s", entries, "cgetfile log")
        self.assertEqual([tuple(entry) for entry in found if entry[1]], FAULTS)


class VsCode(TriasTest):
    """The patterns keep to what Python, Oniguruma and JavaScript read alike."""

    def setUp(self):
        folder = EDITORS / "vscode"
        self.parts = json.loads(manual.read(folder / "package.json"))["contributes"]
        grammar = json.loads(manual.read(folder / self.parts["grammars"][0]["path"]))
        self.rules = {
            one["name"].removesuffix(".trias"): one["match"] for one in grammar["patterns"]
        }

    def scope_at(self, line, column):
        """As in TextMate: the leftmost match wins, and of those the first rule."""
        at = 0
        while True:
            found = [(re.compile(rule).search(line, at), name) for name, rule in self.rules.items()]
            found = [(match, name) for match, name in found if match and match.start() <= column]
            if not found:
                return None
            match, name = min(found, key=lambda pair: pair[0].start())
            if match.end() > column:
                return name
            at = match.end()

    def test_word_lists_are_those_of_the_tables(self):
        for scope, words in (
            ("keyword.other.mnemonic", mnemonics()),
            ("keyword.control.directive", {name[1:] for name in directives()}),
            ("support.function", functions()),
        ):
            self.assertEqual(
                set(re.search(r"\(\?:(.*?)\)", self.rules[scope])[1].split("|")), words
            )

    def test_colours_a_sample(self):
        lines = SAMPLE.split("\n")
        found = [
            self.scope_at(lines[line - 1], column_of(line, text)) for line, text, _, _ in COLOURS
        ]
        self.assertEqual(found, [scope for _, _, _, scope in COLOURS])

    def test_finds_the_messages(self):
        self.write("my game.s", FAULTY)
        pattern = self.parts["problemMatchers"][0]["pattern"]
        found = [
            (
                one[pattern["file"]],
                int(one[pattern["line"]]),
                int(one[pattern["column"]]),
                one[pattern["severity"]][0],
            )
            for one in re.finditer(
                pattern["regexp"], self.trias("my game.s", status=1).stderr, re.MULTILINE
            )
        ]
        self.assertEqual(found, FAULTS)
