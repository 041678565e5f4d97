"""A WLED on loopback that tells what its LEDs would show. See README.md."""

from .settings import VERSIONS
from .standin import Faults, Packet, Request, WledStandIn

__all__ = ["VERSIONS", "Faults", "Packet", "Request", "WledStandIn"]
