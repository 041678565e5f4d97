"""Run in network and mount namespaces of its own: controllers and a network that fail.

One Home Assistant serves every story. The result of each is printed as JSON: its figures, or its
traceback under `error`.
"""

from contextlib import suppress
from itertools import pairwise
import json
from pathlib import Path
import socket
import subprocess
import sys
import time
import traceback

from devtools import flows
from devtools.ddp import Receiver
from devtools.instance import HomeAssistant
from devtools.soak.wled import Wled
from devtools.waiting import wait_for

RED, GREEN, BLUE, BLACK = [255, 0, 0], [0, 255, 0], [0, 0, 255], [0, 0, 0]
EXPECTED = ("is unavailable", "still gets frames", "missing or not currently available")
DEVICE, MOVED = "127.0.0.2", "127.0.0.3"
PATIENCE = 60


class Network:
    """The names and the packet filter of this namespace."""

    def __init__(self, directory):
        assert [name for _, name in socket.if_nameindex() if name.startswith(("e", "w"))] == []
        self._hosts, switch = directory / "hosts", directory / "nsswitch.conf"
        self.name()
        switch.write_text("passwd: files\ngroup: files\nhosts: files\n")
        for path in (self._hosts, switch):
            subprocess.run(["mount", "--bind", path, f"/etc/{path.name}"], check=True)
        subprocess.run(["ip", "link", "set", "lo", "up"], check=True)

    def name(self, **addresses):
        lines = [f"{address} {name}.test\n" for name, address in addresses.items()]
        self._hosts.write_text("".join(["127.0.0.1 localhost\n", *lines]))

    def drop(self, *matches):
        """Drop the packets that arrive and match one of these, and no others."""
        rules = "".join(f"{match} counter drop\n" for match in matches)
        chain = f"chain input {{\ntype filter hook input priority 0\n{rules}}}"
        script = f"table ip faults\ndelete table ip faults\ntable ip faults {{\n{chain}\n}}\n"
        subprocess.run(["nft", "-f", "-"], input=script, text=True, check=True)

    def dropped(self):
        """How many packets each match has cost."""
        words = subprocess.check_output(["nft", "list", "table", "ip", "faults"], text=True).split()
        return [int(count) for word, count in pairwise(words) if word == "packets"]


def light(ha, entity_id, colour, **more):
    ha.call("light.turn_on", entity_id=entity_id, rgb_color=colour, brightness=255, **more)


def becomes(ha, entity_id, state):
    wait_for(
        lambda: ha.state(entity_id)["state"] == state,
        f"{entity_id} to be {state}",
        timeout=PATIENCE,
    )


def shows(leds, colour):
    def is_shown():
        return {tuple(pixel) for pixel in leds.pixels()} == {tuple(colour)}

    wait_for(is_shown, f"{colour} on the {type(leds).__name__}", timeout=PATIENCE, interval=0.01)


def controllers(ha, network):
    """Three outputs of one strip. The first runs an effect while the others fail."""
    with Receiver() as sound, Receiver() as late, Wled(count=4, host=DEVICE) as wled:
        network.name(wled=DEVICE)
        roof = flows.add_strip(ha, "ddp", name="Roof", count=4, host="127.0.0.1", port=sound.port)
        flows.subentry_flow(ha, roof, "output", "wled", wled.form() | {"host": "wled.test"})
        for name, pixels in {"Steady": "1-2", "Near": "3-4", "Far": "5-8"}.items():
            flows.add_segment(ha, roof, name, pixels)
        ha.call("light.turn_on", entity_id="light.steady", effect="Rainbow", transition=0)
        light(ha, "light.far", BLUE)
        shows(wled, BLUE)
        since = time.monotonic()

        def scene(colour):
            look = {"state": "on", "brightness": 255, "color_mode": "rgb", "rgb_color": colour}
            ha.call("scene.apply", entities={"light.far": look, "light.near": look})
            wait_for(lambda: sound.pixels()[2:] == [colour] * 2, "the scene on the sound output")

        def agrees():
            becomes(ha, "light.far", "on")
            shows(wled, ha.state("light.far")["attributes"]["rgb_color"])

        # A name that resolves only later.
        form = {"count": 2, "host": "late.test", "port": late.port}
        flows.subentry_flow(ha, roof, "output", "ddp", form)
        flows.add_segment(ha, roof, "Late", "9-10")
        assert ha.state("light.late")["state"] == "unavailable"
        network.name(wled=DEVICE, late="127.0.0.1")

        # It hangs: connections are taken, and never answered.
        wled("set_fault", "http", "hang")
        scene(GREEN)
        shows(wled, GREEN)
        becomes(ha, "light.late", "off")
        light(ha, "light.late", RED)
        shows(late, RED)

        # It reboots, into its own orange.
        wled("set_fault", "http", None)
        wled("reboot")
        scene(RED)
        shows(wled, RED)
        agrees()

        # It dies as a real one does, closing nothing and refusing nothing.
        network.drop(f"ip daddr {DEVICE}", f"ip saddr {DEVICE}")
        wled("power_off")
        died = time.monotonic()
        scene(BLUE)
        becomes(ha, "light.far", "unavailable")
        noticed = time.monotonic() - died
        scene(GREEN)
        assert ha.state("light.roof")["state"] == "on"

        # It comes back at another address.
        wled("power_on", MOVED)
        network.name(wled=MOVED, late="127.0.0.1")
        agrees()
        assert ha.ws("repairs/list_issues")["issues"] == []

        frames = sound.frames(since)
    assert all(BLACK not in frame.pixels[:2] for frame in frames), "the sound output blinked"
    gaps = sorted(later.pushed - earlier.pushed for earlier, later in pairwise(frames))
    return {
        "share of frames": len(gaps) / (60 * sum(gaps)),
        "longest gap": gaps[-1],
        "death noticed after": noticed,
    }


def loss(ha, network):
    """One packet in five is lost, TCP's too. Each frame is two packets, and each must arrive."""
    count = 500
    with Receiver() as wire, Wled(count=count, host=DEVICE) as wled:
        network.drop()
        flows.add_strip(ha, "ddp", name="Ddp", count=count, host="127.0.0.1", port=wire.port)
        flows.add_strip(ha, "wled", name="Wled", **wled.form())
        matches = (f"udp dport {wire.port}", f"ip daddr {DEVICE}", f"ip saddr {DEVICE}")
        network.drop(*(f"{match} numgen random mod 100 < 20" for match in matches))
        outputs = {"ddp": wire, "wled": wled}
        lights = [f"light.{kind}" for kind in outputs]
        seconds = {kind: [] for kind in outputs}
        # With no fade there is one new frame, and only its repeats can make good a loss.
        for colour in (RED, GREEN, BLACK, BLUE, BLACK, GREEN, RED, BLACK) * 2:
            for entity_id in lights:
                wait_for(lambda e=entity_id: ha.state(e)["state"] != "unavailable", entity_id)
            light(ha, lights, colour, transition=0)
            given = time.monotonic()
            for kind, took in _race(outputs, [colour] * count, given).items():
                seconds[kind].append(took)
            time.sleep(0.3)
        assert all(network.dropped())
        for entity_id in lights:
            becomes(ha, entity_id, "off")
        assert wire.pixels() == wled.pixels() == [BLACK] * count
    return seconds


def _race(outputs, picture, start):
    """How long each output takes to show a picture."""
    took = {}

    def all_show():
        for kind in outputs.keys() - took.keys():
            if outputs[kind].pixels() == picture:
                took[kind] = round(time.monotonic() - start, 2)
        return len(took) == len(outputs)

    with suppress(TimeoutError):
        wait_for(all_show, "the picture", timeout=PATIENCE, interval=0.02)
    assert took.keys() == outputs.keys(), f"only {list(took)} showed {picture[0]}"
    return took


def main():
    directory = Path(sys.argv[1])
    network, results = Network(directory), {}
    with HomeAssistant(directory / "config") as ha:
        for story in (controllers, loss):
            for entry_id in flows.strips(ha):
                flows.remove_strip(ha, entry_id)
            known = len(ha.problems())
            try:
                results[story.__name__] = story(ha, network)
                new = ha.problems()[known:]
                assert not (odd := [p for p in new if not any(t in p for t in EXPECTED)]), odd
            except Exception:
                results[story.__name__] = {"error": traceback.format_exc()}
    print(json.dumps(results))


if __name__ == "__main__":
    main()
