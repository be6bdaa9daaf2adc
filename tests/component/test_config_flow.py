import json
from unittest.mock import patch

import pytest
from homeassistant.components import mqtt
from homeassistant.config_entries import SOURCE_IGNORE, SOURCE_MQTT, SOURCE_USER
from homeassistant.helpers.service_info.mqtt import MqttServiceInfo
from pytest_homeassistant_custom_component.common import async_fire_mqtt_message

from custom_components.chargebay.bridge import search
from tests.component.fake_bridge import FakeBridge


@pytest.fixture
def retained(hass, mqtt_running, monkeypatch):
    """The infos that the broker holds, by the bridge's topic."""
    infos, subscribe = {}, mqtt.async_subscribe

    async def subscribe_and_deliver(hass, topic, *args, **kwargs):
        unsubscribe = await subscribe(hass, topic, *args, **kwargs)
        for bridge_topic, info in infos.items() if topic.endswith("+/info") else ():
            async_fire_mqtt_message(hass, f"{bridge_topic}/info", json.dumps(info), retain=True)
        return unsubscribe

    monkeypatch.setattr(mqtt, "async_subscribe", subscribe_and_deliver)
    monkeypatch.setattr(search, "FIRST_ANSWER_S", 0.01)
    monkeypatch.setattr(search, "OTHER_ANSWERS_S", 0)
    return infos


async def discover(hass, payload, topic="chargebay/workshop/info", retain=True):
    payload = payload if isinstance(payload, str) else json.dumps(payload)
    message = MqttServiceInfo(topic, payload, 0, retain, "chargebay/+/info", 0)
    return await hass.config_entries.flow.async_init(
        "chargebay", context={"source": SOURCE_MQTT}, data=message
    )


async def start(hass):
    return await hass.config_entries.flow.async_init("chargebay", context={"source": SOURCE_USER})


async def answer(hass, flow, **answers):
    result = await hass.config_entries.flow.async_configure(flow["flow_id"], answers)
    await hass.async_block_till_done()
    return result


async def test_an_announced_bridge_is_added_only_when_confirmed(hass, mqtt_running):
    bridge = FakeBridge(hass)
    await bridge.publish("info", bridge.info())
    await hass.async_block_till_done(wait_background_tasks=True)

    [flow] = hass.config_entries.flow.async_progress_by_handler("chargebay")
    assert flow["context"]["title_placeholders"] == {"name": "Chargebay workshop"}
    assert not hass.config_entries.async_entries("chargebay")

    entry = (await answer(hass, flow))["result"]
    assert (entry.title, entry.unique_id) == ("Chargebay workshop", "chargebay-workshop")
    assert entry.data == {"topic": "chargebay/workshop"}


async def test_a_second_announcement_makes_no_second_flow(hass, mqtt_running):
    await discover(hass, FakeBridge(hass).info())
    again = await discover(hass, FakeBridge(hass).info(instance="other"))
    assert again["reason"] == "already_in_progress"


async def test_a_name_is_not_markdown_in_the_dialog(hass, mqtt_running):
    flow = await discover(hass, FakeBridge(hass).info(name="[a](b) <i>"))
    assert flow["description_placeholders"]["bridge"] == r"\[a\]\(b\) \<i\>"


@pytest.mark.parametrize(
    ("payload", "reason", "warnings"),
    [
        ("", "invalid_discovery_info", 0),
        ("{", "invalid_discovery_info", 1),
        ({"api": 1}, "invalid_discovery_info", 1),
        ({"api": 2}, "incompatible", 0),
    ],
)
async def test_unusable_announcements(hass, mqtt_running, caplog, payload, reason, warnings):
    for _ in range(2):
        assert (await discover(hass, payload))["reason"] == reason
    assert [r.levelname for r in caplog.records if "Ignoring a" in r.message].count(
        "WARNING"
    ) == warnings


@pytest.mark.parametrize(
    ("retain", "topic"), [(True, "home/workshop"), (False, "chargebay/workshop")]
)
async def test_only_a_live_announcement_moves_an_entry(hass, mqtt_running, retain, topic):
    bridge = await FakeBridge(hass, prefix="home").set_up()
    result = await discover(hass, bridge.info(), retain=retain)
    await hass.async_block_till_done()
    assert result["reason"] == "already_configured"
    assert bridge.entry.runtime_data.link.topic == topic


async def test_manual_step_recovers_from_each_error(hass, retained, mqtt_running):
    flow = await start(hass)
    for prefix in ("a/#", "+", " / "):
        assert (await answer(hass, flow, topic_prefix=prefix))["errors"] == {
            "base": "invalid_prefix"
        }

    with patch.object(mqtt, "is_connected", return_value=False):
        assert (await answer(hass, flow, topic_prefix="a/b"))["errors"] == {
            "base": "cannot_connect"
        }

    retained["a/b/noise"] = ["not", "a", "bridge"]
    assert (await answer(hass, flow, topic_prefix="a/b"))["errors"] == {"base": "no_bridge"}

    retained["a/b/workshop"] = {"api": 2}
    assert (await answer(hass, flow, topic_prefix="a/b"))["errors"] == {"base": "incompatible"}

    retained["a/b/workshop"] = FakeBridge(hass).info()
    assert (await answer(hass, flow, topic_prefix=" a/b/ "))["data"] == {"topic": "a/b/workshop"}


async def test_several_bridges_are_added_one_by_one(hass, retained):
    retained |= {f"home/{name}": FakeBridge(hass, name).info() for name in ("garage", "loft")}

    flow = await answer(hass, await start(hass), topic_prefix="home")
    assert flow["step_id"] == "pick"
    assert (await answer(hass, flow, topic="home/loft"))["title"] == "Chargebay loft"
    assert (await answer(hass, await start(hass), topic_prefix="home"))[
        "title"
    ] == "Chargebay garage"
    assert (await answer(hass, await start(hass), topic_prefix="home"))["errors"] == {
        "base": "all_added"
    }


async def test_an_ignored_bridge_can_be_added_by_hand(hass, retained):
    retained["home/workshop"] = FakeBridge(hass).info()
    await hass.config_entries.flow.async_init(
        "chargebay",
        context={"source": SOURCE_IGNORE},
        data={"unique_id": "chargebay-workshop", "title": "Ignored"},
    )
    await answer(hass, await start(hass), topic_prefix="home")
    assert [e.title for e in hass.config_entries.async_entries("chargebay")] == [
        "Chargebay workshop"
    ]


async def test_reconfigure_follows_the_same_bridge_alone(hass, retained, bridge):
    flow = await bridge.entry.start_reconfigure_flow(hass)
    assert flow["data_schema"]({}) == {"topic_prefix": "chargebay"}
    assert (await answer(hass, flow, topic_prefix="home"))["errors"] == {"base": "no_bridge"}

    retained["home/loft"] = FakeBridge(hass, "loft").info()
    assert (await answer(hass, flow, topic_prefix="home"))["errors"] == {"base": "other_bridge"}

    retained["home/workshop"] = bridge.info()
    assert (await answer(hass, flow, topic_prefix="home"))["reason"] == "reconfigure_successful"
    assert bridge.entry.runtime_data.link.topic == "home/workshop"


async def test_both_manual_steps_need_mqtt(hass):
    entry = FakeBridge(hass).entry
    entry.add_to_hass(hass)
    assert (await start(hass))["reason"] == "mqtt_unavailable"
    assert (await entry.start_reconfigure_flow(hass))["reason"] == "mqtt_unavailable"
