"""Adds a bridge: discovered over MQTT, or found under a prefix that the user gives."""

from typing import Any

import probatio
from homeassistant.components import mqtt
from homeassistant.config_entries import ConfigFlow, ConfigFlowResult
from homeassistant.helpers.selector import SelectOptionDict, SelectSelector, SelectSelectorConfig
from homeassistant.helpers.service_info.mqtt import MqttServiceInfo

from .bridge.complaints import complain
from .bridge.messages import Info
from .bridge.payloads import IncompatibleBridgeError, PayloadError, read_info
from .bridge.search import async_search
from .const import CONF_TOPIC, DOMAIN
from .markdown import as_text

_CONF_PREFIX = "topic_prefix"
_DEFAULT_PREFIX = "chargebay"


class ChargebayConfigFlow(ConfigFlow, domain=DOMAIN):
    """An entry is one bridge, and its unique id is the identifier of the bridge's device."""

    VERSION = 1

    def __init__(self) -> None:
        self._found: dict[str, Info] = {}

    async def async_step_mqtt(self, discovery_info: MqttServiceInfo) -> ConfigFlowResult:
        """Offer a bridge that has announced itself."""
        try:
            info = read_info(discovery_info.payload)
        except IncompatibleBridgeError:
            return self.async_abort(reason="incompatible")
        except PayloadError as error:
            if discovery_info.payload:
                complain(self.hass, discovery_info.topic, error)
            return self.async_abort(reason="invalid_discovery_info")
        topic = discovery_info.topic.removesuffix("/info")
        await self.async_set_unique_id(info.identifier)
        # A retained info may be what the bridge left behind when it moved to another prefix.
        self._abort_if_unique_id_configured(None if discovery_info.retain else {CONF_TOPIC: topic})
        self._found = {topic: info}
        self.context["title_placeholders"] = {"name": _title(info)}
        return await self.async_step_confirm()

    async def async_step_confirm(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask before a discovered bridge is added."""
        [(topic, info)] = self._found.items()
        if user_input is not None:
            return await self._async_add(topic)
        self._set_confirm_only()
        return self.async_show_form(
            step_id="confirm", description_placeholders={"bridge": as_text(info.name)}
        )

    async def async_step_user(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Look for bridges under a prefix."""
        if not await mqtt.async_wait_for_mqtt_client(self.hass):
            return self.async_abort(reason="mqtt_unavailable")
        if user_input is None:
            return self._ask_prefix("user", _DEFAULT_PREFIX)
        if error := await self._async_search(user_input[_CONF_PREFIX]):
            return self._ask_prefix("user", user_input[_CONF_PREFIX], error)
        added = self._async_current_ids(include_ignore=False)
        self._found = {t: info for t, info in self._found.items() if info.identifier not in added}
        if not self._found:
            return self._ask_prefix("user", user_input[_CONF_PREFIX], "all_added")
        if len(self._found) == 1:
            return await self._async_add(next(iter(self._found)))
        return await self.async_step_pick()

    async def async_step_pick(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Ask which of several bridges to add."""
        if user_input is not None:
            return await self._async_add(user_input[CONF_TOPIC])
        options = [SelectOptionDict(value=t, label=info.name) for t, info in self._found.items()]
        choice = SelectSelector(SelectSelectorConfig(options=options, sort=True))
        return self.async_show_form(
            step_id="pick", data_schema=probatio.Schema({probatio.Required(CONF_TOPIC): choice})
        )

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Follow a bridge to another prefix."""
        entry = self._get_reconfigure_entry()
        if not await mqtt.async_wait_for_mqtt_client(self.hass):
            return self.async_abort(reason="mqtt_unavailable")
        if user_input is None:
            return self._ask_prefix("reconfigure", entry.data[CONF_TOPIC].rpartition("/")[0])
        error = await self._async_search(user_input[_CONF_PREFIX])
        for topic, info in self._found.items():
            if info.identifier == entry.unique_id:
                return self.async_update_reload_and_abort(entry, data_updates={CONF_TOPIC: topic})
        return self._ask_prefix("reconfigure", user_input[_CONF_PREFIX], error or "other_bridge")

    async def _async_search(self, typed_prefix: str) -> str | None:
        """Fill `_found`, and return the key of the error if it stays empty."""
        self._found = {}
        try:
            prefix = mqtt.valid_publish_topic(typed_prefix.strip().rstrip("/"))
        except probatio.Invalid:
            return "invalid_prefix"
        if not mqtt.is_connected(self.hass):
            return "cannot_connect"
        answers = await async_search(self.hass, prefix)
        self._found = {topic: info for topic, info in answers.items() if info}
        if self._found:
            return None
        return "incompatible" if answers else "no_bridge"

    def _ask_prefix(self, step_id: str, prefix: str, error: str | None = None) -> ConfigFlowResult:
        return self.async_show_form(
            step_id=step_id,
            data_schema=probatio.Schema({probatio.Required(_CONF_PREFIX, default=prefix): str}),
            errors={"base": error} if error else None,
        )

    async def _async_add(self, topic: str) -> ConfigFlowResult:
        info = self._found[topic]
        await self.async_set_unique_id(info.identifier, raise_on_progress=False)
        self._abort_if_unique_id_configured()
        return self.async_create_entry(title=_title(info), data={CONF_TOPIC: topic})


def _title(info: Info) -> str:
    return f"Chargebay {info.name}"
