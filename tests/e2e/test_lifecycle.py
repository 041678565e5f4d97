"""Restarts and crashes, seen from a DDP receiver."""

import time

import pytest

from devtools import flows
from devtools.ddp import Receiver
from devtools.processes import is_alive
from devtools.waiting import wait_for

RED, GREEN, BLUE, BLACK = [255, 0, 0], [0, 255, 0], [0, 0, 255], [0, 0, 0]
PICTURE = [RED] * 3 + [BLACK] * 6 + [BLUE] * 3
LOOK = ("brightness", "color_mode", "rgb_color", "color_temp_kelvin", "effect")


@pytest.fixture
def wire(ha):
    """Add the strip Porch, with three segments and other pixels, showing `PICTURE`."""
    with Receiver() as receiver:
        entry_id = flows.add_strip(
            ha, "ddp", name="Porch", count=12, host="127.0.0.1", port=receiver.port
        )
        for name, pixels in {"Left": "1-3", "Middle": "4-6", "Right": "7-9"}.items():
            flows.add_segment(ha, entry_id, name, pixels)
        ha.call("light.turn_on", entity_id="light.left", rgb_color=RED, brightness=255)
        ha.call(
            "light.turn_on", entity_id="light.porch_other_pixels", rgb_color=BLUE, brightness=255
        )
        wait_for(lambda: receiver.pixels() == PICTURE, "the picture")
        yield receiver


def looks(ha):
    return {
        entity_id: (state["state"], *map(state["attributes"].get, LOOK))
        for entity_id, state in ha.states().items()
        if entity_id.startswith(("light.", "number.", "select."))
    }


def test_state_survives_a_restart(ha, wire):
    ha.call("light.turn_on", entity_id="light.middle", rgb_color=GREEN, brightness=77)
    ha.call("light.turn_on", entity_id="light.middle", effect="Breathe")
    ha.call("light.turn_on", entity_id="light.right", color_temp_kelvin=2700, brightness=128)
    ha.call("number.set_value", entity_id="number.middle_speed", value=80)
    ha.call("select.select_last", entity_id="select.right_palette")
    while_on = looks(ha)
    assert while_on["light.middle"] == ("on", 77, "rgb", GREEN, None, "Breathe")
    ha.call("light.turn_off", entity_id=["light.middle", "light.right"], transition=0)
    while_off = looks(ha)
    wait_for(lambda: wire.pixels() == PICTURE, "the two lights to go dark")

    since = time.monotonic()
    ha.restart()

    assert looks(ha) == while_off
    started = time.monotonic()
    wait_for(lambda: wire.frames(started), "a frame after the restart")
    assert all(frame.pixels == PICTURE for frame in wire.frames(since)), "the strip blinked"
    ha.call("light.turn_on", entity_id=["light.middle", "light.right"])
    assert looks(ha) == while_on


def test_a_killed_renderer_returns_with_the_same_picture(ha, wire, expected_problems):
    expected_problems.append("The renderer ended with code -9")
    before = looks(ha)
    renderer = ha.renderer()

    renderer.kill()
    wait_for(lambda: not is_alive(renderer), "the renderer's end")
    since = time.monotonic()

    first, *_ = wait_for(lambda: wire.frames(since), "a frame from a new renderer")
    assert first.pixels == PICTURE
    assert ha.renderer().pid != renderer.pid
    assert looks(ha) == before
    ha.call("light.turn_on", entity_id="light.porch", rgb_color=GREEN, brightness=255)
    wait_for(lambda: wire.pixels() == [GREEN] * 12, "the new renderer to obey")


def test_the_renderer_does_not_outlive_a_killed_home_assistant(ha, wire):
    ha.call("light.turn_on", entity_id="light.porch", effect="Rainbow")
    renderer = ha.renderer()
    assert is_alive(renderer)

    ha.kill()

    try:
        wait_for(lambda: not is_alive(renderer), "the renderer's end")
    finally:
        if is_alive(renderer):
            renderer.kill()
