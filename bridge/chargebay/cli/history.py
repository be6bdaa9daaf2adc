"""`chargebay history`: the stored charges. It works while the bridge runs."""

import argparse
import sys
from functools import partial

from rich.console import Console

from chargebay.charges.charge import Charge
from chargebay.charges.curve import Point
from chargebay.cli import options
from chargebay.config import validators as check
from chargebay.config.load import load_settings
from chargebay.config.settings import MAX_BAYS, Settings
from chargebay.errors import ChargebayError
from chargebay.store.database import read_only
from chargebay.store.history import Query, Record, find
from chargebay.terminal.charges import charge_table, write_csv
from chargebay.terminal.plot import curve_plot

EXAMPLES = """\
chargebay history                      the last 20 charges
chargebay history --csv > charges.csv  all of them, for a spreadsheet
chargebay history --bay 2 --plot       the curve of bay 2's last charge
chargebay history 3fa9c1               one charge, with its curve
chargebay history 3fa9c1 --csv         that curve's points
"""
_LISTED = 20
_ALL = 10**9


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument("id", nargs="?", type=str.lower, help="a charge's id, or its beginning")
    options.add_config(parser)
    parser.add_argument("--board", metavar="NAME", help="only this board's charges")
    parser.add_argument(
        "--bay", type=options.checked(check.integer(1, MAX_BAYS)), help="only this bay's charges"
    )
    parser.add_argument("--cell", metavar="ID", help="only this cell's charges")
    parser.add_argument(
        "--limit",
        type=options.checked(check.integer(1, _ALL)),
        help=f"at most this many, newest first (default: {_LISTED}, and all for --csv)",
    )
    parser.add_argument("--plot", action="store_true", help="plot the newest charge that matches")
    parser.add_argument("--csv", action="store_true", help="print CSV, with times in UTC")


def run(args: argparse.Namespace) -> int:
    """Print the list, or one charge."""
    settings = load_settings(args.config)
    one = bool(args.id or args.plot)
    records = _one(settings, args) if one else _matching(settings, args, args.limit)
    if args.csv and one:
        write_csv(sys.stdout, Point._fields, records[0].charge.curve.points())
    elif args.csv:
        headings = list(Record("", 0, Charge(0, 0), 0).as_dict())
        write_csv(sys.stdout, headings, (record.as_dict().values() for record in records))
    elif records:
        console = Console(highlight=False, width=None if sys.stdout.isatty() else 160)
        console.print(charge_table(records, _names(settings)))
        if one:
            console.print("", curve_plot(records[0].charge.curve.points()), sep="\n", end="")
    else:
        print(f"There is no such charge in {settings.database} yet.")
    return 0


def _matching(settings: Settings, args: argparse.Namespace, limit: int | None) -> list[Record]:
    if not settings.database.exists():
        return []
    limit = limit or (_ALL if args.csv else _LISTED)
    query = Query(args.board, args.bay, args.cell, limit=limit)
    return find(partial(read_only, settings.database), query)


def _one(settings: Settings, args: argparse.Namespace) -> list[Record]:
    candidates = _matching(settings, args, _ALL if args.id else 1)
    ids = [r.charge.id for r in candidates if r.charge.id.startswith(args.id or "")]
    if not ids:
        raise ChargebayError("there is no such charge. `chargebay history` lists them.")
    if len(ids) > 1:
        raise ChargebayError(
            f"several charges begin with {args.id}: {', '.join(ids[:5])}. Name one."
        )
    return find(partial(read_only, settings.database), Query(charge_id=ids[0], curves=True))


def _names(settings: Settings) -> dict[tuple[str, int], str]:
    return {
        (key, number): bay.name
        for key, board in settings.boards.items()
        for number in range(1, MAX_BAYS + 1)
        if (bay := board.bay(number)) and bay.name
    }
