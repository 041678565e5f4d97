"""Entities that follow an output's power, and would flood the recorder if they followed closely."""

import time
from typing import override

from homeassistant.core import Context, callback

from .alarm import Alarm
from .entity import OutputEntity
from .strip import Strip

_MOVING_SECONDS = 10.0


class MeterEntity(OutputEntity):
    """Writes at once while the picture is still, and every 10 s at most while it moves."""

    def __init__(self, strip: Strip, output: str, key: str) -> None:
        super().__init__(strip, output, key)
        self.alarm = Alarm(strip.hass, self.changed)
        self._last_write = time.monotonic()

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self.async_on_remove(self.alarm.cancel)

    @callback
    @override
    def changed(self, context: Context | None = None) -> None:
        if self.owner not in self.strip.outputs:
            return
        now = time.monotonic()
        wait = self._last_write + _MOVING_SECONDS - now
        if self.output.status.moving and wait > 0:
            self.alarm.set(wait)
            return
        written = self._written
        super().changed()
        if self._written != written:
            self._last_write = now
