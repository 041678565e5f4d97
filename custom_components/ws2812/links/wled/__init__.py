"""WLED controllers."""

from .link import WledLink

__all__ = ["WledLink"]
