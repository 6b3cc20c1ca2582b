"""Measures graphs, designs, Hadamard matrices and functions beside nauty, Traces and the baseline.

Needs the reference material (data and baseline), and Debian's nauty and libnauty2-dev. Times are CPU seconds
on one thread, from the file to the answer, less the time of the same command on a trivial input. Prints a
Markdown table, and exits with 1 if a target is missed. Run it on an idle machine.
"""

import argparse
import json
import resource
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from statistics import fmean

import numpy as np

import equicode as eq

import regular
from material import Material, read_as
from measure import EQUICODE, Command, Targets, in_turns, machine, print_heading, print_row, run, unit_of_time

# nauty's own search is given up once it has taken this many times as long as Traces.
PATIENCE = 2
# A Hadamard matrix takes milliseconds, so the file holds it this many times.
HADAMARD_COPIES = 10
COMPARISONS = ("graphs", "designs", "hadamard_matrices", "functions", "planes")
PARTS = (*COMPARISONS, "single_objects", "threads")


def incidence_graph(rows: Sequence[Sequence[int]]) -> eq.Graph:
    edges = [(i, len(rows) + j) for i, row in enumerate(rows) for j, entry in enumerate(row) if entry]
    return eq.Graph.from_edges(edges, len(rows) + len(rows[0]))


def mckay_graph(matrix: eq.HadamardMatrix) -> eq.Graph:
    """Traces takes no colours here, so it may also exchange rows with columns."""
    signs = (1, -1)
    return incidence_graph(
        [[a * b * x == 1 for x in row for b in signs] for row in matrix.rows for a in signs]
    )


def code_of(function: eq.VectorialFunction) -> eq.LinearCode:
    columns = [1 | x << 1 | y << 1 + function.n for x, y in enumerate(function.table)]
    return eq.LinearCode(
        [[column >> i & 1 for column in columns] for i in range(1 + function.n + function.m)]
    )


def finishes_within(command: Command, seconds: float) -> bool:
    limit = 1 + int(seconds)
    finished = subprocess.run(
        command,
        stdout=subprocess.DEVNULL,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (limit, limit)),
    )
    if finished.returncode > 0:
        raise subprocess.CalledProcessError(finished.returncode, command)
    return finished.returncode == 0


class Benchmark:
    def __init__(self, arguments: argparse.Namespace) -> None:
        self.material = Material(arguments)
        self.data = self.material.reference / "data"
        self.work = self.material.work
        self.repeats: int = arguments.repeats
        self.targets = Targets()

    def written(self, name: str, objects: Iterable[eq.Object]) -> Path:
        eq.write(objects, self.work / name)
        return self.work / name

    def compare(
        self, title: str, ours: Command, idle: Command, peers: dict[str, Command], target: float
    ) -> None:
        """`ours` and `idle` are the arguments of `sift`. The first peer is the one expected to be quicker."""
        expected, *others = peers
        patience = PATIENCE * run(peers[expected], keep_output=False).cpu if others else 0
        names = [expected, *(name for name in others if finishes_within(peers[name], patience))]
        sift = [*EQUICODE, "sift", "--count", "--json", "-j1"]
        own, start_up, *theirs = in_turns(
            [[*sift, *ours], [*sift, *idle], *map(peers.__getitem__, names)], self.repeats
        )
        seconds = own.cpu - fmean([start_up.cpu, *(run([*sift, *idle]).cpu for _ in range(3))])
        best, name = min(zip((cost.cpu for cost in theirs), names, strict=True))
        counts = [f"{number:,}" for number in json.loads(own.output).values()]
        print_row(
            [
                title,
                *counts,
                f"{seconds:.3f}",
                f"{best:.3f} ({name})",
                self.targets.at_least(best / seconds, target),
            ]
        )

    def graphs(self) -> None:
        idle = [self.written("idle.g6", [eq.Graph([[0]])])]
        strongly_regular = self.written(
            "regular.g6", (g for path in sorted(self.data.glob("graphs/sr*")) for g in eq.read(path))
        )
        self.compare(
            "strongly regular graphs",
            [strongly_regular],
            idle,
            labelg(strongly_regular, "Traces", "nauty"),
            1,
        )
        random = self.work / "random.g6"
        subprocess.run(["nauty-genrang", "-q", "-g", "-P2", "-S1", "30", "100000", random], check=True)
        self.compare("random graphs on 30 vertices", [random], idle, labelg(random, "nauty", "Traces"), 0.5)

    def designs(self) -> None:
        path = self.data / "designs/betten_incmats.txt.gz"
        graphs = self.written(
            "designs.g6", (incidence_graph(d.rows) for d in read_as(eq.Design, path, kind="design", rows=28))
        )
        peers = labelg(graphs, "Traces", "nauty")
        peers["nauty"] = [*peers["nauty"], "-f" + "a" * 28]
        idle = [self.written("idle_design.txt", [eq.Design([[1]])])]
        self.compare("unitals", [path, "--kind", "design", "--rows", "28"], idle, peers, 1)

    def hadamard_matrices(self) -> None:
        idle = [self.written("idle_hadamard.txt", [eq.HadamardMatrix(["+"])])]
        for order in (52, 92, 100):
            path = self.data / f"hadamard/hadamard_{order}.txt"
            graphs = self.written(
                "hadamard.g6", [mckay_graph(next(read_as(eq.HadamardMatrix, path)))] * HADAMARD_COPIES
            )
            self.compare(
                f"Hadamard, order {order}", [path] * HADAMARD_COPIES, idle, labelg(graphs, "Traces"), 1
            )

    def functions(self) -> None:
        path = self.data / "apn/apn6_716_luts.txt"
        nauty, traces = self.material.baseline_commands(
            [code_of(f) for f in read_as(eq.VectorialFunction, path, kind="function")]
        )
        peers = {"baseline, Traces": traces, "baseline, nauty": nauty}
        idle = [self.written("idle_function.txt", [eq.VectorialFunction([0, 1])])]
        self.compare("APN functions on 6 bits", [path, "--kind", "function"], idle, peers, 3)

    def planes(self) -> None:
        rng, idle = np.random.default_rng(1), [self.written("idle_design.txt", [eq.Design([[1]])])]
        sets = {
            "Hall plane of order 16": [regular.hall_plane(rng) for _ in range(10)],
            "translation planes of order 16, and duals": regular.planes_of_order_16(10, rng),
        }
        for title, planes in sets.items():
            graphs = self.written("planes.g6", (incidence_graph(plane.rows) for plane in planes))
            self.compare(title, [self.written("planes.txt", planes)], idle, labelg(graphs, "Traces"), 1)

    def single_objects(self) -> None:
        """The key and the group of each, from Python."""
        unit, rng = unit_of_time(), np.random.default_rng(1)
        cases: dict[str, tuple[Callable[[], eq.VectorialFunction | eq.HadamardMatrix], int]] = {
            "Kasami function on 11 bits": (lambda: regular.power_function(11, 0x805, 13, rng), 2047 * 11),
            "Welch function on 11 bits": (lambda: regular.power_function(11, 0x805, 35, rng), 2047 * 11),
            "Paley's matrix doubled to 664": (
                lambda: regular.doubled_paley_matrix(331, rng),
                4 * 331 * (331**2 - 1),
            ),
        }
        print_heading("object", "mean seconds of 5 copies", f"G of the slowest, for G = {unit:.1f} s")
        for title, (build, order) in cases.items():
            seconds, results = [], set()
            for copy in (build() for _ in range(5)):
                start = time.process_time()
                form = eq.canonical_form(copy, jobs=1)
                results.add((form.key, form.order))
                seconds.append(time.process_time() - start)
            if [found for _, found in results] != [order]:
                raise SystemExit(f"{title}: wrong results {results}")
            print_row([title, f"{fmean(seconds):.2f}", self.targets.at_most(max(seconds) / unit, 0.3)])

    def threads(self) -> None:
        """Form version 1 keeps these searches long."""
        rng = np.random.default_rng(1)
        cases = {
            "Hall plane of order 16": regular.hall_plane(rng),
            "code of the Kasami function on 11 bits": code_of(regular.power_function(11, 0x805, 13, rng)),
        }
        print_heading(
            "one search, form version 1",
            "seconds on one thread",
            "two threads over one",
            "their CPU time over one's",
        )
        for title, thing in cases.items():
            canon: Command = [
                *EQUICODE,
                "canon",
                self.written("long.jsonl", [thing]),
                "--json",
                "--form-version",
                "1",
            ]
            one, two = in_turns([[*canon, "-j1"], [*canon, "-j2"]], self.repeats)
            if one.output != two.output:
                raise SystemExit(f"{title}: the output depends on the number of threads")
            print_row(
                [
                    title,
                    f"{one.wall:.1f}",
                    self.targets.at_least(one.wall / two.wall, 1.7),
                    f"{two.cpu / one.cpu:.2f}",
                ]
            )


def labelg(path: Path, *solvers: str) -> dict[str, Command]:
    return {name: ["nauty-labelg", "-q", *(["-t"] if name == "Traces" else []), path] for name in solvers}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    Material.add_arguments(parser)
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(PARTS)} (default: all)")
    parser.add_argument("--repeats", type=int, default=2)
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part called {unknown.pop()}")
    parts = [part for part in PARTS if part in (arguments.parts or PARTS)]
    benchmark = Benchmark(arguments)
    print(machine())
    if parts[0] in COMPARISONS:
        print_heading("objects", "number", "classes", "seconds", "quickest peer", "times faster")
    for part in parts:
        getattr(benchmark, part)()
    return 1 if benchmark.targets.missed else 0


if __name__ == "__main__":
    sys.exit(main())
