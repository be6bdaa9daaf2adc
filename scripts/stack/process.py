"""A child process that writes to a log file and can be started again."""

import signal
import subprocess
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Self, TypeVar

from stack.waiting import wait_for

T = TypeVar("T")

_STOP_TIMEOUT_S = 30
_LOG_TAIL_CHARACTERS = 3000


class Process:
    """Runs from `start` to `stop`, or for the length of a `with` block."""

    def __init__(self, name: str, command: Sequence[str | Path], folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self.name = name
        self.folder = folder
        self.log_path = folder / "output.log"
        self._command = command
        self._child: subprocess.Popen[bytes] | None = None

    def __enter__(self) -> Self:
        try:
            self.start()
        except BaseException:
            self.kill()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    @property
    def running(self) -> bool:
        return self._child is not None and self._child.poll() is None

    def start(self) -> None:
        with self.log_path.open("ab") as log:
            self._child = subprocess.Popen(
                self._command,
                cwd=self.folder,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=subprocess.STDOUT,
            )

    def stop(self) -> None:
        """Ask the process to end, and kill it if it does not."""
        if self._child is None:
            return
        self._child.terminate()
        self.resume()
        try:
            self._child.wait(_STOP_TIMEOUT_S)
        except subprocess.TimeoutExpired:
            pass
        finally:
            self.kill()

    def kill(self) -> None:
        """End the process as a crash or a power cut would."""
        if self._child is not None:
            self._child.kill()
            self._child.wait()

    def restart(self) -> None:
        self.stop()
        self.start()

    def pause(self) -> None:
        """Make the process hang, with its connections left open."""
        self._send(signal.SIGSTOP)

    def resume(self) -> None:
        self._send(signal.SIGCONT)

    def log(self) -> str:
        """Return the output of every run so far."""
        return self.log_path.read_text(encoding="utf-8", errors="replace")

    def check_running(self) -> None:
        """Raise, with the end of the log, if the process has ended."""
        if not self.running:
            raise ChildProcessError(f"{self.name} has stopped. {self._log_tail()}")

    def wait_for(self, probe: Callable[[], T | None], what: str, timeout_s: float = 60) -> T:
        """Wait for the probe's first true result, and give up at once if the process ends."""

        def probe_while_running() -> T | None:
            self.check_running()
            return probe()

        try:
            return wait_for(probe_while_running, what, timeout_s)
        except TimeoutError as error:
            raise TimeoutError(f"{error} {self._log_tail()}") from None

    def _log_tail(self) -> str:
        return f"{self.log_path} ends:\n{self.log()[-_LOG_TAIL_CHARACTERS:]}"

    def _send(self, number: signal.Signals) -> None:
        if self._child is not None:
            self._child.send_signal(number)
