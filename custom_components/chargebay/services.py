"""Actions: history, and the cell library."""

import probatio
from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
    callback,
)
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.service import async_register_admin_service
from homeassistant.helpers.typing import VolDictType

from .cells import editing
from .cells.library import LIBRARY
from .charges import FILTERS, async_find_charges
from .const import DOMAIN
from .overview import describe_cell, describe_cells

_A_CELL: VolDictType = {probatio.Required("cell"): cv.string}
_MAYBE_A_CELL: VolDictType = {probatio.Optional("cell"): cv.string}
_A_BAY: VolDictType = {probatio.Required("device_id"): cv.string}


async def _get_history(call: ServiceCall) -> ServiceResponse:
    return await async_find_charges(call.hass, call.data.get("cell"), call.data)


async def _get_cells(call: ServiceCall) -> ServiceResponse:
    library = call.hass.data[LIBRARY]
    if "cell" in call.data:
        cells = describe_cells(call.hass, [library.find(call.data["cell"])], with_charges=True)
    else:
        cells = describe_cells(call.hass, library.cells.values())
    return {"cells": list(cells)}


async def _assign_cell(call: ServiceCall) -> ServiceResponse:
    return editing.assign_cell(call.hass, call.data["device_id"], call.data.get("cell"))


async def _create_cell(call: ServiceCall) -> ServiceResponse:
    return describe_cell(call.hass, editing.create_cell(call.hass, call.data))


async def _update_cell(call: ServiceCall) -> ServiceResponse:
    return describe_cell(call.hass, editing.update_cell(call.hass, call.data["cell"], call.data))


async def _delete_cell(call: ServiceCall) -> ServiceResponse:
    editing.delete_cell(call.hass, call.data["cell"])
    return None


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions. Only administrators change the library itself."""
    for name, action, fields, response in (
        ("get_history", _get_history, FILTERS | _MAYBE_A_CELL, SupportsResponse.ONLY),
        ("get_cells", _get_cells, _MAYBE_A_CELL, SupportsResponse.ONLY),
        ("assign_cell", _assign_cell, _A_BAY | _MAYBE_A_CELL, SupportsResponse.OPTIONAL),
    ):
        hass.services.async_register(DOMAIN, name, action, probatio.Schema(fields), response)
    for name, action, fields, response in (
        ("create_cell", _create_cell, editing.NEW_CELL, SupportsResponse.OPTIONAL),
        ("update_cell", _update_cell, _A_CELL | editing.CELL_CHANGES, SupportsResponse.OPTIONAL),
        ("delete_cell", _delete_cell, _A_CELL, SupportsResponse.NONE),
    ):
        async_register_admin_service(hass, DOMAIN, name, action, probatio.Schema(fields), response)
