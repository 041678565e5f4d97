"""The switches of a strip's outputs."""

from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .strip import StripEntry

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant, entry: StripEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Set up the switches of a strip."""
