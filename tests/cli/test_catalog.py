"""Stores: adding, finding, listing, merging, and refusing what is no sound store."""

import shutil
import sqlite3
import time
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest

import equicode as eq
from equicode.algebra.field import field
from equicode.cli.signals import time_limit
from equicode.store.classes import digest_of

import families
import models
import oracle

FIRST_STORE = Path(__file__).parents[1] / "release" / "0.1.0" / "kinds.db"


def objects():
    """Pairwise inequivalent: every kind, and every layout of a code's record."""
    square = [[0, 1, 1], [1, 0, 0], [1, 0, 0]]
    return [
        families.hexacode(),
        eq.LinearCode(families.golay24().rows, name="Golay ✓"),
        eq.LinearCode([[0, 0, 1], [0, 0, 1]], name=""),
        eq.LinearCode([[1, 200, 3, 4], [0, 1, 77, 250]], 251),
        eq.LinearCode([[1, 1, 2]], 3, colors=[-5, 0, 0]),
        eq.LinearCode([], 5, n=30),
        eq.Graph(square, name="path"),
        eq.Digraph([[0, 1], [0, 1]]),
        eq.Matrix([[1, -7, 300], [0, 2, 2]], row_colors=[1, 0]),
        eq.Design.from_blocks([[0, 1, 2], [2, 3, 4]], 5),
        eq.HadamardMatrix([[1, 1], [1, -1]]),
        eq.SignMatrix([[1, 1, -1], [1, -1, -1]]),
        eq.NonlinearCode([[0, 1, 2], [2, 2, 0], [0, 0, 0]], 3),
        eq.PointMultiset([[1, 0], [1, 0], [0, 1], [1, 1]], 3),
        eq.VectorialFunction([0, 1, 3, 4, 5, 6, 7, 2]),
        eq.CSSCode([[1, 1, 1, 1]], [[1, 1, 0, 0]]),
        eq.StabilizerCode([[1, 1, 0, 0], [0, 0, 1, 1]]),
        eq.Z4Code([[1, 1, 2], [0, 2, 2]]),
    ]


def scrambled(source, rng):
    return oracle.scramble(source, rng) if source.kind == "code" else models.scramble(source, rng)


def holds_the_objects(catalog):
    rng = np.random.default_rng(0)
    entries = list(catalog)[: len(objects())]
    for entry, source in zip(entries, objects(), strict=True):
        form = eq.canonical_form(source)
        assert (entry.object, entry.object.name, entry.key, entry.order) == (
            source,
            source.name,
            form.key,
            form.order,
        )
        match = catalog.find(copy := scrambled(source, rng))
        assert (match.entry, match.map(copy)) == (entry, source)
    return True


def change(path, *statements):
    with closing(sqlite3.connect(path)) as connection, connection:
        for statement in statements:
            connection.execute(statement)


def test_every_kind_is_added_over_runs_and_found(folder):
    rng = np.random.default_rng(1)
    with eq.Catalog("db") as catalog:
        assert catalog.add(objects()[:5]) == (5, 5, 5)
    with eq.Catalog("db") as catalog:
        assert catalog.add([*objects(), *(scrambled(source, rng) for source in objects())]) == (36, 18, 13)
        assert holds_the_objects(catalog)
        assert catalog.find(families.golay12()) is None
        assert families.golay12() not in catalog
        assert families.hexacode().dual() in catalog
    assert [path.name for path in folder.glob("db*")] == ["db"]


def test_a_store_of_the_first_version_opens_whole(folder):
    """The fixture holds `objects()`, then the classification below. It is never written again."""
    shutil.copy(FIRST_STORE, "db")
    with eq.Catalog("db") as catalog:
        assert holds_the_objects(catalog)
        assert len(list(catalog.entries(q=2, n=8, k=4))) == 5
        assert [(job.yields, job.parts, job.missing) for job in catalog.classifications()] == [
            ("codes", 1, []),
            ("counts", 3, [0, 2]),
        ]
        assert len(list(eq.classify(2, 8, 4, d=3, method="rows", store=catalog))) == 5
        catalog.check()


def overwrite(path, offset, data):
    content = bytearray(Path(path).read_bytes())
    content[offset : offset + len(data)] = data
    Path(path).write_bytes(content)


def spoil_the_index(path):
    digest = digest_of(eq.canonical_form(families.hexacode())._form).to_bytes(8, signed=True)
    overwrite(path, Path(path).read_bytes().rindex(digest) + 7, bytes([digest[7] ^ 1]))


def foreign_database(path):
    Path(path).unlink()
    change(path, "CREATE TABLE classes (id)")


SPOILT = {
    "text": (lambda path: Path(path).write_text("101\n"), "not an equicode store"),
    "foreign": (foreign_database, "not an equicode store"),
    "newer schema": (lambda path: change(path, "PRAGMA user_version = 3"), "newer equicode"),
    "newer forms": (
        lambda path: change(path, "UPDATE meta SET value = 99 WHERE name = 'form_version'"),
        "newer",
    ),
    "no form version": (
        lambda path: change(path, "UPDATE meta SET value = 0 WHERE name = 'form_version'"),
        "damaged",
    ),
    "truncated": (lambda path: Path(path).write_bytes(Path(path).read_bytes()[:-5000]), "damaged"),
    "overwritten": (lambda path: overwrite(path, 4096 * 4, bytes(4096)), "damaged"),
    "schema": (
        lambda path: overwrite(path, Path(path).read_bytes().index(b"TABLE units"), b"\xce"),
        "damaged",
    ),
    "index": (spoil_the_index, "damaged"),
    "no table": (lambda path: change(path, "DROP TABLE classes"), "damaged"),
}


@pytest.mark.parametrize("how", SPOILT)
@pytest.mark.parametrize(
    "command", ["sift four --store db", "classify -n 5 -k 2 --store db", "catalog info db"]
)
def test_what_is_no_sound_store_is_refused_and_left_untouched(run, command, how):
    spoil, message = SPOILT[how]
    shutil.copy(FIRST_STORE, "db")
    spoil("db")
    before = Path("db").read_bytes()
    result = run(command)
    assert (result.status, result.out) == (2, "")
    assert message in result.err
    assert Path("db").read_bytes() == before


def test_a_changed_job_is_noticed(run):
    shutil.copy(FIRST_STORE, "db")
    change("db", "UPDATE jobs SET finished = 0")
    assert "a job fails its checksum" in run("catalog info db").err


@pytest.mark.parametrize("number", [1, 7])
@pytest.mark.parametrize("assignment", ["n = n + 1", "kind = 'design'"])
def test_changed_parameters_are_noticed_and_merging_mends_them(run, assignment, number):
    shutil.copy(FIRST_STORE, "db")
    sound = run("catalog info db --json").records[0]["groups"]
    change("db", f"UPDATE classes SET {assignment} WHERE id = {number}")
    assert f"class {number} is filed under other parameters" in run("catalog info db").err
    assert run("catalog merge new db --incomplete").status == 0
    assert run("catalog info new --json").records[0]["groups"] == sound


def test_a_changed_object_is_noticed(run):
    shutil.copy(FIRST_STORE, "db")
    overwrite("db", Path("db").read_bytes().index(b"Golay"), b"g")
    assert "class 2 fails its checksum" in run("catalog info db").err
    assert run("catalog list db").status == 2


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("sift four --store db --equivalence linear", "equivalence is semilinear, not linear"),
        ("sift four --store db --method matrix", "method is direct, not matrix"),
        ("sift four --store db -o db", "would replace the store"),
        ("sift four --store nowhere/db", "cannot open"),
        ("sift four --store .", "ordinary file"),
        ("sift four --new", "needs --store"),
        ("catalog list absent", "cannot open"),
        ("catalog merge db db", "into itself"),
        ("catalog merge db", "needs the stores"),
        ("catalog find db four -n 3", "only `catalog list`"),
        ("classify -n 5 -k 2 --part 2/2", "I from 0"),
        ("classify -n 5 -k 2 --count --method burnside --store db", "no store"),
        ("classify -n 5 -k 2 --from four --part 0/2", "no disjoint parts"),
    ],
)
def test_bad_requests(run, command, message):
    run("sift four --store db")
    result = run(command)
    assert result.status == 2
    assert message in result.err
    assert not Path("absent").exists()


@pytest.mark.parametrize("options", ["", "--members", "--canonical --generators"])
def test_a_store_changes_nothing_that_sift_prints(run, options):
    run("sift --store db", stdin="1,1,1\n")
    assert (
        run(f"sift four hexacode four {options} --store db").out
        == run(f"sift four hexacode four {options}").out
    )


@pytest.mark.parametrize("options", ["", "--count"])
def test_a_store_of_the_defaults_takes_them_by_name(run, options):
    """A permutation is CCZ-equivalent to its inverse, but x^3 on 5 bits is not EA-equivalent to x^21."""
    gf = field(32)
    cube = [gf.mul(x, gf.mul(x, x)) for x in range(32)]
    eq.write([eq.VectorialFunction(cube)], "cube.jsonl")
    eq.write([eq.VectorialFunction([cube.index(y) for y in range(32)])], "root.jsonl")
    run("sift cube.jsonl hexacode --store db")
    result = run(f"sift root.jsonl --store db --equivalence ccz {options}")
    assert "0 new, 2 in the store" in result.out + result.err
    assert run(f"sift four --store db --equivalence ccz {options}").status == 2
    assert run(f"sift root.jsonl --store db --equivalence ea {options}").status == 2
    run("sift root.jsonl --store ccz --equivalence ccz")
    assert run("catalog merge db ccz").out == "0 new, 2 in the store\n"
    assert run("catalog merge ccz db").status == 2
    with eq.Catalog("ccz") as functions, pytest.raises(eq.StoreError, match="semilinear, not ccz"):
        functions.merge("db")


def test_new_classes_are_told_apart(run):
    assert run("sift --store db --count", stdin="111\n").out == "1 code, 1 class; 1 new, 1 in the store\n"
    assert [record["index"] for record in run("sift four --store db --new --json").records] == [0]
    assert [record["new"] for record in run("sift four --store db --json").records] == [False, False]
    assert run("sift four hexacode --store db --count --json").records == [
        {"objects": 5, "classes": 3, "new": 1, "stored": 3}
    ]


def test_listing_and_finding(run):
    run("classify -n 7..8 -k 3..4 -d 3 --store db")
    orders = [code.order for code in eq.classify(2, 8, 4, d=3)]
    listed = run("catalog list db -q 2 -n 8 -k 4..9 --min-order 17 --max-order 1343 --json").records
    assert sorted(int(record["order"]) for record in listed) == sorted(o for o in orders if 17 <= o <= 1343)
    (hamming,) = run("catalog list db --order 1344 --kind code --json").records
    assert run("catalog list db --order 1344 -o out.txt --to qextension").status == 0
    (found,) = run("catalog find db out.txt --json").records
    assert (found["found"], found["key"], found["rows"]) == (True, hamming["key"], hamming["rows"])
    assert run("catalog find db hexacode")[:2] == (1, "code 0 (hexacode): not found\n")
    assert run("catalog info db --json").records[0]["classes"] == 4 + 1 + 10 + 5


def test_merging_keeps_one_object_of_each_class(run):
    with eq.Catalog("a") as first, eq.Catalog("b") as second:
        first.add(objects()[:12])
        second.add(objects()[6:])
    assert run("catalog merge all a b").out == "18 new, 18 in the store\n"
    with eq.Catalog("all") as merged:
        assert holds_the_objects(merged)
        assert merged.merge("b") == 0
        eq.Catalog("linear", "linear").close()
        with pytest.raises(eq.StoreError, match="linear, not semilinear"):
            merged.merge("linear")


@pytest.mark.parametrize("others", ["part", "whole linear", "whole linear --incomplete", "whole four"])
def test_a_refused_merge_makes_no_store(run, others):
    run("classify -n 6 -k 3 --count --part 0/2 --store part")
    run("sift four --store whole")
    run("sift four --store linear --equivalence linear")
    assert run(f"catalog merge new {others}").status == 2
    assert not Path("new").exists()


def test_an_abandoned_sifting_frees_the_store(folder):
    with eq.Catalog("db") as catalog:
        found = eq.sift(objects(), store=catalog)
        next(found)
        with pytest.raises(eq.StoreError, match="unfinished iteration"):
            catalog.add(objects())
        found.close()
        assert [each.is_new for each in eq.sift(objects(), store="db")] == [True] * 18


def test_a_time_limit_ends_a_long_statement(folder):
    """Checking a store of millions of classes is one statement. This one stands in for it."""
    counting = (
        "WITH RECURSIVE s(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM s LIMIT 2e8) SELECT max(i) FROM s"
    )
    with eq.Catalog("db") as catalog:
        start = time.monotonic()
        with pytest.raises(eq.TimeLimitReached), time_limit(0.1):
            catalog._database.scan(counting)
        assert time.monotonic() - start < 5
        assert catalog.add(objects()[:2]).new == 2
