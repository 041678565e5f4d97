"""Run Home Assistant on this computer with a virtual LED strip and a dashboard that shows it."""

import argparse
from pathlib import Path
import signal
import sys
from types import FrameType

from homeassistant.const import RESTART_EXIT_CODE

from . import demo_content
from .api import ApiError
from .config_dir import PASSWORD, ROOT, USERNAME
from .flows import FlowError
from .instance import HomeAssistant, StartError

_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


def _port(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= 65535:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number from 1 to 65535")
    return int(text)


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/demo", description=__doc__)
    parser.add_argument(
        "--port", type=_port, default=8123, help="the port on 127.0.0.1 (default: 8123)"
    )
    parser.add_argument(
        "--config",
        type=Path,
        default=ROOT / ".demo",
        metavar="DIR",
        help="where Home Assistant keeps its settings (default: .demo in the project)",
    )
    return parser.parse_args()


def _interrupt(_signal: int, _frame: FrameType | None) -> None:
    # An impatient second Ctrl-C must not leave Home Assistant half stopped.
    for number in _STOP_SIGNALS:
        signal.signal(number, signal.SIG_IGN)
    raise KeyboardInterrupt


def _serve(ha: HomeAssistant) -> None:
    # Furnished once and never again, so that what the user changes or deletes stays so.
    furnished = ha.directory / ".furnished"
    if not furnished.exists():
        demo_content.furnish(ha)
        furnished.touch()
    print(
        f"\nThe demo is running at {ha.url}\n"
        f"  Username: {USERNAME}\n"
        f"  Password: {PASSWORD}\n"
        f"  Settings: {ha.directory}\n"
        f"  Log:      {ha.log_path}\n"
        "Press Ctrl-C to stop.",
        flush=True,
    )
    while (code := ha.process.wait()) == RESTART_EXIT_CODE:
        print("Restarting Home Assistant...", flush=True)
        ha.start()
        print(f"Running again at {ha.url}", flush=True)
    if code:
        raise ha.ended(code)


def main() -> None:
    """Run until Ctrl-C, or until Home Assistant is shut down."""
    arguments = _arguments()
    for number in _STOP_SIGNALS:
        # Under nohup, a hang-up stays ignored.
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, _interrupt)
    ha = HomeAssistant(arguments.config, port=arguments.port)
    print("Starting Home Assistant...", flush=True)
    try:
        with ha:
            _serve(ha)
    except KeyboardInterrupt:
        print("\nStopped.")
    except StartError as error:
        sys.exit(str(error))
    except (ApiError, FlowError, TimeoutError) as error:
        sys.exit(f"The demo could not be set up: {error}\nSee {ha.log_path}.")


if __name__ == "__main__":
    main()
