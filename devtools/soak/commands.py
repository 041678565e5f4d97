"""Random commands. Whatever one starts is over, or steady, within a few seconds."""

from random import Random
import time
from typing import Any

from .agreement import NEVER_DARK
from .rig import LIGHTS, TANK, Rig

_COLOURS = [[r, g, b] for r in (0, 255) for g in (0, 255) for b in (0, 255)]
_WITH_CONTENT = ("Painted", "Gauge", "Mixed")


def give_commands(rig: Rig, dice: Random, count: int) -> None:
    """Give some commands, with pauses of the length of a fade and less."""
    ha = rig.ha
    listed = ha.state(LIGHTS[-1])["attributes"]["effect_list"]
    effects = [name for name in listed if name not in _WITH_CONTENT]
    with ha.websocket() as websocket:
        for _ in range(count):
            action, data = _command(dice, effects)
            domain, service = action.split(".")
            data = {"entity_id": dice.sample(LIGHTS, dice.choice((1, 1, 2))), **data}
            websocket.command("call_service", domain=domain, service=service, service_data=data)
            if dice.random() < 0.1:
                ha.rest("POST", f"/api/states/{TANK}", {"state": str(dice.randint(0, 100))})
            time.sleep(dice.choice((0, 0, 0.02, 0.1, 0.3)))


def _command(dice: Random, effects: list[str]) -> tuple[str, dict[str, Any]]:
    fade = dice.choice(({}, {"transition": 0}, {"transition": dice.uniform(0, 3)}))
    colour, level = dice.choice(_COLOURS[1:]), dice.choice((255, dice.randint(1, 255)))
    seconds = dice.uniform(0.1, 3)
    checkable = dice.choice([name for name in NEVER_DARK if name in effects])
    beside = dice.choice(LIGHTS).removeprefix("light.")
    weighted: list[tuple[int, str, dict[str, Any]]] = [
        (6, "light.turn_on", {"rgb_color": dice.choice(_COLOURS), "brightness": level, **fade}),
        (2, "light.turn_on", {"brightness": level, **fade}),
        (1, "light.turn_on", {"color_temp_kelvin": dice.randint(2000, 6500), **fade}),
        (2, "light.turn_on", {"effect": dice.choice(effects), **fade}),
        (2, "light.turn_on", {"effect": checkable, "brightness": 255, **fade}),
        (1, "light.turn_on", {"flash": "short"}),
        (5, "light.turn_off", fade),
        (2, "light.toggle", fade),
        (2, "ws2812.overlay", {"rgb_color": colour, "duration": seconds}),
        (1, "ws2812.overlay", {"effect": dice.choice(effects), "duration": seconds}),
        (1, "ws2812.clear_overlay", {}),
        (2, "ws2812.wipe", {"state": dice.random() < 0.5, "duration": seconds}),
        (1, "ws2812.set_pixels", {"colors": [colour, dice.choice(_COLOURS[1:])], **fade}),
        (1, "ws2812.gauge", {"source": TANK, **fade}),
        (1, "number.set_value", {"entity_id": f"number.{beside}_speed", "value": level % 100 + 1}),
        (1, "select.select_next", {"entity_id": f"select.{beside}_palette"}),
    ]
    ((_, action, data),) = dice.choices(weighted, [weight for weight, _, _ in weighted])
    return action, data
