"""Memory, and how it and CPU time grow with the pixels."""

import time
import tracemalloc

from custom_components.ws2812.core.model.picture import Paint
from devtools.camera import Camera

from ..figures import Figure, Figures
from ..meters import Cost
from ..rig import FPS, PIXELS, Rig
from .cpu import cost_figures


def ten_outputs(rig: Rig) -> Figures:
    """Rainbow on ten strips of 1,024 pixels, above an HA that never loaded the integration."""
    idle = rig.fresh_memory
    with rig.rainbows(10):
        rig.settle()
        time.sleep(rig.seconds)
        loaded = rig.memory()
    yield Figure("idle HA: RSS, MB", idle.rss)
    yield Figure("HA's own process: RSS above idle, MB", loaded.parent_rss - idle.parent_rss)
    yield Figure("its children: RSS above idle, MB", loaded.children_rss - idle.children_rss)
    yield Figure("summed RSS above idle, MB", loaded.rss - idle.rss, ("under", 50))
    yield Figure("summed PSS above idle, MB", loaded.pss - idle.pss)


def scaling(rig: Rig) -> Figures:
    """Rainbow on one output of 10,240 pixels, beside one of 1,024."""
    (few, few_mb), (many, many_mb) = _run(rig, PIXELS), _run(rig, 10 * PIXELS)
    yield from cost_figures("1,024", few)
    yield from cost_figures("10,240", many)
    yield Figure("CPU per frame, 10,240 / 1,024", many.per_frame / few.per_frame, ("at most", 10))
    yield Figure("1,024: the renderer's RSS, MB", few_mb)
    yield Figure("the renderer's RSS, 10,240 / 1,024", many_mb / few_mb, ("at most", 10))
    # Python and numpy are most of the RSS, and would hide a steep growth of the rest.
    _engine_bytes(1)
    few_bytes, many_bytes = _engine_bytes(PIXELS), _engine_bytes(10 * PIXELS)
    yield Figure("1,024: the engine's peak allocation, MB", few_bytes / 1e6)
    yield Figure("that allocation, 10,240 / 1,024", many_bytes / few_bytes, ("at most", 10))


def _run(rig: Rig, count: int) -> tuple[Cost, float]:
    idle = rig.idle
    with rig.rainbows(count=count) as wires:
        return rig.cost(idle, wires), rig.memory().children_rss


def _engine_bytes(count: int) -> int:
    """Return the most that the engine holds at once, in this process, apart from shared tables."""
    tracemalloc.start()
    try:
        engine = Camera(Paint((255, 255, 255), "rainbow"), count).engine
        for frame in range(FPS):
            engine.step(100 + frame / FPS)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
