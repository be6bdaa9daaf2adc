"""Faults that the chip itself misses. They hold whether or not current flows, gravest first."""

from collections.abc import Callable
from typing import NamedTuple

from chargebay.inference import reasons
from chargebay.inference.evidence.bay import Evidence
from chargebay.status import Fault


class Alarm(NamedTuple):
    """A fault, and its evidence in words."""

    fault: Fault
    explain: Callable[[Evidence], str]


def find_alarm(e: Evidence) -> Alarm | None:
    """Return the gravest fault that the evidence proves, for a bay that may hold a cell."""
    overcharged = e.fault is Fault.OVERCHARGE
    if e.cell_mv > (e.chip.float_mv.max if overcharged else e.lines.overcharge_mv):
        return Alarm(Fault.OVERCHARGE, reasons.overcharge)
    # Without a supply, TEMP is near zero and looks like a short.
    if e.temperature.certain and (e.temperature.against_vcc or e.flow.flowing):
        return Alarm(e.temperature.certain, reasons.temp)
    if e.vcc_mv > e.lines.overvoltage_mv:
        return Alarm(Fault.OVERVOLTAGE, reasons.overvoltage)
    if e.flow.flowing:
        if e.progress.dead:
            return Alarm(Fault.DEAD_CELL, reasons.dead_cell)
        if e.progress.stalled:
            return Alarm(Fault.STALLED, reasons.stalled)
        if e.pins.ce == 0:
            return Alarm(Fault.UNEXPLAINED, reasons.ce_ignored)
    return None
