"""Announces the bridge by mDNS, on the addresses where it listens and no others."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
import logging
import socket
import threading

import ifaddr
from zeroconf import Error, IPVersion, ServiceInfo, Zeroconf

from .packets import SERVICE_TYPE, BridgeStatus
from .server import Address

_LOGGER = logging.getLogger(__name__)

_LOOK_SECONDS = 3.0
_MDNS = ("224.0.0.251", 5353)


@contextmanager
def announced(address: Address, port: int, status: BridgeStatus) -> Iterator[None]:
    """Keep the bridge announced, and withdraw it at the end."""
    # It complains at length of packets that are none of our business.
    logging.getLogger("zeroconf").setLevel(logging.CRITICAL)
    done = threading.Event()
    thread = threading.Thread(target=_follow, args=(address, port, status, done), daemon=True)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()


def _addresses(listening: Address) -> list[str]:
    if not listening.is_unspecified:
        return [str(listening)]
    # The address that mDNS is routed from, and not a container network's, which nobody can reach.
    # Connecting a UDP socket sends nothing.
    with suppress(OSError), socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        probe.connect(_MDNS)
        if (routed := probe.getsockname()[0]) != "0.0.0.0":
            return [routed]
    found = (ip.ip for adapter in ifaddr.get_adapters() for ip in adapter.ips)
    own = sorted(ip for ip in found if isinstance(ip, str))
    return [ip for ip in own if not ip.startswith("127.")] or own


def _follow(listening: Address, port: int, status: BridgeStatus, done: threading.Event) -> None:
    """Announce anew whenever the machine's addresses change, as they do while it boots."""
    while not done.is_set():
        addresses = _addresses(listening)
        with ExitStack() as running:
            try:
                if addresses:
                    _announce(running, addresses, port, status)
            except (OSError, RuntimeError, Error) as error:
                _LOGGER.warning("Can't announce the bridge (%r). Add it by its address.", error)
            while not done.wait(_LOOK_SECONDS) and _addresses(listening) == addresses:
                pass


def _announce(running: ExitStack, addresses: list[str], port: int, status: BridgeStatus) -> None:
    version = IPVersion.V6Only if ":" in addresses[0] else IPVersion.V4Only
    zeroconf = running.enter_context(Zeroconf(interfaces=addresses, ip_version=version))
    info = ServiceInfo(
        SERVICE_TYPE,
        f"ws2812-{status.id}.{SERVICE_TYPE}",
        port=port,
        properties={key: str(value) for key, value in status._asdict().items() if value},
        # Not the machine's own name, which belongs to its mDNS daemon.
        server=f"ws2812-{status.id}.local.",
        parsed_addresses=addresses,
    )
    # The name is ours alone. Probing for it could find our own last life in someone's cache.
    zeroconf.register_service(info, cooperating_responders=True)
