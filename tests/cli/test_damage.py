"""Damage to the trees of a store hides rows from SQLite. A reader must report it, or answer rightly."""

import random
import sqlite3
from contextlib import closing
from functools import partial
from itertools import pairwise
from pathlib import Path

import pytest

import equicode as eq
from equicode.store.classes import Classes, digest_of
from equicode.store.database import Database

PAGE = 4096
LEAVES, INTERIORS = (10, 13), (2, 5)


class Store:
    """A sound one, whose table and index each have several pages."""

    def __init__(self, path):
        self.codes = [code.rows for code in eq.classify(2, 10, 4, store=path)]
        with eq.Catalog(path) as catalog:
            catalog.add(eq.random_codes(2, 16, 6, count=1000, seed=1))
            self.entries = list(catalog)
        with closing(sqlite3.connect(path)) as connection:
            assert connection.execute("PRAGMA page_size").fetchone() == (PAGE,)
            self.forms = [form for (form,) in connection.execute("SELECT form FROM classes ORDER BY id")]
            self._roots = dict(connection.execute("SELECT name, rootpage FROM sqlite_master"))
        self.content = path.read_bytes()

    def pages(self, tree):
        """Where its pages begin."""
        found = [(self._roots[tree] - 1) * PAGE]
        for page in found:
            if self.content[page] in INTERIORS:
                found += [(number(self.content, at, 4) - 1) * PAGE for at in children(self.content, page)]
        return found


def number(content, at, size=2):
    return int.from_bytes(content[at : at + size])


def pointers(content, page):
    first = page + (8 if content[page] in LEAVES else 12)
    return range(first, first + 2 * number(content, page + 3), 2)


def children(content, page):
    return [page + number(content, at) for at in pointers(content, page)] + [page + 8]


def swap(content, first, second, size):
    one, other = slice(first, first + size), slice(second, second + size)
    content[one], content[other] = content[other], content[one]


def lose_a_cell(content, pages, rng):
    page = rng.choice(pages)
    content[page + 3 : page + 5] = (number(content, page + 3) - 1).to_bytes(2)


def repeat_a_cell(content, pages, rng):
    cells = pointers(content, rng.choice(pages))
    first, second = rng.choice(cells), rng.choice(cells)
    content[first : first + 2] = content[second : second + 2]


def swap_cells(content, pages, rng):
    cells = pointers(content, rng.choice(pages))
    swap(content, rng.choice(cells), rng.choice(cells), 2)


def flip_a_bit(content, pages, rng):
    page = rng.choice(pages)
    cell = page + number(content, rng.choice(pointers(content, page)))
    content[min(cell + rng.randrange(16), page + PAGE - 1)] ^= 1 << rng.randrange(8)


def swap_pages(content, pages, rng):
    swap(content, rng.choice(pages), rng.choice(pages), PAGE)


def repeat_a_page(content, pages, rng):
    first, second = rng.choice(pages), rng.choice(pages)
    content[first : first + PAGE] = content[second : second + PAGE]


def swap_subtrees(content, pages, rng):
    page = rng.choice([page for page in pages if content[page] in INTERIORS])
    swap(content, *rng.choice(list(pairwise(children(content, page)))), 4)


def clear_a_page(content, pages, rng):
    page = rng.choice(pages)
    content[page : page + PAGE] = bytes(PAGE)


DAMAGE = [
    lose_a_cell,
    repeat_a_cell,
    swap_cells,
    flip_a_bit,
    swap_pages,
    repeat_a_page,
    swap_subtrees,
    clear_a_page,
]


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    return Store(tmp_path_factory.mktemp("sound") / "db")


def spoil(store, tree, damage, seed):
    content = bytearray(store.content)
    damage(content, store.pages(tree), random.Random(seed))
    Path("db").write_bytes(content)


def is_reported(answer, expected):
    """False if the answer is right."""
    try:
        assert answer() == expected
    except eq.StoreError as error:
        if "damaged" not in str(error):
            raise
        return True
    return False


def hidden_forms(store):
    """Those that SQLite does not find, though it sees no error."""
    hidden = []
    with closing(sqlite3.connect("db")) as connection:
        for form in store.forms:
            try:
                rows = connection.execute("SELECT form FROM classes WHERE digest = ?", [digest_of(form)])
                if (form,) not in rows.fetchall():
                    hidden.append(form)
            except sqlite3.DatabaseError:
                pass
    return hidden


def check_damage(store, tree, damage, seed):
    """Returns how many of the answers were reports of damage."""
    spoil(store, tree, damage, seed)

    def listed(**selection):
        with eq.Catalog("db", read_only=True) as catalog:
            return [entry.number for entry in catalog.entries(**selection)]

    def found(form):
        with closing(Database("db", None, read_only=True)) as database:
            return getattr(Classes(database).find(form), "form", None)

    short = [entry.number for entry in store.entries if entry.object.n == 10]
    symmetric = [entry.number for entry in store.entries if entry.order >= 500]
    hidden = hidden_forms(store)
    return (
        is_reported(partial(listed, n=10), short)
        + is_reported(partial(listed, min_order=500), symmetric)
        + sum(is_reported(partial(found, form), form) for form in hidden[:3] + hidden[-3:])
    )


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_tree_never_gives_a_shorter_answer(folder, store, damage):
    trees = ["classes", "classes_by_digest"]
    assert sum(check_damage(store, tree, damage, seed) for tree in trees for seed in range(2))


@pytest.mark.slow
@pytest.mark.parametrize("damage", DAMAGE)
@pytest.mark.parametrize("tree", ["classes", "classes_by_digest"])
def test_many_damaged_trees(folder, store, tree, damage):
    assert sum(check_damage(store, tree, damage, seed) for seed in range(2, 20))


@pytest.mark.parametrize(
    ("change", "selection"),
    [
        ("UPDATE classes SET n = 11 WHERE id = 5", "-n 10"),
        ("UPDATE classes SET k = NULL WHERE id = 5", "-k 4"),
        ("UPDATE classes SET kind = 'graph' WHERE id = 5", "--kind code"),
        ("UPDATE classes SET hex_order = '1' WHERE id = 5", "--min-order 2"),
        ("DELETE FROM classes WHERE id = 5", ""),
    ],
)
def test_damage_does_not_hide_a_class_from_a_selection(run, store, change, selection):
    Path("db").write_bytes(store.content)
    with closing(sqlite3.connect("db")) as connection:
        connection.executescript(change)
    result = run(f"catalog list db {selection}")
    assert result.status == 2
    assert "damaged" in result.err


def test_find_reports_a_class_that_the_index_has_lost(run, store):
    spoil(store, "classes_by_digest", repeat_a_cell, 0)
    eq.write([store.entries[store.forms.index(hidden_forms(store)[0])].object], "lost.jsonl")
    result = run("catalog find db lost.jsonl")
    assert (result.status, result.out) == (2, "")
    assert "damaged" in result.err


def test_a_stored_classification_notices_lost_codes(folder, store):
    Path("db").write_bytes(store.content)
    assert [code.rows for code in eq.classify(2, 10, 4, store="db")] == store.codes
    spoil(store, "sqlite_autoindex_listings_1", lose_a_cell, 0)
    with pytest.raises(eq.StoreError, match="damaged"):
        list(eq.classify(2, 10, 4, store="db"))


def test_a_damaged_index_does_not_hide_an_error_bound(folder, store):
    Path("db").write_bytes(store.content)
    with eq.Catalog("db") as catalog, catalog._database.writing():
        catalog._classes._rewrite(catalog._classes.by_number([5])[5]._replace(error_bound=1e-9))
        root = catalog._database.value("SELECT rootpage FROM sqlite_master WHERE name = 'unproved_classes'")
    with eq.Catalog("db") as catalog:
        assert catalog.error_bound == 1e-9
    content = bytearray(Path("db").read_bytes())
    lose_a_cell(content, [(root - 1) * PAGE], random.Random(0))
    Path("db").write_bytes(content)
    with eq.Catalog("db") as catalog:
        assert is_reported(lambda: catalog.error_bound, 1e-9)


def test_finding_in_a_sound_store_does_not_read_it_all(folder, store, monkeypatch):
    Path("db").write_bytes(store.content)
    monkeypatch.setattr(Database, "check_pages", None)
    with eq.Catalog("db", read_only=True) as catalog:
        assert not any(code in catalog for code in eq.random_codes(2, 12, 4, count=200, seed=1))
