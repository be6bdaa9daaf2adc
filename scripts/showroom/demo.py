"""Starts the demo's parts and connects them."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from chargebay.simulator import demo_shelf
from showroom.dashboard import add_dashboard
from stack.bridge import Bridge, simulated_bridge
from stack.home_assistant import HomeAssistant
from stack.mosquitto import Mosquitto

_NAME = "demo"
_CELL_NAMES = {1: "Green 18650", 3: "Pink 18650", 4: "Blue 18650", 5: "Laptop pull"}


@dataclass(frozen=True)
class Demo:
    """The running parts. The simulator is `bridge.server`."""

    broker: Mosquitto
    home_assistant: HomeAssistant
    bridge: Bridge


@contextmanager
def running_demo(folder: Path, *, speed: float, preferred_port: int = 0) -> Iterator[Demo]:
    """Run the demo shelf, with the component confirmed and the dashboard in place."""
    with (
        Mosquitto(folder / "mosquitto") as broker,
        HomeAssistant(
            folder / "home-assistant",
            broker,
            component=True,
            blueprints=True,
            preferred_port=preferred_port,
        ) as home_assistant,
        simulated_bridge(folder / "bridge", broker, demo_shelf(), _NAME, speed=speed) as bridge,
    ):
        home_assistant.confirm_discovery(_NAME)
        add_dashboard(home_assistant)
        _name_cells(home_assistant, bridge)
        yield Demo(broker, home_assistant, bridge)


def _name_cells(home_assistant: HomeAssistant, bridge: Bridge) -> None:
    api = home_assistant.api
    all_done = f"binary_sensor.chargebay_{_NAME}_all_done"
    home_assistant.wait_for(lambda: api.state(all_done) == "off", "the component to see the bays")
    identifiers = {bridge.device_id(number) for number in _CELL_NAMES}
    home_assistant.wait_for(lambda: identifiers <= api.devices().keys(), "the bays' devices")
    for number, name in _CELL_NAMES.items():
        capacity_mah = bridge.server.board.bays[number].capacity_mah
        api.call("chargebay.create_cell", name=name, capacity_mah=capacity_mah)
        device = api.devices()[bridge.device_id(number)]
        api.call("chargebay.assign_cell", device_id=device["id"], cell=name)
