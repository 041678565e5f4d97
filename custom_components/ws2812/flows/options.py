"""A strip's options."""

from typing import Any

from homeassistant.config_entries import ConfigFlowResult, OptionsFlow
import probatio

from ..const import CONF_DEFAULT_TRANSITION, CONF_FPS, DEFAULT_FPS, DEFAULT_TRANSITION
from .fields import number, whole


class StripOptionsFlow(OptionsFlow):
    """The frame rate and the default fade."""

    async def async_step_init(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Show the options."""
        if user_input is not None:
            return self.async_create_entry(data=user_input)
        options = self.config_entry.options
        fps = options.get(CONF_FPS, DEFAULT_FPS)
        seconds = options.get(CONF_DEFAULT_TRANSITION, DEFAULT_TRANSITION)
        fields = {
            probatio.Required(CONF_FPS, default=fps): whole(1, 120, "fps"),
            probatio.Required(CONF_DEFAULT_TRANSITION, default=seconds): number(0, 60, 0.1, "s"),
        }
        return self.async_show_form(step_id="init", data_schema=probatio.Schema(fields))
