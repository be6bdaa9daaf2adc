"""What a cell's earlier charges say about this one."""

from bisect import bisect_left
from itertools import accumulate
from statistics import median

from chargebay.charges.charge import Charge, Outcome
from chargebay.estimation.forecast import Reading
from chargebay.status import Phase

_RECENT = 3
_SAME_CURRENT = 0.07
_SETTLED_S = 300
_TAPERING = 0.95
_LEAST_POINTS = 10


def recent_median(values: list[float | None]) -> float | None:
    """Return the median of the newest few figures that are there. The newest comes first."""
    found = [value for value in values if value][:_RECENT]
    return median(found) if found else None


class Precedent:
    """An unbroken, complete charge. The same cell at the same current takes the same course."""

    def __init__(self, charge: Charge) -> None:
        points = [p for p in charge.curve.points() if p.current and p.seconds >= _SETTLED_S]
        self._peak_ma = 1000 * max((point.current or 0 for point in points), default=0)
        steady = [p for p in points if 1000 * (p.current or 0) >= _TAPERING * self._peak_ma]
        # The taper goes on from the last point at the full current.
        taper = [p for p in points if p.seconds >= steady[-1].seconds] if steady else []
        self._bulk_mv = list(accumulate((1000 * point.voltage for point in steady), max))
        self._bulk_left_s = [charge.duration_s - point.seconds for point in steady]
        self._taper_ma = list(accumulate((1000 * (p.current or 0) for p in taper[::-1]), max))
        self._taper_left_s = [charge.duration_s - point.seconds for point in taper[::-1]]
        # A pause or throttling shows as a hole among the points at the full current.
        steps_s = [a - b for a, b in zip(self._bulk_left_s, self._bulk_left_s[1:], strict=False)]
        self.usable = len(steps_s) >= _LEAST_POINTS and max(steps_s) < 3 * median(steps_s)

    @classmethod
    def among(cls, earlier: list[Charge]) -> list["Precedent"]:
        """Return the newest few charges that can serve."""
        whole = [c for c in earlier if c.outcome is Outcome.COMPLETE and not c.unmeasured_s]
        return [found for found in map(cls, whole[:_RECENT]) if found.usable]

    def remaining_s(self, reading: Reading, peak_ma: float) -> float | None:
        """Return how long it took from the same point, if it passed that at the same current."""
        if abs(peak_ma / self._peak_ma - 1) > _SAME_CURRENT or reading.seconds < _SETTLED_S:
            return None
        if reading.phase is Phase.CONSTANT_VOLTAGE:
            return _between(reading.current_ma, self._taper_ma, self._taper_left_s)
        if reading.phase is not Phase.CONSTANT_CURRENT:
            return None
        return _between(min(reading.cell_mv, self._bulk_mv[-1]), self._bulk_mv, self._bulk_left_s)


def _between(x: float, xs: list[float], ys: list[float]) -> float | None:
    at = bisect_left(xs, x)
    if not 0 < at < len(xs):
        return None
    return ys[at - 1] + (ys[at] - ys[at - 1]) * (x - xs[at - 1]) / (xs[at] - xs[at - 1])
