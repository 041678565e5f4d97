"""The process that holds rpi_ws281x. Each message is one frame with all its settings."""

from __future__ import annotations

import ctypes
from importlib import import_module
import json
import os
import pickle
import signal
import sys
from typing import Any, NamedTuple

from ..errors import Refusal

_PR_SET_PDEATHSIG = 1
_BOARD_NOT_SUPPORTED = -3
_BITS_A_SECOND = 800_000
# By the bytes in a pixel, the strip types that send a word's bytes as they lie in memory.
_AS_THEY_COME = {3: 0x00000810, 4: 0x18000810}


class Load(NamedTuple):
    """A frame for one channel, in the order of the wire."""

    gpio: int
    channel: int
    dma: int
    pixel_bytes: int
    data: bytes

    @property
    def pixels(self) -> int:
        """How many it has."""
        return len(self.data) // self.pixel_bytes


def pack(loads: list[Load]) -> bytes:
    """A message. It holds plain tuples, since this package has another name in the child."""
    return pickle.dumps([tuple(load) for load in loads])


class Library:
    """One `ws2811_t`. We leave out `PixelStrip`, which has one channel and crashes at exit."""

    def __init__(self) -> None:
        try:
            self._ws: Any = import_module("_rpi_ws281x")
        except ImportError as error:
            raise Refusal("library_missing", error=error) from error
        self._handle: Any = None
        self._shape: list[tuple[int, int, int, int]] = []

    def show(self, loads: list[Load]) -> None:
        """Send a frame, first starting anew if its pins or lengths have changed."""
        ws = self._ws
        shape = [(load.gpio, load.dma, load.pixel_bytes, load.pixels) for load in loads]
        if shape != self._shape:
            self.close()
            self._open(loads)
            self._shape = shape
        for load in loads:
            words = bytearray(4 * load.pixels)
            for place in range(load.pixel_bytes):
                words[place::4] = load.data[place :: load.pixel_bytes]
            leds = ws.ws2811_channel_t_leds_get(ws.ws2811_channel_get(self._handle, load.channel))
            ctypes.memmove(int(leds), bytes(words), len(words))
        self._check(ws.ws2811_render(self._handle))
        # The next frame is written into the very buffer that DMA is reading.
        self._check(ws.ws2811_wait(self._handle))

    def close(self) -> None:
        """Give the GPU its memory back. This sends nothing."""
        handle, self._handle, self._shape = self._handle, None, []
        if handle is not None:
            self._ws.ws2811_fini(handle)
            self._ws.delete_ws2811_t(handle)

    def _open(self, loads: list[Load]) -> None:
        ws = self._ws
        handle = ws.new_ws2811_t()
        ws.ws2811_t_freq_set(handle, _BITS_A_SECOND)
        ws.ws2811_t_dmanum_set(handle, loads[0].dma)
        for load in loads:
            # With no gamma table and full brightness, the library changes no value.
            channel = ws.ws2811_channel_get(handle, load.channel)
            ws.ws2811_channel_t_gpionum_set(channel, load.gpio)
            ws.ws2811_channel_t_count_set(channel, load.pixels)
            ws.ws2811_channel_t_brightness_set(channel, 255)
            ws.ws2811_channel_t_strip_type_set(channel, _AS_THEY_COME[load.pixel_bytes])
        self._check(ws.ws2811_init(handle))
        # Only now: ws2811_fini crashes after an init that failed.
        self._handle = handle

    def _check(self, code: int) -> None:
        if code == _BOARD_NOT_SUPPORTED:
            raise Refusal("board_unknown")
        if code:
            raise Refusal("library_failed", error=self._ws.ws2811_get_return_t_str(code))


def main() -> None:
    """Show frames until the input ends or one fails. Each gets `null` or a fault for an answer."""
    # A library that hangs holds the GIL, so only the kernel can end us when the parent goes.
    ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL))
    answers = os.dup(1)
    os.dup2(2, 1)
    library = None
    try:
        while True:
            loads = [Load(*load) for load in pickle.load(sys.stdin.buffer)]
            library = library or Library()
            library.show(loads)
            os.write(answers, b"null")
    except EOFError:
        pass
    except Refusal as refusal:
        os.write(answers, json.dumps(refusal.fault).encode())
    finally:
        if library is not None:
            library.close()
