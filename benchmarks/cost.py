"""Measures what `chargebay run` costs, as a real process with real ports and Mosquitto. Linux only.

Run it with `scripts/benchmark [load] [scaling] [month]`.
"""

import argparse
import json
import os
import re
import statistics
import sys
import tempfile
import time
import tty
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from benchmarks.shelves import busy_board, month_board
from chargebay.config.load import load_settings
from chargebay.link.decoder import Decoder
from chargebay.pipeline.board import Board as Pipeline
from chargebay.simulator import Board, board_settings
from stack.mosquitto import Mosquitto
from stack.process import Process
from stack.subscriber import Subscriber

_BOARDS = 16
_FRAME_S = 0.25
_WARM_UP_S = 15


class Reader(Process):
    """A process that reads pseudo-terminals which this one writes."""

    def __init__(self, command: list[str], folder: Path, terminals: list[int]) -> None:
        super().__init__(folder.name, [sys.executable, *command], folder)
        self.terminals = terminals

    @property
    def _proc(self) -> Path:
        return Path(f"/proc/{self._child.pid if self._child else 0}")

    def cpu_s(self) -> float:
        """Return the user and system time of all its threads."""
        tasks = (self._proc / "task").iterdir()
        return sum(int((task / "schedstat").read_text().split()[0]) for task in tasks) / 1e9

    def memory_mb(self, key: str = "VmHWM") -> float:
        return int(re.findall(rf"{key}:\s*(\d+)", (self._proc / "status").read_text())[0]) / 1000

    def write(self, board: int, data: bytes) -> None:
        while data:
            data = data[os.write(self.terminals[board], data) :]

    def wait_until_idle(self) -> None:
        last_s = -1.0
        while (now_s := self.cpu_s()) - last_s > 0.02:
            last_s = now_s
            time.sleep(1)


def _terminals(count: int) -> tuple[list[int], list[str]]:
    pairs = [os.openpty() for _ in range(count)]
    for _, theirs in pairs:
        tty.setraw(theirs)
    return [ours for ours, _ in pairs], [os.ttyname(theirs) for _, theirs in pairs]


@contextmanager
def _bridge(folder: Path, broker: Mosquitto, boards: list[Board]) -> Iterator[Reader]:
    terminals, paths = _terminals(len(boards))
    config = {
        "name": folder.name,
        "data_dir": ".",
        "mqtt": {"port": broker.port},
        "boards": {f"b{n}": board_settings(board, paths[n]) for n, board in enumerate(boards)},
    }
    reader = Reader(["-m", "chargebay", "run"], folder, terminals)
    (folder / "chargebay.yaml").write_text(json.dumps(config))
    with reader:
        reader.wait_for(lambda: "Connected" in reader.log(), "the bridge")
        reader.wait_until_idle()
        yield reader


def _decisions(config: Path, steps: list[list[bytes]]) -> Iterator[tuple[int, int, str, str]]:
    """Yield the step, board, topic and state of each change of state, by replaying the lines."""
    settings = load_settings(config)
    for index, board in enumerate(settings.boards.values()):
        pipeline, decoder = Pipeline(board, interval_s=1e9), Decoder()
        shown: dict[int, str] = {}
        for step, lines in enumerate(steps[index]):
            for report in pipeline.feed(decoder.feed(lines)):
                if shown.get(number := report.bay.number) != report.status.state:
                    shown[number] = report.status.state
                    topic = f"chargebay/{settings.name}/{board.key}/{number}/state"
                    yield step, index, topic, report.status.state


def load(folder: Path, broker: Mosquitto, seconds: int) -> None:
    """Feed 256 bays at 4 Hz to the bridge and to the forwarder, at the same time."""
    boards = [busy_board(n, _WARM_UP_S + seconds) for n in range(_BOARDS)]
    first, count = round(_WARM_UP_S / _FRAME_S), round((_WARM_UP_S + seconds) / _FRAME_S)
    steps = [[board.step() for _ in range(count)] for board in boards]
    terminals, paths = _terminals(_BOARDS)
    script = str(Path(__file__).with_name("forwarder.py").absolute())
    sent_at = {}
    with ExitStack() as stack:
        forwarder = Reader([script, str(broker.port), *paths], folder / "forwarder", terminals)
        stack.enter_context(forwarder)
        bridge = stack.enter_context(_bridge(folder / "load", broker, boards))
        subscriber = stack.enter_context(Subscriber(broker, "chargebay/load/+/+/state"))
        start = time.monotonic()
        for step in range(count):
            if step == first:
                before = bridge.cpu_s(), forwarder.cpu_s()
            for index in range(_BOARDS):
                due = start + (step + index / _BOARDS) * _FRAME_S
                time.sleep(max(due - time.monotonic(), 0))
                sent_at[step, index] = time.monotonic()
                bridge.write(index, steps[index][step])
                forwarder.write(index, steps[index][step])
        time.sleep(0.2)
        frames = (count - first) * _BOARDS * 16
        for reader, before_s in zip((bridge, forwarder), before, strict=True):
            each_us = 1e6 * (reader.cpu_s() - before_s) / frames
            print(f"{reader.name}: {each_us:.1f} µs a frame, {reader.memory_mb():.1f} MB at most")

    delays_ms = []
    for step, index, topic, state in _decisions(bridge.folder / "chargebay.yaml", steps):
        if step >= first:
            sent = sent_at[step, index]
            at = next(
                h.at for h in subscriber.all(topic) if h.at > sent and h.json["state"] == state
            )
            delays_ms.append(1000 * (at - sent))
    p99 = statistics.quantiles(delays_ms, n=100, method="inclusive")[-1]
    print(
        f"deciding frame to subscriber, {len(delays_ms)} changes: median "
        f"{statistics.median(delays_ms):.1f} ms, 99th percentile {p99:.1f} ms"
    )


def scaling(folder: Path, broker: Mosquitto, _: int) -> None:
    """Feed one board's frames as fast as they are taken, and then ten times as many."""
    for seconds in (1000, 10_000):
        board = busy_board(0, seconds)
        lines = board.run(seconds)
        with _bridge(folder / f"scaling{seconds}", broker, [board]) as bridge:
            before_s = bridge.cpu_s()
            bridge.write(0, lines)
            bridge.wait_until_idle()
            used_s = bridge.cpu_s() - before_s
            print(
                f"{seconds * 64} frames: {used_s:.2f} s of CPU, {bridge.memory_mb():.1f} MB at most"
            )


def month(folder: Path, broker: Mosquitto, _: int) -> None:
    """Feed 30 days of charges, and watch the memory."""
    board = month_board(30)
    with _bridge(folder / "month", broker, [board]) as bridge:
        for day in range(1, 31):
            bridge.write(0, board.run(86_400))
            if day in (1, 10, 20, 30):
                bridge.wait_until_idle()
                stored_kb = (bridge.folder / "month.sqlite3").stat().st_size / 1000
                print(f"day {day}: {bridge.memory_mb('VmRSS'):.1f} MB; database {stored_kb:.0f} kB")


def main() -> None:
    """Run the chosen parts."""
    parts = {part.__name__: part for part in (load, scaling, month)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(parts)} (default: all)")
    parser.add_argument("--seconds", type=int, default=180, help="for `load` (default: 180)")
    args = parser.parse_args()
    if unknown := set(args.parts) - set(parts):
        parser.error(f"there is no part {min(unknown)}. Choose from {', '.join(parts)}.")
    with tempfile.TemporaryDirectory() as folder, Mosquitto(Path(folder, "broker")) as broker:
        for name in args.parts or parts:
            parts[name](Path(folder), broker, args.seconds)


if __name__ == "__main__":
    main()
