"""Measure the estimates on recorded charges: `python benchmarks/curves.py FOLDER [--refit]`.

FOLDER has a folder for each source, of CSV files with the columns t_s, v and i_a. Each charge is
scaled to 1 A, which keeps its C-rate, and ended at 0.13 A as a 4056 would end it.
"""

import argparse
import copy
import csv
import math
from bisect import bisect
from collections.abc import Callable, Iterable
from itertools import accumulate, pairwise
from pathlib import Path
from random import Random
from statistics import fmean, median
from typing import NamedTuple

from chargebay.charges.charge import Charge
from chargebay.config.settings import BaySettings
from chargebay.estimation.constants import FITTED, Constants
from chargebay.estimation.forecast import Charger, Forecast, Reading
from chargebay.estimation.gauge import Hints
from chargebay.link.messages import Frame
from chargebay.pipeline.bay import Bay
from chargebay.status import Phase

STEP_S = 2
END_MA = 130
TARGETS = {0.25: 0.25, 0.5: 0.12, 0.75: 0.05, 0.9: 0.015}  # share of the way: error
CELL_OHM = 0.12  # assumed, to take a recorded charge apart and run it through another charger
FROM_EMPTY_RISE_MV = 100  # in the first tenth of a charge; only an empty cell is so steep
# Where every refit begins: round figures that owe nothing to the source that is left out.
UNFITTED = Constants(150, 0.5, 0.5, 0.3, 10, 0.5, 1, 1, 0.4)

Samples = list[tuple[float, float]]  # mV and mA, every STEP_S


class Case(NamedTuple):
    """A charge. Its cell's capacity is known only if it was recorded from empty."""

    source: str
    name: str
    samples: Samples
    capacity_mah: float | None


class Errors(NamedTuple):
    """Of one charge: times as shares of its duration, the rest as shares of the capacity."""

    time: list[float]
    share: list[float]
    capacity: float | None


def delivered_mah(samples: Samples) -> list[float]:
    """Return the running total."""
    return list(accumulate(ma * STEP_S / 3600 for _, ma in samples))


def load(path: Path) -> Case | None:
    """Return a recorded charge without its rests, or None if it has no current."""
    with path.open() as file:
        table = csv.DictReader(file)
        if "i_a" not in (table.fieldnames or ()):
            return None
        rows = [(float(row["t_s"]), float(row["v"]), float(row["i_a"])) for row in table]
    set_a = median(amps for t, _, amps in rows if amps > 0.05 and t < 600)
    samples: Samples = []
    clock_s = 0.0
    for (t0, v0, i0), (t1, v1, i1) in pairwise(rows):
        if min(i0, i1) < 0.02 * set_a:
            continue
        clock_s += t1 - t0
        while (back_s := clock_s - STEP_S * len(samples)) > 0:
            back = back_s / (t1 - t0)
            amps = min(i1 + back * (i0 - i1), set_a)
            samples.append((1000 * (v1 + back * (v0 - v1)), 1000 * amps / set_a))
    ended = (n for n, (mv, ma) in enumerate(samples) if ma < END_MA and mv > 4100)
    samples = samples[: next(ended, None)]
    start_mv, later_mv = samples[0][0], samples[len(samples) // 10][0]
    from_empty = start_mv < 3600 or (start_mv < 3900 and later_mv - start_mv > FROM_EMPTY_RISE_MV)
    capacity_mah = delivered_mah(samples)[-1] if from_empty else None
    return Case(path.parent.name, path.stem, samples, capacity_mah)


def started_at(share: float) -> Callable[[Case], Case]:
    """Return the change that leaves out the first part of a charge."""

    def change(case: Case) -> Case:
        totals = delivered_mah(case.samples)
        samples = case.samples[bisect(totals, share * totals[-1]) :]
        return case._replace(samples=samples)

    return change


def through(holder_ohm: float, knee_ohm: float = 0) -> Callable[[Case], Case]:
    """Return the change to a holder with resistance, and a charger that tapers early."""

    def change(case: Case) -> Case:
        totals, ohm, mah = delivered_mah(case.samples), CELL_OHM + holder_ohm, 0.0
        samples: Samples = []
        while mah < totals[-1]:
            mv, ma = case.samples[bisect(totals, mah)]
            inner_mv = mv - CELL_OHM * ma
            if (ma := min(1000, (4200 - inner_mv) / (ohm + knee_ohm))) < END_MA:
                break
            samples.append((inner_mv + ohm * ma, ma))
            mah += ma * STEP_S / 3600
        return case._replace(samples=samples)

    return change


def resized(factor: float) -> Callable[[Case], Case]:
    """Return the change to a cell of another size with the same voltages."""

    def change(case: Case) -> Case:
        samples = [case.samples[int(n / factor)] for n in range(int(len(case.samples) * factor))]
        return case._replace(samples=samples, capacity_mah=delivered_mah(samples)[-1])

    return change


VARIANTS = {
    "from 10%": started_at(0.1),
    "from 25%": started_at(0.25),
    "from 50%": started_at(0.5),
    "150 mΩ holder": through(0.15),
    "soft knee, 50 mΩ": through(0.05, 0.05),
    "half the size": resized(0.5),
    "twice the size": resized(2),
}


def replay(
    case: Case, rated_mah: float | None = None, earlier: Charge | None = None
) -> tuple[Errors, Charge | None]:
    """Run a charge through the whole pipeline, with noise on the pins."""
    bay, rng, totals = Bay(1, BaySettings()), Random(1), delivered_mah(case.samples)
    bay.insight.know_cell(rated_mah, [earlier] if earlier else [])
    count, errors = len(case.samples), Errors([], [], None)
    due = {int(part * count) for part in TARGETS}
    for n, (mv, ma) in enumerate([*case.samples, *[(case.samples[-1][0] - 20, 0)] * 15]):
        bat, prog = round(rng.gauss(mv, 3)), max(round(rng.gauss(ma, 2)), 0)
        chrg = 100 if ma else 0
        bay.feed(n * STEP_S, Frame(n, 0, 1, bat, 5000, prog, None, chrg, 100 - chrg, 0, None))
        if n in due:
            status = bay.status()
            errors.time.append((n + (status.remaining_s or math.inf) / STEP_S) / count - 1)
            if case.capacity_mah:
                true_share = 1 - (totals[-1] - totals[n]) / case.capacity_mah
                errors.share.append((status.battery_percent or 0) / 100 - true_share)
    found_mah = bay.status().capacity_mah if not earlier else None
    if found_mah and case.capacity_mah:
        errors = errors._replace(capacity=found_mah / case.capacity_mah - 1)
    return errors, bay.ledger.charge


class Frozen:
    """A charge's forecast at each checkpoint, so that other constants can be tried quickly."""

    def __init__(self, case: Case) -> None:
        self.case, totals = case, delivered_mah(case.samples)
        self._mah, self._duration_s = totals[-1], STEP_S * len(totals)
        self._last = forecast = Forecast(Charger(1000, 4200, END_MA))
        self._moments: list[tuple[Forecast, Reading]] = []
        due_s, rng = [part * self._duration_s for part in TARGETS], Random(1)
        for n in range(5, len(totals), 10):
            mv, ma = case.samples[n]
            phase = Phase.CONSTANT_VOLTAGE if ma < 950 and mv > 4080 else Phase.CONSTANT_CURRENT
            reading = Reading(n * STEP_S, totals[n], rng.gauss(mv, 2), rng.gauss(ma, 1), phase)
            forecast.update(reading)
            if due_s and reading.seconds >= due_s[0]:
                self._moments.append((copy.deepcopy(forecast), reading))
                del due_s[0]

    def _late(self, constants: Constants) -> list[float]:
        return [
            (at.seconds + then.outlook(at, Hints(), None, constants).remaining_s) / self._duration_s
            - 1
            for then, at in self._moments
        ]

    def errors(self, constants: Constants) -> Errors:
        found_mah = self._last.capacity_mah(self._mah, Hints(), constants)
        true_mah = self.case.capacity_mah
        return Errors(
            self._late(constants), [], found_mah / true_mah - 1 if found_mah and true_mah else None
        )

    def cost(self, constants: Constants) -> float:
        """Return the errors over their targets, as logarithms so that no charge dominates."""
        misses = [
            abs(e) / target
            for e, target in zip(self._late(constants), TARGETS.values(), strict=True)
        ]
        return fmean(math.log(0.3 + miss) for miss in misses)


def fit(recorded: list[Frozen], changed: list[Frozen]) -> Constants:
    """Return the best constants. The recorded charges count as much as all their variants."""

    def cost(constants: Constants) -> float:
        return sum(fmean(f.cost(constants) for f in group) for group in (recorded, changed))

    best, least = UNFITTED, cost(UNFITTED)
    for step in (1.4, 1.2, 1.1):
        for name in Constants._fields:
            for factor in (step, 1 / step):
                trial = best._replace(**{name: getattr(best, name) * factor})
                if (found := cost(trial)) < least - 0.0025:
                    best, least = trial, found
                    break
    return Constants(*(float(f"{value:.3g}") for value in best))


def report(label: str, results: Iterable[Errors]) -> None:
    """Print one row: medians, and the worst capacity."""
    rows = list(results)
    times = " ".join(
        f"{median(map(abs, column)):6.1%}" for column in zip(*(r.time for r in rows), strict=True)
    )
    shares = [abs(error) for row in rows for error in row.share]
    sizes = [abs(row.capacity) for row in rows if row.capacity is not None]
    share = f"{median(shares):6.1%}" if shares else " " * 6
    size = f"{len(sizes):3} given: {median(sizes):.1%}, worst {max(sizes):.0%}" if sizes else "none"
    print(f"{label:32}{len(rows):3} {times}  {share}  {size}", flush=True)


def measure(cases: list[Case], whole: list[Case]) -> None:
    """Print the figures of the pipeline as it is."""
    report("as recorded", (replay(case)[0] for case in cases))
    plain = [replay(case) for case in whole]
    report("from empty", (errors for errors, _ in plain))
    for label, change in VARIANTS.items():
        report(label, (replay(change(case))[0] for case in whole))
    for factor in (1, 1.1, 1.25, 3):
        rated = (replay(case, factor * (case.capacity_mah or 0))[0] for case in whole)
        report(f"rated at {factor:.0%} of the truth", rated)
    for factor in (0.5, 2):
        others = map(resized(factor), whole)
        rated = (replay(case, 1.1 * (case.capacity_mah or 0))[0] for case in others)
        report(f"{factor:g} times the size, rated", rated)
    pairs = [
        (case, errors, charge)
        for (before, (_, charge)), (case, (errors, _)) in pairwise(zip(whole, plain, strict=True))
        if cell_of(before) == cell_of(case)
    ]
    report("a cell's later charges", (errors for _, errors, _ in pairs))
    report("  knowing the one before", (replay(case, None, charge)[0] for case, _, charge in pairs))


def cell_of(case: Case) -> tuple[str, str]:
    """Return what tells a cell apart: a name without its last part, unless it is only a date."""
    return case.source, "" if case.name[0].isdigit() else case.name.rpartition("_")[0]


def leave_each_source_out(cases: list[Case], whole: list[Case]) -> None:
    """Print each source's errors with constants fitted to the others, then the fit to all."""
    recorded = [Frozen(case) for case in cases]
    changed = {name: [Frozen(change(case)) for case in whole] for name, change in VARIANTS.items()}
    # Every third variant is enough to fit to.
    some = [f for n, group in enumerate(changed.values()) for f in group[n % 3 :: 3]]
    folds = {}
    for source in dict.fromkeys(case.source for case in cases):
        real, varied = ([f for f in fs if f.case.source != source] for fs in (recorded, some))
        folds[source] = constants = fit(real, varied)
        report(
            f"without {source}", (f.errors(constants) for f in recorded if f.case.source == source)
        )
    for label, group in {"as recorded": recorded, **changed}.items():
        report(f"left out, {label}", (f.errors(folds[f.case.source]) for f in group))
    constants = fit(recorded, some)
    report("fitted to all", (f.errors(constants) for f in recorded))
    print(constants, "(as shipped)" if constants == FITTED else "(not as shipped)")


def main() -> None:
    """Read the arguments, and print the table."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--refit", action="store_true", help="leave each source out (minutes)")
    args = parser.parse_args()
    cases = [case for path in sorted(args.folder.glob("*/*.csv")) if (case := load(path))]
    if not cases:
        parser.error(f"{args.folder} holds no SOURCE/CHARGE.csv with the columns t_s, v and i_a")
    print(f"{'median error':32}  n time at 25, 50, 75 and 90%   charge  capacity")
    whole = [case for case in cases if case.capacity_mah]
    (leave_each_source_out if args.refit else measure)(cases, whole)


if __name__ == "__main__":
    main()
