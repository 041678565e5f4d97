"""The forms of the outputs on this machine's own pins."""
