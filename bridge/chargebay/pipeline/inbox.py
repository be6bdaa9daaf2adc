"""Brings work from the port and broker threads to the one thread that holds all the state."""

import queue
import threading
from collections.abc import Callable
from typing import Any

MOST_WAITING = 64


class Inbox:
    """A queue of calls. A full inbox slows its senders down, so memory stays bounded."""

    def __init__(self) -> None:
        self._calls: queue.SimpleQueue[tuple[Callable[..., None], tuple[Any, ...]]]
        self._calls = queue.SimpleQueue()
        self._closed = threading.Event()

    def post(self, call: Callable[..., None], *arguments: Any) -> None:
        """Have the owning thread make a call."""
        while self._calls.qsize() >= MOST_WAITING:
            if self._closed.wait(0.01):
                return
        self._calls.put((call, arguments))

    def post_reply(self, call: Callable[..., None], *arguments: Any) -> None:
        """Post without waiting. Replies are bounded by what the owning thread has itself sent."""
        self._calls.put((call, arguments))

    def serve(self, timeout_s: float) -> None:
        """Make the calls that are waiting, or else the first that arrives in time."""
        try:
            for _ in range(self._calls.qsize() or 1):
                call, arguments = self._calls.get(timeout=timeout_s)
                call(*arguments)
        except queue.Empty:
            pass

    def close(self) -> None:
        """Release the senders, as nobody will serve any more."""
        self._closed.set()
