"""The actions. `services.yaml` describes their fields, and `docs/actions.md` their use."""

from homeassistant.core import HomeAssistant, callback

from . import frame, gauge, looks, matrix, overlay, painting, wipe


@callback
def async_register_actions(hass: HomeAssistant) -> None:
    """Register every action, whether or not a strip is loaded."""
    for family in (frame, gauge, looks, matrix, overlay, painting, wipe):
        family.async_register(hass)
