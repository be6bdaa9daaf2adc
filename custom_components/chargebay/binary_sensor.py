"""Whether a station has finished its work."""

from homeassistant.components.binary_sensor import BinarySensorEntity, BinarySensorEntityDescription
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .entity import StationEntity, add_with_device
from .runtime import ChargebayConfigEntry

PARALLEL_UPDATES = 0

_ALL_DONE = BinarySensorEntityDescription(key="all_done")


async def async_setup_entry(
    hass: HomeAssistant, entry: ChargebayConfigEntry, add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Set up a station's binary sensor."""
    add_with_device(hass, entry, add_entities, lambda: [AllDone(entry.runtime_data, _ALL_DONE)])


class AllDone(StationEntity, BinarySensorEntity):
    """On while a cell is ready and every other bay is known to be ready or empty."""

    @property
    def is_on(self) -> bool | None:
        return self._summary.all_done
