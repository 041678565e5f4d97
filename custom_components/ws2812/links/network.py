"""Outputs that are reached by a host name and give no answer."""

import asyncio
from collections.abc import Mapping
from contextlib import suppress
from ipaddress import ip_address
import socket
from typing import Any, ClassVar, override

from homeassistant.const import CONF_HOST, CONF_PORT
from homeassistant.core import HomeAssistant

from ..core.errors import Fault
from .base import Link

_LOOK_UP_SECONDS = 3
_RETRY_SECONDS = 5
_REFRESH_SECONDS = 60


def is_address(host: str) -> bool:
    """Whether a host is numeric."""
    try:
        ip_address(host)
    except ValueError:
        return False
    return True


async def async_resolve(hass: HomeAssistant, host: str) -> str | None:
    """A numeric address for a host, IPv4 if it has one; None if it has none for now."""
    if is_address(host):
        return host
    with suppress(OSError, UnicodeError):
        async with asyncio.timeout(_LOOK_UP_SECONDS):
            found = await hass.loop.getaddrinfo(host, None, type=socket.SOCK_DGRAM)
        # The smallest of several, so that a resolver that shuffles them changes nothing.
        return min((family != socket.AF_INET, str(target[0])) for family, *_, target in found)[1]
    return None


class HostLink(Link):
    """Keeps the address of a host up to date, for a renderer that never waits on DNS."""

    repairs = frozenset({"unknown_host"})

    @property
    def host(self) -> str:
        """The name or address to send to."""
        host: str = self.output.data[CONF_HOST]
        return host

    def settings_for(self, address: str) -> dict[str, Any]:
        """The renderer's settings, once the address is known."""
        return {"address": address, "port": self.output.data[CONF_PORT]}

    @override
    async def async_start(self) -> None:
        await self._async_look_up()
        if not is_address(self.host):
            self.in_background(self._async_follow(), f"looks up {self.host}")

    async def _async_follow(self) -> None:
        while True:
            await asyncio.sleep(_REFRESH_SECONDS if self.settings else _RETRY_SECONDS)
            await self._async_look_up()

    async def _async_look_up(self) -> None:
        host = self.host
        if address := await async_resolve(self.hass, host):
            self.settings, self.fault = self.settings_for(address), None
        elif self.settings is None:
            # Once there is an address it stays: DNS fails more often than a controller moves.
            self.fault = Fault("unknown_host", {"host": host})
        self.output.changed()


class DdpLink(HostLink):
    """Any DDP receiver."""

    kind = "ddp"
    model = "DDP receiver"
    connection_keys: ClassVar[tuple[str, ...]] = (CONF_HOST, CONF_PORT)

    @classmethod
    @override
    def device(cls, data: Mapping[str, Any]) -> str:
        return f"ddp:{data[CONF_HOST]}:{data[CONF_PORT]}"
