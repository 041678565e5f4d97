"""Edits, reloads and dialogs that overlap, with the real renderer."""

import asyncio
from contextlib import suppress
import gc
import os
import signal
import weakref

from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.data_entry_flow import UnknownFlow
from homeassistant.exceptions import ServiceValidationError
import pytest

from custom_components.ws2812.links.network import DdpLink
from tests.support.home import until
from tests.support.wire import Wire

RED, BLUE, BLACK = (255, 0, 0), (0, 0, 255), (0, 0, 0)
OUTPUT = "Cabinets output"


class Gate:
    """Holds up a method of DDP links, as a slow name server or a slow controller does."""

    def __init__(self, monkeypatch, method):
        self.reached, self.opened = asyncio.Event(), asyncio.Event()
        original = getattr(DdpLink, method)

        async def slow(link):
            self.reached.set()
            await self.opened.wait()
            await original(link)

        monkeypatch.setattr(DdpLink, method, slow)


async def test_a_reload_while_an_output_is_being_added(home, wire, monkeypatch):
    entry = await home.add_strip(count=2, segments={"Sink": "1-2"})
    gate = Gate(monkeypatch, "async_start")
    adding = asyncio.create_task(home.add_output(entry, "ddp", count=2, **wire.form))
    await gate.reached.wait()
    reloading = asyncio.create_task(home.reload(entry))
    await until(lambda: home.state("light.sink") == "unavailable")
    gate.opened.set()
    await asyncio.gather(adding, reloading)

    await home.on("light.cabinets_other_pixels", rgb_color=RED)
    assert await home.frame() == [BLACK, BLACK, RED, RED]
    await wire.shows([RED] * 2)


@pytest.mark.parametrize("method", ["async_stop", "async_start"])
async def test_a_dialog_is_closed_while_its_test_pattern_starts(home, wire, monkeypatch, method):
    entry = await home.add_strip("ddp", count=2, **wire.form)
    await home.on("light.cabinets", rgb_color=BLUE)
    step = await home.subflow(entry, "output", edit=OUTPUT)
    gate = Gate(monkeypatch, method)
    submitting = asyncio.create_task(home.go_on(step, {"count": 2, "guide": True, **wire.form}))
    await gate.reached.wait()
    home.hass.config_entries.subentries.async_abort(step["flow_id"])
    await asyncio.sleep(0.1)
    gate.opened.set()
    with suppress(UnknownFlow):
        await submitting
    await home.hass.async_block_till_done()

    assert home.state("light.cabinets") == "on"
    await wire.shows([BLUE] * 2)
    renderer = entry.runtime_data.renderer
    await home.unload()
    assert renderer.pid is None, "the pattern still keeps the renderer"


async def test_an_output_that_moves_is_still_metered(home, wire):
    entry = await home.add_strip("ddp", count=10, **wire.form)
    await home.on("light.cabinets", rgb_color=RED)

    def watts():
        return float(home.state("sensor.cabinets_output_power"))

    await until(lambda: watts() > 0.3)
    before = watts()
    with Wire() as other:
        await home.subflow(entry, "output", {"count": 10, **other.form}, edit=OUTPUT)
        await other.shows([RED] * 10)
        await until(lambda: watts() == before)


async def test_edits_in_one_turn_that_take_away_and_bring_back_other_pixels(home):
    entry = await home.add_strip(count=4, segments={"Sink": "1-2"})
    await home.on("light.cabinets", rgb_color=RED)
    sink = home.subentry(entry, "Sink")
    for pixels in ("1-4", "1-3") * 3:
        home.hass.config_entries.async_update_subentry(
            entry, sink, data={**sink.data, "pixels": pixels}
        )
    await home.hass.async_block_till_done()
    await home.on("light.cabinets_other_pixels", rgb_color=BLUE)
    assert await home.frame() == [RED, RED, RED, BLUE]
    assert home.attr("light.cabinets", "entity_id") == ["light.sink", "light.cabinets_other_pixels"]


async def test_a_reload_near_the_end_of_a_fade_never_turns_it_back(studio):
    entry = await studio.add_strip(count=1)
    await studio.on("light.cabinets", rgb_color=RED, brightness=255, transition=8)
    await studio.wait(3)
    studio.sent.clear()
    await studio.reload(entry)
    await studio.wait(6)
    reds = [frame[0][0] for frame in studio.sent]
    # Dithering moves a value by one step.
    assert all(red >= max(reds[:index]) - 1 for index, red in enumerate(reds) if index), reds[:6]
    assert reds[-1] == 255


@pytest.mark.parametrize("how", ["disable", "remove output"])
async def test_leds_given_up_just_as_the_renderer_dies_go_dark(home, wire, how):
    home.expected_warnings.append("is being restarted")
    entry = await home.add_strip("ddp", count=2, **wire.form)
    await home.on("light.cabinets", rgb_color=RED)
    await wire.shows([RED] * 2)
    os.kill(entry.runtime_data.renderer.pid, signal.SIGKILL)
    if how == "disable":
        entries = home.hass.config_entries
        await entries.async_set_disabled_by(entry.entry_id, ConfigEntryDisabler.USER)
    else:
        await home.remove_subentry(entry, OUTPUT)
    await wire.shows([BLACK] * 2)


async def test_nothing_keeps_a_strip_that_was_reloaded(home, wire):
    home.hass.states.async_set("sensor.tank", "40")
    home.hass.states.async_set("switch.plug", "on")
    entry = await home.add_strip(
        "ddp",
        count=4,
        segments={"Sink": "1-2"},
        advanced={"supply_switch": "switch.plug"},
        **wire.form,
    )
    await home.on("light.cabinets", effect="Rainbow")
    await home.call("ws2812.gauge", "light.sink", source="sensor.tank")
    await home.call("ws2812.overlay", "light.sink", rgb_color=RED, duration=600)
    old = weakref.ref(entry.runtime_data)
    await home.reload(entry)
    await until(lambda: gc.collect() >= 0 and old() is None)


@pytest.mark.parametrize("action", ["overlay", "wipe"])
async def test_no_duration_stops_the_renderer(home, action):
    await home.add_strip(count=2)
    for seconds in (1e-300, 1e9, 1e12, 1e300):
        with suppress(ServiceValidationError):
            await home.call(f"ws2812.{action}", "light.cabinets", rgb_color=RED, duration=seconds)
        assert len(await home.frame()) == 2


async def test_a_look_is_deleted_in_the_turn_in_which_it_is_chosen(studio):
    await studio.add_strip(count=1)
    await studio.on("light.cabinets", rgb_color=RED)
    await studio.call("ws2812.save_look", "light.cabinets", name="Movie")
    await asyncio.gather(
        studio.on("light.cabinets", effect="Movie"), studio.call("ws2812.delete_look", name="Movie")
    )
    assert studio.attr("light.cabinets", "effect") == "off"
    assert await studio.frame() == [RED]
