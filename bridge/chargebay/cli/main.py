"""Finds the command, runs it, and turns errors into messages and exit codes."""

import argparse
import importlib
import io
import logging
import os
import sys
from collections.abc import Collection, Sequence

from chargebay import __version__
from chargebay.errors import ChargebayError

COMMANDS = {
    "init": "find the board, and write a configuration",
    "run": "publish the bays to Home Assistant over MQTT",
    "doctor": "check the configuration, broker, link and wiring",
    "watch": "show the bays live in the terminal, without a broker",
    "record": "save a board's serial lines to a log",
    "replay": "tell what happened in a saved log",
    "control": "switch a bay, set its stop voltage, or name its cell",
    "history": "list, export or plot the stored charges",
    "calibrate": "correct a bay's readings against a multimeter",
    "flash": "write the firmware to an Arduino",
    "design": "choose resistors: current, temperature window, heat",
    "simulate": "pretend to be a board, to try Chargebay without hardware",
    "chips": "list the known chips, or show one's figures",
    "app": "run as a Home Assistant app, under the Supervisor",
    "completion": "print tab completion for a shell",
}

_EXAMPLES = """\
chargebay watch --simulate      see it work, with no hardware or configuration
chargebay init                  write ./chargebay.yaml for your board
chargebay run                   start the bridge with ./chargebay.yaml
chargebay replay --help         the options and examples of one command
"""
_INTERRUPTED = 130
_BROKEN_PIPE = 141


def build_parser(loaded: Collection[str] = COMMANDS) -> argparse.ArgumentParser:
    """Return the parser. Only the `loaded` commands are imported, which keeps `run` small."""
    parser = argparse.ArgumentParser(
        prog="chargebay",
        description="Turns 4056-class lithium charger modules into a Home Assistant device.",
        epilog=_epilog(_EXAMPLES),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(title="commands", dest="command", metavar="COMMAND")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        if name in loaded:
            module = importlib.import_module(f"chargebay.cli.{name}")
            module.add_arguments(command)
            command.epilog = _epilog(module.EXAMPLES)
            command.set_defaults(run=module.run)
    return parser


def _epilog(examples: str) -> str:
    lines = examples.strip().removeprefix("examples:").strip().splitlines()
    return "examples:\n" + "\n".join(f"  {line.strip()}" for line in lines)


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line, and return the exit code."""
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe cannot spell every name
            stream.reconfigure(errors="backslashreplace")
    parser = build_parser(words[:1])
    args = parser.parse_args(words)
    if args.command is None:
        parser.print_help()
        return 0
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(levelname)s %(message)s")
    try:
        exit_code = int(args.run(args))
        sys.stdout.flush()
    except ChargebayError as error:
        print(f"chargebay: {error}", file=sys.stderr)
        return error.exit_code
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        # Python flushes stdout again on exit, and would complain a second time.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _BROKEN_PIPE
    return exit_code
