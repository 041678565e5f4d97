"""The time to get over a crash of the renderer."""

import time

from devtools.processes import is_alive
from devtools.waiting import wait_for

from ..figures import Figure, Figures, percentile
from ..rig import Rig, Strip

_KILLS = 3
_COLOR = [255, 0, 255]


def killed_renderer(rig: Rig) -> Figures:
    """From SIGKILL of the renderer to the same picture on the wire; 3 kills."""
    with rig.strip() as strip:
        rig.ha.call("light.turn_on", entity_id=strip.light, rgb_color=_COLOR, brightness=255)
        strip.first_frame_of(_COLOR, 0)
        delays = [_kill(rig, strip) for _ in range(_KILLS)]
    yield Figure("p50, ms", percentile(delays, 0.5) * 1e3)
    yield Figure("longest, ms", max(delays) * 1e3)


def _kill(rig: Rig, strip: Strip) -> float:
    rig.settle()
    renderer = rig.ha.renderer()
    killed = time.monotonic()
    renderer.kill()
    wait_for(lambda: not is_alive(renderer), "the renderer's end", interval=0.001)
    # Only a frame from after its end can be its successor's.
    return strip.first_frame_of(_COLOR, time.monotonic()).pushed - killed
