"""What a release stored, and what it showed and offered, as JSON values."""

import json

from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.json import json_dumps
from homeassistant.helpers.service import async_get_all_descriptions

LOOK = ("brightness", "color_mode", "rgb_color", "color_temp_kelvin", "effect", "entity_id")


def plain(value):
    return json.loads(json_dumps(value))


async def seen(home, still_lights):
    """What people and their automations rely on."""
    hass = home.hass
    actions = (await async_get_all_descriptions(hass))["ws2812"]
    return plain(
        {
            "entities": {e.unique_id: e.entity_id for e in er.async_get(hass).entities.values()},
            "states": {
                state.entity_id: [state.state, {key: state.attributes.get(key) for key in LOOK}]
                for state in hass.states.async_all(("light", "number", "select"))
                # The others' devices are not there when the snapshot is opened.
                if not state.entity_id.split(".")[1].startswith("away")
            },
            "frames": {light: await home.frame(light) for light in still_lights},
            "effects": dict.fromkeys(home.attr("light.sink", "effect_list"), True),
            "palettes": dict.fromkeys(home.attr("select.sink_palette", "options"), True),
            "actions": {name: dict.fromkeys(a["fields"], True) for name, a in actions.items()},
        }
    )
