"""Opens and closes a bay's charges, and raises each event exactly once."""

from dataclasses import dataclass

from chargebay.charges.charge import Charge, Outcome
from chargebay.charges.curve import Point
from chargebay.charges.meter import Meter
from chargebay.inference.observer import Observer
from chargebay.status import Event, EventType, Fault, State

# A cell that goes in full may still draw a little current for a moment.
_MOMENT_S = 10.0
_BRIEF_S = 60.0
_BRIEF_SHARE = 0.5
_LONG_ENOUGH_TO_FINISH_S = 600.0
_URGENT = (Fault.OVERCHARGE, Fault.TOO_HOT)


@dataclass(slots=True)
class Known:
    """What was last known of the bay. None is before the first observation, which is no event."""

    cell_present: bool | None = None
    activity: State | None = None
    fault: Fault | None = None
    was_full: bool = False  # so that more current is a top-up, and no new charge
    unseen_s: float = 0.0  # of gaps since the last current


class Ledger:
    """Follows an observer. `charge` is the one in progress, or the cell's last."""

    def __init__(self, observer: Observer) -> None:
        self._observer = observer
        self._evidence = observer.evidence
        self.meter = Meter(observer.evidence)
        self.known = Known()
        self.charge: Charge | None = None
        self.latched_fault: Fault | None = None  # a cut-off's, which outlasts its evidence
        self.ended: list[Charge] = []  # for whoever keeps the history to take

    @property
    def running(self) -> Charge | None:
        return self.charge if self.charge and not self.charge.outcome else None

    @property
    def fault(self) -> Fault | None:
        """The fault that users see."""
        found = self._observer.fault
        return found if found in _URGENT else self.latched_fault or found

    def update(self, dt_s: float, changed: bool) -> list[Event]:
        """Take the frame that the observer has just seen, and return what it made happen."""
        observer, known, e = self._observer, self.known, self._evidence
        self.meter.update(dt_s, self.running)
        if not observer.settled:
            return []
        if known.was_full and observer.cell_present and e.cell_mv < e.lines.drained_mv:
            known.was_full, changed = False, True
        events = self._follow() if changed else []
        if observer.activity is State.CHARGING:
            known.unseen_s = 0.0
            if charge := self.running:
                self._trace(charge)
        return events

    def lose_sight(self, gap_s: float) -> None:
        """Note a gap in the frames, in which nothing was measured."""
        self.known.unseen_s += gap_s
        self.meter.lose_sight(gap_s, self.running, self.known.activity is State.CHARGING)

    def end(self, outcome: Outcome) -> None:
        """Close the charge in progress, if there is one."""
        if charge := self.running:
            charge.outcome = outcome
            last_ma = self.meter.last_ma
            current = None if last_ma is None else last_ma / 1000
            celsius = self._evidence.temperature.celsius
            charge.curve.add(Point(charge.duration_s, charge.end_voltage, current, celsius))
            self.ended.append(charge)

    def _follow(self) -> list[Event]:
        observer, known = self._observer, self.known
        first = known.activity is None
        events = self._follow_cell()
        if observer.state is not State.UNKNOWN:
            if known.fault and not self.fault:
                events.append(Event(EventType.FAULT_CLEARED, known.fault))
            events += self._follow_activity()
            if self.fault and self.fault is not known.fault:
                events.append(Event(EventType.FAULT, self.fault))
            known.fault = self.fault
            if observer.activity is not State.UNKNOWN:
                known.activity = observer.activity
        known.activity = known.activity or State.UNKNOWN
        return [] if first else events

    def _follow_cell(self) -> list[Event]:
        observer, known = self._observer, self.known
        present, events = observer.cell_present, []
        if present is None:
            return []
        if known.cell_present and (observer.swapped or not present):
            self.end(Outcome.REMOVED)
            self.charge, known.was_full, known.cell_present = None, False, False
            events.append(Event(EventType.CELL_REMOVED))
        if present and known.cell_present is False:
            events.append(Event(EventType.CELL_INSERTED))
        known.cell_present = present
        return events

    def _follow_activity(self) -> list[Event]:
        activity, known = self._observer.activity, self.known
        if activity is State.REVERSED and known.activity is not State.REVERSED:
            return [Event(EventType.REVERSED)]
        if activity is State.CHARGING and not known.was_full and not self.running:
            self.charge = self.meter.open_charge()
            return [Event(EventType.CHARGE_STARTED)]
        if activity is not State.FULL:
            return []
        known.was_full = True
        if not (charge := self.running):
            return []
        ran_to_its_end = self._ran_to_its_end()
        self.end(Outcome.COMPLETE if ran_to_its_end else Outcome.INTERRUPTED)
        # "Complete" tells users that the cell is ready, which an overcharged one is not.
        overcharged = self.fault is Fault.OVERCHARGE
        if ran_to_its_end and not overcharged and not self._inserted_full(charge):
            return [Event(EventType.CHARGE_COMPLETE)]
        return []

    def _ran_to_its_end(self) -> bool:
        flow, lines, known = self._evidence.flow, self._evidence.lines, self.known
        if known.unseen_s >= _LONG_ENOUGH_TO_FINISH_S:
            return True
        if known.activity is not State.CHARGING:  # it was paused, perhaps by a power cut
            return flow.tapered_to(lines.termination_prog_mv, without_prog=False)
        most_prog_mv = lines.open_prog_mv if known.unseen_s else lines.tapered_prog_mv
        return flow.tapered_to(most_prog_mv, without_prog=True)

    def _inserted_full(self, charge: Charge) -> bool:
        e = self._evidence
        if charge.peak_current_ma is None:
            weak = 1000 * charge.start_voltage > e.lines.knee_mv
        else:
            weak = charge.peak_current_ma < _BRIEF_SHARE * e.settings.set_current_ma
        return charge.duration_s + self.known.unseen_s < (_BRIEF_S if weak else _MOMENT_S)

    def _trace(self, charge: Charge) -> None:
        e = self._evidence
        charge.end_voltage = e.cell_mv / 1000
        if charge.duration_s >= charge.curve.due_s:
            current_ma, celsius = e.flow.current_ma, e.temperature.celsius
            current = None if current_ma is None else current_ma / 1000
            charge.curve.add(Point(charge.duration_s, charge.end_voltage, current, celsius))
