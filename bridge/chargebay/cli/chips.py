"""`chargebay chips`: the datasheet figures that the inference works from."""

import argparse
from dataclasses import fields

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from chargebay.cli import options
from chargebay.config.load import DEFAULT_CONFIG, load_settings
from chargebay.config.validators import suggest
from chargebay.errors import ConfigError
from chargebay.model.chips import CHIPS, Chip, Figure

EXAMPLES = """\
chargebay chips                              every chip, one line each
chargebay chips hx8601                       one chip's figures, with their tolerances
chargebay chips myclone -c chargebay.yaml    a clone that the configuration describes
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument("chip", nargs="?", type=str.lower, help="the chip to show in full")
    options.add_config(parser)


def run(args: argparse.Namespace) -> int:
    """Print the list, or one chip."""
    named = args.config != DEFAULT_CONFIG or DEFAULT_CONFIG.exists()
    chips = load_settings(args.config).chips if named else CHIPS
    if args.chip and args.chip not in chips:
        raise ConfigError(f"unknown chip {args.chip!r}. {suggest(args.chip, chips)}")
    Console().print(_figures(chips[args.chip]) if args.chip else _overview(chips))
    return 0


def _overview(chips: dict[str, Chip]) -> Table:
    table = Table("Chip", box=box.SIMPLE_HEAD, show_edge=False)
    for heading in ("K", "Float", "Trickle\nbelow", "Ends\nat", "Recharges\nbelow", "TEMP\nwindow"):
        table.add_column(heading, justify="right")
    table.add_column("Survives\nreversal")
    for key, chip in chips.items():
        table.add_row(
            Text(key),
            f"{chip.k.typ:g}",
            f"{chip.float_mv.typ / 1000:.2f} V",
            f"{chip.trickle_below_mv.typ / 1000:.1f} V",
            f"{chip.termination_share.typ:.0%}",
            f"{(chip.float_mv.typ - chip.recharge_mv.typ) / 1000:.2f} V",
            f"{100 * chip.temp_low_ratio.typ:.0f}–{chip.temp_high_ratio.typ:.0%}",
            "yes" if chip.survives_reversal else "no",
        )
    return table


def _figures(chip: Chip) -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False)
    table.add_column(Text(chip.name))
    for heading in ("Minimum", "Typical", "Maximum"):
        table.add_column(heading, justify="right")
    for field in fields(chip)[1:]:
        value = getattr(chip, field.name)
        if isinstance(value, Figure):
            table.add_row(field.name, *(f"{number:.4g}" for number in value))
        else:
            table.add_row(field.name, "", str(value).lower())
    return table
