"""Random programs whose sizes rest on later labels: against 64tass, a model, and the listing."""

import random
import re

from harness import TriasTest

TEMPLATES = (
    "lda {}", "sta {},x", "ldx {},y", "adc {},y", "inc {}", "bit {}", "jsr {}", "ldy #<({})",
    "cmp #>({})", ".word {}", ".byte 1, ({}) & 255, 3", "nop", "asl a", "bne {near}",
)  # fmt: skip


def random_program(rng, lines=120):
    """Statements that trias and 64tass spell alike. The labels lie on both sides of $100."""
    constants = [f"k{i} = l{rng.randrange(lines)} + {rng.randrange(9)}" for i in range(5)]
    constants += [f"k{i} = k{rng.randrange(i)} + {rng.randrange(3)}" for i in range(5, 10)]
    constants += [f"k{i} = {rng.randrange(0xF8, 0x108)}" for i in range(10, 15)]
    body = []
    for index in range(lines):
        name = rng.choice((f"l{rng.randrange(lines)}", f"k{rng.randrange(15)}"))
        near = f"l{min(max(index + rng.randrange(-30, 30), 0), lines - 1)}"
        # 64tass keeps the short form for `label+7,x` if the label alone is in zero page;
        # a product is a plain number to it.
        operand = "1*" + name + rng.choice(("", "", "+1", "+7"))
        body.append(f"l{index}: " + rng.choice(TEMPLATES).format(operand, near=near))
    for constant in constants:
        body.insert(rng.randrange(len(body) + 1), constant)
    return "".join(line + "\n" for line in body)


def branch_image(items, origin):
    """The smallest right image for items that are a gap's size or ("jne", the target's index)."""
    sizes = [2 if isinstance(item, tuple) else item for item in items]
    while True:
        addresses = [origin]
        for size in sizes:
            addresses.append(addresses[-1] + size)
        targets = {i: addresses[item[1]] for i, item in enumerate(items) if isinstance(item, tuple)}
        offsets = {i: target - addresses[i] - 2 for i, target in targets.items() if sizes[i] == 2}
        too_far = [i for i, offset in offsets.items() if not -128 <= offset <= 127]
        if not too_far:
            break
        for index in too_far:
            sizes[index] = 5
    image = b""
    for index, size in enumerate(sizes):
        if index in offsets:
            image += bytes([0xD0, offsets[index] & 255])
        elif index in targets:
            image += b"\xf0\x03\x4c" + targets[index].to_bytes(2, "little")
        else:
            image += b"\xea" * size
    return image


class Programs(TriasTest):
    def test_forward_references_against_64tass(self):
        for seed in range(40):
            rng = random.Random(seed)
            origin, body = rng.randrange(0x100), random_program(rng)
            self.write("peer.s", f"* = {origin}\n{body}")
            self.tool("64tass", "-q", "-b", "-C", "peer.s", "-o", "peer.bin")
            with self.subTest(seed=seed):
                self.assertEqual(self.assemble(f".org {origin}\n{body}"), self.read("peer.bin"))

    def test_long_branches_are_as_short_as_can_be(self):
        for seed in range(20):
            rng, count = random.Random(seed), 400
            items = [
                ("jne", min(max(index + rng.randrange(-45, 45), 0), count - 1))
                if rng.random() < 0.7
                else rng.randrange(12)
                for index in range(count)
            ]
            lines = [
                f"l{index}: " + (f"jne l{item[1]}" if isinstance(item, tuple) else f".fill {item}, $EA")
                for index, item in enumerate(items)
            ]
            with self.subTest(seed=seed):
                actual = self.assemble("\n".join([".org $8000", *lines]))
                self.assertEqual(actual, branch_image(items, 0x8000))

    def test_the_listing_shows_the_image(self):
        for seed in range(20):
            rng = random.Random(seed)
            origin, body = rng.randrange(0x100), random_program(rng)
            if seed % 2:
                body = f".macro all\n{body}.endmacro\n all\n"
            image = self.assemble(f".org {origin}\n{body}", "-l", "main.lst")
            rows = re.findall(r"^.{5,8}?\b([0-9A-F]{4})  ((?:[0-9A-F]{2} )+)", self.text("main.lst"), re.M)
            listed = [
                (int(address, 16) + index, value)
                for address, values in rows
                for index, value in enumerate(bytes.fromhex(values))
            ]
            with self.subTest(seed=seed):
                self.assertEqual(listed, list(enumerate(image, origin)))
