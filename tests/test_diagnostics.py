"""Diagnostics and the preview, fetched over HTTP as the frontend does."""

import io
import json

from PIL import Image
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)


async def test_diagnostics_hold_the_looks_and_no_address(home, hass_client, wire):
    entry = await home.add_strip("ddp", count=4, segments={"Sink": "2-1"}, **wire.form)
    await home.on("light.sink", rgb_color=(255, 0, 0), effect="Breathe")
    found = await get_diagnostics_for_config_entry(home.hass, hass_client, entry)
    assert "127.0.0.1" not in json.dumps(found)
    (output,) = found["outputs"].values()
    assert (output["data"]["kind"], output["data"]["count"], output["fault"]) == ("ddp", 4, None)
    sink = found["parts"][home.subentry(entry, "Sink").subentry_id]
    assert (sink["shape"]["ranges"], sink["look"]["effect"]) == ([[2, 1]], "breathe")


async def test_the_preview_shows_the_leds(home, hass_client):
    await home.add_strip(count=2, segments={"Sink": "2"})
    await home.on("light.sink", rgb_color=(255, 0, 0))
    client = await hass_client()
    reply = await client.get(home.attr("image.cabinets_preview", "entity_picture"))
    picture = Image.open(io.BytesIO(await reply.read()))
    width, height = picture.size
    dark, lit = (picture.getpixel((width * third // 3, height // 2)) for third in (1, 2))
    assert max(dark) < 60
    assert lit[0] == 255 > 60 > lit[1]


async def test_the_preview_is_renewed_after_a_change_and_after_its_fade(studio):
    await studio.add_strip(count=2)
    await studio.wait(2)
    writes = studio.record_states()
    await studio.on("light.cabinets", effect="Rainbow", transition=5)
    await studio.wait(20)
    assert [entity for entity, _ in writes].count("image.cabinets_preview") == 2
