#!/usr/bin/env python3
"""Redraws the pictures of the caves example. Building it does not need this."""

import math
import random

from draw import Painter, from_text, save, shade

BLACK, DARK, LIGHT, GEM = range(4)
CAVE_COLOURS = [(0, 0, 0), (84, 24, 0), (172, 76, 0), (60, 204, 220)]
GREYS = [(0, 0, 0), (85, 85, 85), (170, 170, 170), (255, 255, 255)]

# Five rows of three dots, as octal digits.
GLYPHS = dict(
    zip(
        "0123456789ACDELNOPRSTVW ",
        "75557 26227 71747 71317 55711 74717 74757 71222 75757 75717 25755 34443 65556 74647 "
        "44447 65555 25552 65644 65655 34216 72222 55552 55775 00000".split(),
    )
)

SIGNS = """
.22.22.. ...3.... .2333...
2222222. ..333... .233333.
2222222. .33333.. .2333...
.22222.. 3333333. .2......
..222... .33333.. .2......
...2.... ..333... .2......
........ ...3.... .2......
........ ........ ........
"""

MINER = """
.....222222..... ....22233222.... ...2222332222... ..222222222222.. ....33333333....
....31333313.... ....33333333.... .....333333..... ...1111111111... ..311111111113..
..311121121113.. ....11111111.... ....11111111.... ....111..111.... ....111..111....
...2222..2222...
"""

BAT = """
................ ................ 1..............1 11....1..1....11 121...1111...121
1221.131131.1221 1222111111112221 1222211111122221 .12121133112121. .1.1..1111..1.1.
.......11....... ................ ................ ................ ................
................
"""


def is_lettered(text: str, x: int, y: int, scale: int) -> bool:
    """For a text whose top left corner is at 0, 0."""
    column, row = x // scale, y // scale
    if not (0 <= column < 4 * len(text) and 0 <= row < 5):
        return False
    return bool(int(GLYPHS[text[column // 4]][row]) << 1 >> 3 - column % 4 & 1)


def gem(x: float, y: float, size: float) -> int:
    """From its middle: a diamond with one dark facet."""
    if abs(x) + abs(y) * 0.8 > size:
        return BLACK
    return shade((DARK, GEM), 0.5, int(x + 256), int(y + 256)) if x > 0 and y > 0 else GEM


def cave_tile(x: int, y: int) -> int:
    """Floor, rock and gem, then the digits and the signs, two tiles to a row."""
    if y < 16:
        return BLACK
    if y < 32:
        return shade((BLACK, DARK, LIGHT), 1.15 - math.hypot(x - 6, y - 22) / 12, x, y)
    if y < 48:
        return gem(x - 7.5, y - 39.5, 6)
    tile = (y - 48) // 8 * 2 + x // 8
    if tile < 10:
        return GEM * is_lettered(str(tile), (x % 8 - 1) // 2, y % 8 - 1, 1)
    rows = SIGNS.replace(".", "0").split()
    return int(rows[y % 8 * 3 + tile - 10][x % 8]) if tile < 13 else BLACK


def actor_tile(x: int, y: int) -> int:
    """The miner's second frame lifts a foot, and the bat's has its wings down."""
    frame, y = divmod(y, 16)
    if frame < 2:
        return from_text(MINER)(x, y + 1 if frame and x < 8 and 13 <= y < 15 else y) * (
            not (frame and x < 8 and y == 15)
        )
    return from_text(BAT)(x, 12 - y if frame == 3 and y <= 12 and not 4 < x < 11 else y)


def cavern(seed: int, lines: list[tuple[str, int, int]], gems: int) -> Painter:
    """Rock round a dark hall. `lines` has each text with its top and its scale."""
    rng = random.Random(seed)
    spikes = [[rng.uniform(8, 40) for _ in range(16)] for _ in range(2)]
    places = [(128 + (i - (gems - 1) / 2) * 32, 136) for i in range(gems)]

    def paint(x: int, y: int) -> int:
        for text, top, scale in lines:
            if is_lettered(text, x - 128 + 2 * len(text) * scale, y - top, scale):
                return GEM if scale < 4 or y < top + 3 * scale else LIGHT
        for left, top in places:
            if gem(x - left + 0.5, y - top + 0.5, 12):
                return gem(x - left + 0.5, y - top + 0.5, 12)
        across = abs(x % 16 - 7.5) / 8
        depth = 16 + spikes[y >= 120][x // 16] * (1 - across) - min(y, 239 - y)
        return shade((DARK, LIGHT), 1 - x % 16 / 12, x, y) if depth > 0 else BLACK

    return paint


if __name__ == "__main__":
    save("caves/tiles.png", 16, 104, cave_tile, CAVE_COLOURS)
    save("caves/actors.png", 16, 64, actor_tile, GREYS)
    title = cavern(1, [("CAVES", 64, 8), ("PRESS START", 164, 2)], 1)
    save("caves/title.png", 256, 240, title, CAVE_COLOURS)
    save("caves/ending.png", 256, 240, cavern(2, [("WELL DONE", 72, 4)], 5), CAVE_COLOURS)
