"""A `ws2812-bridge`, which takes plain DDP."""

from __future__ import annotations

from .ddp import DdpOutput

OUTPUT = DdpOutput
