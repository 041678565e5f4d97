"""`set_pixels`."""

import asyncio

from homeassistant.setup import async_setup_component
import pytest

RED, GREEN, BLUE, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)
STRIP, SINK, HOB = "light.cabinets", "light.sink", "light.hob"


@pytest.mark.parametrize(
    "red", [RED, [RED], "red", ["Red"], "#FF0000", "f00", "255, 0, 0", "[255,0,0]", "red; red"]
)
async def test_colours(studio, entry, red):
    await studio.call("ws2812.set_pixels", HOB, pixels=1, colors=red)
    assert await studio.frame() == [BLACK] * 7 + [RED]
    assert (studio.attr(HOB, "effect"), studio.attr(HOB, "color_mode")) == ("Painted", "brightness")


async def test_a_gradient_runs_the_way_of_its_range(studio, entry):
    await studio.call("ws2812.set_pixels", SINK, pixels="3.0-1", colors="red, blue")
    assert await studio.frame(SINK, "colors") == [BLUE, (128, 0, 128), RED, BLACK]


async def test_other_pixels_keep_what_they_showed(studio, entry):
    await studio.on(SINK, color_temp_kelvin=2700)
    await studio.on(HOB, rgb_color=GREEN)
    warm = (await studio.frame())[0]
    await asyncio.gather(
        studio.call("ws2812.set_pixels", STRIP, pixels=1, colors=RED),
        studio.call("ws2812.set_pixels", STRIP, pixels=8, colors=BLUE),
    )
    assert studio.attr(STRIP, "effect") == "Painted"
    await studio.call("ws2812.set_pixels", HOB, pixels=4, colors=RED)
    frame = await studio.frame()
    assert frame[:1] + frame[4:] == [RED, RED, GREEN, GREEN, BLUE]
    assert frame[1] == pytest.approx(warm, abs=1)
    await studio.call("ws2812.set_pixels", HOB, pixels=2, colors=RED, clear=True)
    await studio.on(SINK, effect="Rainbow")
    await studio.call("ws2812.set_pixels", SINK, pixels=1, colors=RED)
    assert await studio.frame() == [RED] + [BLACK] * 5 + [RED, BLACK]


async def test_all_black_is_off(studio, entry):
    await studio.on(SINK)
    await studio.call("ws2812.set_pixels", SINK, colors="black")
    assert studio.state(SINK) == "off"
    await studio.call("ws2812.set_pixels", STRIP, pixels=8, colors="red")
    assert (studio.state(SINK), studio.attr(HOB, "effect")) == ("off", "Painted (strip)")


@pytest.mark.parametrize("light", [SINK, STRIP])
async def test_a_segment_that_was_painted_black_comes_on_in_its_colour(studio, entry, light):
    await studio.on(SINK, rgb_color=GREEN)
    await studio.call("ws2812.set_pixels", STRIP, colors=RED)
    await studio.off(SINK)
    await studio.call("ws2812.set_pixels", STRIP, pixels=8, colors=BLUE)
    await studio.on(light)
    assert studio.attr(SINK, "effect") == "off"
    assert await studio.frame() == [GREEN] * 4 + [RED] * 3 + [BLUE]


@pytest.mark.parametrize(("light", "effect"), [(STRIP, "Painted"), (SINK, "Painted (strip)")])
async def test_a_segment_that_is_given_a_black_part_of_a_painting_is_off(
    studio, entry, light, effect
):
    await studio.call("ws2812.set_pixels", STRIP, pixels=8, colors=BLUE)
    await studio.on(SINK, rgb_color=GREEN)
    await studio.on(light, effect=effect)
    assert (studio.state(SINK), await studio.frame()) == ("off", [BLACK] * 7 + [BLUE])


async def test_a_panel_behind_a_removed_output_can_be_painted(studio):
    entry = await studio.add_strip(count=3)
    await studio.add_output(entry, count=4)
    await studio.add_segment(entry, "Panel", "4-7", width=2)
    await studio.remove_subentry(entry, "Cabinets output")
    await studio.call("ws2812.set_pixels", "light.panel", pixels=1, colors=RED)
    assert await studio.frame("light.panel") == [RED] + [BLACK] * 3


async def test_a_segment_that_is_cut_from_black_is_off(studio):
    entry = await studio.add_strip(count=4)
    await studio.call("ws2812.set_pixels", STRIP, pixels=1, colors=RED)
    await studio.add_segment(entry, "Sink", "3-4")
    assert (studio.state(SINK), await studio.frame()) == ("off", [RED] + [BLACK] * 3)


async def test_it_survives_restarts_and_scenes(studio, entry):
    assert await async_setup_component(studio.hass, "scene", {})
    await studio.call("ws2812.set_pixels", SINK, colors=[RED, GREEN, BLUE, RED])
    await studio.call("scene.create", scene_id="painted", snapshot_entities=[SINK])
    await studio.on(SINK, rgb_color=GREEN)
    await studio.reload(entry)
    await studio.call("scene.turn_on", "scene.painted")
    assert await studio.frame(SINK) == [RED, GREEN, BLUE, RED]
    assert "Painted" in studio.attr(SINK, "effect_list")
    assert "Painted" not in studio.attr(HOB, "effect_list")
