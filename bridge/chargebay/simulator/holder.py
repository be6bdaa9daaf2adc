"""What lies between BAT and the cell: spring contacts, and perhaps a DW01's protection FETs."""

import math
from dataclasses import dataclass, field
from random import Random

from chargebay.simulator.cell import Cell

_BOUNCE_S = (0.005, 0.08)  # how long a bouncing contact stays open or closed
_RELEASE_BELOW_TRIP_MV = 200


@dataclass(slots=True)
class Holder:
    """A cell holder. `Bay.insert` and `Bay.remove` work it."""

    series_ohm: float = 0.0  # a DW01's FETs have 0.055
    trip_mv: float | None = None  # a DW01 opens at 4300
    tripped: bool = False
    cell: Cell | None = field(default=None, init=False)
    backwards: bool = field(default=False, init=False)
    _touching: bool = field(default=False, init=False)
    _leaving: bool = field(default=False, init=False)
    _bounces_s: list[float] = field(default_factory=list, init=False)

    @property
    def connected(self) -> Cell | None:
        """The cell, if current can reach it."""
        return self.cell if self._touching and not self.tripped else None

    @property
    def steady_s(self) -> float:
        """The time until the contact next opens or closes by itself."""
        return self._bounces_s[-1] if self._bounces_s else math.inf

    def insert(self, cell: Cell, *, backwards: bool, bounce_s: float, rng: Random) -> None:
        self.cell, self.backwards, self.tripped = cell, backwards, False
        self._touching, self._leaving = True, False
        self._bounce(bounce_s, rng)

    def remove(self, *, bounce_s: float, rng: Random) -> None:
        self._touching, self._leaving = False, True
        self._bounce(bounce_s, rng)
        self._drop_if_gone()

    def step(self, seconds: float, current_ma: float) -> None:
        """Let at most `steady_s` pass."""
        if self.cell and self.trip_mv is not None:
            cell_mv = self.cell.source_mv + current_ma * self.cell.resistance_ohm
            self.tripped = cell_mv > self.trip_mv - (_RELEASE_BELOW_TRIP_MV if self.tripped else 0)
        if self._bounces_s:
            self._bounces_s[-1] -= seconds
            if self._bounces_s[-1] < 1e-9:
                self._bounces_s.pop()
                self._touching = not self._touching
                self._drop_if_gone()

    def _bounce(self, seconds: float, rng: Random) -> None:
        lengths: list[float] = []
        while sum(lengths) < seconds:  # in pairs, so that the contact ends as it began
            lengths += rng.uniform(*_BOUNCE_S), rng.uniform(*_BOUNCE_S)
        scale = seconds / sum(lengths) if lengths else 0
        self._bounces_s = [length * scale for length in lengths]

    def _drop_if_gone(self) -> None:
        if self._leaving and not self._bounces_s:
            self.cell, self.tripped = None, False
