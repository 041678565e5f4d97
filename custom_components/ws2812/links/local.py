"""Outputs on this machine's own pins."""
