"""A full screen in true colour for each console, with all its sub-palettes full."""

import random
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "assets"))
from drawing import in_true_colour, png, scene  # noqa: E402

# For each format: the screen's height, and how many patterns its tiles are drawn from.
SCREENS = {"nes": (240, 30), "pce": (224, 2000), "snes4": (224, 2000)}


def screen(format: str) -> tuple[str, bytes]:
    """Writes the picture. Returns a source, and what that writes: the size of the map."""
    height, patterns = SCREENS[format]
    rows = in_true_colour(*scene(random.Random(1), format, 256, height, patterns))
    Path(f"{format}.png").write_bytes(png(rows))
    size = 32 * height // 8 * (1 if format == "nes" else 2)
    source = f' .screen s, "{format}.png", {format}\n .word len(s::map)\n'
    source += " .assert len(lz4(s::tiles)) && len(rle(s::map))\n"
    return source, size.to_bytes(2, "little")
