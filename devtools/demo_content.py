"""What a new demo holds, made through the same flows and commands as the frontend uses."""

from pathlib import Path

import yaml

from . import flows
from .api import Api

STRIP = "Cabinets"
PIXELS = 90
SEGMENTS = {"Sink": "1-30", "Hob": "31-60", "Pantry": "61-90"}
DASHBOARD = "led-strip"


def furnish(api: Api) -> None:
    """Add the strip and its dashboard. After an interrupted run, add only what is missing."""
    _add_strip(api)
    _add_dashboard(api)
    api.call("light.turn_on", entity_id="light.sink", color_temp_kelvin=2700, brightness=255)
    api.call("light.turn_on", entity_id="light.hob", effect="Rainbow", brightness=255)
    api.call("light.turn_on", entity_id="light.pantry", rgb_color=[0, 160, 255], brightness=255)


def _add_strip(api: Api) -> None:
    entry_id = next(iter(flows.strips(api)), None) or flows.add_strip(
        api, "virtual", name=STRIP, count=PIXELS
    )
    present = {subentry["title"] for subentry in flows.subentries(api, entry_id).values()}
    for name, pixels in SEGMENTS.items():
        if name not in present:
            flows.add_segment(api, entry_id, name, pixels)


def _add_dashboard(api: Api) -> None:
    if all(board["url_path"] != DASHBOARD for board in api.ws("lovelace/dashboards/list")):
        api.ws(
            "lovelace/dashboards/create",
            url_path=DASHBOARD,
            title="LED strip",
            icon="mdi:led-strip-variant",
        )
    text = Path(__file__).with_name("demo_dashboard.yaml").read_text(encoding="utf-8")
    api.ws("lovelace/config/save", url_path=DASHBOARD, config=yaml.safe_load(text))
    core = api.ws("frontend/get_system_data", key="core")["value"] or {}
    api.ws("frontend/set_system_data", key="core", value={**core, "default_panel": DASHBOARD})
