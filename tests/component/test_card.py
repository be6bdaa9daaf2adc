import pytest
from homeassistant.components.lovelace.const import LOVELACE_DATA
from homeassistant.setup import async_setup_component

from tests.component.fake_bridge import FakeBridge

URL = "/chargebay/chargebay-card.js"


def urls(hass):
    return [item["url"] for item in hass.data[LOVELACE_DATA].resources.async_items()]


async def test_bridges_that_start_together_share_one_resource(hass, mqtt_running, hass_client):
    entries = [FakeBridge(hass, name).entry for name in ("a", "b")]
    for entry in entries:
        entry.add_to_hass(hass)
    assert await async_setup_component(hass, "chargebay", {})

    [url] = urls(hass)
    assert await (await (await hass_client()).get(url)).text() == "// a card"

    await hass.config_entries.async_remove(entries[0].entry_id)
    assert urls(hass) == [url]
    await hass.config_entries.async_remove(entries[1].entry_id)
    assert urls(hass) == []

    await FakeBridge(hass).set_up()
    assert urls(hass) == [url]


async def test_a_new_card_gets_a_new_address_and_other_resources_stay(hass, bridge, card_file):
    [old] = urls(hass)
    for url in ("/local/other.js", URL):
        await hass.data[LOVELACE_DATA].resources.async_create_item(
            {"res_type": "module", "url": url}
        )
    card_file.write_text("// a newer card")
    await bridge.reload_entry()

    new, other = urls(hass)
    assert new.startswith(f"{URL}?v=")
    assert new != old
    assert other == "/local/other.js"


@pytest.mark.parametrize("resources", [[], [{"url": URL, "type": "module"}]])
async def test_yaml_mode_is_told_what_to_add(hass, mqtt_running, caplog, resources):
    config = {"lovelace": {"resource_mode": "yaml", "resources": resources}}
    assert await async_setup_component(hass, "lovelace", config)
    bridge = await FakeBridge(hass).set_up()
    await hass.config_entries.async_remove(bridge.entry.entry_id)

    assert (f"{{url: {URL}, type: module}}" in caplog.text) == (not resources)
    assert len(urls(hass)) == len(resources)


async def test_a_missing_card_does_not_stop_the_alerts(hass, mqtt_running, card_file, caplog):
    card_file.unlink()
    bridge = await (await FakeBridge(hass).set_up()).connect()
    assert "Install Chargebay again" in caplog.text
    assert bridge.shows("bays_in_trouble") == "0"
