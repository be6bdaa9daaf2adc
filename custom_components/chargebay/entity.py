"""Station entities live on the bridge's MQTT device, and come and go with it."""

from collections.abc import Callable, Iterable

from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.entity import Entity, EntityDescription
from homeassistant.helpers.entity_platform import (
    AddConfigEntryEntitiesCallback,
    async_get_current_platform,
)

from .registries import announced_bridge, find_device
from .runtime import ChargebayConfigEntry, Station
from .station.summary import summarise


class StationEntity(Entity):
    """Shows a part of the station's summary."""

    _attr_has_entity_name = True
    _attr_should_poll = False

    def __init__(self, station: Station, description: EntityDescription) -> None:
        self.entity_description = description
        self._attr_unique_id = f"{station.identifier}-{description.key}"
        self._attr_translation_key = description.key
        self._link = station.link
        self._summary = summarise(station.link)

    @property
    def available(self) -> bool:
        return self._link.online

    async def async_added_to_hass(self) -> None:
        self._summary = summarise(self._link)
        self.async_on_remove(self._link.changes.add(self._changed))

    def _changed(self) -> None:
        self._summary = summarise(self._link)
        self.async_write_ha_state()


@callback
def add_with_device(
    hass: HomeAssistant,
    entry: ChargebayConfigEntry,
    add_entities: AddConfigEntryEntitiesCallback,
    create: Callable[[], Iterable[StationEntity]],
) -> None:
    """Add a platform's entities whenever the bridge's device is there, and remove them with it."""
    domain = async_get_current_platform().domain
    registry = er.async_get(hass)
    identifier = entry.runtime_data.identifier
    added = False

    @callback
    def follow_device() -> None:
        nonlocal added
        device = announced_bridge(hass, identifier)
        was_added, added = added, device is not None
        if added and not was_added:
            entities = list(create())
            for entity in entities:
                entity.device_entry = device
            add_entities(entities)
        elif not added:
            for registered in er.async_entries_for_config_entry(registry, entry.entry_id):
                if registered.domain == domain:
                    registry.async_remove(registered.entity_id)

    @callback
    def registry_changed(_: Event[er.EventEntityRegistryUpdatedData]) -> None:
        if added and find_device(hass, identifier) is None:
            # The registry is still detaching our entities from a device that the user deleted.
            hass.loop.call_soon(follow_device)
        else:
            # At once, as MQTT is about to look whether its device has any entity left.
            follow_device()

    entry.async_on_unload(hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, registry_changed))
    follow_device()
