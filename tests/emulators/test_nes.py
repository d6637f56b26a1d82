"""examples/nes in Nestopia."""

from example import Game
from harness import TriasTest

SHORE = 176
BANDS = 20


def shifts(row, still):
    """The amounts by which `still` could have been scrolled to give `row`."""
    return {by for by in range(-4, 5) if row[8:248] == still[8 + by : 248 + by]}


class Balloon(Game, TriasTest):
    FOLDER, OUTPUT, SPRITE, CORE = "nes", "balloon.nes", "balloon.png", "nestopia"
    START, STEP, DROP, LIMITS = (96, 64), 1, 1, ((0, 8), (240, 144))

    def test_the_header_is_that_of_a_16_kib_nrom(self):
        rom = self.read(self.OUTPUT)
        self.assertEqual(rom[:16], b"NES\x1a\x01\x01" + bytes(10))
        self.assertEqual(len(rom), 16 + 0x4000 + 0x2000)

    def test_the_scene_has_its_colours(self):
        self.power_on()
        screen = self.screen()
        night, sunset, snow, shadow = (
            screen[y][x] for x, y in ((0, 0), (0, 120), (61, 119), (0, 170))
        )
        self.assertGreater(night[2], 2 * night[0])
        self.assertGreater(sunset[0], sunset[2] + 64)
        self.assertGreater(min(snow), 240)
        self.assertLess(max(shadow), 16)

    def test_the_lake_ripples_in_bands_of_exactly_three_lines(self):
        self.power_on()
        before = self.screen()
        self.console.run(32)
        after = self.screen()
        self.assertEqual(before[: SHORE + 1], after[: SHORE + 1])
        moved = set()
        for top in range(SHORE + 1, SHORE + 1 + 3 * BANDS, 3):
            common = set.intersection(*(shifts(after[y], before[y]) for y in range(top, top + 3)))
            self.assertTrue(common, f"lines {top} to {top + 2} do not move as one")
            if len(common) == 1:
                moved |= common
        self.assertEqual(moved, {-4, -2, 0, 2, 4})

    def test_one_more_instruction_in_the_timed_loop_fails_the_build(self):
        self.edit("main.s", "nop\n", "nop\nnop\n")
        self.assertRegex(self.make(status=2).stderr, r"error: .*342.*343")
