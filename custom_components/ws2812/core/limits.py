"""The stated limits. Past one comes a refusal that names it."""

MAX_PIXELS = 16_384
MAX_SEGMENTS = 256
MAX_OVERLAYS = 64

MIN_KELVIN = 2000
MAX_KELVIN = 6500
