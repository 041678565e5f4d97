"""The five rules, through actions, states and frames."""

import asyncio
import random

from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
import pytest

RED, GREEN, BLUE, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)
STRIP, SINK, HOB, OTHER = "light.cabinets", "light.sink", "light.hob", "light.cabinets_other_pixels"
PARTS = [SINK, HOB, OTHER]


@pytest.fixture
async def entry(studio):
    entry = await studio.add_strip(count=12, segments={"Sink": "1-4", "Hob": "8-5"})
    area = ar.async_get(studio.hass).async_create("Kitchen")
    devices = dr.async_get(studio.hass)
    for device in dr.async_entries_for_config_entry(devices, entry.entry_id):
        devices.async_update_device(device.id, area_id=area.id)
    return entry


def each(studio, attribute):
    return [studio.attr(light, attribute) for light in PARTS]


async def test_the_lights_and_their_names(studio, entry):
    assert studio.attr(STRIP, "entity_id") == PARTS
    assert studio.attr(OTHER, "friendly_name") == "Cabinets Other pixels"
    assert studio.attr(SINK, "supported_color_modes") == ["color_temp", "rgb"]
    assert studio.attr(SINK, "supported_features") == 4 | 8 | 32
    assert {"off", "Rainbow", "Breathe", "Chase"} <= set(studio.attr(SINK, "effect_list"))
    assert (studio.state("number.sink_speed"), studio.state("select.sink_palette")) == (
        "50",
        "Default",
    )
    assert studio.state("number.cabinets_other_pixels_speed") == "50"


async def test_black_turns_off_and_keeps_the_colour(studio, entry):
    await studio.on(SINK, rgb_color=RED)
    await studio.on(SINK, rgb_color=BLACK)
    assert (studio.state(SINK), studio.state(STRIP)) == ("off", "off")
    await studio.on(SINK)
    assert await studio.frame() == [RED] * 4 + [BLACK] * 8


async def test_a_colour_stops_only_an_effect_that_ignores_it(studio, entry):
    await studio.on(SINK, brightness=99, effect="rAINbow")
    assert studio.attr(SINK, "color_mode") == "brightness"
    await studio.on(SINK, rgb_color=RED, effect="Rainbow")
    assert studio.attr(SINK, "effect") == "Rainbow"
    await studio.on(SINK, rgb_color=GREEN)
    assert (studio.attr(SINK, "effect"), studio.attr(SINK, "brightness")) == ("off", 99)
    await studio.on(SINK, effect="Breathe")
    await studio.on(SINK, rgb_color=BLUE)
    assert (studio.attr(SINK, "effect"), studio.attr(SINK, "rgb_color")) == ("Breathe", BLUE)
    await studio.call("select.select_option", "select.sink_palette", option="Rainbow")
    assert studio.attr(SINK, "color_mode") == "brightness"
    await studio.on(SINK, color_temp_kelvin=9000)
    assert (studio.attr(SINK, "effect"), studio.attr(SINK, "color_temp_kelvin")) == ("off", 6500)


@pytest.mark.parametrize("off", ["off", "OFF", False])
async def test_no_effect(studio, entry, off):
    await studio.on(SINK, effect="Chase")
    await studio.on(SINK, effect=off)
    assert studio.attr(SINK, "effect") == "off"


@pytest.mark.parametrize("name", ["Rainbo", "Flash", "Painted"])
async def test_an_unknown_effect_changes_nothing(studio, entry, name):
    with pytest.raises(ServiceValidationError, match=name):
        await studio.on([STRIP, SINK], effect=name, brightness=9)
    assert studio.state(STRIP) == "off"


async def test_brightness_alone_keeps_ratios(studio, entry):
    await studio.on(SINK, brightness=200)
    await studio.on(HOB, brightness=50)
    await studio.on(STRIP, brightness=1)
    assert each(studio, "brightness") == [1, 1, None]
    await studio.on(STRIP, brightness=100)
    assert each(studio, "brightness") == [100, 25, None]
    await studio.on(STRIP, brightness=100, rgb_color=RED)
    assert each(studio, "brightness") == [100] * 3
    assert studio.attr(STRIP, "effect") == "off"


async def test_an_effect_on_the_strip_runs_as_one(studio, entry):
    await studio.add_strip(name="Plain", count=12)
    await studio.on([STRIP, "light.plain"], effect="Rainbow")
    await studio.call("number.set_value", "number.sink_speed", value=90)
    await studio.wait(1)
    assert await studio.frame() == await studio.frame("light.plain")
    assert each(studio, "effect") == ["Rainbow (strip)"] * 3
    assert studio.attr(STRIP, "effect") == "Rainbow"

    await studio.on(HOB, effect="Rainbow")
    await studio.wait(1)
    ours, whole = await studio.frame(), await studio.frame("light.plain")
    assert (ours[:4], ours[8:]) == (whole[:4], whole[8:])
    assert ours[4:8] != whole[4:8]
    assert studio.attr(STRIP, "effect") == "Mixed"

    await studio.on(HOB, effect="rainbow (STRIP)")
    await studio.wait(1)
    assert await studio.frame() == await studio.frame("light.plain")


async def test_a_change_of_speed_causes_no_jump(studio, entry):
    await studio.on(STRIP, effect="Rainbow")
    await studio.wait(0.5)
    before = await studio.frame()
    await studio.call("number.set_value", "number.cabinets_speed", value=1)
    after = await studio.frame()
    assert largest_difference(before, after) < 30
    await studio.wait(0.5)
    slow = largest_difference(after, await studio.frame())
    assert 0 < slow < 60
    assert studio.state("number.sink_speed") == "50"


def largest_difference(first, second):
    pairs = zip(first, second, strict=True)
    return max(abs(a - b) for p, q in pairs for a, b in zip(p, q, strict=True))


async def test_mixed_alone_brings_back_the_last_differing_looks(studio, entry):
    await studio.on(SINK, rgb_color=RED)
    await studio.on(HOB, rgb_color=BLUE, brightness=80)
    differing = await studio.frame()
    assert (studio.attr(STRIP, "effect"), studio.attr(STRIP, "rgb_color")) == ("Mixed", RED)
    await studio.on(STRIP, effect="Mixed", brightness=3)
    await studio.on(OTHER, effect="Mixed")
    assert await studio.frame() == differing
    await studio.on(STRIP, rgb_color=GREEN, brightness=255)
    await studio.off(STRIP)
    await studio.on(STRIP, effect="mixed", brightness=3)
    assert await studio.frame() == differing


async def test_an_area_acts_once_on_each_pixel(studio, entry):
    await studio.on(SINK, brightness=100)
    await studio.call("light.toggle", area_id="kitchen")
    assert [studio.state(light) for light in PARTS] == ["off", "on", "on"]
    await studio.on(STRIP, brightness=100, effect="off")
    await studio.wait(0.1)
    studio.sent.clear()
    await studio.call("light.turn_on", area_id="kitchen", brightness_step=20)
    assert each(studio, "brightness") == [120] * 3
    assert len(studio.sent) == 1


async def test_commands_of_one_turn_merge_and_the_last_wins(studio, entry):
    await asyncio.gather(
        studio.on(SINK, effect="Mixed"),
        studio.on(SINK, brightness=40, effect="Rainbow"),
        studio.off(SINK),
        studio.on(SINK, rgb_color=RED),
        studio.on(SINK, effect="Mixed"),
    )
    assert [studio.attr(SINK, name) for name in ("brightness", "rgb_color", "effect")] == [
        40,
        RED,
        "off",
    ]


async def test_segments_carry_the_context_of_the_strips_command(studio, entry):
    context = Context()
    await studio.hass.services.async_call(
        "light", "turn_on", {"entity_id": STRIP}, blocking=True, context=context
    )
    assert studio.hass.states.get(SINK).context is context


async def test_a_disabled_light_stays_dark_and_does_not_count(studio, entry):
    await studio.on(STRIP, rgb_color=RED)
    er.async_get(studio.hass).async_update_entity(HOB, disabled_by=er.RegistryEntryDisabler.USER)
    await studio.hass.async_block_till_done()
    await studio.on(STRIP, rgb_color=BLUE)
    for _ in range(2):
        assert await studio.frame() == [BLUE] * 4 + [BLACK] * 4 + [BLUE] * 4
        assert studio.attr(STRIP, "effect") == "off"
        await studio.reload(entry)
    await studio.call("ws2812.overlay", STRIP, rgb_color=GREEN)
    er.async_get(studio.hass).async_update_entity(HOB, disabled_by=None)
    assert await studio.frame() == [GREEN] * 4 + [BLACK] * 4 + [GREEN] * 4
    await studio.wait(31)
    assert (studio.state(HOB), await studio.frame(HOB)) == ("on", [RED] * 4)


async def test_flash_blinks_and_changes_no_state(studio, entry):
    await studio.on(SINK, rgb_color=RED)
    writes = studio.record_states()
    await studio.on([SINK, HOB], flash="short")
    seen = []
    for _ in range(3):
        await studio.wait(0.2)
        frame = await studio.frame()
        seen.append((any(frame[0]), any(frame[4])))
        await studio.wait(0.3)
    assert seen == [(False, True), (True, False), (True, False)]
    assert not [entity for entity, _ in writes if entity.startswith("light.")]
    await studio.off(SINK, flash="long")
    assert studio.state(SINK) == "off"


async def random_command(studio, rng, moving):
    light = rng.choice([STRIP, STRIP, *PARTS])
    target = {"area_id": "kitchen"} if rng.random() < 0.2 else {"entity_id": light}
    name = light.removeprefix("light.")
    roll = rng.random()
    if roll < 0.1:
        await studio.call("light.turn_off", **target)
    elif roll < 0.2:
        await studio.call("light.toggle", **target)
    elif roll < 0.3:
        await studio.call(
            "light.turn_on", brightness_step_pct=rng.choice([-30, -7, 7, 30]), **target
        )
    elif roll < 0.36:
        option = rng.choice(["Default", "Rainbow", "Traffic"])
        await studio.call("select.select_option", f"select.{name}_palette", option=option)
    elif roll < 0.42 and moving:
        await studio.call("number.set_value", f"number.{name}_speed", value=rng.choice([9, 50, 80]))
    else:
        effects = [
            "off",
            "Mixed",
            "Rainbow",
            "Breathe",
            "Chase (strip)",
            "Rainbow (strip)",
            "Saved",
        ]
        options = [
            {"brightness": rng.choice([1, 2, 77, 200, 255])},
            rng.choice(
                [{"rgb_color": rng.choice([RED, (9, 200, 40), BLACK])}, {"color_temp_kelvin": 2700}]
            ),
            {"effect": rng.choice(effects)},
            {"transition": rng.choice([0, 0.3, 2])},
        ]
        data = {
            key: value for option in options if rng.random() < 0.4 for key, value in option.items()
        }
        await studio.call("light.turn_on", **data, **target)


@pytest.mark.parametrize("speeds", [False, True])
@pytest.mark.parametrize("seed", range(3))
async def test_a_scene_restores_exactly(studio, entry, seed, speeds):
    """A change of Speed never jumps, so it shifts an effect for good. With those among the
    commands, frames are compared after switching off and on, which puts effects back in step."""
    hass, rng = studio.hass, random.Random(seed)
    assert await async_setup_component(hass, "scene", {})
    await studio.on(SINK, effect="Chase", brightness=30)
    await studio.call("ws2812.save_look", STRIP, name="Saved")
    entities = [
        state.entity_id
        for state in hass.states.async_all(("light", "number", "select"))
        if "output" not in state.entity_id
    ]
    assert len(entities) == 12

    async def observe(at):
        states = {
            e: (hass.states.get(e).state, dict(hass.states.get(e).attributes)) for e in entities
        }
        await studio.skip(3)
        if speeds and (lit := [light for light in PARTS if studio.state(light) == "on"]):
            await studio.off(lit)
            await studio.on(lit)
        await studio.skip(1)
        return states, await studio.frame_at(at)

    for _ in range(40):
        for _ in range(rng.randint(1, 6)):
            await random_command(studio, rng, speeds)
        rng.shuffle(entities)
        await studio.call("scene.create", scene_id="saved", snapshot_entities=entities)
        at = studio.now() + 100
        saved = await observe(at)
        for light in PARTS:
            if studio.state(light) == "off":
                assert set(await studio.frame(light)) == {BLACK}
            elif studio.attr(light, "effect") == "off":
                assert BLACK not in await studio.frame(light)
        for _ in range(rng.randint(1, 6)):
            await random_command(studio, rng, speeds)
        await studio.call("scene.turn_on", "scene.saved")
        assert await observe(at) == saved
