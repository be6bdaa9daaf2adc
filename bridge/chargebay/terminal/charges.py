"""Stored charges as a table and as CSV."""

import csv
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Any, TextIO

from rich import box
from rich.table import Table
from rich.text import Text

from chargebay.store.history import Record
from chargebay.terminal.words import duration_text

SHORT_ID = 6
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_OUTCOME_STYLES = {"complete": "green", "cutoff": "red", None: "cyan"}


def _shown(value: float | None, digits: int = 0, sign: str = "") -> str:
    return "" if value is None else f"{sign}{value:.{digits}f}"


def charge_table(records: Sequence[Record], names: dict[tuple[str, int], str]) -> Table:
    """Return a row for each charge. Columns that would be empty are left out."""
    rows = [_row(record, names) for record in records]
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 0, 0, 1))
    headings = [heading for heading in rows[0] if any(row[heading] for row in rows)]
    for heading in headings:
        words = heading in ("Id", "Started", "Bay", "Cell", "Outcome", "Warnings")
        table.add_column(heading, justify="left" if words else "right", overflow="fold")
    for row in rows:
        table.add_row(*(row[heading] for heading in headings))
    if {"Holds", "mΩ"} & set(headings):
        table.caption, table.caption_justify = (
            "~ marks an estimate; Holds is the capacity in mAh.",
            "left",
        )
    return table


def _row(record: Record, names: dict[tuple[str, int], str]) -> dict[str, str | Text]:
    charge = record.charge
    started = datetime.fromtimestamp(record.started_at).astimezone()
    return {
        "Id": charge.id[:SHORT_ID],
        "Started": f"{started:%Y-%m-%d %H:%M}",
        "Bay": Text(names.get((record.board, record.bay), f"{record.board} {record.bay}")),
        "Cell": Text(charge.cell_id or ""),
        "Outcome": Text(charge.outcome or "running", _OUTCOME_STYLES.get(charge.outcome, "")),
        "Time": duration_text(charge.duration_s),
        "V": f"{charge.start_voltage:.2f}–{charge.end_voltage:.2f}",
        "mAh": _shown(charge.charged_mah),
        "Wh": _shown(charge.charged_wh, 1),
        "°C": _shown(charge.peak_temperature),
        "Holds": _shown(charge.capacity_mah, sign="~"),
        "mΩ": _shown(charge.resistance_mohm, sign="~"),
        "Warnings": " ".join(charge.warnings),
    }


def write_csv(file: TextIO, headings: Sequence[str], rows: Iterable[Iterable[Any]]) -> None:
    """Write rows so that a spreadsheet takes no name for a formula."""
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(headings)
    for row in rows:
        cells = (" ".join(cell) if isinstance(cell, list) else cell for cell in row)
        writer.writerow(
            f"'{cell}" if isinstance(cell, str) and cell.startswith(_FORMULA_STARTS) else cell
            for cell in cells
        )
