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


# Chosen for LEDs, on which ffffff is bluish and a warm white is about ff9a3b. None holds black, so
# that no palette can make a light look off.
PALETTES = {
    "aurora": _palette("Aurora", "00ff30 00ff60 00d0a0 3050ff a010ff ff20a0"),
    "autumn": _palette("Autumn", "b01000 ff4000 ff9800 a08800 ff6000 901808"),
    "berry": _palette("Berry", "ff0030 d00070 7000c0 ff2090"),
    "blossom": _palette("Blossom", "ff3068 ff7080 ffb898 ff5090"),
    "candlelight": _palette("Candlelight", "ff4c00 ff700c ff8c24"),
    "christmas": _palette("Christmas", "ff0000 ff0000 ffa030 00d010 00d010"),
    "citrus": _palette("Citrus", "ff6000 ffc800 70ff00"),
    "desert": _palette("Desert", "d03808 ff8830 ffb860 10b090"),
    "dusk": _palette("Dusk", "ff9000 ff3810 e00060 7000c0 1810d0"),
    "fire": _palette("Fire", "c00800 ff2800 ff6000 ff9808 ffc040"),
    "forest": _palette("Forest", "006818 10c010 90d000 209030 008860"),
    "galaxy": _palette("Galaxy", "1000c0 6000ff e020c0 ffb8a0 2060ff"),
    "gold": _palette("Gold", "c06000 ffa008 ffc858"),
    "halloween": _palette("Halloween", "ff5000 ff5000 7000e0 7000e0 50ff00"),
    "holiday": _palette("Holiday", "ff0000 ff9000 00e010 0030ff ff10a0"),
    "ice": _palette("Ice", "0838ff 40a0ff b0e0e8 ffe8c8"),
    "jade": _palette("Jade", "00a010 00ff30 a0ff90"),
    "lava": _palette("Lava", "900018 e00800 ff3000 ff8000"),
    "neon": _palette("Neon", "ff0090 7000ff 00e0ff 60ff00 ffd000 ff0090"),
    "ocean": _palette("Ocean", "0010c0 0040ff 00a0e0 00ffc0 b0ffd8"),
    "pastel": _palette("Pastel", "ff8078 ffc860 80f080 70b8f0 d080e8 ff8078"),
    "peacock": _palette("Peacock", "2000e0 0080d0 00d060 e0b000 00a0a0 2000e0"),
    "police": _palette("Police", "ff0000 ff0000 0010ff 0010ff"),
    "rainbow": _palette("Rainbow", "ff0000 ffff00 00ff00 00ffff 0000ff ff00ff ff0000"),
    "storm": _palette("Storm", "1828c0 6060e0 f0e0e0"),
    "synthwave": _palette("Synthwave", "ff0070 a000ff 0030ff 00e0ff"),
    "traffic": _palette("Traffic", "00ff00 ffd000 ff0000"),
    "tropical": _palette("Tropical", "00d0c0 30ff40 ffd000 ff5020 ff1070"),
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
