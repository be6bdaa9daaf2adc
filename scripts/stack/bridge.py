"""`chargebay run` as a process of its own, reading a simulated board on a pseudo-terminal."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import yaml

from chargebay.simulator import Board, PtyPort, Server, board_settings
from stack.mosquitto import Mosquitto
from stack.process import Process

BOARD = "shelf"


class Bridge(Process):
    """Each start writes `settings` to the configuration file anew. Stored data is kept."""

    def __init__(self, folder: Path, broker: Mosquitto, server: Server, name: str) -> None:
        self._config_path = folder.absolute() / "chargebay.yaml"
        command = [sys.executable, "-m", "chargebay", "run", "--config", str(self._config_path)]
        super().__init__("The bridge", command, folder)
        self.server = server
        self.topic = f"chargebay/{name}"
        self.settings: dict[str, Any] = {
            "name": name,
            "data_dir": str(folder.absolute() / "data"),
            "mqtt": {"host": broker.host, "port": broker.port},
            "boards": {BOARD: board_settings(server.board, server.url)},
        }

    def start(self) -> None:
        text = yaml.safe_dump(self.settings, allow_unicode=True, sort_keys=False)
        self._config_path.write_text(text, encoding="utf-8")
        super().start()

    def entity_id(self, bay: int, key: str, platform: str = "sensor") -> str:
        """Return the id that Home Assistant gives a bay's entity, if the name is a plain word."""
        return f"{platform}.{self.settings['name']}_{BOARD}_bay_{bay}_{key}"

    def device_id(self, bay: int) -> str:
        """Return the MQTT identifier of a bay's device."""
        return f"chargebay-{self.settings['name']}-{BOARD}-{bay}"


@contextmanager
def simulated_bridge(
    folder: Path, broker: Mosquitto, board: Board, name: str, *, speed: float = 1
) -> Iterator[Bridge]:
    """Run the board and a bridge. While the bridge does not read, the board's time soon waits."""
    folder.mkdir(parents=True, exist_ok=True)
    with (
        Server(board, PtyPort(folder / "port"), speed=speed, lossless=True) as server,
        Bridge(folder, broker, server, name) as bridge,
    ):
        yield bridge
