"""Decides when a bay's status is worth publishing. Home Assistant records every change."""

import time
from typing import Any

from chargebay.config.settings import BaySettings
from chargebay.status import State, Status
from chargebay.store.history import iso_time

_AVERAGE_S = 15.0
_JUMP_STEPS = 5
_REASON_EVERY_S = 600.0
_IDLE_TEMPERATURE_STEP_C = 2.0
_READY_SHARE = 0.1
_READY_LEAST_S = 60.0
_TOTALS = ("charged_mah", "charged_wh", "lifetime_wh")
_EXACT = (
    "state", "phase", "limit", "fault", "cell_present", "charging", "warning", "capacity_mah",
    "resistance_mohm", "battery_percent", "charging_allowed", "stop_voltage", "cutoff",
    "stop_reached", "charge_id", "cell_id",
)  # fmt: skip


class Deadband:
    """Holds the published status of one bay, in `shown`. It runs on the board's time."""

    def __init__(self, settings: BaySettings) -> None:
        amps = settings.set_current_ma / 1000
        self._steps = {"voltage": 0.01, "current": amps / 100, "power": amps / 25}
        self._steps["temperature"] = 0.5
        self.shown: dict[str, Any] = dict.fromkeys([*Status.__slots__, "ready_at"])
        self._averages: dict[str, float] = {}
        self._t = self._reason_t = 0.0
        self._ready_t: float | None = None
        self._clock_offset_s = 0.0

    def update(self, t: float, status: Status, changed: bool) -> bool:
        """Take a status, and tell whether `shown` has changed."""
        shown, dt_s = self.shown, t - self._t
        self._t = t
        moved = self._follow_ready(status.remaining_s)
        for key in _EXACT:
            if shown[key] != (value := getattr(status, key)):
                shown[key], moved = value, True
        if status.charged_mah is None:
            shown["charged_mah"] = shown["charged_wh"] = None
        idle = status.state not in (State.CHARGING, State.FAULT)
        for key, step in self._steps.items():
            wide = _IDLE_TEMPERATURE_STEP_C if idle and key == "temperature" else step
            moved |= self._follow(key, getattr(status, key), 0 if changed else wide, dt_s)
        if changed or (moved and t - self._reason_t >= _REASON_EVERY_S):
            shown["reason"], self._reason_t = status.reason, t
        return moved or changed

    def release_totals(self, status: Status, *, saved: bool) -> bool:
        """Show the totals, and tell whether they changed. The lifetime total must be on disk."""
        totals = {key: getattr(status, key) for key in _TOTALS if saved or key != "lifetime_wh"}
        changed = any(self.shown[key] != value for key, value in totals.items())
        self.shown |= totals
        return changed

    def _follow(self, key: str, value: float | None, step: float, dt_s: float) -> bool:
        shown = self.shown[key]
        if value is None or shown is None or abs(value - shown) >= _JUMP_STEPS * step:
            self.shown[key], self._averages[key] = value, value or 0.0
            return bool(value != shown)
        average = self._averages[key]
        self._averages[key] = average = average + (value - average) * dt_s / (dt_s + _AVERAGE_S)
        if abs(average - shown) < step:
            return False
        self.shown[key] = round(average, 1 if key == "temperature" else 3)
        return True

    def _follow_ready(self, remaining_s: int | None) -> bool:
        self.shown["remaining_s"] = remaining_s  # it goes along, but is no reason to publish
        if remaining_s is None:
            was_shown, self._ready_t, self.shown["ready_at"] = self._ready_t is not None, None, None
            return was_shown
        now = time.time()
        offset_s, ready_t = now - time.monotonic(), self._t + remaining_s
        if (
            self._ready_t is not None
            and abs(ready_t - self._ready_t) < max(_READY_LEAST_S, _READY_SHARE * remaining_s)
            and abs(offset_s - self._clock_offset_s) < _READY_LEAST_S  # the clock has not jumped
        ):
            return False
        self._ready_t, self._clock_offset_s = ready_t, offset_s
        self.shown["ready_at"] = iso_time(now + remaining_s)
        return True
