"""What a sentence or a tool asks for, done through the public actions as the one who asked."""

import asyncio
from collections.abc import Awaitable, Callable
from enum import StrEnum, auto
import logging
from typing import Any, NamedTuple

from homeassistant.components.light.const import (
    ATTR_BRIGHTNESS,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_EFFECT,
    ATTR_SUPPORTED_COLOR_MODES,
    COLOR_MODES_BRIGHTNESS,
    COLOR_MODES_COLOR,
    ColorMode,
)
from homeassistant.const import ATTR_ENTITY_ID, STATE_ON, STATE_UNAVAILABLE, Platform
from homeassistant.core import Context, HomeAssistant, State
from homeassistant.exceptions import HomeAssistantError, Unauthorized
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN
from ..core.model.library import MIXED_NAME, SHARED_SUFFIX
from ..core.model.look import NO_EFFECT
from .targets import Directory

_LOGGER = logging.getLogger(__name__)

_SPEED_STEP = 15
"""Not quite double, or half."""
_BRIGHTNESS_STEP = 51
_DIMMEST = 3
_BRIGHTEST = 255


class Answer(StrEnum):
    """The keys of a language's answers."""

    EFFECT = auto()
    STOPPED = auto()
    FASTER = auto()
    SLOWER = auto()
    SPEED = auto()
    BRIGHTER = auto()
    DIMMER = auto()
    WHITE = auto()
    FASTEST = auto()
    SLOWEST = auto()
    BRIGHTEST = auto()
    DIMMEST = auto()
    IS_OFF = auto()
    NO_EFFECT = auto()
    NO_SPEED = auto()
    UNAVAILABLE = auto()
    NOT_FOUND = auto()
    AMBIGUOUS = auto()
    NOT_ALLOWED = auto()
    FAILED = auto()


class Order(NamedTuple):
    """One request, for a light by its name, for an area, or for a light in an area."""

    kind: str
    name: str | None = None
    area: str | None = None
    value: Any = None
    """The effect, the speed or the kelvin."""


async def async_obey(
    hass: HomeAssistant,
    order: Order,
    directory: Directory,
    context: Context | None,
    near: str | None,
) -> Answer:
    """Carry out an order that was given in the area `near`."""
    lights = directory.named(order.name, order.area, near) if order.name else []
    if len(lights) > 1:
        return Answer.AMBIGUOUS
    if not (order.name and order.area):
        lights = lights or directory.in_area(order.name or order.area or "")
    # "Make the kitchen brighter" means all its lights, and we can't pass the rest of it on.
    wanted = [light for light in lights if light.ours or order.kind in _FOR_ANY_LIGHT]
    if not wanted:
        return Answer.NOT_FOUND
    states = _available(hass, [light.entity_id for light in wanted])
    if not states:
        return Answer.UNAVAILABLE
    try:
        return await ORDERS[order.kind](_Lights(hass, states, context), order.value)
    except Unauthorized:
        return Answer.NOT_ALLOWED
    except HomeAssistantError as error:
        _LOGGER.warning("%s could not be changed: %s", order.name or order.area, error)
        return Answer.FAILED


def _available(hass: HomeAssistant, entity_ids: list[str]) -> list[State]:
    states = filter(None, map(hass.states.get, entity_ids))
    return [state for state in states if state.state != STATE_UNAVAILABLE]


def _members(state: State) -> list[str]:
    return list(state.attributes.get(ATTR_ENTITY_ID) or ())


class _Lights:
    """The lights that an order is for."""

    def __init__(self, hass: HomeAssistant, states: list[State], context: Context | None) -> None:
        self._hass = hass
        self._context = context
        # A strip light speaks for its segments: an effect runs across them, and a step acts once.
        members = {member for state in states for member in _members(state)}
        self._states = [state for state in states if state.entity_id not in members]

    async def start(self, effect: str) -> Answer:
        await self._turn_on(self._states, {ATTR_EFFECT: effect})
        return Answer.EFFECT

    async def stop(self, _: object) -> Answer:
        # Only where one runs, since any command to the strip light would light dark segments.
        if not (running := self._running()):
            return Answer.NO_EFFECT
        await self._turn_on(running, {ATTR_EFFECT: NO_EFFECT})
        return Answer.STOPPED

    async def faster(self, _: object) -> Answer:
        return await self._tune(lambda now: now + _SPEED_STEP, Answer.FASTER, Answer.FASTEST)

    async def slower(self, _: object) -> Answer:
        return await self._tune(lambda now: now - _SPEED_STEP, Answer.SLOWER, Answer.SLOWEST)

    async def speed(self, speed: int) -> Answer:
        return await self._tune(lambda _: speed, Answer.SPEED, Answer.SPEED)

    async def brighter(self, _: object) -> Answer:
        levels = self._levels() or {state.entity_id: 0 for state in self._dimmable()}
        new = {light: min(now + _BRIGHTNESS_STEP, _BRIGHTEST) for light, now in levels.items()}
        changed = await self._change("light.turn_on", ATTR_BRIGHTNESS, levels, new)
        return Answer.BRIGHTER if changed else Answer.BRIGHTEST

    async def dimmer(self, _: object) -> Answer:
        if not (levels := self._levels()):
            return Answer.IS_OFF
        # Near the bottom it halves, and so never goes out.
        new = {
            light: max(now - _BRIGHTNESS_STEP, now // 2, min(now, _DIMMEST))
            for light, now in levels.items()
        }
        changed = await self._change("light.turn_on", ATTR_BRIGHTNESS, levels, new)
        return Answer.DIMMER if changed else Answer.DIMMEST

    async def white(self, kelvin: int) -> Answer:
        able = self._supporting({ColorMode.COLOR_TEMP, *COLOR_MODES_COLOR})
        await self._turn_on(able, {ATTR_COLOR_TEMP_KELVIN: kelvin})
        return Answer.WHITE if able else Answer.UNAVAILABLE

    def _supporting(self, modes: set[ColorMode]) -> list[State]:
        return [
            state
            for state in self._states
            if not modes.isdisjoint(state.attributes.get(ATTR_SUPPORTED_COLOR_MODES) or ())
        ]

    def _dimmable(self) -> list[State]:
        return self._supporting(set(COLOR_MODES_BRIGHTNESS))

    def _levels(self) -> dict[str, int]:
        """The brightness of those that are lit."""
        levels = ((s.entity_id, s.attributes.get(ATTR_BRIGHTNESS)) for s in self._dimmable())
        return {light: level for light, level in levels if level}

    def _running(self) -> list[State]:
        """The lights that show an effect, with a strip light's segments in its place."""
        parts = [part for state in self._states for part in _members(state) or [state.entity_id]]
        return [
            state
            for state in _available(self._hass, parts)
            if state.state == STATE_ON
            and state.attributes.get(ATTR_EFFECT) not in (None, NO_EFFECT, MIXED_NAME)
        ]

    async def _tune(self, change: Callable[[int], int], done: Answer, limit: Answer) -> Answer:
        if not (running := self._running()):
            return Answer.NO_EFFECT
        numbers = _available(self._hass, [*filter(None, map(self._speed_of, running))])
        if not (speeds := {state.entity_id: round(float(state.state)) for state in numbers}):
            return Answer.NO_SPEED
        new = {number: min(max(change(now), 1), 100) for number, now in speeds.items()}
        return done if await self._change("number.set_value", "value", speeds, new) else limit

    def _speed_of(self, state: State) -> str | None:
        """The Speed that a light's effect runs with: its own, or the strip light's."""
        registry = er.async_get(self._hass)
        light = registry.entities[state.entity_id]
        shared = state.attributes[ATTR_EFFECT].endswith(SHARED_SUFFIX)
        owner = light.config_entry_id if shared else light.unique_id
        return registry.async_get_entity_id(Platform.NUMBER, DOMAIN, f"{owner}_speed")

    async def _turn_on(self, states: list[State], data: dict[str, Any]) -> None:
        await self._call("light.turn_on", [state.entity_id for state in states], data)

    async def _change(
        self, action: str, field: str, old: dict[str, int], new: dict[str, int]
    ) -> bool:
        """Give each entity its new value, all at once. Returns whether any differed."""
        groups: dict[int, list[str]] = {}
        for entity_id, value in new.items():
            if value != old[entity_id]:
                groups.setdefault(value, []).append(entity_id)
        await asyncio.gather(*(self._call(action, ids, {field: v}) for v, ids in groups.items()))
        return bool(groups)

    async def _call(self, action: str, entity_ids: list[str], data: dict[str, Any]) -> None:
        domain, service = action.split(".")
        await self._hass.services.async_call(
            domain, service, {ATTR_ENTITY_ID: entity_ids, **data}, True, self._context
        )


ORDERS: dict[str, Callable[[_Lights, Any], Awaitable[Answer]]] = {
    "effect": _Lights.start,
    "stop": _Lights.stop,
    "faster": _Lights.faster,
    "slower": _Lights.slower,
    "speed": _Lights.speed,
    "brighter": _Lights.brighter,
    "dimmer": _Lights.dimmer,
    "white": _Lights.white,
}
_FOR_ANY_LIGHT = ("brighter", "dimmer", "white")
