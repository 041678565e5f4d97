"""The cost of a strip on which nothing moves, or hardly."""

from collections.abc import Generator
import time

from devtools.api import Json

from ..figures import Figure, Figures
from ..meters import measure
from ..rig import Rig

_WARM = {"rgb_color": [255, 160, 60], "brightness": 255}
# A new picture is sent several times in its first seconds.
_ECHO_SECONDS = 3


def dark(rig: Rig) -> Figures:
    """1,024 pixels, turned off."""
    yield from _rest(rig, "dark", [("turn_on", _WARM), ("turn_off", {})])


def still_and_fade(rig: Rig) -> Figures:
    """1,024 pixels of one colour, and beside it a 30-minute fade up from a tenth."""
    resting = yield from _rest(rig, "still", [("turn_on", _WARM)])
    dim = _WARM | {"brightness": 26, "transition": 0}
    fade = [("turn_on", dim), ("turn_on", _WARM | {"transition": 1800})]
    fading = yield from _rest(rig, "fade", fade, moving=True)
    yield Figure("fade / still", fading / resting)


def _rest(
    rig: Rig, name: str, actions: list[tuple[str, Json]], moving: bool = False
) -> Generator[Figure, None, float]:
    idle = rig.idle
    with rig.strip() as strip:
        for action, data in actions:
            rig.ha.call(f"light.{action}", entity_id=strip.light, **data)
        time.sleep(_ECHO_SECONDS)
        rig.settle()
        with rig.during("writes") as writes:
            # Starting the job is work for Home Assistant, too.
            time.sleep(0.5)
            usage = measure(rig.ha.process.pid, 3 * rig.seconds)
        frames = usage.frames(strip.wire)
    share = usage.total - idle.total
    yield Figure(f"{name}: frames a second", len(frames) / usage.seconds)
    pictures = len({frame.data for frame in frames})
    yield Figure(f"{name}: different frames", pictures, ("at least", 2) if moving else None)
    yield Figure(f"{name}: the renderer, % of a core", usage.children * 100)
    yield Figure(f"{name}: HA's own process, % of a core", usage.parent * 100)
    yield Figure("the same with no strip, % of a core", idle.total * 100)
    yield Figure(f"{name}: in all above idle, % of a core", share * 100, ("under", 0.1))
    label = f"{name}: state writes in {usage.seconds:.0f} s"
    yield Figure(label, sum(writes.values()), None if moving else ("at most", 0))
    for entity_id, count in writes.items():
        yield Figure(f"  of {entity_id}", count)
    return share
