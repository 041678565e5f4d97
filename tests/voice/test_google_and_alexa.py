"""What Home Assistant's own Google Assistant and Alexa code makes of our lights."""

from homeassistant.components.alexa import smart_home as alexa
from homeassistant.components.google_assistant import GOOGLE_ASSISTANT_SCHEMA
from homeassistant.components.google_assistant import smart_home as google
from homeassistant.components.google_assistant.http import GoogleConfig
from homeassistant.helpers.entityfilter import FILTER_SCHEMA
import pytest


@pytest.fixture
async def ask_google(home, kitchen):
    config = GoogleConfig(home.hass, GOOGLE_ASSISTANT_SCHEMA({"project_id": "test"}))
    await config.async_initialize()

    async def ask(intent, payload=None):
        message = {"intent": f"action.devices.{intent}", "payload": payload}
        request = {"requestId": "1", "inputs": [message]}
        reply = await google.async_handle_message(home.hass, config, "user", None, request, "cloud")
        await home.hass.async_block_till_done()
        return reply["payload"]

    yield ask
    config.async_deinitialize()


@pytest.fixture
async def ask_alexa(home, kitchen):
    config = alexa.AlexaConfig(home.hass, {"filter": FILTER_SCHEMA({}), "locale": "en-US"})
    await config.async_initialize()

    async def ask(namespace, name, entity_id=None, **payload):
        header = {"namespace": namespace, "name": name, "messageId": "1", "payloadVersion": "3"}
        directive = {"header": header, "payload": payload}
        if entity_id:
            directive["endpoint"] = {"endpointId": entity_id.replace(".", "#")}
        reply = await alexa.async_handle_message(home.hass, config, {"directive": directive})
        await home.hass.async_block_till_done()
        assert reply["event"]["header"]["name"] != "ErrorResponse", reply
        return reply

    return ask


async def test_google_is_offered_colour_white_and_every_effect(home, ask_google):
    devices = {device["id"]: device for device in (await ask_google("SYNC"))["devices"]}
    assert not [name for name in devices if name.startswith(("number.", "select."))]
    for light in ("light.cabinets", "light.sink"):
        traits = {trait.rpartition(".")[2] for trait in devices[light]["traits"]}
        assert traits == {"OnOff", "Brightness", "ColorSetting", "Modes"}
        attributes = devices[light]["attributes"]
        assert attributes["colorModel"] == "hsv"
        assert attributes["colorTemperatureRange"] == {
            "temperatureMinK": 2000,
            "temperatureMaxK": 6500,
        }
        (mode,) = attributes["availableModes"]
        offered = [setting["setting_name"] for setting in mode["settings"]]
        assert offered == home.attr(light, "effect_list")


async def test_google_controls_and_reads_a_light(home, ask_google):
    sink = {"devices": [{"id": "light.sink"}]}

    async def execute(command, **params):
        execution = [{"command": f"action.devices.commands.{command}", "params": params}]
        await ask_google("EXECUTE", {"commands": [{**sink, "execution": execution}]})
        return (await ask_google("QUERY", sink))["devices"]["light.sink"]

    state = await execute("SetModes", updateModeSettings={"effect": "Rainbow"})
    assert (state["on"], state["currentModeSettings"]) == (True, {"effect": "Rainbow"})
    assert (await execute("BrightnessAbsolute", brightness=40))["brightness"] == 40
    state = await execute("ColorAbsolute", color={"temperature": 2700})
    assert (state["color"]["temperatureK"], state["currentModeSettings"]) == (
        2700,
        {"effect": "off"},
    )
    await execute("ColorAbsolute", color={"spectrumHSV": {"hue": 240, "saturation": 1, "value": 1}})
    assert await home.frame("light.sink") == [(0, 0, 255)] * 10
    assert not (await execute("OnOff", on=False))["on"]


async def test_alexa_is_offered_colour_and_white_and_effects_as_scenes(home, ask_alexa):
    await home.on("light.sink", effect="Fire")
    await home.call("ws2812.save_look", "light.sink", name="Campfire", scene=True)
    await home.off("light.sink")
    await home.hass.async_block_till_done()
    (scene,) = home.hass.states.async_entity_ids("scene")
    found = (await ask_alexa("Alexa.Discovery", "Discover"))["event"]["payload"]["endpoints"]
    offers = {
        endpoint["endpointId"].replace("#", "."): {c["interface"] for c in endpoint["capabilities"]}
        for endpoint in found
    }
    controllers = ("Power", "Brightness", "Color", "ColorTemperature")
    for light in ("light.cabinets", "light.sink"):
        assert offers[light] >= {f"Alexa.{name}Controller" for name in controllers}
    assert "Alexa.SceneController" in offers[scene]
    await ask_alexa("Alexa.SceneController", "Activate", scene)
    assert home.attr("light.sink", "effect") == "Campfire"


async def test_alexa_controls_and_reads_a_light_even_under_an_effect(home, ask_alexa):
    async def report():
        reply = await ask_alexa("Alexa", "ReportState", "light.sink")
        return {found["name"]: found["value"] for found in reply["context"]["properties"]}

    await home.on("light.sink", effect="Rainbow")
    await ask_alexa("Alexa.BrightnessController", "SetBrightness", "light.sink", brightness=40)
    assert (await report()).items() >= {"powerState": "ON", "brightness": 40}.items()
    assert home.attr("light.sink", "effect") == "Rainbow"
    white = ("Alexa.ColorTemperatureController", "SetColorTemperature", "light.sink")
    await ask_alexa(*white, colorTemperatureInKelvin=2700)
    # Home Assistant tells Alexa no light's kelvin: it looks for an attribute that lights have lost.
    assert home.attr("light.sink", "color_temp_kelvin") == 2700
    blue = {"hue": 240, "saturation": 1, "brightness": 1}
    await ask_alexa("Alexa.ColorController", "SetColor", "light.sink", color=blue)
    assert home.attr("light.sink", "rgb_color") == (0, 0, 255)
