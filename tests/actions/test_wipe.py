"""Layouts and wipes."""

import asyncio

import pytest

RED, BLUE, BLACK = (255, 0, 0), (0, 0, 255), (0, 0, 0)
STAIRS = "light.stairs"


def lit(frame):
    return "".join("#" if max(pixel) > 200 else "." if max(pixel) < 5 else "+" for pixel in frame)


@pytest.mark.parametrize(
    ("pixels", "form", "first_two"),
    [
        ("1-3, 12-7", {}, "##.........."),
        ("12-7, 1-3", {"layout": "span"}, "..........##"),
        ("1-4, 8-5, 9-10", {"layout": "repeat"}, "##....###..."),
        ("1-9", {"layout": "mirror"}, "##.....##..."),
        ("1-3, 4, 5-12", {"layout": "steps"}, "####........"),
        ("1-12", {"width": 4}, "##.........."),
        ("1-12", {"width": 4, "matrix": {"corner": "bottom_right"}}, "..........##"),
        ("1-12", {"width": 4, "matrix": {"by_columns": True}}, "#....#......"),
        ("1-12", {"width": 4, "matrix": {"by_columns": True, "serpentine": False}}, "#..#........"),
    ],
)
async def test_layouts(studio, pixels, form, first_two):
    entry = await studio.add_strip(count=12)
    await studio.add_segment(entry, "Stairs", pixels, **form)
    await studio.call("ws2812.set_pixels", STAIRS, pixels="1-2", colors=RED)
    assert lit(await studio.frame()) == first_two


async def test_repeat_shows_the_same_picture_for_every_effect(studio):
    entry = await studio.add_strip(count=40)
    await studio.add_segment(entry, "Stairs", "1-20, 40-21", layout="repeat")
    for effect in studio.attr(STAIRS, "effect_list"):
        await studio.on(STAIRS, effect=effect)
        await studio.skip(1.37)
        frame = await studio.frame(STAIRS)
        # Effects that run once are dithered, pixel by pixel.
        assert sum(frame[:20], ()) == pytest.approx(sum(frame[20:], ()), abs=1), effect


@pytest.fixture
async def stairs(studio):
    entry = await studio.add_strip(count=8, fade=0.4)
    await studio.add_segment(entry, "Stairs", "1-3, 4, 5-6, 7-8", layout="steps")
    return entry


async def watch(studio, times):
    seen = []
    for _ in range(times):
        await studio.wait(1)
        seen.append(lit(await studio.frame()))
    return seen


async def test_a_wipe_fills_and_empties_step_by_step(studio, stairs):
    await studio.call("ws2812.wipe", STAIRS, state=True, duration=4, rgb_color=RED)
    assert (studio.state(STAIRS), studio.attr(STAIRS, "effect")) == ("on", "off")
    assert await watch(studio, 5) == ["###.....", "####....", "######..", "########", "########"]
    await studio.call("ws2812.wipe", STAIRS, state="off", reverse="on", duration={"seconds": 4})
    assert studio.state(STAIRS) == "off"
    assert await watch(studio, 5) == ["######..", "####....", "###.....", "........", "........"]
    studio.sent.clear()
    await studio.call("ws2812.wipe", STAIRS, state="off")
    await studio.wait(5)
    assert studio.sent == []


async def test_two_wipes_meet(studio, stairs):
    await asyncio.gather(
        studio.call("ws2812.wipe", STAIRS, state="on", duration=4, rgb_color=RED),
        studio.call("ws2812.wipe", STAIRS, state="on", duration=4, reverse=True),
    )
    assert await watch(studio, 5) == ["###...##"] + ["########"] * 4


async def test_a_wipe_on_chases_a_wipe_off(studio, stairs):
    await studio.on(STAIRS, rgb_color=RED, transition=0)
    await studio.call("ws2812.wipe", STAIRS, state="off", duration=4)
    assert await watch(studio, 2) == ["...#####", "....####"]
    await studio.call("ws2812.wipe", STAIRS, state="on", duration=4)
    assert await watch(studio, 2) == ["###...##", "####...."]
    await studio.wait(0.01)
    await studio.call("ws2812.wipe", STAIRS, state="on", duration=4, reverse=True)
    assert await watch(studio, 2) == ["########"] * 2


async def test_plain_commands_win_over_a_wipe(studio, stairs):
    await studio.call("ws2812.wipe", STAIRS, duration=40, rgb_color=RED)
    await studio.skip(20)
    await studio.on(STAIRS, rgb_color=BLUE, transition=0)
    assert await studio.frame() == [BLUE] * 4 + [BLACK] * 4
    await studio.off(STAIRS)
    assert await watch(studio, 1) == ["........"]
    await studio.on(STAIRS)
    assert await watch(studio, 1) == ["########"]
    await studio.call("ws2812.wipe", STAIRS, state="off", duration=40)
    await studio.on(STAIRS)
    await studio.skip(60)
    assert await studio.frame() == [BLUE] * 8


async def test_a_wipe_on_the_strip_light_crosses_its_segments(studio, entry):
    await studio.call("ws2812.wipe", "light.cabinets", duration=4, color_name="red", brightness=255)
    assert await watch(studio, 4) == ["##......", "####....", "######..", "########"]
