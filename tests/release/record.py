"""Records the fixtures of release 0.1.0. No test runs this, and it runs on that release only.

    git worktree add ../release 76e1ad4 && make -C ../release
    ../release/.venv/bin/python tests/release/record.py ../release NEW_FOLDER

The keys are the release's own output, so they guard against change and not against error. How far the
interrupted jobs get depends on the clock, so the store differs from run to run. `kinds.db` is older than this
script: it holds `objects()` of tests/cli/test_catalog.py and two classifications.
"""

import contextlib
import hashlib
import itertools
import json
import lzma
import pickle
import sys
import tempfile
import time
from pathlib import Path

import equicode as eq

import program

# The digest of the Python files of the release.
RELEASE = "a4fa1ad40bbd4c5d93fd01b2c35277e8033ccf243a2cd476217185a184177f69"
# A later form version may change the key of an object that takes much longer. Its name starts with "slow".
QUICK_SECONDS = 0.3


def require_release():
    files = sorted(Path(eq.__file__).parent.rglob("*.py"))
    if hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest() != RELEASE:
        sys.exit(f"{Path(eq.__file__).parent} is not release 0.1.0, so it cannot say what that release did")


def save(path, data):
    path.write_bytes(lzma.compress(data if isinstance(data, bytes) else json.dumps(data).encode()))


def record_keys(folder):
    from cases import cases

    names, objects, calls = zip(*cases(), strict=True)
    eq.write(objects, folder / "objects.jsonl.xz")
    with (folder / "keys.jsonl").open("w") as file:
        for index, (name, thing) in enumerate(zip(names, objects, strict=True)):
            for options in calls[index]:
                start = time.process_time()
                with eq.watch(reports=True) as watch:
                    form = eq.canonical_form(thing, **options, jobs=1)
                    reports = watch.reports()
                if time.process_time() - start > QUICK_SECONDS and not name.startswith("slow"):
                    sys.exit(f"{name} takes too long to be sure of keeping its key")
                pinned = {"name": name, "index": index, "options": options, "key": form.key}
                pinned |= {
                    "order": f"{form.order:x}",
                    "form": program.checksum(form.object),
                    "reports": reports,
                }
                print(json.dumps(pinned), file=file)


def pickled_values():
    things = program.objects()
    yield from [*things, *program.maps()]
    for thing in things:
        yield from (eq.canonical_form(thing), eq.automorphism_group(thing), *eq.sift([thing], members=True))
        # What was computed on demand is pickled too.
        used = eq.canonical_form(thing)
        program.plain(used)
        yield used
    yield eq.canonical_form(things[0], "linear", method="matrix")
    yield from (eq.info(things[0]), eq.count_classes(things), next(eq.classify(2, 7, 4, d=3)))
    yield from (eq.classify(2, 6, range(2, 4)).count(), *eq.classify(2, 6, 3).verify())
    with tempfile.TemporaryDirectory() as scratch, eq.Catalog(f"{scratch}/db") as catalog:
        yield from (catalog.add(things), next(iter(catalog)), catalog.find(things[0]))
        eq.classify(2, 6, 3, store=catalog).count()
        yield from catalog.classifications()


def record_pickles(folder):
    pickles = [pickle.dumps(value, protocol) for protocol in (2, 5) for value in pickled_values()]
    values = [pickle.loads(data) for data in pickles]
    rows = [[type(v).__name__, data.hex(), program.plain(v)] for data, v in zip(pickles, values, strict=True)]
    save(folder / "pickles.json.xz", rows)


def interrupt(job, store):
    """Stops the job once it has committed some of its work, and returns its whole counts."""
    counts = eq.classify(**job).count()
    calls = itertools.count()

    def slow_down(*_):
        if next(calls) == 2:
            raise KeyboardInterrupt
        time.sleep(0.3)

    with contextlib.suppress(KeyboardInterrupt):
        eq.classify(**job, store=store, jobs=1, progress=slow_down).count()
    return counts


def interrupted_codes():
    for index, code in enumerate(program.codes_to_sift()):
        if index % 500 == 499:
            time.sleep(0.3)
        if index == 2500:
            raise KeyboardInterrupt
        yield code


def record_store(folder):
    path = Path("jobs.db")
    with eq.Catalog(path) as store:
        store.add(program.objects())
        short = [[program.checksum(c) for c in eq.classify(**job, store=store)] for job in program.SHORT_JOBS]
        eq.classify(**program.DIVIDED_JOB, store=store, part=(0, 2)).count()
        long = [interrupt(job, store) for job in program.LONG_JOBS]
        with contextlib.suppress(KeyboardInterrupt):
            store.add(interrupted_codes(), jobs=1)
    save(folder / "jobs.db.xz", path.read_bytes())
    with eq.Catalog(path) as store:
        entries = [[e.number, e.key, e.order, program.checksum(e.object)] for e in store]
        facts = {"entries": entries, "jobs": store.classifications(), "short": short, "long": long}
        assert sum(bool(job.missing) for job in store.classifications()) == len(long) + 1
        assert store.unfinished_siftings() == 1
        facts |= {
            "divided": eq.classify(**program.DIVIDED_JOB).count(),
            "added": store.add(program.codes_to_sift()),
        }
    save(folder / "jobs.json.xz", program.plain(facts))


def main(checkout, folder):
    require_release()
    sys.path.append(str(checkout / "tests"))  # The release's own constructions of codes and designs.
    folder.mkdir()
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        save(folder / "program.json.xz", {part: program.observe(part) for part in ["names", *program.PARTS]})
        record_pickles(folder)
        record_store(folder)
        record_keys(folder)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*(Path(argument).resolve() for argument in sys.argv[1:]))
