"""What the tests of the three examples share."""

import os
import shlex
import shutil
import sys
import zlib

import libretro
from harness import COMMAND, ROOT

sys.path.insert(0, str(ROOT / "examples" / "art"))
from pngfile import write_png


class Example:
    """Copies examples/FOLDER out of the checkout and builds OUTPUT with its Makefile."""

    FOLDER = OUTPUT = None

    def setUp(self):
        for pattern in ("Makefile", "trias.args", "*.s", "*.inc", "*.png", "*.wav"):
            for path in (ROOT / "examples" / self.FOLDER).glob(pattern):
                shutil.copy(path, self.folder)
        self.inputs = [path for path in self.folder.iterdir() if path.name != "Makefile"]
        self.assertEqual(self.make().stderr, "")

    def make(self, *arguments, status=0):
        command = "TRIAS=" + shlex.join(COMMAND)
        return self.tool("make", command, *arguments, status=status, env={"MAKEFLAGS": ""})

    def edit(self, name, old, new):
        self.assertIn(old, self.text(name))
        self.write(name, self.text(name).replace(old, new, 1))
        os.utime(self.folder / self.OUTPUT, (0, 0))

    def test_is_clean_under_every_warning(self):
        self.trias("main.s", "-o", self.OUTPUT, "--check", "-Wall", "-Werror")

    def test_touching_nothing_rebuilds_nothing(self):
        built = (self.folder / self.OUTPUT).stat().st_mtime_ns
        self.make()
        self.assertEqual((self.folder / self.OUTPUT).stat().st_mtime_ns, built)

    def test_touching_any_input_rebuilds(self):
        output = self.folder / self.OUTPUT
        for touched in self.inputs:
            for path in self.folder.iterdir():
                os.utime(path, (1000, 1000))
            self.make("--question")
            os.utime(touched, (2000, 2000))
            self.make()
            self.assertGreater(output.stat().st_mtime, 2000, touched.name)

    def test_clean_leaves_the_sources(self):
        self.make("clean")
        self.assertEqual(set(self.folder.iterdir()), {*self.inputs, self.folder / "Makefile"})


class Game(Example):
    """An example in which the pad moves the sprite of the file SPRITE, STEP pixels a frame."""

    CORE = SPRITE = START = STEP = LIMITS = None
    DROP = 0  # lines between the sprite's y and its first row
    VISIBLE = slice(None)
    FRAMES, X, Y = 0, 2, 3  # in RAM

    def power_on(self):
        self.console = libretro.Console(self.CORE, self.folder / self.OUTPUT)
        self.addCleanup(self.console.close)
        self.console.run(20)

    def screen(self):
        return self.console.screen()[self.VISIBLE]

    def position(self):
        return self.console.peek(self.X), self.console.peek(self.Y)

    def fly(self, frames, *buttons):
        self.console.run(frames, *buttons)
        self.console.run(3)

    def assert_shows(self, left, top, rows, screen):
        """Each index in rows is one colour on the screen, and no two are the same. None is any."""
        pairs = {
            (index, screen[top + y][left + x])
            for y, row in enumerate(rows)
            for x, index in enumerate(row)
            if index is not None
        }
        indices, colours = ({pair[side] for pair in pairs} for side in (0, 1))
        self.assertEqual((len(indices), len(colours)), (len(pairs), len(pairs)), sorted(pairs))

    def assert_sprite_at(self, left, top):
        self.assertEqual(self.position(), (left, top))
        rows = [[index or None for index in row] for row in read_indices(self.folder / self.SPRITE)]
        self.assert_shows(left, top + self.DROP, rows, self.screen())

    def test_the_interrupt_counts_frames(self):
        self.power_on()
        before = self.console.peek(self.FRAMES)
        self.console.run(10)
        self.assertEqual(self.console.peek(self.FRAMES), before + 10)

    def test_the_pad_moves_the_sprite(self):
        self.power_on()
        x, y = self.START
        self.assert_sprite_at(x, y)
        for buttons, frames, east, south in (
            (["right"], 30, 1, 0),
            (["down"], 20, 0, 1),
            (["left"], 7, -1, 0),
            (["up"], 5, 0, -1),
            (["left", "up"], 4, -1, -1),
            (["a", "b"], 4, 0, 0),
        ):
            self.fly(frames, *buttons)
            x, y = x + east * frames * self.STEP, y + south * frames * self.STEP
            self.assert_sprite_at(x, y)

    def test_the_sprite_stops_at_the_edges(self):
        self.power_on()
        for buttons, corner in zip((("left", "up"), ("right", "down")), self.LIMITS):
            self.fly(250, *buttons)
            self.assert_sprite_at(*corner)

    def test_the_screenshot_in_the_docs_is_current(self):
        """With TRIAS_SCREENSHOTS=1 in the environment, it is taken anew."""
        self.power_on()
        screen = self.screen()
        colours = sorted(set().union(*screen))
        indices = {colour: index for index, colour in enumerate(colours)}
        rows = [[indices[colour] for colour in row for _ in "xx"] for row in screen for _ in "yy"]
        path = ROOT / "docs" / "images" / f"{self.FOLDER}.png"
        if os.environ.get("TRIAS_SCREENSHOTS"):
            write_png(path, rows, colours)
        self.assert_shows(0, 0, [row[::2] for row in read_indices(path)[::2]], screen)


def read_indices(path):
    """The rows of a file that write_png wrote."""
    data = path.read_bytes()
    stride = int.from_bytes(data[16:20], "big") + 1
    pixels = zlib.decompressobj().decompress(data[data.index(b"IDAT") + 4 :])
    return [pixels[at + 1 : at + stride] for at in range(0, len(pixels), stride)]
