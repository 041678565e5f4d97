"""Tells Adaptive Lighting's colours from those that somebody asked for.

It sends a white to every light that comes on, and again every minute or two, which would stop any
effect. It does so in calls of its own, which it marks in their context's id, and by adding a white
to other people's calls after Home Assistant has announced them.
"""

from collections import deque
from typing import Any

from homeassistant.const import EVENT_CALL_SERVICE, Platform
from homeassistant.core import Context, Event, HomeAssistant, callback
from homeassistant.util.hass_dict import HassKey

from .const import DOMAIN

_ADAPTIVE_LIGHTING = "adaptive_lighting"
_ITS_MARK = ":al:"
# It passes other people's calls on under this mark, for the lights that it doesn't adapt.
_PASSED_ON_MARK = ":skpp:"

_RECENT_CALLS: HassKey[deque[tuple[str, bool]]] = HassKey(f"{DOMAIN}_recent_calls")


@callback
def async_watch_calls(hass: HomeAssistant) -> None:
    """While Adaptive Lighting is there, note which calls to lights named a colour."""
    recent = hass.data[_RECENT_CALLS] = deque(maxlen=64)

    @callback
    def matters(data: Any) -> bool:
        return data["domain"] == Platform.LIGHT and _ADAPTIVE_LIGHTING in hass.config.components

    @callback
    def note(event: Event) -> None:
        fields = event.data["service_data"]
        coloured = any("color" in field or field in ("white", "profile") for field in fields)
        recent.appendleft((event.context.id, coloured))

    hass.bus.async_listen(EVENT_CALL_SERVICE, note, matters)


def is_adaptation(hass: HomeAssistant, context: Context | None) -> bool:
    """Whether any colour in a call with this context is Adaptive Lighting's."""
    if context is None:
        return False
    if _ITS_MARK in context.id:
        return _PASSED_ON_MARK not in context.id
    calls = hass.data[_RECENT_CALLS]
    return not next((coloured for key, coloured in calls if key == context.id), True)
