"""Disjoint parts of a classification, and merging them."""

from pathlib import Path

import pytest

import equicode as eq
from equicode import _core

JOBS = [
    "-n 9..11 -k 4..5 -d 3 --method columns",
    "-n 11 -k 5 -d 3 --method rows",
    "-q 3 -n 30..36 -k 2..5 --divisor 9 --method lattice",
    "-n 3 -k 0..3",
]


@pytest.mark.parametrize("job", JOBS)
def test_parts_are_disjoint_and_add_up(run, job):
    parts = [run(f"classify {job} --json --part {i}/3").out.splitlines() for i in range(3)]
    assert sorted(line for part in parts for line in part) == sorted(
        run(f"classify {job} --json").out.splitlines()
    )
    for i, part in enumerate(parts):
        assert sum(
            cell["classes"] for cell in run(f"classify {job} --count --json --part {i}/3").records
        ) == len(part)


@pytest.mark.parametrize("job", JOBS[:3])
@pytest.mark.parametrize("mode", ["", "--count --verify"])
def test_merged_parts_answer_for_the_whole(run, job, mode, monkeypatch):
    command = f"classify {job} {mode} --json"
    whole = run(command).out
    for i in range(3):
        assert run(f"{command} --part {i}/3 --store part{i}").out == run(f"{command} --part {i}/3").out
    eq.Catalog("all").close()
    before = Path("all").read_bytes()
    refusal = run("catalog merge all part0 part2")
    assert (refusal.status, Path("all").read_bytes()) == (2, before)
    assert "part 1 of 3 is missing" in refusal.err
    assert run("catalog merge all part0 part2 --incomplete").status == 0
    assert "part 1 of 3 is missing" in run("catalog info all").out
    assert run("catalog merge all part1 part2").status == 0
    monkeypatch.setattr("equicode.engine.executors.subtrees.take_slice", None)  # Nothing is searched again.
    assert run(f"{command} --store all").out == whole


def test_a_listed_part_answers_for_a_counted_one(run):
    for options in ("--part 0/2", "--part 0/2 --count", "--part 1/2 --count"):
        run(f"classify -n 9 -k 4 -d 3 --store db {options}")
    with eq.Catalog("db") as catalog:
        assert {job.yields: job.missing for job in catalog.classifications()} == {"codes": [1], "counts": []}
    assert run("classify -n 9 -k 4 -d 3 --store db --count").out == "23 classes\n"


def test_parts_of_different_jobs_do_not_complete_each_other(run):
    run("classify -n 9 -k 4 -d 3 --count --part 0/2 --store a")
    run("classify -n 9 -k 4 -d 2 --count --part 1/2 --store b")
    assert run("catalog merge all a b").status == 2


def test_parts_are_those_of_this_search_version():
    """These are the package's own numbers. If they change, raise kSearchVersion and pin the new ones."""
    jobs = {"columns": (2, 13, 5, 3, 1), "rows": (2, 13, 6, 3, 1), "lattice": (3, 39, 5, 1, 9)}
    sizes = {
        method: [
            sum(eq.classify(q, n, k, d, divisor=divisor, method=method, part=(i, 2)).count().values())
            for i in range(2)
        ]
        for method, (q, n, k, d, divisor) in jobs.items()
    }
    assert (_core.SEARCH_VERSION, sizes) == (
        1,
        {"columns": [2047, 1766], "rows": [2384, 2548], "lattice": [23, 18]},
    )
