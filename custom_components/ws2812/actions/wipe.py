"""`wipe`."""

from functools import partial

from homeassistant.const import ATTR_STATE
from homeassistant.core import HomeAssistant, ServiceCall, callback

from ..core.model.look import Command
from ..light import StripLight
from .common import (
    BRIGHTNESS_FIELDS,
    COLOUR_FIELDS,
    Step,
    async_register_light_action,
    async_take_turn,
    fields,
    read_brightness,
    read_colour,
    read_seconds,
    read_switch,
)

_DEFAULT_SECONDS = 2.0


@callback
def async_register(hass: HomeAssistant) -> None:
    """Register the action."""
    schema = fields(ATTR_STATE, "reverse", "duration", *COLOUR_FIELDS, *BRIGHTNESS_FIELDS)
    async_register_light_action(hass, "wipe", schema, _async_plan)


async def _async_plan(lights: list[StripLight], call: ServiceCall) -> list[Step]:
    data = call.data
    seconds = read_seconds(data, "duration")
    command = Command(
        on=read_switch(data, ATTR_STATE, True),
        brightness=read_brightness(data),
        colour=read_colour(data),
        transition=_DEFAULT_SECONDS if seconds is None else seconds,
        wipe=read_switch(data, "reverse", False),
    )
    if not command.on or command.colour == (0, 0, 0):
        command = command._replace(on=False, brightness=None, colour=None)
    # Two wipes that start together have to meet, not to be merged into one.
    await async_take_turn(lights)
    return [partial(light.strip.command, light.owner, command, call.context) for light in lights]
