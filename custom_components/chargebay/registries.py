"""Finds the devices and entities that MQTT made for a bridge, whatever users have renamed."""

from homeassistant.components.mqtt import DOMAIN as MQTT_DOMAIN
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from .bridge.messages import Bay
from .const import DOMAIN


def find_device(hass: HomeAssistant, identifier: str) -> dr.DeviceEntry | None:
    """Return the MQTT device with this identifier."""
    devices = dr.async_get(hass).async_get_devices(identifiers={(MQTT_DOMAIN, identifier)})
    return next(iter(devices), None)


def announced_bridge(hass: HomeAssistant, identifier: str) -> dr.DeviceEntry | None:
    """Return a bridge's device while MQTT has an entity on it. Ours alone would keep it alive."""
    unique_id = f"{identifier}-connected"
    entities = er.async_get(hass)
    anchor = entities.async_get_entity_id(Platform.BINARY_SENSOR, MQTT_DOMAIN, unique_id)
    return find_device(hass, identifier) if anchor else None


def device_name(device: dr.AnyDeviceEntry | None, otherwise: str) -> str:
    """Return the name that the user sees."""
    return (device and (device.name_by_user or device.name)) or otherwise


def bay_name(hass: HomeAssistant, bay: Bay) -> str:
    """Return the name that the user sees for a bay."""
    return device_name(find_device(hass, bay.identifier), bay.name)


def entity_ids(hass: HomeAssistant, device: dr.DeviceEntry, identifier: str) -> dict[str, str]:
    """Return the ids of a device's enabled entities, by key."""
    prefix = f"{identifier}-"
    return {
        entity.unique_id.removeprefix(prefix): entity.entity_id
        for entity in er.async_entries_for_device(er.async_get(hass), device.id)
        if entity.platform in (MQTT_DOMAIN, DOMAIN) and entity.unique_id.startswith(prefix)
    }
