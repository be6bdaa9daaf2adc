"""A simulated board, through the bridge and Mosquitto, to the entities of a real Home Assistant."""

import pytest

from chargebay.simulator import Bay, Board, Cell, Sensor, Wiring
from stack.bridge import simulated_bridge
from tests.e2e.bays import UNBURNABLE, flat_cell, wait_for_states

CHARGING, FULL, EMPTY, REVERSED, HOT, STATUS_PINS_ONLY = range(1, 7)
HOSTILE_NAME = "<img src=x onerror=alert(1)> {{ 1 }}"


@pytest.fixture(scope="module")
def bridge(tmp_path_factory, shared_broker, home_assistant):
    backwards = Bay(UNBURNABLE)
    backwards.insert(flat_cell(), backwards=True)
    bays = [
        Bay("cx9056", flat_cell(), name="Torch", sensor=Sensor(), r_prog_ohm=1200),
        Bay("tp4056", Cell(soc=1), name=HOSTILE_NAME),
        Bay("tp4056"),
        backwards,
        Bay("cx9056", flat_cell(), sensor=Sensor(held_c=70)),
        Bay("tp4056", flat_cell(), wiring=Wiring(pins=("bat", "chrg", "stdby"))),
    ]
    folder = tmp_path_factory.mktemp("bridge")
    with simulated_bridge(folder, shared_broker, Board(bays), "entities", speed=10) as running:
        wait_for_states(
            home_assistant, running,
            "charging", "full", "no_battery", "reversed", "fault", "charging",
        )  # fmt: skip
        yield running


def keys_of(home_assistant, bridge, bay):
    prefix = f"{bridge.device_id(bay)}-"
    entities = home_assistant.api.entities()
    return {
        unique_id.removeprefix(prefix) for unique_id in entities if unique_id.startswith(prefix)
    }


@pytest.mark.parametrize(
    ("bay", "fault", "charging", "cell_present", "problem"),
    [
        (CHARGING, "none", "on", "on", "off"),
        (FULL, "none", "off", "on", "off"),
        (EMPTY, "none", "off", "off", "off"),
        (REVERSED, "none", "off", "on", "on"),
        (HOT, "too_hot", "off", "on", "on"),
    ],
)
def test_each_state_arrives_with_its_flags(
    home_assistant, bridge, bay, fault, charging, cell_present, problem
):
    state = home_assistant.api.state
    assert state(bridge.entity_id(bay, "fault")) == fault
    assert state(bridge.entity_id(bay, "charging", "binary_sensor")) == charging
    assert state(bridge.entity_id(bay, "cell_present", "binary_sensor")) == cell_present
    assert state(bridge.entity_id(bay, "problem", "binary_sensor")) == problem


def test_a_thermistor_fault_gives_its_evidence(home_assistant, bridge):
    assert "TEMP" in home_assistant.api.state(bridge.entity_id(HOT, "reason"))
    assert float(home_assistant.api.state(bridge.entity_id(HOT, "temperature"))) == pytest.approx(
        70, abs=2
    )


def test_readings_match_the_simulated_cell(home_assistant, bridge):
    states = home_assistant.api.states()
    with bridge.server.paused() as board:
        bay = board.bays[CHARGING]
        voltage, current = bay.levels().bat_v, bay.current_ma / 1000

    def reading(key):
        return float(states[bridge.entity_id(CHARGING, key)]["state"])

    assert states[bridge.entity_id(CHARGING, "phase")]["state"] == "constant_current"
    assert reading("voltage") == pytest.approx(voltage, abs=0.03)
    assert reading("current") == pytest.approx(current, rel=0.03)
    assert reading("power") == pytest.approx(voltage * current, rel=0.04)


@pytest.mark.parametrize(
    ("key", "unit", "device_class", "state_class"),
    [
        ("state", None, "enum", None),
        ("phase", None, "enum", None),
        ("fault", None, "enum", None),
        ("voltage", "V", "voltage", "measurement"),
        ("current", "A", "current", "measurement"),
        ("power", "W", "power", "measurement"),
        ("temperature", "°C", "temperature", "measurement"),
        ("charge", "mAh", None, "total_increasing"),
        ("energy", "Wh", "energy", "total_increasing"),
        ("lifetime_energy", "Wh", "energy", "total_increasing"),
        ("battery", "%", "battery", "measurement"),
        ("ready_at", None, "timestamp", None),
    ],
)
def test_units_and_classes(home_assistant, bridge, key, unit, device_class, state_class):
    attributes = home_assistant.api.states()[bridge.entity_id(CHARGING, key)]["attributes"]
    assert attributes.get("unit_of_measurement") == unit
    assert attributes.get("device_class") == device_class
    assert attributes.get("state_class") == state_class


def test_a_pin_that_is_not_wired_has_no_entity(home_assistant, bridge):
    everything = keys_of(home_assistant, bridge, CHARGING)
    assert everything - keys_of(home_assistant, bridge, FULL) == {"temperature"}
    assert everything - keys_of(home_assistant, bridge, STATUS_PINS_ONLY) == {
        *("temperature", "phase", "current", "power", "charge", "energy", "lifetime_energy"),
        *("ready_at", "capacity", "resistance"),
    }


def test_a_bay_hangs_from_its_board_and_that_from_the_bridge(home_assistant, bridge):
    devices = home_assistant.api.devices()
    board = devices["chargebay-entities-shelf"]
    assert devices[bridge.device_id(CHARGING)]["via_device_id"] == board["id"]
    assert board["via_device_id"] == devices["chargebay-entities"]["id"]


def test_the_device_page_shows_a_hostile_name_as_text(home_assistant, bridge, tab):
    device = home_assistant.api.devices()[bridge.device_id(FULL)]
    tab.page.goto(f"/config/devices/device/{device['id']}")
    tab.page.get_by_text("Voltage", exact=True).wait_for()
    assert tab.page.get_by_text(HOSTILE_NAME).first.is_visible()
    assert tab.page.locator("img[src=x]").count() == 0
    assert tab.problems == []


def test_a_bay_that_stops_reporting_goes_unavailable_alone(home_assistant, bridge):
    wiring = bridge.server.board.bays[FULL].wiring
    wiring.silent = True
    wait_for_states(home_assistant, bridge, "charging", "unavailable", "no_battery")
    wiring.silent = False
    wait_for_states(home_assistant, bridge, "charging", "full", "no_battery")


def test_a_bay_that_leaves_the_configuration_leaves_home_assistant(
    tmp_path, shared_broker, home_assistant, bridge
):
    board = Board([Bay("tp4056", flat_cell()), Bay("tp4056", flat_cell())])
    with simulated_bridge(tmp_path, shared_broker, board, "shrinking", speed=10) as shrinking:
        wait_for_states(home_assistant, shrinking, "charging", "charging")
        before = set(home_assistant.api.devices())
        del shrinking.settings["boards"]["shelf"]["bays"][2]
        shrinking.restart()
        wait_for_states(home_assistant, shrinking, "charging", None)
        removed = shrinking.device_id(2)
        home_assistant.wait_for(lambda: removed not in home_assistant.api.devices(), "its removal")
        assert before - set(home_assistant.api.devices()) == {removed}
        assert keys_of(home_assistant, shrinking, 2) == set()
    wait_for_states(home_assistant, bridge, "charging", "full")


def test_home_assistant_logged_no_warning(home_assistant, bridge):
    assert home_assistant.problems() == []
