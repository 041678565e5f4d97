"""What a process holds, and whether that stays flat."""

from collections.abc import Mapping, Sequence
from statistics import median

import psutil

from ..processes import is_alive

type Usage = dict[str, float]


def usage_of(process: psutil.Process) -> Usage:
    """Its own resident memory, threads, open files and sockets, and live children (Linux)."""
    memory = process.memory_info()
    return {
        # Less the libraries' code, which the kernel pages in and out as it likes.
        "MB": (memory.rss - memory.shared) / 1e6,
        "threads": process.num_threads(),
        "files": process.num_fds(),
        "children": sum(map(is_alive, process.children(recursive=True))),
    }


def growth(samples: Sequence[Usage]) -> Usage:
    """From the median of the first third of the samples to that of the last."""
    third = max(1, len(samples) // 3)
    return {
        name: median(sample[name] for sample in samples[-third:])
        - median(sample[name] for sample in samples[:third])
        for name in samples[0]
    }


def excess(grown: Usage, allowed: Mapping[str, float]) -> list[str]:
    """Name whatever grew by more than is allowed. What has no allowance may not grow at all."""
    return [f"{name} grew by {by:.1f}" for name, by in grown.items() if by > allowed.get(name, 0)]
