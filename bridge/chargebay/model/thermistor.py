"""The divider on TEMP: R1 from VCC, then the thermistor and an optional R2 to ground."""

import math
from dataclasses import dataclass
from typing import Self

_ZERO_C_K = 273.15
_REFERENCE_K = _ZERO_C_K + 25


@dataclass(frozen=True, slots=True)
class Thermistor:
    """A thermistor that follows the beta equation. A PTC follows it with the sign turned."""

    r25_ohm: float
    beta_k: float
    ptc: bool = False

    @classmethod
    def through(cls, cold_c: float, cold_ohm: float, hot_c: float, hot_ohm: float) -> Self:
        """Return the thermistor that has these resistances at two different temperatures."""
        cold_k, hot_k = cold_c + _ZERO_C_K, hot_c + _ZERO_C_K
        slope_k = math.log(cold_ohm / hot_ohm) / (1 / cold_k - 1 / hot_k)
        r25_ohm = cold_ohm * math.exp(slope_k * (1 / _REFERENCE_K - 1 / cold_k))
        return cls(r25_ohm, abs(slope_k), ptc=slope_k < 0)

    @property
    def _slope_k(self) -> float:
        return -self.beta_k if self.ptc else self.beta_k

    def resistance_ohm(self, celsius: float) -> float:
        inverse_k = 1 / (celsius + _ZERO_C_K) - 1 / _REFERENCE_K
        return self.r25_ohm * math.exp(self._slope_k * inverse_k)

    def celsius(self, resistance_ohm: float) -> float | None:
        """Return the temperature, or None for a resistance that no temperature gives."""
        inverse_k = 1 / _REFERENCE_K + math.log(resistance_ohm / self.r25_ohm) / self._slope_k
        return 1 / inverse_k - _ZERO_C_K if inverse_k > 0 else None


@dataclass(frozen=True, slots=True)
class TempDivider:
    """A thermistor in its divider. A ratio is TEMP over VCC."""

    thermistor: Thermistor
    r1_ohm: float
    r2_ohm: float | None = None

    @property
    def open_ratio(self) -> float:
        """The ratio with the thermistor disconnected."""
        return 1.0 if self.r2_ohm is None else self.r2_ohm / (self.r1_ohm + self.r2_ohm)

    def ratio(self, celsius: float) -> float:
        siemens = 1 / self.thermistor.resistance_ohm(celsius) + self._r2_siemens
        return 1 / (1 + self.r1_ohm * siemens)

    def celsius(self, ratio: float) -> float | None:
        """Return the temperature, or None for a ratio that no temperature gives."""
        if not 0 < ratio < self.open_ratio:
            return None
        siemens = (1 / ratio - 1) / self.r1_ohm - self._r2_siemens
        return self.thermistor.celsius(1 / siemens) if siemens > 0 else None

    @property
    def _r2_siemens(self) -> float:
        return 0.0 if self.r2_ohm is None else 1 / self.r2_ohm
