"""The actions. `services.yaml` describes their fields, and `docs/actions.md` their use."""

from homeassistant.core import HomeAssistant, callback

from . import frame


@callback
def async_register_actions(hass: HomeAssistant) -> None:
    """Register every action, whether or not a strip is loaded."""
    frame.async_register(hass)
