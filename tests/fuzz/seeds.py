"""The fuzzers' first inputs and their dictionaries, taken from the tests and the examples."""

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


def language_seed(case, files):
    """The language, and the input in the form that fuzz_source.c reads."""
    words = case.command()
    language = words.pop(0) if words and words[0] in LANGUAGES else "native"
    if language == "native":
        cpus = [name for flag, name in zip(words, words[1:]) if flag in ("-c", "--cpu")]
        words = [case.source_name, case.output_name(), *cpus]
    parts = [as_bytes(f"\n@@@{name}\n") + content for name, content in files.items()]
    seed = as_bytes(" ".join(words)) + b"".join(parts)
    # A mutation that hits a file's name only loses the file, so the name is kept short.
    return language, seed.replace(as_bytes(case.source_name), b"m.s")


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
        paths = filter(is_case_file, TESTS.glob("cases/ca65/*"))
        texts = [case_files(case, path.parent)[case.source_name] for path in paths
                 for case in read_cases(path)]  # fmt: skip
        for index, text in enumerate([*texts, (TESTS / "ca65/samples/version1.s").read_bytes()]):
            (folder / "m.s").write_bytes(text)
            if len(text) < 2000 and execute([*assembler, "m.s"], folder).status == 0:
                execute([*archiver, "r", f"{index}.lib", "m.o"], folder)
                found.add((folder / (f"{index}.lib" if index % 5 == 0 else "m.o")).read_bytes())
    return {seed for seed in found if len(seed) < 4000}


def collect_seeds(trias):
    seeds = {target: set() for target in (*LANGUAGES, *SUFFIXES)}
    loose = [path for top in (TESTS, ROOT / "examples") for path in top.rglob("*.*")]
    files = [(path.name, path.read_bytes()) for path in loose if path.suffix in SUFFIXES.values()]
    files += generated_assets(trias)
    for path in filter(is_case_file, TESTS.glob("cases/*/*")):
        for case in read_cases(path):
            own = case_files(case, path.parent)
            language, seed = language_seed(case, own)
            seeds[language].add(seed)
            files += own.items()
    for target, suffix in SUFFIXES.items():
        seeds[target] = {content for name, content in files if name.endswith(suffix)}
    seeds["object"] = assembled_cases([trias, "ca65", "-c"], [trias, "ar65"])
    seeds["cc65-object"] = assembled_cases(["ca65", "-g"], ["ar65"])
    return seeds


def dictionary(seeds):
    words = {word for seed in seeds for word in re.findall(rb"\.?[A-Za-z_]{3,20}", seed)}
    words |= {b"$7FFFFFFFFFFFFFFF", b"$FFFFFFFF", b"$80000000", b"$FFFF", b"$10000", b"-1"}
    return b"".join(b'"%s"\n' % word for word in sorted(words))
