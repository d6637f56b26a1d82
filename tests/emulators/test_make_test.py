"""`make test` passes in each example that has such a rule, and in that of the built-in routines."""

import shlex
import shutil

from harness import COMMAND, ROOT, TriasTest


class MakeTest(TriasTest):
    def test_each_folder(self):
        shutil.copytree(
            ROOT / "examples", self.folder / "examples", ignore=shutil.ignore_patterns("editors")
        )
        makefiles = [
            path
            for path in self.folder.glob("examples/*/Makefile")
            if "\ntest:" in path.read_text()
        ]
        self.assertGreaterEqual(len(makefiles), 4)
        for makefile in makefiles:
            with self.subTest(makefile.parent.name):
                command = "TRIAS=" + shlex.join(COMMAND)
                result = self.tool(
                    "make", "-C", makefile.parent, command, "test", env={"MAKEFLAGS": ""}
                )
                self.assertRegex(result.stdout, r"[1-9]\d* passed, 0 failed")
