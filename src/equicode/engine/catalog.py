"""The public face of a store."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from typing import TYPE_CHECKING, Any, NamedTuple, Self

from equicode.engine.equivalence import canonical_form, find_equivalence, require_known
from equicode.engine.migration import form_version, rekey
from equicode.errors import StoreError
from equicode.kinds.base.forms import FORM_VERSION
from equicode.kinds.table import checked_kind, is_always_default
from equicode.runtime.integers import as_integer
from equicode.store.classes import CatalogEntry, Classes, digest_of
from equicode.store.database import Database
from equicode.store.jobs import JobStatus, statuses, stored_jobs
from equicode.store.merging import copy_store, require_whole
from equicode.store.runs import StoredTable, forget_run, unfinished_runs

if TYPE_CHECKING:
    from contextlib import AbstractContextManager

    from equicode.engine.sifting import Progress

Path = str | os.PathLike[str]


class Added(NamedTuple):
    objects: int
    classes: int  # Among those objects.
    new: int  # Of those classes, how many the store did not have.


class Match(NamedTuple):
    entry: CatalogEntry
    map: Any  # From the object that was asked about onto the entry's; it has been checked.


class Catalog:
    """One object of each class, in one SQLite file. Objects of all kinds may share it.

    `equivalence` and `method` are those of a new store; if they are given for an old one, they must agree.
    With `create=False` the file must exist. A store of an older form version is given new keys when it is
    opened.
    """

    def __init__(
        self, path: Path, equivalence: str | None = None, *, method: str | None = None, create: bool = True
    ) -> None:
        settings = {"equivalence": equivalence or "semilinear", "method": method or "direct"}
        require_known(**settings)
        self._database = Database(path, {**settings, "form_version": FORM_VERSION} if create else None)
        self._classes = Classes(self._database)
        self._runs: list[int] | None = None
        self._asked = equivalence  # It may allow fewer kinds than the store does.
        try:
            version = form_version(self._database)
            self._require(equivalence, method)
            if version < FORM_VERSION:
                rekey(self._database)
        except BaseException:
            self.close()
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._database.close()

    @property
    def path(self) -> str:
        return self._database.path

    @property
    def equivalence(self) -> str:
        return str(self._database.setting("equivalence"))

    @property
    def method(self) -> str:
        return str(self._database.setting("method"))

    def __len__(self) -> int:
        return len(self._classes)

    def __iter__(self) -> Iterator[CatalogEntry]:
        return self.entries()

    def __contains__(self, source: object) -> bool:
        return self._entry_of(source, None, None) is not None

    def __repr__(self) -> str:
        return f"<Catalog {self.path!r}>"

    def add(
        self,
        objects: Iterable[Any],
        *,
        jobs: int | None = None,
        scheduler: Any = None,
        timeout: float | None = None,
        progress: Progress | None = None,
    ) -> Added:
        """Adds the classes of these objects. After an interruption, the same call goes on where it ended."""
        from equicode.engine.sifting import Sieve

        sieve = Sieve(
            objects,
            self._asked or self.equivalence,
            self.method,
            jobs=jobs,
            scheduler=scheduler,
            timeout=timeout,
            progress=progress,
        )
        with self._sifting() as table:
            for _ in sieve.through(table, with_groups=True):
                pass
        return Added(sieve.objects, table.classes, table.new)

    def find(self, source: Any, *, jobs: int | None = None, timeout: float | None = None) -> Match | None:
        """The stored object that is equivalent to this one, and a map onto it."""
        entry = self._entry_of(source, jobs, timeout)
        if entry is None:
            return None
        witness = find_equivalence(
            source, entry.object, self.equivalence, method=self.method, jobs=jobs, timeout=timeout
        )
        if witness is None:
            raise self._database.damaged(f"class {entry.number} has another object's form")
        return Match(entry, witness)

    def entries(
        self,
        *,
        kind: str | None = None,
        q: int | Iterable[int] | None = None,
        n: int | Iterable[int] | None = None,
        k: int | Iterable[int] | None = None,
        order: int | None = None,
        min_order: int | None = None,
        max_order: int | None = None,
    ) -> Iterator[CatalogEntry]:
        """The classes with these parameters and group orders, lazily, as they were added."""
        conditions: list[str] = ["1"]
        values: list[object] = []
        if kind is not None:
            conditions.append("kind = ?")
            values.append(checked_kind(kind))
        conditions += [
            _among(name, given) for name, given in (("q", q), ("n", n), ("k", k)) if given is not None
        ]
        for relation, bound in ("=", order), (">=", min_order), ("<=", max_order):
            if bound is not None:
                digits = f"{max(as_integer(bound, 'an order'), 0):x}"
                conditions.append(f"(length(hex_order), hex_order) {relation} (?, ?)")
                values += [len(digits), digits]
        return (row.entry() for rows in self._classes.pages(" AND ".join(conditions), values) for row in rows)

    def summary(self) -> dict[tuple[str, int | None, int | None, int | None], int]:
        """How many classes there are of each kind, q, n and k. What a kind lacks is None."""
        rows = self._database.scan(
            "SELECT kind, q, n, k, count(*) FROM classes GROUP BY 1, 2, 3, 4 ORDER BY 1, 2, 3, 4"
        )
        return {tuple(row[:4]): row[4] for row in rows}

    def classifications(self) -> list[JobStatus]:
        """Those that have been started here or merged into it, with the parts that they lack."""
        return statuses(stored_jobs(self._database))

    def unfinished_siftings(self) -> int:
        return unfinished_runs(self._database)

    def check(self) -> None:
        """Reads the whole store, and raises StoreError if it is damaged."""
        self._database.check_pages()
        self._classes.check()

    def merge(self, *others: Catalog | Path, incomplete: bool = False) -> int:
        """Adds the classes and finished jobs of the others, all or none; returns how many are new.

        A missing part of a classification, or an unfinished sifting, is an error unless `incomplete`.
        """
        with self._database.writing():
            before, target = len(self), (self.path, self.equivalence, self.method)
            if not incomplete:
                require_whole(self.path, stored_jobs(self._database), _sources(others, *target))
            for source in _sources(others, *target):
                copy_store(self._database, source)
            return len(self) - before

    def _require(self, equivalence: str | None, method: str | None) -> None:
        if equivalence is not None and not _takes(self.equivalence, equivalence):
            raise StoreError(f"the store's equivalence is {self.equivalence}, not {equivalence}", self.path)
        if method not in (None, self.method):
            raise StoreError(f"the store's method is {self.method}, not {method}", self.path)

    def _entry_of(self, source: Any, jobs: int | None, timeout: float | None) -> CatalogEntry | None:
        found = canonical_form(source, self.equivalence, method=self.method, jobs=jobs, timeout=timeout)
        number = self._classes.numbers([found._form], [digest_of(found._form)]).get(found._form)
        return None if number is None else self._classes.by_number([number])[number].entry()

    @contextmanager
    def _running(self) -> Iterator[None]:
        """Siftings within it count as finished only when the block does."""
        runs = self._runs = list[int]()
        try:
            yield
        finally:
            self._runs = None
        with self._database.writing():
            for run in runs:
                forget_run(self._database, run)

    @contextmanager
    def _sifting(self) -> Iterator[StoredTable]:
        with self._running() if self._runs is None else nullcontext(), self._database.writing():
            table = StoredTable(self._database, self.equivalence, self.method)
            yield table
            assert self._runs is not None
            self._runs.append(table.run)


def opened(
    store: Catalog | Path, equivalence: str | None, method: str | None, *, create: bool = True
) -> AbstractContextManager[Catalog]:
    """A catalogue that was given stays open afterwards."""
    if not isinstance(store, Catalog):
        return Catalog(store, equivalence, method=method, create=create)
    store._require(equivalence, method)
    return nullcontext(store)


def merge_target(path: str, others: Sequence[Path], *, incomplete: bool) -> Catalog:
    """A new one takes the settings of the first other, and is made only if they all can be merged."""
    with Catalog(others[0], create=False) as first:
        equivalence, method = first.equivalence, first.method
    if not os.path.exists(path):
        sources = _sources(others, path, equivalence, method)
        if incomplete:
            deque(sources, maxlen=0)  # Opening them checks their settings.
        else:
            require_whole(path, [], sources)
    return Catalog(path, equivalence, method=method)


def _sources(
    others: Iterable[Catalog | Path], target: str, equivalence: str, method: str
) -> Iterator[Database]:
    """One at a time, as there may be thousands."""
    for other in others:
        path = other.path if isinstance(other, Catalog) else other
        if os.path.exists(path) and os.path.exists(target) and os.path.samefile(path, target):
            raise StoreError("a store cannot be merged into itself", target)
        with opened(other, None, method, create=False) as catalog:
            if not _takes(equivalence, catalog.equivalence):
                raise StoreError(
                    f"the store's equivalence is {catalog.equivalence}, not {equivalence}", catalog.path
                )
            yield catalog._database


def _takes(own: str, equivalence: str) -> bool:
    """Whether a store with its `own` equivalence can hold the classes under that one."""
    return equivalence == own or (own == "semilinear" and is_always_default(equivalence))


def _among(name: str, given: int | Iterable[int]) -> str:
    if isinstance(given, range) and given.step == 1:
        return f"{name} BETWEEN {given.start} AND {given.stop - 1}"
    numbers = given if isinstance(given, Iterable) else [given]
    return f"{name} IN ({','.join(str(int(as_integer(number, name))) for number in numbers)})"
