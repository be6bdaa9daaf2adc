"""`chargebay replay`: runs a saved log through the pipeline."""

import argparse
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from chargebay.cli import options
from chargebay.config.load import load_settings
from chargebay.errors import ChargebayError
from chargebay.link.decoder import Decoder
from chargebay.link.logs import read_log
from chargebay.pipeline.board import Board
from chargebay.terminal.jsonl import print_jsonl
from chargebay.terminal.progress import with_progress
from chargebay.terminal.timeline import Timeline

EXAMPLES = """\
chargebay replay shelf.log
chargebay replay shelf.log --format jsonl | grep charge_complete
chargebay replay - --board shelf < shelf.log
"""
_STATUS_INTERVAL_S = 5.0


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments."""
    options.completes_files(
        parser.add_argument("log", type=Path, help="raw serial lines, or - for standard input")
    )
    options.add_config(parser)
    options.add_board(parser)
    parser.add_argument(
        "--format",
        choices=("timeline", "jsonl"),
        default="timeline",
        help="changes and events to read, or every status and event as JSON (default: timeline)",
    )


def run(args: argparse.Namespace) -> int:
    """Print what the log shows. Nothing is published or stored."""
    settings = load_settings(args.config)
    board = Board(options.chosen_board(settings, args.board), _STATUS_INTERVAL_S)
    decoder = Decoder()
    show = print_jsonl if args.format == "jsonl" else Timeline().print
    with _opened(args.log) as file, with_progress(file, read_log(file)) as blocks:
        for block in blocks:
            for report in board.feed(decoder.feed(block)):
                show(report)
    for report in board.feed(decoder.finish()):
        show(report)

    if not board.frames:
        raise ChargebayError(f"{args.log} holds no valid frame. {decoder.why_no_frames()}")
    if args.format == "jsonl":
        for report in board.last_reports():
            show(report)
    print(_summary(board, decoder), file=sys.stderr)
    return 0


@contextmanager
def _opened(path: Path) -> Iterator[BinaryIO]:
    if str(path) == "-":
        yield sys.stdin.buffer
        return
    try:
        file = path.open("rb")
    except OSError as error:
        raise ChargebayError(f"{path} cannot be read ({error.strerror}). Check the path.") from None
    with file:
        yield file


def _summary(board: Board, decoder: Decoder) -> str:
    counts = {
        "Frames": board.frames,
        "damaged lines": decoder.damaged_lines,
        "lost frames": board.timeline.lost_frames,
        "board restarts": board.timeline.restarts,
    }
    summary = "; ".join(f"{what}: {count}" for what, count in counts.items()) + "."
    if board.left_out:
        numbers = ", ".join(map(str, sorted(board.left_out)))
        summary += f"\nLeft out, as the configuration's `bays` does not list them: {numbers}."
    return summary
