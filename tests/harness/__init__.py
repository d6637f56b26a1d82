"""What the Python tests share: the trias under test, a folder to run it in, and skips."""

import os
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

TESTS = Path(__file__).resolve().parent.parent
ROOT = TESTS.parent
TRIAS = Path(os.environ.get("TRIAS", ROOT / "build" / "trias")).absolute()
BUILD = Path(os.environ.get("TRIAS_BUILD", TRIAS.parent)).absolute()
COMMAND = [*shlex.split(os.environ.get("TRIAS_WRAPPER", "")), str(TRIAS)]

# A sanitizer reserves terabytes of address space and slows the program several times over.
SANITIZED = TRIAS.is_file() and b"__asan_init" in TRIAS.read_bytes()

# Ends a hang. It is no measure of speed.
TIMEOUT = 120

# By default a sanitizer exits with 1, which would pass for an ordinary error in the source.
os.environ.setdefault("ASAN_OPTIONS", "exitcode=99")
os.environ.setdefault("UBSAN_OPTIONS", "exitcode=99:halt_on_error=1:print_stacktrace=1")


def need(*tools):
    """Skips the running test, or its whole class from setUpClass, if a program is missing."""
    for tool in tools:
        if shutil.which(tool) is None:
            raise unittest.SkipTest(f"{tool} is not installed")


class Result:
    """A finished program. `out` is standard output as bytes; `stdout` and `stderr` are text."""

    def __init__(self, process):
        self.status = process.returncode
        self.out = process.stdout or b""
        self.stdout = as_text(self.out)
        self.stderr = as_text(process.stderr or b"")


def as_text(data):
    return data.decode("utf-8", "replace").replace("\r\n", "\n")


def execute(command, folder, stdin=b"", env=None, **options):
    """Runs a program. `env` adds to the environment; `options` go to subprocess.run."""
    defaults = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "timeout": TIMEOUT}
    process = subprocess.run(
        [str(word) for word in command],
        cwd=folder,
        input=as_bytes(stdin),
        env={**os.environ, **(env or {})},
        check=False,
        **{**defaults, **options},
    )
    return Result(process)


def as_bytes(content):
    return content.encode("utf-8", "surrogateescape") if isinstance(content, str) else content


def write_file(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(as_bytes(content))
    return path


class TriasTest(unittest.TestCase):
    """Gives each test an empty folder, `self.folder`, in which files lie and programs run."""

    maxDiff = 4000

    def run(self, result=None):
        with tempfile.TemporaryDirectory(prefix="trias-") as folder:
            self.folder = Path(folder).resolve()
            return super().run(result)

    def write(self, name, content):
        return write_file(self.folder / name, content)

    def read(self, name):
        return (self.folder / name).read_bytes()

    def text(self, name):
        return as_text(self.read(name))

    def trias(self, *arguments, status=0, **options):
        """Runs trias and checks its exit status. With status=None, 0 and 1 both pass."""
        result = execute([*COMMAND, *arguments], self.folder, **options)
        self.assertIn(result.status, (0, 1) if status is None else (status,), result.stderr[:4000])
        return result

    def tool(self, name, *arguments, status=0, **options):
        """Runs another program, or skips the test if it is missing. status=None allows any."""
        need(name)
        result = execute([name, *arguments], self.folder, **options)
        if status is not None:
            self.assertEqual(result.status, status, (result.stdout + result.stderr)[-4000:])
        return result

    def assemble(self, source, *arguments):
        """The bytes of a native source, which must assemble without a message."""
        self.write("main.s", source)
        self.assertEqual(self.trias("main.s", "-o", "main.bin", *arguments).stderr, "")
        return self.read("main.bin")

    def refuse(self, source, *arguments):
        """The messages for a native source, which must fail."""
        self.write("main.s", source)
        return self.trias("main.s", "-o", "main.bin", *arguments, status=1).stderr
