"""What happens when there is more to draw than the machine can."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
import os
import socket
import time

import psutil

from custom_components.ws2812.core.limits import MAX_PIXELS
from devtools import flows
from devtools.config_dir import HOST

from ..figures import Figure, Figures, percentile
from ..meters import measure
from ..rig import FPS, Rig, Strip
from .latency import delays
from .loop import stall_figures

_MOST_STRIPS = 96
_STRIPS_A_STEP = 4
_CALLS = 20


def one_core(rig: Rig) -> Figures:
    """HA and the renderer share one core, and huge strips are added until the frame rate halves."""
    with rig.strip() as watched, rig.strip(name="Commanded") as commanded, _on_one_core(rig):
        rig.start_effect(watched.light)
        with ExitStack() as load:
            added = 0
            while added < _MOST_STRIPS and _fps(rig, watched, 1) > FPS / 2:
                for _ in range(_STRIPS_A_STEP):
                    added += 1
                    load.enter_context(_huge_strip(rig, f"Load {added}"))
            yield Figure(f"strips of {MAX_PIXELS:,} pixels", added)
            yield from _overloaded(rig, watched, commanded)
        rig.settle()
        yield Figure("fps once they are gone", _fps(rig, watched, 3), ("at least", FPS - 1))


def _overloaded(rig: Rig, watched: Strip, commanded: Strip) -> Figures:
    rig.settle()
    before = rig.memory()
    with rig.during("lag") as loop:
        usage = measure(rig.ha.process.pid, rig.seconds)
        found = delays(rig, commanded, commanded.light, _CALLS)
        answers = [_answer_ms(rig, commanded.light) for _ in range(_CALLS)]
    fps = len(usage.frames(watched.wire)) / usage.seconds
    yield Figure("the renderer, % of the core", usage.children * 100)
    yield Figure("fps, which must drop", fps, ("under", FPS - 1))
    yield Figure("fps, which must not stop", fps, ("at least", 1))
    yield Figure("HA's loop: p99 lag, ms", percentile(loop["lags"], 0.99) * 1e3)
    yield from stall_figures("HA's loop", loop)
    yield Figure("longest answer to a web request, ms", max(answers), ("at most", 100))
    yield Figure("longest from an action to its first packet, ms", max(found))
    yield Figure(
        "growth of the renderer's RSS, MB", rig.memory().children_rss - before.children_rss
    )


def _fps(rig: Rig, strip: Strip, seconds: float) -> float:
    usage = measure(rig.ha.process.pid, seconds)
    return len(usage.frames(strip.wire)) / usage.seconds


def _answer_ms(rig: Rig, light: str) -> float:
    time.sleep(0.02)
    began = time.monotonic()
    rig.ha.state(light)
    return (time.monotonic() - began) * 1e3


@contextmanager
def _huge_strip(rig: Rig, name: str) -> Iterator[None]:
    """Run an effect on the longest strip there can be, into a socket that nobody reads."""
    with socket.socket(type=socket.SOCK_DGRAM) as sink:
        sink.bind((HOST, 0))
        port = sink.getsockname()[1]
        entry_id = flows.add_strip(rig.ha, "ddp", name=name, count=MAX_PIXELS, host=HOST, port=port)
        try:
            rig.start_effect(f"light.{name.lower().replace(' ', '_')}", "Fire")
            yield
        finally:
            flows.remove_strip(rig.ha, entry_id)


@contextmanager
def _on_one_core(rig: Rig) -> Iterator[None]:
    cores = os.sched_getaffinity(0)

    def confine(allowed: set[int]) -> None:
        ha = psutil.Process(rig.ha.process.pid)
        for process in (ha, *ha.children(recursive=True)):
            for thread in process.threads():
                with suppress(ProcessLookupError):
                    os.sched_setaffinity(thread.id, allowed)

    confine({max(cores)})
    try:
        yield
    finally:
        confine(cores)
