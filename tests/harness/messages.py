"""Reads the messages that trias prints."""

import re
from dataclasses import dataclass

HEADING = re.compile(
    r"(?:(?P<file>\S.*?)(?::(?P<line>\d+))?(?::(?P<column>\d+))?: )??"
    r"(?P<kind>error|warning|note|help): (?P<text>.*)"
)


@dataclass
class Message:
    """`line` and `column` are 0 in a message that has no place."""

    kind: str
    text: str
    file: str = ""
    line: int = 0
    column: int = 0

    def __str__(self):
        place = ":".join(str(part) for part in (self.file, self.line, self.column) if part)
        return f"{place}: {self.kind}: {self.text}" if self.line else f"{self.kind}: {self.text}"


def parse_messages(stderr):
    """One message per heading. A line that is no heading and no excerpt has the kind "stray"."""
    messages = []
    for line in stderr.split("\n"):
        if not line or line[0] == " " or re.match(r"\d+ \|", line):
            continue
        found = HEADING.match(line)
        if found is None:
            messages.append(Message("stray", line))
        else:
            file = (found["file"] or "").replace("\\", "/")
            place = (file, int(found["line"] or 0), int(found["column"] or 0))
            messages.append(Message(found["kind"], found["text"], *place))
    return messages
