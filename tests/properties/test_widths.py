"""Seeded 65816 programs: trias objects exactly if some path runs an immediate at a wrong width.

The model runs every path with a whole call stack, and knows nothing of trias's summaries.
"""

import random

from harness import TriasTest
from harness.messages import parse_messages

A, X = 0x20, 0x10
PROGRAMS = 150


def make_body(rng, routine, count, depth=0):
    """Pushes and pulls pair, branches stay between them, and calls go to later routines."""
    parts = []
    for _ in range(rng.randint(1, 4)):
        kind = rng.choice("rep sep use use call php".split())
        if kind in ("rep", "sep"):
            parts.append([(kind, rng.choice((A, X, A | X)))])
        elif kind == "call" and routine + 1 < count:
            parts.append([("jsr", rng.randrange(routine + 1, count))])
        elif kind == "php" and depth < 2:
            parts.append([("php", 0), *make_body(rng, routine, count, depth + 1), ("plp", 0)])
        else:
            parts.append([("use", rng.choice((A, X)))])
    if rng.random() < 0.6:
        name = f"l{rng.getrandbits(40)}"
        parts.insert(rng.randint(0, len(parts)), [("label", name)])
        parts.insert(rng.randint(0, len(parts)), [("bvc", name)])
    return [step for part in parts for step in part]


def make_program(rng):
    count = rng.randint(2, 5)
    steps = [("jsr", routine) for routine in range(count) if routine == 0 or rng.random() < 0.6]
    steps.append(("stp", 0))
    for routine in range(count):
        steps += [("label", routine), *make_body(rng, routine, count), ("rts", 0)]
    return steps


def arrivals(steps):
    """For each step that runs, the sets of registers that are wide there."""
    labels = {value: at for at, (kind, value) in enumerate(steps) if kind == "label"}
    seen, pending = set(), [(0, 0, ())]
    while pending:
        state = at, wide, stack = pending.pop()
        kind, value = steps[at]
        if state in seen or kind == "stp":
            continue
        seen.add(state)
        if kind == "bvc":
            pending.append((labels[value], wide, stack))
        pending.append(
            (at + 1, wide | value, stack) if kind == "rep"
            else (at + 1, wide & ~value, stack) if kind == "sep"
            else (at + 1, wide, (*stack, wide)) if kind == "php"
            else (at + 1, stack[-1], stack[:-1]) if kind == "plp"
            else (labels[value], wide, (*stack, at + 1)) if kind == "jsr"
            else (stack[-1], wide, stack[:-1]) if kind == "rts"
            else (at + 1, wide, stack)
        )  # fmt: skip
    found = {}
    for at, wide, _ in seen:
        found.setdefault(at, set()).add(wide)
    return found


def spell(steps, rng):
    """The source without the steps that never run, and the lines that some path finds wrong."""
    found = arrivals(steps)
    lines, wrong = [".cpu 65816", ".org $8000"], set()
    for at, (kind, value) in enumerate(steps):
        if kind == "use" and at in found:
            widths = {16 if wide & value else 8 for wide in found[at]}
            stated = rng.choice(sorted(widths) if rng.random() < 0.9 else (8, 16))
            lines += [f".a{stated}", " lda #1"] if value == A else [f".i{stated}", " ldx #1"]
            wrong |= {len(lines)} if widths != {stated} else set()
        elif at in found or kind == "stp":
            name = f"r{value}"
            operand = {"rep": f"#{value}", "sep": f"#{value}", "jsr": name, "bvc": name}
            lines.append(f"{name}:" if kind == "label" else f" {kind} {operand.get(kind, '')}")
    return "\n".join(lines) + "\n", wrong


class Widths(TriasTest):
    def test_objects_exactly_when_the_model_does(self):
        faulty = 0
        for seed in range(PROGRAMS):
            rng = random.Random(seed)
            source, wrong = spell(make_program(rng), rng)
            self.write("main.s", source)
            messages = parse_messages(self.trias("--check", "main.s", status=None).stderr)
            errors = {message.line for message in messages if message.kind == "error"}
            self.assertEqual(bool(errors), bool(wrong), source)
            self.assertTrue(not errors or errors & wrong, source)
            faulty += bool(wrong)
        self.assertTrue(PROGRAMS / 5 < faulty < PROGRAMS * 4 / 5, faulty)
