"""The capacitor on BAT, which is all that the chip sees in an empty bay."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from chargebay.simulator.part import Part

_STANDBY_DRAIN_MA = 0.0025  # I_BAT in standby, which a pull-up has to outweigh
_BLEED_S = 0.1  # without a stated load, BAT falls as promptly as the serial protocol asks
_RELEASE_MV = 20  # a negative charge this small no longer holds the chip off


class Sawtooth(NamedTuple):
    """What BAT and CHRG did during a step."""

    mean_mv: float
    pulse_share: float
    pulses: int


@dataclass(slots=True)
class Capacitor:
    """The capacitor and the resistors around it. Steps are solved exactly, however long."""

    microfarads: float = 10.0
    load_ohm: float | None = None  # to ground, such as a front end's divider
    pull_up_ohm: float | None = None  # to VCC
    voltage_mv: float = 0.0
    pulsing: bool = field(default=False, init=False)
    _phase_s: float | None = field(default=None, init=False)  # since the last pulse began

    def hold(self, voltage_mv: float) -> None:
        """Follow a cell, or anything else that forces BAT."""
        self.voltage_mv, self._phase_s, self.pulsing = voltage_mv, None, False

    def drift(self, seconds: float, part: Part, vcc_mv: float) -> float:
        """Leave it undriven for a while, and return its mean voltage."""
        start_mv = self.voltage_mv
        if start_mv < 0:
            # From a full cell's voltage, it takes about five time constants to let the chip go.
            end_mv, time_constant_s = 0.0, part.negative_hold_s / 5
        else:
            end_mv = self._resting_mv(vcc_mv)
            time_constant_s = self.load_ohm * self.microfarads / 1e6 if self.load_ohm else _BLEED_S
        spans = seconds / time_constant_s if time_constant_s else math.inf
        settled = -math.expm1(-spans)
        now_mv = start_mv + (end_mv - start_mv) * settled
        self.hold(0.0 if -_RELEASE_MV < now_mv < 0 else now_mv)
        return end_mv + (start_mv - end_mv) * settled / spans

    def top_up(self, seconds: float, part: Part, vcc_mv: float, *, in_cycle: bool) -> Sawtooth:
        """Let the chip fill it, terminate, and start again each time that it has run down."""
        if (resting_mv := self._resting_mv(vcc_mv)) > part.float_mv - part.recharge_mv:
            self.hold(resting_mv)
            return Sawtooth(resting_mv, 0.0, 0)
        pulse_s, fall_s = part.blink_pulse_s, self._fall_s(part, vcc_mv)
        period_s, slope = pulse_s + fall_s, part.recharge_mv / fall_s
        if self._phase_s is None:
            fallen_s = max(0.0, part.float_mv - self.voltage_mv) / slope
            self._phase_s = 0.0 if in_cycle or fallen_s >= fall_s else pulse_s + fallen_s

        def since_first_pulse(time_s: float) -> tuple[float, float]:
            """Return the time spent in pulses, and the area between BAT and the float voltage."""
            periods, phase_s = divmod(time_s, period_s)
            area = (periods * fall_s**2 + max(0.0, phase_s - pulse_s) ** 2) * slope / 2
            return periods * pulse_s + min(phase_s, pulse_s), area

        start_s = self._phase_s % period_s
        low_before_s, area_before = since_first_pulse(start_s)
        low_after_s, area_after = since_first_pulse(start_s + seconds)
        periods, self._phase_s = divmod(start_s + seconds, period_s)
        self.pulsing = self._phase_s < pulse_s
        self.voltage_mv = part.float_mv - max(0.0, self._phase_s - pulse_s) * slope
        return Sawtooth(
            part.float_mv - (area_after - area_before) / seconds,
            (low_after_s - low_before_s) / seconds,
            int(periods),
        )

    def _resting_mv(self, vcc_mv: float) -> float:
        if self.pull_up_ohm is None:
            return 0.0
        divided = 1 + self.pull_up_ohm / (self.load_ohm or math.inf)
        return max(0.0, vcc_mv - _STANDBY_DRAIN_MA * self.pull_up_ohm) / divided

    def _fall_s(self, part: Part, vcc_mv: float) -> float:
        # The datasheet's period stands for the chip's own drain, and the resistors add to it.
        own_s = max(part.blink_period_s - part.blink_pulse_s, part.blink_pulse_s / 100)
        extra_ma = part.float_mv / (self.load_ohm or math.inf)
        extra_ma -= (vcc_mv - part.float_mv) / (self.pull_up_ohm or math.inf)
        swing_mc = self.microfarads * part.recharge_mv / 1e6
        return 1 / (1 / own_s + max(0.0, extra_ma) / swing_mc)
