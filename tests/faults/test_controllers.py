"""A DDP controller that goes away or moves, which it has no way to announce."""

import socket
from unittest.mock import AsyncMock

from custom_components.ws2812.links import network
from tests.support.home import until

RED, BLUE = bytes((255, 0, 0)), bytes((0, 0, 255))


def controller(address, port=0):
    udp = socket.socket(type=socket.SOCK_DGRAM)
    udp.setblocking(False)
    udp.bind((address, port))
    return udp


async def receives(udp, pixel):
    def probe():
        try:
            return udp.recv(2048)[10:] == pixel
        except BlockingIOError:
            return False

    await until(probe)


async def test_one_that_reboots_gets_what_it_missed(home, socket_enabled):
    with controller("127.0.0.1") as before:
        port = before.getsockname()[1]
        await home.add_strip("ddp", count=1, host="127.0.0.1", port=port)
        await home.on("light.cabinets", rgb_color=list(RED))
        await receives(before, RED)
    await home.on("light.cabinets", rgb_color=list(BLUE))
    await home.frame()
    with controller("127.0.0.1", port) as after:
        await receives(after, BLUE)
    assert home.state("light.cabinets") == "on"


async def test_a_name_is_followed_and_outlasts_its_name_server(home, socket_enabled, monkeypatch):
    answers = {"porch.test": "127.0.0.1"}
    asked = []

    async def look_up(host, *_, **__):
        asked.append(host)
        if host not in answers:
            raise socket.gaierror
        return [(socket.AF_INET, socket.SOCK_DGRAM, 0, "", (answers[host], 0))]

    monkeypatch.setattr(home.hass.loop, "getaddrinfo", look_up)
    monkeypatch.setattr(network, "_REFRESH_SECONDS", 0.05)
    with controller("127.0.0.1") as old, controller("127.0.0.2", old.getsockname()[1]) as new:
        await home.add_strip("ddp", count=1, host="porch.test", port=old.getsockname()[1])
        answers.clear()
        asked.clear()
        await until(lambda: len(asked) > 2)
        await home.on("light.cabinets", rgb_color=list(RED))
        await receives(old, RED)
        answers["porch.test"] = "127.0.0.2"
        await receives(new, RED)
    assert home.state("light.cabinets") == "on"


async def test_one_that_is_gone_for_good_is_removed(studio, monkeypatch):
    studio.expected_warnings.append("is unavailable")
    monkeypatch.setattr(network, "async_resolve", AsyncMock(return_value=None))
    entry = await studio.add_strip(count=2, segments={"Sink": "1-2"})
    await studio.add_output(entry, "ddp", name="Dead", count=2, host="gone.test")
    assert studio.state("light.cabinets_other_pixels") == "unavailable"
    await studio.remove_subentry(entry, "Dead")
    assert studio.hass.states.get("light.cabinets_other_pixels") is None
    assert studio.repairs() == []
