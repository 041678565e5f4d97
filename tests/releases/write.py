"""Writes this release's snapshot. At a release, run `scripts/test tests/releases/write.py`."""

import json
from pathlib import Path

from PIL import Image

from custom_components.ws2812.const import DOMAIN
from devtools.config_dir import INTEGRATION
from tests.pi.conftest import pi, shim  # noqa: F401
from tests.standins.wled import WledStandIn
from tests.support.home import until

from .snapshot import plain, seen

STILL = ["light.sink", "light.hob", "light.stairs", "light.sign", "light.cabinets_other_pixels"]


async def test_write(home, hass_storage, pi, socket_enabled, tmp_path):  # noqa: F811
    hass = home.hass
    hass.config.media_dirs = {"local": str(tmp_path)}
    Image.new("RGB", (8, 8), "red").save(tmp_path / "red.png")
    hass.states.async_set("switch.plug", "on")
    advanced = {"power_limit_ma": 4000, "color_order": "GRB", "supply_switch": "switch.plug"}
    entry = await home.add_strip(
        count=20, segments={"Sink": "1-4", "Hob": "8-5"}, advanced=advanced
    )
    await home.add_output(entry, count=128, chip="sk6812_rgbw", advanced={"reversed": True})
    await home.add_segment(entry, "Stairs", "9-10, 11, 12-14", layout="steps")
    await home.add_segment(entry, "Shelf", "15-16", layout="mirror")
    await home.add_segment(entry, "Sign", "21-148", width=16, matrix={"corner": "bottom_left"})

    await home.call("ws2812.save_palette", name="Team", colors=["red", "blue"])
    await home.call("select.select_option", "select.shelf_palette", option="Team")
    await home.call("number.set_value", "number.shelf_speed", value=20)
    await home.on("light.shelf", effect="Chase", brightness=90)
    await home.call("ws2812.save_look", "light.shelf", name="Match", scene=True)
    await home.call("ws2812.set_pixels", "light.hob", colors=["red", "lime"])
    await home.call("ws2812.save_look", "light.cabinets", name="Evening")
    await home.call("ws2812.save_look", "light.sink", name="Both", looks=["Match", "Evening"])
    await home.call("ws2812.gauge", "light.stairs", value=2, max=3)
    await home.call("ws2812.show_image", "light.sign", image="red.png")
    await home.call("ws2812.show_text", "light.sign", text="7°")
    await home.on("light.sink", color_temp_kelvin=2700, brightness=40)
    await home.call("number.set_value", "number.cabinets_output_white_warmth", value=30)

    local = {"count": 3, "host": "127.0.0.1"}
    await home.add_strip("ddp", name="Porch", port=9, **local)
    await home.on("light.porch", effect="Sunrise", transition=3600)
    await home.add_strip("e131", name="Stage", port=10, **local)
    await home.on("light.stage", rgb_color=(0, 0, 255), transition=3600)
    await home.add_strip("artnet", name="Truss", port=11, **local)
    await home.add_strip("spi", name="Away SPI", count=3)
    await home.add_strip("rpi_ws281x", name="Away PWM", count=3, gpio=18)
    async with WledStandIn(cfg={"hw.led.maxpwr": 0}) as wled:
        ports = {"port": wled.http_port, "ddp_port": wled.ddp_port}
        await home.add_strip("wled", name="Away WLED", host="127.0.0.1", **ports)
        await until(lambda: home.state("light.away_wled") == "on")
        snapshot = {"seen": await seen(home, STILL)}
        await home.unload()
    hass.bus.async_fire("homeassistant_final_write")
    await hass.async_block_till_done()

    snapshot["entries"] = plain([e.as_dict() for e in hass.config_entries.async_entries(DOMAIN)])
    snapshot["files"] = plain({k: v for k, v in hass_storage.items() if k.startswith(DOMAIN)})
    assert len(snapshot["files"]) == len(snapshot["entries"]) + 1
    version = json.loads((INTEGRATION / "manifest.json").read_text())["version"]
    with Path(__file__).with_name(f"{version}.json").open("x", encoding="utf-8") as file:
        file.write(json.dumps(snapshot, indent=1, ensure_ascii=False) + "\n")
