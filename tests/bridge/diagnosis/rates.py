"""Prints how often doctor is right: `python -m tests.bridge.diagnosis.rates [RIGS]`."""

import sys
from collections import Counter

from chargebay.diagnosis.findings import Verdict
from tests.bridge.diagnosis.rigs import ALL_PINS, MISTAKES, STATES, Rig, mistaken, named, some_pins

FIRST_SEED = 50_000  # apart from those of the tests


def sound(seeds, calibrated):
    problems, warnings = Counter(), 0
    for state in STATES:
        for seed in seeds:
            pins = some_pins(seed) if seed % 2 else ALL_PINS
            findings = Rig(seed, state, pins=pins, calibrated=calibrated).findings()
            if found := named(findings):
                problems[", ".join(sorted(found)), state] += 1
            warnings += "calibration BAT" in named(findings, Verdict.WARNING)
    rigs = len(STATES) * len(seeds)
    print(f"Sound: {problems.total()} of {rigs} had a problem; {warnings} were told to calibrate")
    for (found, state), times in problems.most_common():
        print(f"  {times} × {found} ({state})")


def wrong(seeds, calibrated):
    for name, (_, _, states, expected) in MISTAKES.items():
        outcomes = Counter()
        for state in states:
            for seed in seeds:
                findings = mistaken(name, seed, state, calibrated=calibrated).findings()
                found = named(findings)
                doubt = "a warning" if named(findings, Verdict.WARNING) else "nothing"
                other = f"{', '.join(sorted(found)) or doubt} ({state})"
                outcomes["named" if found == {expected} else other] += 1
        rigs, right = outcomes.total(), outcomes.pop("named", 0)
        print(f"{name}: {right / rigs:.1%} of {rigs}", dict(outcomes.most_common()) or "")


if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 50
    for is_calibrated in (False, True):
        print("\nWith BAT calibrated" if is_calibrated else "As built")
        sound(range(FIRST_SEED, FIRST_SEED + count), is_calibrated)
        wrong(range(FIRST_SEED, FIRST_SEED + count), is_calibrated)
