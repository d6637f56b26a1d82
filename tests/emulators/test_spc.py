"""examples/spc in libgme."""

import gme
from example import Example
from harness import TriasTest

STEP_SECONDS = 0.25
MELODY = """E5 G5 C5 E5 D5 D5 G4 B4 C5 E5 A5 E5 G5 G5 E5 E5
            F5 A5 C5 F5 E5 G5 C5 E5 D5 F5 B4 D5 C5 C5 C5 C5 E5 G5""".split()
BASS = "C3 G3 G3 D3 A3 E3 E3 B3 F3 A3 C3 G3 G3 D3 C3 C3 C3".split()

NAMES = [name + octave for octave in "345" for name in "C C# D D# E F F# G G# A A# B".split()]
HERTZ = {name: 440 * 2 ** ((at - NAMES.index("A4")) / 12) for at, name in enumerate(NAMES)}


def loudest(samples, step, candidates):
    start = round((step + 0.1) * STEP_SECONDS * gme.RATE)
    levels = gme.levels(samples[start : start + 4000], candidates.values())
    return max(zip(levels, candidates))[1]


def notes(lowest, highest):
    return {name: HERTZ[name] for name in NAMES[NAMES.index(lowest) : NAMES.index(highest) + 1]}


class Chimes(Example, TriasTest):
    FOLDER, OUTPUT = "spc", "chimes.spc"

    def listen(self, steps):
        if gme.LIBRARY is None:
            self.skipTest("libgme is not installed")
        return gme.play(self.read(self.OUTPUT), steps * STEP_SECONDS)

    def test_the_melody_is_heard_and_starts_again(self):
        samples = self.listen(len(MELODY))
        heard = [loudest(samples, step, notes("F4", "B5")) for step in range(len(MELODY))]
        self.assertEqual(heard, MELODY)

    def test_the_bass_is_heard(self):
        samples = self.listen(2 * len(BASS))
        heard = [loudest(samples, 2 * beat, notes("C3", "E4")) for beat in range(len(BASS))]
        self.assertEqual(heard, BASS)

    def test_the_highest_note_is_in_tune(self):
        step = MELODY.index("A5")
        candidates = {cents: 880 * 2 ** (cents / 1200) for cents in range(-20, 21, 4)}
        self.assertEqual(loudest(self.listen(step + 1), step, candidates), 0)

    def test_the_last_note_rings_past_the_end_of_the_sample(self):
        samples = self.listen(31)[-4000:]
        self.assertGreater(gme.levels(samples, [HERTZ["C5"]])[0], 500)

    def test_the_tag_has_the_title(self):
        self.assertEqual(self.read(self.OUTPUT)[0x2E:0x4E].rstrip(b"\0"), b"Chimes")
