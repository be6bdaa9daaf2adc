"""Changes to the library that bridges must hear of. Actions and the websocket share them."""

from collections.abc import Iterator
from typing import Any

import probatio
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType

from ..bridge.messages import Bay
from ..errors import bad_input
from ..runtime import Station, loaded_stations, locate
from .library import LIBRARY, Cell

_NAME = probatio.All(cv.string, str.strip, probatio.Length(min=1, max=100))
_CAPACITY_MAH = probatio.All(probatio.Coerce(float), probatio.Range(10, 100_000), round)
_DETAILS: VolDictType = {
    probatio.Optional("capacity_mah"): probatio.Any(_CAPACITY_MAH, None),
    probatio.Optional("notes"): probatio.All(cv.string, probatio.Length(max=1000)),
}
NEW_CELL: VolDictType = {probatio.Required("name"): _NAME, **_DETAILS}
CELL_CHANGES: VolDictType = {probatio.Optional("name"): _NAME, **_DETAILS}


def create_cell(hass: HomeAssistant, fields: dict[str, Any]) -> Cell:
    """Add a cell from fields that passed `NEW_CELL`."""
    return hass.data[LIBRARY].create(**_of_a_cell(fields))


def update_cell(hass: HomeAssistant, id_or_name: str, fields: dict[str, Any]) -> Cell:
    """Change a cell. The bridge estimates with the rated capacity, so it gets a new one."""
    library = hass.data[LIBRARY]
    cell = library.find(id_or_name)
    rated_mah = cell.capacity_mah
    library.update(cell, **_of_a_cell(fields))
    if cell.capacity_mah != rated_mah:
        for station, bay in holders(hass, cell):
            station.assignments.assign(bay, cell.id)
    return cell


def delete_cell(hass: HomeAssistant, id_or_name: str) -> None:
    """Delete a cell, and clear the bay that holds it."""
    library = hass.data[LIBRARY]
    cell = library.find(id_or_name)
    for station, bay in holders(hass, cell):
        station.assignments.assign(bay, None)
    library.delete(cell)


def assign_cell(hass: HomeAssistant, device_id: str, id_or_name: str | None) -> dict[str, Any]:
    """Put a cell, or none, in a bay. A cell is in one bay at a time."""
    station, bay = locate(hass, device_id)
    if bay is None:
        raise bad_input("not_a_bay")
    cell = hass.data[LIBRARY].find(id_or_name) if id_or_name is not None else None
    for other_station, other_bay in holders(hass, cell) if cell else ():
        if other_bay is not bay:
            other_station.assignments.assign(other_bay, None)
    station.assignments.assign(bay, cell.id if cell else None)
    return {"pending": station.assignments.is_pending(bay)}


def holders(hass: HomeAssistant, cell: Cell) -> Iterator[tuple[Station, Bay]]:
    """Yield the bays that hold a cell."""
    for station in loaded_stations(hass):
        for bay in station.link.bays.values():
            if station.assignments.cell_id(bay) == cell.id:
                yield station, bay


def _of_a_cell(fields: dict[str, Any]) -> dict[str, Any]:
    return {key: fields[key] for key in ("name", "capacity_mah", "notes") if key in fields}
