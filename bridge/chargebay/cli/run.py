"""`chargebay run`: the bridge."""

import argparse
import logging
import signal
import threading

from chargebay import __version__
from chargebay.cli import options
from chargebay.config.load import load_settings
from chargebay.config.settings import Settings
from chargebay.service.bridge import Bridge
from chargebay.service.lock import only_bridge

EXAMPLES = """\
chargebay run
chargebay run --config /etc/chargebay/chargebay.yaml
"""

_LOGGER = logging.getLogger(__name__)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments."""
    options.add_config(parser)


def run(args: argparse.Namespace) -> int:
    """Run with the configuration file."""
    return serve(load_settings(args.config))


def serve(settings: Settings) -> int:
    """Run until Ctrl-C or SIGTERM."""
    stopping = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: stopping.set())
    with only_bridge(settings):
        _LOGGER.info("Chargebay %s, keeping its data in %s.", __version__, settings.database)
        Bridge(settings).run(stopping)
    _LOGGER.info("Stopped.")
    return 0
