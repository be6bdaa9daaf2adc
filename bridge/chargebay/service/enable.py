"""Tells boards the CE that each guard wants, until their frames show it."""

import itertools
import logging
import time
from collections import defaultdict
from functools import partial

from chargebay.link.lines import encode_line
from chargebay.notices import Notice
from chargebay.pipeline.bay import Bay
from chargebay.pipeline.shelf import LiveBoard

_LOGGER = logging.getLogger(__name__)

_REPEAT_S = 1.0
_OVERDUE_S = 6.0


class EnableDriver:
    """One board's. A frame is the confirmation, because an `ack` may be lost and a frame cannot."""

    def __init__(self, board: LiveBoard) -> None:
        self._board = board
        self._tags = itertools.cycle(range(1, 1000))
        self._asked: dict[int, tuple[bool, float, float]] = {}  # level, first sent, last sent
        self._notices: dict[int, Notice] = defaultdict(partial(Notice, _LOGGER, logging.ERROR))

    def drive(self, bay: Bay) -> None:
        """Send the bay's command if one is due."""
        connection, guard = self._board.connection, bay.guard
        if guard is None or bay.frame is None or connection is None:
            return
        if bay.frame.ce is None:
            self._notices[bay.number].report(
                f"{bay.settings.name} has `control`, but its board reports no CE, so nothing can "
                "cut it off. Wire CE, or remove `control`."
            )
        elif not guard.unconfirmed:
            if self._asked.pop(bay.number, None):
                self._notices[bay.number].clear()
        elif self._due(bay, guard.wanted, time.monotonic()):
            fields = f"set tag={next(self._tags)} bay={bay.number} ce={int(guard.wanted)}"
            connection.reader.write(encode_line(fields))

    def _due(self, bay: Bay, level: bool, now: float) -> bool:
        asked, first_at, last_at = self._asked.get(bay.number, (None, now, now))
        if asked is level and now - last_at < _REPEAT_S:
            return False
        self._asked[bay.number] = level, first_at if asked is level else now, now
        if asked is level and now - first_at > _OVERDUE_S:
            answer = self._board.pipeline.refusal or "no answer"
            self._notices[bay.number].report(
                f"{bay.settings.name} cannot be switched {'on' if level else 'off'}: its board "
                f"gives {answer}. Check that the firmware drives this bay's CE."
            )
        return True
