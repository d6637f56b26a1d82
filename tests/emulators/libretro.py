"""Runs a ROM in a libretro core without a display: frames, sound, RAM and the first pad."""

import array
import contextlib
import ctypes
import glob
import os
import unittest
from pathlib import Path

BUTTONS = {"b": 0, "select": 2, "start": 3, "up": 4, "down": 5, "left": 6, "right": 7, "a": 8}

# Numbers from libretro.h.
DEVICE_JOYPAD = 1
MEMORY_SYSTEM_RAM = 2
GET_SYSTEM_DIRECTORY = 9
SET_PIXEL_FORMAT = 10
FORMAT_XRGB8888 = 1

_uint, _size, _pointer = ctypes.c_uint, ctypes.c_size_t, ctypes.c_void_p


class _GameInfo(ctypes.Structure):
    _fields_ = [
        ("path", ctypes.c_char_p),
        ("data", ctypes.c_char_p),
        ("size", _size),
        ("meta", ctypes.c_char_p),
    ]


def _find_core(name):
    found = glob.glob(f"/usr/lib/*/libretro/{name}_libretro.so")
    found += glob.glob(f"/usr/lib*/libretro/{name}_libretro.so")
    if not found:
        raise unittest.SkipTest(f"the libretro core {name} is not installed")
    return found[0]


@contextlib.contextmanager
def _quiet():
    """Drops what a core prints about its settings."""
    kept = os.dup(2)
    with open(os.devnull, "wb") as nowhere:
        os.dup2(nowhere.fileno(), 2)
    try:
        yield
    finally:
        os.dup2(kept, 2)
        os.close(kept)


def _from_xrgb8888(pixel):
    return (pixel >> 16 & 255, pixel >> 8 & 255, pixel & 255)


def _from_rgb565(pixel):
    return ((pixel >> 11) * 255 // 31, (pixel >> 5 & 63) * 255 // 63, (pixel & 31) * 255 // 31)


class Console:
    """A powered-on machine. A core keeps global state: close one console before opening the next."""

    def __init__(self, core, rom):
        self._core = ctypes.CDLL(_find_core(core))
        self._folder = ctypes.c_char_p(bytes(Path(rom).parent))
        self._held = set()
        self._format = None
        self._frame = None
        self.sound = array.array("h")  # left and right in turn, since it was switched on
        self._callbacks = []
        self._connect()
        with _quiet():
            self._core.retro_init()
        data = Path(rom).read_bytes()
        self._game = _GameInfo(bytes(Path(rom)), data, len(data), None)
        self._core.retro_load_game.restype = ctypes.c_bool
        with _quiet():
            if not self._core.retro_load_game(ctypes.byref(self._game)):
                raise RuntimeError(f"{core} refuses {rom}")
        # bsnes names its pixel format only now. Five numbers of geometry come before the two rates.
        info = (ctypes.c_double * 5)()
        with _quiet():
            self._core.retro_get_system_av_info(info)
        self.sample_rate = info[4]
        self._core.retro_set_controller_port_device(0, DEVICE_JOYPAD)

    def close(self):
        self._core.retro_unload_game()
        self._core.retro_deinit()

    def run(self, frames, *buttons):
        """Runs for a number of frames with the named buttons held."""
        self._held = {BUTTONS[name] for name in buttons}
        with _quiet():
            for _ in range(frames):
                self._core.retro_run()

    def peek(self, offset):
        """A byte of the console's work RAM."""
        self._core.retro_get_memory_data.restype = ctypes.POINTER(ctypes.c_uint8)
        return self._core.retro_get_memory_data(MEMORY_SYSTEM_RAM)[offset]

    def screen(self):
        """The last frame, as rows of (red, green, blue)."""
        data, width, pitch = self._frame
        wide = self._format == FORMAT_XRGB8888
        code, convert = ("I", _from_xrgb8888) if wide else ("H", _from_rgb565)
        starts = range(0, len(data), pitch)
        rows = [memoryview(data[at : at + pitch]).cast(code)[:width] for at in starts]
        colours = {pixel: convert(pixel) for pixel in set().union(*rows)}
        return [[colours[pixel] for pixel in row] for row in rows]

    def _connect(self):
        for name, function, *signature in (
            ("environment", self._environment, ctypes.c_bool, _uint, _pointer),
            ("video_refresh", self._video, None, _pointer, _uint, _uint, _size),
            ("audio_sample", self._sample, None, ctypes.c_int16, ctypes.c_int16),
            ("audio_sample_batch", self._samples, _size, _pointer, _size),
            ("input_poll", lambda: None, None),
            ("input_state", self._input, ctypes.c_int16, _uint, _uint, _uint, _uint),
        ):
            self._callbacks.append(ctypes.CFUNCTYPE(*signature)(function))
            getattr(self._core, "retro_set_" + name)(self._callbacks[-1])

    def _environment(self, command, data):
        if command == GET_SYSTEM_DIRECTORY:
            ctypes.cast(data, ctypes.POINTER(ctypes.c_char_p))[0] = self._folder
        elif command == SET_PIXEL_FORMAT:
            self._format = ctypes.c_int.from_address(data).value
        return command in (GET_SYSTEM_DIRECTORY, SET_PIXEL_FORMAT)

    def _video(self, data, width, height, pitch):
        if data:
            self._frame = (ctypes.string_at(data, height * pitch), width, pitch)

    def _sample(self, left, right):
        self.sound.extend((left, right))

    def _samples(self, data, frames):
        self.sound.frombytes(ctypes.string_at(data, 4 * frames))
        return frames

    def _input(self, port, device, _index, button):
        return port == 0 and device == DEVICE_JOYPAD and button in self._held
