"""Spoken commands: sentences for Assist, and what the LLM tools share with them."""

from homeassistant.core import HomeAssistant
from homeassistant.helpers.importlib import async_import_module
from homeassistant.setup import async_when_setup


async def async_setup_voice(hass: HomeAssistant) -> None:
    """Teach Assist our sentences as soon as there is an Assist, if there ever is."""
    async_when_setup(hass, "conversation", _async_start_assist)


async def _async_start_assist(hass: HomeAssistant, _: str) -> None:
    # It needs hassil, which comes with `conversation`.
    assist = await async_import_module(hass, f"{__name__}.assist")
    await assist.Assist(hass).async_start()
