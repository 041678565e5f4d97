"""An integration that does for benchmarks and soaks what can only be done inside Home Assistant."""

import asyncio
import gc
import time

from homeassistant.config_entries import SOURCE_USER
from homeassistant.const import EVENT_HOMEASSISTANT_FINAL_WRITE
from homeassistant.core import HomeAssistant, ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.data_entry_flow import FlowResultType
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import ConfigType
from homeassistant.util import slugify

from .jobs import JOBS

DOMAIN = "ws2812_probe"
CONFIG_SCHEMA = cv.empty_config_schema(DOMAIN)


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Register the actions."""
    hass.data[DOMAIN] = {}
    for handler in (start, stop, save, collect, timed_call, add_segments):
        hass.services.async_register(
            DOMAIN, handler.__name__, handler, supports_response=SupportsResponse.ONLY
        )
    return True


async def start(call: ServiceCall) -> ServiceResponse:
    """Start the `job` of that name."""
    name, ending = call.data["job"], asyncio.Event()
    task = call.hass.async_create_background_task(JOBS[name](call.hass, ending), name)
    call.hass.data[DOMAIN][name] = task, ending
    return {}


async def stop(call: ServiceCall) -> ServiceResponse:
    """End the `job` of that name, and return its result."""
    task, ending = call.hass.data[DOMAIN].pop(call.data["job"])
    ending.set()
    result: ServiceResponse = await task
    return result


async def save(call: ServiceCall) -> ServiceResponse:
    """Have every store write now what it would write within minutes."""
    call.hass.bus.async_fire(EVENT_HOMEASSISTANT_FINAL_WRITE)
    return {}


async def collect(call: ServiceCall) -> ServiceResponse:
    """Run a full garbage collection, and return the `seconds` that it took."""
    began = time.monotonic()
    gc.collect()
    return {"seconds": time.monotonic() - began}


async def timed_call(call: ServiceCall) -> ServiceResponse:
    """Run `action` with `data`, and return the `time.monotonic()` at which it was called."""
    domain, service = call.data["action"].split(".")
    called = time.monotonic()
    await call.hass.services.async_call(domain, service, call.data["data"], blocking=True)
    return {"called": called}


async def add_segments(call: ServiceCall) -> ServiceResponse:
    """Fill in the segment form of `entry_id` with each of `forms`, and return the new lights."""
    hass, flows = call.hass, call.hass.config_entries.subentries
    lights = [f"light.{slugify(form['name'])}" for form in call.data["forms"]]
    for form, light in zip(call.data["forms"], lights, strict=True):
        step = await flows.async_init(
            (call.data["entry_id"], "segment"), context={"source": SOURCE_USER}
        )
        # From a browser, each step comes in a turn of its own.
        await asyncio.sleep(0)
        step = await flows.async_configure(step["flow_id"], form)
        if step["type"] is not FlowResultType.CREATE_ENTRY:
            raise HomeAssistantError(f"{form} was refused: {step.get('errors')}")
        async with asyncio.timeout(30):
            while True:
                await asyncio.sleep(0.002)
                if hass.states.get(light):
                    break
    return {"lights": [*lights]}
