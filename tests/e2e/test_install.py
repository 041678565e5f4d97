"""Copied alone into an empty configuration folder, the committed integration does its main job."""

import shutil
import subprocess

import pytest

from devtools import flows
from devtools.config_dir import ROOT
from devtools.ddp import Receiver
from devtools.instance import HomeAssistant
from devtools.waiting import wait_for


def from_zip(scratch, config):
    subprocess.run([ROOT / "scripts" / "package", scratch / "ws2812.zip"], check=True)
    shutil.unpack_archive(scratch / "ws2812.zip", config)


def from_clone(scratch, config):
    subprocess.run(["git", "clone", "-q", ROOT, scratch / "clone"], check=True)
    shutil.copytree(scratch / "clone" / "custom_components", config / "custom_components")
    shutil.rmtree(scratch / "clone")


@pytest.mark.parametrize("install", [from_zip, from_clone])
def test_a_copy_lights_a_strip(tmp_path, install):
    config = tmp_path / "my config"
    install(tmp_path, config)
    with HomeAssistant(config) as ha, Receiver() as wire:
        strip = flows.add_strip(ha, "ddp", name="Porch", count=2, host="127.0.0.1", port=wire.port)
        step = flows.add_segment(ha, strip, "Step", "2")
        ha.call("light.turn_on", entity_id=step, color_name="red")
        wait_for(lambda: wire.pixels() == [[0, 0, 0], [255, 0, 0]], "a red step")
        assert not (config / "custom_components" / "ws2812").is_symlink()
        assert any(str(config) in word for word in ha.renderer().cmdline())
        assert ha.problems() == []
