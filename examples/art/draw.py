#!/usr/bin/env python3
"""Redraws the PNG and WAV files of the examples. Building the examples does not need it."""

import math
import random
import struct
from pathlib import Path
from typing import Callable, Optional, Sequence

from pngfile import Colour, write_png

EXAMPLES = Path(__file__).resolve().parent.parent
Painter = Callable[[int, int], int]
BAYER = ((0, 8, 2, 10), (12, 4, 14, 6), (3, 11, 1, 9), (15, 7, 13, 5))


def save(name: str, width: int, height: int, paint: Painter, palette: Sequence[Colour]) -> None:
    rows = [[paint(x, y) for x in range(width)] for y in range(height)]
    write_png(EXAMPLES / name, rows, palette)


def shade(ramp: Sequence[int], light: float, x: int, y: int) -> int:
    """Picks from a ramp of colours, dark to light, dithering between neighbours."""
    place = min(max(light, 0), 1) * (len(ramp) - 1)
    return ramp[int(place + (BAYER[y % 4][x % 4] + 0.5) / 16)]


def from_text(rows: str) -> Painter:
    """A painter for rows of hex digits, in which a dot is colour 0."""
    pixels = rows.replace(".", "0").split()
    return lambda x, y: int(pixels[y][x], 16)


# NES. Colours are slots 0 to 3 here, and each band of the screen has its own sub-palette.


def blend(dark: int, light: int, amount: float) -> Painter:
    return lambda x, y: shade((dark, light), amount, x, y)


def moon(left: int, top: int) -> Painter:
    def paint(x: int, y: int) -> int:
        x, y = x + left, y + top
        return 3 if math.hypot(x - 7.5, y - 7.5) < 7.6 and math.hypot(x - 4, y - 5.5) > 6.6 else 1

    return paint


def snow(x: int, y: int) -> bool:
    return y < 3 + abs(x % 4 - 2) * 2


def pine(x: int, y: int) -> bool:
    return abs(x - 3) <= (0, 0, 1, 1, 2, 1, 2, 3)[y]


NES_CHARACTERS = " ░▒▓█123=.+abcd#◢◣<>wv|/AT◥◤%-~"
NES_TILES: list[Painter] = [
    *(blend(1, 2, quarters / 4) for quarters in range(5)),
    *(blend(2, 3, quarters / 4) for quarters in range(1, 5)),
    lambda x, y: 3 if (x, y) == (2, 5) else 1,
    lambda x, y: 3 if abs(x - 4) + abs(y - 3) < 2 else 1,
    *(moon(left, top) for top in (0, 8) for left in (0, 8)),
    lambda x, y: 0,
    lambda x, y: 2 if x + y >= 7 else 1,  # lit slope
    lambda x, y: 0 if y >= x else 1,  # shaded slope
    lambda x, y: 3 if x + y >= 7 else 1,  # snowy peak, both sides
    lambda x, y: (3 if (x + y) % 2 else 2) if y >= x else 1,
    lambda x, y: 3 if snow(x, y) else 2,  # snow line, both sides
    lambda x, y: (3 if (x + y) % 2 else 2) if snow(x, y) else 0,
    lambda x, y: 2 if x < 4 - abs(y - 4) + (x + y) % 2 * 3 else 0,  # ridge
    lambda x, y: 2 if x + y >= 7 else 0,  # lit slope before a shaded one
    lambda x, y: 0 if pine(x, y) else 2,
    lambda x, y: 0 if pine(x, y) else 1,
    lambda x, y: 0 if y <= x and y % 4 != 3 else 1,  # reflections
    lambda x, y: 0 if x + y <= 7 and y % 4 != 3 else 1,
    lambda x, y: 0 if y % 4 != 3 else 1,
    lambda x, y: 3 if y == 2 and x < 6 else 1,  # glints
    lambda x, y: 3 if (y == 1 and x > 1) or (y == 5 and x < 4) else 2 if y % 4 == 3 else 1,
]

NES_SCENE = [
    "                                ",
    "       .           .            ",
    "  .          +        .      .  ",
    "     +    .             ab      ",
    "                 .      cd    + ",
    " .      .           .           ",
    "    .        .             .    ",
    "░░░░░░░░░░░░░░░░░░░░░░░░░░░░░░░░",
    "▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒",
    "▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓",
    "░░░░░░░░░░░░░░░░░░░░░░░░░░░░░░░░",
    "▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓",
    "11111111111111111111111111111111",
    "33333333333333333333333333333333",
    "       <>                       ",
    "      ◢wv◣         <>           ",
    "     ◢██|#◣       ◢wv◣          ",
    "    ◢███|##◣     ◢██|#◣    ◢◣   ",
    "   ◢███|####◣   ◢██|###◣  ◢█|◣  ",
    "  ◢████|#####◣ ◢███|####◣◢██|#◣ ",
    "TTAAAAA#######TAAAA#####AAAA###T",
    "################################",
    "~ -~ -      -~~ -     - ~~-  - ~",
    "-~~◥%%%%%%%%◤~~~◥%%%%%%◤~~◥%%◤~~",
    "~~~-◥%%%%%%◤~~~~~◥%%%%◤-~~~◥◤-~~",
    " --~~◥%%%%◤  --~ ~◥%%◤ -~~  --- ",
    "-~~ ~-◥%%◤~  ~ -~~-◥◤~--~- ~ -- ",
    "  -    ◥◤    -   - -    ~   -   ",
    "      -   ~        -     -      ",
    "-   -      -    -   -    -   -  ",
]

# Night, dusk, mountains and lake: the line where each begins, and its colours.
NES_BANDS = {
    0: "000000 002A88 3B00A4 FFFEFF",
    80: "000000 3B00A4 B71E7B FE8170",
    112: "000000 FE8170 5C007E FFFEFF",
    176: "000000 3B00A4 B71E7B FE8170",
}

BALLOON = """
    .....112211.....  ...1112222111...  ..111222222111..  .11122222222111.
    .11122222222111.  1111222222221111  1111222222221111  1111222222221111
    1111222222221111  .11122222222111.  .11122222222111.  ..111222222111..
    ..111222222111..  ...1112222111...  ....11222211....  .....112211.....
    ......1111......  .....3....3.....  .....3....3.....  .....3....3.....
    ....22222222....  .....111111.....  .....111111.....  ......1111......
"""


def nes_palette(colours: str) -> list[Colour]:
    return [(red, green, blue) for red, green, blue in map(bytes.fromhex, colours.split())]


def draw_nes() -> None:
    def scene(x: int, y: int) -> int:
        slot = NES_TILES[NES_CHARACTERS.index(NES_SCENE[y // 8][x // 8])](x % 8, y % 8)
        return slot and 4 * sum(0 < top <= y for top in NES_BANDS) + slot

    save("nes/scene.png", 256, 240, scene, nes_palette(" ".join(NES_BANDS.values())))
    save("nes/balloon.png", 16, 24, from_text(BALLOON), nes_palette("000000 B53120 FFFEFF BCBE00"))


# PC Engine. Each octal number is a colour: red, green and blue from 0 to 7.

SPACE_COLOURS = "000 001 102 203 314 777 201 412 632 753 775 012 123 245 467 556"
NEBULA, STAR, PLANET, GROUND, RING = range(5), 5, (1, 6, 7, 8, 9, 10), (0, 11, 12, 13, 14), 15
SHIP_COLOURS = "000 112 334 556 777 035 267 500 722 750 774 000 000 000 000 000"


def pce_palette(colours: str) -> list[Colour]:
    levels = [[int(digit) * 255 // 7 for digit in colour] for colour in colours.split()]
    return [(red, green, blue) for red, green, blue in levels]


def ground(x: int, y: int) -> Optional[int]:
    for base, height, phase, light in (
        (204, 6, 1.0, 0.8),
        (186, 9, 4.0, 0.62),
        (170, 12, 2.2, 0.4),
    ):
        swell = math.sin(x / 29 + phase) + abs(math.sin(x / 13 + phase * 3)) * 0.7
        depth = y - base + height * swell + math.sin(x / 2.7 + phase)
        if depth >= 0:
            return shade(GROUND, light + 0.2 if depth < 1.5 else light - depth / 60, x, y)
    return None


def planet(x: int, y: int) -> Optional[int]:
    east, south = (x - 168) / 46, (y - 76) / 46
    along, across = east * 0.94 - south * 0.34, east * 0.34 + south * 0.94
    radius, orbit = math.hypot(east, south), math.hypot(along, across * 4)
    if 1.3 < orbit < 1.85 and not 1.6 < orbit < 1.67 and (radius > 1 or across > 0):
        return shade((4, RING, 10), 0.55 - along / 4 + math.sin(orbit * 24) / 6, x, y)
    if radius > 1:
        return None
    sun = -0.6 * east - 0.45 * south + 0.62 * math.sqrt(1 - radius**2)
    return shade(PLANET, 0.12 + sun * (0.8 + 0.13 * math.sin(across * 15 + along * 2)), x, y)


def sky(x: int, y: int) -> int:
    if random.Random(y * 256 + x).random() < 0.004:
        return STAR if (x + y) % 3 == 0 else RING
    cloud = y - 135 + x * 0.3 + 14 * math.sin(x / 23) + 7 * math.sin(x / 9 + y / 11)
    return shade(NEBULA, 0.62 * math.exp(-((cloud / 38) ** 2)) + (y / 224) ** 2 * 0.9, x, y)


def space(x: int, y: int) -> int:
    return next(colour for layer in (ground, planet, sky) if (colour := layer(x, y)) is not None)


def saucer(x: int, y: int) -> int:
    east = x - 15.5
    if math.hypot(east / 16, (y - 9.5) / 3.6) < 1:
        lamp = y == 10 and x % 6 in (0, 1)
        return 10 if lamp else 7 if y == 10 else shade((1, 2, 3, 4), (13 - y - east / 8) / 6, x, y)
    if y < 9 and math.hypot(east, y - 7) < 7.2:
        return 4 if math.hypot(east + 3, y - 3) < 1.3 else shade((5, 6), 0.6 - east / 9, x, y)
    return (9 if abs(east) < 2 else 8) if y > 12 and abs(east) < 19 - y else 0


def draw_pce() -> None:
    save("pce/space.png", 256, 224, space, pce_palette(SPACE_COLOURS))
    save("pce/ship.png", 32, 16, saucer, pce_palette(SHIP_COLOURS))


# SNES. Each colour is red, green and blue from 0 to 31.

REEF_COLOURS = """1,2,7 1,5,12 2,9,17 3,14,22 6,19,26 13,25,29 26,30,31
                  2,4,9 9,10,14 17,16,16 25,22,17 2,12,9 6,20,11 18,6,14 28,11,15 31,20,17"""
WATER, FOAM, SAND, KELP, CORAL = range(6), 6, (7, 8, 9, 10), (7, 11, 12), (7, 13, 14, 15)
SUBMARINE_COLOURS = "0,0,0 12,6,1 24,14,1 31,23,2 31,30,15 3,5,10 14,27,31 20,21,23 28,5,4"


def snes_palette(colours: str) -> list[Colour]:
    levels = [[int(level) * 255 // 31 for level in colour.split(",")] for colour in colours.split()]
    return [(red, green, blue) for red, green, blue in levels]


def seabed(x: int, y: int) -> Optional[int]:
    depth = y - 196 + 6 * math.sin(x / 31) + 3 * math.sin(x / 11 + 2)
    return shade(SAND, 0.95 - depth / 45 + math.sin(x / 5 + y) / 12, x, y) if depth >= 0 else None


def coral(x: int, y: int) -> Optional[int]:
    for left, bottom, size in ((72, 196, 26), (176, 206, 34), (208, 198, 18)):
        reach, angle = math.hypot(x - left, y - bottom) / size, math.atan2(bottom - y, x - left)
        if reach < 0.8 + 0.2 * math.sin(angle * 5) and math.sin(angle * 17) > reach - 0.9:
            return shade(CORAL, 0.15 + reach * 0.85, x, y)
    return None


def kelp(x: int, y: int) -> Optional[int]:
    for left, top in ((12, 70), (26, 105), (38, 140), (124, 150), (232, 90), (246, 125)):
        across = x - left - 5 * math.sin(y / 13 + left)
        if y > top and abs(across) < min((y - top) / 5, 2.2 + 1.6 * math.sin(y / 3.1) ** 2):
            return shade(KELP, 0.95 - (y - top) / 220 - across / 9, x, y)
    return None


def water(x: int, y: int) -> int:
    if y < 5 + 2 * math.sin(x / 8) + math.sin(x / 3.3):
        return FOAM
    slant = x + y * 0.45
    ray = max(0, math.sin(slant / 15) * math.sin(slant / 37 + 1)) * (1 - y / 224)
    return shade(WATER, 0.85 - y / 250 + ray * 0.3, x, y)


def reef(x: int, y: int) -> int:
    layers = (seabed, coral, kelp, water)
    return next(colour for layer in layers if (colour := layer(x, y)) is not None)


def submarine(x: int, y: int) -> int:
    if math.hypot((x - 17.5) / 14, (y - 10) / 5.6) < 1:
        porthole = min(math.hypot(x - centre, y - 9.5) for centre in (12, 18, 24))
        hull = shade((1, 2, 3, 4), (16 - y) / 11, x, y)
        return 6 if porthole < 1.3 else 5 if porthole < 2.3 else hull
    if 14 <= x <= 21 and 2 <= y < 6:
        return 8
    is_periscope = (x == 19 and y < 2) or (x == 20 and y == 0)
    return 7 if is_periscope or (x < 2 and 6 <= y <= 14) or (x < 5 and y == 10) else 0


def draw_snes() -> None:
    save("snes/reef.png", 256, 224, reef, snes_palette(REEF_COLOURS))
    save("snes/submarine.png", 32, 16, submarine, snes_palette(SUBMARINE_COLOURS))


# SPC700. A wave of 64 samples whose overtones die down by the loop point.

PERIOD, LOOP_START = 64, 2048


def bell(at: int) -> float:
    strike = max(0, 1 - at / LOOP_START) ** 2
    overtones = {1: 0.55, 2: 0.08 + 0.1 * strike, 3: 0.03 + 0.08 * strike, 6: 0.12 * strike}
    return sum(level * math.sin(math.tau * n * at / PERIOD) for n, level in overtones.items())


def record_spc() -> None:
    samples = [round(32767 * bell(at)) for at in range(LOOP_START + PERIOD)]
    chunks = {
        b"fmt ": struct.pack("<HHIIHH", 1, 1, 32000, 64000, 2, 16),
        b"data": struct.pack(f"<{len(samples)}h", *samples),
        b"smpl": struct.pack("<28xI4x8xII8x", 1, LOOP_START, len(samples) - 1),
    }
    body = b"WAVE" + b"".join(tag + struct.pack("<I", len(data)) + data for tag, data in chunks.items())
    (EXAMPLES / "spc/bell.wav").write_bytes(b"RIFF" + struct.pack("<I", len(body)) + body)


if __name__ == "__main__":
    draw_nes()
    draw_pce()
    draw_snes()
    record_spc()
