"""The cases, in the order they run. The first line of each docstring describes it to the user."""

from collections.abc import Callable

from ..rig import Figures, Rig
from . import latency, moving, recovery, resting

CASES: dict[str, Callable[[Rig], Figures]] = {
    "moving": moving.idle,
    "flooded": moving.flooded,
    "latency": latency.first_packet,
    "recovery": recovery.killed_renderer,
    "still": resting.still,
    "dark": resting.dark,
}
