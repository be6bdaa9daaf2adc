"""How hot a linear charger runs, and what that and its pass transistor leave of the current."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

from chargebay.model.chips import Chip


@dataclass(frozen=True, slots=True)
class Circuit:
    """A chip between a supply and a cell, with a resistor R_CC in series with the supply."""

    chip: Chip
    set_ma: float
    supply_v: float
    cell_v: float
    ambient_c: float
    theta_k_per_w: float  # θ_JA, from the junction to the air
    series_ohm: float = 0.0

    @property
    def most_dissipation_w(self) -> float:
        """The power at which the junction reaches the chip's thermal limit."""
        return max(self.chip.thermal_limit_c.typ - self.ambient_c, 0) / self.theta_k_per_w

    def dissipation_w(self, current_ma: float) -> float:
        amps = current_ma / 1000
        return (self.supply_v - amps * self.series_ohm - self.cell_v) * amps

    def junction_c(self, current_ma: float) -> float:
        return self.ambient_c + self.dissipation_w(current_ma) * self.theta_k_per_w

    def highest_ambient_c(self, current_ma: float) -> float:
        """Return the air temperature above which the chip throttles this current."""
        return self.chip.thermal_limit_c.typ - self.dissipation_w(current_ma) * self.theta_k_per_w

    @property
    def thermal_ma(self) -> float:
        """The current that heat allows; infinite where R_CC keeps the chip cool at any current."""
        drop_v, watts = self.supply_v - self.cell_v, self.most_dissipation_w
        discriminant = drop_v**2 - 4 * self.series_ohm * watts
        if drop_v <= 0 or discriminant < 0:
            return math.inf
        # The sheets' root of the quadratic, in the form that also holds without R_CC.
        return 2000 * watts / (drop_v + math.sqrt(discriminant))

    @property
    def dropout_ma(self) -> float:
        """The current with the pass transistor fully on."""
        return 1000 * max(self.supply_v - self.cell_v, 0) / self._path_ohm

    @property
    def unthrottled_ma(self) -> float:
        """The current while the chip is still cold."""
        return min(self.set_ma, self.dropout_ma)

    @property
    def current_ma(self) -> float:
        """The current once the chip has warmed up."""
        too_hot = self.dissipation_w(self.unthrottled_ma) > self.most_dissipation_w
        return self.thermal_ma if too_hot else self.unthrottled_ma

    @property
    def dropout_cell_v(self) -> float:
        """The cell voltage above which the supply no longer holds the set current."""
        return self.supply_v - self.set_ma / 1000 * self._path_ohm

    def with_best_series(self, choices_ohm: Iterable[float]) -> "Circuit":
        """Return the circuit with the most current. Of equals, it has the smallest R_CC."""
        circuits = [replace(self, series_ohm=ohm) for ohm in sorted([0.0, *choices_ohm])]
        return max(circuits, key=lambda circuit: round(circuit.current_ma, 3))

    @property
    def _path_ohm(self) -> float:
        return self.series_ohm + self.chip.pass_resistance_ohm.typ
