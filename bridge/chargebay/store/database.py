"""The SQLite file. No failure of the disk stops the bridge, and no damaged file is thrown away."""

import logging
import sqlite3
import time
from collections.abc import Callable, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

from chargebay.errors import ChargebayError
from chargebay.notices import Notice
from chargebay.store.schema import checked_version, migrate

_LOGGER = logging.getLogger(__name__)

_BUSY_MS = 250
_BUSY_AT_START_MS = 3000
_DAMAGE = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR)


class DamagedError(sqlite3.DatabaseError):
    """The file opens, but what is in it makes no sense."""


def _is_damage(error: Exception) -> bool:
    code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    return isinstance(error, DamagedError) or code in _DAMAGE


def _may_hold_data(path: Path) -> bool:
    try:
        return path.stat().st_size > 0
    except OSError as error:
        return not isinstance(error, FileNotFoundError | NotADirectoryError)


class Database:
    """The bridge's connection. `generation` rises whenever it starts on an empty file."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.generation = 0
        self.notice = Notice(_LOGGER, logging.ERROR)
        self._connection: sqlite3.Connection | None = None
        self._left_alone = False
        try:
            self._connected(_BUSY_AT_START_MS).execute(f"PRAGMA busy_timeout = {_BUSY_MS}")
        except (sqlite3.Error, OSError) as error:
            if _is_damage(error) or not _may_hold_data(path):
                self.failed(error)
            else:
                self._leave_alone(error)

    def read(self, query: str, parameters: Sequence[Any] = ()) -> list[sqlite3.Row]:
        """Return a query's rows, or none where the file cannot be read."""
        if self._left_alone:
            return []
        try:
            return self._connected().execute(query, parameters).fetchall()
        except (sqlite3.Error, OSError) as error:
            self.failed(error)
            return []

    def write(self, changes: Callable[[sqlite3.Connection], None]) -> bool:
        """Make all the changes or none, and tell whether they are on disk."""
        if self._left_alone:
            return False
        try:
            with self._connected() as connection:
                changes(connection)
        except (sqlite3.Error, OSError) as error:
            self.failed(error)
            return False
        self.notice.clear(f"{self.path} can be written again.")
        return True

    def close(self) -> None:
        if self._connection:
            self._connection.close()
            self._connection = None

    def failed(self, error: Exception) -> None:
        """Say what went wrong, and set the file aside if it is damaged."""
        self.close()
        if _is_damage(error):
            try:
                self._set_aside(error)
            except OSError as refusal:
                error = refusal
            else:
                return
        self.notice.report(
            f"{self.path} cannot be used ({error}). Monitoring goes on, and what is new is kept in "
            "memory until it can. Free some space, or check `data_dir` and its permissions."
        )

    def _leave_alone(self, error: Exception) -> None:
        """Write no more. A bridge that began without its totals would replace them by less."""
        self.close()
        self._left_alone = True
        self.notice.report(
            f"{self.path} cannot be read ({error}). Monitoring goes on, but nothing is stored. "
            "Check its permissions, close any program that has it open, and restart the bridge."
        )

    def _connected(self, busy_ms: int = _BUSY_MS) -> sqlite3.Connection:
        if self._connection is None:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            self._connection = connection = sqlite3.connect(self.path, timeout=busy_ms / 1000)
            connection.row_factory = sqlite3.Row
            checked_version(connection, self.path)
            # Unlike WAL, a rollback journal leaves the file readable on a full disk.
            connection.execute("PRAGMA journal_mode = TRUNCATE")
            connection.execute("PRAGMA foreign_keys = ON")
            connection.execute("PRAGMA cache_size = -512")
            if (finding := connection.execute("PRAGMA quick_check(1)").fetchone()[0]) != "ok":
                raise DamagedError(" ".join(finding.split()))
            migrate(connection, self.path)
        return self._connection

    def _set_aside(self, error: Exception) -> None:
        kept = self.path.with_name(f"{self.path.name}.damaged-{time.time_ns() // 10**6}")
        self.path.rename(kept)
        if (journal := Path(f"{self.path}-journal")).exists():
            journal.rename(f"{kept}-journal")
        self.generation += 1
        _LOGGER.error(
            "%s is damaged (%s). It is kept as %s, and a new one begins. "
            "The `.recover` command of sqlite3 may save its charges.",
            self.path,
            error,
            kept.name,
        )


def read_only(path: Path, query: str, parameters: Sequence[Any] = ()) -> list[sqlite3.Row]:
    """Return a query's rows from a file that a running bridge may own."""
    try:
        # Not mode=ro: after a crash, a reader must be able to roll the journal back.
        with closing(
            sqlite3.connect(f"{path.absolute().as_uri()}?mode=rw", uri=True)
        ) as connection:
            connection.row_factory = sqlite3.Row
            if not checked_version(connection, path):
                return []
            return connection.execute(query, parameters).fetchall()
    except sqlite3.Error as error:
        raise ChargebayError(
            f"{path} cannot be read ({error}). Check `data_dir` and its permissions."
        ) from None
