"""The overlays of one strip."""

from __future__ import annotations

from collections.abc import Callable

from ..errors import Refusal
from ..limits import MAX_OVERLAYS
from .picture import Overlay


class Overlays:
    """Keeps overlays in the order they are drawn: by priority, then by age."""

    def __init__(self) -> None:
        self.stack: tuple[Overlay, ...] = ()

    def check_room(self, light: str, overlay_id: str, now: float) -> None:
        """Refuse an overlay that would be one too many for its light."""
        others = [o for o in self.stack if o.light == light and o.id != overlay_id and o.end > now]
        if len(others) >= MAX_OVERLAYS:
            raise Refusal("too_many_overlays", limit=MAX_OVERLAYS)

    def add(self, overlay: Overlay, now: float) -> None:
        """Add an overlay, in place of its light's one with the same id."""
        self.check_room(overlay.light, overlay.id, now)
        self.remove(lambda o: o.end <= now or (o.light, o.id) == (overlay.light, overlay.id))
        self.stack = tuple(sorted((*self.stack, overlay), key=lambda o: o.priority))

    def remove(self, unwanted: Callable[[Overlay], bool]) -> None:
        """Take some overlays away."""
        self.stack = tuple(overlay for overlay in self.stack if not unwanted(overlay))
