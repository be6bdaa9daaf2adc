"""What a loaded entry holds, and how to find the one that a device belongs to."""

from dataclasses import dataclass

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from .bridge.link import Link
from .bridge.messages import Bay
from .cells.assignments import Assignments
from .const import DOMAIN
from .errors import bad_input
from .registries import find_device
from .station.memory import Memory


@dataclass(frozen=True, slots=True)
class Station:
    """One bridge with its bays. `identifier` is that of the bridge's MQTT device."""

    identifier: str
    link: Link
    memory: Memory
    assignments: Assignments


type ChargebayConfigEntry = ConfigEntry[Station]


def loaded_stations(hass: HomeAssistant) -> list[Station]:
    """Return the station of each entry that is running."""
    return [entry.runtime_data for entry in hass.config_entries.async_loaded_entries(DOMAIN)]


def locate(hass: HomeAssistant, device_id: str) -> tuple[Station, Bay | None]:
    """Return a device's station, and its bay unless the device is the bridge."""
    for station in loaded_stations(hass):
        for bay in (None, *station.link.bays.values()):
            device = find_device(hass, bay.identifier if bay else station.identifier)
            if device and device.id == device_id:
                return station, bay
    raise bad_input("unknown_device")
