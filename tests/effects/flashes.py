"""Counts flashes on each single pixel, which is stricter than rules that need an area to flash."""

import numpy as np

# As in WCAG: a flash is a pair of opposite changes by a tenth of full luminance.
_STEP = 0.1
_LUMINANCE = np.array([0.2126, 0.7152, 0.0722])


def most_flashes_a_second(film, fps):
    """The worst second of any pixel, in luminance or in red alone."""
    light = film / 255
    signal = np.concatenate([light @ _LUMINANCE, light[..., 0]], axis=1)
    low, high = signal[0].copy(), signal[0].copy()
    heading = np.zeros(signal.shape[1])
    changes = np.zeros(signal.shape, int)
    for frame, values in enumerate(signal):
        rose = (heading <= 0) & (values >= low + _STEP)
        fell = (heading >= 0) & (values <= high - _STEP)
        changes[frame] = turned = rose | fell
        heading = np.where(turned, rose * 2 - 1, heading)
        low = np.where(turned, values, np.minimum(low, values))
        high = np.where(turned, values, np.maximum(high, values))
    total = changes.cumsum(axis=0)
    return (total[fps:] - total[:-fps]).max() / 2
