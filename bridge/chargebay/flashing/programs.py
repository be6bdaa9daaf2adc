"""Runs the AVR compiler and avrdude."""

import shutil
import subprocess
from pathlib import Path

from chargebay.errors import ChargebayError

INSTALL_ADVICE = (
    "On Debian, Ubuntu or Raspberry Pi OS: sudo apt install gcc-avr avr-libc avrdude. Elsewhere, "
    "get the sketch with `chargebay flash --copy-sketch .` and upload it with the Arduino IDE."
)

_TIMEOUT_S = 120


def require(*names: str) -> None:
    """Raise unless each program is installed."""
    if missing := [name for name in names if not shutil.which(name)]:
        raise ChargebayError(f"Not installed: {', '.join(missing)}. {INSTALL_ADVICE}")


def execute(*command: str | Path) -> subprocess.CompletedProcess[str]:
    """Run a program to its end. All that it prints is in `stdout`."""
    try:
        return subprocess.run(
            command,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            errors="replace",
            timeout=_TIMEOUT_S,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise ChargebayError(
            f"{command[0]} did not finish in {_TIMEOUT_S} s. Replug the Arduino and try again."
        ) from None
