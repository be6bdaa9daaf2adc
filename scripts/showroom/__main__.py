"""The command line of scripts/demo."""

import argparse
import os
import signal
import sys
import tempfile
import time
import webbrowser
from pathlib import Path
from typing import NoReturn

from install.steps import say
from showroom import dashboard
from showroom.demo import Demo, running_demo
from stack.home_assistant_api import ApiError

_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
_WATCH_S = 0.5


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="scripts/demo",
        description="Run Chargebay and Home Assistant on loopback, with a simulated board.",
    )
    parser.add_argument(
        "--speed", type=float, default=5, help="simulated seconds a second (default: %(default)s)"
    )
    parser.add_argument(
        "--port", type=int, default=8123, help="of Home Assistant, if free (default: %(default)s)"
    )
    parser.add_argument("--no-browser", action="store_true", help="only print the address")
    args = parser.parse_args()
    if not 0 < args.speed <= 1000:
        parser.error("--speed must be above 0, and at most 1000.")
    if args.port and not 1024 <= args.port <= 65535:
        parser.error("--port must be from 1024 to 65535, or 0 for any free port.")
    return args


def _stop(*_: object) -> NoReturn:
    # A second Ctrl-C must not cut the clearing up short.
    for number in _STOP_SIGNALS:
        signal.signal(number, signal.SIG_IGN)
    raise KeyboardInterrupt


def _has_screen() -> bool:
    return sys.platform == "darwin" or "DISPLAY" in os.environ or "WAYLAND_DISPLAY" in os.environ


def _show(demo: Demo, args: argparse.Namespace) -> NoReturn:
    home_assistant, broker = demo.home_assistant, demo.broker
    address = f"{home_assistant.url}/{dashboard.PATH}"
    say(
        f"The demo is running at {args.speed:g} times real speed. Ctrl-C stops it.\n\n"
        f"  Address   {address}\n"
        f"  Username  {home_assistant.username}\n"
        f"  Password  {home_assistant.password}\n"
        f"  Broker    {broker.host}:{broker.port}\n"
        f"  Logs      {broker.folder.parent}\n"
    )
    if not args.no_browser and _has_screen():
        webbrowser.open(address)
    while True:
        time.sleep(_WATCH_S)
        if home_assistant.asked_to_restart:
            home_assistant.start()
        for process in (broker, home_assistant, demo.bridge):
            process.check_running()


def main() -> None:
    """Run the demo until it is told to stop, and leave nothing behind."""
    args = _arguments()
    for number in _STOP_SIGNALS:
        signal.signal(number, _stop)
    try:
        say("Starting Mosquitto, Home Assistant, the simulated board and the bridge")
        with (
            tempfile.TemporaryDirectory(prefix="chargebay-demo-") as folder,
            running_demo(Path(folder), speed=args.speed, preferred_port=args.port) as demo,
        ):
            _show(demo, args)
    except KeyboardInterrupt:
        say("The demo has stopped.")
    except (ApiError, OSError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
