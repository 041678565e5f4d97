"""The tests' WLED stand-in, in a process of its own, for code that blocks."""

import json
import subprocess
import sys
from typing import Any, Self

from ..config_dir import ROOT


class Wled:
    """Takes the stand-in's arguments. It starts off, with no current limit."""

    def __init__(self, **arguments: Any) -> None:
        self._arguments = json.dumps(arguments)

    def __enter__(self) -> Self:
        self._process = subprocess.Popen(
            [sys.executable, "-m", "tests.faults.wled_process", self._arguments],
            cwd=ROOT,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )
        return self

    def __exit__(self, *_: object) -> None:
        self._process.communicate()

    def __call__(self, name: str, *arguments: Any) -> Any:
        """Read a property of the stand-in, call a method, or `set_fault` to a name and a value."""
        assert self._process.stdin is not None
        assert self._process.stdout is not None
        print(json.dumps([name, *arguments]), file=self._process.stdin, flush=True)
        return json.loads(self._process.stdout.readline())

    def form(self) -> dict[str, Any]:
        """What its output's form needs."""
        return {"host": self("host"), "port": self("http_port"), "ddp_port": self("ddp_port")}

    def pixels(self) -> list[list[int]]:
        """What its LEDs show."""
        leds: list[list[int]] = self("leds")
        return leds
