"""`scripts/demo` as a command: what it prints, keeps and refuses."""

import socket
import subprocess

import psutil
import pytest

from devtools import flows
from devtools.demo_content import DASHBOARD
from devtools.instance import free_port
from devtools.processes import is_alive

from .demo_run import DEMO, run_demo


def refusal(*arguments) -> str:
    result = subprocess.run([DEMO, *map(str, arguments)], capture_output=True, text=True)
    assert result.returncode != 0
    assert "Traceback" not in result.stderr
    return result.stderr


def test_a_second_run_keeps_changes(tmp_path):
    directory = tmp_path / "my demo"
    my_dashboard = {"views": [{"title": "Mine"}]}

    with run_demo(directory) as demo:
        assert demo.url in demo.printed()
        assert "Username: demo" in demo.printed()
        assert "Password: demo" in demo.printed()
        assert "already running" in refusal("--port", free_port(), "--config", directory)

        demo.ask_to_restart()
        demo.wait_until_printed("Running again")
        assert demo.state("light.hob")["attributes"]["effect"] == "Rainbow"

        for entry_id in flows.strips(demo):
            flows.remove_strip(demo, entry_id)
        flows.add_strip(demo, "virtual", name="Shelf", count=4)
        demo.call("light.turn_on", entity_id="light.shelf", rgb_color=[0, 255, 0], brightness=255)
        demo.ws("lovelace/config/save", url_path=DASHBOARD, config=my_dashboard)
        with (directory / "configuration.yaml").open("a") as configuration:
            configuration.write("input_boolean:\n  mine:\n")

        family = psutil.Process(demo.process.pid).children(recursive=True)
        listening = {
            connection.laddr
            for process in family
            for connection in process.net_connections("tcp")
            if connection.status == psutil.CONN_LISTEN
        }
        assert listening == {("127.0.0.1", demo.port)}

        assert demo.press_ctrl_c() == 0
        assert [process for process in family if is_alive(process)] == []
    assert demo.problems() == []

    with run_demo(directory) as demo:
        assert [strip["title"] for strip in flows.strips(demo).values()] == ["Shelf"]
        assert demo.state("light.shelf")["attributes"]["rgb_color"] == [0, 255, 0]
        assert demo.ws("lovelace/config", url_path=DASHBOARD) == my_dashboard
        assert "input_boolean.mine" in demo.states()
    assert demo.problems() == []


def test_a_port_in_use_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as server:
        port = server.getsockname()[1]
        assert f"Port {port} is in use" in refusal("--port", port, "--config", tmp_path)


@pytest.mark.parametrize("port", ["0", "65536", "http"])
def test_a_bad_port_is_refused(tmp_path, port):
    assert "from 1 to 65535" in refusal("--port", port, "--config", tmp_path)


def test_another_home_assistant_is_left_alone(tmp_path):
    (tmp_path / ".storage").mkdir()
    assert "another Home Assistant" in refusal("--port", free_port(), "--config", tmp_path)
    assert list(tmp_path.rglob("*")) == [tmp_path / ".storage"]
