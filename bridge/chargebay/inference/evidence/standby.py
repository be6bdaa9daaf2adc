"""Tells a full cell from an empty bay. Both sit near the float voltage with STDBY lit.

In an empty bay the chip charges only its BAT capacitor, which sags to the recharge threshold and
is topped up again: a sawtooth on BAT, with a pulse on CHRG at each tooth. Either is a blink. A fast
sawtooth averages out within a frame, and a short pulse needs the `blinks` counter, so both count.
"""

from collections import deque
from statistics import fmean

from chargebay.model.chips import Chip

_USUAL_GAP_S = 5.5  # the datasheets' slowest blink is 4 s
_LONGEST_GAP_S = 40.0
_SHORTEST_TRAIN_S = 2.5  # a bouncing contact blinks too, but not for this long
_QUIET_S = 6.0
_WINDOW_S = 5.25
_RAMP_S = 3.0
_RAMP_MV = 45
_RECENT_S = 0.75
_RECENT_SAG_MV = 15
_NOISE_MARGIN = 7
_LEAST_SAMPLES = 3
_NEVER = float("-inf")


class Standby:
    """Watches the frames in which BAT is near the float voltage and no current is measured."""

    def __init__(self, chip: Chip) -> None:
        self._least_swing_mv = max(30.0, 0.35 * chip.recharge_mv.typ)
        self._steepest_cell_mv_s = max(3.0, chip.recharge_mv.typ / 25)
        self._swing_mv = self._least_swing_mv
        self._samples: deque[tuple[float, float]] = deque(maxlen=64)
        self.blinking = False
        self.last_blink_t = _NEVER
        self.reset()

    def reset(self) -> None:
        """Forget what was seen, because the bay has left standby."""
        self._samples.clear()
        self.blinking = False
        self._first_blink_t = self.last_blink_t = self._stirred_t = _NEVER
        self._gap_s = self._gap_before_s = self._lit_s = self._usual_lit_s = 0.0
        self._trough_mv = float("inf")

    def expect(self, noise_mv: float, *, counts_blinks: bool) -> None:
        """Set how far BAT must rise to be a blink: further where CHRG would show it anyway."""
        least_mv = 70.0 if counts_blinks else self._least_swing_mv
        self._swing_mv = max(least_mv, _NOISE_MARGIN * noise_mv)

    def update(self, t: float, bat_mv: float, pulsed: bool, chrg_lit: bool) -> None:
        samples = self._samples
        dt_s = t - samples[-1][0] if samples else 0.0
        if not samples or chrg_lit:
            self._stirred_t = t
        samples.append((t, bat_mv))
        while t - samples[0][0] > _WINDOW_S and len(samples) > _LEAST_SAMPLES:
            samples.popleft()

        if chrg_lit:
            self._lit_s += dt_s
        elif self._lit_s:
            self._usual_lit_s, self._lit_s = self._lit_s, 0.0

        rise_mv = bat_mv - self._trough_mv
        if pulsed or rise_mv >= self._swing_mv:
            self._blink(t, slow_tooth=rise_mv >= self._least_swing_mv)
            self._trough_mv = bat_mv
        elif rise_mv < 0:
            self._trough_mv = bat_mv

        self.blinking = (
            self.last_blink_t - self._first_blink_t >= _SHORTEST_TRAIN_S
            and t - self.last_blink_t <= max(self._gap_s, self._gap_before_s) + 1
            and self._lit_s <= self._usual_lit_s + max(0.75, dt_s)
        )

    def _blink(self, t: float, *, slow_tooth: bool) -> None:
        gap_s = t - self.last_blink_t
        if gap_s > _USUAL_GAP_S and not (slow_tooth and gap_s < _LONGEST_GAP_S and self._sagged()):
            self._first_blink_t, gap_s = t, 0.0
        self._gap_before_s, self._gap_s = self._gap_s, gap_s
        self.last_blink_t = self._stirred_t = t

    def _sagged(self) -> bool:
        """Tell whether BAT fell towards this blink, as it does not before a stray frame."""
        before = [mv for _, mv in self._samples][:-2]
        half = len(before) // 2
        return half > 0 and fmean(before[:half]) - fmean(before[half:]) > _RECENT_SAG_MV / 2

    @property
    def ramping(self) -> bool:
        """BAT falls in a straight line, too fast for a cell: one tooth of a slow sawtooth."""
        samples = self._samples
        if not samples or samples[-1][0] - self._stirred_t < _RAMP_S:
            return False
        if self._stirred_t < samples[0][0] and samples[0][1] - samples[-1][1] < _RAMP_MV:
            return False
        ramp = [mv for t, mv in samples if t > self._stirred_t]
        third = len(ramp) // 3
        if not third:
            return False
        first, middle, last = fmean(ramp[:third]), fmean(ramp[third:-third]), fmean(ramp[-third:])
        early_mv, late_mv = first - middle, middle - last
        return early_mv + late_mv >= 2 / 3 * _RAMP_MV and 0.7 * early_mv < late_mv < 1.5 * early_mv

    @property
    def sagging(self) -> bool:
        """BAT has fallen within the last moment."""
        if not self._samples:
            return False
        now, now_mv = self._samples[-1]
        earlier = (mv for t, mv in reversed(self._samples) if now - t >= _RECENT_S)
        return next(earlier, now_mv) - now_mv >= _RECENT_SAG_MV

    @property
    def calm(self) -> bool:
        """Nothing has blinked for longer than any empty bay waits, and BAT holds like a cell."""
        samples = self._samples
        if len(samples) < _LEAST_SAMPLES or samples[-1][0] - self._stirred_t < _QUIET_S:
            return False
        readings = [mv for _, mv in samples]
        half = len(readings) // 2
        fall_mv = (sum(readings[:half]) - sum(readings[-half:])) / half
        between_s = samples[-half][0] - samples[0][0]
        readings.sort()
        trim = len(readings) // 8
        return (
            readings[-1 - trim] - readings[trim] <= self._swing_mv / 2
            and fall_mv <= self._steepest_cell_mv_s * between_s
        )
