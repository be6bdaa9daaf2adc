"""Applies the rules to each frame, and reports only what has lasted."""

from collections.abc import Callable

from chargebay.config.settings import BaySettings
from chargebay.inference import reasons
from chargebay.inference.alarms import find_alarm
from chargebay.inference.debounce import Debouncer
from chargebay.inference.evidence.bay import Evidence
from chargebay.inference.phase import PhaseFinder, Regulation
from chargebay.inference.pins import Pins
from chargebay.inference.rules import RULES, Rule
from chargebay.status import Fault, Limit, Phase, State

_HOLD_S = 1.0
_ABSENCE_HOLD_S = 3.0
_WOBBLE_MV = 40
_STALE_S = 15.0
_FULL_OUTLIVES_GAP_S = 60.0


class Observer:
    """One bay's settled state.

    `activity` is what the chip does. `state` is what users see: it is `fault` as well where the
    chip carries on regardless.
    """

    def __init__(self, settings: BaySettings) -> None:
        self.evidence = Evidence(settings)
        self.activity = State.UNKNOWN
        self.fault: Fault | None = None
        self.phase: Phase | None = None
        self.limit: Limit | None = None
        self.cell_present: bool | None = None
        self.settled = False  # the last frame agrees with the state, so its readings are the cell's
        self.swapped = False  # the last frame showed another cell than the one before
        self._verdict: Debouncer[tuple[State, Fault | None]] = Debouncer()
        self._presence: Debouncer[bool] = Debouncer()
        self._regulation: Debouncer[Regulation] = Debouncer()
        self._phases = PhaseFinder(self.evidence)
        self._explain: Callable[[Evidence], str] | None = None
        self._reason = reasons.WAITING
        self._settled_t: float | None = None

    @property
    def state(self) -> State:
        return State.FAULT if self.fault else self.activity

    @property
    def reason(self) -> str:
        if self.settled and self._explain:
            if self.phase and not self.fault:
                self._reason = reasons.phase(self.evidence, self.phase, self.limit)
            else:
                self._reason = self._explain(self.evidence)
        return self._reason

    def update(self, t: float, dt_s: float, pins: Pins) -> bool:
        """Take a frame, and tell whether the state, phase, fault or cell changed."""
        e = self.evidence
        e.update(t, dt_s, pins)
        self.swapped = False
        for rule in RULES:
            if rule.holds(e):
                changed = self._weigh(t, rule)
                break
        else:
            changed = self._verdict.update(t, None, 0)
            self.settled = False

        if self.settled:
            self._settled_t = t
            changed |= self._follow_cell(t, rule, new_state=changed)
            changed |= self._follow_phase(t)
            if changed:
                self._reason = self.reason
            return changed
        flicker = e.flow.pulsed or e.continuity.lifted or e.cell_seen is False
        e.continuity.disturb(flicker=flicker and not e.flow.flowing)
        if self._settled_t is None:
            self._settled_t = t
        return t - self._settled_t > _STALE_S and self._give_up(reasons.RESTLESS)

    def lose_sight(self, gap_s: float) -> bool:
        """Note a long gap in the frames, and tell whether the state changed."""
        self.evidence.lose_sight()
        self._verdict = Debouncer()
        self._settled_t = None
        if gap_s > _FULL_OUTLIVES_GAP_S and self.activity in (State.FULL, State.NO_BATTERY):
            self.evidence.terminated = False
            return self._give_up(reasons.WAITING)
        if self.activity is not State.UNKNOWN:
            self._verdict.confirm((self.activity, self.fault))
        return False

    def _weigh(self, t: float, rule: Rule) -> bool:
        e = self.evidence
        fault, explain, hold_s = rule.fault, rule.explain, rule.hold_s
        if self._may_hold_cell(rule) and (alarm := find_alarm(e)):
            fault, explain = alarm
        verdict = rule.state, fault
        if hold_s or rule.state is self.activity or fault:
            changed = self._verdict.update(t, verdict, hold_s or _HOLD_S)
        else:
            changed = verdict != self._verdict.confirmed
            self._verdict.confirm(verdict)
        self.settled = verdict == self._verdict.confirmed
        if self.settled:
            self._explain = explain
        if changed:
            self._enter(rule.state, fault)
        return changed

    def _may_hold_cell(self, rule: Rule) -> bool:
        if rule.cell is None:
            return self.evidence.cell_seen is not False and not self.evidence.collapse.falling
        return rule.cell and rule.state is not State.REVERSED

    def _enter(self, activity: State, fault: Fault | None) -> None:
        e = self.evidence
        if activity is not self.activity:
            self._regulation.confirm(None)
            self.phase = self.limit = None
            if activity in (State.FULL, State.NO_BATTERY, State.REVERSED):
                self._start_over()
            elif activity is not State.CHARGING:
                e.progress.pause()
        if activity is State.REVERSED:
            e.maybe_burnt = not e.chip.survives_reversal
        elif activity is State.CHARGING and not fault:
            e.maybe_burnt = False
        self.activity, self.fault = e.state, e.fault = activity, fault

    def _start_over(self) -> None:
        self.evidence.progress.reset()
        self._phases = PhaseFinder(self.evidence)

    def _give_up(self, reason: str) -> bool:
        if self._reason == reason and self.activity is State.UNKNOWN:
            return False
        self._enter(State.UNKNOWN, None)
        self._verdict.confirm(None)
        self._presence.confirm(None)
        self._reason, self.cell_present = reason, None
        return True

    def _follow_cell(self, t: float, rule: Rule, *, new_state: bool) -> bool:
        e, was_present = self.evidence, self.cell_present
        seen = rule.cell
        if seen is not None:
            self._presence.confirm(seen)
        elif (seen := e.cell_seen) is None and rule.state is State.UNKNOWN:
            self._presence.confirm(None)
        else:
            self._presence.update(t, seen, _HOLD_S if seen else _ABSENCE_HOLD_S)
        self.cell_present = self._presence.confirmed

        if self.cell_present and seen:
            if abs(e.pins.bat_mv - e.bat_mv) > _WOBBLE_MV:
                e.continuity.wobble()
            new = new_state or not was_present
            self.swapped = e.continuity.cell_swapped(t, e.bat_mv, e.flow.assumed_ma, new_state=new)
        elif self.cell_present is not False:
            e.continuity.disturb(flicker=seen is False)
        elif not e.continuity.lifted and e.continuity.before:
            e.continuity.forget()
        if self.swapped or (was_present and self.cell_present is False):
            self._start_over()
        return self.swapped or self.cell_present != was_present

    def _follow_phase(self, t: float) -> bool:
        prog_mv = self.evidence.flow.prog_mv
        if self.activity is not State.CHARGING or prog_mv is None:
            return False
        shown = self._regulation.confirmed
        found = self._phases.find(prog_mv, shown)
        if shown is None:
            self._regulation.confirm(found)
        elif not self._regulation.update(t, found, _HOLD_S):
            return False
        self.phase, self.limit = found
        return True
