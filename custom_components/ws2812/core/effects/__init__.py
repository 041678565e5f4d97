"""The effects. Each file holds a family, and registers its members when it is imported."""

from . import classic, content, signals
from .base import EFFECTS, rate_of

__all__ = ["EFFECTS", "classic", "content", "rate_of", "signals"]
