"""The temperatures between which a chip charges, and the divider that sets them."""

from dataclasses import replace
from itertools import product
from typing import NamedTuple

from chargebay.model.chips import Chip, Figure
from chargebay.model.thermistor import TempDivider, Thermistor


class Window(NamedTuple):
    """The two edges in °C, with their tolerance. None is an edge that may never be reached."""

    cold_c: Figure | None
    hot_c: Figure | None


def edge_ratios(chip: Chip, thermistor: Thermistor) -> tuple[Figure, Figure]:
    """Return TEMP over VCC at the cold edge and at the hot one."""
    low, high = chip.temp_low_ratio, chip.temp_high_ratio
    return (low, high) if thermistor.ptc else (high, low)


def least_swing(chip: Chip) -> float:
    """Return the factor by which a thermistor must change to take TEMP across the window."""
    low, high = chip.temp_low_ratio.typ, chip.temp_high_ratio.typ
    return high * (1 - low) / (low * (1 - high))


def divider_for_window(
    chip: Chip, thermistor: Thermistor, cold_c: float, hot_c: float
) -> TempDivider | None:
    """Return R1 and R2 for both edges, or None if the thermistor changes too little."""
    k1, k2 = chip.temp_low_ratio.typ, chip.temp_high_ratio.typ
    # The sheets' formulas for an NTC and for a PTC differ only in which edge has the larger value.
    small, large = sorted(map(thermistor.resistance_ohm, (cold_c, hot_c)))
    r2_divisor = large * (k1 - k1 * k2) - small * (k2 - k1 * k2)
    if r2_divisor <= 0:
        return None
    dividend = large * small * (k2 - k1)
    return TempDivider(thermistor, dividend / ((large - small) * k1 * k2), dividend / r2_divisor)


def divider_for_edge(thermistor: Thermistor, celsius: float, ratio: float) -> TempDivider:
    """Return the divider without R2 that has this ratio at this temperature."""
    return TempDivider(thermistor, thermistor.resistance_ohm(celsius) * (1 / ratio - 1))


def window_of(chip: Chip, divider: TempDivider, resistor_tolerance: float = 0.0) -> Window:
    """Return the edges, over the chip's tolerance and that of R1 and R2."""
    factors = 1 - resistor_tolerance, 1 + resistor_tolerance
    corners = [
        replace(divider, r1_ohm=divider.r1_ohm * a, r2_ohm=divider.r2_ohm and divider.r2_ohm * b)
        for a, b in product(factors, factors)
    ]

    def edge(ratio: Figure) -> Figure | None:
        typical = divider.celsius(ratio.typ)
        found = [corner.celsius(limit) for corner in corners for limit in (ratio.min, ratio.max)]
        reached = [celsius for celsius in found if celsius is not None]
        if typical is None or len(reached) < len(found):
            return None
        return Figure(min(reached), typical, max(reached))

    return Window(*map(edge, edge_ratios(chip, divider.thermistor)))
