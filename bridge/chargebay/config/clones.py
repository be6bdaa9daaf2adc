"""The `chips` section: a user's clone is a known chip with some figures overridden."""

from dataclasses import replace
from typing import Any

import voluptuous as vol

from chargebay.config import validators as check
from chargebay.model.chips import CHIPS, Chip, Figure

# The limits keep out a wrong unit, and a float voltage that would hide an overcharge.
_FIGURE_LIMITS = {
    "k": (100, 5000),
    "prog_mv": (400, 2500),
    "float_mv": (3400, 4500),
    "trickle_below_mv": (1500, 3300),
    "trickle_hysteresis_mv": (0, 800),
    "trickle_share": (0.02, 0.4),
    "termination_share": (0.02, 0.4),
    "recharge_mv": (10, 500),
    "undervoltage_mv": (2500, 4800),
    "undervoltage_hysteresis_mv": (0, 800),
    "headroom_rising_mv": (0, 600),
    "headroom_falling_mv": (0, 600),
    "temp_low_ratio": (0.1, 0.6),
    "temp_high_ratio": (0.55, 0.95),
    "thermal_limit_c": (60, 200),
    "pass_resistance_ohm": (0.05, 3),
    "prog_open_mv": (500, 5000),
    "blink_period_s": (0.005, 30),
    "overvoltage_mv": (5000, 40_000),
}


def _figure(low: float, high: float) -> check.Validator:
    in_range = check.number(low, high)

    def parse(value: Any) -> float | Figure:
        if not isinstance(value, list):
            return float(in_range(value))
        numbers = [in_range(item) for item in value]
        if len(numbers) != len(Figure._fields) or numbers != sorted(numbers):
            raise vol.Invalid("write one number, or [minimum, typical, maximum] in rising order.")
        return Figure(*numbers)

    return parse


def _moved(known: Figure | None, typical: float) -> Figure:
    """Return a figure with a new typical value and the relative tolerance of the known one."""
    if known is None:
        return Figure(0.95 * typical, typical, 1.05 * typical)
    return Figure(known.min * typical / known.typ, typical, known.max * typical / known.typ)


CLONE = check.section(
    {
        vol.Required("like", msg="missing. Name the chip to start from, such as tp4056."): (
            check.choice(CHIPS, "chip")
        ),
        **{name: _figure(*limits) for name, limits in _FIGURE_LIMITS.items()},
        "supply_max_mv": check.number(5000, 40_000),
        "current_max_ma": check.number(50, 5000),
        "survives_reversal": check.boolean,
        "floats_after_full": check.boolean,
    }
)


def build_clone(name: str, overrides: dict[str, Any]) -> Chip:
    """Return the chip that a checked entry of the `chips` section describes."""
    known = CHIPS[overrides["like"]]
    changes = {key: value for key, value in overrides.items() if key != "like"}
    for key in changes.keys() & _FIGURE_LIMITS.keys():
        if not isinstance(changes[key], Figure):
            changes[key] = _moved(getattr(known, key), changes[key])
    return replace(known, name=name.upper(), **changes)
