"""The ROM of docs/tutorial.md in Nestopia."""

import contextlib
import re
import shutil

import libretro
from harness import ROOT, TriasTest


class Tutorial(TriasTest):
    def corner_of_sprite(self, console):
        screen = console.screen()
        sky = screen[0][0]
        drawn = [(x, y) for y, row in enumerate(screen) for x, dot in enumerate(row) if dot != sky]
        return min(x for x, _ in drawn), min(y for _, y in drawn)

    def test_the_pad_moves_the_balloon(self):
        page = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
        self.write("game.s", "".join(re.findall(r"(?s)```asm file=game\.s.*?\n(.*?)```", page)))
        shutil.copy(ROOT / "examples" / "nes" / "balloon.png", self.folder)
        self.trias("game.s", "-o", "game.nes")
        with contextlib.closing(libretro.Console("nestopia", self.folder / "game.nes")) as console:
            for buttons, corner in (
                ([], (120, 101)),
                (["right", "up"], (130, 91)),
                (["left"], (120, 91)),
                (["down"], (120, 101)),
            ):
                console.run(10, *buttons)
                console.run(2)
                self.assertEqual(self.corner_of_sprite(console), corner)
