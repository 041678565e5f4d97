"""What the network outputs share."""

from __future__ import annotations

from collections.abc import Iterable
import socket
from typing import Any

from ..errors import Fault
from ..model.picture import OutputSpec
from .base import Output

_SEND_BUFFER = 1 << 18
_LAST_WORDS = 3


class UdpOutput(Output):
    """Sends datagrams to `settings["address"]`, a numeric address, so that nothing waits on DNS."""

    repeat_seconds = 1.0

    def __init__(self, spec: OutputSpec, settings: dict[str, Any]) -> None:
        super().__init__(spec, settings)
        self._address: tuple[Any, ...]
        family, _, _, _, self._address = socket.getaddrinfo(
            settings["address"], 0, type=socket.SOCK_DGRAM, flags=socket.AI_NUMERICHOST
        )[0]
        # Not connected: a connected socket would drop a packet for each ICMP error that it gets.
        self.socket = socket.socket(family, socket.SOCK_DGRAM)
        self.socket.setblocking(False)
        self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, _SEND_BUFFER)

    def send_packets(self, packets: Iterable[bytes], port: int) -> None:
        """Send the packets of one frame, or drop the rest of it if the network is behind."""
        target = (self._address[0], port, *self._address[2:])
        try:
            for packet in packets:
                self.socket.sendto(packet, target)
        except BlockingIOError:
            pass
        except OSError as error:
            self.fault = Fault("send_failed", {"error": error.strerror or str(error)})
        else:
            self.fault = None

    def release(self) -> None:
        """Send black a few times, since no repeat will follow one that is lost."""
        for _ in range(_LAST_WORDS):
            super().release()

    def close(self) -> None:
        """Close the socket."""
        self.socket.close()
