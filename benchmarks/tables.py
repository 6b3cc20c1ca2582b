"""Reproduces published numbers of classes, each cell within a time limit, and lists the cells reached.

Reads `counts.tsv` of the reference material. Exits with 1 if a count differs.
"""

import argparse
import csv
import json
import subprocess
import sys
from pathlib import Path

from measure import EQUICODE, ROOT, machine, print_heading, print_row, run

LIMIT_REACHED = 3


def count(cell: dict[str, str], seconds: float) -> tuple[int, float] | None:
    """The number of classes, summed over a range of lengths, and the CPU time. None if time ran out."""
    sizes = ["-n", cell["n"], "-k", cell["k"], "--timeout", str(seconds)]
    try:
        cost = run([*EQUICODE, "classify", *cell["flags"].split(), *sizes, "--count", "--json"])
    except subprocess.CalledProcessError as error:
        if error.returncode != LIMIT_REACHED:
            raise
        return None
    return sum(json.loads(line)["classes"] for line in cost.output.splitlines()), cost.cpu


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", help="such as I VII self-dual (default: all)")
    parser.add_argument("--seconds", type=float, default=10, help="the time for each cell (default: 10)")
    parser.add_argument("--max-classes", type=float, default=float("inf"), help="do not try larger cells")
    parser.add_argument("--max-length", type=int, default=1024, help="do not try longer cells")
    parser.add_argument("--reference", type=Path, default=ROOT.parent / "shared", help="default: ../shared")
    arguments = parser.parse_args()
    with (arguments.reference / "counts.tsv").open() as file:
        cells = [
            cell
            for cell in csv.DictReader(file, delimiter="\t")
            if cell["table"] in (arguments.tables or [cell["table"]])
        ]

    print(machine())
    print_heading("table", "flags", "n", "k", "published", "found", "CPU seconds")
    reached = different = 0
    for cell in cells:
        tried = (
            int(cell["classes"]) <= arguments.max_classes
            and int(cell["n"].split("..")[-1]) <= arguments.max_length
        )
        result = count(cell, arguments.seconds) if tried else None
        outcome = ["out of time" if tried else "not tried", ""]
        if result:
            differs = result[0] != int(cell["classes"])
            reached, different = reached + 1, different + differs
            outcome = [f"{result[0]}{' DIFFERS' if differs else ''}", f"{result[1]:.1f}"]
        print_row([*(cell[column] for column in ("table", "flags", "n", "k", "classes")), *outcome])
    print(f"\n{reached} of {len(cells)} cells reached; {different} differ")
    return 1 if different else 0


if __name__ == "__main__":
    sys.exit(main())
