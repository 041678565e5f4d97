"""Palettes: rows of colours that effects pick from."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from .base import Floats

TABLE_SIZE = 1024
GAMMA = 2.2
"""Colour values, as people and screens give them, are light to the power of 1 / GAMMA."""


class Palette(NamedTuple):
    """Evenly spaced colours. One that ends as it starts is a ring."""

    name: str
    colours: tuple[tuple[int, int, int], ...]


def _palette(name: str, colours: str) -> Palette:
    triples = [bytes.fromhex(colour) for colour in colours.split()]
    return Palette(name, tuple((red, green, blue) for red, green, blue in triples))


PALETTES = {
    "rainbow": _palette("Rainbow", "ff0000 ffff00 00ff00 00ffff 0000ff ff00ff ff0000"),
    "traffic": _palette("Traffic", "00ff00 ffd000 ff0000"),
}


@lru_cache(maxsize=64)
def table(palette: Palette, loops: bool) -> Floats:
    """A palette as `TABLE_SIZE` rows of linear light. To loop, an open one runs there and back."""
    colours = palette.colours
    if loops and colours[0] != colours[-1]:
        colours += colours[-2::-1]
    return blend(colours, np.linspace(0, 1, TABLE_SIZE, endpoint=not loops, dtype=np.float32))


def blend(colours: tuple[tuple[int, int, int], ...], places: Floats) -> Floats:
    """The linear light at places from 0 to 1 along a gradient."""
    stops = np.linspace(0, 1, len(colours))
    channels = [np.interp(places, stops, values) for values in np.array(colours).T / 255]
    light: Floats = (np.stack(channels, axis=-1) ** GAMMA).astype(np.float32)
    return light
