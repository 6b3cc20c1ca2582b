"""Measures `equicode classify` in units of G, the CPU time of `nauty-geng -u 10` (Debian's nauty).

Prints a Markdown table, and exits with 1 if a target is missed. Run it on an idle machine.
"""

import argparse
import json
import sys

from measure import (
    EQUICODE,
    Command,
    Cost,
    Targets,
    in_turns,
    machine,
    print_heading,
    print_row,
    run,
    unit_of_time,
)


def classify(flags: str, jobs: int) -> Command:
    return [*EQUICODE, "classify", *flags.split(), "--count", "--json", f"-j{jobs}"]


def classes(cost: Cost) -> str:
    return f"{sum(json.loads(line)['classes'] for line in cost.output.splitlines()):,}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=2, help="of the long runs")
    repeats = parser.parse_args().repeats
    targets = Targets()
    unit = unit_of_time()
    print(f"{machine()}; G = {unit:.1f} s")
    print_heading("job", "classes", "measure", "value")

    title = "[n,k,≥3] binary, all n ≤ 16, k ≥ 2"
    one, two = in_turns([classify("-d 3 -n 5..16 -k 2..11", jobs) for jobs in (1, 2)], repeats)
    if one.output != two.output:
        raise SystemExit("one thread and two disagree")
    print_row([title, classes(one), "G", targets.at_most(one.cpu / unit, 30)])
    print_row(["", "", "MB", targets.at_most(max(one.megabytes, two.megabytes), 200)])
    print_row(["", "", "two threads over one", targets.at_least(one.wall / two.wall, 1.8)])

    golay, idle = in_turns([classify("-n 24 -k 12 -d 8", 1), classify("-n 1 -k 1", 1)], 10)
    print_row(
        [
            "[24,12,8] binary",
            classes(golay),
            "G beyond start-up",
            targets.at_most((golay.cpu - idle.cpu) / unit, 0.03),
        ]
    )
    (self_dual,) = in_turns([classify("-n 32 -k 16 -d 8 --self-orthogonal", 1)], 3)
    print_row(["self-dual [32,16,8]", classes(self_dual), "G", targets.at_most(self_dual.cpu / unit, 3)])
    for title, flags, budget in (
        ("Table IV: ternary, 9-divisible", "-q 3 --divisor 9 -n 1..50 -k 2..6", 200),
        ("Table V to n = 24: quaternary, 4-divisible", "-q 4 --divisor 4 -n 1..24 -k 2..8", 100),
    ):
        table = run(classify(f"{flags} --method lattice", 1))
        print_row([title, classes(table), "G", targets.at_most(table.cpu / unit, budget)])
        print_row(["", "", "MB", targets.at_most(table.megabytes, 1000)])
    return 1 if targets.missed else 0


if __name__ == "__main__":
    sys.exit(main())
