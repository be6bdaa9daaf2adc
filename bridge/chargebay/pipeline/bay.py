"""One bay: frames in, status and events out."""

from typing import NamedTuple

from chargebay.charges.charge import Charge
from chargebay.charges.ledger import Ledger
from chargebay.config.settings import BaySettings
from chargebay.control.guard import Guard
from chargebay.estimation.insight import Insight
from chargebay.inference.observer import Observer
from chargebay.inference.pins import calibrated
from chargebay.inference.thresholds import LONGEST_FRAME_S
from chargebay.link.messages import Frame
from chargebay.pipeline.merging import BLINKING_SPAN_S, SPAN_S, alike, merged
from chargebay.status import Event, EventType, State, Status

_USUAL_FRAME_S = 0.25
_OUT_OF_SIGHT_S = 5.0
_SECOND_LOOK_S = 1.0  # after an odd frame, the next ones show whether it was a stray
_CLOSE_WATCH_S = 12.0  # after a change, every frame is weighed by itself


class KnownCell(NamedTuple):
    """The cell that a user says is in the bay, with its earlier charges, newest first."""

    id: str | None
    rated_mah: float | None
    earlier: list[Charge]


def _time_away_s(last_ms: int, away_s: float, ms: int) -> float:
    """Trust the board's clock, unless it has restarted: the host's may have jumped."""
    by_board_s = (ms - last_ms) / 1000
    restarted = by_board_s < 0 or ms / 1000 < away_s
    return max(away_s, ms / 1000) if restarted else by_board_s


class Bay:
    """Everything that is known about one charger module. Only a `guarded` one has control."""

    def __init__(self, number: int, settings: BaySettings, *, guarded: bool = False) -> None:
        self.number = number
        self.settings = settings
        self.observer = Observer(settings)
        self.ledger = Ledger(self.observer)
        self.insight = Insight(self.observer, self.ledger)
        control = settings.control if guarded else None
        self.guard = Guard(control, self.observer, self.ledger) if control else None
        self.cell_id: str | None = None
        self.rated_mah: float | None = None
        self.t: float | None = None  # of the last frame
        self.frame: Frame | None = None
        self.frame_s = _USUAL_FRAME_S
        self._readings: tuple[float, float | None, float | None] | None = None  # mV, mA, ratio
        self._away: tuple[int, float] | None = None
        self._next_cell: KnownCell | None = None
        self._stirred = self._blinking = False
        self._unweighed: list[Frame] = []
        self._weighed_t = self._steady_from = 0.0

    def resume(self, last_ms: int, away_s: float) -> None:
        """Say when this bay was last seen, by the board's clock and by the host's."""
        self._away = last_ms, away_s

    def reconsider(self) -> None:
        """Have the next settled frame count as a change, because the orders have changed."""
        self._stirred = True

    def assign_cell(self, cell: KnownCell) -> None:
        """Name the cell in the bay or, if it is empty, the next one."""
        if self.t is not None and not self.observer.settled:
            # The last cell may have been pulled a moment ago, and must not take the name along.
            self._next_cell, self._stirred = cell, True
        else:
            self._know_cell(cell)

    def feed(self, t: float, frame: Frame) -> list[Event] | None:
        """Take a frame. Return its events if the status changed in kind, and otherwise None."""
        if self.t is None or self.frame is None:
            self.t, self.frame = t, frame
            if self._away:
                self._lose_sight(_time_away_s(*self._away, frame.ms))
            return self._weigh(t, self.frame_s, frame, changed=True)

        dt_s, last = t - self.t, self.frame
        if dt_s <= LONGEST_FRAME_S:
            self.frame_s += 0.25 * (dt_s - self.frame_s)
            if t >= self._steady_from:
                if alike(frame, last, blinking=self._blinking):
                    self.t, self.frame = t, frame
                    self._unweighed.append(frame)
                    span_s = BLINKING_SPAN_S if self._blinking else SPAN_S
                    return self._catch_up(t) if t + dt_s - self._weighed_t > span_s else None
                self._steady_from = t + _SECOND_LOOK_S

        earlier, changed = self._catch_up(self.t), False
        self.t, self.frame = t, frame
        if dt_s > LONGEST_FRAME_S:
            # A frame is the mean since the bay's last one, which was lost.
            changed, dt_s = self._lose_sight(dt_s - self.frame_s), self.frame_s
        events = self._weigh(t, dt_s, frame, changed=changed)
        return events if earlier is None else earlier + (events or [])

    def _catch_up(self, t: float) -> list[Event] | None:
        frames, self._unweighed = self._unweighed, []
        return self._weigh(t, t - self._weighed_t, merged(frames), len(frames)) if frames else None

    def _weigh(
        self, t: float, dt_s: float, frame: Frame, frames: int = 1, *, changed: bool = False
    ) -> list[Event] | None:
        observer, self._weighed_t = self.observer, t
        changed |= observer.update(t, dt_s, calibrated(frame, self.settings, frames))
        if observer.settled:
            e = observer.evidence
            self._readings = e.cell_mv, e.flow.current_ma, e.temperature.ratio
            changed, self._stirred = changed or self._stirred, False
        if guard := self.guard:
            decided, orders = guard.decide(t, dt_s)
            changed |= decided
            events = self.ledger.update(dt_s, changed) + orders + guard.close_charge()
        else:
            events = self.ledger.update(dt_s, changed)
        if changed or events:
            self._follow_cell(events)
        events += self.insight.update(t, dt_s, changed)
        if changed or not observer.settled:
            self._steady_from = t + _CLOSE_WATCH_S
        self._blinking = observer.evidence.standby.blinking and observer.evidence.flow.counts_blinks
        return events if changed or events else None

    def status(self) -> Status:
        observer = self.observer
        status = Status(observer.state, observer.reason, fault=observer.fault)
        status.cell_present, status.cell_id = observer.cell_present, self.cell_id
        if observer.activity is not State.UNKNOWN:
            status.charging = observer.activity is State.CHARGING
        if status.state is State.CHARGING:
            status.phase, status.limit = observer.phase, observer.limit
        self._add_readings(status)
        if charge := self.ledger.charge:
            status.charge_id = charge.id
            if charge.charged_mah is not None:
                status.charged_mah = round(charge.charged_mah, 1)
                status.charged_wh = round(charge.charged_wh or 0, 3)
        if self.frame and self.frame.prog is not None:
            status.lifetime_wh = round(self.ledger.meter.lifetime_wh, 3)
        if self.guard:
            self.guard.fill(status)
        self.insight.fill(status)
        return status

    def _lose_sight(self, gap_s: float) -> bool:
        self.ledger.lose_sight(gap_s)
        return gap_s > _OUT_OF_SIGHT_S and self.observer.lose_sight(gap_s)

    def _follow_cell(self, events: list[Event]) -> None:
        if self._next_cell and self.observer.settled:
            self._know_cell(self._next_cell)
        elif self.cell_id and Event(EventType.CELL_REMOVED) in events:
            self._know_cell(KnownCell(None, None, []))
        elif self.ledger.charge:
            self.ledger.charge.cell_id = self.cell_id

    def _know_cell(self, cell: KnownCell) -> None:
        self.cell_id, self.rated_mah, self._next_cell = cell.id, cell.rated_mah, None
        self.insight.know_cell(cell.rated_mah, cell.earlier)
        if self.ledger.charge:
            self.ledger.charge.cell_id = cell.id

    def _add_readings(self, status: Status) -> None:
        if self._readings is None:
            return
        cell_mv, current_ma, ratio = self._readings
        # In an empty bay, BAT is the chip's capacitor and the thermistor measures no cell.
        empty = status.cell_present is False
        if not empty:
            status.voltage = round(cell_mv / 1000, 3)
            celsius = self.observer.evidence.temperature.celsius_at(ratio)
            status.temperature = None if celsius is None else round(celsius, 1)
        if current_ma is not None:
            status.current = 0.0 if empty else round(current_ma / 1000, 3)
            status.power = round(status.current * max(cell_mv, 0) / 1000, 3)
