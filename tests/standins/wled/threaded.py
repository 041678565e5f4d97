"""The stand-in for tests that are not async."""

import asyncio
from concurrent.futures import Future
from contextlib import contextmanager
import inspect
from threading import Thread

from .standin import WledStandIn


class _Remote:
    """Reads the stand-in's attributes, and calls its methods, on its own loop."""

    def __init__(self, wled: WledStandIn, loop: asyncio.AbstractEventLoop) -> None:
        self._wled, self._loop = wled, loop

    def _run(self, function, *arguments, **named):
        async def call():
            result = function(*arguments, **named)
            return await result if inspect.isawaitable(result) else result

        return asyncio.run_coroutine_threadsafe(call(), self._loop).result()

    def __getattr__(self, name: str):
        value = self._run(getattr, self._wled, name)
        return (lambda *a, **k: self._run(value, *a, **k)) if inspect.ismethod(value) else value


@contextmanager
def in_thread(*arguments, **named):
    """Run a `WledStandIn` in a thread. Nothing that it offers needs `await`."""
    started = Future()

    async def serve() -> None:
        done = asyncio.Event()
        async with WledStandIn(*arguments, **named) as wled:
            started.set_result((wled, asyncio.get_running_loop(), done))
            await done.wait()

    thread = Thread(target=lambda: asyncio.run(serve()), daemon=True)
    thread.start()
    wled, loop, done = started.result(30)
    try:
        yield _Remote(wled, loop)
    finally:
        loop.call_soon_threadsafe(done.set)
        thread.join()
