"""Reads a file of source cases. tests/README.md describes the notation."""

import copy
import re
import shlex
from dataclasses import dataclass, field

from harness.messages import Message

SUFFIXES = (".s", ".asm")
MARK = re.compile(r";(?:=|!(?= ))")
DIRECTIVE = re.compile(r" (?P<name>[a-z]+)(?: (?P<subject>.+?))??(?::(?: (?P<value>.*))?)?$")
BYTE_TOKEN = re.compile(r'\s*("[^"]*"|[0-9A-Fa-f]{2}|\?\?|[()]|\*\$[0-9A-Fa-f]+|\*\d+)')


class NotationError(Exception):
    pass


@dataclass
class Case:
    name: str
    source_name: str
    arguments: list = field(default_factory=lambda: ["{case}", "-o", "out.bin"])
    extra_arguments: list = field(default_factory=list)
    environment: dict = field(default_factory=dict)
    output: str = ""
    sources: dict = field(default_factory=dict)  # file name -> lines
    data: dict = field(default_factory=dict)  # file name -> bytes
    runs: list = field(default_factory=list)  # (file name, offset, byte values)
    sizes: dict = field(default_factory=dict)
    messages: list = field(default_factory=list)
    stdout: list = field(default_factory=list)
    pieces: list = field(default_factory=list)  # (file name, text, whether it must be there)
    status: int = None

    def command(self):
        words = self.arguments + self.extra_arguments
        return [word.replace("{case}", self.source_name) for word in words]

    def output_name(self):
        if self.output:
            return self.output.replace("{stem}", self.source_name.rsplit(".", 1)[0])
        words = self.command()
        named = [name for flag, name in zip(words, words[1:]) if flag in ("-o", "--output")]
        return named[-1] if named else "out.bin"


def parse_number(text):
    return int(text.strip().replace("$", "0x"), 0)


def parse_bytes(text):
    """The values of `A9 ?? "text" 00*16 (01 02)*4`, with None for `??`."""
    groups, last, position = [[]], [], 0
    while position < len(text.rstrip()):
        found = BYTE_TOKEN.match(text, position)
        if found is None or (found[1] == ")" and len(groups) == 1):
            raise NotationError(f"cannot read bytes at '{text[position:]}'")
        token, position = found[1], found.end()
        if token == "(":
            groups.append([])
        elif token[0] == "*":
            groups[-1][len(groups[-1]) - len(last) :] = last * parse_number(token[1:])
        else:
            last = groups.pop() if token == ")" else token_values(token)
            groups[-1] += last
    if len(groups) > 1:
        raise NotationError("a '(' is not closed")
    return groups[0]


def token_values(token):
    if token[0] == '"':
        return list(token[1:-1].encode())
    return [None if token == "??" else int(token, 16)]


class Reader:
    """Each `on_NAME` method handles the directive `;! NAME SUBJECT: VALUE`."""

    def __init__(self, path):
        self.shared = self.case = Case("", path.name, sources={path.name: []})
        self.cases = []
        self.file = path.name
        self.number = 0  # of the line in the case file
        self.line = 0  # the last line of code in self.file: messages are expected there
        self.cursor = ("", 0)  # where the next `;=` bytes lie; "" is the output

    def read_line(self, text):
        self.number += 1
        lines = self.case.sources[self.file]
        # Expectations stay out of the file, or a message or listing that quotes the line would
        # meet its own `has`.
        code = MARK.split(text)[0]
        lines.append(text if code == text else code.rstrip(" \t"))
        if code.strip():
            self.line = len(lines)
        self.read_marks(text)

    def read_marks(self, text):
        for mark, body in zip(MARK.findall(text), MARK.split(text)[1:]):
            if mark == ";=":
                self.expect_bytes(body)
                continue
            found = DIRECTIVE.match(body.rstrip())
            handler = found and getattr(self, "on_" + found["name"], None)
            if not handler:
                raise NotationError(f"unknown directive '{body.strip()}'")
            handler(found["subject"] or "", found["value"] or "")

    def expect_bytes(self, text):
        name, offset = self.cursor
        values = parse_bytes(text)
        self.case.runs.append((name, offset, values))
        self.cursor = (name, offset + len(values))

    def on_case(self, _, name):
        if not self.cases:
            self.shared_cursor = self.cursor
        self.case = copy.deepcopy(self.shared)
        self.case.name, self.file, self.cursor = name, self.case.source_name, self.shared_cursor
        self.cases.append(self.case)
        # Blank lines stand in for the other cases, so that messages name the case file's lines.
        lines = self.case.sources[self.file]
        lines += [""] * (self.number - len(lines))

    def on_file(self, _, name):
        self.file = name
        self.case.sources[name] = []

    def on_data(self, name, value):
        self.case.data[name] = self.case.data.get(name, b"") + bytes(parse_bytes(value))

    def on_run(self, _, value):
        self.case.arguments = shlex.split(value)

    def on_args(self, _, value):
        self.case.extra_arguments += shlex.split(value)

    def on_env(self, name, value):
        self.case.environment[name] = value

    def on_output(self, _, name):
        self.case.output = name

    def on_bytes(self, name, value):
        self.cursor = (name, 0)
        self.expect_bytes(value)

    def on_at(self, subject, value):
        name, _, offset = subject.rpartition(" ")
        self.cursor = (name, parse_number(offset))
        self.case.sizes.setdefault(name, None)
        self.expect_bytes(value)

    def on_size(self, name, value):
        self.case.sizes[name] = parse_number(value)

    def on_error(self, place, text):
        self.expect_message("error", place, text)

    def on_warning(self, place, text):
        self.expect_message("warning", place, text)

    def on_note(self, place, text):
        self.expect_message("note", place, text)

    def on_help(self, _, text):
        self.case.messages.append(Message("help", text))

    def expect_message(self, kind, place, text):
        if place == "anywhere":
            message = Message(kind, text)
        elif ":" in place:
            file, *numbers = place.split(":")
            message = Message(kind, text, file, *map(int, numbers))
        else:
            message = Message(kind, text, self.file, self.line, int(place or 0))
        self.case.messages.append(message)

    def on_stdout(self, _, line):
        self.case.stdout.append(line)

    def on_has(self, name, text):
        self.case.pieces.append((name, text, True))

    def on_lacks(self, name, text):
        self.case.pieces.append((name, text, False))

    def on_status(self, _, value):
        self.case.status = int(value)


def read_lines(path):
    return path.read_bytes().decode("utf-8", "surrogateescape").removesuffix("\n").split("\n")


def read_cases(path):
    reader = Reader(path)
    defaults = path.with_name("defaults")
    try:
        for line in read_lines(defaults) if defaults.exists() else []:
            reader.read_marks(line)
        for line in read_lines(path):
            reader.read_line(line)
    except (NotationError, ValueError) as error:
        raise NotationError(f"{path}:{reader.number}: {error}") from error
    return reader.cases or [reader.shared]
