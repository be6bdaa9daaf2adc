"""The command line of scripts/test."""

import argparse
import os
import sys
import time

from checks.lanes import Lanes
from checks.parts import all_parts
from install.steps import InstallError, say


def main() -> int:
    """Run the parts that were named, or all of them."""
    parts = {part.name: part for part in all_parts()}
    parser = argparse.ArgumentParser(
        prog="scripts/test",
        description="Install what is missing, then run lint, types and tests.",
        epilog="parts:\n" + "\n".join(f"  {p.name:<10} {p.summary}" for p in parts.values()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("names", nargs="*", metavar="PART", help="run only these parts")
    names = parser.parse_args().names or parts
    if unknown := [name for name in names if name not in parts]:
        parser.error(f"there is no part {unknown[0]!r}. Choose from {', '.join(parts)}.")

    started = time.monotonic()
    lanes = os.cpu_count() or 1
    results = Lanes([part for part in parts.values() if part.name in names], lanes).run()
    rows = [
        f"  {result.name:<10} {'passed' if result.passed else 'FAILED'} {result.duration_s:5.0f} s"
        for result in results
    ]
    say("\n".join([f"Done in {time.monotonic() - started:.0f} s", *rows]))
    return 0 if all(result.passed for result in results) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except InstallError as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(130)
