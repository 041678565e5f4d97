"""What the lights of a strip show, and how commands change that."""
