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
from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import fmean

import equicode as eq

from material import Material, read_as
from measure import EQUICODE, Command, Targets, in_turns, machine, print_heading, print_row, run

# nauty's own search is given up once it has taken this many times as long as Traces.
PATIENCE = 2
# A Hadamard matrix takes milliseconds, so the file holds it this many times.
HADAMARD_COPIES = 10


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
        regular = self.written(
            "regular.g6", (g for path in sorted(self.data.glob("graphs/sr*")) for g in eq.read(path))
        )
        self.compare("strongly regular graphs", [regular], idle, labelg(regular, "Traces", "nauty"), 1)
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


def labelg(path: Path, *solvers: str) -> dict[str, Command]:
    return {name: ["nauty-labelg", "-q", *(["-t"] if name == "Traces" else []), path] for name in solvers}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    Material.add_arguments(parser)
    parser.add_argument("--repeats", type=int, default=2)
    benchmark = Benchmark(parser.parse_args())
    print(machine())
    print_heading("objects", "number", "classes", "seconds", "quickest peer", "times faster")
    benchmark.graphs()
    benchmark.designs()
    benchmark.hadamard_matrices()
    benchmark.functions()
    return 1 if benchmark.targets.missed else 0


if __name__ == "__main__":
    sys.exit(main())
