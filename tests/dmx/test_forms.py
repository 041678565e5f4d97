"""The E1.31 and Art-Net forms. Nothing is sent: a strip's set-up is left out."""

from unittest.mock import patch

import pytest

from custom_components.ws2812.flows.basic import DdpForm

HERE = {"name": "Porch", "host": "127.0.0.1"}


@pytest.fixture(autouse=True)
def _no_frames():
    with (
        patch("custom_components.ws2812.async_setup_entry", return_value=True),
        patch("custom_components.ws2812.async_unload_entry", return_value=True),
    ):
        yield


def stored(step):
    assert step["type"] == "create_entry", step.get("errors")
    return next(iter(step["result"].subentries.values())).data


@pytest.mark.parametrize(("kind", "port", "universe"), [("e131", 5568, 1), ("artnet", 6454, 0)])
async def test_defaults_and_a_pasted_address(home, kind, port, universe):
    data = stored(await home.flow(kind, {**HERE, "host": " http://127.0.0.1:80/", "count": 5}))
    assert (data["host"], data["port"], data["universe"]) == ("127.0.0.1", port, universe)


@pytest.mark.parametrize(
    ("typed", "port"),
    [("httpd.local:7000", 7000), ("udp://httpd.local:7000", 7000), ("<HTTPS://httpd.local:8>", 1)],
)
async def test_only_a_web_address_loses_its_port(hass, typed, port):
    data = {"host": typed, "port": 1}
    await DdpForm(hass).async_check(data)
    assert data == {"host": "httpd.local", "port": port}


@pytest.mark.parametrize(
    ("kind", "universe", "count", "error", "values", "mended"),
    [
        ("e131", 0, 1, "universe_invalid", {"lowest": "1", "highest": "63999"}, 1),
        ("e131", 64000, 1, "universe_invalid", {"highest": "63999"}, 63999),
        ("e131", 63999, 171, "universes_past_end", {"needed": "2", "start": "63998"}, 63998),
        ("artnet", 32768, 1, "universe_invalid", {"lowest": "0", "highest": "32767"}, 32767),
        ("artnet", 32767, 341, "universes_past_end", {"needed": "3", "start": "32765"}, 32765),
    ],
)
async def test_universes_out_of_range(home, kind, universe, count, error, values, mended):
    step = await home.flow(kind, {**HERE, "count": count, "universe": universe})
    assert step["errors"] == {"universe": error}
    assert values.items() <= step["description_placeholders"].items()
    step = await home.go_on(step, {**HERE, "count": count, "universe": mended})
    assert stored(step)["universe"] == mended


@pytest.mark.parametrize(
    ("kind", "first", "second", "clash"),
    [
        ("e131", {}, {"universe": 5}, True),
        ("e131", {}, {"universe": 6}, True),
        ("e131", {}, {"universe": 7}, False),
        ("e131", {}, {"universe": 4, "count": 170}, False),
        ("e131", {}, {"universe": 4, "count": 170, "chip": "sk6812_rgbw"}, True),
        ("e131", {}, {"host": "127.0.0.2"}, False),
        ("e131", {}, {"host": "alias.test"}, True),
        ("e131", {}, {"port": 5569}, False),
        ("e131", {"multicast": True}, {"host": "127.0.0.2"}, True),
        ("e131", {}, {"host": "", "multicast": True, "universe": 6}, True),
        ("e131", {"multicast": True}, {"multicast": True, "universe": 7}, False),
        ("artnet", {}, {"universe": 6}, True),
        ("artnet", {}, {"host": "127.0.0.2"}, False),
        ("artnet", {}, {"host": "127.255.255.255"}, True),
    ],
)
async def test_a_universe_is_used_once(home, kind, first, second, clash):
    async def resolve(_, host):
        return {"alias.test": "127.0.0.1"}.get(host, host)

    common = {**HERE, "count": 171, "universe": 5}
    stored(await home.flow(kind, common | first))
    with patch("custom_components.ws2812.flows.dmx.async_resolve", resolve):
        step = await home.flow(kind, common | {"name": "Roof"} | second)
    assert step.get("errors") == ({"universe": "universe_used"} if clash else None)
    if clash:
        assert {"strip": "Porch", "theirs": "5-6"}.items() <= step[
            "description_placeholders"
        ].items()


async def test_an_output_may_grow_up_to_the_next(home):
    entry = (await home.flow("artnet", {**HERE, "count": 100}))["result"]
    form = {"host": "127.0.0.1", "count": 10, "advanced": {"first": 1000}}
    await home.add_output(entry, "artnet", universe=1, **form)
    step = await home.subflow(entry, "output", {**HERE, "count": 171}, edit="Porch output")
    assert step["errors"] == {"universe": "universe_used"}
    assert (await home.go_on(step, {**HERE, "count": 170}))["reason"] == "reconfigure_successful"


async def test_e131_needs_somewhere_to_send(home):
    form = {"name": "Porch", "count": 1, "universe": 258}
    step = await home.flow("e131", {**form, "host": " "})
    assert step["errors"] == {"host": "e131_no_receiver"}
    step = await home.go_on(step, {**form, "host": "no such host"})
    assert step["errors"] == {"host": "host_invalid"}
    step = await home.go_on(step, {**form, "host": "239.255.0.1"})
    assert step["errors"] == {"host": "e131_wrong_group"}
    assert step["description_placeholders"]["group"] == "239.255.1.2"
    data = stored(await home.go_on(step, {**form, "host": "239.255.1.2"}))
    assert data["multicast"]
    assert "host" not in data
