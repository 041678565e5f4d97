"""From an action, through the renderer and the real rpi_ws281x, to the bits that pixels keep."""

import pytest

from devtools.processes import is_alive
from tests.standins.pi import DATASHEETS, margin_ns
from tests.support.home import until

from .helpers import BLACK, BLUE, GREEN, RED, repair, sender, shows


@pytest.mark.parametrize(
    ("gpio", "source"), [(10, "spi"), (12, "dma10"), (19, "dma10"), (21, "dma10")]
)
async def test_each_pin_gets_green_red_blue(pi, home, gpio, source):
    segments = {"Sink": "1", "Hob": "2", "Pantry": "3"}
    await home.add_strip("rpi_ws281x", gpio=gpio, count=4, segments=segments)
    await home.on("light.sink", rgb_color=[255, 0, 0])
    await home.on("light.hob", rgb_color=[0, 255, 0])
    await home.on("light.pantry", rgb_color=[0, 0, 255])
    await shows(pi, [RED, GREEN, BLUE, BLACK], gpio)
    assert pi.transfers(gpio)[-1].source == source


async def test_the_library_changes_no_value(pi, home, wire):
    await home.add_strip("rpi_ws281x", gpio="GPIO 18", count=1, advanced={"dma": 9})
    await home.add_strip("ddp", name="Twin", count=1, **wire.form)
    await home.on(["light.cabinets", "light.twin"], rgb_color=[255, 130, 60], brightness=200)
    await until(lambda: wire.frames and all(wire.frames[-1][0]))
    red, green, blue = wire.frames[-1][0]
    assert 255 > red > green > blue
    await shows(pi, [(green, red, blue)], 18)
    assert pi.transfers(18)[-1].source == "dma9"


async def test_its_margins_are_those_in_the_docs(pi, home):
    pi.become("3")
    await home.add_strip("rpi_ws281x", gpio=18, count=2)
    await home.on("light.cabinets", rgb_color=[255, 0, 0])
    await shows(pi, [RED] * 2, 18)
    margins = [round(margin_ns(pi.transfers(18)[-1], chip)) for chip in DATASHEETS]
    assert margins == [-163, -163, -163, 117, -37]


async def test_both_pwm_channels_share_a_process_and_part_in_peace(pi, home):
    first = await home.add_strip("rpi_ws281x", gpio=18, count=2)
    await home.on("light.cabinets", rgb_color=[255, 0, 0])
    await shows(pi, [RED] * 2, 18)
    lit_from = len(pi.transfers(18))

    second = await home.add_strip("rpi_ws281x", name="Porch", gpio=13, count=3, chip="sk6812_rgbw")
    await home.add_strip("rpi_ws281x", name="Shed", gpio=21, count=1, advanced={"dma": 9})
    await home.on(["light.porch", "light.shed"], rgb_color=[255, 255, 255])
    await shows(pi, [(0, 0, 0, 255)] * 3, 13)
    await shows(pi, [(255, 255, 255)], 21)
    renderer = first.runtime_data.renderer.pid
    assert sender(pi, 18) == sender(pi, 13) != sender(pi, 21)
    assert sender(pi, 18).ppid() == sender(pi, 21).ppid() == renderer

    await home.hass.config_entries.async_remove(second.entry_id)
    await until(lambda: pi.pictures(3, 13, bits=32)[-1] == [(0, 0, 0, 0)] * 3)
    assert all(picture == [RED] * 2 for picture in pi.pictures(2, 18)[lit_from:])
    await home.on("light.cabinets", rgb_color=[0, 0, 255])
    await shows(pi, [BLUE] * 2, 18)


@pytest.mark.parametrize(("kind", "form"), [("rpi_ws281x", {"gpio": 10}), ("spi", {})])
async def test_a_reload_never_blinks_and_a_removal_leaves_it_dark(pi, home, kind, form):
    entry = await home.add_strip(kind, count=2, **form)
    await home.on("light.cabinets", rgb_color=[0, 0, 255])
    await shows(pi, [BLUE] * 2)
    lit_from, before = len(pi.transfers()), sender(pi)
    await home.reload(entry)
    await until(lambda: pi.transfers()[-1].pid != before.pid)
    assert not is_alive(before)
    assert all(picture == [BLUE] * 2 for picture in pi.pictures(2)[lit_from:])
    await home.hass.config_entries.async_remove(entry.entry_id)
    await shows(pi, [BLACK] * 2)


async def test_a_shortened_output_puts_out_the_pixels_that_it_loses(pi, home):
    entry = await home.add_strip("rpi_ws281x", gpio=18, count=3)
    await home.on("light.cabinets", rgb_color=[0, 255, 0])
    await shows(pi, [GREEN] * 3, 18)
    form = {"gpio": "18", "count": 2}
    await home.subflow(entry, "output", form, edit="Cabinets output")
    await until(lambda: pi.pictures(3, 18)[-1] == [GREEN, GREEN, BLACK])


async def test_spi_works_on_when_the_library_starts_beside_it(pi, home):
    await home.add_strip("spi", count=1)
    await shows(pi, [BLACK])
    await home.add_strip("rpi_ws281x", name="Porch", gpio=18, count=1)
    await shows(pi, [BLACK], 18)
    await home.on("light.cabinets", rgb_color=[255, 0, 0])
    await shows(pi, [RED])


async def test_one_crash_goes_unnoticed(pi, home):
    home.expected_warnings.append("The rpi_ws281x process ended with code -9")
    await home.add_strip("rpi_ws281x", gpio=10, count=2)
    await home.on("light.cabinets", rgb_color=[255, 0, 0])
    await shows(pi, [RED] * 2)
    writes = home.record_states()
    (child := sender(pi)).kill()
    await until(lambda: pi.transfers()[-1].pid != child.pid)
    assert pi.shows(2) == [RED] * 2
    assert ("light.cabinets", "unavailable") not in writes


@pytest.mark.parametrize(
    ("mishap", "why"), [("crash", "ended with code -11"), ("fail", "DMA error")]
)
async def test_a_failing_library_stops_nothing_else(pi, home, wire, caplog, mishap, why):
    home.expected_warnings.append(why)
    entry = await home.add_strip("rpi_ws281x", gpio=18, count=2)
    await home.add_strip("ddp", name="Porch", count=1, **wire.form)
    await shows(pi, [BLACK] * 2, 18)
    renderer = entry.runtime_data.renderer.pid
    pi.mishap(mishap)
    await home.on("light.cabinets", rgb_color=[255, 0, 0])
    await until(lambda: home.state("light.cabinets") == "unavailable")
    await home.on("light.porch", rgb_color=[0, 0, 255])
    await wire.shows([(0, 0, 255)])
    pi.mishap("")
    await shows(pi, [RED] * 2, 18)
    await until(lambda: home.state("light.cabinets") == "on")
    assert entry.runtime_data.renderer.pid == renderer
    assert caplog.text.count("is unavailable") == 1


async def test_a_hung_library_is_replaced(pi, home, wire):
    home.expected_warnings.append("stopped answering")
    await home.add_strip("rpi_ws281x", gpio=10, count=2)
    await home.add_strip("ddp", name="Porch", count=1, **wire.form)
    await shows(pi, [BLACK] * 2)
    hung = sender(pi)
    pi.mishap("hang")
    await home.on(["light.cabinets", "light.porch"], rgb_color=[0, 0, 255])
    await wire.shows([(0, 0, 255)])
    await until(lambda: not is_alive(hung))
    pi.mishap("")
    await shows(pi, [BLUE] * 2)


async def test_even_a_stuck_child_ends_with_the_renderer(pi, home):
    home.expected_warnings.append("The renderer ended")
    await home.add_strip("rpi_ws281x", gpio=21, count=2)
    await home.on("light.cabinets", rgb_color=[255, 0, 0])
    await shows(pi, [RED] * 2, 21)
    child = sender(pi, 21)
    child.suspend()
    child.parent().kill()
    await until(lambda: not is_alive(child) and pi.transfers(21)[-1].pid != child.pid)
    assert pi.shows(2, 21) == [RED] * 2


async def test_a_board_that_the_library_does_not_know(pi, home):
    home.expected_warnings.append("doesn't know this board")
    pi.become("4S")
    await home.add_strip("rpi_ws281x", gpio=18, count=2)
    assert "use the SPI output" in await repair(home, "board_unknown")
    assert home.state("light.cabinets") == "unavailable"
