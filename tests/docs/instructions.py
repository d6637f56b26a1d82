"""The instructions of each CPU, as the library lists them."""

import unittest
from collections import defaultdict, namedtuple

from harness import BUILD, execute

Instruction = namedtuple("Instruction", "mnemonic operands opcode size cycles kind")


def by_cpu():
    lister = BUILD / "tests" / "list_instructions"
    if not lister.is_file():
        raise unittest.SkipTest(f"{lister} is not built")
    result = execute([lister], BUILD)
    assert result.status == 0, result.stderr
    cpus = defaultdict(list)
    for line in result.stdout.splitlines():
        cpu, *columns = line.split("\t")
        cpus[cpu].append(Instruction(*columns))
    return cpus
