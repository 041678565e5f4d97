"""A Raspberry Pi that runs the real rpi_ws281x, and LEDs that read its pins.

`shim.c` is the Pi, `board.py` sets it up, and `leds.py` decodes. None shares code with the product.
"""

from .board import Pi, build_shim
from .leds import DATASHEETS, Transfer, cascade, margin_ns

__all__ = ["DATASHEETS", "Pi", "Transfer", "build_shim", "cascade", "margin_ns"]
