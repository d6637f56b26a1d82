"""The banked example, played in Nestopia."""

import collections
import os
import re

import libretro
from example import Example, read_indices, write_png
from harness import ROOT, TriasTest

ROCK, GEM = 1, 2
WAYS = {"right": 1, "left": -1, "down": 16, "up": -16}
FRAMES_PER_CELL = 8
REACH = 11


def move_bat(bat, cells):
    x, y, dx, dy = bat
    if (x | y) & 15 == 0 and cells[y + x // 16 + dx + 16 * dy] == ROCK:
        dx, dy = -dx, -dy
    return x + dx, y + dy, dx, dy


def way_to_a_gem(start, bats, cells):
    """The buttons for each step, by a search that flies the bats along. None is a step's wait."""
    flights = [bats]
    waiting, seen = collections.deque([(start, [])]), set()
    while waiting:
        cell, steps = waiting.popleft()
        while len(flights) <= (len(steps) + 2) * FRAMES_PER_CELL:
            flights.append([move_bat(bat, cells) for bat in flights[-1]])
        for button, offset in [*WAYS.items(), (None, 0)]:
            to, now = cell + offset, len(steps) * FRAMES_PER_CELL
            near = [bat for bats in flights[now : now + 2 * FRAMES_PER_CELL] for bat in bats]
            is_safe = all(
                abs(x - at % 16 * 16) > REACH or abs(y - at // 16 * 16) > REACH
                for at in (cell, to)
                for x, y, _, _ in near
            )
            if cells[to] != ROCK and is_safe and (to, len(steps)) not in seen:
                if cells[to] == GEM:
                    return [*steps, button]
                seen.add((to, len(steps)))
                waiting.append((to, [*steps, button]))
    raise AssertionError("no gem can be reached")


class Caves(Example, TriasTest):
    FOLDER, OUTPUT = "caves", "caves.nes"

    def power_on(self, *arguments):
        self.trias("@trias.args", "-s", "caves.mlb", "-Werror", *arguments)
        found = re.findall(r"NesInternalRam:(\w+)[^:]*:(\w+)", self.text("caves.mlb"))
        self.addresses = {name: int(address, 16) for address, name in found}
        self.console = libretro.Console("nestopia", self.folder / self.OUTPUT)
        self.console.run(20)

    def peek(self, name, index=0):
        return self.console.peek(self.addresses[name] + index)

    def assert_picture(self, name):
        """Each of its colours is one on the screen, which may lack lines at both ends."""
        rows, screen = read_indices(self.folder / name), self.console.screen()
        rows = rows[(len(rows) - len(screen)) // 2 :]
        pairs = {pair for both in zip(rows, screen) for pair in zip(*both)}
        self.assertEqual([len({pair[side] for pair in pairs}) for side in (0, 1)], [len(pairs)] * 2)

    def start(self):
        self.console.run(2, "start")
        self.console.run(12)

    def take_a_gem(self):
        def signed(name, index):
            return (self.peek(name, index) + 128) % 256 - 128

        cells = [self.peek("cells", i) for i in range(240)]
        bats = [
            (
                self.peek("actor_x", i),
                self.peek("actor_y", i),
                signed("step_x", i),
                signed("step_y", i),
            )
            for i in range(1, self.peek("actor_count"))
        ]
        for button in way_to_a_gem(self.peek("actor_y") + self.peek("actor_x") // 16, bats, cells):
            self.console.run(2, *filter(None, [button]))
            self.console.run(FRAMES_PER_CELL - 2)

    def test_the_game_can_be_won(self):
        self.power_on()
        self.addCleanup(self.console.close)
        self.assert_picture("title.png")
        self.start()
        for cave, gems in enumerate((5, 6, 7)):
            self.assertEqual((self.peek("cave"), self.peek("gems")), (cave, gems))
            for _ in range(gems):
                self.take_a_gem()
                self.console.run(1)
            self.console.run(16)
        self.assertEqual(self.peek("lives"), 3)
        self.assert_picture("ending.png")
        self.assertGreater(max(self.console.sound[-20000:]), 500, "the tune plays")

    def test_three_bites_end_the_game(self):
        self.edit("caves.inc", '"#M     ##     *#"', '"#M -   ##     *#"')
        self.power_on()
        self.addCleanup(self.console.close)
        self.start()
        lives = []
        while self.peek("lives") and len(lives) < 100:
            lives.append(self.peek("lives"))
            self.console.run(10)
        self.assertEqual([*dict.fromkeys(lives), self.peek("lives")], [3, 2, 1, 0])
        self.console.run(15)
        self.assert_picture("title.png")

    def test_it_plays_on_other_boards(self):
        for mapper in (0, 1, 2, 7):
            with self.subTest(mapper=mapper):
                self.power_on(f"-DMAPPER={mapper}")
                try:
                    self.start()
                    self.take_a_gem()
                    self.console.run(1)
                    self.assertEqual(self.peek("gems"), 4)
                finally:
                    self.console.close()

    def test_the_screenshot_in_the_docs_is_current(self):
        """With TRIAS_SCREENSHOTS=1 in the environment, it is taken anew."""
        self.power_on()
        self.addCleanup(self.console.close)
        self.start()
        screen = self.console.screen()
        colours = sorted(set().union(*screen))
        rows = [[colours.index(colour) for colour in row] for row in screen]
        path = ROOT / "docs" / "images" / "caves.png"
        if os.environ.get("TRIAS_SCREENSHOTS"):
            write_png(
                path, [[dot for dot in row for _ in "xx"] for row in rows for _ in "yy"], colours
            )
        shown = [row[::2] for row in read_indices(path)[::2]]
        pairs = {pair for both in zip(shown, rows) for pair in zip(*both)}
        self.assertEqual(len(pairs), len(colours))
