"""Measures what a store and Dask cost, and the units of a job too large to run.

Needs Debian's nauty, Dask, and 3 GB of disk. Prints Markdown tables, and exits with 1 if a target is missed.
Run it on an idle machine.
"""

import argparse
import json
import sys
import time
from pathlib import Path
from statistics import fmean, stdev
from tempfile import TemporaryDirectory

import equicode as eq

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

PARTS = ("store", "dask", "sift", "units")
SHORT_JOB = "-d 3 -n 5..15 -k 2..11"
STORE_PAIRS = 40
LONG_JOB = "-d 3 -n 17 -k 9..10"
# The cells of Table I that take nearly all its time.
LARGE_CELLS = [(18, k) for k in (7, 8, 9, 10)]


def count(flags: str, *more: str | Path) -> Command:
    return [*EQUICODE, "classify", *flags.split(), "--count", "--json", *more]


class Benchmark:
    def __init__(self, folder: Path, arguments: argparse.Namespace) -> None:
        self.folder = folder
        self.millions: int = arguments.millions
        self.long_job: str = arguments.job
        self.targets = Targets()
        self.unit = unit_of_time()

    def store(self) -> None:
        """Many short runs in turns, since the machine drifts by more than the target."""
        pairs = [
            (
                run(count(SHORT_JOB, "-j2")),
                run(count(SHORT_JOB, "-j2", "--store", self.folder / f"count{i}.db")),
            )
            for i in range(STORE_PAIRS)
        ]
        plain, stored = (fmean(cost.wall for cost in costs) for costs in zip(*pairs, strict=True))
        error = stdev(second.wall - first.wall for first, second in pairs) / plain / STORE_PAIRS**0.5
        title = f"`classify --count` with a store over without, {plain:.1f} s, standard error {error:.3f}"
        print_row([title, self.targets.at_most(stored / plain, 1.05)])

    def dask(self) -> None:
        from distributed import LocalCluster

        with LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
        ) as cluster:
            ways = [["--scheduler", cluster.scheduler_address], ["-j2"]]
            remote, plain = in_turns([count(self.long_job, *way) for way in ways], repeats=2)
        if plain.output != remote.output:
            raise SystemExit("threads and Dask disagree")
        title = f"two Dask workers over two threads, {plain.cpu / self.unit:.0f} G"
        print_row([title, self.targets.at_most(remote.wall / plain.wall, 1.25)])

    def sift(self) -> None:
        few, many = self._sift_millions(1), self._sift_millions(self.millions)
        print_row(
            [
                f"MB for sifting {self.millions} million codes into a store",
                self.targets.at_most(many.megabytes, 500),
            ]
        )
        each = [1e6 * cost.wall / json.loads(cost.output)["objects"] for cost in (few, many)]
        title = f"its time a code over that for one million, {each[1]:.0f} and {each[0]:.0f} µs"
        print_row([title, self.targets.at_most(each[1] / each[0], 1.5)])

    def _sift_millions(self, millions: int) -> Cost:
        """Random binary [24,8] codes, which are nearly all inequivalent."""
        import numpy as np

        codes, store = self.folder / "codes.txt", self.folder / "sift.db"
        rng, header = np.random.default_rng(millions), np.frombuffer(b"? 8 24 2\n", np.uint8)
        with codes.open("wb") as file:
            for _ in range(10 * millions):
                rows = rng.integers(ord("0"), ord("2"), size=(10**5, 8, 25), dtype=np.uint8)
                rows[:, :, -1] = ord("\n")
                file.write(np.c_[np.tile(header, (10**5, 1)), rows.reshape(10**5, -1)].tobytes())
        cost = run([*EQUICODE, "sift", codes, "--count", "--json", "--store", store])
        store.unlink()
        return cost

    def units(self) -> None:
        """From the first report on, which leaves out opening the top of the tree and a slice of 30 ms."""
        parts, samples = 4096, 4
        print_heading("cell", f"seconds for one of {parts} parts", "standard deviation", "core hours in all")
        for n, k in LARGE_CELLS:
            seconds = []
            for i in range(samples):
                reports: list[float] = []
                eq.classify(
                    2,
                    n,
                    k,
                    3,
                    part=(i * 997, parts),
                    jobs=1,
                    progress=lambda *_, at=reports: at.append(time.process_time()),
                ).count()
                seconds.append(reports[-1] - reports[0])
            print_row(
                [
                    f"[{n},{k}]",
                    f"{fmean(seconds):.2g}",
                    f"{stdev(seconds):.2g}",
                    f"{fmean(seconds) * parts / 3600:.2g}",
                ]
            )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(PARTS)} (default: all)")
    parser.add_argument("--millions", type=int, default=10, help="of codes to sift (default: 10)")
    parser.add_argument("--job", default=LONG_JOB, help="the flags of the classification for Dask")
    arguments = parser.parse_args()
    with TemporaryDirectory() as folder:
        benchmark = Benchmark(Path(folder), arguments)
        print(f"{machine()}; G = {benchmark.unit:.1f} s")
        print_heading("measure", "value")
        for part in PARTS:
            if part in (arguments.parts or PARTS):
                getattr(benchmark, part)()
    return 1 if benchmark.targets.missed else 0


if __name__ == "__main__":
    sys.exit(main())
