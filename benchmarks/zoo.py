"""How many codes of the families that people study are labelled within 1 G, and whether the results agree."""

import argparse
import signal
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from resource import RUSAGE_CHILDREN, getrusage
from typing import NamedTuple, TypeVar

import equicode as eq

from material import Material
from measure import Targets, machine, print_heading, print_row, unit_of_time

ERROR_BOUND = 1e-30
Result = TypeVar("Result")


class Outcome(NamedTuple):
    """Whether one member was done in time without an error bound, and whether it was with one."""

    proved: bool
    with_bound: bool


def within(seconds: float, work: Callable[[], Result]) -> Result | None:
    """The result, unless it takes more CPU time than that or is refused."""

    def give_up(*_: object) -> None:
        raise TimeoutError

    signal.signal(signal.SIGPROF, give_up)
    signal.setitimer(signal.ITIMER_PROF, seconds)
    try:
        return work()
    except (TimeoutError, eq.LimitReached):
        return None
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)


def label_copies(path: Path, divisor: int, seconds: float, bound: float | None) -> bool:
    results = set()
    for copy in eq.read(path):
        form = within(seconds, partial(eq.canonical_form, copy, jobs=1, error_bound=bound))
        if form is None:
            return False
        results.add((form.key, form.order))
    if len(results) != 1 or results.pop()[1] % divisor:
        raise AssertionError(f"{path}: the copies disagree, or the order is no multiple of {divisor}")
    return True


def try_member(member: tuple[Path, int], seconds: float) -> Outcome:
    """An error bound is used only where it saves time, so what is proved in time counts for both."""
    proved = label_copies(*member, seconds, None)
    return Outcome(proved, proved or label_copies(*member, seconds, ERROR_BOUND))


def try_group(code: eq.Object, seconds: float) -> Outcome:
    def finishes(bound: float | None) -> bool:
        return within(seconds, partial(eq.automorphism_group, code, jobs=1, error_bound=bound)) is not None

    proved = finishes(None)
    return Outcome(proved, proved or finishes(ERROR_BOUND))


def members(material: Material, seed: int) -> Iterator[tuple[Path, int]]:
    folder = material.work / f"zoo{seed}"
    if not (folder / "done").exists():
        script = material.reference / "corpus/zoo.py"
        subprocess.run([sys.executable, script, folder, "--seed", str(seed)], check=True)
        (folder / "done").touch()
    for line in (folder / "index.tsv").read_text().splitlines():
        name, divisor = line.split("\t")
        yield folder / name, int(divisor)


def survey(material: Material, seed: int, pool: ProcessPoolExecutor, unit: float, targets: Targets) -> None:
    zoo = list(members(material, seed))
    outcomes = pool.map(partial(try_member, seconds=unit), zoo)
    families: dict[str, list[tuple[str, Outcome]]] = {}
    for (path, _), outcome in zip(zoo, outcomes, strict=True):
        families.setdefault(path.parent.name, []).append((path.stem, outcome))
    print_heading(f"family, seed {seed}", "members", "proved", "share with the bound", "not done with it")
    totals: Counter[str] = Counter()
    for family, results in families.items():
        proved = sum(outcome.proved for _, outcome in results)
        missing = [name for name, outcome in results if not outcome.with_bound]
        totals.update(proved=proved, with_bound=len(results) - len(missing))
        share = targets.at_least(1 - len(missing) / len(results), 0.5)
        print_row([family, len(results), proved, share, " ".join(missing)])
    proved_share = targets.at_least(totals["proved"] / len(zoo), 0.75)
    print_row(["all", len(zoo), proved_share, targets.at_least(totals["with_bound"] / len(zoo), 0.85), ""])


def quantum_groups(material: Material, pool: ProcessPoolExecutor, unit: float, targets: Targets) -> None:
    codes = list(eq.read(material.reference / "data/quantum/qldpc.jsonl.xz"))
    outcomes = list(pool.map(partial(try_group, seconds=unit), codes))
    missing = [
        str(code.name) for code, outcome in zip(codes, outcomes, strict=True) if not outcome.with_bound
    ]
    print_heading("groups of public CSS codes", "proved", "with the bound", "not done with it")
    proved = targets.at_least(sum(outcome.proved for outcome in outcomes) / len(codes), 0.95)
    print_row([len(codes), proved, targets.at_least(1 - len(missing) / len(codes), 1), " ".join(missing)])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    Material.add_arguments(parser)
    parser.add_argument("--seeds", type=int, nargs="*", default=[2, 3], help="seed 1 was used for tuning")
    parser.add_argument("--processes", type=int, default=1, help="how many codes are labelled at a time")
    parser.add_argument("--no-quantum", action="store_true", help="leave out the public CSS codes")
    arguments = parser.parse_args()
    material, targets, unit, start = Material(arguments), Targets(), unit_of_time(), time.perf_counter()
    print(f"{machine()}; G = {unit:.1f} s")
    with ProcessPoolExecutor(arguments.processes) as pool:
        for seed in arguments.seeds:
            survey(material, seed, pool, unit, targets)
        if not arguments.no_quantum:
            quantum_groups(material, pool, unit, targets)
    gigabytes = targets.at_most(getrusage(RUSAGE_CHILDREN).ru_maxrss / 1e6, 2)
    print(f"\npeak memory in GB: {gigabytes}; {time.perf_counter() - start:.0f} s in all")
    return 1 if targets.missed else 0


if __name__ == "__main__":
    sys.exit(main())
