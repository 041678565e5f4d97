"""The evenness of a moving picture."""

from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise
import time

from devtools.ddp import Receiver

from ..figures import Figure, Figures, percentile
from ..meters import measure
from ..rig import FPS, Rig


def gaps(rig: Rig) -> Figures:
    """The gaps between Rainbow's frames on one strip and on ten, with HA idle and flooded."""
    for name, strips in (("one strip", 1), ("ten strips", 10)):
        with rig.rainbows(strips) as wires:
            yield from _gaps(rig, f"{name}, idle", wires)
            with rig.during("flood") as flood:
                yield from _gaps(rig, f"{name}, flooded", wires)
            yield Figure("the flood's state writes a second", round(flood["writes_a_second"]))


def _gaps(rig: Rig, name: str, wires: Sequence[Receiver]) -> Figures:
    rig.settle()
    with ThreadPoolExecutor() as pool:
        ticks = pool.submit(_tick, rig.seconds)
        usage = measure(rig.ha.process.pid, rig.seconds)
    films = [usage.frames(wire) for wire in wires]
    errors = [_errors_ms(frame.pushed for frame in film) for film in films]
    yield Figure(f"{name}: fps", min(map(len, films)) / usage.seconds, ("at least", FPS - 1))
    worst = max(percentile(each, 0.99) for each in errors)
    yield Figure(f"{name}: p99 of a gap's distance from the period, ms", worst, ("at most", 2))
    yield Figure("  the greatest, ms", max(map(max, errors)))
    yield Figure(
        "  p99 of a bare timer meanwhile, ms", percentile(_errors_ms(ticks.result()), 0.99)
    )


def _tick(seconds: float) -> list[float]:
    """Wake once a period and do nothing, to show how even the machine itself is."""
    times = []
    for _ in range(round(seconds * FPS)):
        # Half a period off the renderer's frames, so as not to compete with them.
        time.sleep((0.5 / FPS - time.monotonic()) % (1 / FPS))
        times.append(time.monotonic())
    return times


def _errors_ms(times: Iterable[float]) -> list[float]:
    return [abs(after - before - 1 / FPS) * 1e3 for before, after in pairwise(times)]
