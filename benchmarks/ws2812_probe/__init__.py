"""An integration that does, for the benchmarks, what can only be done inside Home Assistant."""

import asyncio
import time

from homeassistant.core import HomeAssistant, ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import ConfigType

DOMAIN = "ws2812_probe"
CONFIG_SCHEMA = cv.empty_config_schema(DOMAIN)

_WRITES_PER_TURN = 100


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Register the actions."""
    for name, handler in (("flood", _flood), ("timed_call", _timed_call)):
        hass.services.async_register(DOMAIN, name, handler, supports_response=SupportsResponse.ONLY)
    return True


async def _flood(call: ServiceCall) -> ServiceResponse:
    """Keep the loop full of state writes for `seconds`, and return their number."""
    end = time.monotonic() + call.data["seconds"]
    turns = 0
    while time.monotonic() < end:
        turns += 1
        for index in range(_WRITES_PER_TURN):
            call.hass.states.async_set(f"sensor.flood_{index}", str(turns))
        await asyncio.sleep(0)
    return {"writes": turns * _WRITES_PER_TURN}


async def _timed_call(call: ServiceCall) -> ServiceResponse:
    """Run `action` with `data`, and return the `time.monotonic()` at which it was called."""
    domain, service = call.data["action"].split(".")
    called = time.monotonic()
    await call.hass.services.async_call(domain, service, call.data["data"], blocking=True)
    return {"called": called}
