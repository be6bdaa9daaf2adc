"""Puts a correction in its place in the configuration."""

import unicodedata
from collections.abc import Callable, Collection
from pathlib import Path
from typing import Any

from chargebay.calibration.quantities import Quantity
from chargebay.config.document import read_document
from chargebay.config.editing import save_settings
from chargebay.config.quantities import parse_number
from chargebay.config.settings import BoardSettings, Correction
from chargebay.config.splicing import Keys


def save_correction(
    path: Path,
    board: BoardSettings,
    bay: int,
    reported_bays: Collection[int],
    quantity: Quantity,
    correction: Correction,
) -> None:
    """Save it under the bay. A board without `bays` gets all its bays, or the rest would vanish."""
    boards = read_document(path).data["boards"]
    board_key = _spelling(boards, board.key, lambda key: unicodedata.normalize("NFC", key).strip())
    bays = "boards", board_key, "bays"
    changes: dict[Keys, Any] = {}
    if board.bays is None:
        changes[bays] = {str(number): {} for number in sorted({bay, *reported_bays})}
    bay_key = _spelling(boards.get(board_key, {}).get("bays"), bay, parse_number)
    keys = *bays, bay_key, "calibration", quantity.key
    # One at a time, so that a comment between the two stays.
    changes[*keys, "gain"] = f"{correction.gain:.5f}"
    changes[*keys, f"offset_{quantity.unit.lower()}"] = f"{round(correction.offset, 1) + 0:.1f}"
    save_settings(path, changes)


def _spelling(mapping: Any, wanted: str | int, meaning: Callable[[str], object]) -> str:
    """Return the key as the user typed it, such as `01` for bay 1."""
    keys = mapping if isinstance(mapping, dict) else ()
    return next((key for key in keys if meaning(key) == wanted), str(wanted))
