"""Restarts run no automation, and a charge that ends during one runs it once.

These tests have a broker and a Home Assistant of their own, without the component.
"""

from contextlib import ExitStack, contextmanager
from types import SimpleNamespace

import pytest

from chargebay.simulator import Bay, Board
from stack.bridge import simulated_bridge
from stack.home_assistant import HomeAssistant
from stack.mosquitto import Mosquitto
from stack.subscriber import Subscriber
from tests.e2e.automations import Automations, publish_event
from tests.e2e.bays import UNBURNABLE, finish_charges, flat_cell, insert, remove, wait_for_states

FINISHED, REVERSED, WORKING = 1, 2, 3


@pytest.fixture(scope="module")
def rig(tmp_path_factory):
    """Each blueprint has just run, for the last event of the first two bays."""
    folder = tmp_path_factory.mktemp("outages")
    bays = [
        Bay("cx9056", flat_cell(), name="Finished"),
        Bay(UNBURNABLE, name="Reversed"),
        Bay("cx9056", flat_cell(), name="Working"),
    ]
    with ExitStack() as stack:
        broker = stack.enter_context(Mosquitto(folder / "mosquitto"))
        bridge = stack.enter_context(
            simulated_bridge(folder / "bridge", broker, Board(bays), "outages", speed=10)
        )
        home_assistant = stack.enter_context(HomeAssistant(folder / "ha", broker, blueprints=True))
        wait_for_states(home_assistant, bridge, "charging", "no_battery", "charging")

        automations = Automations(home_assistant, "outages")
        plug = automations.add_plug()
        automations.add("charge_complete", bridge, recipients=[automations.notifier])
        automations.add("urgent_alert", bridge, recipients=[automations.notifier])
        supply_off = automations.add(
            "supply_off",
            bridge,
            bays=[bridge.entity_id(FINISHED, "event", "event")],
            supply=plug,
            wait_s=1,
            more_actions=automations.send("Supply off"),
        )
        finish_charges(bridge, FINISHED)
        automations.wait_for_messages(2)
        insert(bridge, REVERSED, backwards=True)
        automations.wait_for_messages(3)
        assert automations.headlines() == [
            "Finished is charged",
            "Supply off",
            "Reversed: the cell is reversed",
        ]
        home_assistant.api.call("switch.turn_on", entity_id=plug)
        yield SimpleNamespace(
            broker=broker,
            bridge=bridge,
            home_assistant=home_assistant,
            automations=automations,
            plug=plug,
            supply_off=supply_off,
        )


@contextmanager
def exactly_one_completion(rig):
    """Start a charge for the block to finish. Nothing but its notification may follow."""
    home_assistant, bridge, automations = rig.home_assistant, rig.bridge, rig.automations
    remove(bridge, WORKING)
    wait_for_states(home_assistant, bridge, "full", "reversed", "no_battery")
    insert(bridge, WORKING)
    wait_for_states(home_assistant, bridge, "full", "reversed", "charging")
    before = len(automations.messages())
    yield
    automations.wait_for_messages(before + 1)
    wait_for_states(home_assistant, bridge, "full", "reversed", "full")

    # MQTT may deliver any event again, even one from before the restart.
    states = home_assistant.api.states()
    for bay in (FINISHED, REVERSED, WORKING):
        last = states[bridge.entity_id(bay, "event", "event")]["attributes"]
        publish_event(bridge, bay, last["event_type"], id=last["id"], number=last["number"])

    # The marker comes after anything that the restart or the repeats have set off.
    publish_event(bridge, WORKING, "reversed", bay_name="Marker")
    automations.wait_for_messages(before + 2)
    assert automations.headlines()[before:] == [
        "Working is charged",
        "Marker: the cell is reversed",
    ]
    assert automations.runs_in_progress(rig.supply_off) == 0
    assert home_assistant.api.state(rig.plug) == "on"
    assert [line for line in home_assistant.problems() if "MQTT server" not in line] == []


def wait_until_the_broker_holds_full(rig):
    topic = f"{rig.bridge.topic}/shelf/{WORKING}/state"
    with Subscriber(rig.broker, topic) as subscriber:
        rig.bridge.wait_for(
            lambda: any(heard.json["state"] == "full" for heard in subscriber.all(topic)),
            "the bridge to publish a full cell",
        )


def test_a_charge_that_ends_while_home_assistant_is_down(rig):
    with exactly_one_completion(rig):
        rig.home_assistant.stop()
        finish_charges(rig.bridge, WORKING)
        wait_until_the_broker_holds_full(rig)
        rig.home_assistant.start()


def test_a_charge_that_ends_while_the_broker_is_down_and_home_assistant_returns_last(rig):
    with exactly_one_completion(rig):
        rig.broker.kill()
        finish_charges(rig.bridge, WORKING)
        rig.home_assistant.pause()
        rig.broker.start()
        wait_until_the_broker_holds_full(rig)
        rig.home_assistant.resume()


def test_a_charge_that_spans_a_crash_of_the_bridge(rig):
    with exactly_one_completion(rig):
        rig.bridge.kill()
        wait_for_states(rig.home_assistant, rig.bridge, *["unavailable"] * 3)
        # Home Assistant has not restarted and sends no birth, so the event waits this long.
        rig.bridge.settings["mqtt"]["birth_grace_s"] = 3
        rig.bridge.start()
        wait_for_states(rig.home_assistant, rig.bridge, "full", "reversed", "charging")
        finish_charges(rig.bridge, WORKING)
