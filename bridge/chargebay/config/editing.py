"""Saves settings into a user's file, and leaves every other byte of it as it was."""

import os
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from chargebay.config.document import Document, parse_document, read_document
from chargebay.config.load import settings_from
from chargebay.config.splicing import Keys, SpliceError, Style, splice
from chargebay.encoding import detect_encoding
from chargebay.errors import ChargebayError, ConfigError

Changes = Mapping[Keys, Any]  # a value is text, or a mapping of such values


def save_settings(path: Path, changes: Changes) -> None:
    """Make all the changes or none. Keys are spelt as in the file; missing ones are added.

    The error for a file that cannot be changed says what to type by hand.
    """
    expected = read_document(path).data
    try:
        content = path.read_bytes()
        codec, mark = detect_encoding(content)
        errors = "surrogateescape" if codec == "utf-8" else "surrogatepass"
        text = content[len(mark) :].decode(codec, errors)
        for keys, value in changes.items():
            expected = _with(expected, keys, value)
            text = splice(text, keys, expected)
        edited = mark + text.encode(codec, errors)
        settings_from(_meaning(expected, edited, path))
        _replace(path, edited)
    except (SpliceError, UnicodeError):
        why = "its layout, such as a block that an & anchor shares, does not allow a safe change"
        raise _unsaved(path, why, changes) from None
    except OSError as error:
        raise _unsaved(path, f"it cannot be replaced ({error.strerror})", changes) from None


def _with(data: Any, keys: Keys, value: Any) -> Any:
    """Return a changed copy. Aliases share their data, so nothing is changed in place."""
    if not keys:
        return value
    mapping = data if isinstance(data, dict) else {}
    return mapping | {keys[0]: _with(mapping.get(keys[0]), keys[1:], value)}


def _meaning(expected: Any, edited: bytes, path: Path) -> Document:
    """Read the result back, which is what guarantees that nothing else changed."""
    try:
        document = parse_document(edited, path)
    except ConfigError:
        raise SpliceError from None
    if document.data != expected:
        raise SpliceError
    return document


def _replace(path: Path, content: bytes) -> None:
    """Swap the file in one step, with its mode and owner, and leave a symbolic link a link."""
    target = path.resolve()
    with target.open("r+b"):  # renaming would get past a file that was made read-only
        before = target.stat()
    descriptor, name = tempfile.mkstemp(dir=target.parent, prefix=f".{target.name}.")
    draft = Path(name)
    try:
        with os.fdopen(descriptor, "wb") as file:
            file.write(content)
            file.flush()
            os.fsync(descriptor)
        if (draft.stat().st_uid, draft.stat().st_gid) != (before.st_uid, before.st_gid):
            os.chown(draft, before.st_uid, before.st_gid)
        draft.chmod(before.st_mode)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _unsaved(path: Path, why: str, changes: Changes) -> ChargebayError:
    wanted: Any = {}
    for keys, value in changes.items():
        wanted = _with(wanted, keys, value)
    lines = "\n".join(Style().block(wanted, column=0))
    return ChargebayError(f"{path} is unchanged, because {why}. Add this by hand:\n\n{lines}")
