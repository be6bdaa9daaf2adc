"""The USB cable: a pseudo-terminal that resets the board when it is opened, as DTR does."""

import contextlib
import ctypes
import math
import os
import select
import termios
import time
import tty

from tests.firmware.harness.shelf import TURN_MS, Shelf

_IN_OPEN = 0x20
_BAUDS = {termios.B57600: 57600, termios.B115200: 115200}
_ANSWER_MS = 30
_TIMEOUT_S = 120


class Cable:
    def __init__(self, board, bays=()):
        self.board = board
        self.shelf = Shelf(board, bays)
        self._asked_ms = -math.inf
        self._near, self._far = os.openpty()
        tty.setraw(self._far)
        os.set_blocking(self._near, False)
        self.port = os.ttyname(self._far)
        libc = ctypes.CDLL(None)
        self._watch = libc.inotify_init1(os.O_NONBLOCK | os.O_CLOEXEC)
        assert libc.inotify_add_watch(self._watch, self.port.encode(), _IN_OPEN) >= 0

    def close(self):
        for descriptor in (self._near, self._far, self._watch):
            os.close(descriptor)

    def opened(self):
        """Whether a program has opened the port since the last turn."""
        return bool(select.select([self._watch], [], [], 0)[0])

    @property
    def answering(self):
        return self.board.ms - self._asked_ms <= _ANSWER_MS

    def turn(self):
        if _available(self._watch):
            self.board.reset()
        if asked := _available(self._near):
            self._asked_ms = self.board.ms
            self.board.receive(self._as_heard(asked))
        self.shelf.turn()
        with contextlib.suppress(BlockingIOError):  # what nobody reads is lost
            os.write(self._near, self._as_heard(self.board.take_bytes()))

    def _as_heard(self, data):
        """Bytes at the wrong speed arrive as rubbish."""
        computer = _BAUDS.get(termios.tcgetattr(self._far)[5], 1) if data else 1
        return data if abs(self.board.native.baud() / computer - 1) < 0.03 else b"\xf8" * len(data)


def _available(descriptor):
    with contextlib.suppress(BlockingIOError):
        return os.read(descriptor, 1024)
    return b""


def run_until(condition, *cables, speed=1.0):
    """Run the boards, at no more than `speed` times real time, until the condition holds."""
    deadline = time.monotonic() + _TIMEOUT_S
    while not condition():
        started = time.monotonic()
        assert started < deadline, f"still waiting after {_TIMEOUT_S} s"
        for cable in cables:
            cable.turn()
        # Hundreds of questions and answers make an upload, and need not take their real time.
        turn_s = 0.001 if any(cable.answering for cable in cables) else TURN_MS / 1000 / speed
        time.sleep(max(0, started + turn_s - time.monotonic()))


def run_for(ms, *cables, speed=1.0):
    end_ms = cables[0].board.ms + ms
    run_until(lambda: cables[0].board.ms >= end_ms, *cables, speed=speed)
