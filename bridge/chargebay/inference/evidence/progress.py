"""Times how long a charge has been in trickle, and how long it has been getting nowhere."""

from dataclasses import dataclass

from chargebay.config.settings import BaySettings
from chargebay.inference.thresholds import Thresholds
from chargebay.status import Fault

_BLOCK_S = 30.0
_PROGRESS_MV = 5
_PROGRESS_SHARE = 0.95
_TRICKLE_PROGRESS_MV = 100
_FALLING_MV = 20
_ASSUMED_CAPACITY_MAH = 3000


@dataclass(slots=True)
class Timers:
    """Seconds of charging, which a restart of the bridge must not reset."""

    trickle_s: float = 0.0
    stuck_s: float = 0.0  # since the last progress
    best_mv: float = 0.0
    least_prog_mv: float | None = None


class Progress:
    """A charge makes progress while its voltage rises or its current falls."""

    def __init__(self, settings: BaySettings, thresholds: Thresholds) -> None:
        self._chip = settings.chip
        self._thresholds = thresholds
        # Seconds for a whole charge at the set current. A large cell on a small current is slow.
        whole_s = 3600 * (settings.capacity_mah or _ASSUMED_CAPACITY_MAH) / settings.set_current_ma
        trickle_whole_s = whole_s / settings.chip.trickle_share.typ
        self._trickle_limit_s = 60 * (settings.trickle_limit_min or 0) or max(
            3600, 0.03 * trickle_whole_s
        )
        self._stall_limit_s = 60 * (settings.stall_limit_min or 0) or max(1800, 0.1 * whole_s)
        self.reset()

    def reset(self) -> None:
        """Start over, for a new charge."""
        self.timers = Timers()
        self.dead = self.stalled = False
        self._block_s = self._bat_mv_s = self._prog_mv_s = 0.0

    def resume(self, timers: Timers, fault: Fault | None) -> None:
        """Carry on from before a restart of the bridge."""
        self.timers = timers
        self.dead, self.stalled = fault is Fault.DEAD_CELL, fault is Fault.STALLED

    def pause(self) -> None:
        """Note a pause. The cell relaxes, and needs a while to regain its earlier figures."""
        if not self.timers.trickle_s and not self.stalled:
            self.reset()

    def update(self, dt_s: float, bat_mv: float, prog_mv: float | None) -> None:
        """Take a frame in which current flows."""
        self._block_s += dt_s
        self._bat_mv_s += bat_mv * dt_s
        self._prog_mv_s += (prog_mv or 0) * dt_s
        if self._block_s >= _BLOCK_S:
            span_s = self._block_s
            mean_prog_mv = None if prog_mv is None else self._prog_mv_s / span_s
            self._weigh(span_s, self._bat_mv_s / span_s, mean_prog_mv)
            self._block_s = self._bat_mv_s = self._prog_mv_s = 0.0

    def _weigh(self, span_s: float, bat_mv: float, prog_mv: float | None) -> None:
        timers, lines = self.timers, self._thresholds
        if prog_mv is None:
            trickling = bat_mv < self._chip.trickle_below_mv.typ
        else:
            trickling = bat_mv < lines.trickle_mv and prog_mv < lines.trickle_prog_mv
        timers.trickle_s = timers.trickle_s + span_s if trickling else 0.0
        timers.stuck_s += span_s

        rose = bat_mv >= timers.best_mv + (_TRICKLE_PROGRESS_MV if trickling else _PROGRESS_MV)
        tapered = (
            not trickling
            and prog_mv is not None
            and prog_mv <= _PROGRESS_SHARE * (timers.least_prog_mv or 0)
        )
        if rose or tapered:
            timers.stuck_s, timers.best_mv, timers.least_prog_mv = 0.0, bat_mv, prog_mv

        # Without PROG, a healthy taper shows nothing but a flat voltage, for an hour or more.
        unseen = prog_mv is None and bat_mv > max(lines.knee_mv, timers.best_mv - _FALLING_MV)
        self.stalled = not trickling and timers.stuck_s >= self._stall_limit_s * (
            5 if unseen else 1
        )
        self.dead = trickling and (
            self.dead
            or timers.trickle_s >= self._trickle_limit_s
            or min(timers.stuck_s, timers.trickle_s) >= self._trickle_limit_s / 2
        )
