"""Find Home Assistant's children, and see what processes cost."""

from contextlib import suppress
from pathlib import Path

import psutil


def renderer_of(pid: int) -> psutil.Process | None:
    """Return the renderer of the Home Assistant with this process id, if it has a live one."""
    for child in psutil.Process(pid).children():
        with suppress(psutil.NoSuchProcess):
            if is_alive(child) and "ws2812" in " ".join(child.cmdline()):
                return child
    return None


def is_alive(process: psutil.Process) -> bool:
    """Return whether a process still runs. In a container, a dead orphan may stay a zombie."""
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def cpu_seconds(pid: int) -> float:
    """Return the CPU time of one process's live threads, by the scheduler's count (Linux)."""
    nanoseconds = 0
    for path in Path(f"/proc/{pid}/task").glob("*/schedstat"):
        with suppress(FileNotFoundError, ProcessLookupError):
            nanoseconds += int(path.read_text(encoding="ascii").split()[0])
    return nanoseconds / 1e9
