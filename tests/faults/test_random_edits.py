"""Seeded commands among edits, reloads and outages, with time that costs nothing."""

import asyncio
from contextlib import suppress
from random import Random

from homeassistant.exceptions import ServiceValidationError
from homeassistant.util.json import json_loads
import pytest

from custom_components.ws2812.links import network
from devtools.soak.agreement import disagreement

COLOURS = [[255, 0, 0], [0, 255, 255], [0, 0, 255], [0, 0, 0]]
EFFECTS = ["Rainbow", "Rainbow (strip)", "Gradient", "off", "Mixed", "Painted", "One", "Both"]
SEGMENTS = {"Sink": ["1-3", "1-2", "3-1"], "Hob": ["4-6", "4-5"], "Door": ["7-8", "7"]}


def command(studio, dice):
    lights = [
        s.entity_id for s in studio.hass.states.async_all("light") if s.state != "unavailable"
    ]
    light, seconds = dice.choice(lights), dice.choice((0, 0.5, 3))
    colour, level = dice.choice(COLOURS), dice.choice((255, 140, 1))
    action, data = dice.choice(
        [
            ("light.turn_on", {"rgb_color": colour, "transition": seconds}),
            ("light.turn_on", {"brightness": level, "transition": seconds}),
            ("light.turn_on", {"effect": dice.choice(EFFECTS), "transition": seconds}),
            ("light.turn_on", {"effect": dice.choice(EFFECTS)}),
            ("light.turn_off", {"transition": seconds}),
            ("light.toggle", {}),
            ("ws2812.wipe", {"state": dice.random() < 0.5, "duration": seconds}),
            ("ws2812.overlay", {"effect": dice.choice(EFFECTS), "duration": seconds}),
            ("ws2812.set_pixels", {"colors": [COLOURS[0], COLOURS[1]]}),
            ("ws2812.gauge", {"value": 50}),
            ("ws2812.save_look", {"name": dice.choice(("One", "Two"))}),
            ("ws2812.save_look", {"name": "Both", "looks": ["One", "Two"], "duration": 1}),
            ("ws2812.delete_look", {"name": dice.choice(("One", "Two", "Both"))}),
        ]
    )

    async def give():
        with suppress(ServiceValidationError):
            await studio.call(action, light, **data)

    return give()


async def edit(studio, entry, dice):
    name = dice.choice([*SEGMENTS, "Far", "reload"])
    exists = any(sub.title == name for sub in entry.subentries.values())
    if name == "reload":
        await studio.reload(entry)
    elif exists and (name == "Far" or dice.random() < 0.5):
        await studio.remove_subentry(entry, name)
    elif name == "Far":
        host = dice.choice(("127.0.0.1", "gone.test"))
        await studio.add_output(entry, "ddp", name=name, count=4, host=host)
    else:
        form = {"name": name, "pixels": dice.choice(SEGMENTS[name])}
        await studio.subflow(entry, "segment", form, edit=name if exists else None)


@pytest.mark.parametrize("seed", range(3))
async def test_leds_and_states_agree(studio, monkeypatch, seed):
    async def resolve(hass, host):
        return None if host == "gone.test" else host

    monkeypatch.setattr(network, "async_resolve", resolve)
    studio.expected_warnings.append("is unavailable")
    dice = Random(seed)
    entry = await studio.add_strip(count=4)
    await studio.set_options(entry, fps=10)
    for _ in range(40):
        for _ in range(3):
            await asyncio.gather(*(command(studio, dice) for _ in range(dice.randint(1, 3))))
            await studio.skip(dice.choice((0.01, 0.3, 1)))
            if dice.random() < 0.3:
                await edit(studio, entry, dice)
        await studio.skip(4)
        states = studio.hass.states.async_all("light")
        has_segments = any(sub.subentry_type == "segment" for sub in entry.subentries.values())
        for state in states:
            if state.state == "unavailable" or (has_segments and state.name == "Cabinets"):
                continue
            said = json_loads(state.as_dict_json)
            pixels = [list(pixel) for pixel in await studio.frame(state.entity_id)]
            # Pixels that no output carries come last, and are black.
            carried = (
                pixels
                if "Far" in {s.title for s in entry.subentries.values()}
                else pixels[: 1 if state.name == "Hob" else None]
            )
            assert disagreement(said, carried) is None
