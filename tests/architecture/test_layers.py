"""The rules of docs/architecture.md that no compiler checks."""

import graphlib
import re
import unittest

from harness import ROOT

LAYERS = "cli lsp api dialects output syntax simulator analysis link program console isa assets source support".split()
NAMES = re.compile(r"6502|65c02|huc6280|spc700|pceas|nesasm|asar|spcasm|ca65", re.IGNORECASE)


def sources(*folders):
    found = [path for folder in folders for path in (ROOT / "src" / folder).rglob("*.[ch]")]
    assert found
    return found


def includes(path):
    return re.findall(r'^#include "([^"]+)"', path.read_text(), re.MULTILINE)


class Layers(unittest.TestCase):
    def test_includes_point_down(self):
        for rank, layer in enumerate(LAYERS):
            for path in sources(layer):
                for header in includes(path):
                    self.assertIn(header.split("/")[0], [*LAYERS[rank:], "trias"], path)

    def test_no_dialect_includes_another(self):
        for path in (ROOT / "src/dialects").glob("*/**/*.[ch]"):
            own = "dialects/" + path.relative_to(ROOT / "src/dialects").parts[0] + "/"
            for header in includes(path):
                self.assertTrue(header.startswith(own) or "dialects/" not in header, path)

    def test_the_stages_of_a_dialect_include_one_way(self):
        """A stage is a folder of the dialect; a file beside the folders stands for itself."""
        uses = {}
        for path in sources("dialects"):
            user = path.relative_to(ROOT / "src").parts[:3]
            used = {tuple(header.split("/")[:3]) for header in includes(path)}
            uses.setdefault(user, set()).update(used - {user})
        try:
            graphlib.TopologicalSorter(uses).prepare()
        except graphlib.CycleError as error:
            self.fail("a circle: " + " <- ".join("/".join(stage) for stage in error.args[1]))

    def test_the_core_names_no_cpu_and_no_dialect(self):
        for path in sources("api", "syntax", "analysis", "link", "program", "console", "isa", "source", "support"):
            code = re.sub(r"/\*.*?\*/", "", path.read_text(), flags=re.DOTALL)
            self.assertIsNone(NAMES.search(code), path)

    def test_no_type_name_has_two_meanings(self):
        definition = re.compile(r"(?m)^\} (\w+);|^typedef (?!struct \w+ \w+;).*?(\w+)(?:;|\)\()")
        homes = {}
        for path in sources("."):
            for match in definition.finditer(path.read_text()):
                homes.setdefault(match[1] or match[2], []).append(path.name)
        self.assertLessEqual({"Item", "Shape", "Builtin"}, homes.keys())
        self.maxDiff = None
        self.assertEqual({name: files for name, files in homes.items() if len(files) > 1}, {})
