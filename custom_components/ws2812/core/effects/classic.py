"""The effects that everyone expects."""

from __future__ import annotations

import math

import numpy as np

from .base import Canvas, Shade, effect


@effect("rainbow", "Rainbow", palette="rainbow", loops=True)
def rainbow(canvas: Canvas, t: float) -> Shade:
    """The whole palette, sliding along the light."""
    return Shade(canvas.x + (-t / 8 % 1))


@effect("breathe", "Breathe", loops=True)
def breathe(canvas: Canvas, t: float) -> Shade:
    """A slow swell that never goes out."""
    return Shade(t / 40 % 1, 0.6 - 0.4 * math.cos(t * math.tau / 5))


@effect("chase", "Chase", loops=True)
def chase(canvas: Canvas, t: float) -> Shade:
    """Soft dots, eight pixels apart, that run along the light."""
    wave = np.cos((canvas.column - t * 8 % 8) * (math.tau / 8))
    return Shade(canvas.x, np.maximum(wave, 0))
