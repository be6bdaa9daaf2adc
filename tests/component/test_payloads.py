import json

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.chargebay.bridge import link

BAD = [
    b"\xff\xfe",
    "{",
    "[]",
    "null",
    "{}",
    "[" * 5000,
    '{"state": 3, "api": "1", "id": 4}',
    '{"state": "full", "power": NaN}',
    '{"state": "full", "power": 1e308}',
    '{"state": "full", "fault": []}',
    '{"event_type": "fault", "id": "a", "time": "yesterday"}',
    '{"event_type": "fault", "id": "a", "time": "2026-13-45T00:00:00+00:00"}',
    json.dumps({"state": "full", "api": 1, "padding": "x" * 1_100_000}),
]


def problems(caplog):
    records = [record for record in caplog.records if record.name != "asyncio"]
    return [record.message for record in records if record.levelname in ("WARNING", "ERROR")]


@pytest.mark.parametrize(
    "leaf", ["info", "availability", "shelf/1/state", "shelf/1/event", "response"]
)
async def test_bad_payloads_change_nothing_and_are_logged_once(hass, bridge, caplog, leaf):
    await bridge.status(1, "charging")
    changes = async_capture_events(hass, "state_changed")
    events = async_capture_events(hass, "chargebay_event")
    caplog.clear()

    for payload in BAD:
        await bridge.publish(leaf, payload)

    assert not changes
    assert not events
    [warning] = [problem for problem in problems(caplog) if "Can't decode" not in problem]
    assert f"chargebay/workshop/{leaf}" in warning

    await bridge.status(1, "full")
    assert bridge.shows("all_done") == "on"


async def test_a_board_cannot_reach_into_other_topics(bridge):
    info = bridge.info()
    info["bays"][0]["board"] = "../#"
    await bridge.publish("info", info)
    assert list(bridge.entry.runtime_data.link.bays) == ["shelf/1", "shelf/2"]


async def test_newer_keys_and_topics_are_passed_over(bridge, caplog):
    await bridge.publish("info", bridge.info(colour="red"))
    await bridge.publish("shelf/1/something/new", "x")
    await bridge.status(1, "full", colour="red")
    assert bridge.shows("all_done") == "on"
    assert not problems(caplog)


async def test_a_flood_of_topics_fills_neither_memory_nor_log(bridge, caplog, monkeypatch):
    monkeypatch.setattr(link, "MOST_BAYS", 4)
    for number in range(3, 300):
        await bridge.status(number, "full")
    await bridge.status(1, "charging")

    assert len(bridge.entry.runtime_data.link.statuses) < 10
    assert len(problems(caplog)) == 100
    assert bridge.shows("bays_charging") == "1"
