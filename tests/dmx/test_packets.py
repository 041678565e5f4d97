"""From an action, through the real renderer, to packets that other people's code decodes."""

from functools import partial
import json
from pathlib import Path
import subprocess
import sys

import pytest
from sacn.messages.data_packet import DataPacket

from custom_components.ws2812.core.outputs.base import Frame
from tests.support.home import until

from .outputs import opened
from .receivers import Receiver, decode_artnet, decode_e131

RED, GREEN, BLUE, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)
DECODERS = {"e131": decode_e131, "artnet": partial(decode_artnet, universes=range(250, 262))}


@pytest.mark.parametrize("kind", DECODERS)
@pytest.mark.parametrize(
    ("chip", "sizes"),
    [
        (
            "ws2812b_v5",
            {1: [1], 170: [170], 171: [170, 1], 480: [170, 170, 140], 1024: [170] * 6 + [4]},
        ),
        (
            "sk6812_rgbw",
            {1: [1], 170: [128, 42], 171: [128, 43], 480: [128] * 3 + [96], 1024: [128] * 8},
        ),
    ],
)
async def test_whole_pixels_fill_each_universe(home, socket_enabled, kind, chip, sizes):
    rgbw = chip == "sk6812_rgbw"
    white = (0, 0, 0, 255) if rgbw else (255, 255, 255)
    for count, expected in sizes.items():
        with Receiver(DECODERS[kind], 4 if rgbw else 3) as receiver:
            form = {"count": count, "chip": chip, "universe": 254, **receiver.form}
            entry = await home.add_strip(kind, name=f"Strip {count}", **form)
            await home.on(f"light.strip_{count}", rgb_color=RED)
            pixels = [RED + (0,) * rgbw] * count
            # The ends of the strip, and the pixels on either side of the first border.
            marks = {1: BLUE, expected[0]: GREEN, expected[0] + 1: BLUE, count: (255, 255, 255)}
            for number, colour in marks.items():
                if number <= count:
                    await home.add_segment(entry, f"Mark {count} {number}", str(number))
                    await home.on(f"light.mark_{count}_{number}", rgb_color=colour)
                    pixels[number - 1] = white if number == count else colour + (0,) * rgbw
            await receiver.shows(pixels)
            found = {universe: len(held) for universe, held in receiver.universes.items()}
            assert found == dict(enumerate(expected, 254))


async def test_a_full_e131_packet_is_the_one_that_sacn_builds(home, e131):
    e131.channels = 4
    await home.add_strip("e131", count=128, chip="sk6812_rgbw", universe=63999, **e131.form)
    await home.on("light.cabinets", rgb_color=GREEN)
    await e131.shows([(0, 255, 0, 0)] * 128)
    raw = e131.packets[-1]
    theirs = DataPacket(tuple(raw[22:38]), "Home Assistant WS2812", 63999, (0, 255, 0, 0) * 128)
    theirs.sequence = raw[111]
    assert raw == bytes(theirs.getBytes())


async def test_an_e131_source_stays_the_same_through_a_reload_and_says_when_it_ends(home, e131):
    keeper = await home.add_strip(name="Keeps the renderer", count=1)
    entry = await home.add_strip("e131", count=2, **e131.form)
    await home.on("light.cabinets", rgb_color=RED)
    await e131.shows([RED] * 2)
    await home.reload(entry)
    await home.on("light.cabinets", rgb_color=BLUE)
    await e131.shows([BLUE] * 2)
    known = len(e131.packets)
    await until(lambda: e131.read() and len(e131.packets) >= known + 2)
    assert not any(DataPacket.make_data_packet(p).option_StreamTerminated for p in e131.packets)

    await home.hass.config_entries.async_remove(entry.entry_id)
    await until(lambda: e131.pixels == [BLACK] * 2 and e131.packets[-3][112])
    packets = [DataPacket.make_data_packet(raw) for raw in e131.packets]
    assert [p.option_StreamTerminated for p in packets[-4:]] == [False, True, True, True]
    assert not any(packets[-4].dmxData)
    assert [p.sequence for p in packets] == list(range(len(packets)))
    assert len({p.cid for p in packets}) == 1
    assert keeper.runtime_data.running


@pytest.mark.parametrize(
    ("kind", "decode", "place", "numbers"),
    [("e131", decode_e131, 111, range(256)), ("artnet", decode_artnet, 12, range(1, 256))],
)
def test_sequence_numbers_wrap(socket_enabled, kind, decode, place, numbers):
    with Receiver(decode) as receiver:
        output = opened(kind, 1, address="127.0.0.1", port=receiver.port, universe=1)
        for _ in range(len(numbers) + 2):
            output.send(Frame(bytes(3)))
            receiver.read()
        output.close()
    assert [raw[place] for raw in receiver.packets] == [*numbers, *numbers[:2]]


def test_multicast_and_broadcast_in_a_network_of_their_own():
    """`namespace.py` sends and listens, where no packet can leave."""
    root = Path(__file__).parents[2]
    done = subprocess.run(
        ["unshare", "--map-root-user", "--net", sys.executable, "-m", "tests.dmx.namespace"],
        cwd=root,
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout) == {
        "no route": "send_failed",
        "239.255.0.255": [255, 510, [1, 2, 3]],
        "239.255.1.0": [256, 3, [4, 5, 6]],
        "192.0.2.255": [3, 4, [7, 8, 9]],
    }
