"""Text, images and effects on a matrix, from a real Home Assistant to the wire."""

import numpy as np
from PIL import Image
import pytest

from custom_components.ws2812.core.effects.font import typeset
from devtools import flows
from devtools.api import ApiError
from devtools.ddp import Receiver
from devtools.waiting import wait_for

WIDTH, HEIGHT = 32, 8
RED, BLUE = (255, 0, 0), (0, 0, 255)


def add_panel(ha, wire, name):
    """The common flexible panel, whose wire runs down the first column and up the next."""
    form = {"count": WIDTH * HEIGHT, "host": "127.0.0.1", "port": wire.port}
    strip = flows.add_strip(ha, "ddp", name=f"{name} strip", **form)
    return flows.add_segment(ha, strip, name, "1-256", width=WIDTH, matrix={"by_columns": True})


def seen(wire):
    columns = np.array(wire.pixels() or np.zeros(WIDTH * HEIGHT * 3)).reshape(WIDTH, HEIGHT, 3)
    columns[1::2] = columns[1::2, ::-1].copy()
    return columns.transpose(1, 0, 2)


def says(wire, text):
    line = typeset(text)
    left = (WIDTH - line.shape[1]) // 2
    line = np.pad(line, ((0, 0), (left, WIDTH - line.shape[1] - left)))
    return (seen(wire) == line[..., None] * RED).all()


def test_text_and_an_animation_last_through_a_restart(ha, expected_problems):
    expected_problems.append("private.png")
    www = ha.directory / "www"
    www.mkdir(exist_ok=True)
    frames = np.zeros((2, HEIGHT, WIDTH, 3), np.uint8)
    frames[0, :2, :5], frames[1, 3:, 20:] = RED, BLUE
    first, second = map(Image.fromarray, frames)
    first.save(www / "two.gif", save_all=True, append_images=[second], duration=700)
    first.save(ha.directory / "private.png")

    def measure(state):
        body = {"state": state, "attributes": {"unit_of_measurement": "°C"}}
        ha.rest("POST", "/api/states/sensor.outside", body)

    def plays(wire):
        for frame in frames:
            wait_for(lambda frame=frame: (seen(wire) == frame).all(), "a frame of the GIF")

    with Receiver() as sign_wire, Receiver() as art_wire:
        sign, art = add_panel(ha, sign_wire, "Sign"), add_panel(ha, art_wire, "Art")
        measure("21.5")
        ha.call("ws2812.show_text", entity_id=sign, source="sensor.outside", rgb_color="red")
        wait_for(lambda: says(sign_wire, "21.5°C"), "the temperature")
        ha.call("ws2812.show_image", entity_id=art, image="/local/two.gif")
        plays(art_wire)
        with pytest.raises(ApiError, match="outside Home Assistant's media"):
            ha.call("ws2812.show_image", entity_id=art, image=str(ha.directory / "private.png"))

        ha.restart()
        measure("-3")
        wait_for(lambda: says(sign_wire, "-3°C"), "the new temperature")
        plays(art_wire)
        assert [ha.state(light)["attributes"]["effect"] for light in (sign, art)] == [
            "Text",
            "Image",
        ]


def test_every_effect_runs_on_a_matrix_and_fire_rises_from_its_bottom(ha):
    with Receiver() as wire:
        panel = add_panel(ha, wire, "Panel")
        for effect in ha.state(panel)["attributes"]["effect_list"]:
            ha.call("light.turn_on", entity_id=panel, effect=effect, transition=0)
            wait_for(lambda: np.any(ha.frame(panel)), effect)
        ha.call("light.turn_on", entity_id=panel, effect="Fire", transition=0)
        wait_for(lambda: seen(wire)[-1].sum() > 10 * seen(wire)[0].sum() + 3000, "flames")
