"""WLED controllers."""
