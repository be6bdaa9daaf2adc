"""A charge's curve, thinned as it grows so that its size is bounded."""

import math
import struct
from typing import NamedTuple

MOST_POINTS = 240
_FIRST_STEP_S = 10.0
_POINT = struct.Struct("<4f")  # NaN stands for None


class Point(NamedTuple):
    """One moment of a charge."""

    seconds: float
    voltage: float
    current: float | None
    temperature: float | None


class Curve:
    """Evenly spaced points, packed as they are stored."""

    __slots__ = ("_step_s", "due_s", "packed")

    def __init__(self, packed: bytes = b"") -> None:
        self.packed = packed[: len(packed) - len(packed) % _POINT.size]
        last_s = self.points()[-1].seconds if self.packed else 0.0
        self._step_s = _FIRST_STEP_S
        while self._step_s * MOST_POINTS <= last_s:
            self._step_s *= 2
        self.due_s = last_s + self._step_s if self.packed else 0.0

    def add(self, point: Point) -> None:
        size = _POINT.size
        if len(self.packed) >= MOST_POINTS * size:
            starts = range(0, len(self.packed), 2 * size)
            self.packed = b"".join(self.packed[at : at + size] for at in starts)
            self._step_s *= 2
        self.packed += _POINT.pack(*(math.nan if value is None else value for value in point))
        self.due_s = point.seconds + self._step_s

    def points(self) -> list[Point]:
        return [
            Point(
                round(seconds, 1),
                round(volts, 3),
                None if math.isnan(amps) else round(amps, 3),
                None if math.isnan(celsius) else round(celsius, 1),
            )
            for seconds, volts, amps, celsius in _POINT.iter_unpack(self.packed)
        ]
