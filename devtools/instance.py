"""A real Home Assistant in a child process."""

from collections.abc import Iterable
import errno
from pathlib import Path
import shutil
import socket
import subprocess
from typing import Self

from homeassistant.const import RESTART_EXIT_CODE
import psutil

from . import config_dir, log
from .api import Api, ApiError
from .processes import renderer_of
from .waiting import wait_for

START_TIMEOUT = 170
STOP_TIMEOUT = 60
PROBE = Path(__file__).with_name("ws2812_probe")
"""An integration that does what can only be done inside Home Assistant."""


class StartError(Exception):
    """Home Assistant could not be started. The message is meant for a person."""


def free_port() -> int:
    """Return a TCP port on loopback that nothing uses now."""
    with socket.socket() as probe:
        probe.bind((config_dir.HOST, 0))
        port: int = probe.getsockname()[1]
        return port


class HomeAssistant(Api):
    """A quiet Home Assistant on loopback, with the integration linked in.

    As a context manager it starts and stops itself. `extra_yaml` ends the configuration.yaml of a
    new directory, and `integrations` names the folders of further custom integrations.
    """

    def __init__(
        self,
        directory: Path,
        *,
        port: int | None = None,
        extra_yaml: str = "",
        integrations: Iterable[Path] = (),
    ) -> None:
        super().__init__(port or free_port())
        self.directory = directory.resolve()
        self.log_path = self.directory / "output.log"
        self.token_path = self.directory / "token"
        self._extra_yaml = extra_yaml
        self._integrations = [config_dir.INTEGRATION, *integrations]
        self._process: subprocess.Popen[bytes] | None = None

    def __enter__(self) -> Self:
        self.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    @property
    def process(self) -> subprocess.Popen[bytes]:
        """The process that was started last."""
        if self._process is None:
            raise RuntimeError("Home Assistant was never started")
        return self._process

    def start(self) -> None:
        """Start, and return when every integration is set up."""
        self._check_port()
        self._prepare_directory()
        # On Linux it ends with the thread that started it, even if that is killed.
        leash = ("setpriv", "--pdeathsig", "TERM") if shutil.which("setpriv") else ()
        with self.log_path.open("ab" if self._process else "wb") as output:
            self._process = subprocess.Popen(
                [*leash, *config_dir.HASS, "-c", self.directory, "--skip-pip", "--log-no-color"],
                cwd=self.directory,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                # Out of Ctrl-C's reach: a second signal would end it before it has saved.
                start_new_session=True,
            )
        try:
            wait_for(self._is_running, "Home Assistant", timeout=START_TIMEOUT, interval=0.2)
        except BaseException:
            self.stop()
            raise

    def stop(self) -> None:
        """Stop in good order, if it is running."""
        if self._process is None:
            return
        self._process.terminate()
        try:
            self._process.wait(STOP_TIMEOUT)
        except subprocess.TimeoutExpired:
            self.kill()
            raise

    def kill(self) -> None:
        """Send SIGKILL to Home Assistant alone, not to its children."""
        self.process.kill()
        self.process.wait()

    def restart(self) -> None:
        """Restart as the button in Settings does."""
        self.ask_to_restart()
        if (code := self.process.wait(STOP_TIMEOUT)) != RESTART_EXIT_CODE:
            raise self.ended(code)
        self.start()

    def renderer(self) -> psutil.Process:
        """Return the renderer's process, waiting for one if need be."""
        return wait_for(lambda: renderer_of(self.process.pid), "the renderer")

    def log(self) -> str:
        """Return what Home Assistant and its children have printed, through every restart."""
        return self.log_path.read_text(encoding="utf-8", errors="replace")

    def problems(self) -> list[str]:
        """Return the log's warnings and errors. A healthy run has none."""
        return log.problems(self.log())

    def ended(self, code: int) -> StartError:
        """Return the error for an exit that nobody asked for."""
        tail = "\n".join(self.log().splitlines()[-20:])
        return StartError(f"Home Assistant ended with code {code}. From {self.log_path}:\n{tail}")

    def _check_port(self) -> None:
        # Left to find out by itself, Home Assistant goes into recovery mode on every interface.
        with socket.socket() as probe:
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            try:
                probe.bind((config_dir.HOST, self.port))
            except OSError as error:
                in_use = error.errno == errno.EADDRINUSE
                why = "is in use" if in_use else f"can't be used ({error.strerror})"
                raise StartError(f"Port {self.port} {why}. Choose another with --port.") from None

    def _prepare_directory(self) -> None:
        if config_dir.is_foreign(self.directory):
            raise StartError(f"{self.directory} holds another Home Assistant. Use a new directory.")
        try:
            if config_dir.is_in_use(self.directory):
                raise StartError(f"Home Assistant is already running in {self.directory}.")
            config_dir.seed(self.directory, self._extra_yaml)
            config_dir.link_integrations(self.directory, self._integrations)
            config_dir.set_port(self.directory, self.port)
        except OSError as error:
            raise StartError(f"Can't use {self.directory}: {error.strerror}.") from error

    def _is_running(self) -> bool:
        if (code := self.process.poll()) is not None:
            raise self.ended(code)
        try:
            # The frontend is set up after the parts that logging in needs.
            self.rest("GET", "/manifest.json")
        except OSError, ApiError:
            return False
        self.token = self.token or self._load_token()
        try:
            config = self.rest("GET", "/api/config")
        except ApiError as error:
            # Whoever revoked the token still has a working Home Assistant; we just can't ask it.
            if error.code == 401:
                return True
            raise
        if config["recovery_mode"]:
            raise StartError(f"Home Assistant went into recovery mode. See {self.log_path}.")
        return bool(config["state"] == "RUNNING")

    def _load_token(self) -> str:
        if not self.token_path.exists():
            tokens = self.log_in(config_dir.USERNAME, config_dir.PASSWORD)
            token = Api(self.port, tokens["access_token"]).ws(
                "auth/long_lived_access_token", client_name="devtools", lifespan=3650
            )
            self.token_path.touch(0o600)
            self.token_path.write_text(token, encoding="ascii")
        return self.token_path.read_text(encoding="ascii")
