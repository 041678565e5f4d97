"""`overlay` and `clear_overlay`."""

from functools import partial
import math
import time

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.components.light.const import ATTR_EFFECT, DATA_COMPONENT
from homeassistant.const import ATTR_ENTITY_ID, ATTR_ID, ENTITY_MATCH_ALL
from homeassistant.core import HomeAssistant, ServiceCall, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.service import async_extract_entity_ids
from homeassistant.util.ulid import ulid_now

from ..const import DOMAIN
from ..core.errors import Refusal
from ..core.model.look import MIXED, NO_EFFECT, STRIP
from ..core.model.picture import Overlay, Paint
from ..light import StripLight
from .common import (
    BRIGHTNESS_FIELDS,
    COLOUR_FIELDS,
    Step,
    async_check_permission,
    async_register_light_action,
    fields,
    read_brightness,
    read_colour,
    read_number,
    read_pixels,
    read_seconds,
)


@callback
def async_register(hass: HomeAssistant) -> None:
    """Register the actions."""
    names = (ATTR_EFFECT, ATTR_ID, "pixels", "duration", "priority", "speed", "palette")
    schema = fields(*names, *COLOUR_FIELDS, *BRIGHTNESS_FIELDS)
    async_register_light_action(hass, "overlay", schema, _async_plan)
    hass.services.async_register(
        DOMAIN, "clear_overlay", _async_clear, cv.make_entity_service_schema(fields(ATTR_ID))
    )


def _id_in(call: ServiceCall) -> str:
    value = call.data.get(ATTR_ID)
    return "" if value is None else str(value).strip().casefold()


async def _async_plan(lights: list[StripLight], call: ServiceCall) -> list[Step]:
    now = time.monotonic()
    seconds = read_seconds(call.data, "duration")
    overlay_id = _id_in(call) or ulid_now()
    steps: list[Step] = []
    for light in lights:
        light.strip.overlays.check_room(light.owner, overlay_id, now)
        overlay = Overlay(
            light=light.owner,
            id=overlay_id,
            paint=_paint(light, call, now, seconds),
            level=read_brightness(call.data) or 255,
            slots=read_pixels(call.data, light),
            priority=round(read_number(call.data, "priority", -10_000, 10_000) or 0),
            end=math.inf if seconds is None else now + seconds,
        )
        steps.append(partial(light.strip.add_overlay, overlay))
    return steps


def _paint(light: StripLight, call: ServiceCall, now: float, seconds: float | None) -> Paint:
    strip, data = light.strip, call.data
    effect, _ = light.find_effect(str(data.get(ATTR_EFFECT, NO_EFFECT)))
    if effect == MIXED:
        raise Refusal("unknown_effect", name=data[ATTR_EFFECT])
    look = light.look._replace(effect=None if effect == NO_EFFECT else effect, shared=False)
    look = look._replace(colour=read_colour(data) or look.colour)
    tuning = strip.tuning(light.owner)._replace(
        speed=round(read_number(data, "speed", 1, 100) or 50),
        palette=strip.library.find_palette(str(data.get("palette", "Default"))),
    )
    recipe, _ = strip.library.recipe(strip.lights.saved_keys(light.owner, False), look, tuning)
    return strip.show.paint_of(recipe._replace(shared=False), now, seconds)


async def _async_clear(call: ServiceCall) -> None:
    """Not an entity action: those skip an unavailable light, whose alert would then be stuck."""
    hass, overlay_id = call.hass, _id_in(call)
    named = await async_extract_entity_ids(call)
    everything = call.data.get(ATTR_ENTITY_ID) == ENTITY_MATCH_ALL
    component = hass.data.get(DATA_COMPONENT)
    lights = [
        light
        for light in (component.entities if component else ())
        if isinstance(light, StripLight) and (everything or light.entity_id in named)
    ]
    await async_check_permission(call, [light.entity_id for light in lights], POLICY_CONTROL)
    for light in lights:
        light.strip.remove_overlays(partial(_is_meant, light.owner, overlay_id))
    for light in lights:
        await light.strip.async_applied()


def _is_meant(light: str, overlay_id: str, overlay: Overlay) -> bool:
    return light in (STRIP, overlay.light) and overlay_id in ("", overlay.id)
