"""docs/limits.md states the limits that the code has."""

import re
import unittest

from harness import ROOT


class StatedLimits(unittest.TestCase):
    def test_the_page_has_each_value_and_no_other(self):
        header = (ROOT / "src/support/limits.h").read_text()
        defined = re.findall(r"LIMIT_\w+ = (\d+)( << 20)?,", header)
        values = [f"{int(number):,}{' MiB' if shift else ''}" for number, shift in defined]
        stated = re.findall(r"\| (\d[^|]*) \|$", (ROOT / "docs/limits.md").read_text(), re.M)
        self.assertEqual(len(values), header.count("    LIMIT_"))
        self.assertEqual(sorted(stated), sorted(values))
