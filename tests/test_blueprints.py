"""Each blueprint, from its trigger to the LEDs."""

import asyncio
from datetime import datetime
from pathlib import Path
import shutil

from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
import pytest
from pytest_homeassistant_custom_component.common import async_fire_time_changed_exact

RED, BLUE, BLACK = (255, 0, 0), (0, 0, 255), (0, 0, 0)
LIGHT = "light.cabinets"


@pytest.fixture
async def use(studio, tmp_path):
    """Makes an automation from a blueprint, for a strip of 8 pixels that was last red."""
    hass = studio.hass
    hass.config.config_dir = str(tmp_path)
    source = Path(__file__).parents[1] / "blueprints"
    await hass.async_add_executor_job(shutil.copytree, source, tmp_path / "blueprints")
    await studio.add_strip(count=8)
    await studio.on(LIGHT, rgb_color=RED)
    await studio.off(LIGHT)

    async def use(name, **inputs):
        config = {"alias": "It", "use_blueprint": {"path": f"ws2812/{name}.yaml", "input": inputs}}
        assert await async_setup_component(hass, "automation", {"automation": config})
        assert studio.state("automation.it") == "on"

    yield use
    await studio.call("automation.turn_off", "automation.it")


@pytest.fixture
def after(studio, freezer):
    """The frame some seconds on. Waiting for Home Assistant to be idle would wait out delays."""

    async def after(seconds):
        for step in (0, seconds):
            freezer.tick(step)
            async_fire_time_changed_exact(studio.hass)
            for _ in range(40):
                await asyncio.sleep(0)
        return await studio.frame_at(studio.now())

    return after


def lit(frame):
    return "".join("#" if max(pixel) > 128 else "." for pixel in frame)


async def test_stairs(studio, use, after):
    def sense(end, state):
        studio.hass.states.async_set(f"binary_sensor.{end}", state)

    sense("bottom", "off")
    sense("top", "off")
    await use(
        "stairs", light=LIGHT, bottom="binary_sensor.bottom", top="binary_sensor.top", seconds=4
    )
    sense("top", "on")
    assert lit(await after(1)) == "......##"
    sense("top", "off")
    assert lit(await after(5)) == "########"
    sense("bottom", "on")
    assert lit(await after(60)) == "########"
    sense("bottom", "off")
    assert lit(await after(20)) == "########"
    assert lit(await after(1)) == "######.."
    assert (lit(await after(4)), studio.state(LIGHT)) == ("........", "off")

    sense("bottom", "on")
    assert lit(await after(1)) == "##......"
    sense("top", "on")
    assert lit(await after(1)) == "####..##"


@pytest.mark.parametrize(("day", "rises"), [(4, True), (2, False)], ids=["Monday", "Saturday"])
async def test_sunrise(studio, use, freezer, day, rises):
    freezer.move_to(datetime(2100, 1, day, 6, 38, 30, tzinfo=dt_util.get_default_time_zone()))
    await use("sunrise", lights={"entity_id": LIGHT}, time="07:00:00", minutes=20)
    await studio.wait(80, step=10)
    assert studio.state(LIGHT) == "off"
    await studio.wait(20, step=10)
    seen = []
    for _ in range(4):
        seen.append(sum(map(sum, await studio.frame())))
        await studio.skip(400)
    assert (0 < seen[0] < seen[1] < seen[2] < seen[3]) if rises else (seen == [0] * 4)
    assert sum(map(sum, await studio.frame())) == seen[3]


@pytest.mark.parametrize(
    ("bell", "quiet", "pressed"),
    [("binary_sensor.bell", "off", "on"), ("event.bell", "unknown", "2100-01-01T10:00:00")],
)
async def test_doorbell(studio, use, after, bell, quiet, pressed):
    await use(
        "doorbell", doorbell=bell, lights={"entity_id": LIGHT}, color=list(BLUE), effect="off"
    )
    for state in (pressed, "unavailable", pressed, quiet):
        studio.hass.states.async_set(bell, state)
    assert await after(1) == [BLACK] * 8
    studio.hass.states.async_set(bell, pressed)
    assert (await after(7), studio.state(LIGHT)) == ([BLUE] * 8, "off")
    assert await after(2) == [BLACK] * 8


@pytest.mark.parametrize("was_on", [True, False])
async def test_timer_gauge(studio, use, after, was_on):
    hass = studio.hass
    assert await async_setup_component(hass, "scene", {})
    assert await async_setup_component(hass, "timer", {"timer": {"egg": {"duration": 80}}})
    await use("timer_gauge", timer="timer.egg", light=LIGHT)
    if was_on:
        await studio.on(LIGHT, rgb_color=BLUE)
    await studio.call("timer.start", "timer.egg")
    assert lit(await after(20)) == "######.."
    await after(60)
    blinking = [(await after(0.3))[0] for _ in range(10)]
    assert {RED, BLACK} <= set(blinking)
    assert await after(4) == [BLUE if was_on else BLACK] * 8
    await studio.on(LIGHT)
    assert studio.attr(LIGHT, "effect") == "off"
