"""The button, the app, handing back, and the lamp for when Home Assistant is down."""

import asyncio

from homeassistant.helpers import entity_registry as er
import pytest

from tests.support.home import until

from .support import (
    BLACK,
    BLUE,
    GREEN,
    HALVES,
    RED,
    STRIP,
    SWITCH,
    add,
    form,
    has_orange,
    light,
    rests,
    shows,
    writes,
)

PRESETS = {1: {"on": True, "bri": 255, "seg": [{"id": 0, "bri": 255, "col": [list(GREEN)]}]}}


@pytest.mark.parametrize(
    ("release", "websocket"), [("0.14", True), ("0.15", True), ("16", True), ("0.15", False)]
)
async def test_the_button_and_the_slider(home, device, release, websocket):
    wled = await device(release, websocket=websocket)
    await add(home, wled, segments=HALVES)
    await home.on("light.hob", rgb_color=BLUE, brightness=255)
    await shows(wled, [BLACK] * 3 + [BLUE] * 3)
    await until(lambda: wled.state["seg"][0]["col"][0] == list(BLUE))

    wled.press_button()
    await until(lambda: home.state(STRIP) == "off")
    await rests(wled)
    wled.press_button()
    await shows(wled, [BLACK] * 3 + [BLUE] * 3)
    assert (home.state("light.sink"), home.state("light.hob")) == ("off", "on")

    await home.on("light.sink", rgb_color=RED, brightness=128)
    for master in (100, 200):
        wled.app({"bri": master, "transition": 7})
        await until(lambda: home.attr("light.hob", "brightness") == master)  # noqa: B023
        assert home.attr("light.sink", "brightness") == master // 2
        await shows(wled, await home.frame())
    assert not has_orange(wled)


async def test_our_own_writes_are_no_commands(home, device, version):
    wled = await device(version)
    await add(home, wled)
    await light(home, wled)
    states = home.record_states()
    pauses = (0, 0.05, 0.15, 0.16, 0.18, 0.35)
    for pause in pauses:
        await home.off(STRIP)
        await asyncio.sleep(pause)
        await home.on(STRIP)
        await asyncio.sleep(pause / 4)
    await shows(wled, [RED] * 6)
    await until(lambda: not wled.device.push_wanted)
    await light(home, wled, BLUE)
    assert [state for key, state in states if key == STRIP] == ["off", "on"] * len(pauses) + ["on"]
    assert home.state(SWITCH) == "off"


async def test_a_write_that_lands_late_is_still_ours(home, device, impatient):
    wled = await device()
    await add(home, wled)
    await light(home, wled)
    wled.faults.paths, wled.faults.delay = ("/json/state",), 1.5
    await home.off(STRIP)
    await until(lambda: writes(wled)[-1].get("on") is False)
    wled.faults.delay = 0
    await home.on(STRIP)
    await until(lambda: wled.state["on"] is False)
    await shows(wled, [RED] * 6)
    assert home.state(STRIP) == "on"


async def test_the_switch_hands_back(home, device, version):
    wled = await device(version, state={"bri": 255, "seg": [{"col": [list(GREEN)]}]})
    entry = await add(home, wled)
    await light(home, wled)
    lamp = [request for request in wled.requests if request.method == "POST"][-1]
    await until(lambda: wled.packets[-1].time > lamp.time)
    wled.clear()
    await home.call("switch.turn_on", SWITCH)
    assert (home.state(STRIP), home.state(SWITCH)) == ("off", "on")
    await until(lambda: wled.leds == [GREEN] * 6 and not wled.hold)
    assert [BLACK] * 6 not in wled.history

    await until(lambda: "transition" in writes(wled)[-1])
    wled.clear()
    wled.app({"bri": 50})
    await home.on(STRIP, flash="short")
    await home.reload(entry)
    assert (home.state(STRIP), home.state(SWITCH)) == ("off", "on")
    assert (wled.packets, writes(wled)) == ([], [])

    await home.on(STRIP)
    await shows(wled, [RED] * 6)
    assert home.state(SWITCH) == "off"
    await home.call("switch.turn_on", SWITCH)
    await until(lambda: wled.state["bri"] == 50 and not wled.hold)
    await home.call("switch.turn_off", SWITCH)
    await shows(wled, [RED] * 6)
    assert home.state(STRIP) == "on"


async def test_a_preset_or_a_colour_in_the_app_hands_back(home, device, version):
    wled = await device(version, presets=PRESETS)
    await add(home, wled)
    for pick in (lambda: wled.pick_preset(1), lambda: wled.app({"seg": {"col": [list(GREEN)]}})):
        await light(home, wled)
        await until(lambda: wled.requests[-1].method == "GET")
        pick()
        await until(lambda: wled.leds == [GREEN] * 6 and not wled.hold)
        assert (home.state(STRIP), home.state(SWITCH)) == ("off", "on")


async def test_a_preset_that_waited_does_not_undo_off(home, device):
    wled = await device(presets=PRESETS)
    await add(home, wled)
    await light(home, wled)
    wled.app({"ps": 1})
    await home.off(STRIP)
    await rests(wled)
    assert (home.state(STRIP), home.state(SWITCH)) == ("off", "off")


async def test_with_nobody_streaming_it_is_a_lamp(home, device, version):
    halves = [{"id": 0, "stop": 3, "fx": 9}, {"id": 1, "start": 3, "stop": 6}]
    wled = await device(version, state={"on": False, "seg": halves})
    step = await home.flow("wled", {"name": "Cabinets", **form(wled)}, {"import_segments": False})
    entry = step["result"]
    for name, pixels in HALVES.items():
        await home.add_segment(entry, name, pixels)
    await home.on(
        "light.sink", rgb_color=[255, 90, 200], brightness=150, effect="off", transition=0
    )
    await home.on("light.hob", rgb_color=BLUE, brightness=60, effect="off", transition=0)
    picture = await home.frame()
    await shows(wled, picture)
    await home.unload()

    wled.advance(255)
    assert not wled.hold
    assert wled.leds == [pytest.approx(pixel, abs=3) for pixel in picture]
    assert [segment["fx"] for segment in wled.state["seg"]] == [0, 0]
    wled.press_button()
    assert not wled.dark, "the button fades as before"
    wled.advance(2)
    assert wled.dark

    await home.reload(entry)
    assert home.state(STRIP) == "off", "it was switched off meanwhile"
    await home.unload()
    assert wled.dark
    wled.press_button()
    await home.reload(entry)
    await shows(wled, picture)


async def test_a_disabled_light_stays_dark_in_the_lamp(home, device):
    halves = [{"id": 0, "stop": 3}, {"id": 1, "start": 3, "stop": 6}]
    wled = await device(state={"on": False, "seg": halves})
    step = await home.flow("wled", {"name": "Cabinets", **form(wled)}, {"import_segments": False})
    for name, pixels in HALVES.items():
        await home.add_segment(step["result"], name, pixels)
    await light(home, wled)
    await home.off(STRIP, transition=0)
    await rests(wled)
    registry = er.async_get(home.hass)
    registry.async_update_entity("light.hob", disabled_by=er.RegistryEntryDisabler.USER)
    await home.hass.async_block_till_done()
    await home.unload()

    wled.press_button()
    wled.advance(2)
    assert wled.leds == [RED] * 3 + [BLACK] * 3


async def test_the_lamp_keeps_to_the_power_limit(home, device):
    wled = await device(count=100)
    await add(home, wled, advanced={"power_limit_ma": 500})
    await home.on(STRIP, rgb_color=[255, 255, 255], brightness=255)
    picture = await home.frame()
    assert max(picture[0]) < 128
    await shows(wled, picture)
    await home.unload()
    wled.advance(255)
    assert wled.leds == [pytest.approx(pixel, abs=1) for pixel in picture]


async def test_stopping_during_a_fade_to_off_leaves_it_off(home, device, version):
    wled = await device(version)
    await add(home, wled)
    await light(home, wled)
    await home.off(STRIP, transition=600)
    await home.unload()
    await rests(wled)
    wled.advance(300)
    assert wled.dark
