"""Sentences, through Home Assistant's own conversation agent."""

import random

from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
import pytest
from pytest_homeassistant_custom_component.common import async_mock_service


async def test_ways_to_start_and_stop_an_effect(home, voice):
    starts = [
        "set sink to fire",
        "Start the fire effect on sink",
        "Could you change the Sink lights to FIRE, please?",
        "make my sink fire",
        "set the effect of sink to fire",
        "set sink to the fire effect",
        "run fire on sink.",
        "turn on the fire effect on the sink",
    ]
    stops = ["stop the effect on sink", "turn off the sink effect", "stop the fire effect on sink"]
    for number, start in enumerate(starts):
        assert await voice.say(start) == "Started Fire on Sink.", start
        assert (home.attr("light.sink", "effect"), home.state("light.hob")) == ("Fire", "off")
        assert await voice.say(stops[number % 3]) == "Stopped the effect on Sink."
        assert (home.state("light.sink"), home.attr("light.sink", "effect")) == ("on", "off")


async def test_every_effect_can_be_spoken(home, voice):
    for effect in home.attr("light.sink", "effect_list")[1:]:
        await voice.say(f"set sink to {effect.lower()}")
        assert home.attr("light.sink", "effect") == effect
    await voice.say("set sink to colour loop")
    assert home.attr("light.sink", "effect") == "Color loop"


async def test_stopping_lights_nothing(home, voice):
    assert await voice.say("stop the effect on sink") == "Sink isn't running an effect."
    assert home.state("light.sink") == "off"
    await home.on("light.hob", effect="Fire")
    assert await voice.say("stop the effect on cabinets") == "Stopped the effect on Cabinets."
    assert (home.state("light.sink"), home.attr("light.hob", "effect")) == ("off", "off")


def speeds(home):
    return [int(home.state(f"number.{name}_speed")) for name in ("cabinets", "sink", "hob")]


async def test_faster_and_slower_change_the_speed_in_use(home, voice):
    assert await voice.say("make sink faster") == "Sink isn't running an effect."
    await home.on("light.cabinets", effect="Rainbow")
    assert await voice.say("make sink faster") == "Made Sink faster."
    assert speeds(home) == [65, 50, 50]
    await voice.say("speed up the cabinets")
    assert speeds(home) == [80, 50, 50]
    await home.on("light.sink", effect="Rainbow")
    assert await voice.say("make sink a bit slower") == "Made Sink slower."
    assert speeds(home) == [80, 35, 50]
    await voice.say("slow down cabinets")
    assert speeds(home) == [65, 20, 50]
    answers = [await voice.say("make sink slower") for _ in range(3)]
    assert (answers[-1], speeds(home)) == ("Sink is already at its slowest.", [65, 1, 50])
    er.async_get(home.hass).async_update_entity(
        "number.sink_speed", disabled_by=er.RegistryEntryDisabler.USER
    )
    assert await voice.say("make sink faster") == "The speed control of Sink is disabled."


async def test_a_strip_without_segments(home, voice):
    await home.add_strip(name="Porch", count=5)
    await voice.say("set porch to rainbow")
    await voice.say("make porch faster")
    assert (home.attr("light.porch", "effect"), home.state("number.porch_speed")) == (
        "Rainbow",
        "65",
    )
    await voice.say("stop the effect on porch")
    assert home.attr("light.porch", "effect") == "off"


async def test_brighter_and_dimmer_keep_the_effect_and_never_go_out(home, voice):
    assert await voice.say("make sink dimmer") == "Sink is off."
    assert await voice.say("make sink brighter") == "Made Sink brighter."
    assert home.attr("light.sink", "brightness") == 51
    await home.on("light.sink", effect="Fire", brightness=230)
    await voice.say("brighten sink")
    assert await voice.say("make sink brighter") == "Sink is already at its brightest."
    levels = []
    while await voice.say("make sink dimmer") == "Made Sink dimmer.":
        levels.append(home.attr("light.sink", "brightness"))
    assert levels == [204, 153, 102, 51, 25, 12, 6, 3]
    assert home.attr("light.sink", "effect") == "Fire"


async def test_warm_white_stops_a_rainbow(home, voice):
    await home.on("light.sink", effect="Rainbow", brightness=99)
    assert await voice.say("set sink to warm white") == "Set Sink to warm white."
    found = [home.attr("light.sink", key) for key in ("color_temp_kelvin", "effect", "brightness")]
    assert found == [2700, "off", 99]


async def test_an_area(home, voice):
    area = voice.place(
        "Kitchen", "light.cabinets", "light.sink", "light.hob", "light.ceiling", "light.fan_light"
    )
    ar.async_get(home.hass).async_update(area, aliases={"Galley"})
    assert await voice.say("set the galley to rainbow") == "Started Rainbow on Galley."
    assert home.attr("light.hob", "effect") == "Rainbow (strip)"
    assert home.state("light.ceiling") == "off"
    await voice.say("make the kitchen lights faster")
    assert speeds(home) == [65, 50, 50]

    await home.on("light.ceiling", brightness=200)
    await voice.say("dim the lights in the kitchen")
    assert [home.attr(f"light.{n}", "brightness") for n in ("sink", "ceiling")] == [204, 149]
    await voice.say("set the kitchen to warm white")
    assert {home.attr(f"light.{n}", "color_temp_kelvin") for n in ("sink", "ceiling")} == {2700}
    assert home.state("light.fan_light") == "off"


async def test_two_lights_of_one_name(home, voice, kitchen):
    voice.alias("light.hob", "Sink")
    voice.place("Kitchen", "light.sink")
    utility = voice.place("Utility", "light.hob")
    voice.place("Hall", "light.cabinets")
    assert "More than one light" in await voice.say("set sink to fire")
    assert await voice.say("set sink in the hall to fire") == "I can't find Sink there."
    assert home.state("light.cabinets") == "off"
    await voice.say("set the sink in the kitchen to fire")
    devices = dr.async_get(home.hass)
    speaker = devices.async_get_or_create(
        config_entry_id=kitchen.entry_id, identifiers={("a", "b")}
    )
    devices.async_update_device(speaker.id, area_id=utility)
    await voice.say("set sink to ocean", device_id=speaker.id)
    assert [home.attr(f"light.{name}", "effect") for name in ("sink", "hob")] == ["Fire", "Ocean"]


async def test_names_exposure_and_looks_are_followed(home, voice, kitchen):
    voice.expose("light.sink", False)
    assert not await voice.is_ours("set sink to fire")
    voice.place("Kitchen", "light.sink", "light.hob")
    await voice.say("set the kitchen to fire")
    assert (home.state("light.sink"), home.state("light.hob")) == ("off", "on")
    voice.expose("light.sink", True)
    assert await voice.is_ours("set sink to fire")

    device = er.async_get(home.hass).async_get("light.sink").device_id
    dr.async_get(home.hass).async_update_device(device, name_by_user="Basin")
    assert not await voice.is_ours("set sink to fire")
    await home.call("ws2812.save_look", "light.hob", name="Movie night")
    assert await voice.say("set basin to movie night") == "Started Movie night on Basin."
    await home.hass.config_entries.async_remove(kitchen.entry_id)
    assert not await voice.is_ours("set basin to fire")


async def test_home_assistant_keeps_its_sentences(home, voice):
    voice.place("Kitchen", "light.sink", "light.ceiling")
    voice.place("Hall", "light.fan_light")
    voice.alias("light.hob", "Ceiling")
    await home.on("light.hob", effect="Fire")
    for name in ("Blue", "20%", "Daylight", "On", "Maximum brightness", "Warm white"):
        await home.call("ws2812.save_look", "light.hob", name=name)
    for sentence in (
        "set sink to blue",
        "set sink to 20%",
        "set sink to daylight",
        "set sink to candle light",
        "set sink to maximum brightness",
        "turn sink on",
        "turn off sink",
        "set the kitchen to blue",
        "set fan light to rainbow",
        "make the hall brighter",
        "make ceiling brighter",
        "set ceiling to warm white",
        "start the fire in the kitchen",
        "make the lights brighter",
        "set to fire",
    ):
        assert not await voice.is_ours(sentence), sentence
    await voice.say("set sink to blue")
    await voice.say("set sink to 20%")
    assert [home.attr("light.sink", key) for key in ("rgb_color", "brightness")] == [
        (0, 0, 255),
        51,
    ]
    await voice.say("set sink to warm white")
    assert home.attr("light.sink", "color_temp_kelvin") == 2700
    await voice.say("start the blue effect on sink")
    assert home.attr("light.sink", "effect") == "Blue"


@pytest.mark.parametrize(
    ("alias", "ways"),
    [
        ("Shelf (left)", ["shelf left", "shelf (left)"]),
        ("Anna’s bed-head", ["anna's bed head", "Anna’s bed-head"]),
        ("No. 1.5 & 2!", ["No. 1.5 & 2", "no 1 5 2"]),
        ("{a|b} [c] <d>; \\ 🎄", ["a b c d"]),
        ("İç Küche रसोई", ["İç küche रसोई"]),
        ("Fire light", ["fire light", "fire light lights"]),
    ],
)
async def test_names_with_marks(home, voice, alias, ways):
    voice.alias("light.hob", alias)
    for way in ways:
        assert await voice.say(f"set {way} to ocean") == f"Started Ocean on {alias}."


async def test_no_name_breaks_assist(home, voice):
    chance = random.Random(4)
    marks = "ab1 .:,;!?'’()[]{}<>|\\-_&/#%@…§é"
    for _ in range(10):
        names = ["".join(chance.choices(marks, k=chance.randint(1, 6))) for _ in range(40)]
        voice.alias("light.hob", *names)
        assert await voice.say("set sink to fire") == "Started Fire on Sink."
        assert not await voice.is_ours("set to fire")


async def test_it_acts_as_the_speaker(home, voice, hass_admin_user, hass_read_only_user):
    answer = await voice.say("set sink to fire", Context(user_id=hass_read_only_user.id))
    assert (answer, home.state("light.sink")) == ("You aren't allowed to control Sink.", "off")
    context = Context(user_id=hass_admin_user.id)
    await voice.say("set sink to fire", context)
    assert home.hass.states.get("light.sink").context.as_dict() == context.as_dict()


async def test_failures_are_put_into_words(home, voice):
    home.expected_warnings.append("Sink could not be changed: broken")
    async_mock_service(home.hass, "light", "turn_on", raise_exception=HomeAssistantError("broken"))
    assert await voice.say("set sink to fire") == "Sorry, I couldn't change Sink."
    home.hass.states.async_set("light.sink", "unavailable")
    assert await voice.say("set sink to fire") == "Sink is unavailable."
