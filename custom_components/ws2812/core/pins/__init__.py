"""Driving LEDs from this machine's own pins, for the renderer and the bridge alike."""
