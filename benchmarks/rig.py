"""What a case is given: a Home Assistant, strips on a wire, and a CPU meter."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
import math
import time

import psutil

from devtools import flows
from devtools.ddp import Frame, Receiver
from devtools.instance import HomeAssistant
from devtools.processes import cpu_seconds
from devtools.waiting import wait_for

PIXELS = 1024

# Long enough for fades to end, and for Home Assistant to save what a set-up changed.
_SETTLE_SECONDS = 3

# A case's results. Each name ends with its unit.
type Figures = dict[str, float]


def percentile(values: Sequence[float], share: float) -> float:
    """Return the smallest of the values that at least this share of them do not exceed."""
    return sorted(values)[math.ceil(share * len(values)) - 1]


@dataclass(frozen=True)
class Usage:
    """The CPU use of a program over a stretch of time, as shares of one core."""

    start: float
    seconds: float
    parent: float
    children: float

    @property
    def total(self) -> float:
        """The use of the whole process tree."""
        return self.parent + self.children


def measure(pid: int, during: Callable[[], object]) -> Usage:
    """Measure a process and its descendants, which must live until `during` returns."""
    children = [child.pid for child in psutil.Process(pid).children(recursive=True)]

    def read() -> tuple[float, float, float]:
        return time.monotonic(), cpu_seconds(pid), sum(map(cpu_seconds, children))

    before = read()
    during()
    seconds, parent, others = (now - then for now, then in zip(read(), before, strict=True))
    return Usage(before[0], seconds, parent / seconds, others / seconds)


@dataclass(frozen=True)
class Strip:
    """A strip with one DDP output, and the receiver at its far end."""

    entry_id: str
    light: str
    count: int
    wire: Receiver

    def frames_in(self, usage: Usage) -> list[Frame]:
        """Return the frames that came during a measurement."""
        end = usage.start + usage.seconds
        return [frame for frame in self.wire.frames(usage.start) if frame.pushed <= end]

    def first_frame_of(self, color: Sequence[int], since: float) -> Frame:
        """Wait for the first frame after a time in which every pixel has this colour."""
        data = bytes(color) * self.count
        return wait_for(
            lambda: next((frame for frame in self.wire.frames(since) if frame.data == data), None),
            f"{list(color)} on the wire",
        )


@dataclass
class Rig:
    """One Home Assistant for all cases. Each case leaves it with no strip."""

    ha: HomeAssistant
    seconds: float

    @cached_property
    def baseline(self) -> Usage:
        """What Home Assistant costs with no strip. Read it before adding one."""
        if flows.strips(self.ha):
            raise RuntimeError("The baseline must be read while there is no strip")
        return self.measure()

    @contextmanager
    def strip(self, name: str = "Bench", count: int = PIXELS) -> Iterator[Strip]:
        """Add a strip with default settings, and remove it afterwards."""
        with Receiver() as wire:
            entry_id = flows.add_strip(
                self.ha, "ddp", name=name, count=count, host="127.0.0.1", port=wire.port
            )
            try:
                yield Strip(entry_id, f"light.{name.lower().replace(' ', '_')}", count, wire)
            finally:
                flows.remove_strip(self.ha, entry_id)

    def measure(self, during: Callable[[], object] | None = None) -> Usage:
        """Let things settle, then measure Home Assistant and its children."""
        time.sleep(_SETTLE_SECONDS)
        return measure(self.ha.process.pid, during or (lambda: time.sleep(self.seconds)))
