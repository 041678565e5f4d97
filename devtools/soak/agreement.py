"""Judges whether LEDs show what a light says, with none of the integration's code."""

from ..api import Json

type Pixels = list[list[int]]

NEVER_DARK = ("Rainbow", "Color loop", "Gradient", "Painted")
"""When bright. Any other effect may have a dark moment or stretch, so its LEDs prove nothing."""

_GAMMA = 2.2
_BRIGHT = 128
# The dimming curve is near a power law, but lifted at its foot.
_SLACK = 12


def disagreement(state: Json, pixels: Pixels) -> str | None:
    """Say how a light's LEDs belie its state, if they do. Colours are made of 0 and 255."""
    attributes = state["attributes"]
    effect = (attributes.get("effect") or "off").removesuffix(" (strip)")
    lit = any(map(any, pixels))
    if state["state"] != "on":
        agrees = state["state"] == "off" and bool(pixels) and not lit
    elif effect != "off":
        agrees = lit or effect not in NEVER_DARK or attributes["brightness"] < _BRIGHT
    elif attributes["color_mode"] == "rgb":
        colour, brightness = attributes["rgb_color"], attributes["brightness"]
        agrees = lit and all(_is_colour(pixel, colour, brightness) for pixel in pixels)
    else:
        agrees = lit and all(map(any, pixels))
    if agrees:
        return None
    said = {key: attributes.get(key) for key in ("brightness", "rgb_color", "effect")}
    return f"{state['entity_id']} is {state['state']} with {said}, and its LEDs show {pixels}"


def _is_colour(pixel: list[int], colour: list[int], brightness: int) -> bool:
    if brightness == 255:
        return pixel == colour
    level = 255 * (brightness / 255) ** _GAMMA
    return all(
        value > 0 and abs(value - level) <= _SLACK if wanted else value == 0
        for value, wanted in zip(pixel, colour, strict=True)
    )
