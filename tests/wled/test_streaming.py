"""From an action to what a WLED's LEDs show."""

import asyncio

from homeassistant.config_entries import ConfigEntryDisabler
import pytest

from tests.support.home import until

from .support import (
    BLACK,
    BLUE,
    GREEN,
    HALVES,
    RED,
    STRIP,
    add,
    colours_seen,
    has_orange,
    light,
    lines,
    rests,
    shows,
    writes,
)


async def test_on_off_and_reboots_never_show_orange(home, device, version):
    wled = await device(version)
    await add(home, wled, segments=HALVES)
    assert home.state(STRIP) == "off"

    await home.on("light.sink", rgb_color=RED, brightness=255)
    await home.on("light.hob", rgb_color=BLUE, brightness=255)
    await shows(wled, [RED] * 3 + [BLUE] * 3)
    await until(lambda: wled.hold > 200)
    await home.off(STRIP)
    await rests(wled)
    await home.on(STRIP)
    await shows(wled, [RED] * 3 + [BLUE] * 3)
    assert not has_orange(wled)
    assert all(shown.source != "own" or not any(map(any, shown.leds)) for shown in wled.shown)

    states = home.record_states()
    wled.reboot()
    await shows(wled, [RED] * 3 + [BLUE] * 3)
    assert [write for write in states if write[0].startswith("light.")] == []
    await home.off(STRIP)
    await rests(wled)
    wled.reboot()
    await rests(wled)
    assert home.state(STRIP) == "off"


@pytest.mark.parametrize(
    ("release", "count", "rgbw"),
    [("0.15", 1, False), ("16", 1, True), ("0.14", 490, False), ("0.15", 368, True)],
)
async def test_any_length_is_held(home, device, release, count, rgbw):
    wled = await device(release, count=count, rgbw=rgbw)
    await add(home, wled)
    await home.on(STRIP, rgb_color=[255, 255, 255], brightness=255)
    await shows(wled, [(0, 0, 0, 255) if rgbw else (255, 255, 255)] * count)
    await until(lambda: wled.hold > 200)


async def test_a_device_that_works_out_white_gets_rgb(home, device):
    wled = await device(rgbw=True, cfg={"hw.led.ins.0.rgbwm": 2})
    await add(home, wled)
    await home.on(STRIP, rgb_color=[255, 255, 255], brightness=255)
    await shows(wled, [(0, 0, 0, 255)] * 6)


async def test_effects_stream_at_a_rate_that_leaves_the_button_time(home, device):
    short, long = await device(), await device(count=1000, mac="020000000002")
    entry = await add(home, short)
    await home.add_output(
        entry, "wled", host=long.host, port=long.http_port, ddp_port=long.ddp_port
    )
    await home.on(STRIP, effect="Rainbow")
    await until(lambda: len(short.history) > 5 and len(long.history) > 5)
    assert short.info["lm"] == long.info["lm"] == "DDP"
    first, second = (spec.fps for spec in entry.runtime_data.layout().outputs)
    assert first == 40
    assert 25 < second < 1 / (1000 * 30e-6)


async def test_lost_packets_are_made_good(home, device):
    wled = await device()
    await add(home, wled)
    wled.faults.drop_udp = 4
    await light(home, wled)
    assert not has_orange(wled)


async def test_a_still_picture_costs_nothing(home, device):
    wled = await device()
    await add(home, wled)
    await light(home, wled)
    await until(lambda: wled.packets[-1].time < wled.device.now / 1000 - 1.2)
    wled.clear()
    states = home.record_states()
    await asyncio.sleep(1)
    assert (len(wled.packets) <= 1, len(wled.requests) <= 1, states) == (True, True, [])


async def test_unavailable_while_it_is_away(home, device, caplog):
    home.expected_warnings.append("is unavailable")
    wled = await device()
    entry = await add(home, wled)
    await light(home, wled)
    await wled.power_off()
    await until(lambda: home.state(STRIP) == "unavailable")
    await wled.power_on()
    await shows(wled, [RED] * 6)
    assert home.state(STRIP) == "on"
    assert len(lines(caplog)) == 1

    await wled.power_off()
    await home.reload(entry)
    assert home.state(STRIP) == "unavailable"
    await wled.power_on()
    await shows(wled, [RED] * 6)


async def test_a_reload_leaves_the_device_alone(home, device, version):
    wled = await device(version)
    entry = await add(home, wled, segments=HALVES)
    await home.on("light.sink", rgb_color=GREEN, brightness=255)
    await shows(wled, [GREEN] * 3 + [BLACK] * 3)
    await home.unload()
    wled.clear()
    wled.advance(200)
    await home.reload(entry)
    await until(lambda: wled.hold > 200 and len(wled.packets) > 3)
    assert wled.history == [[GREEN] * 3 + [BLACK] * 3]
    assert writes(wled) == []


@pytest.mark.parametrize("how", ["remove", "disable", "output"])
async def test_leaving_hands_the_device_back(home, device, how):
    own = {"on": False, "bri": 90, "seg": [{"id": 0, "fx": 9, "col": [list(GREEN)]}]}
    wled = await device({"remove": "0.14", "disable": "0.15", "output": "16"}[how], state=own)
    before = wled.state
    entry = await add(home, wled)
    await home.on(STRIP, effect="off")
    await light(home, wled)
    wled.clear()
    entries = home.hass.config_entries
    if how == "remove":
        await entries.async_remove(entry.entry_id)
    elif how == "disable":
        await entries.async_set_disabled_by(entry.entry_id, ConfigEntryDisabler.USER)
    else:
        await home.remove_subentry(entry, "Cabinets output")
    await rests(wled)
    assert wled.state == before
    assert colours_seen(wled) == {RED, BLACK}
    wled.press_button()
    wled.advance(1)
    assert wled.leds == [pytest.approx((0, 90, 0), abs=1)] * 6
    if how == "disable":
        await entries.async_set_disabled_by(entry.entry_id, None)
        await shows(wled, [RED] * 6)


async def test_a_failed_hand_back_is_logged(home, device, caplog):
    home.expected_warnings.append("could not be handed back")
    wled = await device()
    entry = await add(home, wled)
    await light(home, wled)
    wled.faults.http = 503
    await home.hass.config_entries.async_set_disabled_by(entry.entry_id, ConfigEntryDisabler.USER)
    await until(lambda: wled.dark)
    assert "could not be handed back" in lines(caplog)[-1]


async def test_a_strip_that_was_disabled_while_off_keeps_its_look(home, device):
    wled = await device(state={"on": False, "seg": [{"id": 0, "fx": 9, "col": [list(GREEN)]}]})
    entry = await add(home, wled)
    await home.on(STRIP, effect="off")
    await light(home, wled)
    await home.off(STRIP)
    await rests(wled)
    await home.hass.config_entries.async_set_disabled_by(entry.entry_id, ConfigEntryDisabler.USER)
    await home.hass.config_entries.async_set_disabled_by(entry.entry_id, None)
    await home.on(STRIP)
    assert (home.attr(STRIP, "effect"), home.attr(STRIP, "rgb_color")) == ("off", RED)
    await shows(wled, [RED] * 6)
