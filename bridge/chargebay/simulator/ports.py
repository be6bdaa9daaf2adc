"""The ports that a simulated board can sit behind. No call here ever blocks."""

import contextlib
import os
import socket
from pathlib import Path
from typing import Protocol

from chargebay.errors import ChargebayError

_READ_BYTES = 4096
_SEND_BUFFER_BYTES = 32 * 1024


class Port(Protocol):
    """The board's end of a link. It can be opened again after it was closed."""

    @property
    def url(self) -> str:
        """What the bridge's `port` setting must say."""

    def open(self) -> None: ...

    def close(self) -> None: ...

    def read(self) -> bytes: ...

    def write(self, data: bytes) -> int:
        """Return how many bytes were taken."""

    def discard(self) -> None:
        """Forget what nobody has read, as far as that can be done."""


class TcpPort:
    """A loopback port, by default a free one. A new client takes over from the last."""

    def __init__(self, number: int = 0) -> None:
        self.number = number
        self._listener: socket.socket | None = None
        self._client: socket.socket | None = None

    @property
    def url(self) -> str:
        return f"socket://127.0.0.1:{self.number}"

    def open(self) -> None:
        try:
            self._listener = socket.create_server(("127.0.0.1", self.number))
        except OSError as error:
            raise ChargebayError(
                f"cannot listen on port {self.number} ({os.strerror(error.errno or 0)}). "
                "Choose another port."
            ) from None
        self._listener.setblocking(False)
        self.number = self._listener.getsockname()[1]

    def close(self) -> None:
        self._hang_up()
        if self._listener:
            self._listener.close()
            self._listener = None

    def read(self) -> bytes:
        self._accept()
        data = b""
        if self._client:
            try:
                data = self._client.recv(_READ_BYTES)
            except BlockingIOError:
                return b""
            except OSError:
                pass
            if not data:
                self._hang_up()
        return data

    def write(self, data: bytes) -> int:
        with contextlib.suppress(OSError):  # full or gone; `read` notices the latter
            return self._client.send(data) if self._client else 0
        return 0

    def discard(self) -> None:
        """Do nothing, since a socket cannot take back what it has sent."""

    def _accept(self) -> None:
        if self._listener:
            with contextlib.suppress(OSError):
                client, _ = self._listener.accept()
                self._hang_up()
                self._client = client
                client.setblocking(False)
                client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                client.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, _SEND_BUFFER_BYTES)

    def _hang_up(self) -> None:
        if self._client:
            self._client.close()
            self._client = None


class PtyPort:
    """A pseudo-terminal. Its name changes each time it opens, but that of `link` does not."""

    def __init__(self, link: Path | None = None) -> None:
        self._link = link.absolute() if link else None
        self._device = ""
        self._ends: tuple[int, int] | None = None

    @property
    def url(self) -> str:
        return str(self._link or self._device)

    def open(self) -> None:
        if not hasattr(os, "openpty"):
            raise ChargebayError("this system has no pseudo-terminals. Use a TCP port.")
        import tty  # noqa: PLC0415 (POSIX only)

        # The far end stays open here too, or the terminal would hang up between two readers.
        near, far = self._ends = os.openpty()
        tty.setraw(far)
        os.set_blocking(near, False)
        self._device = os.ttyname(far)
        if self._link:
            self._make_link(self._link)

    def close(self) -> None:
        if self._ends:
            if (
                self._link
                and self._link.is_symlink()
                and str(self._link.readlink()) == self._device
            ):
                self._link.unlink()
            for end in self._ends:
                os.close(end)
            self._ends = None

    def read(self) -> bytes:
        with contextlib.suppress(BlockingIOError):
            return os.read(self._ends[0], _READ_BYTES) if self._ends else b""
        return b""

    def write(self, data: bytes) -> int:
        with contextlib.suppress(BlockingIOError):
            return os.write(self._ends[0], data) if self._ends else 0
        return 0

    def discard(self) -> None:
        import termios  # noqa: PLC0415 (POSIX only)

        if self._ends:
            termios.tcflush(self._ends[1], termios.TCIFLUSH)

    def _make_link(self, link: Path) -> None:
        try:
            # A killed simulator leaves a link to nothing, or to the terminal that is now ours.
            if link.is_symlink() and (not link.exists() or str(link.readlink()) == self._device):
                link.unlink()
            link.symlink_to(self._device)
        except OSError as error:
            self.close()
            raise ChargebayError(
                f"cannot make the link {link} ({error.strerror}). Choose another path."
            ) from None
