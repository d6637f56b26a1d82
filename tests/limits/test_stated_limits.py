"""docs/limits.md states the limits that the code has."""

import re
import unittest

from harness import ROOT


class StatedLimits(unittest.TestCase):
    def test_each_limit_has_its_own_row_with_its_value(self):
        header = (ROOT / "src/support/limits.h").read_text()
        defined = re.findall(r"LIMIT_\w+ =\s+(\d+)( << 20)?, +/\* (.*) \*/", header)
        page = (ROOT / "docs/limits.md").read_text()
        stated = dict(re.findall(r"^\| (.*) \| (\d[^|]*) \|$", page, re.M))
        self.assertEqual(len(defined), header.count("    LIMIT_"), "each needs its comment")
        for number, shift, beginning in defined:
            rows = [row for row in stated if row.startswith(beginning)]
            self.assertEqual(len(rows), 1, beginning)
            value = f"{int(number):,}{' MiB' if shift else ''}"
            self.assertEqual(stated.pop(rows[0]), value, beginning)
        self.assertEqual(stated, {})
