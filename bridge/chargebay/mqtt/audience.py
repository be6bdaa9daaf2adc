"""Guesses whether Home Assistant is listening. An event sent while it is not reaches nobody."""

import math
import time
from typing import Any

from chargebay.mqtt.topics import OFFLINE, ONLINE

SETTLE_S = 3.0  # for Home Assistant to set up entities that it has just been told of
LONGEST_HOLD_S = 3600.0
START_S = 300.0  # that Home Assistant may take to start


class Audience:
    """Follows Home Assistant's birth and last will. The fact `home_assistant` keeps the last one.

    The birth is not retained, so after a connect there is no telling whether it has been and gone.
    Events then wait for it for a grace period.
    """

    def __init__(self, grace_s: float, facts: dict[str, Any]) -> None:
        self._grace_s = grace_s
        self._facts = facts
        self._listens_from = math.inf

    def listening(self, now: float) -> bool:
        if now < self._listens_from:
            return False
        if OFFLINE in self._facts.get("home_assistant", ()):  # its birth was missed, or it has none
            self._facts["home_assistant"] = ONLINE, time.time()
        return True

    def connected(self, now: float, *, after_outage: bool) -> None:
        heard, heard_at = self._facts.get("home_assistant", (None, 0))
        wait_s = self._grace_s if heard or after_outage else SETTLE_S
        if heard == OFFLINE:
            wait_s = max(wait_s, START_S)
        elif heard and heard_at < time.time() - now:
            # Not heard since this machine booted (`now` is its uptime): it may be booting too.
            wait_s = max(wait_s, START_S - now)
        self._listens_from = now + (wait_s if self._grace_s else 0)

    def disconnected(self) -> None:
        self._listens_from = math.inf

    def heard(self, now: float, payload: str, *, retained: bool) -> bool:
        """Take a message from the birth topic, and tell whether it is a birth."""
        if payload not in (ONLINE, OFFLINE):
            return False
        self._facts["home_assistant"] = payload, time.time()
        if payload == OFFLINE:
            self._listens_from = now + (LONGEST_HOLD_S if self._grace_s else 0)
        elif retained:  # it may be older than the broker's last restart
            self._listens_from = min(self._listens_from, now + self._grace_s)
        else:
            self._listens_from = now + SETTLE_S
        return payload == ONLINE and not retained
