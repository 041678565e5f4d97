"""The rate, evenness and cost of a moving picture."""

from itertools import pairwise

from ..rig import Figures, Rig, Strip, Usage, percentile


def idle(rig: Rig) -> Figures:
    """Rainbow on 1,024 pixels at 60 fps, with Home Assistant idle."""
    baseline = rig.baseline
    with rig.strip() as strip:
        rig.ha.call("light.turn_on", entity_id=strip.light, effect="Rainbow", brightness=255)
        usage = rig.measure()
        figures = _delivery(strip, usage)
    return figures | {"CPU per frame, µs": (usage.total - baseline.total) / figures["fps"] * 1e6}


def flooded(rig: Rig) -> Figures:
    """The same, with Home Assistant's loop flooded by state writes."""
    flood: Figures = {}
    with rig.strip() as strip:
        rig.ha.call("light.turn_on", entity_id=strip.light, effect="Rainbow", brightness=255)
        usage = rig.measure(
            lambda: flood.update(rig.ha.ask("ws2812_probe.flood", seconds=rig.seconds))
        )
        # Home Assistant's own share is left out: the flood takes all that it can get.
        return _delivery(strip, usage) | {"state writes a second": flood["writes"] / usage.seconds}


def _delivery(strip: Strip, usage: Usage) -> Figures:
    frames = strip.frames_in(usage)
    if len(frames) < 2:
        raise RuntimeError(f"Only {len(frames)} frames came in {usage.seconds:.1f} s")
    fps = len(frames) / usage.seconds
    gaps = [after.pushed - before.pushed for before, after in pairwise(frames)]
    repeats = sum(after.data == before.data for before, after in pairwise(frames))
    return {
        "fps": fps,
        "frames equal to the one before, %": repeats / len(gaps) * 100,
        "p99 gap, ms": percentile(gaps, 0.99) * 1e3,
        "longest gap, ms": max(gaps) * 1e3,
        "renderer's CPU per frame, µs": usage.children / fps * 1e6,
    }
