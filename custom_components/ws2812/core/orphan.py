"""Makes sure that a child process doesn't outlive its parent."""

from __future__ import annotations

import ctypes
import os
import select
import signal
import sys
import threading
import time

_PR_SET_PDEATHSIG = 1


def follow_parent(grace_seconds: float = 3.0) -> None:
    """Exit soon after standard input is closed, even if the main thread is stuck or stopped.

    A main thread that is well sees the end of its input first, and leaves in good order.
    """
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(signal.SIGCONT))

    def watch() -> None:
        hang_up = select.poll()
        hang_up.register(0, select.POLLHUP)
        hang_up.poll()
        time.sleep(grace_seconds)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
