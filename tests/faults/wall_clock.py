"""A real Home Assistant with a wall clock of its own. The machine's is never touched."""

import os
from pathlib import Path
import struct
import subprocess
from unittest.mock import patch

from devtools.instance import HomeAssistant


class ShiftableHomeAssistant(HomeAssistant):
    def __init__(self, directory):
        super().__init__(directory / "config")
        self._shift, self._library = directory / "shift", directory / "wall_clock.so"
        self._shift.write_bytes(bytes(8))
        source = Path(__file__).with_suffix(".c")
        subprocess.run(["cc", "-shared", "-fPIC", "-o", self._library, source, "-ldl"], check=True)

    def start(self):
        shim = {"LD_PRELOAD": str(self._library), "WALL_CLOCK_SHIFT": str(self._shift)}
        with patch.dict(os.environ, shim):
            super().start()

    def shift_clock(self, seconds):
        """Put it and its children this far ahead. Behind, it would refuse its own token."""
        with self._shift.open("r+b") as file:
            file.write(struct.pack("q", seconds))
