"""Fixtures. `docs/development.md` says which to use when."""

import logging

import pytest

import custom_components.ws2812  # noqa: F401  (else the plugin's own package hides ours)
from tests.support.home import Home
from tests.support.studio import Studio
from tests.support.wire import Wire

NOT_OURS = ("has not been tested by Home Assistant", "Executing <", "Error loading libturbojpeg")


@pytest.fixture
async def home(hass, enable_custom_integrations, caplog):
    """Home Assistant with the real renderer process and real time."""
    home = Home(hass)
    yield home
    await home.unload()
    surprises = [
        record.getMessage()
        for record in caplog.get_records("call") + caplog.get_records("teardown")
        if record.levelno >= logging.WARNING
        and not any(text in record.getMessage() for text in NOT_OURS)
        and not any(text in record.getMessage() for text in home.expected_warnings)
    ]
    assert surprises == []


@pytest.fixture
async def studio(home, freezer):
    """`home` with the engine in this process, and a clock that moves only when told to."""
    return Studio(home, freezer)


@pytest.fixture
def wire(socket_enabled):
    """A DDP receiver on loopback."""
    with Wire() as wire:
        yield wire
