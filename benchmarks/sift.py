"""Measures `equicode sift` beside the baseline: the lightest words that span, then nauty or Traces.

Needs the reference material (corpus generator, baseline and data) and Debian's libnauty2-dev. Prints
Markdown tables, and exits with 1 if a target is missed. Run it on an idle machine.
"""

import argparse
import json
import statistics
import sys
import warnings
from itertools import islice

import equicode as eq

from material import Material, read_as
from measure import EQUICODE, Command, Targets, in_turns, machine, print_heading, print_row, run

# How many codes of each set the baseline gets: a few seconds' worth.
SETS = {
    "r20_10_2": 20000,
    "r40_20_2": 600,
    "qc15_3_9": 2000,
    "r10_3_32": 200,
    "r5000_10_4": 3,
    "r1000_5_31": 3,
}
FLAT_MEMORY_SCRIPT = """
import equicode as eq, sys
for code in eq.random_codes(2, 8, 4, count=int(sys.argv[1]), seed=1):
    eq.canonical_form(code).key
"""


class Benchmark:
    def __init__(self, arguments: argparse.Namespace) -> None:
        self.material = Material(arguments)
        self.work = self.material.work
        self.repeats: int = arguments.repeats
        self.targets = Targets()

    def corpus(self) -> None:
        print_heading(
            "set",
            "codes",
            "classes",
            "µs a code",
            "baseline",
            "times faster",
            "two threads over one",
            "start-up aside",
        )
        eq.write([eq.LinearCode([[1]])], self.work / "idle.txt", format="qextension")
        (idle,) = in_turns([[*EQUICODE, "sift", "--count", "--json", "-j2", self.work / "idle.txt"]], 10)
        ratios, walls = [], []
        for name, sample_size in SETS.items():
            path = self.material.corpus_file(name)
            sample = list(islice(read_as(eq.LinearCode, path), sample_size))
            ours: list[Command] = [[*EQUICODE, "sift", "--count", "--json", "-j", j, path] for j in "12"]
            one, two = in_turns(ours, self.repeats, seconds=15)
            theirs = in_turns(self.material.baseline_commands(sample), 1)
            digests = {line.split()[1] for line in theirs[0].output.splitlines()}
            if len(digests) != eq.count_classes(sample).classes or one.output != two.output:
                raise SystemExit(f"{name}: the numbers of classes disagree")
            count = json.loads(one.output)
            each, baseline = one.cpu / count["objects"], min(cost.cpu for cost in theirs) / len(sample)
            ratios.append(baseline / each)
            times = [f"{seconds * 1e6:,.0f}" for seconds in (each, baseline)]
            verdicts = [self.targets.at_least(ratios[-1], 5), self.targets.at_least(one.wall / two.wall, 1.7)]
            working = f"{(one.wall - idle.wall) / (two.wall - idle.wall):.2f}"
            walls.append((one.wall, two.wall))
            print_row([name, *(f"{number:,}" for number in count.values()), *times, *verdicts, working])
        mean = self.targets.at_least(statistics.geometric_mean(ratios), 30)
        total = self.targets.at_least(sum(one for one, _ in walls) / sum(two for _, two in walls), 1.7)
        print_row(["all: geometric mean, total time", "", "", "", "", mean, total, ""])

    def triply_even(self) -> None:
        path = self.material.reference / "data/codes/triply_even_48_matrixform.txt.gz"
        codes = list(read_as(eq.LinearCode, path))
        (ours,) = in_turns([[*EQUICODE, "sift", "-j", "1", path]], self.repeats)
        baseline = min(run(command).cpu for command in self.material.baseline_commands(codes))
        print_heading("file", "classes", "CPU seconds", "baseline", "times faster")
        ratio = self.targets.at_least(baseline / ours.cpu, 10)
        print_row(
            [
                "triply even, length 48",
                ours.output.count("# class"),
                f"{ours.cpu:.2f}",
                f"{baseline:.1f}",
                ratio,
            ]
        )

    def memory_and_start_up(self) -> None:
        print_heading("measure", "value")
        million = self.work / "million.txt"
        if not million.exists():
            eq.write(eq.random_codes(2, 20, 10, count=10**6, seed=1), million, format="qextension")
        for options in (["--count"], [], ["--members"]):
            peak = run([*EQUICODE, "sift", *options, million], keep_output=False).megabytes
            title = f"MB for `{' '.join(['sift', *options])}` on a million binary [20,10] codes"
            print_row([title, self.targets.at_most(peak, 300)])
        few, many = (
            run([sys.executable, "-c", FLAT_MEMORY_SCRIPT, str(n)]).megabytes for n in (10**4, 10**6)
        )
        print_row(
            ["memory after 10^6 calls of `canonical_form` over 10^4", self.targets.at_most(many / few, 1.1)]
        )
        ours, numpy = in_turns([[*EQUICODE, "--help"], [sys.executable, "-c", "import numpy"]], 10)
        print_row(
            ["time of `equicode --help` over `import numpy`", self.targets.at_most(ours.wall / numpy.wall, 2)]
        )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    Material.add_arguments(parser)
    parser.add_argument("--repeats", type=int, default=2)
    benchmark = Benchmark(parser.parse_args())
    warnings.simplefilter("ignore", eq.FormatNotice)
    print(machine())
    benchmark.corpus()
    benchmark.triply_even()
    benchmark.memory_and_start_up()
    return 1 if benchmark.targets.missed else 0


if __name__ == "__main__":
    sys.exit(main())
