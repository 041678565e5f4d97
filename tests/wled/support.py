"""What the WLED tests share."""

from ipaddress import ip_address

from homeassistant.helpers.service_info.zeroconf import ZeroconfServiceInfo
import pytest

from tests.support.home import until

RED, GREEN, BLUE, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)
STRIP, SWITCH = "light.cabinets", "switch.cabinets_output_hand_back"
HALVES = {"Sink": "1-3", "Hob": "4-6"}
OUTPUT = "Cabinets output"


def form(wled, **more):
    return {"host": wled.host, "port": wled.http_port, "ddp_port": wled.ddp_port, **more}


async def add(home, wled, **more):
    return await home.add_strip("wled", **form(wled, **more))


async def shows(wled, pixels):
    """Wait until the LEDs show this from a stream, with the device on at full brightness."""

    def probe():
        state = wled.state
        return wled.leds == pixels and wled.hold and state["on"] and state["bri"] == 255

    await _until(wled, probe)


async def light(home, wled, colour=RED):
    """Light the whole strip, and wait until the lamp has followed."""
    await home.on(STRIP, rgb_color=colour, brightness=255)
    await shows(wled, [colour] * len(wled.leds))
    await until(lambda: all(tuple(s["col"][0][:3]) == colour for s in wled.state["seg"]))


async def rests(wled):
    """Wait until it is dark, off and out of realtime, with its relay open."""

    def probe():
        if wled.dark and not wled.hold and not wled.state["on"]:
            wled.advance(1)
            return not wled.relay
        return False

    await _until(wled, probe)


async def _until(wled, probe):
    try:
        await until(probe)
    except AssertionError:
        pytest.fail(f"{wled.leds[:6]}, hold {wled.hold}, {wled.state}, after {wled.requests[-12:]}")


def colours_seen(wled):
    return {pixel for picture in wled.history for pixel in picture}


def has_orange(wled):
    return any(red and green and not blue for red, green, blue, *_ in colours_seen(wled))


def writes(wled):
    return [request.body for request in wled.requests if request.method == "POST"]


def announcement(wled, **properties):
    address = ip_address(wled.host)
    return ZeroconfServiceInfo(
        ip_address=address,
        ip_addresses=[address],
        port=wled.http_port,
        hostname="wled-porch.local.",
        type="_wled._tcp.local.",
        name="wled-porch._wled._tcp.local.",
        properties={"mac": wled.device.mac, **properties},
    )


def lines(caplog):
    """Our warnings so far."""
    ours = [r for r in caplog.records if r.name.startswith("custom_components.ws2812")]
    return [record.getMessage() for record in ours if record.levelname in ("WARNING", "ERROR")]
