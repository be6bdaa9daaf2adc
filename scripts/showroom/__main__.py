"""The command line of scripts/demo."""

import argparse
import os
import signal
import sys
import tempfile
import time
import webbrowser
from contextlib import ExitStack
from pathlib import Path
from typing import NoReturn

from chargebay.simulator import demo_shelf
from install.steps import say
from showroom import dashboard
from stack.bridge import simulated_bridge
from stack.home_assistant import HomeAssistant
from stack.home_assistant_api import ApiError
from stack.mosquitto import Mosquitto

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


def _run(args: argparse.Namespace, running: ExitStack) -> NoReturn:
    folder = Path(running.enter_context(tempfile.TemporaryDirectory(prefix="chargebay-demo-")))
    say("Starting Mosquitto and Home Assistant")
    broker = running.enter_context(Mosquitto(folder / "mosquitto"))
    home_assistant = running.enter_context(
        HomeAssistant(
            folder / "home-assistant",
            broker,
            component=True,
            blueprints=True,
            preferred_port=args.port,
        )
    )
    say("Starting the simulated board and the bridge")
    bridge = running.enter_context(
        simulated_bridge(folder / "bridge", broker, demo_shelf(), "demo", speed=args.speed)
    )
    home_assistant.confirm_discovery(bridge.settings["name"])
    dashboard.add_dashboard(home_assistant)

    address = f"{home_assistant.url}/{dashboard.PATH}"
    say(
        f"The demo is running at {args.speed:g} times real speed. Ctrl-C stops it.\n\n"
        f"  Address   {address}\n"
        f"  Username  {home_assistant.username}\n"
        f"  Password  {home_assistant.password}\n"
        f"  Broker    {broker.host}:{broker.port}\n"
        f"  Logs      {folder}\n"
    )
    if not args.no_browser and _has_screen():
        webbrowser.open(address)
    while True:
        time.sleep(_WATCH_S)
        if home_assistant.asked_to_restart:
            home_assistant.start()
        for process in (broker, home_assistant, bridge):
            process.check_running()


def main() -> None:
    """Run the demo until it is told to stop, and leave nothing behind."""
    args = _arguments()
    for number in _STOP_SIGNALS:
        signal.signal(number, _stop)
    try:
        with ExitStack() as running:
            _run(args, running)
    except KeyboardInterrupt:
        say("The demo has stopped.")
    except (ApiError, OSError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
