"""Run inside a new network namespace: sends to groups and to all, and prints who heard what."""

import json
import socket
import subprocess

from sacn.messages.data_packet import calculate_multicast_addr

from custom_components.ws2812.core.outputs.base import Frame

from .outputs import opened
from .receivers import decode_artnet, decode_e131


def listen(address, port):
    listener = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    listener.settimeout(20)
    listener.bind((address, port))
    if address.startswith("239."):
        membership = socket.inet_aton(address) + socket.inet_aton("192.0.2.1")
        listener.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, membership)
    return listener


def heard(listener, decode):
    universe, slots = decode(listener.recv(2048))
    return [universe, len(slots), slots[:3]]


def main():
    assert [name for _, name in socket.if_nameindex() if name.startswith(("eth", "en", "wl"))] == []
    frame = Frame(bytes([1, 2, 3] * 170 + [4, 5, 6]))
    e131 = opened("e131", 171, address="239.255.0.255", port=5568, universe=255, multicast=True)
    e131.send(frame)
    results = {"no route": e131.fault.key}

    commands = """link add near type veth peer name far
        address add 192.0.2.1/24 broadcast + dev near
        link set far up
        link set near up
        route add default dev near"""
    subprocess.run(["ip", "-batch", "-"], input=commands, text=True, check=True)
    groups = {group: listen(group, 5568) for group in map(calculate_multicast_addr, (255, 256))}
    e131.send(frame)
    assert e131.fault is None
    results |= {group: heard(listener, decode_e131) for group, listener in groups.items()}

    everyone = listen("192.0.2.255", 6454)
    opened("artnet", 1, address="192.0.2.255", port=6454, universe=3).send(Frame(bytes([7, 8, 9])))
    results["192.0.2.255"] = heard(everyone, decode_artnet)
    print(json.dumps(results))


if __name__ == "__main__":
    main()
