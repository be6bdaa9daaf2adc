"""The stored cells. Each keeps a copy of its charges, which outlives a bridge's own history."""

import secrets
import unicodedata
from dataclasses import asdict, dataclass, field
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.storage import Store
from homeassistant.util.hass_dict import HassKey

from ..bridge.messages import Charge
from ..const import DOMAIN, SIGNAL_OVERVIEW
from ..errors import bad_input

MOST_CHARGES_OF_A_CELL = 500
_STORAGE_VERSION = 1


@dataclass(slots=True)
class Cell:
    """`charges` have ended and are newest first. Each names its `bridge` by identifier."""

    id: str
    name: str
    capacity_mah: int | None = None
    notes: str = ""
    charges: list[Charge] = field(default_factory=list)


class Library:
    """One for all bridges, as a cell can go into any bay."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._store = Store[dict[str, Any]](
            hass, _STORAGE_VERSION, f"{DOMAIN}.cells", atomic_writes=True
        )
        self.cells: dict[str, Cell] = {}

    async def async_load(self) -> None:
        if stored := await self._store.async_load():
            self.cells = {fields["id"]: Cell(**fields) for fields in stored["cells"]}

    def find(self, id_or_name: str) -> Cell:
        if cell := self.cells.get(id_or_name) or self._named(id_or_name):
            return cell
        raise bad_input("unknown_cell", cell=id_or_name)

    def create(self, name: str, capacity_mah: int | None = None, notes: str = "") -> Cell:
        self._require_free(name, None)
        cell = Cell(secrets.token_hex(8), name, capacity_mah, notes)
        self.cells[cell.id] = cell
        self._changed()
        return cell

    def update(self, cell: Cell, **changes: Any) -> None:
        self._require_free(changes.get("name", cell.name), cell)
        for key, value in changes.items():
            setattr(cell, key, value)
        self._changed()

    def delete(self, cell: Cell) -> None:
        del self.cells[cell.id]
        self._changed()

    def record(self, bridge: str, charges: list[Charge]) -> None:
        """Take a bridge's word on these charges. One may have moved to another cell."""
        heard = {(bridge, charge["id"]) for charge in charges}
        ended = [charge | {"bridge": bridge} for charge in charges if charge["outcome"]]
        changed = False
        for cell in self.cells.values():
            known = [old for old in cell.charges if (old["bridge"], old["id"]) not in heard]
            known += [charge for charge in ended if charge["cell_id"] == cell.id]
            known = newest_first(known)[:MOST_CHARGES_OF_A_CELL]
            changed |= known != cell.charges
            cell.charges = known
        if changed:
            self._changed()

    def _named(self, name: str) -> Cell | None:
        wanted = _comparable(name)
        return next((c for c in self.cells.values() if _comparable(c.name) == wanted), None)

    def _require_free(self, name: str, owner: Cell | None) -> None:
        if (other := self._named(name)) and other is not owner:
            raise bad_input("name_taken", name=other.name)

    def _changed(self) -> None:
        self._store.async_delay_save(lambda: {"cells": [asdict(c) for c in self.cells.values()]})
        async_dispatcher_send(self._hass, SIGNAL_OVERVIEW)


LIBRARY: HassKey[Library] = HassKey(DOMAIN)


def newest_first(charges: list[Charge]) -> list[Charge]:
    """Sort charges by their start."""
    return sorted(charges, key=lambda charge: charge["started_at"], reverse=True)


def _comparable(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())
