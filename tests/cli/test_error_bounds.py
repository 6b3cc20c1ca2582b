"""`--error-bound`, from the option to every place where a result says that it rests on it."""

import json
import pickle
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

import equicode as eq
from equicode import _core

BOUND = "--error-bound 0.001"


@pytest.fixture
def by_chance(monkeypatch):
    """Given a bound, the core takes a chance on each code of dimension 2, and misses its whole group."""

    class Canonization(_core.Canonization):
        def __init__(self, *arguments):
            super().__init__(*arguments)
            self.allowed = arguments[-1]

        def rests_on_chance(self, index):
            return self.allowed > 0 and _core.form_parameters(self.form(index))[2] == 2

        def order_factors(self, index):
            return [] if self.rests_on_chance(index) else super().order_factors(index)

    monkeypatch.setattr(_core, "Canonization", Canonization)


def bounds(result):
    return [json.loads(line).get("error_bound") for line in result.out.splitlines()]


def schema(path):
    with closing(sqlite3.connect(path)) as connection:
        return connection.execute("SELECT * FROM pragma_user_version, sqlite_master").fetchall()


@pytest.mark.parametrize("bad", ["0", "1", "-0.1", "2", "nan", "inf", "often", "1e-250", "1e-400"])
def test_bad_bounds(run, bad):
    status, out, err = run(f"aut four --error-bound={bad}")
    assert (status, out) == (2, "")
    assert ("at least 1e-200" if "e-" in bad else "1e-30" if bad == "often" else "above 0 and below 1") in err


@pytest.mark.parametrize("bad", [0, 1, True, "0.1", float("nan"), 1e-320, [0.1]])
def test_bad_bounds_in_python(bad):
    for function in eq.canonical_forms, eq.automorphism_groups, eq.sift, eq.count_classes:
        with pytest.raises(eq.InputError, match="error bound"):
            function([], error_bound=bad)


def test_classify_takes_none(run):
    assert run(f"classify -n 4 -k 2 {BOUND}").status == 2
    with pytest.raises(TypeError):
        eq.classify(2, 4, 2, error_bound=0.001)


@pytest.mark.parametrize("command", ["canon", "aut", "sift", "sift --count", "sift --members"])
def test_what_is_proved_is_printed_as_ever(run, command):
    assert run(f"{command} four --json {BOUND}") == run(f"{command} four --json")


@pytest.mark.usefixtures("by_chance")
@pytest.mark.parametrize(
    ("command", "expected"),
    [
        ("canon", [0.001, None, 0.001, 0.001]),
        ("aut -j2", [0.001, None, 0.001, 0.001]),
        ("sift", [0.001, None]),
        ("sift --members", [0.001, None]),
        ("sift --count", [0.001]),
    ],
)
def test_results_say_what_they_rest_on(run, command, expected):
    assert bounds(run(f"{command} four --json {BOUND}")) == expected
    assert run(f"{command} four {BOUND}").out.count("error bound 0.001") == expected.count(0.001)


@pytest.mark.usefixtures("by_chance")
def test_such_output_is_read_back_and_exported(run):
    for style in "", "--json":
        assert run("sift --count", run(f"canon four {style} {BOUND}").out) == (0, "4 codes, 2 classes\n", "")
    assert "rests on the error bound 0.001" in run(f"canon four --to qextension {BOUND}").err
    assert run(f"aut four --to gap {BOUND}").out.count("error_bound := 1.000000e-03") == 3


@pytest.mark.usefixtures("by_chance")
def test_only_a_no_by_forms_rests_on_chance(monkeypatch, run):
    Path("yes").write_text("101\n010\n\n100\n011\n")
    Path("no").write_text("101\n010\n\n101\n011\n")
    assert bounds(run(f"equiv yes --json {BOUND}")) == bounds(run(f"equiv no --json {BOUND}")) == [None]
    monkeypatch.setattr("equicode.kinds.code.CodeReduction.invariants", lambda _: ())
    assert bounds(run(f"equiv no --json {BOUND}")) == [0.001]
    assert (
        run(f"equiv no {BOUND}").out
        == "not equivalent, error bound 0.001\nreason: the canonical forms differ\n"
    )


@pytest.mark.usefixtures("by_chance", "folder")
def test_python_results_keep_the_bound_and_their_shape():
    codes, how = list(eq.read("four")), {"error_bound": 0.001}
    with eq.Catalog("db") as catalog:
        results = [eq.count_classes(codes, **how), catalog.add(codes, **how), next(iter(catalog))]
    assert results[:2] == [(4, 2), (4, 2, 2)]
    results += [
        eq.canonical_form(codes[0], **how),
        eq.automorphism_group(codes[0], **how),
        next(eq.sift(codes, **how)),
    ]
    for result in pickle.loads(pickle.dumps(results)):
        assert result.error_bound == 0.001
        assert "error bound 0.001" in repr(result)
    assert eq.count_classes(codes[1:2], **how).error_bound is None


@pytest.mark.usefixtures("by_chance")
def test_a_store_keeps_the_bound_until_a_proof_comes(run):
    def listed(store):
        return [(row["order"], row.get("error_bound")) for row in run(f"catalog list {store} --json").records]

    run("sift hexacode --store plain")
    run(f"sift hexacode --store db {BOUND}")
    assert schema("db") == schema("plain")
    assert bounds(run(f"sift four --store db --count --json {BOUND}")) == [0.001]
    assert schema("db")[0][0] == 2
    assert listed("db")[1:] == [("1", 0.001), ("6", None)]
    assert "1 unproved class, error bound 0.001" in run("catalog info db").out
    assert bounds(run("catalog find db four --json")) == [0.001, None, 0.001, 0.001]
    # The unproved class might be that of another code of the same parameters.
    assert bounds(run("catalog find db --json", "110\n011\n\n110\n")) == [0.001, None]
    assert bounds(run("catalog merge merged db --json")) == [0.001]
    run("catalog upgrade db -o upgraded")
    assert listed("merged") == listed("upgraded") == listed("db")
    assert bounds(run("sift --store upgraded --json", "110\n011\n\n110\n")) == [0.001, None]

    run("sift four --store db --error-bound 0.1")
    assert listed("db")[1] == ("1", 0.001)
    run("sift four --store db")
    run("classify -n 3 -k 2 --store upgraded")
    run("catalog merge merged db")
    run(f"sift four --store merged {BOUND}")
    for store in "db", "merged", "upgraded":
        assert listed(store)[1] == ("2", None)
        assert bounds(run(f"catalog info {store} --json")) == [None]


@pytest.mark.usefixtures("by_chance", "folder")
def test_a_resumed_sifting_remembers_the_bound(monkeypatch):
    codes = list(eq.read("four"))

    def interrupted():
        yield from codes[:3]
        raise KeyboardInterrupt

    monkeypatch.setattr("equicode.store.database.Database.is_commit_due", lambda _: True)
    with pytest.raises(KeyboardInterrupt):
        list(eq.sift(interrupted(), store="db", error_bound=0.001, jobs=1))
    assert [found.error_bound for found in eq.sift(codes[:3], store="db")] == [0.001, None]


@pytest.mark.usefixtures("by_chance")
def test_a_lost_bound_is_damage(run):
    run(f"sift four --store db {BOUND}")
    with closing(sqlite3.connect("db")) as connection, connection:
        connection.execute("UPDATE classes SET error_bound = NULL")
    assert "fails its checksum" in run("catalog list db").err
