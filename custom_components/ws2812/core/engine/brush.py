"""Runs an effect and gives it its colours."""

from __future__ import annotations

from collections.abc import Sequence
import math

import numpy as np

from ..effects import EFFECTS
from ..effects.base import Floats
from ..effects.palettes import PALETTES, TABLE_SIZE, table
from ..model.picture import Paint, Tone
from .colour import Light, gain, solid
from .geometry import Patch, as_index, make_canvas

STEPS = 900
"""A slow change is drawn in this many steps: at most 0.7 of a duty each, far less in the dark."""
SLOWEST_INTERVAL = 1.0


class EffectFailed(Exception):
    """An effect raised. The argument is its key."""


def interval_for(seconds: float) -> float:
    """The time between frames of a change that takes this long."""
    return min(seconds / STEPS, SLOWEST_INTERVAL)


def tint(tone: Tone, paint: Paint, level: int) -> Light:
    """The light of a plain colour, or the factor for what a brush draws."""
    if paint.share < 1 and level:
        level = max(1, round(level * paint.share)) if paint.share else 0
    if paint.effect is None or (EFFECTS[paint.effect].uses_colour and paint.palette is None):
        return solid(tone, paint.colour, level)
    return gain(tone, level)


def brush_key(paint: Paint, patch: Patch) -> tuple[object, ...]:
    """Equal for everything that one brush can draw in one call."""
    return paint.effect, paint.palette, paint.content, paint.clock, patch.height > 1


class Brush:
    """One effect on any number of patches."""

    def __init__(self, paint: Paint, patches: Sequence[Patch], now: float) -> None:
        assert paint.effect is not None
        self._effect = effect = EFFECTS[paint.effect]
        self._clock = clock = paint.clock
        self._canvas = make_canvas(patches, paint.content)
        palette = paint.palette or PALETTES.get(effect.palette or "")
        self._table = table(palette, effect.loops) if palette else None
        self.pixels = as_index(np.concatenate([patch.pixels for patch in patches]))

        try:
            still = effect.still or (effect.stands is not None and effect.stands(self._canvas))
        except Exception as error:
            raise EffectFailed(effect.key) from error
        self.interval = math.inf if still or not clock.rate else 0.0
        """The time between frames; 0 is as fast as the outputs go."""
        self.ends = math.inf
        """When it stops moving."""
        if effect.once and clock.rate:
            ends = ((clock.rate > 0) - clock.offset) / clock.rate
            self.interval = interval_for(1 / abs(clock.rate)) if ends > now else math.inf
            self.ends = ends if ends > now else math.inf
        self.dithered = bool(effect.once) and self.interval < math.inf

    def draw(self, now: float, tints: Floats) -> Floats:
        """The light of each pixel."""
        t = self._clock.at(now)
        try:
            place, level, light = self._effect.draw(
                self._canvas, min(max(t, 0.0), 1.0) if self._effect.once else t
            )
            if light is None and self._table is not None:
                light = self._look_up(self._table, place)
            drawn: Floats = tints if light is None else light * tints
            if level is not None:
                squared = level * level
                drawn = drawn * (squared[:, None] if isinstance(squared, np.ndarray) else squared)
        except Exception as error:
            raise EffectFailed(self._effect.key) from error
        return drawn

    def _look_up(self, colours: Floats, place: Floats | float) -> Floats:
        index = np.asarray(place * TABLE_SIZE).astype(np.intp)
        if self._effect.loops:
            index &= TABLE_SIZE - 1
        return colours.take(index, axis=0, mode="clip")
