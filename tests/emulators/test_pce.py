"""examples/pce in Beetle PCE Fast."""

from example import Game, read_indices
from harness import TriasTest


class Saucer(Game, TriasTest):
    FOLDER, OUTPUT, SPRITE, CORE = "pce", "saucer.pce", "ship.png", "mednafen_pce_fast"
    START, STEP, LIMITS = (40, 60), 2, ((0, 0), (224, 208))
    VISIBLE = slice(11, 11 + 224)

    def test_the_card_has_seven_banks(self):
        self.assertEqual(len(self.read(self.OUTPUT)), 7 * 8192)

    def test_every_pixel_of_the_picture_comes_from_its_four_banks(self):
        self.power_on()
        rows = [list(row) for row in read_indices(self.folder / "space.png")]
        left, top = self.START
        for row in rows[top : top + 16]:
            row[left : left + 32] = [None] * 32
        self.assert_shows(0, 0, rows, self.screen())

    def test_the_palette_keeps_red_green_and_blue_apart(self):
        self.power_on()
        rows, screen = read_indices(self.folder / "space.png"), self.screen()
        for index, levels in ((8, (6, 3, 2)), (13, (2, 4, 5))):
            y = next(y for y, row in enumerate(rows) if index in row)
            self.assertEqual(
                tuple(round(c * 7 / 255) for c in screen[y][rows[y].index(index)]), levels
            )
