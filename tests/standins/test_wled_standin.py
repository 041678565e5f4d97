"""The WLED stand-in against fixed bytes, real replies and an independent client."""

import asyncio
from contextlib import AsyncExitStack
import math
import socket

import aiohttp
import pytest
from wled import WLED, Device

from tests.standins.wled import VERSIONS, WledStandIn
from tests.standins.wled.settings import capture

DARK = [(0, 0, 0)] * 3
PICTURE = [(255, 0, 0), (0, 128, 0), (1, 2, 3)]
DDP = "41 01 0b 01 00000000 0009 ff0000 008000 010203"
HOLD = "02 fe ff0000 008000 010203"
FULL = {"on": True, "bri": 255, "tt": 0}
OFF = {"on": False, "live": False, "tt": 0}
BLUE = {"n": "Blue", "on": True, "bri": 255, "seg": [{"col": [[0, 0, 255]]}]}


class Rig(WledStandIn):
    """The stand-in together with a sender that talks to it."""

    http: aiohttp.ClientSession
    sender: socket.socket

    def ddp(self, text=DDP):
        self.sender.sendto(bytes.fromhex(text), (self.host, self.ddp_port))
        self.advance(0.06)

    def udp(self, text=HOLD):
        self.sender.sendto(bytes.fromhex(text), (self.host, self.udp_port))
        self.advance(0.06)

    async def post(self, body, path="/json/state"):
        async with self.http.post(self.url + path, json=body) as reply:
            return await reply.json()

    async def get(self, path):
        async with self.http.get(self.url + path, raise_for_status=True) as reply:
            return await reply.json()


@pytest.fixture(params=VERSIONS)
def version(request):
    return request.param


@pytest.fixture
async def make(socket_enabled, version):
    async with AsyncExitStack() as stack:
        http = await stack.enter_async_context(aiohttp.ClientSession())
        sender = stack.enter_context(socket.socket(socket.AF_INET, socket.SOCK_DGRAM))

        async def make(**options):
            rig = Rig(version, **{"count": 3, "frozen": True, "state": {"bri": 255}} | options)
            rig.http, rig.sender = http, sender
            return await stack.enter_async_context(rig)

        yield make


async def test_stock_replies_match_the_captures(make, version):
    # The captures' current estimates all come from a gamma of 2.8.
    rig = await make(count=30, state=None, cfg={"light.gc.col": 2.8})
    reply, real = await rig.get("/json"), capture(version)
    assert reply["state"] == real["state"]
    assert reply["info"].keys() == real["info"].keys()
    assert reply["info"]["leds"] == real["info"]["leds"]


async def test_client_library_reads_it(make):
    rig = await make(rgbw=True, presets={1: BLUE})
    rig.app({"seg": [{"stop": 1, "n": "Sink"}, {"start": 1, "stop": 3, "rev": True}]})
    rig.udp()

    async def to_its_port(request, handler):
        request.url = request.url.with_port(rig.http_port)
        return await handler(request)

    async with aiohttp.ClientSession(middlewares=[to_its_port]) as session:
        device: Device = await WLED(rig.host, session=session).update()
    assert (device.info.leds.count, device.info.live, device.info.live_mode) == (3, True, "UDP")
    assert device.state.segments[0].name == "Sink"
    assert device.state.segments[1].reverse
    assert device.presets[1].name == "Blue"


async def test_ddp_vectors(make, version):
    rig = await make()
    orange = rig.leds
    rig.ddp("40 01 0b 01 00000000 0006 ff0000 008000")
    assert rig.leds == (orange if version == "0.14" else [*PICTURE[:2], (0, 0, 0)])
    rig.ddp("41 01 0b 01 00000006 0003 010203")
    rig.ddp("40 02 1b 01 00000004 0004 09080706")
    assert rig.leds == PICTURE
    rig.ddp("51 02 0b 01 00000000 0003 00000000 050505")
    assert rig.leds == [(5, 5, 5), (9, 8, 7), (1, 2, 3)]
    assert (rig.info["lm"], rig.info["lip"]) == ("DDP", "127.0.0.1")
    rig.advance(2.5)
    assert rig.leds == orange
    rig.ddp("42 00 0b fb 00000000 0000")
    assert rig.info["live"] is (version != "16")


async def test_ddp_late_packets(make):
    rig = await make(cfg={"if.live.dmx.seqskip": True})
    rig.ddp()
    rig.ddp("41 0c 0b 01 00000000 0003 090909")
    assert rig.leds == PICTURE
    rig.ddp("41 0b 0b 01 00000000 0003 090909")
    assert rig.leds[0] == (9, 9, 9)


async def test_udp_vectors(make, version):
    rig = await make(rgbw=True)
    rig.udp("01 05 02 0a0b0c")
    assert rig.leds == [(0, 0, 0, 0), (0, 0, 0, 0), (10, 11, 12, 0)]
    rig.udp("03 05 01020304 05060708")
    rig.udp("02 05 111213")
    assert rig.leds == [(17, 18, 19, 0), (5, 6, 7, 8), (10, 11, 12, 0)]
    rig.udp("04 05 0001 212223 313233")
    assert rig.leds[1:] == [(33, 34, 35, 0), (49, 50, 51, 0)]
    rig.udp("05 05 0000 41424344 41424344")
    assert rig.leds[0] == ((65, 66, 67, 68) if version == "16" else (17, 18, 19, 0))
    rig.udp("04 05 0002 777777")
    assert rig.leds[2] == ((119, 119, 119, 0) if version == "0.14" else (49, 50, 51, 0))


async def test_holds(make):
    rig = await make()
    rig.ddp()
    rig.udp("01 fe")
    rig.advance(253)
    assert rig.leds == PICTURE
    rig.advance(2)
    assert not rig.info["live"]
    rig.udp("01 ff")
    rig.ddp()
    rig.advance(1e6)
    assert (rig.hold, rig.leds) == (math.inf, PICTURE)
    rig.udp("01 00")
    assert not rig.info["live"]


@pytest.mark.parametrize(
    ("cfg", "expected"),
    [
        ({"if.live.offset": -1}, [*PICTURE[1:], (0, 0, 0)]),
        ({"if.live.dmx.addr": 4}, [(0, 0, 0), *PICTURE[:2]]),
        ({"if.live.no-gc": False, "light.gc.col": 2.8}, [(255, 0, 0), (0, 37, 0), (0, 0, 0)]),
        ({"if.live.no-gc": False, "light.gc.col": 1}, PICTURE),
        ({"if.live.en": False}, PICTURE),
        ({"light.scale-bri": 0, "if.live.maxbri": True}, DARK),
    ],
)
async def test_settings(make, cfg, expected):
    rig = await make(cfg=cfg)
    rig.ddp()
    assert rig.leds == expected
    rig.udp("01 fe")
    assert (rig.hold > 3) is cfg.get("if.live.en", True)


async def test_limiter_and_white(make):
    rig = await make(count=30, rgbw=True, cfg={"hw.led.ins.0.rgbwm": 2})
    rig.udp("03 05 30201099 00000000")
    assert rig.leds[0] == (32, 16, 0, 16)
    rig.configure({"hw.led.rgbwm": 0})
    rig.udp("03 05" + "ff" * 120)
    assert 100 < rig.leds[0][0] < 120
    rig.configure({"hw.led.maxpwr": 0})
    rig.udp("01 05")
    assert (rig.leds[0], rig.info["leds"]["maxpwr"]) == ((255,) * 4, 0)


async def test_main_segment_only(make):
    segments = [{"stop": 1, "col": ["0000ff"]}, {"start": 1, "stop": 3, "rev": True}]
    rig = await make(cfg={"if.live.mso": True}, state={"bri": 255, "seg": segments})
    rig.app({"mainseg": 1})
    rig.ddp()
    assert rig.leds == [(0, 0, 255), (0, 128, 0), (255, 0, 0)]


async def test_override(make):
    rig = await make()
    orange = rig.leds
    rig.ddp()
    rig.app({"lor": 1})
    rig.ddp()
    assert (rig.leds, rig.info["live"]) == (orange, True)
    rig.advance(3)
    assert rig.state["lor"] == 0


async def test_lighting_one_that_is_off(make):
    rig = await make(state={"on": False})
    await rig.post({"on": False, "bri": 255, "tt": 0})
    rig.udp()
    assert (rig.relay, rig.leds) == (True, DARK)  # That frame left before the supply came.
    await rig.post(FULL)
    rig.udp()
    assert rig.history == [DARK, PICTURE]
    assert rig.state["on"]


async def test_switching_on_first_shows_orange(make):
    rig = await make(state={"on": False})
    await rig.post(FULL)
    assert rig.shown[-1].source == "own"
    assert rig.leds[0][0] == 255


@pytest.mark.parametrize("instant", [True, False])
async def test_leaving_it_dark(make, instant):
    rig = await make()
    rig.udp()
    rig.clear()
    await rig.post(OFF if instant else {"on": False, "live": False})
    rig.advance(0.5)
    assert rig.relay
    rig.advance(1)
    assert (rig.relay, rig.leds) == (False, DARK)
    assert (rig.history == [PICTURE, DARK]) is instant


async def test_off_at_the_button_during_a_hold(make, version):
    rig = await make()
    rig.udp()
    rig.press_button()
    rig.advance(5)
    assert not rig.state["on"]
    assert (rig.relay, rig.leds) == ((False, DARK) if version == "0.14" else (True, PICTURE))
    rig.udp()
    assert rig.dark
    rig.udp("01 00")
    assert rig.relay is False
    rig.udp()
    rig.udp()
    assert (rig.leds, rig.state["on"]) == (PICTURE, False)


async def test_idle_post_while_live_and_off(make, version):
    rig = await make(state={"bri": 255, "on": False}, relay=False)
    rig.udp()
    await rig.post({"tt": 0})
    rig.udp()
    assert rig.leds == (PICTURE if version == "16" else DARK)


async def test_zero_transition_stays_in_force(make):
    rig = await make()
    await rig.post(FULL)
    rig.press_button()
    assert (rig.dark, rig.state["transition"]) == (True, 7)
    await rig.post({"transition": 7})
    rig.press_button()
    rig.advance(0.35)
    assert 100 < rig.leds[0][0] < 150


async def test_maxbri_defeats_the_button(make):
    rig = await make(cfg={"if.live.maxbri": True}, state=None)
    rig.udp()
    rig.press_button()
    rig.advance(2)
    rig.udp()
    assert (rig.leds, rig.relay, rig.state["on"]) == (PICTURE, True, False)


async def test_short_press_is_lost_on_a_busy_output(make):
    rig = await make(count=2100)
    rig.ddp()
    rig.ddp()
    rig.press_button(0.1)
    assert rig.state["on"]
    rig.press_button()
    assert not rig.state["on"]


async def test_presets_during_a_stream(make):
    rig = await make(presets={1: BLUE, 2: BLUE}, cfg={"hw.btn.ins.0.macros": [1, 0, 0]})
    rig.udp()
    rig.pick_preset(2)
    rig.press_button()
    rig.advance(2)
    assert (rig.state["ps"], rig.leds) == (2, PICTURE)
    await rig.post(OFF)
    assert (rig.state["ps"], rig.leds) == (1, [(0, 0, 255)] * 3)


async def test_lamp_after_a_hold(make, version):
    rig = await make()
    rig.udp()
    rig.clear()
    await rig.post({"tt": 0, "seg": [{"id": 0, "fx": 0, "bri": 64, "col": [[0, 0, 255]]}]})
    rig.udp()
    assert rig.history == [PICTURE]
    rig.advance(255)
    assert rig.leds[0] == pytest.approx((0, 0, 64), abs=1)
    stale = rig.history[1:-1]
    assert [picture[0][0] > 0 for picture in stale] == ([True] if version == "16" else [])
    assert not rig.flash_writes


async def test_segment_post_wipes_the_stored_frame(make, version):
    rig = await make()
    rig.udp()
    await rig.post({"tt": 0, "seg": [{"id": 0, "bri": 64}]})
    assert rig.leds == PICTURE
    rig.udp("01 fe")
    assert rig.leds == (DARK if version == "0.15" else PICTURE)


async def test_websocket_pushes(make):
    rig = await make()
    async with rig.http.ws_connect(rig.url + "/ws") as ws:

        async def pushes():
            await ws.send_str("p")
            found = []
            while (text := await ws.receive_str(timeout=5)) != "pong":
                found.append(text)
            return found

        assert (await ws.receive_json())["info"]["ws"] == 1
        rig.ddp()
        rig.app({"lor": 1})
        rig.advance(3)
        assert not await pushes()
        for level in (10, 20, 30):
            rig.app({"bri": level})
        assert (await ws.receive_json())["state"]["bri"] == 10
        rig.advance(0.9)
        assert not await pushes()
        rig.advance(0.1)
        assert (await ws.receive_json())["state"]["bri"] == 30
        rig.advance(2)
        assert (await rig.post({"v": True}))["bri"] == 30
        assert not await pushes()
        rig.advance(1)
        assert len(await pushes()) == 1
        rig.reboot()
        assert (await ws.receive(timeout=5)).type is not aiohttp.WSMsgType.TEXT


async def test_without_websocket(make):
    rig = await make(websocket=False)
    assert rig.info["ws"] == -1
    with pytest.raises(aiohttp.WSServerHandshakeError):
        await rig.http.ws_connect(rig.url + "/ws")


async def test_reboot_and_recovery(make):
    rig = await make()
    rig.udp()
    rig.reboot(mac="020000000002", count=4)
    rig.advance(2)
    info = await rig.get("/json/info")
    assert (info["uptime"], info["mac"], info["live"]) == (2, "020000000002", False)
    assert rig.leds[3][0] in (127, 128)
    rig.udp()
    assert rig.leds[0] in ((127, 0, 0), (128, 0, 0))
    await rig.post(FULL)
    rig.udp()
    assert rig.leds[:3] == PICTURE


async def test_power_and_address(make):
    rig = await make(frozen=False)
    await rig.get("/json")
    await rig.power_off()
    assert (rig.dark, rig.relay) == (True, False)
    with pytest.raises(aiohttp.ClientError):
        await rig.get("/json")
    await rig.power_on("127.0.0.2")
    await rig.wait_for(lambda: not rig.dark)
    rig.udp()
    assert (rig.info["ip"], rig.info["live"]) == ("127.0.0.2", True)


async def test_flash_writes(make):
    rig = await make()
    await rig.post(FULL)
    await rig.post({"psave": 3})
    await rig.post({"def": {"on": False}}, "/json/cfg")
    assert [request.path for request in rig.flash_writes] == ["/json/state", "/json/cfg"]
    assert list(await rig.get("/presets.json")) == ["0", "3"]
    assert (await rig.get("/json/cfg"))["def"]["on"] is False


async def test_faults(make):
    rig = await make()
    for fault in ("broken", "reset", 503, b"<html>"):
        rig.faults.http = fault
        with pytest.raises((ValueError, aiohttp.ClientError)):
            await rig.get("/json")
    rig.faults.http = "huge"
    assert len((await rig.get("/json"))["padding"]) > 10**7
    rig.faults.http, rig.faults.paths = "hang", ("/json/state",)
    with pytest.raises(TimeoutError):
        await asyncio.wait_for(rig.post(OFF), 0.1)
    assert (await rig.get("/json"))["state"]["on"]
    rig.faults.http, rig.faults.delay = None, 0.2
    with pytest.raises(TimeoutError):
        await asyncio.wait_for(rig.post(OFF), 0.1)
    await rig.wait_for(lambda: rig.dark)
    rig.faults.drop_udp = 1
    rig.ddp()
    rig.ddp()
    assert [packet.dropped for packet in rig.packets] == [True, False]


@pytest.mark.parametrize("receives", [True, False])
async def test_state_by_udp(make, version, receives):
    rig = await make(cfg={"if.live.en": receives})
    rig.udp(b'{"on":false,"tt":0}'.hex())
    assert rig.dark == (receives or version == "16")


async def test_automatic_white_hides_the_white_channel(make):
    rig = await make(rgbw=True)
    assert rig.info["leds"]["lc"] == 3
    rig.configure({"hw.led.ins.0.rgbwm": 2})
    assert (rig.info["leds"]["lc"], rig.info["leds"]["rgbw"]) == (1, True)


async def test_16_sticks_when_a_fade_is_taken_back(make, version):
    rig = await make()
    rig.app({"bri": 50})
    rig.advance(0.3)
    await rig.post(FULL)
    rig.advance(2)
    assert (rig.leds[0][0] < 255) == (version == "16")
