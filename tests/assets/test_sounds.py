"""`.incbrr`, on WAV files written here from the specification."""

import struct

from harness import TriasTest

PCM, FLOAT, EXTENSIBLE = 1, 3, 0xFFFE

# Sixteen levels that only shift 12 holds, and holds exactly.
STEPS = range(-8, 8)
NIBBLES = bytes.fromhex("89ABCDEF01234567")
ONCE = b"\xc0" + NIBBLES + b"\x01" + bytes(8)


def chunk(tag, data):
    return tag + struct.pack("<I", len(data)) + data + bytes(len(data) % 2)


def wav(data, bits=16, channels=1, encoding=PCM, more=b"", before=b""):
    frame = channels * bits // 8
    format = struct.pack("<HHIIHH", encoding, channels, 32000, 32000 * frame, frame, bits) + more
    return chunk(b"RIFF", b"WAVE" + before + chunk(b"fmt ", format) + chunk(b"data", data))


def integers(steps, size=2):
    return b"".join((s << 8 * size - 4).to_bytes(size, "little", signed=True) for s in steps)


class Sounds(TriasTest):
    def brr(self, sound, options=""):
        self.write("a.wav", sound)
        return self.assemble(f'.incbrr "a.wav"{options}')

    def assert_refused(self, sound, text, options=""):
        self.write("a.wav", sound)
        self.assertIn(text, self.refuse(f'.incbrr "a.wav"{options}'))

    def test_every_encoding_gives_the_same_sample(self):
        extension = struct.pack("<HHIH14x", 22, 24, 4, PCM)
        plain = wav(integers(STEPS))
        for name, sound in {
            "8 bits": wav(bytes(128 + 16 * step for step in STEPS), 8),
            "16 bits": plain,
            "24 bits": wav(integers(STEPS, 3), 24),
            "32 bits": wav(integers(STEPS, 4), 32),
            "float": wav(struct.pack("<16f", *(s / 8 for s in STEPS)), 32, encoding=FLOAT),
            "double": wav(struct.pack("<16d", *(s / 8 for s in STEPS)), 64, encoding=FLOAT),
            "extensible": wav(integers(STEPS, 3), 24, encoding=EXTENSIBLE, more=extension),
            "odd chunk": wav(integers(STEPS), before=chunk(b"LIST", b"odd")),
            "streamed": plain[:40] + b"\xff\xff\xff\xff" + plain[44:],
        }.items():
            with self.subTest(name):
                self.assertEqual(self.brr(sound), ONCE)

    def test_channels_are_averaged(self):
        levels = [level for step in STEPS for level in (step / 4, 0)]
        self.assertEqual(self.brr(wav(struct.pack("<32f", *levels), 32, 2, FLOAT)), ONCE)

    def test_floats_are_clipped(self):
        data = struct.pack("<4f", 9, -9, float("nan"), float("inf"))
        self.assertEqual(self.brr(wav(data, 32, encoding=FLOAT))[:3], b"\xc0\x78\x07")

    def test_a_loop_ends_in_both_flags(self):
        sound = wav(integers(STEPS) * 2)
        self.assertEqual(
            self.brr(sound, ", loop=later\nlater = 16"), b"\xc0" + NIBBLES + b"\xc3" + NIBBLES
        )

    def test_a_loop_is_moved_and_repeated_to_fit_blocks(self):
        sound = wav(integers([7, 5, -3]))
        self.assertEqual(self.brr(sound, ", loop=1")[8:], b"\x07\xc3" + b"\x5d" * 8)

    def test_wrong_loops(self):
        sound = wav(integers(STEPS))
        self.assert_refused(sound, "the samples are 0 to 15", ", loop=16")
        self.assert_refused(sound, "the loop's start", ", loop=-1")
        self.assert_refused(sound, "did you mean 'loop'", ", lop=0")

    def test_wrong_files(self):
        data = integers(STEPS)
        self.assert_refused(b"OggS", "not a WAV file")
        self.assert_refused(wav(data)[:-1], "ends inside its 'data' chunk")
        self.assert_refused(wav(data)[:36], "no 'data' chunk")
        self.assert_refused(wav(data, before=chunk(b"fmt ", b"ab")), "too short")
        self.assert_refused(wav(data, 4, encoding=2), "save it as PCM")
        self.assert_refused(wav(data, channels=0), "disagree")
        self.assert_refused(wav(b""), "no samples")
        self.assert_refused(wav(bytes((1 << 22) + 1), 8), "the limit is 4194304")
