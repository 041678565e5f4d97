"""The names that a WLED output stores, beside `host`, `port`, `mac`, `count`, `rgbw` and `fps`."""

from typing import Final

KIND: Final = "wled"
CONF_DDP_PORT: Final = "ddp_port"

DEFAULT_WLED_FPS: Final = 40
HTTP_PORT: Final = 80
FULL: Final = 255
"""The master brightness at which WLED passes a stream unchanged."""
NEARLY_FULL: Final = 254
