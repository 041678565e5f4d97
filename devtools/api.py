"""A blocking client for Home Assistant's REST and websocket APIs."""

from collections import deque
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from http.client import HTTPConnection
import itertools
import json
from typing import Any
from urllib.parse import urlencode

from websockets.sync.client import ClientConnection, connect

from .config_dir import HOST

type Json = dict[str, Any]

TIMEOUT = 60


class ApiError(Exception):
    """Home Assistant refused. `code` is an HTTP status or a websocket error code."""

    def __init__(self, code: int | str, message: str) -> None:
        super().__init__(f"{code}: {message}")
        self.code = code
        self.message = message


class WebSocket:
    """One logged-in websocket connection."""

    def __init__(self, connection: ClientConnection) -> None:
        self._connection = connection
        self._ids = itertools.count(1)
        self._events: deque[Any] = deque()

    def command(self, kind: str, /, **fields: Any) -> Any:
        """Send a command and return its result."""
        self._connection.send(json.dumps({"id": next(self._ids), "type": kind, **fields}))
        while (message := json.loads(self._connection.recv(TIMEOUT)))["type"] == "event":
            self._events.append(message["event"])
        if not message["success"]:
            raise ApiError(message["error"]["code"], message["error"]["message"])
        return message["result"]

    def event(self, timeout: float = TIMEOUT) -> Any:
        """Return the next event of any subscription, or raise `TimeoutError`."""
        if self._events:
            return self._events.popleft()
        return json.loads(self._connection.recv(timeout))["event"]


class Api:
    """A Home Assistant on loopback. No connection is kept, so this outlasts a restart."""

    def __init__(self, port: int, token: str = "") -> None:
        self.port = port
        self.token = token

    @property
    def url(self) -> str:
        """The address for a browser."""
        return f"http://{HOST}:{self.port}"

    def rest(self, method: str, path: str, body: Any = None) -> Any:
        """Make a request. Return parsed JSON, or bytes if the answer is anything else."""
        return self._request(method, path, None if body is None else json.dumps(body))

    @contextmanager
    def websocket(self) -> Iterator[WebSocket]:
        """Open a connection, for subscriptions or many commands."""
        address = f"ws://{HOST}:{self.port}/api/websocket"
        # Each compressed connection would leave its buffers to Home Assistant's garbage collector,
        # where they would be measured as ours.
        with connect(
            address, proxy=None, compression=None, max_size=None, open_timeout=TIMEOUT
        ) as connection:
            connection.recv(TIMEOUT)
            connection.send(json.dumps({"type": "auth", "access_token": self.token}))
            answer = json.loads(connection.recv(TIMEOUT))
            if answer["type"] != "auth_ok":
                raise ApiError(answer["type"], answer["message"])
            yield WebSocket(connection)

    def ws(self, kind: str, /, **fields: Any) -> Any:
        """Send one websocket command and return its result."""
        with self.websocket() as websocket:
            return websocket.command(kind, **fields)

    def log_in(self, username: str, password: str) -> Json:
        """Log in as a browser does, and return the tokens."""
        client = {"client_id": f"{self.url}/"}
        flow = self.rest(
            "POST",
            "/auth/login_flow",
            {**client, "handler": ["homeassistant", None], "redirect_uri": f"{self.url}/"},
        )
        done = self.rest(
            "POST",
            f"/auth/login_flow/{flow['flow_id']}",
            {**client, "username": username, "password": password},
        )
        if done["type"] != "create_entry":
            raise ApiError("invalid_auth", f"{username} can't log in")
        form = urlencode({**client, "grant_type": "authorization_code", "code": done["result"]})
        tokens: Json = self._request(
            "POST", "/auth/token", form, "application/x-www-form-urlencoded"
        )
        return tokens

    def states(self) -> dict[str, Json]:
        """Return every state, by entity id."""
        return {state["entity_id"]: state for state in self.rest("GET", "/api/states")}

    def state(self, entity_id: str) -> Json:
        """Return one state, with its `state` and `attributes`."""
        state: Json = self.rest("GET", f"/api/states/{entity_id}")
        return state

    def call(self, action: str, /, **data: Any) -> None:
        """Run an action, such as `light.turn_on`, to its end."""
        self._call(action, data, response=False)

    def ask(self, action: str, /, **data: Any) -> Json:
        """Run an action and return its response."""
        response: Json = self._call(action, data, response=True)["response"]
        return response

    def frame(self, entity_id: str) -> list[list[int]]:
        """Return what a light's LEDs get, after gamma."""
        response = self.ask("ws2812.get_frame", entity_id=entity_id)
        pixels: list[list[int]] = response[entity_id]["pixels"]
        return pixels

    def say(self, text: str) -> Json:
        """Give Assist a sentence and return its response."""
        response: Json = self.ws("conversation/process", text=text, language="en")["response"]
        return response

    def ask_to_restart(self) -> None:
        """Have the process end with the exit code that asks for a restart."""
        # Over a websocket, Home Assistant would wait ten seconds for that connection to close.
        with suppress(ConnectionError):
            self.rest("POST", "/api/services/homeassistant/restart", {})

    def _call(self, action: str, data: Mapping[str, Any], *, response: bool) -> Any:
        domain, service = action.split(".")
        return self.ws(
            "call_service",
            domain=domain,
            service=service,
            service_data=data,
            return_response=response,
        )

    def _request(
        self, method: str, path: str, body: str | None, content_type: str = "application/json"
    ) -> Any:
        headers = {"Content-Type": content_type}
        if self.token:
            headers["Authorization"] = f"Bearer {self.token}"
        connection = HTTPConnection(HOST, self.port, timeout=TIMEOUT)
        try:
            connection.request(method, path, body, headers)
            response = connection.getresponse()
            content = response.read()
        finally:
            connection.close()
        if response.status >= 400:
            raise ApiError(response.status, f"{method} {path}: {content.decode(errors='replace')}")
        is_json = response.headers.get_content_type() == "application/json"
        return json.loads(content) if is_json else content
