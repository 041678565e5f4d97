"""What a matrix says: fixed words, an entity's state, or the time."""

from collections.abc import Callable
from datetime import datetime
import re
import time
from typing import Any, NamedTuple

from homeassistant.components.sensor import async_rounded_state
from homeassistant.const import (
    ATTR_DEVICE_CLASS,
    ATTR_UNIT_OF_MEASUREMENT,
    STATE_UNAVAILABLE,
    STATE_UNKNOWN,
)
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, ServiceCall, State, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import async_track_state_change_event, async_track_utc_time_change
from homeassistant.helpers.translation import async_translate_state
from homeassistant.util import dt as dt_util
import probatio

from ..core.effects.font import typeset
from ..core.effects.text import NO_VALUE, TEXT
from ..core.errors import Refusal
from ..core.model.show import Feed
from ..feeds import follower
from .common import read_entity

MAX_CHARACTERS = 500

_VALUE = re.compile(r"\{\s*value\s*\}", re.IGNORECASE)
_DEFAULT_CLOCK = "%H:%M"
_CLOCK_FORMAT = re.compile(r"([^%]*%[-_]?[aAbBcdDeFHIjklmMpPRSTuUVwWxXyYzZ%])+[^%]*")
_SOME_MINUTE = datetime(2000, 1, 1)


class Caption(NamedTuple):
    """A text's stored content."""

    text: str
    source: str | None
    attribute: str | None
    clock: str | None
    """A format for `strftime`."""


async def async_read_caption(call: ServiceCall) -> Caption:
    """The caption that a call asks for."""
    data = call.data
    caption = Caption(
        _words(data.get("text")),
        await read_entity(call, "source"),
        _words(data.get("attribute")) or None,
        _read_clock(data.get("clock")),
    )
    if (count := max(len(caption.text), len(caption.clock or ""))) > MAX_CHARACTERS:
        raise Refusal("text_too_long", count=count, limit=MAX_CHARACTERS)
    if caption.source and caption.clock:
        raise Refusal("text_two_sources")
    if caption.attribute and not caption.source:
        raise Refusal("text_attribute", attribute=caption.attribute)
    if not (caption.source or caption.clock or typeset(caption.text).any()):
        raise Refusal("text_empty")
    return caption


def _words(value: Any) -> str:
    """Any value as one line. YAML reads a bare `on` or `off` as true or false."""
    if isinstance(value, bool):
        return "on" if value else "off"
    if isinstance(value, float):
        return f"{value:.10g}"
    if isinstance(value, list | tuple):
        return ", ".join(map(_words, value))
    return "" if value is None else " ".join(str(value).split())


def _read_clock(value: Any) -> str | None:
    try:
        return _DEFAULT_CLOCK if value and cv.boolean(value) else None
    except probatio.Invalid:
        if not _CLOCK_FORMAT.fullmatch(clock := _words(value)) or not clock.isprintable():
            raise Refusal("text_clock", value=clock[:40]) from None
        return clock


@follower(TEXT)
def _follow(hass: HomeAssistant, content: Any, give: Callable[[Feed], None]) -> CALLBACK_TYPE:
    caption = Caption(*content)
    length, start = 0, 0.0

    @callback
    def look(_: object = None) -> None:
        nonlocal length, start
        line = _line(hass, caption)
        # A digit that changes lets the line scroll on; another title starts it afresh.
        if (columns := typeset(line).shape[1]) != length:
            length, start = columns, time.monotonic()
        give(Feed(line, start=start))

    look()
    if clock := caption.clock:
        ticks = _SOME_MINUTE.strftime(clock) != _SOME_MINUTE.replace(second=1).strftime(clock)
        return async_track_utc_time_change(hass, look, second="*" if ticks else 0)
    return async_track_state_change_event(hass, [caption.source] if caption.source else [], look)


def _line(hass: HomeAssistant, caption: Caption) -> str:
    if caption.clock:
        value = dt_util.now().strftime(caption.clock)
    elif caption.source:
        value = _reading(hass, hass.states.get(caption.source), caption.attribute)
    else:
        return caption.text
    value = _words(value)[:MAX_CHARACTERS]
    value = value if typeset(value).any() else NO_VALUE
    line, places = _VALUE.subn(lambda _: value, caption.text)
    return line[: 2 * MAX_CHARACTERS] if places else f"{line} {value}".strip()


def _reading(hass: HomeAssistant, state: State | None, attribute: str | None) -> Any:
    """An attribute, or the state as Home Assistant shows it: rounded, translated, with its unit."""
    if state is None or state.state == STATE_UNAVAILABLE:
        return None
    if attribute:
        return state.attributes.get(attribute)
    if state.state == STATE_UNKNOWN:
        return None
    entry = er.async_get(hass).async_get(state.entity_id)
    shown = async_translate_state(
        hass,
        async_rounded_state(hass, state.entity_id, state),
        state.domain,
        entry.platform if entry else None,
        entry.translation_key if entry else None,
        state.attributes.get(ATTR_DEVICE_CLASS),
    )
    unit = str(state.attributes.get(ATTR_UNIT_OF_MEASUREMENT) or "")
    return shown + unit if unit.startswith(("°", "%")) else f"{shown} {unit}"
