"""Follows a strip's looks over time: starts fades and wipes, and keeps effects' clocks."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
import math
from typing import NamedTuple

from ..effects import EFFECTS, rate_of
from .library import Recipe
from .look import Command, Content, Look
from .picture import Clock, Fade, Paint, Shown, Wipe
from .rules import Lights

_MOST_WIPES = 8


class Feed(NamedTuple):
    """The live data behind an effect's stored content, such as the reading of a gauge."""

    content: Content = None
    clock: Clock | None = None
    start: float | None = None
    """When the content began: the effect's time runs from there, at the light's Speed."""


Source = tuple[str, Content]
"""A live effect and its stored content."""


class Show:
    """What each part of a strip is showing, in the renderer's terms."""

    def __init__(self, lights: Lights, feed_of: Callable[[Source], Feed]) -> None:
        self._lights = lights
        self._feed_of = feed_of
        self.default_transition = 0.0
        self.parts: dict[str, Shown] = {}
        self.sources: dict[str, Source] = {}
        """What each lit part is fed from."""
        self._playing_since: dict[str, tuple[str, float]] = {}

    def refresh(
        self,
        parts: Iterable[str],
        now: float,
        commands: Mapping[str, Command] | None = None,
        seconds: float | None = None,
    ) -> dict[str, Shown]:
        """Bring parts up to their looks, and return those that changed.

        A part fades as its command says, else over `seconds`, else over the default time.
        """
        running = {
            shown.paint.target.effect: shown.paint.target
            for shown in self.parts.values()
            if shown.level.target and shown.paint.target.shared
        }
        default = self.default_transition if seconds is None else seconds
        changed = {}
        # Parts that are alike get one object, which is quicker to make, to send and to plan.
        alike: dict[tuple[object, ...], Shown | None] = {}
        for part in parts:
            command, old = commands.get(part) if commands else None, self.parts.get(part)
            key = self._likeness(part, command, old)
            if key not in alike:
                shown = self._next(part, command, running, now, default)
                alike[key] = None if shown == old else shown
            if (new := alike[key]) is not None:
                changed[part] = self.parts[part] = new
        return changed

    def _likeness(
        self, part: str, command: Command | None, old: Shown | None
    ) -> tuple[object, ...]:
        """Equal for parts that go the same way. Those with a feed or a saved look go their own."""
        lights = self._lights
        look = lights.looks[part]
        plain = look.effect is None or (look.effect in EFFECTS and not EFFECTS[look.effect].live)
        if not plain or part in self.sources or part in self._playing_since:
            return (part,)
        return look, lights.tuning_in_use(part, look), command, old, part in lights.disabled

    def recipe_of(self, part: str, now: float) -> tuple[Recipe, float]:
        """What a part shows at this point of its playlist, if it has one."""
        return self._lights.recipe(part, self._turn(part, self._lights.looks[part], now))

    def paint_of(self, recipe: Recipe, now: float, seconds: float | None = None) -> Paint:
        """A recipe, started now. `seconds` is the length of an effect that runs once."""
        if recipe.effect is None:
            return Paint(recipe.colour)
        effect, content = EFFECTS[recipe.effect], recipe.content
        clock = Clock(rate_of(recipe.speed))
        if effect.once:
            rate = 1 / seconds if seconds else clock.rate / effect.once
            clock = Clock(rate, -rate * now)
        palette = self._lights.library.palette(recipe.palette)
        paint = Paint(
            recipe.colour, recipe.effect, recipe.shared, palette, content, 1.0, recipe.speed, clock
        )
        if not effect.live:
            return paint
        feed = self._feed_of((recipe.effect, content))
        if feed.start is not None:
            clock = Clock(clock.rate, -clock.rate * feed.start)
        return paint._replace(content=feed.content, clock=feed.clock or clock, start=feed.start)

    def forget(self, part: str) -> None:
        """Drop a part that no longer exists."""
        for known in (self.parts, self.sources, self._playing_since):
            known.pop(part, None)

    def next_turn(self, now: float) -> tuple[float, float, list[str]]:
        """When a playlist next moves on, over how long, and on which parts."""
        due: dict[tuple[float, float], list[str]] = {}
        for part, (key, since) in self._playing_since.items():
            saved = self._lights.library.looks[key]
            when = since + ((now - since) // saved.hold + 1) * saved.hold
            due.setdefault((when, saved.fade), []).append(part)
        first = min(due, default=(math.inf, 0.0))
        return *first, [part for key, parts in due.items() if key[0] == first[0] for part in parts]

    def _next(
        self,
        part: str,
        command: Command | None,
        running: Mapping[str | None, Paint],
        now: float,
        seconds: float,
    ) -> Shown:
        look = self._lights.looks[part]
        level = 0 if part in self._lights.disabled else look.level
        old = self.parts.get(part)
        paint, once = self._paint(part, look, command, running, now)
        if old is None:
            return Shown(Fade(level), Fade(paint))
        if command is not None and command.transition is not None and not once:
            seconds = command.transition
        if command is not None and command.wipe is not None:
            return _wiped(old, Fade(paint), level, _wipe(command, now, seconds))

        # Each track keeps its own fade unless its target changes or the command names it.
        levels, paints = old.level, old.paint
        # A bare "on" or "off" counts as naming the level.
        names_paint = command is not None and bool(command.colour or command.effect)
        names_level = command is not None and bool(
            command.brightness or not command.on or not names_paint
        )
        if old.lit_until <= now:
            paints = Fade(paint)
        elif names_paint or _picture(paint, now) != _picture(paints.target, now):
            paints = paints.towards(paint, now, seconds)
        else:
            paints = paints._replace(target=paint)
        if level != levels.target or names_level:
            levels = levels.towards(level, now, seconds)
        wiping = old.lit_until > now and any(wipe.end > now for wipe in old.wipes)
        # Wipes go on, unless the light is turned on while they are emptying it.
        if wiping and (old.wipes[-1].on or not level):
            return old._replace(level=levels, paint=paints)
        return Shown(levels, paints)

    def _paint(
        self,
        part: str,
        look: Look,
        command: Command | None,
        running: Mapping[str | None, Paint],
        now: float,
    ) -> tuple[Paint, bool]:
        """The paint for a look, and whether the command starts an effect that runs once."""
        recipe, share = self.recipe_of(part, now)
        self.sources.pop(part, None)
        if recipe.effect is None:
            return Paint(recipe.colour, share=share), False

        effect = EFFECTS[recipe.effect]
        if effect.live and not look.on:
            # No source is followed for a dark light: it fades out with what it last showed.
            old = self.parts.get(part)
            return old.paint.target if old else Paint(recipe.colour), False
        paint = self.paint_of(recipe, now, command.transition if command else None)
        paint = paint._replace(share=share)
        if effect.live:
            self.sources[part] = source = (recipe.effect, recipe.content)
            if self._feed_of(source).clock is not None:
                return paint, False
        if effect.once and command is not None and command.effect is not None:
            return paint, True
        before = self._run_to_join(part, paint, running)
        if before is not None and before.start == paint.start:
            clock = before.clock
            if before.speed != paint.speed:
                faster = rate_of(paint.speed) / rate_of(before.speed)
                clock = clock.with_rate(clock.rate * faster, now)
            paint = paint._replace(clock=clock)
        return paint, False

    def _run_to_join(
        self, part: str, paint: Paint, running: Mapping[str | None, Paint]
    ) -> Paint | None:
        """The run of the same effect that a paint carries on, so that nothing jumps."""
        if paint.shared and paint.effect in running:
            return running[paint.effect]
        if (old := self.parts.get(part)) is None or paint.effect is None:
            return None
        before = old.paint.target
        alive = old.level.target or EFFECTS[paint.effect].once
        same = (before.effect, before.shared) == (paint.effect, paint.shared)
        return before if alive and same else None

    def _turn(self, part: str, look: Look, now: float) -> int:
        """How many steps a part's playlist has taken."""
        key = look.effect or ""
        saved = self._lights.library.looks.get(key)
        if saved is None or not saved.playlist:
            self._playing_since.pop(part, None)
            return 0
        playing, since = self._playing_since.pop(part, (key, now))
        if playing != key:
            since = now
        if look.on:
            self._playing_since[part] = (key, since)
        return int((now - since) // saved.hold)


def _picture(paint: Paint, now: float) -> tuple[Paint, float]:
    """What is equal for two paints that look the same at this moment, whatever their speeds."""
    return paint._replace(speed=0, clock=Clock()), round(paint.clock.at(now), 5)


def _wipe(command: Command, now: float, seconds: float) -> Wipe:
    return Wipe(command.on, bool(command.wipe), command.shared, now, now + seconds)


def _wiped(old: Shown, paint: Fade[Paint], level: int, wipe: Wipe) -> Shown:
    """Start a wipe, above any that are still on their way."""
    now = wipe.start
    lit = bool(old.level.target) or (not wipe.on and old.lit_until > now)
    wipes = [*old.wipes, wipe]
    if any(earlier.end > now for earlier in old.wipes):
        lit = old.lit_before_wipes
    else:
        wipes = [wipe]
    # A finished wipe has covered the whole light, and so hides those before it.
    for index in reversed(range(len(wipes) - 1)):
        if wipes[index].end <= now or index < len(wipes) - _MOST_WIPES:
            lit, wipes = wipes[index].on, wipes[index + 1 :]
            break
    if level:
        levels = Fade(level)
    elif old.lit_until > now:
        levels = Fade(0, tuple(old.level.mix(now)), wipe.end, wipe.end)
    else:
        return Shown(Fade(0), paint)
    return Shown(levels, paint, tuple(wipes), lit)
