"""Turns one charge's forecasts into figures that are steady enough to show."""

from typing import Any

from chargebay.charges.charge import Charge, Outcome
from chargebay.estimation.forecast import Charger, Forecast, Reading
from chargebay.estimation.gauge import Hints
from chargebay.estimation.heating import HeatWatch
from chargebay.estimation.precedent import Precedent
from chargebay.status import Phase

_HOUR_S = 3600
_FIRST_OUTLOOK_S = 60.0
_WAIT_SHARE = 0.03  # of the time ahead
_LONGEST_WAIT_S = 55.0
_PRECEDENT_TRUST = 0.8
_SMOOTHING_SHARE = 0.05  # of the time behind or ahead, whichever is shorter
_LEAST_REMAINING_S = 10.0
_MOST_UNMEASURED = 0.03


class Course:
    """The estimates of one charge."""

    def __init__(self, charge: Charge, charger: Charger) -> None:
        self.charge = charge
        self.heat = HeatWatch()
        self.share: float | None = None
        self.ready_t: float | None = None
        self.wasted = False  # not all of the current has gone into the cell
        self._forecast = Forecast(charger)
        self._unmeasured_s = charge.unmeasured_s
        self._missed_mah = self._last_ma = self._outlook_t = 0.0
        self._premises: object = None

    def pause(self, seconds: float) -> None:
        """Note a time without current. Nobody knows when it will end."""
        self._forecast.interrupt(seconds)
        self.ready_t = None

    def update(
        self,
        t: float,
        reading: Reading,
        hints: Hints,
        precedents: list[Precedent],
        stop_mv: float | None,
    ) -> None:
        """Take a reading while current flows."""
        if (gap_s := self.charge.unmeasured_s - self._unmeasured_s) > 0:
            self._unmeasured_s += gap_s
            self._missed_mah += gap_s * (self._last_ma + reading.current_ma) / 2 / _HOUR_S
            if gap_s > _LEAST_REMAINING_S:
                self.pause(0)
        reading = reading._replace(charged_mah=reading.charged_mah + self._missed_mah)
        self._forecast.update(reading)
        self._last_ma, since_s = reading.current_ma, t - self._outlook_t
        premises = hints, stop_mv, reading.phase is Phase.CURRENT_LIMITED
        if premises != self._premises:
            self.ready_t, self._premises = None, premises
        # An outlook is the costly part, and one for hours ahead changes slowly.
        wait_s = min(_WAIT_SHARE * (self.remaining_s(t) or 0), _LONGEST_WAIT_S)
        if reading.seconds < _FIRST_OUTLOOK_S or (self.ready_t is not None and since_s < wait_s):
            return
        self._outlook_t = t
        share, remaining_s = self._forecast.outlook(reading, hints, stop_mv)
        self.share = share
        if reading.phase is Phase.TRICKLE:  # the cell may take minutes to recover, or never do so
            self.ready_t = None
            return
        for precedent in precedents if stop_mv is None else ():
            before_s = precedent.remaining_s(reading, self.charge.peak_current_ma or 0)
            if before_s is not None:
                remaining_s += _PRECEDENT_TRUST * (before_s - remaining_s)
                break

        if self.ready_t is None:
            self.ready_t = t + remaining_s
        lag_s = _SMOOTHING_SHARE * min(reading.seconds, remaining_s)
        self.ready_t += (t + remaining_s - self.ready_t) * since_s / (since_s + lag_s)

    def remaining_s(self, t: float) -> int | None:
        return None if self.ready_t is None else round(max(self.ready_t - t, _LEAST_REMAINING_S))

    def capacity_mah(self, hints: Hints) -> float | None:
        """Return the cell's capacity, if the charge has ended and can show it."""
        charge = self.charge
        if charge.outcome is not Outcome.COMPLETE or self.wasted or not charge.charged_mah:
            return None
        if charge.unmeasured_s > _MOST_UNMEASURED * charge.duration_s:
            return None
        # What the cell was thought to hold must not confirm itself.
        hints = hints._replace(capacity_mah=None)
        return self._forecast.capacity_mah(charge.charged_mah + self._missed_mah, hints)

    def memory(self) -> dict[str, Any]:
        own = [self._unmeasured_s, self._missed_mah, self._last_ma, self.share, self.wasted]
        return {"own": own, "coolest_c": self.heat.coolest_c, "forecast": self._forecast.memory()}

    def restore(self, memory: dict[str, Any]) -> None:
        self._unmeasured_s, self._missed_mah, self._last_ma, self.share, self.wasted = memory["own"]
        self.heat.coolest_c = memory["coolest_c"]
        self._forecast.restore(memory["forecast"])
