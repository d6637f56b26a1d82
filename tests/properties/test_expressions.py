"""Random expressions against an evaluator written here from the rules of C."""

import operator
import random

from harness import TriasTest
from harness.messages import parse_messages


def divide(left, right):
    quotient = abs(left) // abs(right)
    return quotient if (left < 0) == (right < 0) else -quotient


# From the loosest to the tightest.
LEVELS = [
    {"||": None},
    {"&&": None},
    {"|": operator.or_},
    {"^": operator.xor},
    {"&": operator.and_},
    {"==": operator.eq, "!=": operator.ne},
    {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge},
    {"<<": operator.lshift, ">>": operator.rshift},
    {"+": operator.add, "-": operator.sub},
    {"*": operator.mul, "/": divide, "%": lambda left, right: left - right * divide(left, right)},
]
CONDITIONAL, TIGHTEST = -1, len(LEVELS)
PREFIXES = {"-": operator.neg, "~": operator.invert, "!": operator.not_}
FUNCTIONS = {
    "lo": (1, lambda value: value & 255),
    "hi": (1, lambda value: value >> 8 & 255),
    "abs": (1, abs),
    "min": (2, min),
    "max": (2, max),
    "mix": (2, lambda left, right: left ^ right),
}


def apply(function, *values):
    """None stands for an error: an overflow or a division by zero, here or further in."""
    try:
        result = None if None in values else int(function(*values))
    except ZeroDivisionError:
        return None
    return result if result is None or -(2**63) <= result < 2**63 else None


class Generator:
    """Each method gives (text, value, the level of the text's outermost operator)."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.symbols = {f"s{index}": self.magnitude() for index in range(20)}

    def magnitude(self):
        return self.random.getrandbits(self.random.choice((1, 2, 4, 8, 16, 32, 63)))

    def leaf(self, _):
        if self.random.random() < 0.4:
            return *self.random.choice(list(self.symbols.items())), TIGHTEST
        value = self.magnitude()
        form = self.random.choice(("{}", "{:_}", "${:X}", "0x{:x}", "0{:X}H", "%{:b}", "0b{:_b}"))
        return form.format(value), value, TIGHTEST

    def operand(self, depth, least_level=CONDITIONAL):
        kinds = (self.leaf, self.prefix, self.call, self.conditional, self.binary)
        kind = self.random.choices(kinds, (2, 2, 1, 1, 9))[0] if depth else self.leaf
        text, value, level = kind(depth - 1)
        return text if level >= least_level else f"({text})", value

    def prefix(self, depth):
        sign = self.random.choice(list(PREFIXES))
        text, value = self.operand(depth, TIGHTEST)
        return sign + text, apply(PREFIXES[sign], value), TIGHTEST

    def call(self, depth):
        name, (count, function) = self.random.choice(list(FUNCTIONS.items()))
        texts, values = zip(*(self.operand(depth) for _ in range(count)))
        return f"{name}({', '.join(texts)})", apply(function, *values), TIGHTEST

    def conditional(self, depth):
        (test, truth), yes, no = self.operand(depth, 0), self.operand(depth), self.operand(depth)
        value = None if truth is None else yes[1] if truth else no[1]
        return f"{test} ? {yes[0]} : {no[0]}", value, CONDITIONAL

    def binary(self, depth):
        level = self.random.choices(range(len(LEVELS)), (1, 1, 2, 2, 2, 1, 1, 2, 4, 4))[0]
        sign, function = self.random.choice(list(LEVELS[level].items()))
        (left, first), (right, second) = self.operand(depth, level), self.operand(depth, level + 1)
        if sign in ("<<", ">>"):
            second = self.random.randrange(64)
            right = str(second)
        if function:
            value = apply(function, first, second)
        else:
            decided = first is None or bool(first) == (sign == "||")
            value = apply(bool, first if decided else second)
        return f"{left} {sign} {right}", value, level


class Expressions(TriasTest):
    def program(self, generator, texts):
        """One line for each expression. Half of the symbols come only after them."""
        symbols = [f"{name} = {value}\n" for name, value in generator.symbols.items()]
        lines = [f"v{index} = {text}\n" for index, text in enumerate(texts)]
        uses = [f".dword v{index} & $FFFFFFFF, v{index} >> 32\n" for index in range(len(texts))]
        head = [".function mix(p, q) = p ^ q\n", *symbols[:10]]
        return "".join(head + lines + uses + symbols[10:]), len(head) + 1

    def test_values(self):
        generator = Generator(1)
        made = [generator.operand(depth=1 + index % 5) for index in range(5000)]
        valid = [(text, value) for text, value in made if value is not None]
        image = self.assemble(self.program(generator, [text for text, _ in valid])[0])
        for index, (text, value) in enumerate(valid):
            actual = int.from_bytes(image[8 * index : 8 * index + 8], "little", signed=True)
            self.assertEqual(actual, value, text)

    def test_each_overflow_and_division_by_zero_is_an_error_on_its_line(self):
        generator = Generator(2)
        for _ in range(8):
            made = [generator.operand(depth=4) for _ in range(200)]
            source, first = self.program(generator, [text for text, _ in made])
            faulty = [first + index for index, (_, value) in enumerate(made) if value is None]
            messages = parse_messages(self.refuse(source))
            self.assertEqual(sorted({m.line for m in messages if m.kind == "error"}), faulty)
