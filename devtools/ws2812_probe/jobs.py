"""What the probe can do in the background, until it is told to end."""

import asyncio
from collections import Counter
from collections.abc import Callable, Coroutine, Mapping
import gc
from itertools import batched
import time
from typing import Any

from homeassistant.const import EVENT_STATE_CHANGED, EVENT_STATE_REPORTED
from homeassistant.core import Event, HomeAssistant, callback

type Result = dict[str, Any]

_WRITES_PER_TURN = 100
_TICK_SECONDS = 0.002


async def flood(hass: HomeAssistant, ending: asyncio.Event) -> Result:
    """Keep the loop full of state writes."""
    sensors = [f"sensor.flood_{index}" for index in range(_WRITES_PER_TURN)]
    began, turns = time.monotonic(), 0
    while not ending.is_set():
        turns += 1
        for sensor in sensors:
            hass.states.async_set(sensor, str(turns))
        await asyncio.sleep(0)
    for sensor in sensors:
        hass.states.async_remove(sensor)
    return {"writes_a_second": turns * _WRITES_PER_TURN / (time.monotonic() - began)}


async def writes(hass: HomeAssistant, ending: asyncio.Event) -> Result:
    """Count each entity's state writes, those that change nothing included."""
    counts: Counter[str] = Counter()

    @callback
    def count(event: Event[Any]) -> None:
        counts[event.data["entity_id"]] += 1

    @callback
    def every(_: Mapping[str, Any]) -> bool:
        return True

    stops = (
        hass.bus.async_listen(EVENT_STATE_CHANGED, count),
        hass.bus.async_listen(EVENT_STATE_REPORTED, count, every),
    )
    await ending.wait()
    for stop in stops:
        stop()
    return dict(counts)


async def lag(hass: HomeAssistant, ending: asyncio.Event) -> Result:
    """Time how late a short timer runs, again and again, and what filled the longest wait."""
    lags: list[float] = []
    longest = (0.0, 0.0, 0.0)
    longest_work = 0.0
    # The times at which collections start and end, in turn.
    marks: list[float] = []

    def time_collector(*_: object) -> None:
        marks.append(time.monotonic())

    def collected_since(start: float) -> float:
        # One in another thread may let go of the GIL before it has marked its end.
        spans = batched([*marks, time.monotonic()], 2, strict=False)
        return sum(span[-1] - max(span[0], start) for span in spans if span[-1] > start)

    gc.callbacks.append(time_collector)
    while not ending.is_set():
        due, cpu = time.monotonic() + _TICK_SECONDS, time.thread_time()
        await asyncio.sleep(_TICK_SECONDS)
        lags.append(time.monotonic() - due)
        collecting = collected_since(due)
        longest = max(longest, (lags[-1], time.thread_time() - cpu, collecting))
        longest_work = max(longest_work, lags[-1] - collecting)
    gc.callbacks.remove(time_collector)
    return {
        "lags": lags,
        "cpu_in_longest": longest[1],
        "gc_in_longest": longest[2],
        "longest_work": longest_work,
    }


JOBS: dict[str, Callable[[HomeAssistant, asyncio.Event], Coroutine[Any, Any, Result]]] = {
    job.__name__: job for job in (flood, writes, lag)
}
