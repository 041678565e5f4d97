"""The five rules of `docs/lights.md`: how commands change looks, and what each light reports."""

from __future__ import annotations

from collections.abc import Mapping

from .library import Library, Recipe
from .look import MIXED, NO_EFFECT, STRIP, Command, Look, Report, Tuning

_OFF = Report()
_UNTUNED = Tuning()
# Far below what shows as 1, yet no number of dimmings makes a brightness 0.
_FAINTEST = 1e-3


class Lights:
    """The looks of one strip's parts. The strip light has none: it follows from theirs."""

    def __init__(self, library: Library, strip_id: str = "") -> None:
        self._strip_id = strip_id
        self.library = library
        self.looks: dict[str, Look] = {}
        self.tunings: dict[str, Tuning] = {}
        self.last_mixed: dict[str, Look] = {}
        """The looks from just before the parts last became alike."""
        self.disabled: set[str] = set()
        """Parts that stay dark and take no commands."""
        self.unavailable: set[str] = set()
        """Parts that follow the strip light but don't count towards its state."""

    def tuning(self, light: str) -> Tuning:
        """A light's own Speed, Palette and contents."""
        return self.tunings.get(light, _UNTUNED)

    def tuning_in_use(self, part: str, look: Look) -> Tuning:
        """The settings with which a part runs its effect."""
        return self.tuning(STRIP if look.shared else part)

    def saved_keys(self, part: str, through_strip: bool) -> tuple[str, ...]:
        """Where a saved look keeps a part's picture, and where else to look for one."""
        in_strips = f"{self._strip_id}/{STRIP}/{part}"
        return (in_strips,) if through_strip else (f"{self._strip_id}/{part}", in_strips)

    def recipe(self, part: str, turn: int = 0) -> tuple[Recipe, float]:
        """What a part shows when it is on, and at what share of its brightness."""
        look = self.looks[part]
        tuning = self.tuning_in_use(part, look)
        return self.library.recipe(self.saved_keys(part, look.shared), look, tuning, turn)

    def report(self, light: str) -> Report:
        """The state of a part or of the strip light."""
        if light == STRIP:
            return self._strip_report()
        look = self.looks[light]
        if not look.on:
            return _OFF
        if look.effect is None:
            return Report(look.level, look.colour)
        ignored = self.library.ignores_colour(look.effect, self.tuning_in_use(light, look))
        return Report(look.level, None if ignored else look.colour, look.effect, look.shared)

    def brightest(self) -> str:
        """The part whose look stands for the strip light's."""
        return max(self._counted() or self.looks, key=lambda part: self.looks[part].level)

    def apply(self, commands: Mapping[str, Command]) -> dict[str, Command]:
        """Apply commands that arrived together. Returns the one that acted on each part."""
        own = {
            part: command
            for part, command in commands.items()
            if part in self.looks and part not in self.disabled and command.effect != MIXED
        }
        before = dict(self.looks)
        differed = self._differ()
        acted: dict[str, Command] = {}
        if (strip := commands.get(STRIP)) is not None:
            parts = [part for part in self.looks if part not in own and part not in self.disabled]
            if strip.effect != MIXED:
                acted = self._apply_to_strip(strip._replace(shared=True), parts)
            elif not own and not differed:
                acted = self._return_to_mixed(parts, strip.transition)
        for part, command in own.items():
            self.looks[part] = self._changed(part, command)
        if differed and not self._differ():
            self.last_mixed = before
        return acted | own

    def drop_unknown_effects(self) -> None:
        """Let looks whose effect no longer exists fall back to their colour."""
        for looks in (self.looks, self.last_mixed):
            for part, look in looks.items():
                if look.effect is not None and not self.library.has_effect(look.effect):
                    looks[part] = look._replace(effect=None, shared=False)

    def _counted(self) -> list[str]:
        absent = self.disabled | self.unavailable
        return [part for part in self.looks if part not in absent]

    def _differ(self) -> bool:
        # With no effect of its own, a part's report follows from its look alone.
        kinds = {self.looks[part]: part for part in self._counted()}
        reports = {self.report(part) for part in kinds.values()}
        return len(reports) > 1 or any(r.effect is not None and not r.shared for r in reports)

    def _strip_report(self) -> Report:
        if not self._counted() or not (report := self.report(self.brightest())).brightness:
            return _OFF
        return report._replace(effect=MIXED if self._differ() else report.effect, shared=False)

    def _apply_to_strip(self, command: Command, parts: list[str]) -> dict[str, Command]:
        lit = [self.looks[part].brightness for part in self._counted() if self.looks[part].on]
        if command.brightness and command.brightness_alone and lit:
            factor = command.brightness / max(lit)
            parts = [part for part in parts if self.looks[part].on]
            for part in parts:
                look = self.looks[part]
                brightness = min(max(look.brightness * factor, _FAINTEST), 255.0)
                self.looks[part] = look._replace(brightness=brightness)
        else:
            for part in parts:
                self.looks[part] = self._changed(part, command)
        return dict.fromkeys(parts, command)

    def _return_to_mixed(self, parts: list[str], transition: float | None) -> dict[str, Command]:
        looks = {part: self.last_mixed[part] for part in parts if part in self.last_mixed}
        self.looks.update(looks)
        return {part: Command(on=look.on, transition=transition) for part, look in looks.items()}

    def _runs_once(self, part: str, effect: str | None, shared: bool) -> bool:
        return effect is not None and self.library.runs_once(effect, self.saved_keys(part, shared))

    def _changed(self, part: str, command: Command) -> Look:
        look = self.looks[part]
        on, brightness, colour, effect, shared = look
        on = command.on
        # Turning a light on again ends an effect that runs once, or Sunset would keep it dark.
        spent = on and not look.on and self._runs_once(part, effect, shared)
        if command.effect == NO_EFFECT or (spent and command.effect is None):
            effect = None
        elif command.effect is not None:
            effect, shared = command.effect, command.shared
            if saved := self.library.saved_part(effect, self.saved_keys(part, shared)):
                # Its colour is what stays if the look is stopped or deleted.
                colour = saved.recipe.colour
                if command.brightness is None:
                    on, brightness = on and saved.level > 0, saved.level or brightness
        ignored = self.library.ignores_colour(effect, self.tuning(STRIP if shared else part))
        if command.colour is not None and not (ignored and command.adapting_colour):
            colour = command.colour
            if ignored and (command.effect is None or command.colour_last):
                effect = None
        gives_way = command.adapting_level and self._runs_once(part, effect, shared)
        if command.brightness is not None and not gives_way:
            brightness = command.brightness
        return Look(on, float(brightness), colour, effect, shared and effect is not None)
