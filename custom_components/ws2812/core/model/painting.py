"""Paintings: the content of the effect `Painted`, which is 3 hex bytes for each slot."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from ..effects.content import PAINTED, painted_values
from ..effects.palettes import GAMMA, blend
from ..engine.colour import solid
from ..engine.geometry import patch_of
from .look import STRIP, Rgb
from .picture import Tone
from .rules import Lights
from .shape import Shape

Values = NDArray[np.uint8]


def paint_over(under: Values, slots: Sequence[int], colours: tuple[Rgb, ...]) -> str:
    """A painting with a gradient laid over some of its slots, counted from 0."""
    values = under.copy()
    light = blend(colours, np.linspace(0, 1, len(slots), dtype=np.float32))
    values[list(slots)] = np.rint(light ** (1 / GAMMA) * 255)
    return values.tobytes().hex()


def painting_of(lights: Lights, shapes: Mapping[str, Shape], light: str, tone: Tone) -> Values:
    """What a light shows, as a painting. Where it is off or runs an effect, that is black."""
    leds = np.zeros((shapes[STRIP].slots, 3), np.uint8)
    parts = [part for part in lights.looks if light in (STRIP, part) and lights.looks[part].on]
    peak = max((lights.looks[part].level for part in parts), default=0)
    for part in parts:
        look = lights.looks[part]
        recipe, _ = lights.recipe(part)
        pixels = patch_of(shapes[part]).pixels
        if recipe.effect == PAINTED:
            shape = shapes[STRIP if recipe.shared else part]
            values = _on_leds(str(recipe.content or ""), shape, len(leds))[pixels]
        elif recipe.effect is not None:
            continue
        elif isinstance(recipe.colour, int):
            white = np.array(solid(tone, recipe.colour, 255))
            values = np.rint((white / white.max()) ** (1 / GAMMA) * 255)
        else:
            values = np.array(recipe.colour)
        leds[pixels] = np.rint(values * (look.level / peak))
    return _in_slots(leds, shapes[light])


def dark_parts(painting: str, shapes: Mapping[str, Shape], light: str) -> list[str]:
    """Those that a light's painting leaves all black: the light itself, or parts of the strip."""
    leds = _on_leds(painting, shapes[light], shapes[STRIP].slots)
    painted = shapes if light == STRIP else [light]
    return [part for part in painted if not leds[patch_of(shapes[part]).pixels].any()]


def moved(painting: str, old: Shape, new: Shape, leds: Values) -> str:
    """A painting for a new shape. Its LEDs keep their colours; new ones have those of `leds`."""
    leds = leds.copy()
    pixels = patch_of(old).pixels
    leds[pixels] = _on_leds(painting, old, len(leds))[pixels]
    return _in_slots(leds, new).tobytes().hex()


def _on_leds(painting: str, shape: Shape, size: int) -> Values:
    patch = patch_of(shape)
    leds = np.zeros((size, 3), np.uint8)
    leds[patch.pixels] = painted_values(painting, patch.slots)
    return leds


def _in_slots(leds: Values, shape: Shape) -> Values:
    patch = patch_of(shape)
    values = np.zeros((shape.slots, 3), np.uint8)
    values[patch.slots] = leds[patch.pixels]
    return values
