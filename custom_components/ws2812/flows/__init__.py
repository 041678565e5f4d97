"""The forms. Importing a file of output forms registers its kinds."""

from . import basic, dmx, local, wled

__all__ = ["basic", "dmx", "local", "wled"]
