"""One bay: joins charger, holder, capacitor and thermistor, and keeps the ground truth."""

from random import Random
from typing import Any

from chargebay.simulator.capacitor import Capacitor
from chargebay.simulator.cell import Cell
from chargebay.simulator.charger import CHARGING, Charger, Mode
from chargebay.simulator.holder import Holder
from chargebay.simulator.part import Part
from chargebay.simulator.pins import Levels, Pins, joined
from chargebay.simulator.sensor import Sensor
from chargebay.simulator.wiring import Wiring

_LONGEST_STEP_S = 2.0  # well under the time constants of a cell
_HOUR_S = 3600


class Bay:
    """A charger module with a cell holder. Further keywords are the fields of `Charger`."""

    def __init__(
        self,
        part: Part | str = "tp4056",
        cell: Cell | None = None,
        *,
        name: str | None = None,
        sensor: Sensor | None = None,
        wiring: Wiring | None = None,
        holder: Holder | None = None,
        capacitor: Capacitor | None = None,
        capacity_mah: float | None = None,
        seed: int = 0,
        **charger: Any,
    ) -> None:
        self.name = name
        self.capacity_mah = capacity_mah  # what the user would tell the bridge
        self.charger = Charger(Part.typical(part) if isinstance(part, str) else part, **charger)
        self.sensor = sensor  # without one, TEMP is grounded
        self.wiring = wiring or Wiring()
        self.holder = holder or Holder()
        self.capacitor = capacitor or Capacitor()

        self.mode = Mode.UNPOWERED
        self.current_ma = 0.0
        self.charged_mah = self.charged_wh = 0.0  # since the last insertion
        self.lifetime_mah = self.lifetime_wh = 0.0
        self.completions = 0  # charges that ran to their end: at most one an insertion

        self._rng = Random(seed)
        self._needs_charge = False
        self._chrg_low = self._stdby_low = False
        self._bat_mv = self._temp_ratio = 0.0
        if cell:
            self.insert(cell)

    @property
    def cell(self) -> Cell | None:
        return self.holder.cell

    def insert(self, cell: Cell, *, backwards: bool = False, bounce_s: float = 0.0) -> None:
        """Put a cell in, in place of any other."""
        self.holder.insert(cell, backwards=backwards, bounce_s=bounce_s, rng=self._rng)
        self.charged_mah = self.charged_wh = 0.0
        self._needs_charge = cell.ocv_mv < self.charger.recharge_below_mv

    def remove(self, *, bounce_s: float = 0.0) -> None:
        """Take the cell out."""
        self.holder.remove(bounce_s=bounce_s, rng=self._rng)

    def step(self, seconds: float) -> Pins:
        """Let any positive time pass, and return the means of the pins over it."""
        stretches = []
        while seconds > 0:
            length_s = min(seconds, _LONGEST_STEP_S, self.holder.steady_s)
            stretches.append((length_s, self._advance(length_s)))
            seconds -= length_s
        return joined(stretches)

    def levels(self) -> Levels:
        """Return the pins as they are at the end of the last step."""
        vcc_mv, prog_mv = self._vcc_mv(), self.charger.prog_mv(self.current_ma)
        volts = vcc_mv / 1000, self._bat_mv / 1000, prog_mv / 1000, vcc_mv * self._temp_ratio / 1000
        return Levels(*volts, self._chrg_low, self._stdby_low)

    def _vcc_mv(self) -> float:
        return self.charger.supply_mv - self.current_ma * self.charger.supply_ohm

    def _advance(self, seconds: float) -> Pins:
        charger, cell = self.charger, self.holder.cell
        if self.sensor:
            cell_c = cell.temperature_c if cell else None
            self._temp_ratio = self.sensor.ratio(cell_c, charger.ambient_c)
        else:
            self._temp_ratio = 0.0
        self.current_ma = 0.0
        if connected := self.holder.connected:
            pins = self._with_cell(seconds, connected)
        else:
            pins = self._without_cell(seconds)
        if cell:
            cell.step(seconds, self.current_ma, charger.ambient_c)
        self.holder.step(seconds, self.current_ma)
        return pins

    def _with_cell(self, seconds: float, cell: Cell) -> Pins:
        charger = self.charger
        source_mv, source_ohm = cell.source_mv, cell.resistance_ohm + self.holder.series_ohm
        if self.holder.backwards:
            source_mv = -source_mv
            charger.suffer_reversal(seconds)
        if halted := charger.halted(source_mv, self._temp_ratio):
            self.mode = halted
            if halted is Mode.BURNT and not self.holder.backwards:
                self.current_ma = charger.burnt_ma(source_mv, source_ohm)
        else:
            was_terminated = charger.terminated
            self.mode, self.current_ma = charger.regulate(source_mv, source_ohm)
            if charger.terminated and not was_terminated and self._needs_charge:
                self.completions += 1
                self._needs_charge = False

        self._bat_mv = source_mv + self.current_ma * source_ohm
        self.capacitor.hold(self._bat_mv)
        mah = self.current_ma * seconds / _HOUR_S
        wh = mah * self._bat_mv / 1e6
        self.charged_mah += mah
        self.charged_wh += wh
        self.lifetime_mah += mah
        self.lifetime_wh += wh
        return self._steady_pins(self._bat_mv)

    def _without_cell(self, seconds: float) -> Pins:
        charger, capacitor = self.charger, self.capacitor
        part, vcc_mv = charger.part, charger.supply_mv
        if capacitor.voltage_mv < 0 and not part.negative_hold_s:
            capacitor.hold(0.0)
        # The chip cannot lift the capacitor far enough to put itself to sleep.
        seen_mv = min(capacitor.voltage_mv, charger.recharge_below_mv)
        self.mode = charger.halted(seen_mv, self._temp_ratio) or Mode.EMPTY
        if self.mode is Mode.EMPTY:
            tooth = capacitor.top_up(seconds, part, vcc_mv, in_cycle=not charger.terminated)
            starts = tooth.pulse_share > 0 and not charger.terminated and not self._chrg_low
            charger.terminated = not capacitor.pulsing
            self._chrg_low, self._stdby_low = capacitor.pulsing, not capacitor.pulsing
            self._bat_mv = capacitor.voltage_mv
            temp_mv, share = vcc_mv * self._temp_ratio, tooth.pulse_share
            return Pins(
                vcc_mv, tooth.mean_mv, 0.0, temp_mv, share, 1 - share, tooth.pulses + starts
            )
        if self.mode is Mode.BURNT:
            capacitor.hold(mean_mv := vcc_mv)
        else:
            mean_mv = capacitor.drift(seconds, part, vcc_mv)
        self._bat_mv = capacitor.voltage_mv
        return self._steady_pins(mean_mv)

    def _steady_pins(self, bat_mv: float) -> Pins:
        clamped = self.mode is Mode.UNPOWERED and self.charger.part.pins_low_unpowered
        was_low = self._chrg_low
        self._chrg_low = clamped or self.mode in CHARGING
        self._stdby_low = clamped or self.mode is Mode.STANDBY
        vcc_mv = self._vcc_mv()
        return Pins(
            vcc_mv,
            bat_mv,
            self.charger.prog_mv(self.current_ma),
            vcc_mv * self._temp_ratio,
            float(self._chrg_low),
            float(self._stdby_low),
            int(self._chrg_low and not was_low),
        )
