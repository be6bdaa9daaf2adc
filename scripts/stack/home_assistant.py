"""A real Home Assistant on loopback, onboarded and connected to a broker."""

import http.client
import re
import secrets
from pathlib import Path
from typing import Any

from stack.home_assistant_api import Api, ApiError
from stack.home_assistant_folder import copy_in, lay_out
from stack.loopback import HOST, free_port
from stack.mosquitto import Mosquitto
from stack.paths import HOME_ASSISTANT_ENVIRONMENT
from stack.process import Process

_START_TIMEOUT_S = 300
_RESTART_EXIT_CODE = 100
_LOG_RECORD_START = re.compile(r"^(?=\d{4}-\d\d-\d\d \d\d:)", re.MULTILINE)
_PROBLEM_LEVEL = re.compile(r"\S+ \S+ (WARNING|ERROR|CRITICAL) ")
_ALWAYS_LOGGED = re.compile("Skipping pip installation|We found a custom integration")


class HomeAssistant(Process):
    """Keeps its port, its user and its stored data over a restart."""

    username = "demo"

    def __init__(
        self,
        folder: Path,
        broker: Mosquitto,
        *,
        component: bool = False,
        blueprints: bool = False,
        extra_yaml: str = "",
        preferred_port: int = 0,
    ) -> None:
        python = HOME_ASSISTANT_ENVIRONMENT / "bin" / "python"
        options = ["--config", str(folder.absolute()), "--skip-pip", "--log-no-color"]
        super().__init__("Home Assistant", [python, "-I", "-m", "homeassistant", *options], folder)
        port = free_port(preferred_port)
        self.url = f"http://{HOST}:{port}"
        self.password = secrets.token_hex(4)
        self.api = Api(self.url)
        self._broker = broker
        lay_out(folder, port, extra_yaml)
        if component:
            copy_in(folder, "custom_components/chargebay")
        if blueprints:
            copy_in(folder, "blueprints")

    def start(self) -> None:
        """Start, and wait until automations run. The birth message may follow a moment later."""
        super().start()
        is_new = not self.api.token
        if is_new:
            self.wait_for(lambda: self._answer("/api/onboarding"), "onboarding", _START_TIMEOUT_S)
            self._create_user()
        self.wait_for(
            lambda: self._answer("/api/core/state").get("state") == "RUNNING",
            "Home Assistant to start",
            _START_TIMEOUT_S,
        )
        if is_new:
            # Without a country, Home Assistant raises a repair.
            self.api.command("config/core/update", country="GB")
            self._connect_broker()

    @property
    def asked_to_restart(self) -> bool:
        """Whether it has ended because a user pressed Restart, which it leaves to its parent."""
        return self._child is not None and self._child.poll() == _RESTART_EXIT_CODE

    def check_running(self) -> None:
        super().check_running()
        if "Activating recovery mode" in self.log():
            raise ChildProcessError(f"Home Assistant failed to start. See {self.log_path}.")

    def problems(self) -> list[str]:
        """Return the warnings and errors of every run so far, each with its traceback."""
        records = _LOG_RECORD_START.split(self.log())
        return [
            record.strip()
            for record in records
            if _PROBLEM_LEVEL.match(record) and not _ALWAYS_LOGGED.search(record)
        ]

    def confirm_discovery(self, bridge_name: str) -> None:
        """Wait for the component to discover a bridge, and confirm it as a user would."""

        def discovered() -> list[str]:
            return [
                flow["flow_id"]
                for flow in self.api.command("config_entries/flow/progress")
                if flow["context"].get("unique_id") == f"chargebay-{bridge_name}"
            ]

        self._finish_flow(self.wait_for(discovered, f"the discovery of {bridge_name}")[0], {})

    def add_integration(self, domain: str, *answers: dict[str, object]) -> None:
        """Go through an integration's config flow, with an answer for each of its steps."""
        flow = self.api.post("/api/config/config_entries/flow", {"handler": domain})
        self._finish_flow(flow["flow_id"], *answers)

    def _finish_flow(self, flow_id: str, *answers: dict[str, object]) -> None:
        steps = [self.api.post(f"/api/config/config_entries/flow/{flow_id}", a) for a in answers]
        if steps[-1]["type"] != "create_entry":
            raise ApiError(f"The config flow created no entry: {steps[-1]}")

    def _answer(self, path: str) -> Any:
        try:
            return self.api.get(path)
        except (ApiError, OSError, http.client.HTTPException):
            return {}

    def _create_user(self) -> None:
        client_id = f"{self.url}/"
        user = {"name": "Demo", "username": self.username, "password": self.password}
        code = self.api.post(
            "/api/onboarding/users", {**user, "client_id": client_id, "language": "en"}
        )["auth_code"]
        self.api.token = self.api.post_form(
            "/auth/token", grant_type="authorization_code", code=code, client_id=client_id
        )["access_token"]
        # The first token lasts for half an hour only.
        self.api.token = self.api.command(
            "auth/long_lived_access_token", client_name="Chargebay", lifespan=365
        )

    def _connect_broker(self) -> None:
        settings: dict[str, object] = {
            "broker": self._broker.host,
            "port": self._broker.port,
            "other_settings": {"set_client_cert": False, "set_ca_cert": "off", "transport": "tcp"},
        }
        if self._broker.login:
            settings["username"], settings["password"] = self._broker.login
        self.add_integration("mqtt", settings)
