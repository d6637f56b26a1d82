"""Runs one source case and lists how the result differs from what the case expects."""

import posixpath
import shlex
import shutil
import tempfile
from pathlib import Path

from harness import COMMAND, as_text, execute, write_file
from harness.case_file import SUFFIXES
from harness.messages import parse_messages


def is_case_file(path):
    return path.suffix in SUFFIXES and path.is_file()


def prepare_folder(case, group, folder):
    for path in group.iterdir():
        if path.is_dir():
            shutil.copytree(path, folder / path.name)
        elif path.suffix not in SUFFIXES:
            shutil.copyfile(path, folder / path.name)
    for name, lines in case.sources.items():
        write_file(folder / name, "".join(line + "\n" for line in lines))
    for name, data in case.data.items():
        write_file(folder / name, data)


def is_match(expected, actual):
    if expected.kind != actual.kind:
        return False
    if expected.line and (posixpath.normpath(actual.file), actual.line) != (
        expected.file,
        expected.line,
    ):
        return False
    return expected.column in (0, actual.column) and has_pieces(actual.text, expected.text)


def has_pieces(text, pattern):
    """Whether the parts of `pattern` between ` ... ` lie in `text`, in order."""
    position = 0
    for piece in pattern.split(" ... "):
        position = text.find(piece, position)
        if position < 0:
            return False
        position += len(piece)
    return True


def message_faults(case, stderr):
    left = parse_messages(stderr)
    for expected in sorted(case.messages, key=lambda message: not message.line):
        found = next((actual for actual in left if is_match(expected, actual)), None)
        if found is None:
            yield f"missing: {expected}"
        else:
            left.remove(found)
    announced = [text for name, text, wanted in case.pieces if name == "stderr" and wanted]
    for actual in left:
        excused = actual.kind == "stray" and any(text in actual.text for text in announced)
        if actual.kind not in ("note", "help") and not excused:
            yield f"unexpected: {actual}"


def show_bytes(values):
    return " ".join("??" if value is None else f"{value:02X}" for value in values[:16]) or "the end"


def byte_faults(case, read):
    sizes = {}
    for name, offset, values in case.runs:
        sizes[name] = offset + len(values)
        actual = read(name)[offset : offset + len(values)]
        for index, value in enumerate(values):
            if index >= len(actual) or value not in (None, actual[index]):
                expected, found = show_bytes(values[index:]), show_bytes(actual[index:])
                yield f"{name or 'output'} at ${offset + index:X}: expected {expected}, found {found}"
                break
    for name, size in {**sizes, **case.sizes}.items():
        if size not in (None, len(read(name))):
            yield f"{name or 'output'} has {len(read(name))} bytes, expected {size}"


def squeeze(text):
    return " ".join(text.split())


def text_faults(case, read):
    for name, piece, wanted in case.pieces:
        lines = [squeeze(line) for line in as_text(read(name)).split("\n")]
        if any(has_pieces(line, squeeze(piece)) for line in lines) != wanted:
            excerpt = as_text(read(name))[:2000]
            yield f"{name} {'lacks' if wanted else 'has'} '{piece}':\n{excerpt}"


def stdout_faults(case, result):
    named = [name or case.output_name() for name, *_ in case.runs + case.pieces]
    if case.stdout or not {"stdout", "-"} & set(named):
        if [line.rstrip() for line in result.stdout.splitlines()] != case.stdout:
            yield f"expected stdout {case.stdout}, found {result.stdout[:2000]!r}"


def result_faults(case, result, folder):
    def read(name):
        streams = {"stdout": result.out, "-": result.out, "stderr": result.stderr.encode()}
        name = name or case.output_name()
        return streams[name] if name in streams else (folder / name).read_bytes()

    fails = any(message.kind == "error" for message in case.messages)
    status = int(fails) if case.status is None else case.status
    if result.status != status:
        yield f"exit status {result.status}, expected {status}"
    yield from message_faults(case, result.stderr)
    yield from stdout_faults(case, result)
    try:
        yield from byte_faults(case, read)
        yield from text_faults(case, read)
    except FileNotFoundError as error:
        yield f"{Path(error.filename).name} was not written"


def output_state(case, folder):
    path = folder / case.output_name()
    return path.read_bytes() if path.is_file() else None


def check_case(case, group):
    """A report of the faults, empty if the case passes."""
    if not (case.runs or case.sizes or case.messages or case.stdout or case.pieces):
        return "the case expects nothing"
    with tempfile.TemporaryDirectory(prefix="trias-") as name:
        folder = Path(name)
        prepare_folder(case, group, folder)
        before = output_state(case, folder)
        result = execute(COMMAND + case.command(), folder, env=case.environment)
        faults = list(result_faults(case, result, folder))
        if result.status != 0 and output_state(case, folder) != before:
            faults.append("the failed run changed its output file")
    if not faults:
        return ""
    return "\n".join([*faults[:12], f"$ trias {shlex.join(case.command())}", result.stderr[:3000]])
