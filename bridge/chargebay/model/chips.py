"""The known chips, one row of datasheet figures each.

Where a sheet's text and table disagree, the table's typical value is the nominal one and the range
covers both. Where a sheet gives only a typical value, the range is that of its closest relatives.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple


class Figure(NamedTuple):
    """A datasheet value with its tolerance."""

    min: float
    typ: float
    max: float


@dataclass(frozen=True, slots=True)
class Chip:
    """The figures of one charger chip; the comments give the datasheets' symbols."""

    name: str
    k: Figure  # I_BAT = K · V_PROG / R_PROG
    prog_mv: Figure  # V_PROG in constant current
    float_mv: Figure  # V_FLOAT
    trickle_below_mv: Figure  # V_TRIKL, rising
    trickle_hysteresis_mv: Figure  # V_TRHYS
    trickle_share: Figure  # I_TRIKL, as a share of the set current
    termination_share: Figure  # I_TERM, as a share of the set current
    recharge_mv: Figure  # ΔV_RECHRG, below the float voltage
    undervoltage_mv: Figure  # V_UV, rising
    undervoltage_hysteresis_mv: Figure  # V_UVHYS
    headroom_rising_mv: Figure  # V_ASD: VCC − BAT at which the chip wakes
    headroom_falling_mv: Figure  # V_ASD: VCC − BAT at which it sleeps
    temp_low_ratio: Figure  # V_TEMP-L / VCC
    temp_high_ratio: Figure  # V_TEMP-H / VCC
    thermal_limit_c: Figure  # T_LIM
    pass_resistance_ohm: Figure  # R_ON
    prog_open_mv: Figure  # V_MSD: PROG above this shuts the chip down
    blink_period_s: Figure  # of CHRG in an empty bay
    supply_max_mv: float  # the highest VCC that the chip is made to work at
    current_max_ma: float
    overvoltage_mv: Figure | None = None  # OVP, where the sheet gives a figure
    survives_reversal: bool = False
    negative_hold_s: float = 0.0  # BAT stays negative after a reversed cell has left
    floats_after_full: bool = False  # it keeps a small current flowing after STDBY lights

    def current_ma(self, prog_mv: float, r_prog_ohm: float) -> float:
        """Return the typical cell current for a voltage on PROG."""
        return self.k.typ * prog_mv / r_prog_ohm

    def set_current_ma(self, r_prog_ohm: float) -> float:
        """Return the typical current in the constant-current phase."""
        return self.current_ma(self.prog_mv.typ, r_prog_ohm)

    def set_current_range_ma(self, r_prog_ohm: float) -> Figure:
        """Return the set current with its tolerance, which the sheets give as that of K."""
        return Figure(*(k * self.prog_mv.typ / r_prog_ohm for k in self.k))

    def r_prog_ohm(self, set_current_ma: float) -> float:
        """Return the resistor that typically sets a current."""
        return self.k.typ * self.prog_mv.typ / set_current_ma


_CX9056 = Chip(
    name="CX9056",
    k=Figure(1080, 1200, 1320),
    prog_mv=Figure(900, 1000, 1100),
    float_mv=Figure(4158, 4200, 4242),
    trickle_below_mv=Figure(2800, 2900, 3000),
    trickle_hysteresis_mv=Figure(60, 80, 100),
    trickle_share=Figure(0.10, 0.13, 0.14),
    termination_share=Figure(0.10, 0.13, 0.16),
    recharge_mv=Figure(100, 150, 200),
    undervoltage_mv=Figure(3500, 3700, 3900),
    undervoltage_hysteresis_mv=Figure(150, 200, 300),
    headroom_rising_mv=Figure(60, 100, 140),
    headroom_falling_mv=Figure(5, 30, 50),
    temp_low_ratio=Figure(0.43, 0.45, 0.47),
    temp_high_ratio=Figure(0.78, 0.80, 0.82),
    thermal_limit_c=Figure(140, 145, 150),
    pass_resistance_ohm=Figure(0.55, 0.65, 0.75),
    prog_open_mv=Figure(1150, 1210, 1300),
    blink_period_s=Figure(1, 2.5, 4),
    supply_max_mv=8000,
    current_max_ma=1000,
)

_AXS4056 = replace(
    _CX9056,
    name="AXS4056",
    k=Figure(900, 1200, 1320),  # the formula says 1200, the table 450 to 550 mA at 2 kΩ
    prog_mv=Figure(850, 1000, 1150),
    trickle_below_mv=Figure(2600, 2800, 3000),
    trickle_hysteresis_mv=Figure(110, 150, 190),
    trickle_share=Figure(0.058, 0.091, 0.124),  # 42, 66 and 90 mA of 727 mA
    termination_share=Figure(0.058, 0.091, 0.124),
    recharge_mv=Figure(65, 100, 135),
    undervoltage_mv=Figure(3650, 3850, 4050),
    undervoltage_hysteresis_mv=Figure(150, 200, 250),
    headroom_rising_mv=Figure(160, 200, 240),
    headroom_falling_mv=Figure(25, 50, 75),
    thermal_limit_c=Figure(130, 130, 165),
    pass_resistance_ohm=Figure(0.47, 0.55, 0.63),
    blink_period_s=Figure(1, 1.5, 2),
    supply_max_mv=6000,
    negative_hold_s=20,  # the sheet describes it, but gives no figure
    survives_reversal=True,
)

_JSM4056 = replace(
    _CX9056,
    name="JSM4056",
    prog_mv=Figure(930, 1000, 1070),
    trickle_share=Figure(0.08, 0.10, 0.12),
    termination_share=Figure(0.085, 0.10, 0.115),
    recharge_mv=Figure(35, 50, 100),
    undervoltage_mv=Figure(3700, 3800, 3930),
    headroom_rising_mv=Figure(70, 100, 140),
    temp_low_ratio=Figure(0.42, 0.45, 0.48),
    temp_high_ratio=Figure(0.77, 0.80, 0.83),
    thermal_limit_c=Figure(130, 135, 140),
    blink_period_s=Figure(0.03, 0.05, 0.08),
    supply_max_mv=6500,
    survives_reversal=True,
)

_HX8601 = replace(
    _CX9056,
    name="HX8601",
    k=Figure(900, 1000, 1100),
    trickle_below_mv=Figure(2700, 2800, 2900),
    trickle_share=Figure(0.10, 0.12, 0.20),  # the text puts PROG at 0.2 V
    termination_share=Figure(0.10, 0.13, 0.20),
    undervoltage_mv=Figure(3400, 3600, 3800),
    headroom_rising_mv=Figure(60, 100, 200),
    temp_low_ratio=Figure(0.41, 0.43, 0.45),
    temp_high_ratio=Figure(0.80, 0.82, 0.84),
    thermal_limit_c=Figure(140, 150, 150),
    supply_max_mv=5800,
    current_max_ma=1200,
    overvoltage_mv=Figure(6000, 6300, 6600),
    survives_reversal=True,
    floats_after_full=True,
)

_BCT4056A = replace(
    _CX9056,
    name="BCT4056A",
    k=Figure(990, 1100, 1210),
    trickle_hysteresis_mv=Figure(350, 400, 450),
    recharge_mv=Figure(120, 180, 240),
    headroom_rising_mv=Figure(100, 140, 180),
    headroom_falling_mv=Figure(50, 80, 110),
    temp_low_ratio=Figure(0.42, 0.45, 0.48),
    temp_high_ratio=Figure(0.77, 0.80, 0.83),
    blink_period_s=Figure(0.4, 2, 4),
    supply_max_mv=6500,
)

CHIPS: dict[str, Chip] = {
    chip.name.lower(): chip
    for chip in (
        _AXS4056,
        _CX9056,
        _JSM4056,
        _HX8601,
        _BCT4056A,
        replace(_BCT4056A, name="BCT4056D", float_mv=Figure(4300, 4350, 4380)),
        # Revision 2.4 of the sheet has K = 1100 ± 15%; the older one has the wider float range.
        replace(
            _CX9056, name="TP4056", k=Figure(935, 1200, 1320), float_mv=Figure(4137, 4200, 4263)
        ),
        replace(_CX9056, name="TC4056A"),
    )
}
