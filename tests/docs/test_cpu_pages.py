"""The instruction table that ends each page of docs/cpu is that of targets/."""

import os
import unittest

import instructions
import manual
from harness import ROOT

HEAD = "| Instruction | Opcode | Bytes | Cycles |\n|---|---|---|---|\n"

# These pages list only the rows that the other CPU lacks.
EXTENDS = {"6502x": "6502", "65c02": "6502"}


def rows(listed):
    plain = sorted((one for one in listed if one.kind == "plain"), key=lambda one: one.mnemonic)
    return [
        f"| `{f'{one.mnemonic} {one.operands}'.strip()}` | {one.opcode} | {one.size} | {one.cycles} |\n"
        for one in plain
    ]


class CpuPages(unittest.TestCase):
    maxDiff = None

    def test_each_cpu_has_a_page_with_its_table(self):
        cpus = instructions.by_cpu()
        self.assertEqual(set(cpus), {page.stem for page in ROOT.glob("docs/cpu/*.md")})
        for cpu, listed in cpus.items():
            inherited = rows(cpus.get(EXTENDS.get(cpu), []))
            table = "".join(row for row in rows(listed) if row not in inherited)
            page = ROOT / "docs" / "cpu" / f"{cpu}.md"
            if os.environ.get("TRIAS_UPDATE_DOCS"):
                page.write_text(manual.read(page).partition(HEAD)[0] + HEAD + table, "utf-8")
            self.assertEqual(manual.read(page).partition(HEAD)[2], table, page.name)
