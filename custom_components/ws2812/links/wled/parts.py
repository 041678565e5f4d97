"""The lights on a WLED output, as the device's own controls work them."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from homeassistant.core import CALLBACK_TYPE, Context

from ...const import PICTURE
from ...core.model.look import Command
from .memory import Memory

if TYPE_CHECKING:
    from ...output import Output
    from ...strip import Listener


class Parts:
    """The parts of the strip that one output carries."""

    def __init__(self, output: Output, memory: Memory) -> None:
        self._output = output
        self._strip = output.strip
        self._memory = memory

    @property
    def running(self) -> bool:
        """Whether the output has joined a running strip."""
        return self._strip.running and self._strip.outputs.get(self._output.id) is self._output

    @property
    def on(self) -> bool:
        """Whether any light on the output is on. Fades and overlays don't count."""
        return bool(self._lit())

    @property
    def last_lit(self) -> list[str]:
        """Those that are on or were on last; all of them, if none ever was."""
        carried, lit = self._carried(), set(self._memory["lit_parts"])
        return [part for part in carried if part in lit] or carried

    def listen(self, listener: Listener) -> CALLBACK_TYPE:
        """Be told when the picture changes."""
        return self._strip.listen(PICTURE, listener)

    def remember(self) -> None:
        """Note which are on, unless none is."""
        self._memory["lit_parts"] = self._lit() or self._memory["lit_parts"]

    def show(self, looks: Mapping[str, Command], on: bool) -> None:
        """Take on some looks, now or for when the device is switched on."""
        self._memory["lit_parts"] = list(looks)
        self._strip.command_now({part: look._replace(on=on) for part, look in looks.items()})

    def turn_off(self, context: Context | None = None) -> None:
        """Turn them all off, at once."""
        self._strip.turn_off_output(self._output.id, context)

    def bring_back(self, brightness: int | None = None, context: Context | None = None) -> None:
        """Light those that were on last. A brightness goes to the brightest, and keeps ratios."""
        looks, parts = self._strip.lights.looks, self.last_lit
        commands = dict.fromkeys(parts, Command(transition=0))
        if brightness is not None:
            top = max((looks[part].brightness for part in parts), default=1.0)
            for part in parts:
                level = max(1, round(looks[part].brightness * brightness / top))
                commands[part] = Command(brightness=level, transition=0)
        self._strip.command_now(commands, context)

    def _carried(self) -> list[str]:
        disabled = self._strip.lights.disabled
        return [part for part in self._strip.parts_on(self._output.id) if part not in disabled]

    def _lit(self) -> list[str]:
        return [part for part in self._carried() if self._strip.lights.looks[part].on]
