"""The fuzzers' first inputs and their dictionaries, taken from the tests and the examples."""

import json
import re
import shlex
import sys
import tempfile
from pathlib import Path

from harness import ROOT, TESTS, as_bytes, execute
from harness.case_check import is_case_file
from harness.case_file import read_cases

LANGUAGES = ("native", "pceas", "nesasm", "nesasm3", "asar", "spcasm", "ca65")
OBJECTS = ("object", "cc65-object")
EDITING = ("project", "lsp", "editor")
SUFFIXES = {"linker": ".cfg", "wav": ".wav", "pcx": ".pcx", "png": ".png", "bmp": ".bmp"}


def case_files(case, group):
    """The case's own files, and those of the group that it names."""
    files = dict(case.data)
    for name, lines in case.sources.items():
        files[name] = as_bytes("".join(line + "\n" for line in lines if line))
    mentioned = as_bytes(" ".join(case.command())) + b"".join(files.values())
    for path in group.rglob("*"):
        if path.is_file() and not is_case_file(path) and as_bytes(path.name) in mentioned:
            files.setdefault(path.relative_to(group).as_posix(), path.read_bytes())
    return files


def bundle(case, words, files):
    """The input in the form of bundle.h."""
    parts = [as_bytes(f"\n@@@{name}\n") + content for name, content in files.items()]
    seed = as_bytes(" ".join(words)) + b"".join(parts)
    # A mutation that hits a file's name only loses the file, so the name is kept short.
    return seed.replace(as_bytes(case.source_name), b"m.s")


def language_seed(case, files):
    """The target of fuzz_source.c, and its input."""
    words = case.command()
    language = words.pop(0) if words and words[0] in (*LANGUAGES, "test") else "native"
    if language in ("native", "test"):
        cpus = [name for flag, name in zip(words, words[1:]) if flag in ("-c", "--cpu")]
        words = [case.source_name, case.output_name(), *cpus]
    return language, bundle(case, words, files)


def editor_sessions():
    """A short session for each request, one message to a line."""
    text = "start: lda é ; 🎮\n.macro m x\n.byte x\n.endmacro\n m start\n"
    document = {"uri": "file:///m%20n.s", "text": text}
    span = {"start": {"line": 0, "character": 11}, "end": {"line": 0, "character": 12}}
    about = {"textDocument": {"uri": document["uri"]}, "position": {"line": 4, "character": 4}}
    about |= {"range": span, "newName": "b", "contentChanges": [{"range": span, "text": "1"}]}
    server = (ROOT / "src/lsp/server.c").read_text()
    for method in re.findall(r'"(\w+/[\w/]+)"', server):
        messages = (
            {"id": 0, "method": "initialize", "params": {"rootUri": "file:///"}},
            {"method": "textDocument/didOpen", "params": {"textDocument": document}},
            {"method": "textDocument/didChange", "params": about},
            {"method": method, "params": about} | ({} if "/did" in method else {"id": "a"}),
            {"method": "$/cancelRequest", "params": {"id": 1}},
            {"id": 2, "method": "shutdown"},
        )
        lines = "".join(json.dumps(message) + "\n" for message in messages)
        yield as_bytes(lines + 'Content-Length: 18\r\n\r\n {"method":"exit"}')


def generated_assets(trias):
    """The sounds and pictures that the asset tests make, copied each time they run trias."""
    with tempfile.TemporaryDirectory() as folder:
        keep = 'for f in *; do cp "$f" "$0/$$-$f"; done; exec "$@"'
        environment = {"TRIAS": str(trias), "TRIAS_WRAPPER": shlex.join(["sh", "-c", keep, folder])}
        execute([sys.executable, TESTS / "suite.py", "tests/assets"], ROOT, env=environment)
        files = [(path.name, path.read_bytes()) for path in Path(folder).iterdir()]
    endings = {b"\x89P": ".png", b"BM": ".bmp", b"\x0a\x05": ".pcx"}
    return [(name + endings.get(content[:2], ""), content) for name, content in files]


def assembled_cases(assembler, archiver):
    """The objects of those ca65 cases that assemble alone, and libraries of a few of them."""
    found = set()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        texts = [  # the original has no limits, and never ends on some of those that must fail
            case_files(case, path.parent)[case.source_name]
            for path in filter(is_case_file, TESTS.glob("cases/ca65/*"))
            for case in read_cases(path)
            if not any(message.kind == "error" for message in case.messages)
        ]
        for index, text in enumerate([*texts, (TESTS / "ca65/samples/version1.s").read_bytes()]):
            (folder / "m.s").write_bytes(text)
            if b".rep" not in text and execute([*assembler, "m.s"], folder).status == 0:
                execute([*archiver, "r", f"{index}.lib", "m.o"], folder)
                found.add((folder / (f"{index}.lib" if index % 5 == 0 else "m.o")).read_bytes())
    return {seed for seed in found if len(seed) < 4000}


def collect_seeds(trias):
    seeds = {target: set() for target in (*LANGUAGES, "test", *SUFFIXES, *EDITING)}
    loose = [path for top in (TESTS, ROOT / "examples") for path in top.rglob("*.*")]
    files = [(path.name, path.read_bytes()) for path in loose if path.suffix in SUFFIXES.values()]
    files += generated_assets(trias)
    for path in filter(is_case_file, TESTS.glob("cases/*/*")):
        for case in read_cases(path):
            own = case_files(case, path.parent)
            language, seed = language_seed(case, own)
            seeds[language].add(seed)
            seeds["editor"].add(bundle(case, case.command(), own))
            seeds["project"].add(as_bytes("# trias project 1\n" + shlex.join(case.command())))
            files += own.items()
    seeds["lsp"] = set(editor_sessions())
    for target, suffix in SUFFIXES.items():
        seeds[target] = {content for name, content in files if name.endswith(suffix)}
    seeds["object"] = assembled_cases([trias, "ca65", "-c"], [trias, "ar65"])
    seeds["cc65-object"] = assembled_cases(["ca65", "-g"], ["ar65"])
    return seeds


def dictionary(seeds):
    words = {word for seed in seeds for word in re.findall(rb"\.?[A-Za-z_]{3,20}", seed)}
    words |= {b"$7FFFFFFFFFFFFFFF", b"$FFFFFFFF", b"$80000000", b"$FFFF", b"$10000", b"-1"}
    return b"".join(b'"%s"\n' % word for word in sorted(words))
