"""Run config, subentry and options flows as the frontend does.

A flow takes one answer for each step: a string picks from a menu, and a mapping fills in a form.
The `*_flow` functions return the last step, whatever it is. The `add_*` functions must succeed.
"""

from collections.abc import Mapping
from typing import Any

from .api import Api, Json
from .waiting import wait_for

DOMAIN = "ws2812"

type Answer = str | Mapping[str, Any]

_BASE = "/api/config/config_entries"


class FlowError(Exception):
    """A flow did not create what it was meant to."""


def config_flow(api: Api, *answers: Answer, entry_id: str | None = None) -> Json:
    """Add a strip or, with `entry_id`, reconfigure one."""
    start = {"handler": DOMAIN} | ({"entry_id": entry_id} if entry_id else {})
    return _run(api, f"{_BASE}/flow", start, answers)


def subentry_flow(
    api: Api, entry_id: str, kind: str, *answers: Answer, subentry_id: str | None = None
) -> Json:
    """Add a `segment` or an `output` or, with `subentry_id`, reconfigure one."""
    start = {"handler": [entry_id, kind]} | ({"subentry_id": subentry_id} if subentry_id else {})
    return _run(api, f"{_BASE}/subentries/flow", start, answers)


def options_flow(api: Api, entry_id: str, *answers: Answer) -> Json:
    """Change a strip's options."""
    return _run(api, f"{_BASE}/options/flow", {"handler": entry_id}, answers)


def add_strip(api: Api, kind: str, **form: Any) -> str:
    """Add a strip with one output of this kind, and return its entry id."""
    entry_id: str = _created(config_flow(api, kind, form))["result"]["entry_id"]
    if (entry := strips(api)[entry_id])["state"] != "loaded":
        raise FlowError(f"{entry['title']} is in state {entry['state']}: {entry['reason']}")
    return entry_id


def add_segment(api: Api, entry_id: str, name: str, pixels: str, **form: Any) -> str:
    """Add a segment, wait for its light, and return that light's entity id."""
    before = subentries(api, entry_id)
    _created(subentry_flow(api, entry_id, "segment", {"name": name, "pixels": pixels, **form}))
    (subentry_id,) = subentries(api, entry_id).keys() - before.keys()

    def light() -> str | None:
        for entity in api.ws("config/entity_registry/list"):
            entity_id: str = entity["entity_id"]
            if entity["config_subentry_id"] == subentry_id and entity_id.startswith("light."):
                return entity_id if entity_id in api.states() else None
        return None

    return wait_for(light, f"the light of {name}")


def remove_strip(api: Api, entry_id: str) -> None:
    """Delete a strip."""
    api.rest("DELETE", f"{_BASE}/entry/{entry_id}")


def strips(api: Api) -> dict[str, Json]:
    """Return the integration's config entries, by id."""
    return {entry["entry_id"]: entry for entry in api.ws("config_entries/get", domain=DOMAIN)}


def subentries(api: Api, entry_id: str) -> dict[str, Json]:
    """Return a strip's segments and outputs, by id."""
    found = api.ws("config_entries/subentries/list", entry_id=entry_id)
    return {subentry["subentry_id"]: subentry for subentry in found}


def _run(api: Api, path: str, start: Mapping[str, Any], answers: tuple[Answer, ...]) -> Json:
    step: Json = api.rest("POST", path, start)
    for answer in answers:
        if step["type"] not in ("menu", "form"):
            break
        if isinstance(answer, str):
            answer = {"next_step_id": answer}
        else:
            # The frontend sends every section, even one that was never opened.
            fields = step.get("data_schema") or ()
            sections = [field["name"] for field in fields if field.get("type") == "expandable"]
            answer = {**{name: {} for name in sections}, **answer}
        step = api.rest("POST", f"{path}/{step['flow_id']}", answer)
    return step


def _created(step: Json) -> Json:
    if step["type"] != "create_entry":
        why = step.get("errors") or step.get("reason") or step.get("step_id")
        raise FlowError(f"The flow ended in a step of type {step['type']}: {why}")
    return step
