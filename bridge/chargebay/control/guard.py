"""Decides a bay's CE: the user's switch, the stop voltage and the latching cut-off."""

import math
from dataclasses import dataclass

from chargebay.charges.charge import Outcome
from chargebay.charges.ledger import Ledger
from chargebay.config.settings import ControlSettings
from chargebay.inference.debounce import Debouncer
from chargebay.inference.observer import Observer
from chargebay.inference.reasons import volts
from chargebay.status import Event, EventType, Fault, State, Status

_CUT_OFF_FOR = (Fault.OVERCHARGE, Fault.NTC_SHORT, Fault.STALLED, Fault.DEAD_CELL)
_LIMIT_HOLD_S = 2.0
_RESTING_MV = 1500
_RESTED_S = 3.0
_LEAVING_S = 15.0


@dataclass(slots=True)
class Orders:
    """What the bridge has been told or has decided. It outlives a restart."""

    allowed: bool = True
    stop_voltage: float | None = None
    configured_stop_voltage: float | None = None  # a new one in the file replaces the above
    stop_reached: bool = False
    cutoff: Fault | None = None
    cutoff_reason: str = ""


class Guard:
    """Follows an observer. It only decides; `unconfirmed` says what to tell the board."""

    def __init__(self, settings: ControlSettings, observer: Observer, ledger: Ledger) -> None:
        self._settings = settings
        self._observer = observer
        self._ledger = ledger
        self._ce: Debouncer[bool] = Debouncer()
        self._limit: Debouncer[str] = Debouncer()
        self._trusts_board = True
        self._had_cell: bool | None = None
        self._rested_s, self._rested_t = 0.0, -math.inf
        self.orders = Orders()
        self.resume(self.orders)

    def resume(self, orders: Orders) -> None:
        """Carry on with the orders from before a restart."""
        self.orders, self._ledger.latched_fault = orders, orders.cutoff
        if orders.configured_stop_voltage != self._settings.stop_voltage:
            orders.configured_stop_voltage = self._settings.stop_voltage
            self.set_stop_voltage(self._settings.stop_voltage)

    @property
    def wanted(self) -> bool:
        orders = self.orders
        return orders.allowed and not orders.stop_reached and not orders.cutoff

    @property
    def unconfirmed(self) -> bool:
        """The board reports another CE than the wanted one."""
        if self._observer.evidence.pins.ce in (None, self.wanted):
            return False
        return not (self._trusts_board and self.wanted)

    def allow(self, allowed: bool) -> None:
        self.orders.allowed, self._trusts_board = allowed, False
        self.orders.stop_reached &= not allowed

    def set_stop_voltage(self, voltage: float | None) -> None:
        """Set where to stop. The chip's float voltage, or None, leaves that to the chip."""
        if voltage is not None and 1000 * voltage >= self._observer.evidence.chip.float_mv.typ - 1:
            voltage = None
        if (voltage or math.inf) > (self.orders.stop_voltage or math.inf):
            self.orders.stop_reached = False
        self.orders.stop_voltage = voltage

    def clear_cutoff(self) -> None:
        self.orders.cutoff = self._ledger.latched_fault = None
        self._limit.confirm(None)

    def decide(self, t: float, dt_s: float) -> tuple[bool, list[Event]]:
        """Take a frame before the ledger does. Return whether anything changed, and the events."""
        observer, orders = self._observer, self.orders
        if (ce := observer.evidence.pins.ce) is None:
            return False, []
        before = orders.stop_reached, orders.cutoff
        changed = self._ce.update(t, bool(ce), 0)
        if self._trusts_board and self._ce.confirmed is not None:
            # A CE that is off for no reason that we remember may be off for safety.
            orders.allowed &= self._ce.confirmed or not self.wanted
            self._trusts_board = False
        events = []
        if observer.settled:
            if self._cell_left(t, dt_s):
                self.clear_cutoff()
                orders.stop_reached = False
            events = self._watch_limits(t)
        return changed or before != (orders.stop_reached, orders.cutoff), events

    def close_charge(self) -> list[Event]:
        """After the ledger: end the charge once the chip has really stopped for it."""
        orders = self.orders
        if self._observer.activity is not State.DISABLED or not self._ledger.running:
            return []
        if orders.cutoff:
            self._ledger.end(Outcome.CUTOFF)
        elif orders.stop_reached:
            self._ledger.end(Outcome.STOPPED)
            return [Event(EventType.STOP_VOLTAGE_REACHED)]
        return []

    def fill(self, status: Status) -> None:
        orders = self.orders
        status.charging_allowed, status.stop_voltage = self._ce.confirmed, orders.stop_voltage
        status.cutoff = orders.cutoff
        status.stop_reached = orders.stop_reached and status.state is State.DISABLED
        if orders.cutoff:
            status.state, status.fault = State.FAULT, self._ledger.fault
            status.phase = status.limit = None
            if status.fault is orders.cutoff:
                done = "Cut off" if not status.charging else "Cutting off, but current still flows"
                status.reason = f"{done}. {orders.cutoff_reason}"
        elif status.stop_reached:
            status.reason = f"The cell reached its stop voltage of {orders.stop_voltage} V."
        elif status.state is State.DISABLED and not orders.allowed:
            status.reason = "Charging is switched off, so CE is low."

    def _cell_left(self, t: float, dt_s: float) -> bool:
        observer = self._observer
        had_cell, self._had_cell = self._had_cell, observer.cell_present
        if observer.swapped or (observer.cell_present and had_cell is False):
            return True
        if self.orders.cutoff is not Fault.DEAD_CELL:
            self._rested_s = 0.0
            return observer.cell_present is False
        # Without current, a dead cell can read like an empty bay. It must have held a voltage.
        e = observer.evidence
        if observer.activity is State.DISABLED and e.cell_seen and e.bat_mv > _RESTING_MV:
            self._rested_s, self._rested_t = self._rested_s + dt_s, t
        rested = self._rested_s >= _RESTED_S and t - self._rested_t < _LEAVING_S
        return rested and observer.cell_present is False

    def _watch_limits(self, t: float) -> list[Event]:
        observer, orders, e = self._observer, self.orders, self._observer.evidence
        if orders.cutoff or observer.cell_present is False:
            return []
        celsius, limit_c = e.temperature.celsius, self._settings.max_temperature_c
        charging = observer.activity is State.CHARGING
        if observer.fault in _CUT_OFF_FOR or (observer.fault is Fault.TOO_HOT and celsius is None):
            return self._cut_off(observer.fault, observer.reason)
        hot = celsius is not None and celsius >= limit_c
        reached = charging and e.cell_mv >= 1000 * (orders.stop_voltage or math.inf)
        if self._limit.update(t, "hot" if hot else "reached" if reached else "", _LIMIT_HOLD_S):
            if hot:
                seen = f"{celsius:.0f} °C and {volts(e.cell_mv)}"
                return self._cut_off(
                    Fault.TOO_HOT, f"The cell was at {seen}, past the limit of {limit_c:g} °C."
                )
            orders.stop_reached |= reached
            self._limit.confirm(None)
        return []

    def _cut_off(self, fault: Fault, reason: str) -> list[Event]:
        self.orders.cutoff = self._ledger.latched_fault = fault
        self.orders.cutoff_reason = reason
        return [Event(EventType.CUTOFF, fault, reason=reason)]
