"""Real processes that are killed, run out of room, or meet at one store."""

import random
import resource
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import equicode as eq

# It commits all the time, so that kills also fall within commits.
EAGER = """
import sys
from equicode.cli import main
from equicode.store import database
database._SECONDS_BETWEEN_COMMITS = database._WORK_PER_COMMIT = 0
sys.exit(main(sys.argv[1:]))
"""
JOBS = [
    "classify -n 12..14 -k 6 -d 3 --count --method columns --json",
    "classify -n 13 -k 5..6 -d 3 --method rows --json",
    "classify -q 4 -n 1..21 -k 2..7 --divisor 4 --method lattice --json",
    "sift codes --json",
    "sift codes --members",
]


@pytest.fixture(scope="module")
def codes(tmp_path_factory):
    path = tmp_path_factory.mktemp("input") / "codes"
    eq.write(eq.random_codes(2, 13, 5, count=20000, seed=1), path, format="qextension")
    return path


def start(command, **options):
    return subprocess.Popen(
        [sys.executable, "-c", EAGER, *command.split()],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
        **options,
    )


def wait_for_writes(process, count):
    seen = set()
    while len(seen) <= count and process.poll() is None:
        seen.add(Path("db").stat().st_mtime_ns if Path("db").exists() else 0)
        time.sleep(0.002)


def stored_classes():
    with eq.Catalog("db") as catalog:
        catalog.check()
        return len(catalog)


def without_marks(output):
    return output.replace(',"new":true', "")


@pytest.mark.parametrize("job", JOBS)
def test_killed_jobs_end_with_the_plain_result(run, codes, job):
    Path("codes").symlink_to(codes)
    rng, statuses = random.Random(job), []
    for number in (signal.SIGKILL, signal.SIGINT, signal.SIGKILL):
        with start(f"{job} --store db -j2 -o out") as process:
            wait_for_writes(process, rng.randint(2, 3))
            time.sleep(rng.uniform(0, 0.01))
            process.send_signal(number)
            statuses.append(process.wait())
        if statuses[-1] == 0:
            break
    assert statuses[0] == -signal.SIGKILL
    assert set(statuses) <= {0, 130, -signal.SIGKILL, -signal.SIGINT}
    plain = run(job)
    if statuses[-1] != 0:
        assert run(f"{job} --store db -o out").status == 0
    assert without_marks(Path("out").read_text()) == plain.out
    assert stored_classes() == (0 if "--count" in job else int(plain.err.split()[-2]))


@pytest.mark.parametrize("job", [JOBS[1], JOBS[3]])
def test_a_full_disk_loses_nothing(run, codes, job):
    Path("codes").symlink_to(codes)
    with start(
        f"{job} --store db -j1",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (400_000, 400_000)),
    ) as process:
        assert "cannot write the store" in process.stderr.read()
        assert process.wait() == 2
    plain, kept = run(job), stored_classes()
    assert without_marks(run(f"{job} --store db").out) == plain.out
    assert 0 < kept < stored_classes() == len(plain.records)


def test_two_writers_both_succeed_or_one_is_refused(run, codes):
    Path("codes").symlink_to(codes)
    with start(f"{JOBS[1]} --store db") as first, start(f"{JOBS[3]} --store db") as second:
        outcomes = {
            JOBS[1]: (first.stderr.read(), first.wait()),
            JOBS[3]: (second.stderr.read(), second.wait()),
        }
    done = [job for job, (_, status) in outcomes.items() if status == 0]
    assert done
    assert all(status == 0 or "another process" in message for message, status in outcomes.values())
    listed = "".join(run(job).out for job in done)
    assert stored_classes() == run("sift --count --json", stdin=listed).records[0]["classes"]


def test_a_store_in_use_is_refused(run):
    held = eq.sift(eq.read("four"), store="db")
    next(held)
    assert "still being written" in run("sift hexacode --store db").err
    with start("sift hexacode --store db") as other:
        assert "another process is using the store" in other.stderr.read()
        assert other.wait() == 2
    held.close()
    assert run("sift hexacode --store db").status == 0


class Interruption(Exception):
    pass


def interrupt_after(classes):
    def progress(*numbers):
        if numbers[0] >= classes:
            raise Interruption

    return progress


@pytest.fixture
def eager(monkeypatch):
    for name in ("_SECONDS_BETWEEN_COMMITS", "_WORK_PER_COMMIT"):
        monkeypatch.setattr(f"equicode.store.database.{name}", 0)
    monkeypatch.setattr("equicode.engine.executors.subtrees._SLICE_SECONDS", 1e-3)


def test_a_classification_goes_on_where_it_ended_and_no_other_does(folder, eager):
    def first_report(d):
        reports = []
        counts = eq.classify(
            2, 12, 5, d, store="db", progress=lambda classes, _: reports.append(classes)
        ).count()
        assert counts == eq.classify(2, 12, 5, d).count()
        return reports[0]

    with pytest.raises(Interruption):
        eq.classify(2, 12, 5, 3, store="db", progress=interrupt_after(700)).count()
    assert first_report(4) < 700 <= first_report(3)


def test_a_search_from_given_codes_goes_on(folder, eager):
    def codes(**options):
        return [
            code.rows
            for code in eq.classify(2, range(6, 10), 3, start=[eq.LinearCode([[1, 1, 1]])], **options)
        ]

    with pytest.raises(Interruption):
        codes(store="db", progress=interrupt_after(20))
    assert codes(store="db") == codes()


def test_a_sifting_skips_only_the_input_that_it_has_seen(folder, eager):
    old, other = (list(eq.random_codes(3, 9, 3, count=300, seed=seed)) for seed in (1, 2))
    with pytest.raises(Interruption):
        list(eq.sift(old, store="db", jobs=1, progress=interrupt_after(200)))
    changed = old[:100] + other
    with eq.watch(reports=True) as watch:
        plain = list(eq.sift(changed))
        searched = len(watch.reports())
        resumed = list(eq.sift(changed, store="db"))
        assert 0 < len(watch.reports()) < searched
    assert resumed == plain
    assert [(each.order, each.group.orbits, each.group.generators) for each in resumed] == [
        (each.order, each.group.orbits, each.group.generators) for each in plain
    ]


def test_other_input_leaves_an_interrupted_sifting_its_new_classes(folder, eager):
    codes = list(eq.classify(2, 8, 3))
    with eq.Catalog("db") as catalog:
        with pytest.raises(Interruption):
            catalog.add(codes, jobs=1, progress=interrupt_after(20))
        with eq.Catalog("other") as other, pytest.raises(eq.StoreError, match="sifting is unfinished"):
            other.merge(catalog)
        assert catalog.add(codes[4::-1]).new == 0
        catalog.add([*codes[:3], codes[9]])
        assert catalog.unfinished_siftings() == 1
        assert catalog.add(codes).new == len(codes) == len(catalog)
        assert (catalog.unfinished_siftings(), catalog.add(codes).new) == (0, 0)
