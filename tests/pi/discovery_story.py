"""A real Home Assistant finds a real bridge. Runs only in a network namespace of its own.

Arguments: the bridge's command, the shim, and an empty folder.
"""

from contextlib import contextmanager
import json
import os
from pathlib import Path
import socket
import subprocess
import sys

from devtools import flows
from devtools.instance import HomeAssistant
from devtools.waiting import wait_for
from tests.standins.pi import Pi, margin_ns

RED, BLUE = (0, 255, 0), (0, 0, 255)


def ip(line):
    subprocess.run(["ip", *line.split()], check=True)


def make_network():
    assert [name for _, name in socket.if_nameindex() if name.startswith(("eth", "en", "wl"))] == []
    ip("link set lo up")
    ip("link add home type veth peer name shed")
    ip("address add 10.28.12.1/24 dev home")
    ip("link set home up")
    ip("link set shed up")
    ip("route add default dev home")


def home_assistant(folder):
    (folder / ".storage").mkdir(parents=True)
    (folder / ".ws2812-devtools").touch()
    stored = {"version": 1, "key": "core.network", "data": {"configured_adapters": ["home"]}}
    (folder / ".storage" / "core.network").write_text(json.dumps(stored))
    return HomeAssistant(folder, extra_yaml="zeroconf:\n")


@contextmanager
def bridge(command, pi, address, listen=None):
    ip(f"address add {address}/24 dev home")
    options = f"--listen {listen or address} --spi /dev/spidev0.0 --count 3 --name Shed".split()
    process = subprocess.Popen([command, *options], env=os.environ | pi.environment, cwd=pi.folder)
    try:
        yield
    finally:
        process.kill()
        process.wait()
        ip(f"address del {address}/24 dev home")


def main(command, shim, folder):
    make_network()
    pi = Pi(Path(folder) / "pi", shim)
    with home_assistant(Path(folder) / "ha") as ha:

        def state():
            return ha.states().get("light.shed", {}).get("state")

        with bridge(command, pi, "10.28.12.2"):
            (offer,) = wait_for(lambda: ha.ws("config_entries/flow/progress"), "a discovery")
            path = f"/api/config/config_entries/flow/{offer['flow_id']}"
            form = {
                field["name"]: field.get("description", {}).get("suggested_value", {})
                for field in ha.rest("GET", path)["data_schema"]
            }
            assert (form["name"], form["host"], form["count"]) == ("Shed", "10.28.12.2", 3), form
            ha.rest("POST", path, form)
            wait_for(lambda: state() == "off", "the light")
            ha.call("light.turn_on", entity_id="light.shed", rgb_color=[255, 0, 0], brightness=255)
            wait_for(lambda: pi.shows(3) == [RED] * 3, "red")
            assert margin_ns(pi.transfers()[-1], "ws2812b_v5") >= 30
        wait_for(lambda: state() == "unavailable", "the bridge to be missed")

        with bridge(command, pi, "10.28.12.3"):
            wait_for(lambda: state() == "on", "the bridge at its new address")
            ha.call("light.turn_on", entity_id="light.shed", rgb_color=[0, 0, 255])
            wait_for(lambda: pi.shows(3) == [BLUE] * 3, "blue")
            assert ha.ws("config_entries/flow/progress") == []
            assert len(flows.strips(ha)) == 1
        (problem,) = ha.problems()
        assert "No ws2812-bridge answers at 10.28.12.2" in problem, problem


if __name__ == "__main__":
    main(*sys.argv[1:])
