"""The soak: random commands and faults against a real Home Assistant, for a long time."""
