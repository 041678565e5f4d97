"""Measure the integration in a real Home Assistant, with a DDP receiver on loopback."""

import argparse
import json
import os
from pathlib import Path
import platform
import shutil
import sys
import tempfile

from homeassistant.const import __version__ as ha_version

from devtools.instance import HomeAssistant, StartError

from .cases import CASES
from .rig import Figures, Rig

_HERE = Path(__file__).parent


def _summary(name: str) -> str:
    return (CASES[name].__doc__ or "").partition("\n")[0]


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="scripts/bench",
        description=__doc__,
        epilog="cases:\n" + "\n".join(f"  {name:12}{_summary(name)}" for name in CASES),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("cases", nargs="*", choices=CASES, metavar="CASE", help="default: all")
    parser.add_argument(
        "--seconds", type=float, default=10, help="the length of a measurement (default: 10)"
    )
    parser.add_argument("--json", type=Path, metavar="FILE", help="also write the figures here")
    arguments = parser.parse_args()
    if not 1 <= arguments.seconds <= 50:
        parser.error("--seconds must be from 1 to 50")
    if sys.platform != "linux":
        parser.error("CPU time is read from Linux's /proc")
    return arguments


def _machine() -> str:
    return (
        f"Home Assistant {ha_version}, Python {platform.python_version()}, {platform.machine()}, "
        f"{os.process_cpu_count()} cores, load {os.getloadavg()[0]:.1f} at the start"
    )


def _run(rig: Rig, name: str) -> Figures:
    print(f"\n{name}: {_summary(name)}", flush=True)
    figures = CASES[name](rig)
    for label, value in figures.items():
        print(f"  {label:40}{value:12,.2f}", flush=True)
    return figures


def main() -> None:
    """Run the chosen cases and print their figures."""
    arguments = _arguments()
    machine = _machine()
    print(machine, flush=True)
    with tempfile.TemporaryDirectory(prefix="ws2812-bench-") as directory:
        shutil.copy(_HERE / "configuration.yaml", directory)
        try:
            with HomeAssistant(Path(directory), integrations=[_HERE / "ws2812_probe"]) as ha:
                rig = Rig(ha, arguments.seconds)
                results = {name: _run(rig, name) for name in arguments.cases or CASES}
        except StartError as error:
            sys.exit(str(error))
        if problems := ha.problems():
            print("\nHome Assistant logged:", *problems, sep="\n")
    if arguments.json:
        text = json.dumps({"machine": machine, "cases": results}, indent=2, ensure_ascii=False)
        arguments.json.write_text(f"{text}\n", encoding="utf-8")


if __name__ == "__main__":
    main()
