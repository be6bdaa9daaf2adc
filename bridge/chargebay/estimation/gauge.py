"""How full the cell is and how large, from its voltage and the charge that has gone in.

The cell is a chemistry's voltage at rest plus a polarisation that follows the current. Neither is
known, so each likely pair is tried. With the right pair, the state of charge that the voltage shows
is a straight line over the charge delivered, and the line's slope is the C-rate.

Currents are shares of the set current, and charge is in hours at the set current.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from chargebay.estimation.chemistry import CHEMISTRIES, Chemistry
from chargebay.estimation.constants import Constants

_POLARISATIONS_MV = tuple(24 * 1.4**step for step in range(10))  # at the set current
_SLOW_SHARE = 0.5  # of the polarisation; the rest is ohmic
_SLOW_S = 150.0
_UNSETTLED = 0.07
_CHORD = 0.5
_EARLY = 0.3
_STEEPEST_MV = 2000.0
_USUAL_C_RATE = 0.45
_C_RATE_SPREAD = 0.7
_LEAST_C_RATE = 0.01
_HOLDER_OHM = 0.03
_POLARISATION_SPREAD = 0.5
_MEASURED_POLARISATION_SPREAD = 0.3
_BELOW_EMPTY = 0.05
_START_SPREAD = 0.5  # cells are put on charge nearly empty more often than nearly full
_NEGLIGIBLE = 5.0  # in ln(weight)


class Hints(NamedTuple):
    """What is known of the cell from elsewhere."""

    capacity_mah: float | None = None
    capacity_spread: float = 0.0  # as a share
    resistance_ohm: float | None = None


class Belief(NamedTuple):
    """One account of the cell. The weights of all accounts add up to 1."""

    weight: float
    chemistry: Chemistry
    polarisation_mv: float
    start_soc: float
    soc: float
    c_rate: float


@dataclass(slots=True)
class _Line:
    """Weighted least squares of state of charge (y) over hours (x), as running moments."""

    weight: float = 0.0
    x: float = 0.0
    y: float = 0.0
    xx: float = 0.0  # these three are about the means
    xy: float = 0.0
    yy: float = 0.0
    last_y: float = 0.0


_CANDIDATES = [(chemistry, mv) for chemistry in CHEMISTRIES for mv in _POLARISATIONS_MV]


class Gauge:
    """Follows one charge."""

    def __init__(self, set_ma: float, constants: Constants) -> None:
        self._set_ma = set_ma
        self._constants = constants
        self._lines = [_Line() for _ in _CANDIDATES]
        self._hours = self._flowed_s = self._slow_current = 0.0

    def rest(self, seconds: float) -> None:
        """Note a time without current, in which the polarisation fades."""
        self._slow_current *= math.exp(-seconds / _SLOW_S)

    def update(self, seconds: float, hours: float, cell_mv: float, current: float) -> None:
        """Take a reading after `seconds` more of current, with the charge delivered so far."""
        unsettled = (current - self._slow_current) * math.exp(-seconds / _SLOW_S)
        self._slow_current = current - unsettled
        drive = current - _SLOW_SHARE * unsettled
        # Just after a change of current, a rising voltage is polarisation as much as charge.
        worth = seconds / (1 + (unsettled / _UNSETTLED) ** 2)
        self._flowed_s += seconds
        self._hours = hours
        for (chemistry, polarisation_mv), line in zip(_CANDIDATES, self._lines, strict=True):
            soc, slope_mv = chemistry.locate(cell_mv - polarisation_mv * drive)
            # An error counts in millivolts, except where the curve is too steep to know.
            weight = worth * (min(_STEEPEST_MV, slope_mv)) ** 2
            line.weight += weight
            share = weight / line.weight
            dx, dy, added = hours - line.x, soc - line.y, weight * (1 - share)
            line.x += share * dx
            line.y += share * dy
            line.xx += added * dx * dx
            line.xy += added * dx * dy
            line.yy += added * dy * dy
            line.last_y = soc

    def beliefs(self, hints: Hints) -> list[Belief]:
        """Return the accounts that are worth following. Hints may change at any time."""
        if not self._flowed_s:
            return []
        if hints.capacity_mah:
            expected, spread = self._set_ma / hints.capacity_mah, hints.capacity_spread
        else:
            expected, spread = _USUAL_C_RATE, _C_RATE_SPREAD
        if hints.resistance_ohm is None:
            ohmic_mv, leeway = _HOLDER_OHM * self._set_ma, _POLARISATION_SPREAD
            cell_1c_mv = self._constants.polarisation_1c_mv
        else:
            ohmic_mv, leeway = hints.resistance_ohm * self._set_ma, _MEASURED_POLARISATION_SPREAD
            cell_1c_mv = _SLOW_SHARE * self._constants.polarisation_1c_mv
        # A cell strays from its family's curve smoothly, so more readings are no more evidence.
        scale, log = 1 / (self._flowed_s * self._constants.misfit_mv**2), math.log
        scale *= 1 + _EARLY / (self._hours * expected + 0.03)
        found = []
        for candidate, line in zip(_CANDIDATES, self._lines, strict=True):
            xx, xy = scale * line.xx, scale * line.xy
            seen = line.xy / line.xx if line.xx else expected
            # Weigh the line's slope against the expected one, as factors where both are sizes.
            seen = max(seen, _LEAST_C_RATE)
            firmness = xx * (seen * spread) ** 2
            c_rate = expected * (seen / expected) ** (firmness / (1 + firmness))
            start_soc = line.y - c_rate * line.x
            misfit = scale * line.yy - 2 * c_rate * xy + c_rate * c_rate * xx
            misfit += (log(c_rate / expected) / spread) ** 2
            misfit += (log(candidate[1] / (ohmic_mv + cell_1c_mv * c_rate**0.7)) / leeway) ** 2
            misfit += (start_soc / (_START_SPREAD if start_soc > 0 else _BELOW_EMPTY)) ** 2
            if self._hours > line.x:
                lately = max((line.last_y - line.y) / (self._hours - line.x), _LEAST_C_RATE)
                c_rate *= (lately / seen) ** (_CHORD * firmness / (1 + firmness))
            found.append((misfit / 2, candidate, start_soc, line.last_y, c_rate))
        best = min([row[0] for row in found])
        likely = [(math.exp(best - row[0]), row) for row in found if row[0] < best + _NEGLIGIBLE]
        total = sum([weight for weight, _ in likely])
        return [Belief(weight / total, *row[1], *row[2:]) for weight, row in likely]

    def memory(self) -> list[list[float]]:
        rows = [[getattr(line, name) for name in _Line.__slots__] for line in self._lines]
        own = [self._flowed_s, self._slow_current]
        return [[float(f"{number:.6g}") for number in row] for row in [own, *rows]]

    def restore(self, memory: list[list[float]]) -> None:
        own, *rows = memory
        if len(rows) == len(_CANDIDATES):
            self._flowed_s, self._slow_current = own
            self._lines = [_Line(*row) for row in rows]
