"""What users wrote and stored with release 0.1.0 keeps working. Never mend a failure in a fixture."""

import json
import lzma
import pickle
from pathlib import Path

import pytest

import equicode as eq

from release import program

FIXTURES = Path(__file__).parent / "0.1.0"
KEYS = [json.loads(line) for line in (FIXTURES / "keys.jsonl").read_text().splitlines()]
INVARIANTS = [
    *("light words", "dual words", "hull words", "projector", "dependent sets", "punctured words"),
    *("words through fixed points", "ratios", "dependent sets through fixed points", "span of fixed points"),
    *("cross-ratios", "graph of sums", "evaluation points", "Schur products"),
]


def unpacked(name):
    return lzma.decompress((FIXTURES / f"{name}.xz").read_bytes())


def assert_keeps(new, old, place="result"):
    """A later release may add keys and attributes, but all the old ones keep their values."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            assert key in new, f"{place} has lost {key}"
            assert_keeps(new[key], value, f"{place}.{key}")
    elif isinstance(old, list) and isinstance(new, list):
        assert len(new) == len(old), place
        for i, pair in enumerate(zip(new, old, strict=True)):
            assert_keeps(*pair, f"{place}[{i}]")
    else:
        assert new == old, place


def test_keys_forms_and_orders_stay():
    """An object that the release labels quickly keeps its key for good, and a slow one under version 1."""
    objects, changed = list(eq.read(FIXTURES / "objects.jsonl.xz")), []
    for pinned in KEYS:
        version = {"form_version": 1} if pinned["name"].startswith("slow") and eq.FORM_VERSION > 1 else {}
        form = eq.canonical_form(objects[pinned["index"]], **pinned["options"], **version)
        found = form.key, f"{form.order:x}", program.checksum(form.object)
        if found != (pinned["key"], pinned["order"], pinned["form"]):
            changed.append((pinned["name"], pinned["options"]))
    assert changed == []


def test_every_invariant_of_the_release_went_into_some_key():
    reports = (report.partition(": ")[2] for pinned in KEYS for report in pinned["reports"])
    used = {part.partition(" (")[0] for report in reports for part in report.split(", ")[:-1]}
    assert used == set(INVARIANTS)


@pytest.mark.parametrize("part", ["names", *program.PARTS])
def test_a_program_for_the_release_sees_the_same(part, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert_keeps(program.observe(part), json.loads(unpacked("program.json"))[part], part)


def test_pickles_open_whole():
    for name, data, attributes in json.loads(unpacked("pickles.json")):
        value = pickle.loads(bytes.fromhex(data))
        if name in eq.__all__:
            assert isinstance(value, getattr(eq, name))
        found = program.plain(value)
        assert_keeps(found, attributes, name)
        assert program.plain(pickle.loads(pickle.dumps(value))) == found


def test_pickled_objects_and_maps_equal_new_ones():
    new = [*program.objects(), *program.maps()]
    old = [
        pickle.loads(bytes.fromhex(data)) for _, data, _ in json.loads(unpacked("pickles.json"))[: len(new)]
    ]
    assert old == new
    assert list(map(hash, old)) == list(map(hash, new))


@pytest.fixture
def store(tmp_path):
    (tmp_path / "db").write_bytes(unpacked("jobs.db"))
    with eq.Catalog(tmp_path / "db") as catalog:
        yield catalog


@pytest.fixture(scope="module")
def facts():
    return json.loads(unpacked("jobs.json"))


def test_the_store_opens_whole(store, facts):
    store.check()
    assert [[e.number, e.key, e.order, program.checksum(e.object)] for e in store] == facts["entries"]
    assert_keeps(program.plain(store.classifications()), facts["jobs"])
    assert all(thing in store for thing in program.objects())


def test_the_store_merges_into_a_new_one(store, facts, tmp_path):
    with eq.Catalog(tmp_path / "new") as new:
        assert new.merge(store, incomplete=True) == len(facts["entries"])
        assert [entry.key for entry in new] == [key for _, key, *_ in facts["entries"]]


def test_finished_jobs_are_answered_from_the_store(store, facts):
    found = [
        [program.checksum(code) for code in eq.classify(**job, store=store)] for job in program.SHORT_JOBS
    ]
    assert found == facts["short"]
    assert len(store.classifications()) == len(facts["jobs"])


@pytest.mark.parametrize("number", range(len(program.LONG_JOBS)))
def test_unfinished_jobs_go_on(store, facts, number):
    job = program.LONG_JOBS[number]
    assert program.plain(eq.classify(**job, store=store).count()) == facts["long"][number]
    assert len(store.classifications()) == len(facts["jobs"])


def test_a_new_part_completes_a_stored_one(store, facts):
    parts = [eq.classify(**program.DIVIDED_JOB, store=store, part=(i, 2)).count() for i in range(2)]
    assert [sum(sum(part.values()) for part in parts)] == list(facts["divided"].values())
    assert len(store.classifications()) == len(facts["jobs"])


def test_an_unfinished_sifting_goes_on(store, facts):
    assert store.unfinished_siftings() == 1
    added = store.add(program.codes_to_sift())
    assert (added.objects, added.classes) == (facts["added"]["objects"], facts["added"]["classes"])
    store.check()
