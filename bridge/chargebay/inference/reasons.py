"""The evidence for each rule and alarm, as one plain sentence."""

from chargebay.inference.evidence.bay import Evidence
from chargebay.status import Fault, Limit, Phase

WAITING = "The pins have not been watched for long enough yet."
RESTLESS = "The pins keep changing, and fit no state: check the contacts and the wiring."


def volts(mv: float) -> str:
    """Return text such as `3.87 V`."""
    return f"{round(mv / 1000, 2) + 0:.2f} V"


def _minutes(seconds: float) -> str:
    return f"{seconds / 60:.0f} minutes"


def _unwired(e: Evidence) -> str:
    pins = e.pins
    readings = {"VCC": pins.vcc_mv, "PROG": pins.prog_mv, "CE": pins.ce}
    if e.settings.divider:
        readings["TEMP"] = pins.temp_mv
    return " or ".join(name for name, reading in readings.items() if reading is None)


def reversed_cell(e: Evidence) -> str:
    risk = (
        "take it out and turn it round"
        if e.chip.survives_reversal
        else f"take it out now, as the {e.chip.name} has no reversal protection and may be damaged"
    )
    return f"BAT is negative ({volts(e.pins.bat_mv)}), so the cell is in backwards: {risk}."


def supply_absent(e: Evidence) -> str:
    return f"VCC is {volts(e.vcc_mv)}: the charger has no supply."


def leds_unpowered(e: Evidence) -> str:
    seen = "CHRG and STDBY both read low" if e.flow.stdby_lit else "CHRG reads low with no current"
    return f"{seen}, as when the charger has no supply."


def charging(e: Evidence) -> str:
    if e.flow.current_ma is None:
        return f"CHRG is lit, with the cell at {volts(e.cell_mv)}."
    return f"PROG shows {e.flow.current_ma:.0f} mA, with the cell at {volts(e.cell_mv)}."


def phase(e: Evidence, found: Phase, limit: Limit | None) -> str:
    name, set_ma = e.chip.name, e.settings.set_current_ma
    if found is Phase.TRICKLE:
        clause = f"The cell is below the {name}'s trickle threshold, so it gets a small current"
    elif found is Phase.CONSTANT_CURRENT:
        clause = f"PROG shows the set current, about {set_ma:.0f} mA, below the float voltage"
    elif found is Phase.CONSTANT_VOLTAGE:
        clause = f"BAT has reached the {name}'s float voltage, and the current is tapering"
    else:
        cause = {
            Limit.SUPPLY: f"VCC is only {volts(e.vcc_mv)}, so the supply or its cable is too weak",
            Limit.HEAT: f"VCC is ample at {volts(e.vcc_mv)}, so the {name} is too hot for more",
            None: f"the {name} is hot or its supply is weak",
        }[limit]
        clause = f"The current is {e.flow.current_ma:.0f} of {set_ma:.0f} mA: {cause}"
    swapped = ", but CHRG and STDBY disagree: check their wires" if e.flow.leds_contradict else ""
    return f"{clause}{swapped}."


def blinking(e: Evidence) -> str:
    seen = "CHRG blinks" if e.flow.chrg_wired else "BAT rises and falls with no current"
    return f"{seen}: the chip is topping up only its own capacitor."


def ramping(_: Evidence) -> str:
    return "BAT falls faster than a cell can: the chip holds only its own capacitor."


def pulled_up(e: Evidence) -> str:
    if e.pins.bat_mv > e.lines.above_any_cell_mv:
        doubt = "" if e.flow.stdby_wired else ", or a damaged chip, if the module has none"
        return f"BAT is {volts(e.pins.bat_mv)}, above any cell: a pull-up holds it there{doubt}."
    return f"BAT jumped up to {volts(e.pins.bat_mv)} with no current, which a cell cannot do."


def undriven(_: Evidence) -> str:
    return "BAT has run down with no current: there is no cell, or its protection has tripped."


def ce_low(e: Evidence) -> str:
    return f"CE is low, so the {e.chip.name} is switched off."


def ce_ignored(_: Evidence) -> str:
    return "CE is low but the cell still charges: check that CE is cut free of VCC on the module."


def prog_open(e: Evidence) -> str:
    return (
        f"PROG is {volts(e.pins.prog_mv or 0)}, above the {volts(e.chip.prog_mv.typ)} of a charge: "
        "the PROG resistor is disconnected."
    )


def undervoltage(e: Evidence) -> str:
    if e.vcc_mv < e.lines.maybe_undervoltage_mv:
        need = f"the {e.chip.name}'s lockout near {volts(e.chip.undervoltage_mv.typ)}"
    else:
        need = f"the cell's {volts(e.pins.bat_mv)}"
    return f"VCC is {volts(e.vcc_mv)}, not enough above {need}: the supply is too weak."


def overvoltage(e: Evidence) -> str:
    limit_mv = e.chip.overvoltage_mv.typ if e.chip.overvoltage_mv else e.chip.supply_max_mv
    return (
        f"VCC is {volts(e.vcc_mv)}, and the {e.chip.name}'s limit is {volts(limit_mv)}: "
        "use a 5 V supply."
    )


def temp(e: Evidence) -> str:
    temperature = e.temperature
    fault, ratio = temperature.certain or temperature.possible, temperature.ratio or 0
    seen = f"TEMP is {ratio:.0%} of {'VCC' if temperature.against_vcc else 'an assumed 5 V'}"
    if fault is Fault.NTC_SHORT:
        return f"{seen}: the thermistor is shorted, and the chip has no temperature protection."
    if fault is Fault.NTC_OPEN:
        return f"{seen}, as with no thermistor in the divider: it is disconnected."
    low = fault is temperature.low_fault
    edge = (e.chip.temp_low_ratio if low else e.chip.temp_high_ratio).typ
    side = "near" if (ratio < edge) != low else "below" if low else "above"
    celsius = temperature.celsius
    too = "too hot" if fault is Fault.TOO_HOT else "too cold"
    cell = too if celsius is None else f"at {round(celsius)} °C"
    ignored = ", yet the chip charges on" if e.flow.flowing else ""
    return f"{seen}, {side} the {e.chip.name}'s {edge:.0%}: the cell is {cell}{ignored}."


def overcharge(e: Evidence) -> str:
    if e.cell_mv > e.lines.above_any_cell_mv and not e.flow.flowing:
        return (
            f"BAT is {volts(e.cell_mv)}, close to the supply: the {e.chip.name} may be burnt, "
            "so take any cell out and put none in."
        )
    return (
        f"The cell is at {volts(e.cell_mv)}, above the {e.chip.name}'s highest float voltage "
        f"of {volts(e.chip.float_mv.max)}: take it out."
    )


def dead_cell(e: Evidence) -> str:
    return (
        f"The cell is still at {volts(e.cell_mv)} after {_minutes(e.progress.timers.trickle_s)} "
        "of trickle: it is probably dead, so stop charging it."
    )


def stalled(e: Evidence) -> str:
    return (
        f"The charge has made no progress for {_minutes(e.progress.timers.stuck_s)}, at "
        f"{volts(e.cell_mv)}: a load is drawing from the cell, or the cell is worn and heating."
    )


def full(e: Evidence) -> str:
    if e.flow.stdby_lit and e.flow.chrg_wired:
        return f"STDBY is lit, CHRG does not blink, and the cell rests at {volts(e.cell_mv)}."
    return f"The chip has ended the charge, and the cell rests at {volts(e.cell_mv)}."


def stopped(e: Evidence) -> str:
    unwired = _unwired(e)
    cause = f"wiring {unwired} would tell why" if unwired else "no pin shows why"
    return f"The chip does not charge the cell at {volts(e.cell_mv)}, and {cause}."


def lit_idle(e: Evidence) -> str:
    if e.pins.prog_mv is None:
        return "CHRG and STDBY are both lit although there is a supply: check their wires."
    return f"CHRG is lit, but PROG is {volts(e.pins.prog_mv)}: check the PROG wire and its divider."


def cannot_tell(e: Evidence) -> str:
    if e.pins.prog_mv is None and not e.flow.chrg_wired:
        return f"BAT is {volts(e.cell_mv)}, and without PROG or CHRG nothing shows a current."
    if e.in_standby_range:
        return (
            f"BAT is at {volts(e.cell_mv)} with no current, which without both status pins "
            "may be a full cell, a stopped chip or an empty bay."
        )
    return stopped(e)
