"""One charge's time to full, state of charge and, once it is complete, capacity."""

import math
from typing import Any, NamedTuple

from chargebay.estimation.constants import FITTED, Constants
from chargebay.estimation.gauge import Gauge, Hints, Mark
from chargebay.estimation.taper import Taper
from chargebay.status import Limit, Phase

_HOUR_S = 3600
_SOFT_KNEE_OHM = 0.015  # between a laboratory's charger and a real module's 0.04
_LEAST_FALL_AHEAD = 0.97  # a chip that has passed its usual end current is about to stop
_HIGHEST_START = 0.35
_START_POLARISATION = 1.3  # a cell's resistance is higher when it is low
# In a charge that is very quick, or nearly all taper, polarisation hides the start.
_SHORTEST_CHARGE_S = 1200
_LEAST_RISE_MV = 200


class Charger(NamedTuple):
    """How a bay charges."""

    set_ma: float
    full_mv: float  # the cell's voltage as the chip terminates
    end_ma: float
    series_ohm: float = 0.0


class Reading(NamedTuple):
    """A moment of a charge in which current flows."""

    seconds: float  # since its start
    charged_mah: float
    cell_mv: float
    current_ma: float
    phase: Phase
    limit: Limit | None = None
    vcc_mv: float | None = None


class Outlook(NamedTuple):
    """Where a charge stands."""

    share: float  # of a full cell
    remaining_s: float


class Forecast:
    """Takes a reading every few seconds."""

    def __init__(self, charger: Charger) -> None:
        self._charger = charger
        self._gauge = Gauge(charger.set_ma)
        self._taper = Taper()
        self._seconds = self._charged_mah = 0.0
        self._interrupted = False

    def interrupt(self, rest_s: float) -> None:
        """Note a pause, or a gap in the readings."""
        self._gauge.rest(rest_s)
        self._taper.reset()
        self._interrupted = True

    def update(self, reading: Reading) -> None:
        set_ma, seconds = self._charger.set_ma, reading.seconds - self._seconds
        added_mah = max(reading.charged_mah - self._charged_mah, 0.0)
        flowed_s = _HOUR_S * added_mah / reading.current_ma if self._interrupted else seconds
        if flowed_s > 0:
            self._gauge.update(
                flowed_s, reading.charged_mah / set_ma, reading.cell_mv, reading.current_ma / set_ma
            )
        if reading.phase is not Phase.CONSTANT_VOLTAGE:
            self._taper.reset()
        elif added_mah and seconds > 0 and not self._interrupted:
            self._taper.update(reading.seconds - seconds / 2, _HOUR_S * added_mah / seconds)
        self._seconds, self._charged_mah = reading.seconds, reading.charged_mah
        self._interrupted = False

    def outlook(
        self,
        reading: Reading,
        hints: Hints,
        stop_mv: float | None = None,
        constants: Constants = FITTED,
    ) -> Outlook:
        """Return the outlook at the last reading, to the end of the charge or to a stop voltage."""
        charger = self._charger
        tapering = reading.phase is Phase.CONSTANT_VOLTAGE
        end_ma = min(charger.end_ma, _LEAST_FALL_AHEAD * reading.current_ma)
        knee_ma = self._knee_ma(reading)
        taper_rise_mv = (knee_ma - end_ma) * (charger.series_ohm + _SOFT_KNEE_OHM)
        # A taper shows this very chip's float voltage.
        knee_mv = reading.cell_mv if tapering else charger.full_mv - taper_rise_mv
        full_mv = max(knee_mv + taper_rise_mv, reading.cell_mv)
        knee, end = knee_ma / charger.set_ma, end_ma / charger.set_ma
        bulk = _log_mean(reading.current_ma / charger.set_ma, knee)
        taper = _log_mean(knee, end) / constants.taper_stretch
        stops_early = stop_mv is not None and stop_mv < knee_mv

        share = log_hours = 0.0
        for weight, chemistry, polarisation_mv, soc, c_rate in self._gauge.beliefs(
            hints, constants
        ):
            full_soc = chemistry.soc(full_mv - polarisation_mv * end)
            bulk_mv = stop_mv if stop_mv and stops_early else knee_mv
            knee_soc = chemistry.soc(bulk_mv - polarisation_mv * knee)
            hours = max(knee_soc - soc, 0) / bulk
            if not stops_early:
                hours += max(full_soc - max(soc, knee_soc), 0) / taper
            share += weight * soc / max(full_soc, 0.1)
            log_hours += weight * math.log(hours / c_rate + 1 / _HOUR_S)
        remaining_s = _HOUR_S * math.exp(log_hours)
        if trust := self._taper.trust(constants.taper_trust_fall):
            remaining_s += trust * (
                self._taper.remaining_s(end_ma, constants.taper_slowing) - remaining_s
            )
        return Outlook(min(max(share, 0.0), 1.0), remaining_s)

    def capacity_mah(
        self, charged_mah: float, hints: Hints, constants: Constants = FITTED
    ) -> float | None:
        """Return the capacity that a complete charge shows, if it began low enough."""
        start = self._gauge.start
        if not start or self._seconds < _SHORTEST_CHARGE_S:
            return None
        if start.cell_mv > self._charger.full_mv - _LEAST_RISE_MV:
            return None
        # The whole charge is in view, and what cells usually do must not make it look complete.
        open_minded = constants._replace(start_spread=1, polarisation_spread=0.6, misfit_mv=3)
        beliefs = self._gauge.beliefs(hints, open_minded)
        since_mah = charged_mah - start.hours * self._charger.set_ma

        def filled_since(mark: Mark) -> float:
            return sum(
                weight * (1 - max(mark.soc(chemistry, polarisation_mv), 0) / max(soc, 0.1))
                for weight, chemistry, polarisation_mv, soc, _ in beliefs
            )

        if since_mah <= 0 or filled_since(start) * charged_mah / since_mah < 1 - _HIGHEST_START:
            return None
        start = start._replace(drive=start.drive * _START_POLARISATION)
        return max(since_mah / filled_since(start), charged_mah)

    def _knee_ma(self, reading: Reading) -> float:
        """Return the current with which the taper will begin."""
        charger = self._charger
        if reading.limit is None or reading.vcc_mv is None:
            return reading.current_ma
        drop_mv = reading.vcc_mv - reading.cell_mv
        later_mv = min(reading.vcc_mv - charger.full_mv, drop_mv)
        if later_mv <= 0:
            return min(charger.end_ma, reading.current_ma)
        # A hot chip holds its power, and one that lacks supply is a resistor.
        factor = drop_mv / later_mv if reading.limit is Limit.HEAT else later_mv / drop_mv
        least_ma = min(charger.end_ma, reading.current_ma)
        return min(max(factor * reading.current_ma, least_ma), charger.set_ma)

    def memory(self) -> dict[str, Any]:
        progress = [self._seconds, self._charged_mah]
        return {"gauge": self._gauge.memory(), "progress": progress}

    def restore(self, memory: dict[str, Any]) -> None:
        self._gauge.restore(memory["gauge"])
        self._seconds, self._charged_mah = memory["progress"]
        self._interrupted = True


def _log_mean(a: float, b: float) -> float:
    """Return the mean over time of a current that goes exponentially from `a` to `b`."""
    return a if math.isclose(a, b) else (a - b) / math.log(a / b)
