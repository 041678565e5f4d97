"""What the outputs on this machine's own pins share."""

from __future__ import annotations

from abc import abstractmethod
from typing import Any

from ..pins.courier import Seat
from .base import Frame, Output


class PinOutput(Output):
    """Hands its frames to the courier of its peripheral."""

    # LEDs forget their picture when their supply dips, and a repeat also finds a dead driver.
    repeat_seconds = 1.0
    tend_seconds = 0.5
    seat: Seat

    @abstractmethod
    def load(self, data: bytes) -> Any:
        """A frame as the driver takes it."""

    def send(self, frame: Frame) -> None:
        """Have a frame sent as soon as the wire is free."""
        self.seat.courier.post(self.seat, self.load(frame.data))

    def tend(self, now: float) -> None:
        """Take the courier's news."""
        self.fault = self.seat.courier.fault
        self.wire_seconds = self.seat.courier.wire_seconds

    def close(self) -> None:
        """Leave. The last frame still goes out."""
        self.seat.courier.leave(self.seat)
