"""What TEMP says about the thermistor and the cell."""

from chargebay.inference.evidence.level import Level
from chargebay.inference.thresholds import NO_SUPPLY_MV, NOMINAL_SUPPLY_MV
from chargebay.model.chips import Chip
from chargebay.model.thermistor import TempDivider
from chargebay.status import Fault

_SHORT_RATIO = 0.04
_OPEN_MARGIN = 0.02
_RATIO_ERROR = 0.012
_SUPPLY_SPREAD = 0.1  # where VCC is not wired, and 5 V is assumed
_COLDEST_C, _HOTTEST_C = -25, 100


class Temperature:
    """Holds TEMP against the chip's window.

    The window's edges have a tolerance. Past it, a fault is `certain`, whatever the chip does.
    Within it, a fault is `possible`, and explains a chip that has stopped.
    """

    def __init__(self, chip: Chip, divider: TempDivider | None) -> None:
        self._chip = chip
        self._divider = divider
        self._level = Level(step=0.015)
        self.ratio: float | None = None
        self.against_vcc = False
        self.certain: Fault | None = None
        self.possible: Fault | None = None
        if divider:
            ptc = divider.thermistor.ptc
            self.low_fault = Fault.TOO_COLD if ptc else Fault.TOO_HOT
            self._high_fault = Fault.TOO_HOT if ptc else Fault.TOO_COLD
            self._open_ratio = max(
                divider.open_ratio - _OPEN_MARGIN, divider.ratio(_HOTTEST_C if ptc else _COLDEST_C)
            )

    def update(self, temp_mv: float | None, vcc_mv: float | None, dt_s: float) -> None:
        if self._divider is None:
            return
        self.against_vcc = vcc_mv is not None
        supply_mv = NOMINAL_SUPPLY_MV if vcc_mv is None else vcc_mv
        if temp_mv is None or supply_mv < NO_SUPPLY_MV:
            self.ratio = self.certain = self.possible = None
            self._level.known = False
            return
        self.ratio = ratio = self._level.update(temp_mv / supply_mv, dt_s)
        error = _RATIO_ERROR if self.against_vcc else _SUPPLY_SPREAD * ratio
        low, high = self._chip.temp_low_ratio, self._chip.temp_high_ratio
        if low.max + error < ratio < high.min - error and ratio < self._open_ratio:
            self.certain = self.possible = None
        elif ratio < _SHORT_RATIO:
            # The chip takes this for a grounded TEMP, so it never explains a stop.
            self.certain, self.possible = Fault.NTC_SHORT, None
        else:
            self.possible = self._outside(ratio, low.max + error, high.min - error)
            error = 0 if self.certain and self.against_vcc else error  # hysteresis
            beyond = self._outside(ratio, low.min - error, high.max + error)
            self.certain = beyond if self.against_vcc or ratio < low.min else None

    def _outside(self, ratio: float, low: float, high: float) -> Fault | None:
        slack = _RATIO_ERROR / 4 if self.certain is Fault.NTC_OPEN else 0
        if ratio >= self._open_ratio - slack:
            return Fault.NTC_OPEN
        return self.low_fault if ratio < low else self._high_fault if ratio > high else None

    @property
    def celsius(self) -> float | None:
        return self.celsius_at(self.ratio)

    def celsius_at(self, ratio: float | None) -> float | None:
        """Return the cell's temperature, where the thermistor is sound and VCC is measured."""
        if self._divider is None or ratio is None or not self.against_vcc:
            return None
        sound = _SHORT_RATIO <= ratio < self._open_ratio and self.certain is not Fault.NTC_OPEN
        return self._divider.celsius(ratio) if sound else None
