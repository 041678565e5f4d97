"""The time from an action to the wire."""

import random
import time

from ..rig import Figures, Rig, percentile

_CALLS = 200
_COLORS = ([255, 0, 0], [0, 255, 0], [0, 0, 255])


def first_packet(rig: Rig) -> Figures:
    """From light.turn_on inside Home Assistant to the new colour's first packet; 200 calls."""
    pauses = random.Random(0)
    delays = []
    with rig.strip() as strip:
        for index in range(_CALLS):
            color = _COLORS[index % len(_COLORS)]
            data = {"rgb_color": color, "brightness": 255, "transition": 0}
            called = rig.ha.ask(
                "ws2812_probe.timed_call",
                action="light.turn_on",
                data={"entity_id": strip.light, **data},
            )["called"]
            # Uneven, so that calls don't fall in step with frames.
            time.sleep(pauses.uniform(0.04, 0.08))
            delays.append(strip.first_frame_of(color, called).began - called)
    return {
        "p50, ms": percentile(delays, 0.5) * 1e3,
        "p99, ms": percentile(delays, 0.99) * 1e3,
        "longest, ms": max(delays) * 1e3,
    }
