"""The evenness of a moving picture."""

from collections.abc import Sequence
from itertools import pairwise

from devtools.ddp import Receiver

from ..figures import Figure, Figures, percentile
from ..meters import Usage
from ..rig import FPS, Rig


def gaps(rig: Rig) -> Figures:
    """The gaps between Rainbow's frames on one strip and on ten, with HA idle and flooded."""
    for name, strips in (("one strip", 1), ("ten strips", 10)):
        with rig.rainbows(strips) as wires:
            yield from _gaps(f"{name}, idle", rig.measure(), wires)
            with rig.during("flood") as flood:
                usage = rig.measure()
            yield from _gaps(f"{name}, flooded", usage, wires)
            yield Figure("the flood's state writes a second", round(flood["writes_a_second"]))


def _gaps(name: str, usage: Usage, wires: Sequence[Receiver]) -> Figures:
    films = [usage.frames(wire) for wire in wires]
    errors = [
        [abs(after.pushed - before.pushed - 1 / FPS) * 1e3 for before, after in pairwise(film)]
        for film in films
    ]
    yield Figure(f"{name}: fps", min(map(len, films)) / usage.seconds, ("at least", FPS - 1))
    worst = max(percentile(each, 0.99) for each in errors)
    yield Figure(f"{name}: p99 of a gap's distance from the period, ms", worst, ("at most", 2))
    yield Figure(f"{name}: the greatest, ms", max(map(max, errors)))
