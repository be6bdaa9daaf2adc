"""What a bay must remember, so that a restart of the bridge neither loses nor repeats anything."""

from dataclasses import asdict
from typing import Any

from chargebay.charges.charge import Charge
from chargebay.charges.ledger import Known
from chargebay.control.guard import Orders
from chargebay.inference.evidence.progress import Timers
from chargebay.pipeline.bay import Bay
from chargebay.status import Fault, State


def memory_of(bay: Bay, now: float) -> dict[str, Any]:
    """Return a bay's memory, for JSON."""
    e, ledger = bay.observer.evidence, bay.ledger
    return {
        "saved_at": now,
        "ms": bay.frame.ms if bay.frame else 0,
        "known": asdict(ledger.known),
        "charge_id": ledger.charge.id if ledger.charge else None,
        "lifetime_wh": ledger.meter.lifetime_wh,
        "paused_s": ledger.meter.paused_s,
        "timers": asdict(e.progress.timers),
        "last_current": [e.flow.last_bat_mv, e.flow.last_prog_mv],
        "cell": e.continuity.before,
        "maybe_burnt": e.maybe_burnt,
        "cell_id": bay.cell_id,
        "rated_mah": bay.rated_mah,
        "insight": bay.insight.memory(),
        "orders": asdict(bay.guard.orders) if bay.guard else None,
    }


def restore(bay: Bay, memory: dict[str, Any], charge: Charge | None, now: float) -> None:
    """Give a new bay its memory. It still shows nothing until its pins have been watched."""
    e, ledger = bay.observer.evidence, bay.ledger
    known = Known(**memory["known"])
    known.activity = State(known.activity) if known.activity else None
    known.fault = Fault(known.fault) if known.fault else None
    ledger.known, ledger.charge = known, charge
    ledger.meter.lifetime_wh = float(memory["lifetime_wh"])
    ledger.meter.paused_s = float(memory["paused_s"])
    e.progress.resume(Timers(**memory["timers"]), known.fault)
    e.fault = known.fault
    e.flow.last_bat_mv, e.flow.last_prog_mv = memory["last_current"]
    if memory["cell"]:
        bat_mv, current_ma = memory["cell"]
        e.continuity.before = bat_mv, current_ma
    e.maybe_burnt = memory["maybe_burnt"]
    bay.insight.restore(memory["insight"])
    if bay.guard and memory["orders"]:
        orders = Orders(**memory["orders"])
        orders.cutoff = Fault(orders.cutoff) if orders.cutoff else None
        bay.guard.resume(orders)
    bay.resume(int(memory["ms"]), max(now - memory["saved_at"], 0))
