"""A cell's internal resistance, from the step in its voltage when current starts or stops."""

import math
from collections import deque
from itertools import pairwise
from statistics import fmean
from typing import NamedTuple

from chargebay.inference.evidence.bay import Evidence
from chargebay.inference.pins import Pins, cell_current_ma
from chargebay.inference.thresholds import PROG_NOISE_MV

_MOST_FRAMES = 24  # on each side of a step
_LEAST_FRAMES = 3
_SIDE_S = 4.0  # any longer, and polarisation joins the step
_STEP_ERROR_MV = 0.4  # what averaging does not remove
_MOST_ERROR = 0.15
_STEADY_SHARE = 0.15
_STRAY_MV = 15
_RANGE_MOHM = (5, 5000)


class Resistance(NamedTuple):
    """A measurement, with its standard error as a share."""

    mohm: float
    error: float


class StepWatch:
    """Keeps the frames on both sides of the latest start or stop of the current."""

    def __init__(self, evidence: Evidence) -> None:
        self._e = evidence
        self.frames: deque[Pins] = deque(maxlen=_MOST_FRAMES + 1)  # since that step
        self._before: list[Pins] = []
        self._side_frames = _LEAST_FRAMES

    def note_step(self, dt_s: float, *, had_cell: bool) -> float:
        """Begin the side after a step, and return how many seconds it takes to fill."""
        self._side_frames = min(max(round(_SIDE_S / max(dt_s, 0.01)), _LEAST_FRAMES), _MOST_FRAMES)
        # A frame is a mean, so the one on either side of the step may hold some of both.
        self._before = list(self.frames)[-self._side_frames - 1 : -1] if had_cell else []
        self.frames.clear()
        return self._side_frames * dt_s

    def forget(self) -> None:
        """Drop the frames, because the next may be of another cell or a later time."""
        self._before = []
        self.frames.clear()

    def measure(self) -> Resistance | None:
        """Return what the step shows, once. A small, noisy or unsteady step shows nothing."""
        before, self._before = self._before, []
        after = list(self.frames)[1 : self._side_frames + 1]
        if min(len(before), len(after)) < _LEAST_FRAMES:
            return None
        currents = [[self._current_ma(pins) for pins in side] for side in (before, after)]
        voltages = [[pins.bat_mv for pins in side] for side in (before, after)]
        step_ma, step_mv = (fmean(late) - fmean(early) for early, late in (currents, voltages))
        if step_ma * step_mv <= 0:
            return None
        if any(max(side) - min(side) > _STEADY_SHARE * abs(step_ma) for side in currents):
            return None
        stray_mv = _STRAY_MV + _STEADY_SHARE * abs(step_mv)
        if any(max(side) - min(side) > stray_mv for side in voltages):
            return None
        mohm = 1000 * (step_mv / step_ma - self._e.settings.series_resistance_ohm)
        if not _RANGE_MOHM[0] <= mohm <= _RANGE_MOHM[1]:
            return None
        error = _error_mv(voltages) / abs(mohm * step_ma / 1000)
        return Resistance(mohm, error) if error <= _MOST_ERROR else None

    def _current_ma(self, pins: Pins) -> float:
        e, prog_mv = self._e, pins.prog_mv or 0.0
        measurable = PROG_NOISE_MV < prog_mv < e.lines.open_prog_mv
        return cell_current_ma(prog_mv, e.settings) if measurable else 0.0


def _error_mv(sides: list[list[float]]) -> float:
    """Return the standard error of the difference of two sides' means."""
    jumps = [(b - a) ** 2 / 2 for side in sides for a, b in pairwise(side)]
    # A few frames can look calm by chance.
    variance = fmean(jumps) * (1 + 8 / len(jumps))
    return math.sqrt(variance * sum(1 / len(side) for side in sides) + _STEP_ERROR_MV**2)
