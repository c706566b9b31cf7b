"""Measures Exposite and its baselines side by side, and prints the table of docs/performance.md."""

import argparse
import tempfile
from pathlib import Path

from bench.catalogue import write_catalogue
from bench.rows import GROUPS, Bench


def main() -> None:
    """Runs the chosen groups of measurements, and exits with 1 if a requirement is missed."""
    parser = argparse.ArgumentParser(prog="python -m bench", description=__doc__)
    parser.add_argument("groups", nargs="*", metavar="GROUP", help=f"rows to run: {', '.join(GROUPS)} (default: all)")
    parser.add_argument("--count", type=int, default=1000, help="the number of devices; the requirements are for 1000")
    parser.add_argument("--devices", type=Path, help="a folder of device files to use instead of the benchmark's own")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.groups if name not in GROUPS]:
        parser.error(f"there is no group {unknown[0]}; use {', '.join(GROUPS)}")
    met = True
    with tempfile.TemporaryDirectory(prefix="exposite-bench-") as folder:
        if arguments.devices is None:
            write_catalogue(Path(folder), arguments.count)
        bench = Bench(Path(folder), sorted((arguments.devices or Path(folder)).glob("*.yaml")))
        print(f"| On {len(bench.devices):,} devices | Measured | Required |\n|---|---|---|", flush=True)
        for name in dict.fromkeys(arguments.groups or GROUPS):
            for row in GROUPS[name](bench):
                print(f"| {row.what} | {row.figure} | {row.required}{'' if row.met else ' (MISSED)'} |", flush=True)
                met = met and row.met
    raise SystemExit(0 if met else 1)


if __name__ == "__main__":
    main()
