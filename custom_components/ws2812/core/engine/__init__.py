"""Turns the description of a strip and a time into bytes for each output."""
