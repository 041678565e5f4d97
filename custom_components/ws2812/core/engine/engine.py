"""The engine: a plain object that is told the time, so it runs with or without a process."""

from __future__ import annotations

import logging
import math

from ..effects.base import Floats
from ..messages import Status, Stretch
from ..model.picture import NEARLY_DONE, Fade, Layout, Shown, Update
from ..outputs import open_output
from .brush import EffectFailed
from .geometry import Geometry
from .lane import Lane, Opener
from .plan import Plan

_LOGGER = logging.getLogger(__name__)


class _Strip:
    """One strip: what it was told, its plan and its outputs."""

    def __init__(self, opener: Opener, broken: set[str]) -> None:
        self._opener = opener
        self._broken = broken
        self.told = Update()
        self.lanes: dict[str, Lane] = {}
        self._geometry: Geometry | None = None
        self._plan: Plan | None = None
        self._commanded = False

    def update(self, update: Update) -> None:
        if update.layout is not None:
            self._lay_out(update.layout)
        self.told = self.told.then(update)
        self._plan = None
        self._commanded = True

    def _lay_out(self, layout: Layout) -> None:
        self._geometry = Geometry(layout) if layout.outputs else None
        specs = {spec.id: spec for spec in layout.outputs}
        for gone in self.lanes.keys() - specs.keys():
            self.lanes.pop(gone).close(release=True)
        for key, spec in specs.items():
            if key in self.lanes:
                self.lanes[key].change(spec)
            else:
                self.lanes[key] = Lane(spec, self._opener)

    def step(self, now: float) -> float:
        """Do what is due, and return when more will be."""
        if self._geometry is None:
            return math.inf
        while True:
            try:
                return self._step(self._geometry, now)
            except EffectFailed as failure:
                _LOGGER.error(
                    "The effect %s failed, and shows as a plain colour from now on",
                    failure,
                    exc_info=failure.__cause__,
                )
                self._broken.add(str(failure))
                self._plan = None

    def _step(self, geometry: Geometry, now: float) -> float:
        plan = self._plan
        if plan is None or now >= plan.expires:
            told = self.told
            plan = Plan(geometry, told.parts or {}, told.overlays or (), now, self._broken)
            for lane in self.lanes.values():
                lane.follow(plan, now, self._commanded)
            self._plan, self._commanded = plan, False
        light: Floats | None = None
        due = plan.expires
        for lane in self.lanes.values():
            lane.tend(now)
            if now >= lane.frame_due:
                if light is None:
                    light = plan.draw(now)
                lane.show(light, now)
            due = min(due, lane.due)
        return due

    def forget_plan(self) -> None:
        self._plan = None


class Engine:
    """Renders every strip."""

    def __init__(self, opener: Opener = open_output) -> None:
        self._opener = opener
        self._strips: dict[str, _Strip] = {}
        self._broken: set[str] = set()

    def update(self, strip: str, update: Update) -> None:
        """Take a change. It shows with the next `step`."""
        if strip not in self._strips:
            self._strips[strip] = _Strip(self._opener, self._broken)
        self._strips[strip].update(update)

    def step(self, now: float) -> float:
        """Send the frames that are due, and return when to be called again."""
        broken = len(self._broken)
        due = min([strip.step(now) for strip in self._strips.values()], default=math.inf)
        if len(self._broken) == broken:
            return due
        for strip in self._strips.values():
            strip.forget_plan()
        return now

    def drop(self, strip: str, now: float, release: bool = False) -> None:
        """Stop rendering a strip. Its outputs are released, or hold a picture that can stay."""
        if (dropped := self._strips.pop(strip, None)) is None:
            return
        if release:
            # Outputs that were only just announced have to be opened to be released.
            for lane in dropped.lanes.values():
                lane.tend(now)
                lane.close(release=True)
            return
        parts = {part: _left(shown, now) for part, shown in (dropped.told.parts or {}).items()}
        dropped.update(Update(parts=parts, overlays=()))
        dropped.step(now)
        for lane in dropped.lanes.values():
            lane.hold()
        dropped.step(now)
        for lane in dropped.lanes.values():
            lane.leave()

    def close(self, now: float) -> None:
        """Leave every output holding its picture."""
        for strip in list(self._strips):
            self.drop(strip, now)

    def snapshot(self, strip: str) -> list[Stretch] | None:
        """What a strip shows; None while an output still waits to show the last update."""
        lanes = self._strips[strip].lanes.values() if strip in self._strips else ()
        if any(lane.behind for lane in lanes):
            return None
        duties = [(lane.spec.first, lane.encoder.duty) for lane in lanes]
        return [Stretch(first, duty.shape[1], duty.tobytes()) for first, duty in duties]

    def statuses(self) -> dict[str, Status]:
        """Health and power, by output."""
        return {
            key: lane.status()
            for strip in self._strips.values()
            for key, lane in strip.lanes.items()
        }


def _left(shown: Shown, now: float) -> Shown:
    """A part as it may stay while nobody renders: no half-done wipe, and dark if it is off."""
    level, paint = shown.level, shown.paint
    if not level.target or level.end < now + NEARLY_DONE:
        level = Fade(level.target)
    if paint.end < now + NEARLY_DONE:
        paint = Fade(paint.target)
    return Shown(level, paint)
