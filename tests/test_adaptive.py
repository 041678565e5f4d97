"""Adaptive Lighting's two ways of sending a white, as its version 1.31.0 has them."""

from homeassistant.core import Context
import pytest

LIGHT = "light.cabinets"
WHITE = {"color_temp_kelvin": 2200, "brightness": 9}


@pytest.fixture(autouse=True)
async def _strip(studio):
    await studio.add_strip(count=3)
    studio.hass.config.components.add("adaptive_lighting")


async def its_own_call(studio, mark="intr"):
    context = Context(id=f"01JAAAAAAA:al:ABCD:{mark}:00")
    await studio.hass.services.async_call(
        "light", "turn_on", {"entity_id": LIGHT, **WHITE}, blocking=True, context=context
    )


def look(studio):
    return [studio.attr(LIGHT, name) for name in ("effect", "brightness", "color_temp_kelvin")]


@pytest.mark.parametrize(
    ("effect", "expected"),
    [
        ("off", ["off", 9, 2200]),
        ("Breathe", ["Breathe", 9, 2200]),
        ("Rainbow", ["Rainbow", 9, None]),
        ("Sunrise", ["Sunrise", 255, None]),
    ],
)
async def test_its_whites_give_way_to_effects(studio, effect, expected):
    await studio.on(LIGHT, effect=effect)
    await its_own_call(studio)
    assert look(studio) == expected
    await its_own_call(studio, "skpp")
    assert look(studio)[1:] == [9, 2200]


@pytest.mark.parametrize(
    ("asked", "effect"), [({}, "Rainbow"), ({"color_temp_kelvin": 2700}, "off")]
)
async def test_a_white_that_it_adds_to_a_call(studio, asked, effect):
    await studio.on(LIGHT, effect="Rainbow")
    await studio.off(LIGHT)
    services = studio.hass.services
    real = services.async_services_for_domain("light")["turn_on"]

    async def intercept(call):
        call.data["params"].update(WHITE)
        await real.job.target(call)

    services.async_register("light", "turn_on", intercept, real.schema)
    await studio.on(LIGHT, **asked)
    assert look(studio)[:2] == [effect, 9]


async def test_a_persons_brightness_dims_a_segments_sunrise(studio):
    await studio.add_strip(name="Bed", count=2, segments={"Left": "1"})
    await studio.on("light.left", effect="Sunrise")
    await studio.on("light.left", brightness=30)
    assert [studio.attr("light.left", name) for name in ("effect", "brightness")] == ["Sunrise", 30]
