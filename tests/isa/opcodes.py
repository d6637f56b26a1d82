"""The manuals' opcode tables, which the tests hold against the tables in targets/.

Cycles: `+p` is one more across a page, `+t` and `+2t` are one and two more for a taken branch,
and n in `17+6n` is the number of bytes moved.
"""

import csv
from pathlib import Path
from types import SimpleNamespace

from harness import TriasTest
from harness.messages import parse_messages

CPUS = ("6502", "huc6280", "spc700")

# Fewer lines than the number of errors that one run shows.
LINES_PER_RUN = 90


def rows(cpu):
    with open(Path(__file__).with_name(f"{cpu}.tsv"), encoding="utf-8") as table:
        return [SimpleNamespace(**row) for row in csv.DictReader(table, delimiter="\t")]


class InstructionTest(TriasTest):
    def accepted(self, cpu, statements, origin):
        """Those of the statements that give no error, each tried near `origin`."""
        found = []
        for start in range(0, len(statements), LINES_PER_RUN):
            batch = statements[start : start + LINES_PER_RUN]
            blocks = [f".base {origin}\n {statement}\n.endbase\n" for statement in batch]
            self.write("main.s", "".join(blocks))
            result = self.trias("-c", cpu, "--check", "main.s", status=None)
            errors = {m.line for m in parse_messages(result.stderr) if m.kind == "error"}
            self.assertLessEqual({line % 3 for line in errors}, {2}, result.stderr)
            found += [text for index, text in enumerate(batch) if 3 * index + 2 not in errors]
        return found
