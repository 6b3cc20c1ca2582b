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


@pytest.mark.parametrize(
    ("options", "difference"),
    [
        ("-d 2", "weights 3..9 against 2..9"),
        ("-n 9..10", "n 9 against 9..10"),
        ("--method columns", "method rows against columns"),
        ("--part 1/3", "number of parts 2 against 3"),
        ("--part 0/3", "number of parts 2 against 3"),
        ("--verify", "--count --verify against --count"),
        ("--projective", "dual distance 2 against 3"),
    ],
)
def test_parts_of_different_jobs_do_not_complete_each_other(run, options, difference):
    job = "classify -n 9 -k 4 -d 3 --count --method rows"
    run(f"{job} --part 0/2 --store a")
    run(f"{job} --part 1/2 {options} --store b")
    result = run("catalog merge all b a" if options == "--verify" else "catalog merge all a b")
    assert result.status == 2
    assert "were run with different options" in result.err
    assert difference in result.err
    assert "missing" not in result.err


def test_parts_of_another_version_are_named(run, monkeypatch):
    run("classify -n 9 -k 4 --count --part 0/2 --store a")
    monkeypatch.setattr(_core, "SEARCH_VERSION", _core.SEARCH_VERSION + 1)
    run("classify -n 9 -k 4 --count --part 1/2 --store b")
    assert "the version of equicode" in run("catalog merge all a b").err


def test_a_whole_job_is_not_blamed_for_the_gap_of_another(run):
    run("classify -n 9 -k 4 --count --part 1/2 --store a")
    run("classify -n 8 -k 4 --count --store b")
    assert "part 0 of 2 is missing" in run("catalog merge all a b").err


def test_an_empty_file_is_a_missing_part(run):
    Path("part0").touch()
    run("classify -n 7 -k 3 --part 1/2 --store part1")
    refusal = run("catalog merge all part0 part1")
    assert "part0 is empty, and part 0 of 2 is missing" in refusal.err
    assert run("catalog merge all part0 --incomplete").status == 2
    assert not Path("all").exists()
    merged = run("catalog merge all part0 part1 --incomplete")
    assert (merged.status, "part0 is empty" in merged.err) == (0, True)
    assert run("catalog list all") == run("catalog list part1")
    assert run("catalog merge all part0 --incomplete").out.startswith("0 new")
    assert Path("part0").read_bytes() == b""
    run("classify -n 7 -k 3 --part 0/2 --store part0")
    assert run("catalog merge all part0").status == 0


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
