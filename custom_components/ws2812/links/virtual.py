"""The output with no hardware."""

from typing import override

from .base import Link


class VirtualLink(Link):
    """Always there."""

    kind = "virtual"
    model = "Virtual output"

    @override
    async def async_start(self) -> None:
        self.settings = {}
