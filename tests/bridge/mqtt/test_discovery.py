import json
import re

import pytest

from chargebay.mqtt.discovery import bay_discovery
from chargebay.mqtt.topics import Node
from tests.bridge.bench import settings_of

NTC = {"r25": "10k", "beta": 3435, "r1": "3k3"}
ALWAYS = {
    *("state", "fault", "reason", "voltage", "battery", "warning"),
    *("charging", "cell_present", "problem", "event"),
}
WITH_PROG = {
    *("phase", "current", "power", "charge", "energy", "lifetime_energy"),
    *("ready_at", "capacity", "resistance"),
}


def discovery(pins, name="workshop", board="shelf", **bay):
    settings = settings_of({"name": name, "boards": {board: {"port": "x", "bays": {"1": bay}}}})
    node = Node.bridge(settings).board(board).bay(1)
    return bay_discovery(node, settings.boards[board].bay(1), pins)


@pytest.mark.parametrize(
    ("pins", "bay", "more"),
    [
        ([], {"ntc": NTC, "control": True}, set()),
        (["prog"], {}, WITH_PROG),
        (["vcc", "temp", "ce"], {}, set()),
        (["temp"], {"ntc": NTC}, set()),
        (["vcc", "temp"], {"ntc": NTC}, {"temperature"}),
        (["ce"], {"control": True}, {"allow_charging", "stop_voltage", "clear_cutoff"}),
    ],
)
def test_an_entity_for_a_pin_that_is_not_wired_does_not_exist(pins, bay, more):
    assert set(discovery(pins, **bay)["components"]) == ALWAYS | more


def test_ids_do_not_depend_on_a_bays_name():
    plain, named = discovery(["prog"]), discovery(["prog"], name="workshop", chip="hx8601")
    assert plain["components"] == named["components"]
    assert plain["components"]["voltage"]["unique_id"] == "chargebay-workshop-shelf-1-voltage"
    assert plain["device"]["via_device"] == "chargebay-workshop-shelf"


def test_names_that_look_alike_get_different_and_legal_ids():
    pairs = [("a-b", "c"), ("a", "b-c"), ("a_b", "c"), ("A", "b-c"), ("台", "灯"), ("灯", "台")]
    ids = {discovery([], name, board)["device"]["identifiers"][0] for name, board in pairs}
    assert len(ids) == len(pairs)
    assert all(re.fullmatch(r"[a-z0-9_-]+", device_id) for device_id in ids)


def test_no_name_enters_a_template():
    hostile = "{{ 7 * 7 }}"
    components = discovery(["prog"], hostile, hostile)["components"].values()
    assert "7 * 7" not in json.dumps([entity.get("value_template") for entity in components])
