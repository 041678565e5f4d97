"""A real Home Assistant on the stand-in Pi, and an installed bridge on one."""

from contextlib import contextmanager
import os
import subprocess
import sys

import psutil
import pytest

from devtools import flows
from devtools.instance import HomeAssistant
from devtools.processes import is_alive
from devtools.waiting import wait_for
from tests.pi.bridges import free_port
from tests.pi.helpers import BLACK, BLUE, RED
from tests.pi.installing import ROOT, install, run
from tests.standins.pi import Pi, build_shim, margin_ns

pytestmark = pytest.mark.timeout(600)


@pytest.fixture(scope="module")
def shim(tmp_path_factory):
    return build_shim(tmp_path_factory.mktemp("shim"))


@pytest.fixture(scope="module")
def from_wheel(tmp_path_factory):
    return install(tmp_path_factory.mktemp("wheel"), "wheel")


@pytest.fixture(scope="module")
def from_git(tmp_path_factory):
    return install(tmp_path_factory.mktemp("git"), "git")


@pytest.fixture
def pi(shim, tmp_path):
    return Pi(tmp_path / "pi", shim)


def test_pins_hold_their_picture_through_a_restart_and_a_kill(pi, tmp_path, monkeypatch):
    for name, value in pi.environment.items():
        monkeypatch.setenv(name, value)
    pins = (18, 13, 10)
    with HomeAssistant(tmp_path / "ha") as ha:
        strip = flows.add_strip(ha, "rpi_ws281x", name="Roof", count=2, gpio=18)
        flows.subentry_flow(ha, strip, "output", "spi", {"count": 2})
        flows.add_strip(ha, "rpi_ws281x", name="Porch", count=2, gpio="13")
        lights = ["light.roof", "light.porch"]
        ha.call("light.turn_on", entity_id=lights, rgb_color=[255, 0, 0], transition=0)
        wait_for(lambda: all(pi.shows(2, pin) == [RED] * 2 for pin in pins), "red on every pin")
        lit_from = {pin: len(pi.transfers(pin)) for pin in pins}

        for end in (ha.restart, ha.kill):
            children = psutil.Process(ha.process.pid).children(recursive=True)
            assert len(children) == 2
            end()
            wait_for(lambda old=children: not any(map(is_alive, old)), "the children to go")
            if end == ha.restart:
                gone = {child.pid for child in children}
                wait_for(
                    lambda old=gone: all(pi.transfers(pin)[-1].pid not in old for pin in pins),
                    "frames from the new processes",
                )
        for pin in pins:
            assert {tuple(picture) for picture in pi.pictures(2, pin)[lit_from[pin] :]} == {
                (RED, RED)
            }
        assert ha.problems() == []


@contextmanager
def bridge(venv, pi, options):
    """Run the installed command, and expect it to stop in good order."""
    port = free_port()
    line = f"--listen 127.0.0.1 --port {port} --no-announce {options}".split()
    command = [venv / "bin" / "ws2812-bridge", *line]
    environment = os.environ | pi.environment
    with subprocess.Popen(command, env=environment, cwd=venv, stderr=subprocess.PIPE) as process:
        try:
            assert any(line.startswith(b"Listening") for line in process.stderr)
            yield port
        finally:
            process.terminate()
        assert process.stderr.read() == b""
    assert process.returncode == 0


@pytest.mark.parametrize(
    ("source", "output"),
    [
        ("from_git", "--spi spidev0.0"),
        ("from_wheel", "--spi spidev0.0"),
        ("from_wheel", "--gpio 10"),
    ],
)
def test_to_an_installed_bridge_and_its_pin(ha, pi, request, source, output):
    pi.set_buffer(65536)
    with bridge(request.getfixturevalue(source), pi, f"{output} --count 1024") as port:
        strip = flows.add_strip(ha, "ddp", name="Shed", count=1024, host="127.0.0.1", port=port)
        door = flows.add_segment(ha, strip, "Door", "480-481, 1024")
        ha.call("light.turn_on", entity_id=door, rgb_color=[0, 0, 255], transition=0)
        picture = [BLUE if pixel in (480, 481, 1024) else BLACK for pixel in range(1, 1025)]
        wait_for(lambda: pi.shows(1024) == picture, "a blue door")
    assert pi.shows(1024) == picture
    assert (margin_ns(pi.transfers()[-1], "ws2812b_v5") >= 30) == ("--spi" in output)


def test_what_pip_installs(from_git, pi):
    packages = run(from_git / "bin" / "pip", "list").lower()
    assert "homeassistant" not in packages
    assert "ws281x" not in packages
    unit = (from_git / "share" / "ws2812-bridge.service").read_text()
    assert "ExecStart=/opt/ws2812/bin/ws2812-bridge" in unit

    line = f"--listen 127.0.0.1 --port {free_port()} --no-announce --gpio 18 --count 1".split()
    command = [from_git / "bin" / "ws2812-bridge", *line]
    done = subprocess.run(command, env=os.environ | pi.environment, capture_output=True, text=True)
    assert done.returncode == 1
    assert done.stderr.startswith("ws2812-bridge: rpi_ws281x can't be loaded")


def test_a_bridge_is_discovered_missed_and_followed(from_wheel, shim, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", f"{os.environ['PATH']}:/usr/sbin:/sbin")
    story = (sys.executable, "-m", "tests.pi.discovery_story", from_wheel / "bin" / "ws2812-bridge")
    run("unshare", "--map-root-user", "--net", *story, shim, tmp_path, cwd=ROOT)
