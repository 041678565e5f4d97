"""Draws the plots of `docs/colour-and-power.md` from the real engine's bytes."""

from pathlib import Path
from typing import Any

from homeassistant.util.color import color_temperature_to_rgb
import matplotlib as mpl
from matplotlib.figure import Figure
import numpy as np

from custom_components.ws2812.core.model.picture import Fade, Paint, Shown

from .photometry import DATASHEETS, Array, Bench, cct_duv

_FOLDER = Path(__file__).parents[1] / "docs" / "images"
_CHIP = "ws2812b_v5"
_CHANNELS = {"red": "#d62728", "green": "#2ca02c", "blue": "#1f77b4"}
_OURS, _PLAIN = "ws2812", "plain 8-bit gamma"
_KELVINS = range(2000, 6501, 100)


def _plain(kelvin: int, share: float) -> Array:
    """The usual way: a screen's colour for the kelvin, dimmed, then gamma 2.2 and rounding."""
    duty: Array = np.rint(255 * (np.array(color_temperature_to_rgb(kelvin)) / 255 * share) ** 2.2)
    return duty


def _pair(title: str) -> tuple[Figure, Any]:
    figure = Figure(figsize=(9, 3.3), layout="constrained")
    figure.suptitle(title)
    return figure, figure.subplots(1, 2)


def _brightness() -> Figure:
    figure, axes = _pair("2700 K at the dark end: what each LED gets")
    bench, levels = Bench(), np.arange(1, 65)
    series = {
        _OURS: [bench.solid(2700, int(level))[0] for level in levels],
        _PLAIN: [_plain(2700, level / 255) for level in levels],
    }
    for plot, (name, duties) in zip(axes, series.items(), strict=True):
        for (label, colour), duty in zip(_CHANNELS.items(), np.array(duties).T, strict=True):
            plot.step(levels, duty, where="mid", color=colour, label=label)
        plot.set(title=name, xlabel="brightness, of 255", ylabel="duty, of 255", ylim=(-1, 32))
    axes[0].legend()
    return figure


def _kelvin() -> Figure:
    figure, (temperature, distance) = _pair("Whites on the WS2812B-V5, in the model")
    bench = Bench()
    series = {
        _OURS: [bench.solid(kelvin, 255)[0] for kelvin in _KELVINS],
        _PLAIN: [_plain(kelvin, 1) for kelvin in _KELVINS],
    }
    for name, duties in series.items():
        cct, duv = np.array([cct_duv(_CHIP, list(duty)) for duty in duties]).T
        shown = (cct < 20_000) & (cct >= np.maximum.accumulate(cct))
        temperature.plot(np.array(_KELVINS)[shown], cct[shown], label=name)
        distance.plot(np.array(_KELVINS)[shown], duv[shown])
    temperature.plot(_KELVINS, _KELVINS, "k:", label="black body")
    temperature.set(xlabel="kelvin asked for", ylabel="kelvin shown", ylim=(1500, 12_000))
    temperature.legend()
    distance.axhspan(-0.006, 0.006, color="0.92")
    distance.axhline(0, color="k", linestyle=":")
    distance.set(xlabel="kelvin asked for", ylabel="Duv from the black-body curve")
    return figure


def _fade() -> Figure:
    figure, axes = _pair("The first 10 minutes of a 30-minute fade from off to 2700 K, 60 pixels")
    frames = Bench(count=60).play(Shown(Fade(255, ((0, 1.0),), 0, 1800), Fade(Paint(2700))), 600)
    minutes = np.linspace(0, 10, len(frames))
    series = {
        _OURS: np.mean(frames, axis=1),
        _PLAIN: np.array([_plain(2700, minute / 30) for minute in minutes]),
    }
    for plot, (name, means) in zip(axes, series.items(), strict=True):
        for colour, mean in zip(_CHANNELS.values(), means.T, strict=True):
            plot.plot(minutes, mean, color=colour)
        plot.set(title=name, xlabel="minutes", ylabel="mean duty, of 255", ylim=(-0.3, 10))
    return figure


def main() -> None:
    """Write the images, and print each chip's largest errors."""
    mpl.rcParams.update({"axes.spines.top": False, "axes.spines.right": False})
    _FOLDER.mkdir(exist_ok=True)
    for name, draw in (("brightness", _brightness), ("kelvin", _kelvin), ("fade", _fade)):
        draw().savefig(_FOLDER / f"light-{name}.png", dpi=100)
    for chip in DATASHEETS:
        bench = Bench(chip=chip)
        errors = [cct_duv(chip, list(bench.solid(k, 255)[0])) - (k, 0) for k in _KELVINS]
        kelvin, duv = np.abs(errors).max(axis=0)
        print(f"{chip:18} {kelvin:4.0f} K  Duv {duv:.4f}")


if __name__ == "__main__":
    main()
