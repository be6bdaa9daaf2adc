import asyncio

import pytest
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from custom_components.chargebay.bridge import history
from tests.component.fake_bridge import charge, pass_time


def ids(response):
    return [found["id"] for found in response["charges"]]


async def test_a_bays_charges_come_from_the_bridge_with_names(bridge, act):
    cell = await act("create_cell", name="A")
    bridge.charges = [charge(1, cell_id=cell["id"]), charge(2, bay=2), charge(3, bay=9)]

    [found] = (await act("get_history", device_id=bridge.bay_id(1)))["charges"]
    names = {"device_id": bridge.bay_id(1), "bay_name": "Torch", "cell_name": "A"}
    assert found.items() >= (bridge.charges[0] | names).items()

    everything = (await act("get_history", device_id=bridge.device_id()))["charges"]
    assert [found["bay_name"] for found in everything] == ["shelf/9", "Radio", "Torch"]


async def test_filters_reach_the_bridge_within_its_limits(hass, bridge, act):
    await hass.config.async_set_time_zone("Asia/Shanghai")
    bridge.charges = [charge()]
    response = await act("get_history", since="2026-01-01 08:00", charge_id="x", curves=True)

    expected = {"since": "2026-01-01T00:00:00+00:00", "charge_id": "x", "limit": 20}
    assert bridge.requests[-1].items() >= (expected | {"action": "history"}).items()
    assert response["charges"][0]["curve"] == [[0, 3.5, 1.0, None]]


async def test_bridges_are_merged_newest_first(bridge, garage, act):
    bridge.charges, garage.charges = [charge(1), charge(3)], [charge(2), charge(4)]
    assert ids(await act("get_history", limit=3)) == ["charge-4", "charge-3", "charge-2"]

    await garage.publish("availability", "offline")
    with pytest.raises(HomeAssistantError, match="home/cells/garage is offline"):
        await act("get_history")


async def test_a_cells_charges_are_there_without_the_bridge_but_not_its_curves(hass, bridge, act):
    cell = await act("create_cell", name="A")
    bridge.charges = [charge(day, cell_id=cell["id"]) for day in (1, 2)]
    await bridge.event(1, "charge_complete")
    await pass_time(hass)
    bridge.charges = [bridge.charges[1], charge(3, cell_id=cell["id"], outcome=None, ended_at=None)]
    assert ids(await act("get_history", cell="A")) == ["charge-3", "charge-2", "charge-1"]

    await bridge.publish("availability", "offline")
    assert ids(await act("get_history", cell="A")) == ["charge-2", "charge-1"]
    assert ids(await act("get_history", cell="A", since="2026-01-02T08:00Z")) == ["charge-2"]
    assert ids(await act("get_history", cell="A", charge_id="charge-1")) == ["charge-1"]
    with pytest.raises(HomeAssistantError, match="No bridge is online"):
        await act("get_history", cell="A", curves=True)


async def test_a_silent_bridge_times_out(bridge, act, monkeypatch):
    monkeypatch.setattr(history, "TIMEOUT_S", 0.01)
    bridge.answers = False
    with pytest.raises(HomeAssistantError, match="did not answer"):
        await act("get_history")


async def test_only_the_answer_with_the_requests_id_counts(bridge, act):
    bridge.answers = False
    asking = asyncio.create_task(act("get_history"))
    while not bridge.requests:
        await asyncio.sleep(0)
    await bridge.publish("response", {"id": "another", "charges": [charge()]})
    await bridge.publish("response", {"id": bridge.requests[0]["id"], "error": "disk full"})
    with pytest.raises(HomeAssistantError, match="refused the request: disk full"):
        await asking


async def test_a_device_must_be_ours(bridge, act):
    with pytest.raises(ServiceValidationError, match="not a bay or a bridge"):
        await act("get_history", device_id="something")
