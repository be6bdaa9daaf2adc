"""Charges as rows: saving, finding and pruning them."""

import sqlite3
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from datetime import UTC, datetime
from typing import Any

from chargebay.charges.charge import Charge, Outcome
from chargebay.charges.curve import Curve
from chargebay.status import CellWarning

Read = Callable[[str, Sequence[Any]], list[sqlite3.Row]]

_PLAIN = [field.name for field in fields(Charge) if field.name not in ("warnings", "curve")]
_COLUMNS = [*_PLAIN, "warnings", "board", "bay", "started_at", "ended_at"]
_UPDATES = [f"{column} = excluded.{column}" for column in _COLUMNS if column != "id"]
_SAVE = (
    f"INSERT INTO charges ({', '.join(_COLUMNS)}) VALUES ({', '.join('?' * len(_COLUMNS))}) "
    f"ON CONFLICT (id) DO UPDATE SET {', '.join(_UPDATES)}"
)


def iso_time(timestamp: float) -> str:
    """Return a POSIX time as the protocols write it."""
    return datetime.fromtimestamp(timestamp, UTC).isoformat(timespec="seconds")


def _rounded(value: float | None, digits: int | None = None) -> float | None:
    return None if value is None else round(value, digits)


@dataclass(slots=True)
class Record:
    """A charge, with where and when it happened."""

    board: str
    bay: int
    charge: Charge
    started_at: float
    ended_at: float | None = None

    def as_dict(self, *, with_curve: bool = False) -> dict[str, Any]:
        charge = self.charge
        return {
            "id": charge.id,
            "board": self.board,
            "bay": self.bay,
            "cell_id": charge.cell_id,
            "started_at": iso_time(self.started_at),
            "ended_at": None if self.ended_at is None else iso_time(self.ended_at),
            "duration_s": round(charge.duration_s),
            "outcome": charge.outcome,
            "start_voltage": round(charge.start_voltage, 3),
            "end_voltage": round(charge.end_voltage, 3),
            "charged_mah": _rounded(charge.charged_mah, 1),
            "charged_wh": _rounded(charge.charged_wh, 3),
            "peak_temperature": _rounded(charge.peak_temperature, 1),
            "capacity_mah": _rounded(charge.capacity_mah),
            "resistance_mohm": _rounded(charge.resistance_mohm),
            "warnings": charge.warnings,
        } | ({"curve": charge.curve.points()} if with_curve else {})


@dataclass(frozen=True, slots=True)
class Query:
    """Which charges are wanted. A filter that is None lets all through."""

    board: str | None = None
    bay: int | None = None
    cell_id: str | None = None
    charge_id: str | None = None
    since: float | None = None
    limit: int = 50
    curves: bool = False

    def admits(self, record: Record) -> bool:
        return (
            self.board in (None, record.board)
            and self.bay in (None, record.bay)
            and self.cell_id in (None, record.charge.cell_id)
            and self.charge_id in (None, record.charge.id)
            and (self.since is None or record.started_at >= self.since)
        )


def save(connection: sqlite3.Connection, record: Record, *, with_curve: bool) -> None:
    """Insert or update a charge."""
    charge = record.charge
    place = record.board, record.bay, record.started_at, record.ended_at
    plain = (getattr(charge, name) for name in _PLAIN)
    connection.execute(_SAVE, (*plain, " ".join(charge.warnings), *place))
    if with_curve:
        connection.execute(
            "INSERT OR REPLACE INTO curves VALUES (?, ?)", (charge.id, charge.curve.packed)
        )


def prune(connection: sqlite3.Connection, most_charges: int) -> None:
    """Delete the oldest finished charges beyond `most_charges`."""
    connection.execute(
        "DELETE FROM charges WHERE outcome IS NOT NULL AND rowid <= "
        "(SELECT rowid FROM charges ORDER BY rowid DESC LIMIT 1 OFFSET ?)",
        (most_charges,),
    )


def find(read: Read, query: Query) -> list[Record]:
    """Return the stored charges, newest first: in the order of saving, as clocks can jump."""
    filters = {
        "board = ?": query.board,
        "bay = ?": query.bay,
        "cell_id = ?": query.cell_id,
        "id = ?": query.charge_id,
        "started_at >= ?": query.since,
    }
    given = {test: value for test, value in filters.items() if value is not None}
    source = "charges LEFT JOIN curves USING (id)" if query.curves else "charges"
    rows = read(
        f"SELECT * FROM {source} WHERE {' AND '.join(given) or 1} "
        "ORDER BY charges.rowid DESC LIMIT ?",
        (*given.values(), query.limit),
    )
    return [_record(row, with_curve=query.curves) for row in rows]


def _record(row: sqlite3.Row, *, with_curve: bool) -> Record:
    charge = Charge(**{name: row[name] for name in _PLAIN})
    charge.outcome = Outcome(charge.outcome) if charge.outcome else None
    charge.warnings = [CellWarning(word) for word in row["warnings"].split()]
    if with_curve:
        charge.curve = Curve(row["points"] or b"")
    return Record(row["board"], row["bay"], charge, row["started_at"], row["ended_at"])
