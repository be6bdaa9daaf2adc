"""Everything that is estimated about the cell in one bay."""

import math
from dataclasses import dataclass, field
from typing import Any

from chargebay.charges.charge import Charge, Outcome
from chargebay.charges.ledger import Ledger
from chargebay.estimation.chemistry import resting_share
from chargebay.estimation.forecast import Charger, Reading
from chargebay.estimation.gauge import Hints
from chargebay.estimation.precedent import Precedent, recent_median
from chargebay.estimation.progress import Progress
from chargebay.estimation.resistance import Resistance, StepWatch
from chargebay.estimation.self_discharge import LeakWatch
from chargebay.inference.observer import Observer
from chargebay.status import CellWarning, Event, EventType, Fault, Phase, State, Status

_MEMORY_VERSION = 1
_TICK_S = 20.0
_FIRST_TICK_S = 10.0
_PROOF_OF_CELL_S = 12.0  # an empty bay shows within 10 s
_RATED_SPREAD = 0.2
_MEASURED_SPREAD = 0.07
_USUAL_HOURS = 2.5  # of the set current, that a cell of unknown size is taken to hold
_FADED_SHARE = 0.7  # the usual end of life at 80%, less the estimate's error
_REST_BAND_PERCENT = 15
_WASTING = (Fault.STALLED, Fault.OVERCHARGE, Fault.DEAD_CELL)


@dataclass(slots=True)
class _Stay:
    """What has been found since the cell went in."""

    percent: int | None = None
    capacity_mah: float | None = None
    resistance: Resistance | None = None
    warnings: list[CellWarning] = field(default_factory=list)
    announced: list[CellWarning] = field(default_factory=list)


class Insight:
    """Follows an observer and its ledger."""

    def __init__(self, observer: Observer, ledger: Ledger) -> None:
        self._observer, self._ledger = observer, ledger
        self._e = e = observer.evidence
        set_ma = e.settings.set_current_ma
        end_ma = set_ma * e.chip.termination_share.typ
        series_ohm = e.settings.series_resistance_ohm
        self._charger = Charger(
            set_ma, e.chip.float_mv.typ - end_ma * series_ohm, end_ma, series_ohm
        )
        self._stay = _Stay()
        self._progress: Progress | None = None
        self._seen_charge: Charge | None = None
        self._leak: LeakWatch | None = None
        self._steps = StepWatch(e)
        self._measured: Resistance | None = None  # until the cell is known to have stayed
        self._flowing = False
        self._stop_mv: float | None = None
        self._t = self._due_t = self._tick_t = self._next_tick_t = -math.inf
        self._measure_t = self._proof_t = math.inf
        self.know_cell(None, [])

    def know_cell(self, rated_mah: float | None, earlier: list[Charge]) -> None:
        """Take the cell that the user has assigned, with its earlier charges, newest first."""
        current = self._ledger.charge
        earlier = [charge for charge in earlier if not current or charge.id != current.id]
        self._rated_mah = rated_mah or self._e.settings.capacity_mah
        self._earlier_mah = recent_median([charge.capacity_mah for charge in earlier])
        self._earlier_mohm = recent_median([charge.resistance_mohm for charge in earlier])
        self._precedents = Precedent.among(earlier)

    def update(self, t: float, dt_s: float, changed: bool) -> list[Event]:
        """Take the frame that the ledger has just seen, and return any new warnings."""
        e = self._e
        if t - self._t > 2 * dt_s + 1:
            self._steps.forget()
        self._t = t
        if e.flow.flowing is not self._flowing:
            self._note_step(t, dt_s)
        self._steps.frames.append(e.pins)
        if t < self._due_t and not changed and self._ledger.charge is self._seen_charge:
            return []
        return self._work(t)

    def fill(self, status: Status) -> None:
        """Add the estimates to a status. Its `stop_voltage` is where the next forecasts end."""
        stop_mv = 1000 * (status.stop_voltage or math.inf)
        self._stop_mv = stop_mv if stop_mv < self._e.chip.float_mv.typ else None
        if not status.cell_present or status.state is State.REVERSED:
            return
        stay = self._stay
        if status.state not in (State.FAULT, State.UNKNOWN):
            status.battery_percent = stay.percent
        if status.state is State.CHARGING and self._progress:
            status.remaining_s = self._progress.remaining_s(self._t)
        if capacity_mah := stay.capacity_mah or self._earlier_mah:
            status.capacity_mah = round(capacity_mah)
        if mohm := stay.resistance.mohm if stay.resistance else self._earlier_mohm:
            status.resistance_mohm = round(mohm)
        if stay.warnings:
            status.warning = next(warning for warning in CellWarning if warning in stay.warnings)

    def memory(self) -> dict[str, Any]:
        """Return what a restart of the bridge must not lose, for JSON."""
        stay, progress = self._stay, self._progress
        return {
            "version": _MEMORY_VERSION,
            "percent": stay.percent,
            "capacity_mah": stay.capacity_mah,
            "resistance": stay.resistance and list(stay.resistance),
            "warnings": list(stay.warnings),
            "announced": list(stay.announced),
            "ending": [self._charger.full_mv, self._charger.end_ma / self._charger.set_ma],
            "progress": progress.memory() if progress and not progress.charge.outcome else None,
        }

    def restore(self, memory: dict[str, Any]) -> None:
        """Carry on from a memory. One of another version is ignored."""
        if memory.get("version") != _MEMORY_VERSION:
            return
        self._stay = _Stay(
            memory["percent"],
            memory["capacity_mah"],
            memory["resistance"] and Resistance(*memory["resistance"]),
            [CellWarning(word) for word in memory["warnings"]],
            [CellWarning(word) for word in memory["announced"]],
        )
        self._learn_ending(*memory["ending"])
        if memory["progress"] and (charge := self._ledger.running):
            self._progress = Progress(charge, self._charger)
            self._progress.restore(memory["progress"])

    def _note_step(self, t: float, dt_s: float) -> None:
        self._flowing = not self._flowing
        side_s = self._steps.note_step(dt_s, had_cell=bool(self._observer.cell_present))
        self._measured = None
        self._measure_t, self._proof_t = t + side_s - dt_s / 2, t + _PROOF_OF_CELL_S
        self._due_t = min(self._due_t, self._measure_t)

    def _work(self, t: float) -> list[Event]:
        observer, ledger = self._observer, self._ledger
        if (
            observer.swapped
            or observer.cell_present is False
            or observer.activity is State.REVERSED
        ):
            self._forget_cell()
        self._follow_charge(t)
        self._follow_step(t)
        found: dict[CellWarning, str | None] = {}
        if t >= self._next_tick_t and observer.settled:
            seconds = min(t - self._tick_t, 2 * _TICK_S)
            self._tick_t, self._next_tick_t = t, t + _TICK_S
            if observer.cell_present:
                found[CellWarning.HEATING] = self._tick_charge(t, seconds)
                found[CellWarning.SELF_DISCHARGE] = self._tick_full(seconds)
        if observer.cell_present and observer.settled:
            self._follow_percent()
            found[CellWarning.FADED] = self._faded()
        self._due_t = min(max(self._next_tick_t, t + 1), self._measure_t, self._proof_t)
        events = self._warn(found)
        if ledger.charge and self._stay.resistance:
            ledger.charge.resistance_mohm = round(self._stay.resistance.mohm, 1)
        return events

    def _forget_cell(self) -> None:
        self._stay, self._progress, self._leak, self._measured = _Stay(), None, None, None
        self._steps.forget()

    def _follow_charge(self, t: float) -> None:
        progress, running = self._progress, self._ledger.running
        self._seen_charge = self._ledger.charge
        if progress and progress.charge is not running:
            self._finish(progress)
            progress = None
        if running and not progress:
            progress = Progress(running, self._charger)
            self._next_tick_t = t + _FIRST_TICK_S
            if self._stay.percent == 100:
                self._stay.percent = None
        self._progress = progress
        if progress and self._observer.activity is not State.CHARGING:
            progress.pause(0)
        if progress and self._observer.fault in _WASTING:
            progress.wasted = True

    def _finish(self, progress: Progress) -> None:
        charge, last_ma = progress.charge, self._ledger.meter.last_ma
        if capacity_mah := progress.capacity_mah(self._hints()):
            self._stay.capacity_mah = charge.capacity_mah = round(capacity_mah)
        if charge.outcome is Outcome.COMPLETE and last_ma and not progress.wasted:
            self._learn_ending(1000 * charge.end_voltage, last_ma / self._charger.set_ma)

    def _learn_ending(self, full_mv: float, end_share: float) -> None:
        """Take where this very chip terminates, if its datasheet allows that."""
        chip, charger = self._e.chip, self._charger
        shares = chip.termination_share
        if 0.8 * shares.min < end_share < 1.2 * shares.max and (
            self._e.lines.knee_mv < full_mv < self._e.lines.overcharge_mv
        ):
            self._charger = charger._replace(full_mv=full_mv, end_ma=end_share * charger.set_ma)

    def _follow_step(self, t: float) -> None:
        observer, stay = self._observer, self._stay
        if t >= self._measure_t:
            self._measured, self._measure_t = self._steps.measure(), math.inf
        # The state `full` is itself proof of a cell.
        if t < self._proof_t and observer.activity is not State.FULL:
            return
        if t >= self._proof_t:
            self._proof_t = math.inf
        measured, self._measured = self._measured, None
        if not (measured and observer.settled and observer.cell_present):
            return
        if not stay.resistance or measured.error < stay.resistance.error / 2:
            stay.resistance = measured

    def _hints(self) -> Hints:
        stay = self._stay
        mohm = stay.resistance.mohm if stay.resistance else self._earlier_mohm
        measured_mah = stay.capacity_mah or self._earlier_mah
        spread = _MEASURED_SPREAD if measured_mah else _RATED_SPREAD
        return Hints(measured_mah or self._rated_mah, spread, mohm and mohm / 1000)

    def _tick_charge(self, t: float, seconds: float) -> str | None:
        observer, e, progress = self._observer, self._e, self._progress
        if not progress:
            return None
        charge, celsius, phase = progress.charge, e.temperature.celsius, observer.phase
        if celsius is not None:
            charge.peak_temperature = max(round(celsius, 1), charge.peak_temperature or -math.inf)
        if observer.activity is not State.CHARGING:
            progress.pause(seconds)
            return None
        if phase and e.flow.current_ma and charge.charged_mah:
            reading = Reading(
                charge.duration_s, charge.charged_mah, e.cell_mv, e.flow.current_ma,
                phase, observer.limit, e.pins.vcc_mv,
            )  # fmt: skip
            progress.update(t, reading, self._hints(), self._precedents, self._stop_mv)
        if celsius is None:
            return None
        return progress.heat.update(celsius, tapering=phase is Phase.CONSTANT_VOLTAGE)

    def _tick_full(self, seconds: float) -> str | None:
        e = self._e
        if not self._ledger.known.was_full:
            self._leak = None
            return None
        self._leak = leak = self._leak or LeakWatch()
        capacity_mah = self._hints().capacity_mah or _USUAL_HOURS * self._charger.set_ma
        flowing = e.flow.flowing
        reason = leak.made_up(seconds, e.flow.current_ma, capacity_mah, flowing=flowing)
        return reason or (None if flowing else leak.resting(seconds, e.cell_mv))

    def _follow_percent(self) -> None:
        activity, stay, progress = self._observer.activity, self._stay, self._progress
        was_full = self._ledger.known.was_full
        if activity is State.FULL or (was_full and activity is State.CHARGING):
            stay.percent = 100
        elif progress and progress.share is not None:
            stay.percent = max(min(int(100 * progress.share), 99), stay.percent or 0)
        elif activity is State.CHARGING:
            if self._e.flow.current_ma is None:
                stay.percent = None
        elif activity is not State.UNKNOWN:
            resting = min(round(100 * resting_share(self._e.cell_mv, self._charger.full_mv)), 99)
            if stay.percent is None or abs(resting - stay.percent) > _REST_BAND_PERCENT:
                stay.percent = resting

    def _faded(self) -> str | None:
        found_mah, rated_mah, warnings = (
            self._stay.capacity_mah,
            self._rated_mah,
            self._stay.warnings,
        )
        if found_mah and rated_mah and found_mah < _FADED_SHARE * rated_mah:
            return (
                f"The cell holds about {found_mah:.0f} mAh, {found_mah / rated_mah:.0%} of its "
                f"rated {rated_mah:.0f} mAh."
            )
        if rated_mah and CellWarning.FADED in warnings:  # the user has corrected the rating
            warnings.remove(CellWarning.FADED)
            if (charge := self._ledger.charge) and CellWarning.FADED in charge.warnings:
                charge.warnings.remove(CellWarning.FADED)
        return None

    def _warn(self, found: dict[CellWarning, str | None]) -> list[Event]:
        stay, charge, events = self._stay, self._ledger.charge, []
        for warning, reason in found.items():
            if not reason:
                continue
            for warnings in (stay.warnings, charge.warnings if charge else []):
                if warning not in warnings:
                    warnings.append(warning)
            if warning not in stay.announced:
                stay.announced.append(warning)
                events.append(Event(EventType.WARNING, warning=warning, reason=reason))
        return events
