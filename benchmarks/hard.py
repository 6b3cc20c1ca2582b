"""Measures hard codes against their budgets, and beside the baseline, GUAVA and SageMath.

Needs the reference material and Debian's nauty and libnauty2-dev; GUAVA (gap-guava) and SageMath are used if
they are there. Prints Markdown tables, and exits with 1 if a target is missed. Run it on an idle machine.
"""

import argparse
import csv
import resource
import sys
import time
import warnings
from concurrent.futures import ProcessPoolExecutor
from math import isclose
from multiprocessing import get_context
from typing import NamedTuple

import equicode as eq

import peers
from material import Material, read_as
from measure import Targets, machine, print_heading, print_row, unit_of_time

PARTS = ("known", "sets", "long", "checks", "distance")
SET_BUDGETS = {"r120_40_2": 2, "qc120_40_2": 2, "r60_16_4": 2, "r20_10_16": 0.5, "r20_10_17": 0.5}
SET_BUDGETS |= {"r20_10_23": 0.5, "r20_10_61": 0.3}
LONG_CODES = [(2, 1000, 500, "semilinear"), (3, 400, 200, "semilinear"), (127, 200, 100, "permutation")]
# Peers get no larger code, as they take minutes just to read one.
MAX_PEER_ENTRIES = 30_000
SHORT_SECONDS, SHORT_RUNS = 5, 5


class Labelled(NamedTuple):
    keys: list[str]
    orders: list[int]
    cpu: float
    megabytes: float
    limit: str | None  # What ended it early.


def _label(codes: list[eq.LinearCode], equivalence: str, seconds: float) -> Labelled:
    start, forms, limit = time.process_time(), [], None
    try:
        forms = [eq.canonical_form(code, equivalence, jobs=1, timeout=seconds) for code in codes]
    except eq.LimitReached as error:
        limit = str(error)
    cpu, peak = time.process_time() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return Labelled([form.key for form in forms], [form.order for form in forms], cpu, peak / 1e3, limit)


def label(codes: list[eq.LinearCode], equivalence: str = "semilinear", seconds: float = 3600) -> Labelled:
    """In a process of its own, for its peak memory. Short runs vary twofold, so it takes their median."""
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        runs = [pool.submit(_label, codes, equivalence, seconds).result()]
        while runs[0].cpu < SHORT_SECONDS and len(runs) < SHORT_RUNS:
            runs.append(pool.submit(_label, codes, equivalence, seconds).result())
    return sorted(runs, key=lambda run: run.cpu)[len(runs) // 2]


def require_lighter_word(code: eq.LinearCode, claimed_distance: int) -> None:
    """`MinimumWeight` takes the distance of a binary code with an odd weight to be odd, and stops early."""
    word = eq.minimum_weight_words(code)[0]
    if not 0 < sum(map(bool, word)) < claimed_distance or eq.LinearCode([*code.rows, word], code.q) != code:
        raise SystemExit(f"{code}: GUAVA finds the distance {claimed_distance}, and no word refutes that")


class Benchmark:
    def __init__(self, arguments: argparse.Namespace) -> None:
        self.material = Material(arguments)
        self.patience: float = arguments.patience
        self.only: list[str] | None = arguments.only
        self.stretch: float = arguments.stretch
        self.sage = peers.Sage(arguments.sage) if arguments.sage else None
        self.targets = Targets()
        self.unit = unit_of_time()

    def row(
        self, title: str, seconds: float, budget: float | None, ours: Labelled, others: list[str]
    ) -> None:
        share = "stretch" if budget is None else self.targets.at_most(seconds / self.unit, budget)
        self.targets.at_most(ours.megabytes, 2000)
        taken = f"{seconds:.2g}" if seconds < 10 else f"{seconds:.0f}"
        print_row([title, ours.limit or taken, share, f"{ours.megabytes:.0f}", *others])

    def peers_on(self, code: eq.LinearCode, order: int | None) -> list[str]:
        """Their times. An order that differs from ours ends the benchmark."""
        if not self.patience or len(code.entries) > MAX_PEER_ENTRIES:
            return ["", "", ""]
        answers = {0: peers.baseline(self.material.baseline_commands([code]), self.patience)}
        if code.q == 2 and peers.has_gap():
            answers[1] = peers.guava("Size(AutomorphismGroup(C))", code, self.patience)
        if self.sage:
            answers[2] = self.sage.group_order(code, self.patience)
        cells = ["", "", ""]
        for column, answer in answers.items():
            if answer and order and not isclose(float(answer.value), order, rel_tol=1e-6):
                raise SystemExit(f"{code}: a peer finds the order {answer.value}, not {order}")
            cells[column] = "-" if answer is None else f"{answer.cpu:.2g}" if answer.cpu >= 0.01 else "< 0.01"
        return cells

    def known(self) -> None:
        with (self.material.reference / "corpus/known.tsv").open() as file:
            for name, order, _, budget in list(csv.reader(file, delimiter="\t"))[1:]:
                if self.only and name not in self.only:
                    continue
                copies = list(read_as(eq.LinearCode, self.material.corpus_file(name)))
                ours = label(copies, seconds=self.stretch if budget == "stretch" else 3600)
                right = len({*ours.keys}) == len({*ours.orders}) == 1 and order in ("?", str(ours.orders[0]))
                if not right and not (ours.limit and budget == "stretch"):
                    raise SystemExit(f"{name}: wrong result {ours}")
                others = self.peers_on(copies[0], None if ours.limit else ours.orders[0])
                self.row(name, ours.cpu / 2, None if budget == "stretch" else float(budget), ours, others)

    def sets(self) -> None:
        for name, budget in SET_BUDGETS.items():
            path = self.material.corpus_file(name)
            codes = list(read_as(eq.LinearCode, path))
            ours, planted = label(codes), path.with_suffix(".planted").read_text().split()
            if len({*zip(planted, ours.keys, strict=True)}) != len({*planted}):
                raise SystemExit(f"{name}: scrambled copies have different keys")
            others = [self.times(cell, len(codes)) for cell in self.peers_on(codes[0], ours.orders[0])]
            self.row(f"{name}, {len(codes)} codes", ours.cpu, budget, ours, others)

    @staticmethod
    def times(cell: str, codes: int) -> str:
        return f"{float(cell) * codes:.0f}" if cell[:1].isdigit() else cell

    def long(self) -> None:
        for q, n, k, equivalence in LONG_CODES:
            each = [label([code], equivalence) for code in eq.random_codes(q, n, k, count=5, seed=1)]
            slowest = max(each, key=lambda result: result.cpu)
            self.row(f"random [{n},{k}] over GF({q}), slowest of 5", slowest.cpu, 1, slowest, ["", "", ""])

    def checks(self) -> None:
        folder = self.material.reference / "data/checks"
        paths = [*folder.glob("*.alist"), *folder.glob("*.mtx")]
        each = [label(list(read_as(eq.LinearCode, path, kind="code", q=2))) for path in paths]
        slowest = max(each, key=lambda result: result.cpu)
        self.row(f"sparse checks, slowest of {len(paths)}", slowest.cpu, 3, slowest, ["", "", ""])

    def distance(self) -> None:
        print_heading(
            "minimum distance",
            "seconds",
            "`MinimumWeight`",
            "`MinimumDistance`",
            "times faster",
            "wrong in GUAVA",
        )
        for q, n, k in (2, 100, 50), (3, 60, 30):
            ours, wrong, theirs, unfinished = 0.0, 0, [0.0, 0.0], [False, False]
            for code in eq.random_codes(q, n, k, count=5, seed=1):
                start = time.process_time()
                d = eq.minimum_distance(code)
                ours += time.process_time() - start
                for i, call in enumerate(("MinimumWeight(C)", "MinimumDistance(C)")):
                    answer = peers.guava(call, code, self.patience, is_random=True)
                    if answer and answer.value != str(d):
                        wrong += 1
                        require_lighter_word(code, int(answer.value))
                    theirs[i] += answer.cpu if answer else self.patience
                    unfinished[i] |= answer is None
            cells = [f"{'> ' * late}{seconds:.2g}" for seconds, late in zip(theirs, unfinished, strict=True)]
            ratio = self.targets.at_least(min(theirs) / ours, 10)
            print_row([f"5 random [{n},{k}] over GF({q})", f"{ours:.2g}", *cells, ratio, wrong])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(PARTS)} (default: all)")
    parser.add_argument("--patience", type=float, default=5, help="seconds for a peer; 0 leaves them out")
    parser.add_argument("--stretch", type=float, default=300, help="seconds for a code without a budget")
    parser.add_argument("--only", nargs="+", metavar="NAME", help="of the known codes")
    parser.add_argument("--sage", metavar="PYTHON", help="an interpreter that can import SageMath")
    Material.add_arguments(parser)
    arguments = parser.parse_args()
    warnings.simplefilter("ignore", eq.FormatNotice)
    benchmark = Benchmark(arguments)
    print(f"{machine()}; G = {benchmark.unit:.1f} s")
    print_heading("code", "seconds", "G", "MB", "baseline", "GUAVA", "SageMath")
    for part in PARTS:
        if part in (arguments.parts or PARTS) and (part != "distance" or peers.has_gap()):
            getattr(benchmark, part)()
    return 1 if benchmark.targets.missed else 0


if __name__ == "__main__":
    sys.exit(main())
