"""`custom:ws2812-card`: its files, and the websocket commands that it uses."""

from homeassistant.components.websocket_api import async_register_command
from homeassistant.core import HomeAssistant

from . import highlight, layout, live, previews, segments
from .files import async_serve_files

_COMMANDS = (
    layout.async_layout,
    live.async_frame,
    previews.async_preview,
    segments.async_save,
    highlight.async_highlight,
)


async def async_setup_card(hass: HomeAssistant) -> None:
    """Register the commands, and have every page load the card."""
    for command in _COMMANDS:
        async_register_command(hass, command)
    await async_serve_files(hass)
