from unittest.mock import patch

from homeassistant.components.mqtt.client import MQTT
from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from pytest_homeassistant_custom_component.common import async_capture_events
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)

from tests.component.fake_bridge import FakeBridge, pass_time


def our_entities(hass, bridge):
    return er.async_entries_for_config_entry(er.async_get(hass), bridge.entry.entry_id)


async def test_setup_is_retried_without_mqtt(hass):
    entry = FakeBridge(hass).entry
    entry.add_to_hass(hass)
    await hass.config_entries.async_setup(entry.entry_id)
    assert entry.state is ConfigEntryState.SETUP_RETRY
    assert "MQTT integration is not running" in entry.reason


async def test_entities_wait_for_the_mqtt_device_and_make_none(hass, silent_bridge):
    assert not our_entities(hass, silent_bridge)

    bridge = await silent_bridge.connect()
    assert [entity.device_id for entity in our_entities(hass, bridge)] == [bridge.device_id()] * 5
    assert not dr.async_entries_for_config_entry(dr.async_get(hass), bridge.entry.entry_id)


async def test_a_withdrawn_bridge_goes_and_comes_back_with_its_renames(hass, bridge):
    device_id = bridge.device_id()
    er.async_get(hass).async_update_entity(
        "sensor.chargebay_workshop_bays_ready", new_entity_id="sensor.ready"
    )
    await bridge.withdraw(bridge.identifier)
    assert not our_entities(hass, bridge)
    assert dr.async_get(hass).async_get(device_id) is None
    assert bridge.shows("all_done") is None

    await bridge.connect()
    assert hass.states.get("sensor.ready").state == "0"
    assert {entity.device_id for entity in our_entities(hass, bridge)} == {bridge.device_id()}


async def test_a_device_that_the_user_deleted_comes_back(hass, bridge):
    dr.async_get(hass).async_remove_device(bridge.device_id())
    await hass.async_block_till_done()
    assert not our_entities(hass, bridge)

    await bridge.connect()
    assert bridge.shows("bays_ready") == "0"


async def test_an_unloaded_entry_hears_nothing(hass, bridge):
    events = async_capture_events(hass, "chargebay_event")
    await bridge.complete(1)
    assert await hass.config_entries.async_unload(bridge.entry.entry_id)
    await bridge.complete(2)
    await pass_time(hass)
    assert len(events) == 1
    assert bridge.shows("all_done") == "unavailable"


async def test_a_subscription_that_mqtt_cannot_end_fires_nothing_twice(hass, bridge):
    events = async_capture_events(hass, "chargebay_event")
    with patch.object(MQTT, "_async_untrack_subscription"):
        await bridge.reload_entry()
    await bridge.connect()
    await bridge.complete(1)
    assert len(events) == 1


async def test_removal_leaves_the_bridges_own_entities_and_the_cells(
    hass, bridge, act, hass_storage
):
    await act("create_cell", name="A")
    await bridge.complete(1)
    await hass.config_entries.async_remove(bridge.entry.entry_id)
    await pass_time(hass)

    assert not our_entities(hass, bridge)
    assert hass.states.get("sensor.chargebay_workshop_shelf_1_state")
    assert [key for key in hass_storage if key.startswith("chargebay")] == ["chargebay.cells"]


async def test_an_outage_is_logged_once_and_so_is_its_end(bridge, caplog):
    for word in ("offline", "offline", "online", "online"):
        await bridge.publish("availability", word)
    assert caplog.text.count("is unavailable") == caplog.text.count("is back") == 1


async def test_diagnostics_leave_out_names_and_notes(hass, hass_client, bridge, act):
    await act("create_cell", name="Private name", notes="Private note", capacity_mah=2500)
    await bridge.status(1, "fault", fault="too_hot")
    await bridge.publish("shelf/2/state", "nonsense")

    report = await get_diagnostics_for_config_entry(hass, hass_client, bridge.entry)
    assert report["statuses"]["shelf/1"]["fault"] == "too_hot"
    assert report["cells"][0]["capacity_mah"] == 2500
    assert report["bad_topics"] == ["chargebay/workshop/shelf/2/state"]
    assert "Private" not in str(report)
    assert "Torch" not in str(report)
