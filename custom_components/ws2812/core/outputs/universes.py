"""What E1.31 and Art-Net share: a frame is cut into DMX universes of whole pixels."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ..model.picture import OutputSpec
from .udp import UdpOutput

_SLOTS = 512

# Receivers drop packets that seem old, so an output that is opened again goes on counting.
_frames_sent: dict[str, int] = {}


def pixels_per_universe(rgbw: bool) -> int:
    """170 or 128. Two slots of an RGB universe stay unused."""
    return _SLOTS // (4 if rgbw else 3)


def universes_of(first: int, count: int, rgbw: bool) -> range:
    """The universes that `count` pixels fill."""
    return range(first, first - (-count // pixels_per_universe(rgbw)))


class UniverseOutput(UdpOutput):
    """Sends to `settings["port"]`, from `settings["universe"]` upwards."""

    def __init__(self, spec: OutputSpec, settings: dict[str, Any]) -> None:
        super().__init__(spec, settings)
        self.port: int = settings["port"]
        self._first: int = settings["universe"]
        self._size = pixels_per_universe(spec.tone.rgbw) * self.channels

    def cut(self, data: bytes) -> Iterator[tuple[int, bytes]]:
        """Each universe of a frame, with its slots."""
        for universe, offset in enumerate(range(0, len(data), self._size), self._first):
            yield universe, data[offset : offset + self._size]

    def count_frame(self) -> int:
        """The number of the frame that is about to be sent, from 0."""
        number = _frames_sent[self.spec.id] = _frames_sent.get(self.spec.id, -1) + 1
        return number
