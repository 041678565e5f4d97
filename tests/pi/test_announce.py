"""The bridge's command, announcing itself in a network namespace of its own."""

import os
import signal
import socket
import subprocess
import sys

from zeroconf import ServiceBrowser, ServiceStateChange, Zeroconf

from devtools.config_dir import ROOT
from devtools.waiting import wait_for

from .discovery_story import ip

SERVICE = "_ws2812._tcp.local."
BRIDGE = (
    sys.executable,
    "-c",
    "from custom_components.ws2812.core.bridge.command import main; main()",
)


def test_it_is_announced_where_it_can_be_reached_and_withdrawn_at_the_end(pi, monkeypatch):
    monkeypatch.setenv("PATH", f"{os.environ['PATH']}:/usr/sbin:/sbin")
    command = ["unshare", "--map-root-user", "--net", sys.executable, "-m", __name__]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def it_says_so_when_it_cannot_announce():
    line = [*BRIDGE, "--listen", "10.28.12.1", "--spi", "/dev/spidev0.0", "--count", "3"]
    with socket.socket(type=socket.SOCK_DGRAM) as selfish:
        selfish.bind(("0.0.0.0", 5353))
        with subprocess.Popen(line, stderr=subprocess.PIPE, text=True) as bridge:
            try:
                assert any("Add it by its address" in said for said in bridge.stderr)
            finally:
                bridge.send_signal(signal.SIGTERM)
        assert bridge.returncode == 0


def story():
    signal.alarm(120)
    assert not [name for _, name in socket.if_nameindex() if name.startswith(("eth", "en", "wl"))]
    ip(
        "link set lo up",
        "link add near type veth peer name far",
        "link set near up",
        "link set far up",
    )
    ip("address add 10.28.12.1/24 dev near")
    it_says_so_when_it_cannot_announce()
    options = "--listen 0.0.0.0 --spi /dev/spidev0.0 --count 3 --name Shed"
    line = [*BRIDGE, *options.split()]
    changes = []

    def note(name, state_change, **_):
        changes.append((name, state_change))

    with Zeroconf(interfaces=["10.28.12.1"]) as listener, subprocess.Popen(line) as bridge:
        try:
            ServiceBrowser(listener, SERVICE, handlers=[note])
            name, _ = wait_for(lambda: changes, "the announcement")[0]
            info = listener.get_service_info(SERVICE, name, timeout=20_000)
            assert (info.parsed_addresses(), info.port) == (["10.28.12.1"], 4048)
            assert {"name": "Shed", "pixels": "3"}.items() <= info.decoded_properties.items()

            twin = subprocess.run(line, capture_output=True, text=True)
            assert (twin.returncode, "4048" in twin.stderr) == (1, True)

            ip("address add 10.28.12.2/24 dev near", "route add default dev near src 10.28.12.2")
            wait_for(
                lambda: (
                    (moved := listener.get_service_info(SERVICE, name))
                    and "10.28.12.2" in moved.parsed_addresses()
                ),
                "the new address",
            )
        finally:
            changes.clear()
            bridge.send_signal(signal.SIGTERM)
        assert bridge.wait() == 0
        wait_for(lambda: (name, ServiceStateChange.Removed) in changes, "the goodbye")


if __name__ == "__main__":
    story()
