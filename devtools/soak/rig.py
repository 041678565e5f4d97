"""The strip that is soaked: a DDP receiver on a switched supply, and then a WLED."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from .. import flows
from ..ddp import Receiver
from ..instance import PROBE, HomeAssistant
from .agreement import disagreement
from .wled import Wled

STRIP, OTHER = "light.roof", "light.roof_other_pixels"
SUPPLY, TANK = "input_boolean.supply", "sensor.tank"
HALF = 30
"""The pixels on each output."""
SEGMENTS = {"Left": (1, 10), "Gable": (25, 36), "Right": (41, 50)}
LIGHTS = (STRIP, OTHER, *(f"light.{name.lower()}" for name in SEGMENTS))
_BYSTANDER = "light.bystander"
_YAML = "input_boolean:\n  supply:\nws2812_probe:\n"


class Rig:
    """Knows which LEDs belong to which light, as the strip is edited."""

    def __init__(self, ha: HomeAssistant, wled: Wled, wire: Receiver, spare: Receiver) -> None:
        self.ha, self.wled = ha, wled
        self._wire, self._spare = wire, spare
        self._segments = dict(SEGMENTS)
        # Its database's cache would grow by more than any leak that we are looking for.
        ha.call("recorder.disable")
        ha.rest("POST", f"/api/states/{TANK}", {"state": "50"})
        # A second strip keeps the renderer alive through reloads.
        flows.add_strip(ha, "virtual", name="Bystander", count=10)
        self.entry_id = flows.add_strip(ha, "ddp", name="Roof", **self._ddp_form())
        (self._ddp_output,) = flows.subentries(ha, self.entry_id)
        self._edit("output", "wled", wled.form())
        for name, (first, last) in SEGMENTS.items():
            flows.add_segment(ha, self.entry_id, name, f"{first}-{last}")

    def cut(self, name: str, first: int, last: int) -> None:
        """Give a segment other pixels."""
        known = flows.subentries(self.ha, self.entry_id)
        (key,) = (key for key, subentry in known.items() if subentry["title"] == name)
        self._edit("segment", {"name": name, "pixels": f"{first}-{last}"}, subentry_id=key)
        self._segments[name] = first, last

    def swap_receivers(self) -> None:
        """Point the DDP output at the other receiver."""
        self._wire, self._spare = self._spare, self._wire
        self._edit("output", self._ddp_form(), subentry_id=self._ddp_output)

    def warm_up_renderer(self) -> None:
        """Run every effect once. Some make tables on first use, which would look like a leak."""
        for effect in self.ha.state(_BYSTANDER)["attributes"]["effect_list"]:
            self.ha.call("light.turn_on", entity_id=_BYSTANDER, effect=effect, transition=0)
            self.ha.frame(_BYSTANDER)
        self.ha.call("light.turn_off", entity_id=_BYSTANDER)

    def disagreements(self) -> list[str]:
        """Every way in which the LEDs and the states differ now."""
        states = self.ha.states()
        powered = states[SUPPLY]["state"] == "on"
        ddp = self._wire.pixels() if powered else []
        leds = (ddp or [[0, 0, 0]] * HALF) + self.wled.pixels()
        places = {
            f"light.{name.lower()}": set(range(first - 1, last))
            for name, (first, last) in self._segments.items()
        }
        places[OTHER] = set(range(len(leds))).difference(*places.values())
        found = [
            disagreement(states[light], [leds[place] for place in sorted(own)])
            for light, own in places.items()
        ]
        any_on = any(states[light]["state"] == "on" for light in places)
        if states[STRIP]["state"] != ("on" if any_on else "off"):
            found.append(f"{STRIP} is {states[STRIP]['state']}, unlike its segments")
        if any(map(any, self._spare.pixels())):
            found.append("The receiver that is no longer used is still lit")
        return [line for line in found if line]

    def _ddp_form(self) -> dict[str, Any]:
        supply = {"supply_switch": SUPPLY, "supply_off_delay": 2}
        return {"host": "127.0.0.1", "port": self._wire.port, "count": HALF, "advanced": supply}

    def _edit(self, kind: str, *answers: flows.Answer, subentry_id: str | None = None) -> None:
        step = flows.subentry_flow(self.ha, self.entry_id, kind, *answers, subentry_id=subentry_id)
        if step["type"] != "create_entry" and step.get("reason") != "reconfigure_successful":
            raise flows.FlowError(f"The {kind} was not taken: {step}")


@contextmanager
def running_rig(directory: Path) -> Iterator[Rig]:
    """Start everything, and stop it again."""
    with (
        Wled(count=HALF) as wled,
        Receiver() as wire,
        Receiver() as spare,
        HomeAssistant(directory, extra_yaml=_YAML, integrations=[PROBE]) as ha,
    ):
        yield Rig(ha, wled, wire, spare)
