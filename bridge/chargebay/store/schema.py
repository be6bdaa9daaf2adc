"""The file's format. Its version is SQLite's `user_version`: the number of migrations applied."""

import sqlite3
from pathlib import Path

from chargebay.errors import ChargebayError

# Append only. The version also covers the JSON in `bays.memory` and the packing of `curves`.
MIGRATIONS = (
    """
    CREATE TABLE facts (key TEXT PRIMARY KEY, value TEXT NOT NULL);
    CREATE TABLE bays (
        board TEXT NOT NULL, bay INTEGER NOT NULL, memory TEXT NOT NULL, PRIMARY KEY (board, bay)
    );
    CREATE TABLE events (
        number INTEGER PRIMARY KEY, board TEXT NOT NULL, bay INTEGER NOT NULL, payload TEXT NOT NULL
    );
    CREATE TABLE charges (
        id TEXT PRIMARY KEY, board TEXT NOT NULL, bay INTEGER NOT NULL, cell_id TEXT,
        started_at REAL NOT NULL, ended_at REAL, outcome TEXT,
        duration_s REAL NOT NULL, unmeasured_s REAL NOT NULL,
        start_voltage REAL NOT NULL, end_voltage REAL NOT NULL,
        charged_mah REAL, charged_wh REAL, start_current_ma REAL, peak_current_ma REAL,
        peak_temperature REAL, capacity_mah REAL, resistance_mohm REAL, warnings TEXT NOT NULL
    );
    CREATE INDEX charges_by_cell ON charges (cell_id) WHERE cell_id IS NOT NULL;
    CREATE TABLE curves (
        id TEXT PRIMARY KEY REFERENCES charges ON DELETE CASCADE, points BLOB NOT NULL
    );
    """,
)


def checked_version(connection: sqlite3.Connection, path: Path) -> int:
    """Return the file's version, and refuse one from a later release."""
    version: int = connection.execute("PRAGMA user_version").fetchone()[0]
    if version > len(MIGRATIONS):
        raise ChargebayError(
            f"{path} was written by a newer Chargebay (format {version}). "
            "Upgrade Chargebay, or use another `data_dir`."
        )
    return version


def migrate(connection: sqlite3.Connection, path: Path) -> None:
    """Bring the file up to date, one whole step at a time."""
    for done in range(checked_version(connection, path), len(MIGRATIONS)):
        connection.executescript(
            f"BEGIN; {MIGRATIONS[done]} PRAGMA user_version = {done + 1}; COMMIT;"
        )
