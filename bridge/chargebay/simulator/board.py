"""A board: samples its bays, sends their frames, and obeys commands. No I/O, no clock."""

import heapq
import itertools
from collections.abc import Callable, Iterable, Mapping
from random import Random

from chargebay.simulator.bay import Bay
from chargebay.simulator.pins import Pins, joined
from chargebay.simulator.protocol import Command, CommandReader, encode

FIRMWARE = "simulator"
_HELLO_EVERY_MS = 5000


class Board:
    """Bays are numbered from 1, unless a mapping gives their numbers."""

    def __init__(
        self,
        bays: Iterable[Bay] | Mapping[int, Bay],
        *,
        period_ms: int = 250,
        board_id: str = "51A1B0A2",
        hello: bool = True,
        start_ms: int = 0,
        start_seq: int = 0,
        drop_share: float = 0.0,
        damage_share: float = 0.0,
        seed: int = 0,
    ) -> None:
        self.bays = dict(bays) if isinstance(bays, Mapping) else dict(enumerate(bays, 1))
        self.period_ms = period_ms
        self.board_id = board_id
        self.hello = hello
        self.drop_share = drop_share  # of frames, lost on the way
        self.damage_share = damage_share  # of frames, with one bit flipped
        self.silent = False  # it runs on, but nothing gets in or out
        self.error: str | None = None  # a code such as adc_missing, sent in place of frames
        self.dropped_frames = self.damaged_frames = 0

        self._rng = Random(seed)
        self._now_ms = 0
        self._boot_ms = -start_ms
        self._seq = start_seq
        self._hello_due_ms = 0
        self._stored_ce: dict[int, bool] = {}  # while a restart holds the pins low
        self._commands = CommandReader()
        self._agenda: list[tuple[int, int, Callable[[], object]]] = []
        self._order = itertools.count()

    @property
    def time_s(self) -> float:
        """Simulated time, which neither wraps nor restarts."""
        return self._now_ms / 1000

    def at(self, time_s: float, action: Callable[[], object]) -> None:
        """Call `action` at a simulated time, even in the middle of a frame."""
        heapq.heappush(self._agenda, (round(time_s * 1000), next(self._order), action))

    def restart(self, down_s: float = 1.5) -> None:
        """Reset the MCU. A driven CE is low until it is up again, and then as it was stored."""
        self._boot_ms = self._hello_due_ms = self._now_ms + round(down_s * 1000)
        self._seq = 0
        self._commands = CommandReader()
        for number, bay in self.bays.items():
            if bay.wiring.control:
                self._stored_ce.setdefault(number, bay.charger.ce)
                bay.charger.ce = False
        self.at(self._boot_ms / 1000, self._restore_ce)

    def step(self) -> bytes:
        """Let one frame period pass, and return the lines sent at its end."""
        start_ms = self._now_ms
        measured = self._sample(start_ms + self.period_ms)
        if self._boot_ms > start_ms:  # it was not up for the whole period
            return b""
        lines = []
        if self._now_ms >= self._hello_due_ms:
            self._hello_due_ms = self._now_ms + _HELLO_EVERY_MS
            lines += [self._hello()] if self.hello else []
        if self.error:
            lines.append(encode({"code": self.error}, "error"))
        else:
            lines += [self._frame(number, pins) for number, pins in measured.items()]
        return b"" if self.silent else b"".join(lines)

    def run(self, seconds: float) -> bytes:
        """Step through at least this much time, and return all the lines."""
        end_ms = self._now_ms + round(seconds * 1000)
        sent = []
        while self._now_ms < end_ms:
            sent.append(self.step())
        return b"".join(sent)

    def receive(self, data: bytes) -> bytes:
        """Take bytes from the bridge, and return the answers."""
        if self.silent or self._now_ms < self._boot_ms:
            return b""
        return b"".join(self._obey(command) for command in self._commands.feed(data))

    def _sample(self, end_ms: int) -> dict[int, Pins]:
        stretches: dict[int, list[tuple[float, Pins]]] = {number: [] for number in self.bays}
        while self._now_ms < end_ms:
            while self._agenda and self._agenda[0][0] <= self._now_ms:
                heapq.heappop(self._agenda)[2]()
            until_ms = min(end_ms, self._agenda[0][0]) if self._agenda else end_ms
            seconds = (until_ms - self._now_ms) / 1000
            for number, found in stretches.items():
                found.append((seconds, self.bays[number].step(seconds)))
            self._now_ms = until_ms
        return {number: joined(found) for number, found in stretches.items()}

    def _restore_ce(self) -> None:
        if self._now_ms >= self._boot_ms:  # or else it was reset again meanwhile
            for number, level in self._stored_ce.items():
                self.bays[number].charger.ce = level
            self._stored_ce.clear()

    def _hello(self) -> bytes:
        return encode({"id": self.board_id, "fw": FIRMWARE, "bays": len(self.bays)}, "hello")

    def _frame(self, number: int, pins: Pins) -> bytes:
        bay, rng = self.bays[number], self._rng
        if bay.wiring.silent:
            return b""
        head = {"seq": self._seq % 2**16, "ms": (self._now_ms - self._boot_ms) % 2**32}
        self._seq += 1
        line = encode({**head, "bay": number, **bay.wiring.read(pins, ce=bay.charger.ce, rng=rng)})
        if self.drop_share and rng.random() < self.drop_share:
            self.dropped_frames += 1
            return b""
        if self.damage_share and rng.random() < self.damage_share:
            self.damaged_frames += 1
            damaged = bytearray(line)
            # The low bits alone, so that no byte becomes a line end and splits the frame in two.
            damaged[rng.randrange(len("CB1 "), line.index(b"*"))] ^= 1 << rng.randrange(4)
            return bytes(damaged)
        return line

    def _obey(self, command: Command) -> bytes:
        ack = encode({"tag": command.tag}, "ack")
        if command.kind == "identify":
            return self._hello() + ack
        bay, level = self.bays.get(command.numbers.get("bay", 0)), command.numbers.get("ce")
        if command.kind != "set":
            why = "unknown_command"
        elif bay is None or level not in (0, 1):
            why = "bad_argument"
        elif not bay.wiring.control:
            why = "not_wired"
        else:
            self._restore_ce()
            bay.charger.ce = bool(level)
            return ack
        return encode({"tag": command.tag, "why": why}, "nak")
