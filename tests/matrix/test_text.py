from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
import numpy as np
import pytest

from custom_components.ws2812.core.effects.font import typeset

LONG = "The washing is done"
PICTURE = """
.......#..#...##..#...###.......
.................#.#.#..........
........##...##...#..#..........
.......#..#.#..#.....#..........
.......#..#.####.....#..........
.......#..#.#........#..........
........##...###......###.......
................................
"""


def says(bits, text):
    """Whether the lit columns are just this text."""
    return np.array_equal(np.trim_zeros(bits, axis=1), np.trim_zeros(typeset(text), axis=1))


async def scrolled(panel):
    bits, line = await panel.bits(), typeset(LONG)
    return next(by for by in range(line.shape[1]) if np.array_equal(bits, line[:, by : by + 32]))


async def test_text_that_fits_stands_crisp_in_the_middle(studio, panel):
    await panel.add()
    bits = await panel.text(text="öé°C", rgb_color=[0, 255, 0])
    assert ["".join(".#"[int(b)] for b in row) for row in bits] == PICTURE.split()
    assert set(map(tuple, panel.seen().reshape(-1, 3))) == {(0, 0, 0), (0, 255, 0)}
    assert studio.attr("light.panel", "effect") == "Text"
    assert studio.state("light.shelf") == "off"
    assert await panel.is_still()


async def test_a_long_text_starts_at_its_start_and_scrolls_by_whole_pixels(studio, panel):
    await panel.add()
    await panel.text(text="Something else, and longer")
    await studio.wait(3)
    line = np.pad(typeset(LONG), ((0, 0), (0, 12)))
    assert (await panel.text(text=LONG, color_name="red") == line[:, :32]).all()
    await studio.wait(1.04)
    for moved in range(line.shape[1] + 5):
        assert (panel.seen()[..., 0] == 255 * np.roll(line, -moved, axis=1)[:, :32]).all()
        await studio.wait(1 / 12)


async def test_speed_changes_the_scrolling_without_a_jump(studio, panel):
    await panel.add()
    await panel.text(text=LONG)
    await studio.wait(2.04)
    await studio.call("number.set_value", "number.panel_speed", value=100)
    assert await scrolled(panel) in (12, 13)
    await studio.skip(0.25)
    assert await scrolled(panel) in (36, 37)


@pytest.mark.parametrize(
    ("size", "text", "scale"),
    [((32, 16), "12", 2), ((32, 16), "12:34", 1), ((16, 16), LONG, 1), ((64, 16), LONG, 2)],
)
async def test_a_tall_matrix_enlarges_text_while_it_stays_readable(panel, size, text, scale):
    await panel.add(*size)
    bits = await panel.text(text=text)
    expected = np.kron(typeset(text), np.ones((scale, scale), bool))[:, : size[0]]
    assert bits.sum() == expected.sum()
    assert np.flatnonzero(bits.any(axis=1))[0] == (16 - 8 * scale) // 2


async def test_it_follows_an_entity(studio, panel):
    await panel.add()
    states = studio.hass.states
    states.async_set("sensor.out", "21.5", {"unit_of_measurement": "°C"})
    assert says(await panel.text(source="sensor.out"), "21.5°C")
    for state, unit, shown in [
        ("-3", "°C", "-3°C"),
        ("unavailable", "", "--"),
        ("7", "kW", "7 kW"),
    ]:
        states.async_set("sensor.out", state, {"unit_of_measurement": unit})
        assert says(await panel.bits(), shown)
    states.async_set("sensor.out", "unknown")
    assert says(await panel.bits(), "--")
    states.async_remove("sensor.out")
    assert says(await panel.bits(), "--")


async def test_a_state_is_rounded_and_translated_as_in_home_assistant(studio, panel):
    await panel.add()
    hass = studio.hass
    assert await async_setup_component(hass, "binary_sensor", {})
    hass.states.async_set("binary_sensor.door", "on", {"device_class": "door"})
    assert says(await panel.text(source="binary_sensor.door"), "Open")
    registry = er.async_get(hass)
    sensor = registry.async_get_or_create("sensor", "test", "1").entity_id
    registry.async_update_entity_options(sensor, "sensor", {"display_precision": 1})
    hass.states.async_set(sensor, "3.14159")
    assert says(await panel.text(source=sensor), "3.1")


@pytest.mark.parametrize(
    ("data", "shown"),
    [
        ({"source": "sensor.a", "text": "In"}, "In 5"),
        ({"source": " Sensor.A ", "text": "({value})"}, "(5)"),
        ({"source": "sensor.a", "attribute": "level"}, "0.3"),
        ({"source": "sensor.a", "attribute": "list"}, "1, on"),
        ({"source": "sensor.a", "attribute": "absent"}, "--"),
        ({"source": "sensor.a", "attribute": "odd", "text": "{value}"}, "\\1%s"),
        ({"text": 0}, "0"),
        ({"text": False}, "off"),
        ({"text": " a\r\n b ", "clock": False}, "a b"),
        ({"text": "<b>{}"}, "<b>{}"),
    ],
)
async def test_what_it_says(studio, panel, data, shown):
    await panel.add()
    attributes = {"level": 0.1 + 0.2, "list": [1, True], "odd": "\\1%s"}
    studio.hass.states.async_set("sensor.a", "5", attributes)
    assert says(await panel.text(**data), shown)


async def test_a_changing_number_scrolls_on_and_a_new_title_starts_afresh(studio, panel):
    await panel.add()
    studio.hass.states.async_set("sensor.a", "11")
    await panel.text(source="sensor.a", text=LONG)
    await studio.wait(2.04)
    studio.hass.states.async_set("sensor.a", "28")
    assert (await panel.bits() == typeset(LONG)[:, 12:44]).all()
    studio.hass.states.async_set("sensor.a", "at last")
    assert (await panel.bits() == typeset(LONG)[:, :32]).all()


@pytest.mark.freeze_time("2027-03-01 22:58:57+00:00")
async def test_it_follows_the_clock_in_home_assistants_time_zone(studio, panel):
    await studio.hass.config.async_set_time_zone("Europe/Berlin")
    await panel.add()
    assert says(await panel.text(clock=True), "23:58")
    await studio.wait(4)
    assert says(await panel.bits(), "23:59")
    assert await panel.is_still()
    assert says(await panel.text(clock="%M:%S"), "59:06")
    await studio.wait(2.6, step=0.1)
    assert says(await panel.bits(), "59:08")


async def test_it_survives_a_reload_a_scene_and_a_new_colour(studio, panel):
    await panel.add()
    assert await async_setup_component(studio.hass, "scene", {})
    studio.hass.states.async_set("sensor.a", "5")
    await panel.text(source="sensor.a")
    await studio.on("light.panel", rgb_color=[0, 0, 255])
    await studio.call("scene.create", scene_id="text", snapshot_entities=["light.panel"])
    await studio.on("light.panel", effect="Fire")
    await studio.reload(panel.entry)
    await studio.call("scene.turn_on", "scene.text")
    await studio.reload(panel.entry)
    studio.hass.states.async_set("sensor.a", "6")
    assert says(await panel.bits(), "6")
    assert panel.seen().max(axis=(0, 1)).tolist() == [0, 0, 255]


async def test_a_palette_colours_it_and_black_turns_it_off(studio, panel):
    await panel.add()
    await panel.text(text="12:34", palette="rainbow")
    assert len(set(map(tuple, panel.seen().reshape(-1, 3)))) > 10
    assert not (await panel.text(text="Hi", color_name="black")).any()
    assert studio.state("light.panel") == "off"


async def test_a_segment_that_is_no_longer_a_matrix_is_plainly_lit(studio, panel):
    await panel.add()
    await panel.text(text=LONG)
    form = {"name": "Panel", "pixels": "1-256", "width": 0}
    await studio.subflow(panel.entry, "segment", form, edit="Panel")
    assert (await panel.bits()).all()


async def test_a_target_with_other_lights_reaches_its_matrices(studio, panel):
    await panel.add()
    await studio.call("ws2812.show_text", "all", text="Hi")
    assert says(await panel.bits(), "Hi")
    assert studio.state("light.shelf") == "off"


async def test_bad_input_is_named_and_changes_nothing(studio, panel):
    await panel.add()
    before = await panel.text(text="Hi")
    for data, words in [
        ({}, "nothing to show"),
        ({"text": " \u200b\n"}, "nothing to show"),
        ({"text": "x" * 501}, "501 characters.*500"),
        ({"source": "sensor.nowhere"}, "sensor.nowhere"),
        ({"source": "light.shelf", "clock": True}, "not both"),
        ({"attribute": "level"}, '"level" needs a source'),
        ({"clock": "HH:mm"}, "HH:mm"),
        ({"clock": "%H%999999999Y"}, "%H:%M"),
        ({"text": "a", "palette": "Plaid"}, "Plaid"),
        ({"text": "a", "rgb_color": "bleu"}, "bleu"),
    ]:
        with pytest.raises(ServiceValidationError, match=words):
            await panel.text(**data)
    for target in ("light.shelf", "light.cabinets"):
        with pytest.raises(ServiceValidationError, match=f"{target} is not a matrix"):
            await studio.call("ws2812.show_text", target, text="No")
    assert (await panel.bits() == before).all()


async def test_too_few_rows_are_refused(panel):
    await panel.add(8, 6)
    with pytest.raises(ServiceValidationError, match=r"7 rows or more, and light\.panel has 6"):
        await panel.text(text="Hi")
