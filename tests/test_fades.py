"""Fades, frame by frame."""

from itertools import pairwise

import numpy as np
import pytest

from custom_components.ws2812.core.effects import EFFECTS
from custom_components.ws2812.core.effects.base import Effect, Shade

RED, GREEN, BLUE, WHITE, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255,) * 3, (0, 0, 0)
LIGHT = "light.cabinets"


@pytest.fixture
async def entry(studio):
    entry = await studio.add_strip(count=60)
    await studio.wait(0.1)
    return entry


def largest_step(frames):
    """How far any value looks to have moved between two frames, from 0 to 1."""
    return np.abs(np.diff((np.array(frames) / 255) ** (1 / 2.2), axis=0)).max()


async def test_state_shows_the_target_and_a_fade_from_off_has_none_of_the_old_look(studio, entry):
    await studio.on(LIGHT, rgb_color=RED)
    await studio.off(LIGHT)
    await studio.wait(0.1)
    studio.sent.clear()
    await studio.on(LIGHT, rgb_color=BLUE, transition=2)
    assert (studio.attr(LIGHT, "rgb_color"), studio.attr(LIGHT, "brightness")) == (BLUE, 255)
    await studio.wait(2.1)
    frames = np.array(studio.sent)
    assert not frames[0].any()
    assert not frames[:, :, :2].any()
    assert (np.diff(frames[:, :, 2], axis=0) >= 0).all()
    # Half way in time is half way in lightness, not in light.
    assert frames[len(frames) // 2, 0, 2] == pytest.approx(255 / 8, abs=4)
    assert studio.sent[-1] == [BLUE] * 60


async def test_a_colour_fade_has_no_dark_dip(studio, entry):
    await studio.on(LIGHT, rgb_color=RED)
    await studio.on(LIGHT, rgb_color=GREEN, transition=1)
    await studio.wait(0.01)
    studio.sent.clear()
    await studio.wait(1.1)
    assert (np.array(studio.sent)[:, 0] @ [0.21, 0.72, 0.07]).min() >= 0.21 * 255 - 1


@pytest.mark.parametrize(
    "commands",
    [
        [
            {"rgb_color": RED},
            {"rgb_color": BLUE, "brightness": 40},
            {"brightness": 0},
            {"rgb_color": GREEN},
        ],
        [
            {"effect": "Rainbow"},
            {"effect": "Breathe"},
            {"color_temp_kelvin": 2000, "effect": "off"},
        ],
        [{"rgb_color": (255, 20 * step, 0)} for step in range(12)],
    ],
)
async def test_an_interrupted_fade_goes_on_from_what_is_showing(studio, entry, commands):
    await studio.call("number.set_value", "number.cabinets_speed", value=1)
    await studio.on(LIGHT, rgb_color=WHITE)
    await studio.wait(0.1)
    del studio.sent[:-1]
    for command in commands:
        await studio.on(LIGHT, transition=3, **command)
        await studio.wait(0.8)
    await studio.wait(3)
    frames = np.array(studio.sent)
    assert len(frames) > 200
    assert np.abs(np.diff(frames, axis=0)).max() <= 12
    assert (frames[-1] == frames[-1][0]).all()


async def test_a_kelvin_update_does_not_cut_a_long_fade_short(studio, entry):
    await studio.on(LIGHT, color_temp_kelvin=2000, brightness=255, transition=1800)
    reds = []
    for step in range(20):
        await studio.skip(88)
        await studio.on(LIGHT, color_temp_kelvin=2100 + 50 * step, transition=1)
        await studio.skip(2)
        reds.append(np.array(await studio.frame())[:, 0].mean())
    assert reds == pytest.approx([255 * (step / 20) ** 3 for step in range(1, 21)], abs=2)


@pytest.mark.parametrize("command", [{}, {"brightness": 255}])
async def test_naming_the_brightness_or_a_bare_on_ends_its_fade(studio, entry, command):
    await studio.on(LIGHT, rgb_color=RED, transition=1800)
    await studio.skip(60)
    await studio.on(LIGHT, rgb_color=RED)
    assert (await studio.frame())[0] != RED
    await studio.on(LIGHT, **command)
    assert await studio.frame() == [RED] * 60


async def test_a_light_comes_back_on_after_sunset(studio, entry):
    await studio.on(LIGHT, rgb_color=RED)
    await studio.on(LIGHT, effect="Sunset", transition=60)
    await studio.skip(61)
    await studio.off(LIGHT)
    await studio.on(LIGHT)
    assert (studio.attr(LIGHT, "effect"), await studio.frame()) == ("off", [RED] * 60)


async def test_a_30_minute_fade_has_no_step_and_needs_one_frame_a_second(studio, entry):
    await studio.on(LIGHT, color_temp_kelvin=2700, brightness=1)
    await studio.wait(0.1)
    del studio.sent[:-1]
    await studio.on(LIGHT, brightness=100, transition=1800)
    await studio.wait(1801, step=600)
    means = np.array(studio.sent).mean(axis=1)
    assert len(means) <= 1804
    steps = np.diff(means, axis=0)
    assert steps.min() >= 0
    assert steps[means[1:, 0] < 20].max() < 0.1
    assert len(set(studio.sent[-1])) == 1


async def test_the_longest_fade_that_ha_allows(studio, entry):
    await studio.on(LIGHT, rgb_color=RED)
    await studio.off(LIGHT, transition=6553)
    levels = []
    for _ in range(7):
        await studio.skip(1000)
        levels.append((await studio.frame())[0][0])
    assert all(a > b for a, b in pairwise(levels[:6]))
    assert await studio.frame() == [BLACK] * 60


async def test_parts_on_different_chips_fade_at_once_each_at_its_own_pace(studio, entry):
    await studio.add_output(entry, count=2, chip="sk6812_rgbw")
    await studio.add_segment(entry, "Sink", "1, 61")
    await studio.add_segment(entry, "Hob", "62, 2")
    await studio.on("light.sink", rgb_color=WHITE, transition=2)
    await studio.on("light.hob", rgb_color=RED, effect="Breathe", transition=4)
    await studio.skip(1)
    assert np.array(await studio.frame("light.sink")) == pytest.approx(
        np.array([(32, 32, 32, 0), (0, 0, 0, 32)]), abs=1
    )
    assert all(red <= 5 and rest == [0, 0, 0] for red, *rest in await studio.frame("light.hob"))


@pytest.mark.parametrize("transition", [0, 1])
async def test_an_effect_that_throws_shows_its_colour_and_logs_once(
    studio, entry, monkeypatch, caplog, transition
):
    studio.expected_warnings.append("The effect chase failed")
    monkeypatch.setitem(EFFECTS, "chase", Effect(key="chase", name="Chase", draw=lambda *_: 1 / 0))
    await studio.add_segment(entry, "Sink", "1-30")
    await studio.on("light.cabinets_other_pixels", effect="Rainbow")
    await studio.on("light.sink", rgb_color=RED, effect="Chase", transition=transition)
    await studio.wait(2)
    await studio.call("ws2812.overlay", "light.sink", rgb_color=BLUE, effect="Chase", pixels=1)
    await studio.wait(0.1)
    assert studio.sent[-1][:30] == [BLUE] + [RED] * 29
    assert studio.sent[-1][30:] != studio.sent[-3][30:]
    assert caplog.text.count("The effect chase failed") == 1


async def test_an_effect_that_draws_nonsense_stays_in_range(studio, entry, monkeypatch):
    levels = np.resize(np.array([np.nan, 9, 0], np.float32), 60)
    wild = Effect(key="chase", name="Chase", draw=lambda *_: Shade(level=levels))
    monkeypatch.setitem(EFFECTS, "chase", wild)
    await studio.on(LIGHT, rgb_color=RED, effect="Chase")
    assert await studio.frame() == [BLACK, RED, BLACK] * 20
