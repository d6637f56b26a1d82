"""Awkward programs, whose cost must grow no faster than their size.

Each takes a scale, and gives a source with its bytes, or with None if it must fail.
"""

from collections.abc import Callable

from assemblers import TRIAS
from game import Game
from idioms import MOS6502

Shape = tuple[str, bytes | None]
PER_SEGMENT = 1000


def in_segments(items: list[str]) -> str:
    """Starts a new segment now and then, to stay inside the address space."""
    return "".join(
        f".segment S{start}, org=$8000\n" + "".join(items[start : start + PER_SEGMENT])
        for start in range(0, len(items), PER_SEGMENT)
    )


def game(scale: int) -> Shape:
    program = Game(MOS6502, 8 * scale)
    return TRIAS.source(program), bytes(program.image)


def forward_constants(scale: int) -> Shape:
    count = 20000 * scale
    chain = "".join(f"c{i} = c{i + 1} + 1\n" for i in range(count))
    return f".dword c0\n{chain}c{count} = 0\n", count.to_bytes(4, "little")


def long_branches(scale: int) -> Shape:
    """Each jeq just reaches past the next, until the last, which never does, sets them off."""
    count, segments = 90 * scale, 50
    links = "".join(f" jeq @t{i + 1}\n .fill 62\n@t{i}: nop\n" for i in range(count))
    chain = f"{links} .fill 200\n@t{count}: nop\n"
    source = "".join(f".segment S{i}, org=$0200\nchain{i}:\n{chain}" for i in range(segments))
    targets = [0x200 + 68 * i + 67 for i in range(1, count)] + [0x200 + 68 * count + 200]
    jumps = [b"\xd0\x03\x4c" + target.to_bytes(2, "little") for target in targets]
    image = b"".join(jump + bytes(62) + b"\xea" for jump in jumps) + bytes(200) + b"\xea"
    return source, image * segments


def scopes(scale: int) -> Shape:
    count = 10000 * scale
    items = [f".proc p{i}\nagain: lda #limit\n bne again\n.endproc\n" for i in range(count)]
    return in_segments(items) + "limit = 7\n", b"\xa9\x07\xd0\xfc" * count


def segments(scale: int) -> Shape:
    count = 5000 * scale
    source = "".join(f".segment S{i}, org=$8000, size=4\ns{i}: jmp s{i}\n" for i in range(count))
    return source, b"\x4c\x00\x80\x00" * count


def plus_labels(scale: int) -> Shape:
    count = 20000 * scale
    return in_segments([" bne +\n nop\n+\n"] * count), b"\xd0\x01\xea" * count


def undefined_names(scale: int) -> Shape:
    items = [f"player_speed_{i}: jmp player_sped_{i}\n" for i in range(5000 * scale)]
    return in_segments(items), None


SHAPES: dict[str, Callable[[int], Shape]] = {
    "game": game,
    "forward-constants": forward_constants,
    "long-branches": long_branches,
    "scopes": scopes,
    "segments": segments,
    "plus-labels": plus_labels,
    "undefined-names": undefined_names,
}
