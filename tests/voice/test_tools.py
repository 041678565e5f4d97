"""The tools, through Home Assistant's Assist API for LLM agents."""

from homeassistant.core import Context
from homeassistant.helpers import llm
import probatio


async def assist_api(home):
    context = llm.LLMContext("test", Context(), "en", "conversation", None)
    return await llm.async_get_api(home.hass, "assist", context)


async def use(home, tool, **args):
    return await (await assist_api(home)).async_call_tool(llm.ToolInput(f"ws2812__{tool}", args))


async def test_an_agent_is_told_of_lights_and_effects(home, voice):
    voice.expose("light.hob", False)
    api = await assist_api(home)
    assert "tools control: Cabinets, Sink." in api.api_prompt
    schemas = {
        tool.name: probatio.to_openapi(tool.parameters, custom_serializer=api.custom_serializer)
        for tool in api.tools
        if tool.integration == "ws2812"
    }
    assert len(schemas) == 5
    effects = schemas["ws2812__set_effect"]["properties"]["effect"]["enum"]
    assert effects == home.attr("light.sink", "effect_list")[1:]
    assert schemas["ws2812__set_white"]["properties"]["kelvin"]["type"] == "integer"

    voice.expose("light.sink", False)
    voice.expose("light.cabinets", False)
    assert not [tool for tool in (await assist_api(home)).tools if tool.integration == "ws2812"]


async def test_each_tool(home, voice):
    voice.place("Kitchen", "light.sink")
    result = await use(home, "set_effect", name="sink", area="", effect="colour_loop")
    assert result == llm.ToolResult({"result": "Started Color loop on sink."})
    await use(home, "change_speed", area="kitchen", change="faster", speed=None)
    assert home.state("number.sink_speed") == "65"
    await use(home, "change_speed", name="Sink", area="Kitchen", speed="10")
    assert home.state("number.sink_speed") == "10"
    await use(home, "change_brightness", name="Sink", change="dimmer")
    assert [home.attr("light.sink", key) for key in ("effect", "brightness")] == ["Color loop", 204]
    await use(home, "stop_effect", name="Sink")
    assert home.attr("light.sink", "effect") == "off"
    await use(home, "set_white", name="Sink", kelvin=2700)
    assert home.attr("light.sink", "color_temp_kelvin") == 2700


async def test_mistakes_are_errors_that_help_and_change_nothing(home, voice):
    voice.expose("light.hob", False)
    for tool, args, hint in (
        ("set_effect", {"name": "Hob", "effect": "Fire"}, "Names: Cabinets, Sink."),
        ("set_effect", {"name": "Ceiling", "effect": "Fire"}, "No such LED strip light"),
        ("set_effect", {"effect": "Fire"}, "No such LED strip light"),
        ("set_effect", {"name": "Sink", "effect": "Nope"}, "Rainbow"),
        ("change_speed", {"name": "Sink"}, "Give a change or a speed"),
        ("change_speed", {"name": "Sink", "speed": 101}, "100"),
        ("change_speed", {"name": "Sink", "change": "faster"}, "isn't running an effect"),
        ("change_brightness", {"name": "Sink", "change": "dimmer"}, "Sink is off."),
    ):
        result = await use(home, tool, **args)
        assert result.error, args
        assert hint in result.data["error"]
    assert (home.state("light.cabinets"), home.state("light.ceiling")) == ("off", "off")
