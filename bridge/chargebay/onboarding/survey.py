"""Listens to the port that the user picked, for its bays and their wired pins."""

from collections import defaultdict
from dataclasses import dataclass
from statistics import median

from chargebay.config.settings import MAX_BAYS
from chargebay.diagnosis.frames import FIRMWARE_BAUD, silence_findings
from chargebay.diagnosis.hearing import Hearing
from chargebay.diagnosis.wiring.thermistor import GROUNDED_RATIO
from chargebay.errors import ChargebayError
from chargebay.inference.thresholds import NO_SUPPLY_MV, NOMINAL_SUPPLY_MV, UNDRIVEN_MV
from chargebay.link.messages import Frame

_LISTEN_S, _FRAMES = 2.5, 3
_PINS = ("bat", "prog", "vcc", "temp", "chrg", "stdby", "ce")


@dataclass(frozen=True, slots=True)
class FoundBay:
    """A bay without `pins` was announced, but not measured. `temp_ratio` needs the supply."""

    pins: tuple[str, ...] = ()
    alive: bool = False
    temp_ratio: float | None = None

    @property
    def has_thermistor(self) -> bool:
        return self.temp_ratio is not None and self.temp_ratio >= GROUNDED_RATIO

    def __str__(self) -> str:
        if not self.pins:
            return "the board cannot measure it"
        return " ".join(self.pins) + ("" if self.alive else " (no supply, and no cell)")


def survey(port: str, baud: int | None) -> dict[int, FoundBay]:
    """Return the board's bays, or raise ChargebayError."""
    frames: dict[int, list[Frame]] = defaultdict(list)
    hearing = Hearing(lambda _, frame: frames[frame.bay].append(frame))
    baud = baud or FIRMWARE_BAUD
    for _ in hearing.listen(port, baud, _LISTEN_S, _FRAMES):
        pass
    if not frames:
        found = silence_findings(hearing, baud)[0]
        raise ChargebayError(f"{port}: {found.text} {found.mend}")
    announced = min((hearing.hello.bays if hearing.hello else None) or 0, MAX_BAYS)
    return {n: _bay(frames.get(n, [])) for n in sorted({*frames, *range(1, announced + 1)})}


def _bay(frames: list[Frame]) -> FoundBay:
    levels = {
        pin: median(readings)
        for pin in _PINS
        if (readings := [value for frame in frames if (value := getattr(frame, pin)) is not None])
    }
    vcc_mv = levels.get("vcc", NOMINAL_SUPPLY_MV)
    supplied = vcc_mv > NO_SUPPLY_MV
    return FoundBay(
        tuple(pin.upper() for pin in levels),
        alive=bool(levels) and (supplied or levels["bat"] > UNDRIVEN_MV),
        temp_ratio=levels["temp"] / vcc_mv if "temp" in levels and supplied else None,
    )
