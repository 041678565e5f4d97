"""Measure the integration in a real Home Assistant, from the far end of the wire."""
