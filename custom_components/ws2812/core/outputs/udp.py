"""What the network outputs share."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
import errno
import socket
import sys
from typing import Any

from ..errors import Fault
from ..model.picture import OutputSpec
from .base import Output

_SEND_BUFFER = 1 << 18
_LAST_WORDS = 3
_UDP_SEGMENT = 103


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

        self._kernel_cuts = False
        # A kernel that doesn't know the option would ignore it, and send one huge packet.
        with suppress(OSError):
            self._kernel_cuts = (
                sys.platform == "linux"
                and self.socket.getsockopt(socket.IPPROTO_UDP, _UDP_SEGMENT) == 0
            )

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

    def send_run(self, packets: list[bytes], port: int) -> None:
        """Like `send_packets`, for packets of one size, of which the last may be shorter.

        Linux takes such a run in one call and cuts it up itself, which costs far less.
        """
        if self._kernel_cuts and len(packets) > 1:
            size = [(socket.IPPROTO_UDP, _UDP_SEGMENT, len(packets[0]).to_bytes(2, sys.byteorder))]
            try:
                self.socket.sendmsg(packets, size, 0, (self._address[0], port, *self._address[2:]))
            except BlockingIOError:
                return
            except OSError as error:
                # Not with this kernel, this network card or this much data.
                self._kernel_cuts = error.errno not in (errno.EINVAL, errno.EIO, errno.EMSGSIZE)
            else:
                self.fault = None
                return
        self.send_packets(packets, port)

    def release(self) -> None:
        """Send black a few times, since no repeat will follow one that is lost."""
        for _ in range(_LAST_WORDS):
            super().release()

    def close(self) -> None:
        """Close the socket."""
        self.socket.close()
