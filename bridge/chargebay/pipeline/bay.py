"""One bay: frames in, status and events out."""

from typing import NamedTuple

from chargebay.charges.ledger import Ledger
from chargebay.config.settings import BaySettings
from chargebay.inference.observer import Observer
from chargebay.inference.pins import calibrated
from chargebay.inference.thresholds import LONGEST_FRAME_S
from chargebay.link.messages import Frame
from chargebay.status import Event, State, Status

_USUAL_FRAME_S = 0.25
_OUT_OF_SIGHT_S = 5.0


class _Readings(NamedTuple):
    cell_mv: float
    current_ma: float | None
    celsius: float | None


def _time_away_s(last_ms: int, away_s: float, ms: int) -> float:
    """Trust the board's clock, unless it has restarted: the host's may have jumped."""
    by_board_s = (ms - last_ms) / 1000
    restarted = by_board_s < 0 or ms / 1000 < away_s
    return max(away_s, ms / 1000) if restarted else by_board_s


class Bay:
    """Everything that is known about one charger module."""

    def __init__(self, number: int, settings: BaySettings) -> None:
        self.number = number
        self.settings = settings
        self.observer = Observer(settings)
        self.ledger = Ledger(self.observer)
        self.t: float | None = None  # of the last frame
        self.frame: Frame | None = None
        self.frame_s = _USUAL_FRAME_S
        self._readings: _Readings | None = None
        self._away: tuple[int, float] | None = None

    def resume(self, last_ms: int, away_s: float) -> None:
        """Say when this bay was last seen, by the board's clock and by the host's."""
        self._away = last_ms, away_s

    def feed(self, t: float, frame: Frame) -> list[Event] | None:
        """Take a frame. Return its events if the status changed in kind, and otherwise None."""
        changed = self.t is None
        if changed and self._away:
            self.lose_sight(_time_away_s(*self._away, frame.ms))
        dt_s = self.frame_s if self.t is None else t - self.t
        self.t, self.frame = t, frame
        if dt_s > LONGEST_FRAME_S:
            # A frame is the mean since the bay's last one, which was lost.
            changed = self.lose_sight(dt_s - self.frame_s)
            dt_s = self.frame_s
        else:
            self.frame_s += 0.25 * (dt_s - self.frame_s)

        observer = self.observer
        changed |= observer.update(t, dt_s, calibrated(frame, self.settings))
        events = self.ledger.update(dt_s, changed)
        if observer.settled:
            e = observer.evidence
            self._readings = _Readings(e.cell_mv, e.flow.current_ma, e.temperature.celsius)
        return events if changed or events else None

    def lose_sight(self, gap_s: float) -> bool:
        """Note a time without frames, and tell whether the state changed."""
        self.ledger.lose_sight(gap_s)
        return gap_s > _OUT_OF_SIGHT_S and self.observer.lose_sight(gap_s)

    def status(self) -> Status:
        observer = self.observer
        status = Status(observer.state, observer.reason, fault=observer.fault)
        status.cell_present = observer.cell_present
        if observer.activity is not State.UNKNOWN:
            status.charging = observer.activity is State.CHARGING
        if status.state is State.CHARGING:
            status.phase, status.limit = observer.phase, observer.limit
        self._add_readings(status)
        charge = self.ledger.charge
        status.charge_id = charge.id if charge else None
        if charge and charge.charged_mah is not None:
            status.charged_mah = round(charge.charged_mah, 1)
            status.charged_wh = round(charge.charged_wh or 0, 3)
        if self.frame and self.frame.prog is not None:
            status.lifetime_wh = round(self.ledger.meter.lifetime_wh, 3)
        return status

    def _add_readings(self, status: Status) -> None:
        if self._readings is None:
            return
        cell_mv, current_ma, celsius = self._readings
        # In an empty bay, BAT is the chip's capacitor and the thermistor measures no cell.
        empty = status.cell_present is False
        if not empty:
            status.voltage = round(cell_mv / 1000, 3)
            status.temperature = None if celsius is None else round(celsius, 1)
        if current_ma is not None:
            status.current = 0.0 if empty else round(current_ma / 1000, 3)
            status.power = round(status.current * max(cell_mv, 0) / 1000, 3)
