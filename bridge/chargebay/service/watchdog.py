"""Tells systemd that the bridge is up, and keeps telling it. Elsewhere it does nothing."""

import contextlib
import os
import socket

_FEED_EVERY_S = 2.0


class Watchdog:
    """Speaks the `sd_notify` protocol, which is one datagram."""

    def __init__(self) -> None:
        address = os.environ.get("NOTIFY_SOCKET", "")
        self._address = "\0" + address[1:] if address.startswith("@") else address
        self._fed_at = 0.0
        self._send(b"READY=1")

    def feed(self, now: float) -> None:
        if now - self._fed_at >= _FEED_EVERY_S:
            self._fed_at = now
            self._send(b"WATCHDOG=1")

    def _send(self, message: bytes) -> None:
        if self._address and (family := getattr(socket, "AF_UNIX", None)):
            with contextlib.suppress(OSError), socket.socket(family, socket.SOCK_DGRAM) as sender:
                sender.setblocking(False)
                sender.sendto(message, self._address)
