"""Make the configuration directory of a quiet, onboarded Home Assistant."""

from collections.abc import Iterable
import fcntl
import json
import os
from pathlib import Path
import subprocess
import sys
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
INTEGRATION = ROOT / "custom_components" / "ws2812"

HOST = "127.0.0.1"
USERNAME = "demo"
PASSWORD = "demo"

# `-P` keeps the working directory, and any custom_components in it, off the import path.
# WS2812_HASS_PYTHON names the Python of another Home Assistant release to try.
HASS = (os.environ.get("WS2812_HASS_PYTHON", sys.executable), "-P", "-m", "homeassistant")

_MARKER = ".ws2812-devtools"


def is_foreign(directory: Path) -> bool:
    """Return whether this is someone's own Home Assistant, whose settings we must not touch."""
    return (directory / ".storage").exists() and not (directory / _MARKER).exists()


def is_in_use(directory: Path) -> bool:
    """Return whether a Home Assistant is running in this directory."""
    try:
        with (directory / ".ha_run.lock").open() as lock:
            fcntl.flock(lock, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except FileNotFoundError:
        return False
    except BlockingIOError:
        return True
    return False


def seed(directory: Path, extra_yaml: str = "") -> None:
    """Write what is missing, and leave what is there."""
    directory.mkdir(parents=True, exist_ok=True)
    (directory / _MARKER).touch()
    (directory / ".storage").mkdir(exist_ok=True)

    configuration = Path(__file__).with_name("configuration.yaml").read_text(encoding="utf-8")
    files = {
        "configuration.yaml": configuration + extra_yaml,
        "automations.yaml": "[]\n",
        "scenes.yaml": "",
        "scripts.yaml": "",
        ".storage/onboarding": _store(
            "onboarding", 4, {"done": ["user", "core_config", "analytics", "integration"]}
        ),
        # On any other adapter, Home Assistant's HTTP client joins mDNS.
        ".storage/core.network": _store("core.network", 1, {"configured_adapters": ["lo"]}),
    }
    for name, text in files.items():
        if not (directory / name).exists():
            (directory / name).write_text(text, encoding="utf-8")

    if not (directory / ".storage" / "auth_provider.homeassistant").exists():
        # Its first login makes it an admin.
        subprocess.run(
            [*HASS, "--script", "auth", "-c", directory, "add", USERNAME, PASSWORD],
            check=True,
            stdout=subprocess.DEVNULL,
        )


def link_integrations(directory: Path, integrations: Iterable[Path]) -> None:
    """Link integrations in, so that a restart runs their current code. A real copy stays."""
    (directory / "custom_components").mkdir(exist_ok=True)
    for integration in integrations:
        link = directory / "custom_components" / integration.name
        if link.is_symlink():
            link.unlink()
        if not link.exists():
            link.symlink_to(integration.resolve())


def set_port(directory: Path, port: int) -> None:
    """Serve on loopback at this port.

    This goes into the store. Home Assistant takes YAML's `http:` only on trial, and five minutes
    later restarts on every interface.
    """
    settings = {"server_host": [HOST], "server_port": port}
    (directory / ".storage" / "http").write_text(_store("http", 1, settings), encoding="utf-8")


def _store(key: str, version: int, data: dict[str, Any]) -> str:
    return json.dumps({"version": version, "key": key, "data": data})
