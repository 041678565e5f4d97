"""The Distributed Display Protocol."""

from __future__ import annotations

import struct
from typing import Any

from ..model.picture import OutputSpec
from .base import Frame
from .udp import UdpOutput

DDP_PORT = 4048

_HEADER = struct.Struct(">BBBBIH")
_VERSION_1 = 0x40
_PUSH = 0x01
_DATA_TYPES = {3: 0x0B, 4: 0x1B}
_DISPLAY = 1
_MOST_DATA = 1440
"""Whole pixels of either size, in one Ethernet frame."""


class DdpOutput(UdpOutput):
    """Any DDP receiver, at `settings["port"]`."""

    def __init__(self, spec: OutputSpec, settings: dict[str, Any]) -> None:
        super().__init__(spec, settings)
        self._port: int = settings["port"]
        self._sequence = 0

    def send(self, frame: Frame) -> None:
        """Send a frame, and have it shown with its last packet."""
        data = frame.data
        packets = []
        for offset in range(0, len(data), _MOST_DATA):
            chunk = data[offset : offset + _MOST_DATA]
            flags = _VERSION_1 | (_PUSH if offset + _MOST_DATA >= len(data) else 0)
            self._sequence = self._sequence % 15 + 1
            header = _HEADER.pack(
                flags, self._sequence, _DATA_TYPES[self.channels], _DISPLAY, offset, len(chunk)
            )
            packets.append(header + chunk)
        self.send_run(packets, self._port)


OUTPUT = DdpOutput
