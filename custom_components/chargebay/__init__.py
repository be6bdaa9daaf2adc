"""Chargebay adds to a bridge's MQTT entities what discovery cannot express."""

from homeassistant.components import mqtt
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ConfigEntryNotReady
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import ConfigType

from . import card
from .bridge.link import Link
from .cells.assignments import Assignments
from .cells.copying import Copying
from .cells.library import LIBRARY, Library
from .const import CONF_TOPIC, DOMAIN
from .overview import signal_changes
from .runtime import ChargebayConfigEntry, Station
from .services import async_setup_services
from .station.memory import Memory
from .station.problems import Problems
from .station.relay import Relay
from .websocket import async_setup_websocket

CONFIG_SCHEMA = cv.config_entry_only_config_schema(DOMAIN)
_PLATFORMS = (Platform.BINARY_SENSOR, Platform.SENSOR)


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Set up what all bridges share."""
    library = hass.data[LIBRARY] = Library(hass)
    await library.async_load()
    async_setup_services(hass)
    async_setup_websocket(hass)
    await card.async_serve(hass)
    return True


async def async_setup_entry(hass: HomeAssistant, entry: ChargebayConfigEntry) -> bool:
    """Follow a bridge. It need not be online: its events must find us listening when it is."""
    await card.async_register(hass)
    if not await mqtt.async_wait_for_mqtt_client(hass):
        raise ConfigEntryNotReady(translation_domain=DOMAIN, translation_key="mqtt_unavailable")
    memory = Memory(hass, entry.entry_id)
    await memory.async_load()

    link = Link(hass, entry.data[CONF_TOPIC])
    relay = Relay(hass, entry, link, memory)
    Problems(hass, entry, link)
    Copying(hass, entry, link, relay)
    assignments = Assignments(hass, entry, link, relay, memory)
    entry.runtime_data = Station(str(entry.unique_id), link, memory, assignments)
    signal_changes(hass, entry.runtime_data)

    await link.async_start()
    entry.async_on_unload(link.stop)
    await hass.config_entries.async_forward_entry_setups(entry, _PLATFORMS)
    return True


async def async_unload_entry(hass: HomeAssistant, entry: ChargebayConfigEntry) -> bool:
    """Stop following a bridge."""
    unloaded = await hass.config_entries.async_unload_platforms(entry, _PLATFORMS)
    entry.runtime_data.link.stop()  # first, so that nothing is heard and then not saved
    await entry.runtime_data.memory.async_flush()
    return unloaded


async def async_remove_entry(hass: HomeAssistant, entry: ChargebayConfigEntry) -> None:
    """Forget a bridge. The cell library is the user's work, and stays."""
    await Memory(hass, entry.entry_id).async_remove()
    if not hass.config_entries.async_entries(DOMAIN, include_ignore=False):
        await card.async_unregister(hass)
