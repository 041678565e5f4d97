"""What a program and its children cost, and what they deliver."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
import time

import psutil

from devtools.ddp import Frame, Receiver
from devtools.processes import cpu_seconds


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

    def frames(self, wire: Receiver) -> list[Frame]:
        """Return the frames that a receiver got meanwhile."""
        end = self.start + self.seconds
        return [frame for frame in wire.frames(self.start) if frame.pushed <= end]


def measure(pid: int, seconds: float) -> Usage:
    """Measure a process and its descendants."""
    children = psutil.Process(pid).children(recursive=True)

    def read() -> tuple[float, float, float]:
        return time.monotonic(), cpu_seconds(pid), sum(cpu_seconds(c.pid) for c in children)

    before = read()
    time.sleep(seconds)
    elapsed, parent, others = (now - then for now, then in zip(read(), before, strict=True))
    if set(children) != set(psutil.Process(pid).children(recursive=True)):
        raise RuntimeError("A child process came or went during the measurement")
    return Usage(before[0], elapsed, parent / elapsed, others / elapsed)


@dataclass(frozen=True)
class Cost:
    """The price of a moving picture."""

    fps: float
    """Of the slowest output."""
    repeats: float
    """The share of frames that equal the one before."""
    share: float
    """Of one core, above idle."""
    per_frame: float
    """CPU seconds above idle, for each frame delivered to any output."""


def cost_of(usage: Usage, idle: Usage, wires: Iterable[Receiver]) -> Cost:
    """Divide what a program used above its idle cost by the frames that it delivered."""
    films = [usage.frames(wire) for wire in wires]
    counts = [len(film) for film in films]
    if not all(counts):
        raise RuntimeError(f"An output got no frame in {usage.seconds:.1f} s")
    repeats = sum(one.data == other.data for film in films for one, other in pairwise(film))
    share = usage.total - idle.total
    return Cost(
        min(counts) / usage.seconds,
        repeats / sum(counts),
        share,
        share * usage.seconds / sum(counts),
    )


@dataclass(frozen=True)
class Memory:
    """The memory of a program, in MB of 1,000,000 bytes."""

    parent_rss: float
    children_rss: float
    pss: float

    @property
    def rss(self) -> float:
        """Summed over the process tree, so that a shared page counts for each process."""
        return self.parent_rss + self.children_rss


def memory_of(pid: int) -> Memory:
    """Measure a process and its descendants."""
    parent = psutil.Process(pid)
    own = parent.memory_full_info()
    others = [child.memory_full_info() for child in parent.children(recursive=True)]
    return Memory(
        own.rss / 1e6,
        sum(child.rss for child in others) / 1e6,
        sum(process.pss for process in (own, *others)) / 1e6,
    )
