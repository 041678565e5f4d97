"""The effects. Each file holds a family, and registers its members when it is imported."""

from . import (  # noqa: F401
    alerts,
    bursts,
    classic,
    content,
    flames,
    image,
    motion,
    patterns,
    signals,
    sparkles,
    sun,
    text,
    weather,
)
from .base import EFFECTS, rate_of

__all__ = ["EFFECTS", "rate_of"]
