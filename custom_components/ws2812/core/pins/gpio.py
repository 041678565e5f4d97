"""The pins that rpi_ws281x can drive, and what each needs."""

from __future__ import annotations

from collections.abc import Iterable
import os
import re
from typing import NamedTuple

from ..errors import Fault, Refusal
from .board import has_analog_audio, has_i2s_audio, open_device, read_board
from .spidev import FIRST_DEVICE, check_length, open_spi

DEFAULT_DMA = 10
LAST_DMA = 14

_DISK_DMA = 5
# What one DMA transfer of 64 KiB holds.
_MOST_PIXELS = {"PWM": 2700, "PCM": 5400}
# The library sends room for four colours, whether or not the pixels have them.
_PIXEL_BYTES = 12
_SPARE_BYTES = 24
_COLOUR_SECONDS = 10e-6
_PAUSE_SECONDS = 400e-6


class Pin(NamedTuple):
    """What drives a GPIO."""

    peripheral: str
    channel: int
    header: int
    """Its place on the 40-pin header."""


PINS = {
    18: Pin("PWM", 0, 12),
    12: Pin("PWM", 0, 32),
    13: Pin("PWM", 1, 33),
    19: Pin("PWM", 1, 35),
    21: Pin("PCM", 0, 40),
    10: Pin("SPI", 0, 19),
}


def parse_gpio(text: str) -> int:
    """The number in `18`, `GPIO 18` or `BCM18`."""
    typed = re.fullmatch(r"\W*(?:gpio|bcm|d)?[\W_]*(\d{1,2})(?:\.0)?\W*", text, re.IGNORECASE)
    if typed is None or int(typed[1]) not in PINS:
        raise Refusal("gpio_invalid", text=text.strip()[:60])
    return int(typed[1])


def frame_seconds(gpio: int, count: int, channels: int) -> float:
    """How long the library takes over a frame. On SPI it waits out the frame a second time."""
    colours = 4 + channels if PINS[gpio].peripheral == "SPI" else 4
    return count * colours * _COLOUR_SECONDS + _PAUSE_SECONDS


def open_gpio(gpio: int) -> int:
    """Open what a pin needs, and return a device file that stands for its peripheral alone."""
    board = read_board()
    if board.generation == 5:
        raise Refusal("pi_5")

    def opened(path: str, denied: str) -> int:
        missing = Refusal("gpio_device_missing", device=path)
        refusal = Refusal(denied, device=path)
        return open_device(path, missing if board.model else Refusal("not_a_pi"), refusal)

    # Only a Pi has the first file of each pair, so another machine's memory is never opened.
    peripheral = PINS[gpio].peripheral
    if peripheral == "SPI":
        os.close(opened("/dev/gpiomem", "spi_permission"))
        return open_spi(FIRST_DEVICE)
    os.close(opened("/dev/vcio", "gpio_permission"))
    os.close(opened("/dev/mem", "gpio_permission"))
    return opened("/dev/vcio" if peripheral == "PWM" else "/dev/mem", "gpio_permission")


def check_gpio(gpio: int, dma: int, count: int) -> None:
    """Refuse what can't work, and disturb nothing that is working."""
    os.close(open_gpio(gpio))
    if dma == _DISK_DMA:
        raise Refusal("dma_5")
    peripheral = PINS[gpio].peripheral
    if peripheral == "SPI":
        check_length(count, _PIXEL_BYTES, _SPARE_BYTES)
    elif count > _MOST_PIXELS[peripheral]:
        raise Refusal("pin_too_long", count=count, limit=_MOST_PIXELS[peripheral])


def share_channel(one: int, other: int) -> bool:
    """Whether two pins would carry the same signal."""
    return PINS[one][:2] == PINS[other][:2]


def check_dma_free(gpio: int, dma: int, others: Iterable[tuple[int, int]]) -> None:
    """Refuse one DMA channel for both PWM and PCM. `others` are pins with their channels."""
    for other, theirs in others:
        if dma == theirs and {PINS[gpio].peripheral, PINS[other].peripheral} == {"PWM", "PCM"}:
            raise Refusal("dma_in_use", dma=dma, gpio=other)


def audio_clash(gpio: int) -> Fault | None:
    """A sound driver that wants the same hardware. The LEDs work until it is used."""
    if PINS[gpio].peripheral == "PWM" and has_analog_audio():
        return Fault("analog_audio", {"gpio": str(gpio)})
    if 18 <= gpio <= 21 and has_i2s_audio():
        return Fault("i2s_audio", {"gpio": str(gpio)})
    return None
