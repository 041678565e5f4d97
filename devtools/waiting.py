"""Wait for something that another process does."""

from collections.abc import Callable
import time


def wait_for[T](
    probe: Callable[[], T | None], what: str, *, timeout: float = 30, interval: float = 0.05
) -> T:
    """Call `probe` until it returns something true, and return that."""
    deadline = time.monotonic() + timeout
    while not (found := probe()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {timeout:g} s for {what}")
        time.sleep(interval)
    return found
