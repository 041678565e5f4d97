"""Run `scripts/demo` as a user does."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
import os
from pathlib import Path
import signal
import subprocess
import tempfile

from devtools import log
from devtools.api import Api
from devtools.config_dir import ROOT
from devtools.instance import START_TIMEOUT, STOP_TIMEOUT, free_port
from devtools.waiting import wait_for

DEMO = ROOT / "scripts" / "demo"


class DemoRun(Api):
    """A running demo, and a client for its Home Assistant."""

    def __init__(self, port: int, directory: Path, process: subprocess.Popen, output: Path) -> None:
        super().__init__(port)
        self.directory = directory
        self.process = process
        self._output = output

    def printed(self) -> str:
        return self._output.read_text()

    def wait_until_printed(self, text: str) -> None:
        def probe() -> bool:
            assert self.process.poll() is None, self.printed()
            return text in self.printed()

        wait_for(probe, repr(text), timeout=START_TIMEOUT)

    def press_ctrl_c(self) -> int:
        """Signal the whole process group, as a terminal does, and return the exit code."""
        if self.process.poll() is None:
            with suppress(ProcessLookupError):
                os.killpg(self.process.pid, signal.SIGINT)
        return self.process.wait(STOP_TIMEOUT + 10)

    def problems(self) -> list[str]:
        return log.problems((self.directory / "output.log").read_text())


@contextmanager
def run_demo(directory: Path) -> Iterator[DemoRun]:
    """Start the demo from outside the project, with a relative `--config`."""
    port = free_port()
    with tempfile.NamedTemporaryFile() as output:
        process = subprocess.Popen(
            [DEMO, "--port", str(port), "--config", directory.name],
            cwd=directory.parent,
            stdout=output,
            stderr=output,
            process_group=0,
        )
        demo = DemoRun(port, directory, process, Path(output.name))
        try:
            demo.wait_until_printed("Ctrl-C")
            demo.token = (directory / "token").read_text()
            yield demo
        finally:
            demo.press_ctrl_c()
