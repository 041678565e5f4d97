"""The time from an action to the wire."""

from itertools import cycle, islice
import random
import time

from ..figures import Figure, Figures, percentile
from ..rig import Rig, Strip

_CALLS_A_SECOND = 25
_COLORS = ([255, 0, 0], [0, 255, 0], [0, 0, 255])


def plain(rig: Rig) -> Figures:
    """From light.turn_on to the first packet of the new colour, on 1,024 pixels."""
    with rig.strip() as strip:
        yield from _figures(rig, "no segments", strip, strip.light, 5)


def segmented(rig: Rig) -> Figures:
    """From light.turn_on to the first packet, on 1,024 pixels in 256 segments."""
    with rig.strip() as strip:
        first, *others = rig.add_segments(strip, 256)
        yield from _figures(rig, "the strip light", strip, strip.light, 10)
        yield from _figures(rig, "one segment", strip, first, 10)
        rig.ha.call("light.turn_on", entity_id=others, effect="Rainbow")
        yield from _figures(rig, "one segment among 255 rainbows", strip, first, 10)


def delays(rig: Rig, strip: Strip, light: str, calls: int) -> list[float]:
    """Change the colour of a light that holds pixel 1 many times, and return each delay in ms."""
    pauses = random.Random(0)
    found = []
    # White first, so that every timed call is a change.
    for color in ([255, 255, 255], *islice(cycle(_COLORS), calls)):
        data = {"entity_id": light, "rgb_color": color, "brightness": 255, "transition": 0}
        called = rig.probe("timed_call", action="light.turn_on", data=data)["called"]
        # Uneven, so that calls don't fall in step with frames.
        time.sleep(pauses.uniform(0.02, 0.05))
        found.append((strip.first_frame_of(color, called).began - called) * 1e3)
    return found[1:]


def _figures(rig: Rig, name: str, strip: Strip, light: str, limit: float) -> Figures:
    rig.settle()
    found = delays(rig, strip, light, round(_CALLS_A_SECOND * rig.seconds))
    yield Figure(f"{name}: p50, ms", percentile(found, 0.5))
    yield Figure(f"{name}: p99 of {len(found)}, ms", percentile(found, 0.99), ("under", limit))
    yield Figure(f"{name}: longest, ms", max(found))
