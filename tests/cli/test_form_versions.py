"""Form versions: where they are chosen, where they must not matter, and how a store changes its own."""

import lzma
import os
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import equicode as eq
from equicode import _core
from equicode.engine.settings import Settings

import families
from release import program

RELEASE = Path(__file__).parents[1] / "release" / "0.1.0"


def self_dual_code(rng, q, n):
    """A random one, by a walk from neighbour to neighbour."""
    rows = np.kron(np.eye(n // 4, dtype=int), [[1, 0, 1, 1], [0, 1, 1, 2]])
    for _ in range(4 * n):
        word = rng.integers(q, size=n)
        products = rows @ word % q
        if word @ word % q == 0 and products.any():
            i = np.flatnonzero(products)[0]
            rows = (rows - np.outer(products * pow(int(products[i]), -1, q), rows[i])) % q
            rows[i] = word
    return eq.LinearCode(rows, q)


# Codes that have one key under version 1 and another under the newest. Add one with each new version.
REALLY_CHANGED = [self_dual_code(np.random.default_rng(2), 3, 72)]


class NextVersion:
    """Work under a version that does not exist yet, in which ternary codes have other forms."""

    def __init__(self, work):
        self._work = work

    def __getattr__(self, name):
        return getattr(self._work, name)

    def form(self, index):
        form = self._work.form(index)
        return bytes([_core.FORM_VERSION]) + form[1:] if (form[1], form[3]) == (0, 2) else form


@pytest.fixture(params=["simulated", *range(len(REALLY_CHANGED))])
def changed(request, monkeypatch):
    """A code whose key differs between version 1 and the newest."""
    if request.param != "simulated":
        return REALLY_CHANGED[request.param]
    real, start, parameters = _core.FORM_VERSION, Settings.start, _core.form_parameters

    def start_next(settings, batch, detail):
        if settings.form_version != real + 1:
            return start(settings, batch, detail)
        return NextVersion(start(settings._replace(form_version=real), batch, detail))

    monkeypatch.setattr(_core, "FORM_VERSION", real + 1)
    monkeypatch.setattr(Settings, "start", start_next)
    monkeypatch.setattr(_core, "form_parameters", lambda form: parameters(b"\1" + form[1:]))
    monkeypatch.setattr(_core, "decode_form", lambda form, decode=_core.decode_form: decode(b"\1" + form[1:]))
    return families.golay12()


@pytest.fixture
def keys(changed, folder):
    """Its old and its new key. The file `both` holds it after a code whose key stays."""
    eq.write([families.hexacode(), changed], "both")
    return eq.canonical_form(changed, form_version=1).key, eq.canonical_form(changed).key


def keys_of(result):
    return [record["key"] for record in result.records]


def test_the_version_is_the_newest_unless_one_is_asked_for(run, keys):
    old, new = keys
    assert (old[:2], new[:2]) == ("1-", f"{_core.FORM_VERSION}-") != ("1-", "1-")
    kept = eq.canonical_form(families.hexacode(), form_version=1).key
    for command in "canon", "sift":
        assert keys_of(run(f"{command} both --json")) == [kept, new]
        assert keys_of(run(f"{command} both --json --form-version 1")) == [kept, old]


def test_a_store_keeps_its_version(run, keys, changed):
    old, _ = keys
    run("sift hexacode --store db --form-version 1")
    assert keys_of(run("sift both --store db --json"))[1] == old
    assert keys_of(run("catalog find db both --json"))[1] == old
    assert [found.key for found in eq.sift([changed], store="db")] == [old]
    assert run("catalog info db --json").records[0]["form_version"] == 1
    for command in "sift both --store db", "classify -n 4 -k 2 --store db", "catalog list db":
        result = run(f"{command} --form-version {_core.FORM_VERSION}")
        assert (result.status, result.out) == (2, "")
        assert "catalog upgrade" in result.err


@pytest.mark.parametrize("changed", ["simulated"], indirect=True)
def test_a_classification_is_keyed_as_its_store(run, changed):
    run("classify -q 3 -n 4 -k 2 -d 3 --store old --form-version 1")
    run("classify -q 3 -n 5 -k 2 -d 3 --store old")
    run("classify -q 3 -n 4 -k 2 -d 3 --store new")
    assert {key[0] for key in keys_of(run("catalog list old --json"))} == {"1"}
    assert {key[0] for key in keys_of(run("catalog list new --json"))} == {str(_core.FORM_VERSION)}


def test_an_upgrade_tells_the_keys_that_change(run, keys, changed):
    old, new = keys
    run("sift both --store db --form-version 1")
    assert run("catalog upgrade db -o new --json").records == [{"number": 2, "old_key": old, "key": new}]
    with eq.Catalog("db") as before, eq.Catalog("new") as after:
        after.check()
        assert (before.form_version, after.form_version) == (1, _core.FORM_VERSION)
        assert list(after) == [entry._replace(key=new) if entry.key == old else entry for entry in before]
        assert after.find(changed).entry.number == 2
        assert after.add([changed]).new == 0
        assert after.upgrade("again") == []


@pytest.mark.parametrize(("first", "second"), [("old", "new"), ("new", "old")])
def test_stores_of_different_versions_merge(run, keys, first, second):
    run("sift both --store old --form-version 1")
    run("sift four both --store new")
    assert run(f"catalog merge all {first} {second}").out == "4 new, 4 in the store\n"
    found = keys_of(run("catalog list all --json"))
    assert [key for key in found if key in keys] == [keys[first == "new"]]
    assert keys_of(run("catalog find all both --json"))[1] in found


@pytest.mark.parametrize("changed", ["simulated"], indirect=True)
def test_an_upgrade_keeps_names_jobs_and_siftings(folder, changed):
    Path("db").write_bytes(lzma.decompress((RELEASE / "jobs.db.xz").read_bytes()))

    def contents(path):
        with eq.Catalog(path) as catalog:
            entries = [(each.number, each.order, each.object, each.object.name) for each in catalog]
            listed = [list(eq.classify(**job, store=catalog)) for job in program.SHORT_JOBS]
            rows = [
                catalog._database.rows(f"SELECT * FROM {table}") for table in ("jobs", "listings", "units")
            ]
            assert all(rows)
            return entries, listed, rows, catalog.add(program.codes_to_sift()), catalog.unfinished_siftings()

    with eq.Catalog("db", read_only=True) as catalog:
        changes = catalog.upgrade("new")
        assert (
            {change.number for change in changes}
            >= {each.number for each in catalog.entries(kind="code", q=3)}
            != set()
        )
    assert contents("new") == contents("db")


@pytest.mark.parametrize("changed", ["simulated"], indirect=True)
def test_a_failed_upgrade_leaves_nothing(run, keys, folder, monkeypatch):
    run("sift both --store db --form-version 1")
    before = sorted(os.listdir())
    monkeypatch.setattr(NextVersion, "form", lambda *_: b"\2one form for all")
    assert run("catalog upgrade db -o new")[:2] == (70, "")
    assert sorted(os.listdir()) == before


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("catalog upgrade db", "needs -o NEW"),
        ("catalog upgrade db -o db", "replaces nothing"),
        ("catalog upgrade db -o four", "replaces nothing"),
        ("catalog upgrade db -o nowhere/new", "cannot write"),
        ("catalog upgrade db -o new --form-version 1", "always takes the newest"),
        ("catalog upgrade four -o new", "not an equicode store"),
        ("canon four --form-version 99", "no form version 99"),
        ("sift four --form-version 0", "at least 1"),
    ],
)
def test_bad_requests(run, folder, command, message):
    run("sift four --store db")
    before = state_of(folder)[1]
    result = run(command)
    assert (result.status, result.out) == (2, "")
    assert message in result.err
    assert state_of(folder)[1] == before


@pytest.mark.parametrize("version", [0, 99, "1", 1.0])
def test_python_refuses_an_unknown_version_at_once(version):
    for function in eq.canonical_forms, eq.sift:
        with pytest.raises(eq.InputError, match="form version"):
            function([], form_version=version)


@pytest.fixture
def versions(monkeypatch):
    """Those that the core is asked for."""
    asked, start = [], Settings.start
    monkeypatch.setattr(
        Settings, "start", lambda own, *rest: asked.append(own.form_version) or start(own, *rest)
    )
    return asked


@pytest.mark.parametrize(
    "command",
    ["aut four", "equiv four.pair", "sift four --count", "classify -q 4 -n 7 -k 3 -d 4 --from hexacode"],
)
def test_answers_need_no_version(run, versions, command):
    Path("four.pair").write_text("101\n010\n\n100\n011\n")
    assert run(command).status == 0
    assert set(versions) == {None}


@pytest.mark.parametrize(
    "command", ["canon four", "sift four --count -o out", "sift four --count --store db"]
)
def test_keys_always_have_a_version(run, versions, command):
    assert run(command).status == 0
    assert set(versions) == {_core.FORM_VERSION}


def test_a_canonical_object_is_computed_later_under_the_version_of_its_key(versions, monkeypatch):
    (found,) = eq.sift([eq.Graph.from_edges([(0, 1)], 3)], form_version=1)
    monkeypatch.setattr(_core, "FORM_VERSION", _core.FORM_VERSION + 1)
    assert len(found.canonical.edges) == 1
    assert versions == [1, 1]


def state_of(folder):
    """The time of a folder changes even with a file that is there only briefly."""
    files = {path.name: (path.read_bytes(), path.stat().st_mtime_ns) for path in folder.iterdir()}
    return folder.stat().st_mtime_ns, files


DYING_WRITER = """
import os, sqlite3
connection = sqlite3.connect("kept/db", isolation_level=None)
connection.executescript("PRAGMA cache_size = 1; BEGIN; DELETE FROM classes")
connection.execute("INSERT INTO meta VALUES ('large', randomblob(1000000))")
os.kill(os.getpid(), 9)
"""


@pytest.mark.parametrize("has_crashed", [False, True])
def test_reading_never_writes(run, keys, folder, has_crashed):
    kept = folder / "kept"
    kept.mkdir()
    run("sift both --store kept/db --form-version 1")
    if has_crashed:
        assert subprocess.run([sys.executable, "-c", DYING_WRITER]).returncode == -signal.SIGKILL
        assert (kept / "db-journal").exists()
    run("sift four --store newest")
    for path in kept.iterdir():
        path.chmod(0o444)
    kept.chmod(0o555)
    before = state_of(kept)
    try:
        assert run("catalog info kept/db --json").records[0]["classes"] == 2
        assert keys_of(run("catalog list kept/db --json")) == keys_of(run("catalog find kept/db both --json"))
        assert run("catalog merge newest kept/db").out == "2 new, 4 in the store\n"
        assert len(run("catalog upgrade kept/db -o new --json").records) == 1
        with (
            eq.Catalog(kept / "db", read_only=True) as catalog,
            pytest.raises(eq.StoreError, match="only for reading"),
        ):
            catalog.add([families.hexacode()])
        if not has_crashed:
            with eq.Catalog(kept / "db") as catalog:
                assert families.hexacode() in catalog
        assert state_of(kept) == before
    finally:
        kept.chmod(0o755)
