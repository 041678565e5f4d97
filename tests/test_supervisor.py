"""A renderer that can't be started, and hosts that can't be reached."""

import socket
import sys

from homeassistant.config_entries import ConfigEntryState
from homeassistant.exceptions import HomeAssistantError
import psutil
import pytest

from custom_components.ws2812 import renderer
from custom_components.ws2812.core import launch
from custom_components.ws2812.links import network
from tests.support.home import until

RED = (255, 0, 0)


@pytest.mark.parametrize("command", [["/no/such/python"], [sys.executable, "-c", "exit(3)"]])
async def test_set_up_is_retried_while_the_renderer_cannot_start(home, monkeypatch, command):
    home.expected_warnings.append("is being restarted")
    with monkeypatch.context() as patch:
        patch.setattr(renderer, "_START_SECONDS", 0.5)
        patch.setattr(launch, "command", lambda _: command)
        entry = (await home.flow("virtual", {"name": "Cabinets", "count": 1}))["result"]
        assert entry.state is ConfigEntryState.SETUP_RETRY
    await home.reload(entry)
    await home.on("light.cabinets", rgb_color=RED, transition=0)
    assert await home.frame() == [RED]


async def test_lights_are_unavailable_while_it_keeps_failing(home, monkeypatch):
    home.expected_warnings += ["is being restarted", "is unavailable"]
    monkeypatch.setattr(renderer, "_BACK_OFF", (0, 0.2))
    entry = await home.add_strip(count=1)
    await home.on("light.cabinets", rgb_color=RED)
    with monkeypatch.context() as patch:
        patch.setattr(renderer, "_ANSWER_SECONDS", 0.05)
        patch.setattr(launch, "command", lambda _: ["/no/such/python"])
        psutil.Process(entry.runtime_data.renderer.pid).kill()
        with pytest.raises(HomeAssistantError, match="isn't running"):
            await home.frame()
        await until(lambda: home.state("light.cabinets") == "unavailable")
    await until(lambda: home.state("light.cabinets") == "on")
    assert await home.frame() == [RED]


async def test_a_name_that_resolves_only_later(home, wire, monkeypatch, caplog):
    home.expected_warnings.append("strip.test can't be found")
    known = []

    def look_up(host, *_, **__):
        if not known:
            raise socket.gaierror
        return [(socket.AF_INET6, 0, 0, "", ("::1", 0)), (socket.AF_INET, 0, 0, "", (known[0], 0))]

    monkeypatch.setattr(socket, "getaddrinfo", look_up)
    monkeypatch.setattr(network, "_RETRY_SECONDS", 0.01)
    await home.add_strip("ddp", count=1, host="strip.test", port=wire.port)
    assert (home.state("light.cabinets"), home.repairs()) == ("unavailable", ["unknown_host"])
    known.append("127.0.0.1")
    await until(lambda: home.state("light.cabinets") == "off")
    await home.on("light.cabinets", rgb_color=RED)
    await wire.shows([RED])
    assert home.repairs() == []
    assert caplog.text.count("can't be found") == 1
    step = await home.flow("ddp", {"name": "Twin", "count": 1, **wire.form})
    assert step["errors"] == {"host": "already_used"}
