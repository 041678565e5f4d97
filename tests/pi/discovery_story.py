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

HOME = "10.28.12.1"
RED, BLUE = (0, 255, 0), (0, 0, 255)


def ip(*lines, inside=()):
    for line in lines:
        subprocess.run([*inside, "ip", *line.split()], check=True)


@contextmanager
def shed_network():
    """Join this namespace to a second one, and yield the prefix that runs a command there."""
    assert not [name for _, name in socket.if_nameindex() if name.startswith(("eth", "en", "wl"))]
    hold = ["unshare", "--net", "sh", "-c", "echo; exec cat"]
    with subprocess.Popen(hold, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as holder:
        holder.stdout.readline()
        ip("link set lo up", f"link add home type veth peer name shed netns {holder.pid}")
        ip(f"address add {HOME}/24 dev home", "link set home up", "route add default dev home")
        shed = ("nsenter", "--target", str(holder.pid), "--net")
        # The Pi also has an address that Home Assistant can't reach, as with Docker.
        ip("link set lo up", "link set shed up", "address add 10.0.0.1/32 dev lo", inside=shed)
        yield shed


def lease(shed, address):
    lines = (f"address add {address}/24 dev shed", f"route replace default via {HOME}")
    ip("-4 address flush dev shed", *lines, inside=shed)


def home_assistant(folder):
    (folder / ".storage").mkdir(parents=True)
    (folder / ".ws2812-devtools").touch()
    stored = {"version": 1, "key": "core.network", "data": {"configured_adapters": ["home"]}}
    (folder / ".storage" / "core.network").write_text(json.dumps(stored))
    return HomeAssistant(folder, extra_yaml="zeroconf:\n")


@contextmanager
def bridge(command, pi):
    options = f"--listen 0.0.0.0 --sender {HOME} --spi /dev/spidev0.0 --count 3 --name Shed".split()
    environment = os.environ | pi.environment
    with subprocess.Popen([*command, *options], env=environment, cwd=pi.folder) as process:
        try:
            yield process
        finally:
            process.terminate()


def offers(ha):
    return ha.ws("config_entries/flow/progress")


def accept_offer(ha):
    """Submit the discovered form as it comes, and return what it held."""
    (offer,) = wait_for(lambda: offers(ha), "a discovery")
    path = f"/api/config/config_entries/flow/{offer['flow_id']}"
    fields = ha.rest("GET", path)["data_schema"]
    form = {f["name"]: f["description"]["suggested_value"] for f in fields if "description" in f}
    assert ha.rest("POST", path, form)["type"] == "create_entry"
    return form


def main(command, shim, folder):
    pi = Pi(Path(folder) / "pi", shim)
    with shed_network() as shed, home_assistant(Path(folder) / "ha") as ha:

        def becomes(state):
            wait_for(lambda: ha.states().get("light.shed", {}).get("state") == state, state)

        lease(shed, "10.28.12.2")
        with bridge([*shed, command], pi) as process:
            form = accept_offer(ha)
            assert (form["name"], form["host"], form["count"]) == ("Shed", "10.28.12.2", 3), form
            becomes("off")
            ha.call("light.turn_on", entity_id="light.shed", rgb_color=[255, 0, 0], brightness=255)
            wait_for(lambda: pi.shows(3) == [RED] * 3, "red")
            assert margin_ns(pi.transfers()[-1], "ws2812b_v5") >= 30
            process.kill()
        becomes("unavailable")

        with bridge([*shed, command], pi):
            becomes("on")
            lease(shed, "10.28.12.3")
            ha.call("light.turn_on", entity_id="light.shed", rgb_color=[0, 0, 255])
            wait_for(lambda: pi.shows(3) == [BLUE] * 3, "blue at the new address")
            assert offers(ha) == []
            assert len(flows.strips(ha)) == 1
        assert any("No ws2812-bridge answers at 10.28.12.2" in line for line in ha.problems())
        assert [line for line in ha.problems() if "Shed output is unavailable" not in line] == []


if __name__ == "__main__":
    main(*sys.argv[1:])
