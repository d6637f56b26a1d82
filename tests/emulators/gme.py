"""Plays .spc snapshots in libgme and measures what is heard."""

import cmath
import ctypes
import ctypes.util
import math

RATE = 32000
LIBRARY = ctypes.util.find_library("gme")


def _check(error):
    if error:
        raise RuntimeError("libgme: " + error.decode())


def play(snapshot, seconds):
    """The left channel of the first `seconds` of the snapshot (bytes), at RATE."""
    gme = ctypes.CDLL(LIBRARY)
    for name in ("gme_open_data", "gme_start_track", "gme_play"):
        getattr(gme, name).restype = ctypes.c_char_p
    player = ctypes.c_void_p()
    _check(gme.gme_open_data(snapshot, ctypes.c_long(len(snapshot)), ctypes.byref(player), RATE))
    try:
        # At this rate libgme divides by zero when it plays past the tagged length.
        gme.gme_set_autoload_playback_limit(player, 0)
        gme.gme_ignore_silence(player, 1)
        _check(gme.gme_start_track(player, 0))
        stereo = (ctypes.c_int16 * (2 * round(seconds * RATE)))()
        _check(gme.gme_play(player, len(stereo), stereo))
        return stereo[::2]
    finally:
        gme.gme_delete(player)


def frequency(samples):
    """The pitch in Hz of a plain wave, from its first and last upward crossing of the mean."""
    mean = sum(samples) / len(samples)
    crossings = [
        at + (mean - before) / (after - before)
        for at, (before, after) in enumerate(zip(samples, samples[1:]))
        if before < mean <= after
    ]
    if len(crossings) < 2:
        raise ValueError("no tone is heard")
    return RATE * (len(crossings) - 1) / (crossings[-1] - crossings[0])


def levels(samples, frequencies):
    """The amplitude of each frequency in a mix of tones (a Fourier sum under a Hann window)."""
    count = len(samples)
    windowed = [value * math.sin(math.pi * at / count) ** 2 for at, value in enumerate(samples)]
    found = []
    for hertz in frequencies:
        turn = cmath.exp(2j * math.pi * hertz / RATE)
        total = 0j
        for value in windowed:
            total = total * turn + value
        found.append(4 * abs(total) / count)
    return found
