"""The bridge's socket and its loop."""

from __future__ import annotations

from contextlib import suppress
from ipaddress import IPv4Address, IPv6Address, ip_address
import logging
import math
import socket
import time
from typing import Any

from ..errors import Fault
from .display import Display
from .packets import BridgeStatus, Malformed, Query, parse, status_reply
from .texts import describe

_LOGGER = logging.getLogger(__name__)

Address = IPv4Address | IPv6Address

_TEND_SECONDS = 0.25
_QUIET_SECONDS = 600.0
_RECEIVE_BUFFER = 1 << 20


def plain_address(text: str) -> Address:
    """An address without its zone, and as IPv4 if it is one in IPv6's clothes."""
    address = ip_address(text.partition("%")[0])
    return getattr(address, "ipv4_mapped", None) or address


def listen(host: str, port: int) -> socket.socket:
    """A UDP socket on one address and no other."""
    family, kind, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_DGRAM)[0]
    listener = socket.socket(family, kind)
    try:
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, _RECEIVE_BUFFER)
        listener.bind(address)
    except OSError:
        listener.close()
        raise
    listener.settimeout(_TEND_SECONDS)
    return listener


class Server:
    """Passes frames to the display, and answers queries. With no `senders`, anyone may send."""

    def __init__(
        self, listener: socket.socket, display: Display, status: BridgeStatus, senders: set[Address]
    ) -> None:
        self._listener = listener
        self._display = display
        self._status = status
        self._senders = senders
        self._fault: Fault | None = None
        self._complained: dict[str, float] = {}
        self.stopping = False

    def run(self) -> None:
        """Serve until `stopping` is set."""
        while not self.stopping:
            with suppress(TimeoutError):
                self._receive(*self._listener.recvfrom(65_535))
            self._display.tend(time.monotonic())
            if (fault := self._display.fault) != self._fault:
                self._fault = fault
                if fault is None:
                    _LOGGER.info("The LEDs are working again")
                else:
                    _LOGGER.error("%s", describe(fault))

    def _receive(self, packet: bytes, source: tuple[Any, ...]) -> None:
        if self._senders and plain_address(source[0]) not in self._senders:
            self._complain("sender", f"Ignored a packet from {source[0]}, which is not --sender")
            return
        try:
            message = parse(packet)
        except Malformed as error:
            self._complain("malformed", f"Ignored a packet from {source[0]}: {error}")
            return
        if isinstance(message, Query):
            status = self._status._replace(fault=describe(self._fault) if self._fault else "")
            with suppress(OSError):
                self._listener.sendto(status_reply(message, status), source)
        elif not self._display.take(message, time.monotonic()):
            self._complain("long", f"{source[0]} sends pixels past --count {self._display.count}")

    def _complain(self, kind: str, text: str) -> None:
        """Log one line for a kind of trouble, however many packets have it."""
        now = time.monotonic()
        if now >= self._complained.get(kind, -math.inf) + _QUIET_SECONDS:
            self._complained[kind] = now
            _LOGGER.warning("%s. More like this go unlogged for 10 minutes.", text)
