"""What Home Assistant's event loop notices of the integration."""

from collections.abc import Callable
import time

from devtools import flows
from devtools.api import Json
from devtools.waiting import wait_for

from ..figures import Figure, Figures, percentile
from ..rig import Rig, Strip

_SEGMENTS = 256
_STALL_MS = 100


def lag(rig: Rig) -> Figures:
    """The lag of HA's loop with Rainbow on ten strips of 1,024 pixels, and with no strip."""
    idle = _p99_lag(rig)
    with rig.rainbows(10):
        loaded = _p99_lag(rig)
    yield Figure("no strip: p99 lag, ms", idle)
    yield Figure("ten strips: p99 lag, ms", loaded)
    yield Figure("the rise, ms", loaded - idle, ("under", 1))


def editing(rig: Rig) -> Figures:
    """The longest stall of HA's loop while a strip of 256 segments is built, set up and edited."""
    with rig.strip() as strip:
        rig.start_effect(strip.light)
        yield from _stall(rig, "adding them all", lambda: rig.add_segments(strip, _SEGMENTS))
        yield from _stall(rig, "a reload", lambda: _reload(rig, strip))
        subentries = flows.subentries(rig.ha, strip.entry_id)
        first = next(key for key, sub in subentries.items() if sub["subentry_type"] == "segment")
        yield from _stall(rig, "editing one", lambda: _edit(rig, strip, first))
        yield from _stall(rig, "the card removes all", lambda: _save(rig, strip, 0))
        yield from _stall(rig, "the card adds all", lambda: _save(rig, strip, _SEGMENTS))
    # Afterwards, since it would put off the collection that an edit may set off.
    rig.probe("collect")
    yield Figure(
        "a full garbage collection with no strip, ms", rig.probe("collect")["seconds"] * 1e3
    )


def stall_figures(name: str, watched: Json) -> Figures:
    """The longest wait of the probe's timer, and what filled it."""
    yield Figure(f"{name}: longest stall, ms", max(watched["lags"]) * 1e3, ("at most", _STALL_MS))
    yield Figure("  the loop's own CPU time in it, ms", watched["cpu_in_longest"] * 1e3)
    yield Figure("  garbage collection in it, ms", watched["gc_in_longest"] * 1e3)
    yield Figure("  the longest, garbage collection aside, ms", watched["longest_work"] * 1e3)


def _p99_lag(rig: Rig) -> float:
    rig.settle()
    with rig.during("lag") as watched:
        # Long enough, by default, to take in a write of the outputs' sensors.
        time.sleep(1.5 * rig.seconds)
    return percentile(watched["lags"], 0.99) * 1e3


def _stall(rig: Rig, name: str, work: Callable[[], object]) -> Figures:
    rig.settle()
    with rig.during("lag") as watched:
        began = time.monotonic()
        work()
        seconds = time.monotonic() - began
        # The saves that follow are part of it.
        time.sleep(1)
        rig.settle()
    yield Figure(f"{name}: time taken, s", seconds)
    yield from stall_figures(name, watched)


def _reload(rig: Rig, strip: Strip) -> None:
    rig.ha.rest("POST", f"/api/config/config_entries/entry/{strip.entry_id}/reload")
    if len(rig.ha.state(strip.light)["attributes"].get("entity_id", ())) != _SEGMENTS:
        raise RuntimeError("The strip came back without its segments")


def _edit(rig: Rig, strip: Strip, segment: str) -> None:
    """Rename a segment and shorten it, which also makes the light Other pixels."""
    form = {"name": "Edited", "pixels": "1-2"}
    flows.subentry_flow(rig.ha, strip.entry_id, "segment", form, subentry_id=segment)
    wait_for(
        lambda: (
            f"{strip.light}_other_pixels" in rig.ha.state(strip.light)["attributes"]["entity_id"]
        ),
        "the light Other pixels",
    )


def _save(rig: Rig, strip: Strip, number: int) -> None:
    """Replace all segments in one edit, as the card does."""
    size = strip.count // _SEGMENTS
    segments = [
        {"name": f"Cut {n + 1}", "pixels": f"{n * size + 1}-{(n + 1) * size}"}
        for n in range(number)
    ]
    revision = rig.ha.ws("ws2812/layout", entity_id=strip.light)["revision"]
    rig.ha.ws("ws2812/save_segments", entity_id=strip.light, revision=revision, segments=segments)
    wait_for(
        lambda: len(rig.ha.state(strip.light)["attributes"].get("entity_id", ())) == number,
        "the strip light's new members",
    )
