"""Waiting for a condition instead of for a length of time."""

import time
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")

_POLL_S = 0.05


def wait_for(probe: Callable[[], T | None], what: str, timeout_s: float = 60) -> T:
    """Return the probe's first true result, or raise a TimeoutError that names `what`."""
    deadline = time.monotonic() + timeout_s
    while not (result := probe()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {timeout_s:g} s for {what}.")
        time.sleep(_POLL_S)
    return result
