"""JSON to and from payloads, and the limits on what is read."""

import json
from typing import Any

MAX_COMMAND_BYTES = 2048
MAX_INFO_BYTES = 1024 * 1024


def compact_json(value: Any) -> str:
    """Return `value` as a payload."""
    return json.dumps(value, separators=(",", ":"))


def json_object(payload: bytes, most_bytes: int = MAX_COMMAND_BYTES) -> dict[str, Any]:
    """Return a payload's JSON object, or an empty one for anything else."""
    try:
        found = json.loads(payload) if len(payload) <= most_bytes else None
    except (ValueError, RecursionError):
        return {}
    return found if isinstance(found, dict) else {}
