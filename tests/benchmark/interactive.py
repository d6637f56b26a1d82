"""The parts that are no builds: the simulator beside sim65, and the language server's answers."""

import json
import statistics
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any

from measure import Job, WrongResult

MULTIPLY = """\
multiply: sta $10
        stx $11
        lda #0
        ldx #8
        lsr $10
-       bcc +
        clc
        adc $11
+       ror a
        ror $10
        dex
        bne -
        sta $11
        rts
"""

TEST = """\
        .test "product", m = range(0, 256), n = range(0, 256)
        lda #m
        ldx #n
        jsr multiply
        .expect peekw($10) == m * n
        .endtest
"""

# It checks only the last product, so sim65 has less to do than trias.
DRIVER = """\
        .byte "sim65", 2, 0, 0
        .word $0200, $0200
        .base $0200
        ldx #$FF
        txs
        inx
        stx $20
        stx $21
-       lda $20
        ldx $21
        jsr multiply
        inc $21
        bne -
        inc $20
        bne -
        lda $11
        eor #>(255 * 255)
        jmp $FFF9
"""


def multiply_jobs(trias: Path) -> list[Job]:
    Path("tests.s").write_text(f"        .org $0200\n{MULTIPLY}{TEST}")
    Path("driver.s").write_text(f"{DRIVER}{MULTIPLY}        .endbase\n")
    subprocess.run([trias, "driver.s", "-o", "driver.bin"], check=True)
    commands = {"trias test": [str(trias), "test", "tests.s"], "sim65": ["sim65", "driver.bin"]}
    return [Job(name, [command], b"", writes=False) for name, command in commands.items()]


class Editor:
    """A session with the server on one source."""

    def __init__(self, trias: Path, source: Path) -> None:
        Path("trias.args").write_text(source.name)
        pipe = subprocess.PIPE
        self.server = subprocess.Popen([trias, "lsp"], stdin=pipe, stdout=pipe)
        self.document = {"uri": source.absolute().as_uri()}
        self.exchange("initialize", {}, id=1)
        text = {**self.document, "text": source.read_text()}
        self.exchange("textDocument/didOpen", {"textDocument": text})

    def exchange(self, method: str, parameters: object, **more: int) -> Any:
        """Sends a message, and returns the next one that comes."""
        assert self.server.stdin and self.server.stdout
        body = json.dumps({"method": method, "params": parameters, **more}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()
        return read_message(self.server.stdout)

    def edit(self) -> None:
        start = {"line": 0, "character": 0}
        change = {"range": {"start": start, "end": start}, "text": " "}
        parameters = {"textDocument": self.document, "contentChanges": [change]}
        if self.exchange("textDocument/didChange", parameters)["params"]["diagnostics"]:
            raise WrongResult("the server finds fault with the program")

    def hover(self, line: int, column: int) -> None:
        position = {"line": line, "character": column}
        parameters = {"textDocument": self.document, "position": position}
        if not self.exchange("textDocument/hover", parameters, id=2)["result"]:
            raise WrongResult("the server has nothing to show")

    def close(self) -> None:
        self.server.communicate()
        Path("trias.args").unlink()


def read_message(stream: IO[bytes]) -> Any:
    length = int(stream.readline().split(b":")[1])
    stream.readline()
    return json.loads(stream.read(length))


def seconds_for(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def editor_times(trias: Path, source: Path, runs: int) -> dict[str, float]:
    """Median wall times. The hover is on the last mnemonic, just after an edit."""
    lines = source.read_text().splitlines()
    last = max(number for number, line in enumerate(lines) if line.strip() == "rts")
    editor = Editor(trias, source)
    actions: dict[str, Callable[[], object]] = {
        "one build": lambda: subprocess.run([trias, source, "-o", "out.bin"], check=True),
        "after an edit": editor.edit,
        "a hover": lambda: editor.hover(last, lines[last].index("rts")),
    }
    rounds = [[seconds_for(action) for action in actions.values()] for _ in range(3 * runs)]
    editor.close()
    return {name: statistics.median(times) for name, times in zip(actions, zip(*rounds))}
