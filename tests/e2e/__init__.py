"""Tests against a real Home Assistant in another process."""
