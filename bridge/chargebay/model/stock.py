"""The resistor values that shops stock: the E series of IEC 60063."""

import math

_E24 = (
    10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91,
)  # fmt: skip
# Up to E24 the values are traditional. E96 follows the geometric rule exactly.
SERIES: dict[str, tuple[float, ...]] = {
    "e12": tuple(value / 10 for value in _E24[::2]),
    "e24": tuple(value / 10 for value in _E24),
    "e96": tuple(round(10 ** (step / 96), 2) for step in range(96)),
}


def stock_values(series: str, low_ohm: float, high_ohm: float) -> list[float]:
    """Return the values of a series in a range, rising."""
    decades = range(math.floor(math.log10(low_ohm)), math.floor(math.log10(high_ohm)) + 1)
    values = (float(f"{digits}e{decade}") for decade in decades for digits in SERIES[series])
    return [ohm for ohm in values if low_ohm <= ohm <= high_ohm]


def nearest_stock(series: str, ohm: float, least_ohm: float = 0.0) -> float:
    """Return the value that is off by the smallest factor, and not below `least_ohm`."""
    around = stock_values(series, max(ohm / 2, least_ohm), 2 * max(ohm, least_ohm))
    return min(around, key=lambda value: abs(math.log(value / ohm)))
