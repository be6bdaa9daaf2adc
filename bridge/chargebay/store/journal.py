"""Gathers what has changed, and writes it in one transaction.

An event is written together with the memory that says it has happened, and only then sent. So
after a crash it is either still to be sent, or still to be found.
"""

import json
import logging
import sqlite3
import time
from collections import deque
from copy import deepcopy
from pathlib import Path
from typing import Any, NamedTuple

from chargebay.charges.charge import Charge, Outcome
from chargebay.pipeline.bay import Bay, KnownCell
from chargebay.store import history
from chargebay.store.database import DamagedError, Database
from chargebay.store.history import Query, Record
from chargebay.store.memory import memory_of, restore

_LOGGER = logging.getLogger(__name__)

MOST_EVENTS = 2000
_EARLIER_CHARGES = 10
_MOST_UNSAVED_CHARGES = 1000
_CURVE_EVERY_BYTES = 16 * 20  # a running charge's curve is rewritten for every 20 new points

Place = tuple[str, int]  # board, bay


class QueuedEvent(NamedTuple):
    """An event that the broker has not acknowledged yet."""

    number: int
    board: str
    bay: int
    payload: str


class Journal:
    """The bridge's stored state. It holds all of it in memory too, but for finished charges."""

    def __init__(self, path: Path, most_charges: int) -> None:
        self._database = Database(path)
        self._most_charges = most_charges
        self.facts: dict[str, Any] = {}
        self.events: deque[QueuedEvent] = deque(maxlen=MOST_EVENTS)
        self._memories: dict[Place, str] = {}
        self._load()
        self._generation = self._database.generation
        self._saved_facts: dict[str, Any] = {}
        self._saved_events = {event.number for event in self.events}
        self._bays: dict[Place, Bay] = {}
        self._dirty: set[Place] = set()
        self._records: dict[Place, Record] = {}  # each bay's present charge
        self._curve_bytes: dict[str, int] = {}
        self._ended: deque[Record] = deque(maxlen=_MOST_UNSAVED_CHARGES)

    def _load(self) -> None:
        read = self._database.read
        try:
            self.facts = {row[0]: json.loads(row[1]) for row in read("SELECT * FROM facts")}
        except ValueError as error:
            self._database.failed(DamagedError(str(error)))
        self._memories = {(row[0], row[1]): row[2] for row in read("SELECT * FROM bays")}
        self.events.extend(QueuedEvent(*row) for row in read("SELECT * FROM events ORDER BY 1"))

    @property
    def places(self) -> list[Place]:
        """The bays that were known when the bridge started."""
        return list(self._memories)

    def restore(self, board: str, bay: Bay) -> None:
        """Give a bay its stored memory."""
        place = board, bay.number
        try:
            memory = json.loads(self._memories[place])
            charge = None
            if charge_id := memory["charge_id"]:
                for record in self.find(Query(charge_id=charge_id, curves=True)):
                    self._records[place], charge = record, record.charge
            restore(bay, memory, charge, time.time())
            bay.assign_cell(self.known_cell(memory["cell_id"], memory["rated_mah"]))
        except (ValueError, TypeError, KeyError) as error:
            _LOGGER.error("The stored state of %s is damaged (%r).", bay.settings.name, error)

    def retire(self, place: Place) -> None:
        """End the charge of a bay that has left the configuration, at its last current."""
        for record in self.find(Query(*place, limit=1, curves=True)):
            if record.charge.outcome is None:
                record.charge.outcome = Outcome.INTERRUPTED
                record.ended_at = record.started_at + record.charge.duration_s
                self._ended.append(record)

    def known_cell(self, cell_id: str | None, rated_mah: float | None) -> KnownCell:
        """Return a cell, with its latest charges."""
        if cell_id is None:
            return KnownCell(None, None, [])
        records = self.find(Query(cell_id=cell_id, limit=_EARLIER_CHARGES, curves=True))
        return KnownCell(cell_id, rated_mah, [r.charge for r in records if r.charge.outcome])

    def touch(self, board: str, bay: Bay) -> None:
        """Note that a bay has changed."""
        place, now = (board, bay.number), time.time()
        self._bays[place] = bay
        self._dirty.add(place)
        while bay.ledger.ended:
            self._hold(place, bay.ledger.ended.pop(0), now)
        self._hold(place, bay.ledger.charge, now)

    def _hold(self, place: Place, charge: Charge | None, now: float) -> None:
        """Make a charge the bay's present one. The one before gets its last save."""
        record = self._records.get(place)
        if record and record.charge is not charge:
            self._ended.append(self._records.pop(place))
        if charge:
            record = self._records.setdefault(
                place, Record(*place, charge, now - charge.duration_s)
            )
            if charge.outcome and record.ended_at is None:
                record.ended_at = now

    def next_event_number(self) -> int:
        """Return a number above all before it, even if the file was lost meanwhile."""
        number: int = max(self.facts.get("event_number", 0) + 1, time.time_ns() // 10**6)
        self.facts["event_number"] = number
        return number

    def find(self, query: Query) -> list[Record]:
        """Return charges, newest first, with those that are not on disk yet."""
        live = {r.charge.id: r for r in (*self._ended, *self._records.values())}
        stored = [live.pop(r.charge.id, r) for r in history.find(self._database.read, query)]
        found = filter(query.admits, (*live.values(), *stored))
        return sorted(found, key=lambda record: record.started_at, reverse=True)[: query.limit]

    def commit(self) -> bool:
        """Write what has changed, and tell whether it is on disk."""
        for _ in range(2):  # a damaged file is set aside, and the second try starts a new one
            if self._generation != self._database.generation:
                self._generation = self._database.generation
                self._saved_facts, self._saved_events, self._curve_bytes = {}, set(), {}
                self._dirty = set(self._bays)
            if self._commit():
                return True
            if self._generation == self._database.generation:
                break
        return False

    def _commit(self) -> bool:
        saved = self._saved_facts
        facts = {
            key: value
            for key, value in self.facts.items()
            if key not in saved or saved[key] != value
        }
        numbers = {event.number for event in self.events}
        if not (self._dirty or self._ended or facts) and numbers == self._saved_events:
            return True
        curve_bytes = {}

        def changes(connection: sqlite3.Connection) -> None:
            connection.executemany(
                "INSERT OR REPLACE INTO facts VALUES (?, ?)",
                ((key, json.dumps(value)) for key, value in facts.items()),
            )
            connection.executemany(
                "DELETE FROM events WHERE number = ?", zip(self._saved_events - numbers)
            )
            connection.executemany(
                "INSERT OR REPLACE INTO events VALUES (?, ?, ?, ?)",
                (event for event in self.events if event.number not in self._saved_events),
            )
            for record in self._ended:
                history.save(connection, record, with_curve=True)
            for place in self._dirty:
                curve_bytes.update(self._save_bay(connection, place))
            if self._ended:
                history.prune(connection, self._most_charges)

        if not self._database.write(changes):
            return False
        self._saved_facts |= deepcopy(facts)
        self._saved_events = numbers
        self._curve_bytes.update(curve_bytes)
        for record in self._ended:
            self._curve_bytes.pop(record.charge.id, None)
        self._dirty.clear()
        self._ended.clear()
        return True

    def _save_bay(self, connection: sqlite3.Connection, place: Place) -> dict[str, int]:
        connection.execute(
            "INSERT INTO bays VALUES (?, ?, ?) "
            "ON CONFLICT (board, bay) DO UPDATE SET memory = excluded.memory",
            (*place, json.dumps(memory_of(self._bays[place], time.time()), separators=(",", ":"))),
        )
        if (record := self._records.get(place)) is None:
            return {}
        charge, size = record.charge, len(record.charge.curve.packed)
        saved = self._curve_bytes.get(charge.id, -_CURVE_EVERY_BYTES)
        with_curve = abs(size - saved) >= (1 if charge.outcome else _CURVE_EVERY_BYTES)
        history.save(connection, record, with_curve=with_curve)
        return {charge.id: size} if with_curve else {}

    def close(self) -> None:
        """Write everything, with the curves' latest points."""
        self._curve_bytes.clear()
        self._dirty |= self._records.keys() & self._bays.keys()
        self.commit()
        self._database.close()
