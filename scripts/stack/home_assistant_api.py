"""Home Assistant's REST and websocket APIs."""

import json
import urllib.error
import urllib.parse
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from websockets.sync.client import ClientConnection, connect

_TIMEOUT_S = 60


class ApiError(Exception):
    """Home Assistant refused a request."""


class Api:
    """A client that holds no connection, and so outlives a restart of Home Assistant."""

    def __init__(self, url: str) -> None:
        self.url = url
        self.token = ""
        # A proxy from the environment could not reach our loopback.
        self._opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def get(self, path: str) -> Any:
        return self._request("GET", path)

    def post(self, path: str, body: object = None) -> Any:
        return self._request("POST", path, json.dumps(body or {}).encode(), "application/json")

    def post_form(self, path: str, **fields: str) -> Any:
        body = urllib.parse.urlencode(fields).encode()
        return self._request("POST", path, body, "application/x-www-form-urlencoded")

    def delete(self, path: str) -> Any:
        return self._request("DELETE", path)

    def command(self, command_type: str, /, **fields: object) -> Any:
        """Send one websocket command, and return its result."""
        with self._websocket() as websocket:
            websocket.send(json.dumps({"id": 1, "type": command_type, **fields}))
            answer = json.loads(websocket.recv(_TIMEOUT_S))
        if not answer["success"]:
            raise ApiError(f"{command_type}: {answer['error']}")
        return answer["result"]

    def call(self, action: str, /, **data: object) -> None:
        """Run an action such as `switch.turn_off` to its end."""
        domain, service = action.split(".")
        self.command("call_service", domain=domain, service=service, service_data=data)

    def states(self) -> dict[str, dict[str, Any]]:
        """Return every state object by entity id."""
        return {state["entity_id"]: state for state in self.get("/api/states")}

    def state(self, entity_id: str) -> str | None:
        """Return the entity's state, or None while it does not exist."""
        state: str | None = self.states().get(entity_id, {}).get("state")
        return state

    def entities(self) -> dict[str, dict[str, Any]]:
        """Return the entity registry by unique id."""
        return {entry["unique_id"]: entry for entry in self.command("config/entity_registry/list")}

    def devices(self) -> dict[str, dict[str, Any]]:
        """Return the device registry by identifier."""
        return {
            identifier: device
            for device in self.command("config/device_registry/list")
            for _, identifier in device["identifiers"]
        }

    @contextmanager
    def _websocket(self) -> Iterator[ClientConnection]:
        url = self.url.replace("http", "ws", 1) + "/api/websocket"
        with connect(url, proxy=None, max_size=None, open_timeout=_TIMEOUT_S) as websocket:
            websocket.recv(_TIMEOUT_S)
            websocket.send(json.dumps({"type": "auth", "access_token": self.token}))
            answer = json.loads(websocket.recv(_TIMEOUT_S))
            if answer["type"] != "auth_ok":
                raise ApiError(f"Login refused: {answer}")
            yield websocket

    def _request(
        self, method: str, path: str, body: bytes | None = None, content_type: str = "text/plain"
    ) -> Any:
        headers = {"Content-Type": content_type}
        if self.token:
            headers["Authorization"] = f"Bearer {self.token}"
        request = urllib.request.Request(self.url + path, body, headers, method=method)
        try:
            with self._opener.open(request, timeout=_TIMEOUT_S) as response:
                return json.load(response)
        except urllib.error.HTTPError as error:
            raise ApiError(f"{method} {path}: {error.code} {error.read().decode()}") from None
