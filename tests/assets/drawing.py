"""Seeded pictures that a console can show, as PNG files."""

import struct
import zlib

# For each format: a tile's planes, a cell's side in a screen, and the number of sub-palettes.
FORMATS = {
    "nes": (2, 16, 4),
    "pce": (4, 8, 16),
    "snes2": (2, 8, 8),
    "snes4": (4, 8, 8),
    "snes8": (8, 8, 1),
}

# Some of the NES's colours, as an ideal NTSC decoder shows them.
NES_COLOURS = {
    0x0F: "000000", 0x00: "666666", 0x01: "002A88", 0x06: "6C0600", 0x0A: "005200", 0x10: "ADADAD",
    0x12: "4240FF", 0x14: "A01ACC", 0x16: "B53120", 0x19: "388700", 0x21: "64B0FF", 0x25: "FE6ECC",
    0x27: "EA9E22", 0x2A: "5CE430", 0x30: "FFFEFF", 0x38: "E4E594",
}  # fmt: skip


def rgb(format, colour):
    """What the console shows for one of its colours."""
    if format == "nes":
        return tuple(bytes.fromhex(NES_COLOURS[colour]))
    if format == "pce":
        return tuple((colour >> shift & 7) * 255 // 7 for shift in (3, 6, 0))
    return tuple((colour >> shift & 31) * 255 // 31 for shift in (0, 5, 10))


def chunk(tag, data):
    return struct.pack(">I", len(data)) + tag + data + struct.pack(">I", zlib.crc32(tag + data))


def png_of_chunks(header, extra, data):
    """`extra` is the chunks that come before the pixels, and `data` those, compressed."""
    body = chunk(b"IHDR", header) + extra + chunk(b"IDAT", data) + chunk(b"IEND", b"")
    return b"\x89PNG\r\n\x1a\n" + body


def png(rows, palette=None, alphas=b""):
    """Of indices into a palette, or else of tuples with or without alpha."""
    kind = 3 if palette else 2 if len(rows[0][0]) == 3 else 6
    lines = map(bytes, rows) if palette else (b"".join(map(bytes, row)) for row in rows)
    header = struct.pack(">IIBB3x", len(rows[0]), len(rows), 8, kind)
    extra = b""
    if palette:
        extra = chunk(b"PLTE", b"".join(map(bytes, palette))) + chunk(b"tRNS", alphas)
    return png_of_chunks(header, extra, zlib.compress(b"".join(b"\0" + line for line in lines)))


def scene(random, format, width, height, patterns=40):
    """Rows of indices, and their palette. It has as many sub-palettes as the format, all full, and
    tiles that come again, also as mirror images."""
    planes, side, count = FORMATS[format]
    size = 1 << planes
    every = list(NES_COLOURS) if format == "nes" else range(512 if format == "pce" else 32768)
    colours = random.sample(every, 1 + count * (size - 1))
    palette = [colours[0 if i % size == 0 else i - i // size] for i in range(count * size)]
    tiles = []
    for _ in range(patterns):
        used = random.sample(range(size), random.randint(1, min(size, 12)))
        tiles.append([random.choices(used, k=8) for _ in range(8)])
    cells = [random.choices(range(count), k=width // side + 1) for _ in range(height // side + 1)]
    rows = [[] for _ in range(height)]
    for top in range(0, height, 8):
        for left in range(0, width, 8):
            first, across = cells[top // side][left // side] * size, random.choice((1, -1))
            for y, line in enumerate(random.choice(tiles)[:: random.choice((1, -1))]):
                rows[top + y] += [first + index for index in line[::across]]
    return rows, [rgb(format, colour) for colour in palette]


def in_true_colour(rows, palette):
    return [[palette[index] for index in row] for row in rows]
