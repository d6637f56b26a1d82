"""`.incbrr` and `.incdpcm`, on WAV files written here from the specification."""

import cmath
import math
import struct

from harness import TriasTest

PCM, FLOAT, EXTENSIBLE = 1, 3, 0xFFFE

# Sixteen levels that only shift 12 holds, and holds exactly.
STEPS = [-7, *range(-7, 8)]
NIBBLES = bytes.fromhex("99ABCDEF01234567")
ONCE = b"\xc0" + NIBBLES + b"\x01" + bytes(8)


def chunk(tag, data):
    return tag + struct.pack("<I", len(data)) + data + bytes(len(data) % 2)


def wav(data, bits=16, channels=1, encoding=PCM, more=b"", before=b"", rate=32000):
    frame = channels * bits // 8
    format = struct.pack("<HHIIHH", encoding, channels, rate, rate * frame, frame, bits) + more
    return chunk(b"RIFF", b"WAVE" + before + chunk(b"fmt ", format) + chunk(b"data", data))


def integers(steps, size=2):
    return b"".join((s << 8 * size - 4).to_bytes(size, "little", signed=True) for s in steps)


def sampler(first, last, kind=0):
    return chunk(b"smpl", struct.pack("<28xI4x4xIII8x", 1, kind, first, last))


def tone(hertz, rate, count, level=20000):
    samples = [round(level * math.sin(math.tau * hertz * at / rate)) for at in range(count)]
    return struct.pack(f"<{count}h", *samples)


def decode_brr(data):
    samples = [0, 0]
    for at in range(0, len(data), 9):
        first, second = ((0, 0), (15 / 16, 0), (61 / 32, -15 / 16), (115 / 64, -13 / 16))[
            data[at] >> 2 & 3
        ]
        for digit in data[at + 1 : at + 9].hex():
            step = ((int(digit, 16) ^ 8) - 8) << (data[at] >> 4)
            samples.append(step + first * samples[-1] + second * samples[-2])
    return samples[2:]


def strength(samples, hertz, rate):
    """The amplitude of one frequency."""
    turns = (s * cmath.exp(-1j * math.tau * hertz * at / rate) for at, s in enumerate(samples))
    return 2 * abs(sum(turns)) / len(samples)


class SoundTest(TriasTest):
    def brr(self, sound, options=""):
        self.write("a.wav", sound)
        return self.assemble(f'.incbrr "a.wav"{options}')

    def assert_refused(self, sound, text, options=""):
        self.write("a.wav", sound)
        self.assertIn(text, self.refuse(f'.incbrr "a.wav"{options}'))


class Sounds(SoundTest):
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
        self.assertEqual(self.brr(wav(data, 32, encoding=FLOAT))[:3], b"\xc0\x79\x07")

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

    def test_the_lowest_level_stays_clear_of_the_interpolations_overflow(self):
        self.assertEqual(self.brr(wav(integers([-8, 7] * 8)))[:9], b"\xc0" + b"\x97" * 8)


class Loops(SoundTest):
    def test_the_files_loop_is_taken_and_what_follows_is_dropped(self):
        sound = wav(integers(STEPS) * 3, before=sampler(16, 31))
        self.assertEqual(self.brr(sound, ", loop=file"), b"\xc0" + NIBBLES + b"\xc3" + NIBBLES)

    def test_the_label_knows_its_loop_and_rate(self):
        self.write("a.wav", wav(integers(STEPS) * 3, rate=8000) + sampler(17, 48))
        source = (
            '.org $400\n.word s::loop, s::rate, samplerate("a.wav")\ns: .incbrr "a.wav", loop=file'
        )
        self.assertEqual(self.assemble(source)[:6], struct.pack("<3H", 0x406 + 18, 8000, 8000))

    def test_a_symbol_named_file_keeps_its_meaning(self):
        self.write("a.wav", wav(integers(STEPS)))
        self.assertEqual(self.assemble('file = 0\n.incbrr "a.wav", loop=file'), b"\xc3" + NIBBLES)

    def test_loops_that_cannot_be_taken(self):
        data = integers(STEPS)
        self.assert_refused(wav(data), "has no loop", ", loop=file")
        self.assert_refused(wav(data) + sampler(3, 99), "has no loop", ", loop=file")
        self.assert_refused(wav(data) + sampler(0, 15, 1), "to and fro", ", loop=file")
        self.assert_refused(wav(data), "loop is given twice", ", loop=0, loop=1")


class Resampling(SoundTest):
    def test_a_tone_keeps_its_pitch_and_level(self):
        for old, new in (44100, 16000), (8000, 32000):
            played = decode_brr(
                self.brr(wav(tone(1000, old, old // 10), rate=old), f", rate={new}")
            )
            self.assertEqual(len(played), new // 10 + 16)
            self.assertAlmostEqual(strength(played[: new // 10], 1000, new), 20000, delta=200)

    def test_what_the_new_rate_cannot_hold_is_filtered_out(self):
        played = decode_brr(self.brr(wav(tone(10000, 44100, 4410), rate=44100), ", rate=16000"))
        self.assertLess(max(map(abs, played[100:1500])), 20)

    def test_a_loop_keeps_its_pitch_and_has_no_seam(self):
        self.write("a.wav", wav(tone(441, 44100, 350), rate=44100))
        data = self.assemble('.word s::loop\ns: .incbrr "a.wav", loop=250, rate=16000')
        start = (int.from_bytes(data[:2], "little") - 2) // 9 * 16
        played = decode_brr(data[2:])
        loop = played[start:]
        turns = round(len(loop) * 441 / 16000)
        self.assertLess(len(loop), 2000)
        self.assertAlmostEqual(turns * 16000 / len(loop), 441, delta=0.441)
        self.assertAlmostEqual(strength(loop, turns, len(loop)), 20000, delta=200)
        around = played[start - 50 :] + loop[:50]
        self.assertLess(max(abs(a - b) for a, b in zip(around, around[1:])), 4500)

    def test_rates_out_of_reach(self):
        self.assert_refused(wav(integers(STEPS), rate=0), "has 0 samples a second", ", rate=8000")
        self.assert_refused(wav(integers(STEPS)), "the rate", ", rate=5")
        self.assert_refused(wav(bytes(20000), 8, rate=1000), "the limit is", ", rate=384000")


class Dpcm(SoundTest):
    def test_the_level_follows_the_sound(self):
        self.write("a.wav", wav(tone(200, 44100, 4410, 10240), rate=44100))
        for option, rate in ("15", 1789773 / 54), ("12, pal", 1662607 / 98):
            data = self.assemble(f'.incdpcm "a.wav", {option}')
            self.assertEqual(len(data) % 16, 1)
            self.assertIn(len(data) - int(rate / 80), range(17))
            level = 0
            for at in range(int(rate / 10) - 8):
                level += 2 if data[at // 8] >> at % 8 & 1 else -2
                self.assertLess(abs(level - 20 * math.sin(math.tau * 200 * at / rate)), 3.5)

    def test_the_label_has_the_registers_values(self):
        self.write("a.wav", wav(bytes(2 * 1600)))
        source = '.org $C07D\n.byte s::rate, s::address, s::length\ns: .incdpcm "a.wav", 15'
        self.assertEqual(self.assemble(source), bytes([15, 2, 13]) + b"\x55" * (13 * 16 + 1))

    def test_too_long(self):
        self.write("a.wav", wav(bytes(32000), 8))
        self.assertIn("it lasts 1000 ms", self.refuse('.incdpcm "a.wav", 15'))
