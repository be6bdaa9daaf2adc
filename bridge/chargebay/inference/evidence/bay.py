"""All the evidence about one bay, brought up to date with each frame."""

import math

from chargebay.config.settings import BaySettings
from chargebay.inference.evidence.continuity import Collapse, Continuity
from chargebay.inference.evidence.flow import Flow
from chargebay.inference.evidence.level import Level
from chargebay.inference.evidence.progress import Progress
from chargebay.inference.evidence.standby import Standby
from chargebay.inference.evidence.temperature import Temperature
from chargebay.inference.pins import Pins
from chargebay.inference.thresholds import NO_SUPPLY_MV, UNDRIVEN_MV, Thresholds
from chargebay.status import Fault, State

_SUPPLY_FALLING_MV = 40
_CALM_AFTER_BLINKS_S = 9.0
_REST_S = 15.0
_REST_SHIFT_MV = 20
_USUAL_NOISE_MV = 3.0
_NOISE_WEIGHT = 0.02


class Evidence:
    """The last frame's pins, and what the frames before it add."""

    def __init__(self, settings: BaySettings) -> None:
        self.settings = settings
        self.chip = settings.chip
        self.lines = Thresholds(settings)
        self.pins = Pins(bat_mv=0)
        self.flow = Flow(settings, self.lines)
        self.standby = Standby(self.chip)
        self.continuity = Continuity()
        self.collapse = Collapse()
        self.temperature = Temperature(self.chip, settings.divider)
        self.progress = Progress(settings, self.lines)
        self.bat_mv = 0.0  # smoothed; `pins.bat_mv` is the last frame's
        self.cell_mv = 0.0  # the same, less the drop in the series resistance
        self.supply_falling = False
        self.in_standby_range = False
        self.terminated = False  # as far as BAT and PROG alone can show
        self.maybe_burnt = False
        self.state = State.UNKNOWN  # what the rules last agreed on
        self.fault: Fault | None = None
        self._bat = Level(step=40)
        self._noise_mv = _USUAL_NOISE_MV
        self._frames_out_of_standby = 0
        self._rest_mv = 0.0

    def update(self, t: float, dt_s: float, pins: Pins) -> None:
        last, self.pins, flow = self.pins, pins, self.flow
        self.bat_mv = bat_mv = self._bat.update(pins.bat_mv, dt_s)
        self.in_standby_range = pins.bat_mv >= self.lines.standby_mv
        flow.update(pins, dt_s, bat_mv)
        self.cell_mv = bat_mv - flow.assumed_ma * self.settings.series_resistance_ohm
        self.temperature.update(pins.temp_mv, pins.vcc_mv, dt_s)
        self.collapse.update(pins.bat_mv, flow.flowing)
        self.supply_falling = (last.vcc_mv or 0) - (pins.vcc_mv or 0) > _SUPPLY_FALLING_MV

        if flow.flowing and self.state is State.CHARGING:
            self.progress.update(dt_s, bat_mv, flow.prog_mv)
            # The mean of |difference| is 1.13 σ. The cap keeps steps and stray frames out.
            jitter_mv = abs(pins.bat_mv - last.bat_mv) * math.sqrt(pins.frames) / 1.13
            jitter_mv = min(jitter_mv, 4 * self._noise_mv + 2)
            self._noise_mv += _NOISE_WEIGHT * (jitter_mv - self._noise_mv)

        # Without PROG, a lit CHRG near the float voltage may be one long blink.
        if self.in_standby_range and not (flow.flowing and pins.prog_mv is not None):
            self._update_standby(t, dt_s, pins)
        else:
            self._frames_out_of_standby += 1
            if self._frames_out_of_standby == 2:  # one stray frame changes nothing
                self.standby.reset()
                self.terminated = self.continuity.lifted = False

    def _update_standby(self, t: float, dt_s: float, pins: Pins) -> None:
        standby, flow = self.standby, self.flow
        if self._frames_out_of_standby or self.state is State.UNKNOWN:
            standby.expect(self._noise_mv, counts_blinks=flow.counts_blinks)
            if self._frames_out_of_standby > 1:
                self.terminated = flow.ended_at_termination
            self._frames_out_of_standby = 0
        standby.update(t, pins.bat_mv, flow.pulsed, flow.chrg_lit)
        if standby.blinking:
            self.terminated = self.maybe_burnt = False
            self.continuity.forget()
        elif self.state is State.NO_BATTERY and t - standby.last_blink_t < _CALM_AFTER_BLINKS_S:
            # A sawtooth that stops while the chip still drives the bay has met a full cell.
            self.terminated = self.continuity.before is None and standby.left_the_sawtooth
        if self.state is State.FULL and not flow.chrg_wired:
            # A fast blink hides in the frame's mean, but shifts it, which a resting cell cannot.
            self._rest_mv += (self.bat_mv - self._rest_mv) * dt_s / (dt_s + _REST_S)
            self.terminated &= abs(self.bat_mv - self._rest_mv) < _REST_SHIFT_MV
        else:
            self._rest_mv = self.bat_mv
        if flow.flowing:
            self.continuity.lifted = False
        else:
            self.continuity.watch_for_lift(t, self.bat_mv, flow.pulsed)

    def lose_sight(self) -> None:
        """Note a long gap in the frames."""
        self._bat.known = False
        self.standby.reset()
        self.continuity.lose_sight()
        self.flow.lose_sight()
        self.collapse = Collapse()

    @property
    def vcc_mv(self) -> float:
        """VCC, or NaN where it is not wired, so that every comparison with it is false."""
        vcc_mv = self.pins.vcc_mv
        return math.nan if vcc_mv is None else vcc_mv

    @property
    def may_be_long_blink(self) -> bool:
        first_look = self.state is State.UNKNOWN and self.bat_mv > self.lines.knee_mv
        return self.standby.may_be_long_blink(first_look=first_look)

    @property
    def stopped(self) -> bool:
        """The chip neither charges nor stands by after a charge."""
        flow = self.flow
        if flow.flowing:
            return False
        if flow.stdby_wired:
            chrg_stirs = flow.chrg_lit or flow.pulsed
            return (flow.stdby_dark and not chrg_stirs) or not self.in_standby_range
        return not self.in_standby_range or (not self.terminated and self.standby.calm)

    @property
    def cell_seen(self) -> bool | None:
        """Whether BAT alone shows a cell; None where the chip might be holding it up."""
        bat_mv = self.pins.bat_mv
        if bat_mv < UNDRIVEN_MV or self.collapse.drained:
            return False
        if self.collapse.falling or bat_mv > self.lines.above_any_cell_mv:
            return None
        undriven = self.flow.stdby_dark or self.pins.ce == 0 or self.vcc_mv < NO_SUPPLY_MV
        return True if undriven or not self.in_standby_range else None
