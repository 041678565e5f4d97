"""The automations in docs/recipes.md do something, as written."""

import asyncio
from pathlib import Path
import re

from homeassistant.setup import async_setup_component
import pytest
import yaml

TEXT = (Path(__file__).parents[1] / "docs" / "recipes.md").read_text()
RECIPES = [yaml.safe_load(block) for block in re.findall(r"```yaml\n(.*?)```", TEXT, re.DOTALL)]


@pytest.mark.parametrize("recipe", RECIPES)
async def test_a_recipe_lights_the_strip(studio, recipe):
    hass = studio.hass
    await studio.add_strip(count=20, segments={"Sink": "1-10"})
    assert await async_setup_component(
        hass, "automation", {"automation": {"alias": "It", **recipe}}
    )
    # Waiting for Home Assistant to be idle would wait out a recipe's delay.
    await hass.services.async_call("automation", "trigger", {"entity_id": "automation.it"})
    for _ in range(20):
        await asyncio.sleep(0)
    assert any(map(any, await studio.frame_at(studio.now() + 5)))
    await studio.call("automation.turn_off", "automation.it")
