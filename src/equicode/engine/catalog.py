"""The public face of a store."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager, nullcontext, suppress
from itertools import groupby
from typing import TYPE_CHECKING, NamedTuple, Self

from equicode import _core
from equicode.engine.comparison import find_equivalence
from equicode.engine.equivalence import labelled
from equicode.engine.settings import Settings
from equicode.engine.sieve import Progress, Sieve
from equicode.errors import FormatNotice, StoreError
from equicode.kinds.base.objects import Map, Object, as_object
from equicode.kinds.batches import error_bound_at, group_at
from equicode.kinds.table import is_always_default
from equicode.runtime.chance import Qualified, checked_error_bound
from equicode.runtime.limits import Deadline, stop_after, thread_count
from equicode.store import records
from equicode.store.classes import CatalogEntry, Classes, Relabel, Row
from equicode.store.completeness import describe_empty, require_whole
from equicode.store.database import Database
from equicode.store.drafts import drafting
from equicode.store.jobs import JobStatus, statuses, stored_jobs
from equicode.store.merging import copy_store
from equicode.store.migration import KeyChange, form_version_of, write_upgraded
from equicode.store.opening import EmptyStore
from equicode.store.runs import StoredTable, forget_run, unfinished_runs
from equicode.store.selection import Selection, selection

if TYPE_CHECKING:
    from contextlib import AbstractContextManager

    from equicode.engine.executors.cluster import Scheduler

Path = str | os.PathLike[str]

_NEGLIGIBLE_CHANCE = 1e-30


class _Added(NamedTuple):
    objects: int
    classes: int  # Among those objects.
    new: int  # Of those classes, how many the store did not have.


class Added(Qualified, _Added):
    """Its `error_bound` is that of the store."""


class Match(NamedTuple):
    entry: CatalogEntry
    map: Map  # From the object that was asked about onto the entry's; it has been checked.


class Catalog:
    """One object of each class, in one SQLite file. Objects of all kinds may share it.

    `equivalence`, `method` and `form_version` are those of a new store; if they are given for an old one,
    they must agree. With `create=False` the file must exist. With `read_only` it must too, and is never
    written, not even to undo the transaction of a writer that died.
    """

    def __init__(
        self,
        path: Path,
        equivalence: str | None = None,
        *,
        method: str | None = None,
        form_version: int | None = None,
        create: bool = True,
        read_only: bool = False,
    ) -> None:
        asked = Settings.for_keys(equivalence or "semilinear", method or "direct", form_version)
        meta = _recorded(asked) if create and not read_only else None
        self._database = Database(path, meta, read_only=read_only)
        self._classes = Classes(self._database)
        self._runs: list[int] | None = None
        self._asked = equivalence  # It may allow fewer kinds than the store does.
        try:
            version, setting = form_version_of(self._database), self._database.setting
            self._settings = Settings(str(setting("equivalence")), str(setting("method")), version)
            self._form_version = version
            self._require(equivalence, method, form_version)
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
        return self._settings.equivalence

    @property
    def method(self) -> str:
        return self._settings.method

    @property
    def form_version(self) -> int:
        """That of the keys. It never changes; `upgrade` writes a copy under the newest."""
        return self._form_version

    @property
    def error_bound(self) -> float | None:
        """The largest that any class rests on, or None if all are proved."""
        return self._classes.error_bound()

    def __len__(self) -> int:
        return self._classes.count()

    def __iter__(self) -> Iterator[CatalogEntry]:
        return self.entries()

    def __contains__(self, source: object) -> bool:
        return self._look_up(as_object(source), None, None, None)[0] is not None

    def __repr__(self) -> str:
        return f"<Catalog {self.path!r}>"

    def add(
        self,
        objects: Iterable[Object],
        *,
        error_bound: float | None = None,
        jobs: int | None = None,
        scheduler: Scheduler | None = None,
        timeout: float | None = None,
        progress: Progress | None = None,
    ) -> Added:
        """Adds the classes of these objects. After an interruption, the same call goes on where it ended."""
        allowed = checked_error_bound(error_bound)
        settings = self._settings._replace(equivalence=self._asked or self.equivalence, error_bound=allowed)
        sieve = Sieve(objects, settings, jobs=jobs, scheduler=scheduler, timeout=timeout, progress=progress)
        with self._sifting(Deadline(timeout), allowed) as table:
            for _ in sieve.through(table, with_groups=True):
                pass
        return Added(sieve.objects, table.classes, table.new)._resting_on(self.error_bound)

    def find(
        self,
        source: Object,
        *,
        error_bound: float | None = None,
        jobs: int | None = None,
        timeout: float | None = None,
    ) -> Match | None:
        """The stored object that is equivalent to this one, and a map onto it.

        A match is proved. None may be wrong within `error_bound`, and within the store's own.
        """
        return self._find(source, error_bound, jobs, timeout)[0]

    def _find(
        self, source: Object, error_bound: float | None, jobs: int | None, timeout: float | None
    ) -> tuple[Match | None, float | None]:
        """With the error bound that the entry, or its absence, rests on."""
        entry, used = self._look_up(source, error_bound, jobs, timeout)
        if entry is None:
            _, of_rivals = self._classes.unproved().get(records.parameters(as_object(source)), (0, 0))
            return None, max(used or 0, of_rivals) or None
        # Equal forms prove that there is a map, so missing it must be no likelier than damage.
        bound = used and min(used, _NEGLIGIBLE_CHANCE)
        witness = find_equivalence(
            source,
            entry.object,
            self.equivalence,
            method=self.method,
            error_bound=bound,
            jobs=jobs,
            timeout=timeout,
        )
        if witness is None:
            raise self._database.damaged(f"class {entry.number} has another object's form")
        return Match(entry, witness), entry.error_bound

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
        chosen = selection(kind, q, n, k, [("=", order), (">=", min_order), ("<=", max_order)])
        return (row.entry() for rows in self._classes.pages(chosen) for row in rows)

    def summary(self) -> dict[tuple[str, int | None, int | None, int | None], int]:
        """How many classes there are of each kind, q, n and k. What a kind lacks is None."""
        statement = "SELECT kind, q, n, k, count(*) FROM classes GROUP BY 1, 2, 3, 4 ORDER BY 1, 2, 3, 4"
        with self._database.reading():
            groups = {tuple(row[:4]): row[4] for row in self._database.scan(statement)}
            if sum(groups.values()) != len(self):
                raise self._database.damaged("classes are missing")
        return groups

    def classifications(self) -> list[JobStatus]:
        """Those that have been started here or merged into it, with the parts that they lack."""
        return statuses(stored_jobs(self._database))

    def unfinished_siftings(self) -> int:
        return unfinished_runs(self._database)

    def check(self) -> None:
        """Reads the whole store, and raises StoreError if it is damaged."""
        self._database.check_pages()
        for _ in self._classes.pages(Selection(checks_parameters=True)):
            pass

    def merge(
        self,
        *others: Catalog | Path,
        incomplete: bool = False,
        jobs: int | None = None,
        timeout: float | None = None,
    ) -> int:
        """Adds the classes and finished jobs of the others, all or none; returns how many are new.

        A missing part of a classification, an empty file or an unfinished sifting is an error unless
        `incomplete`. The classes of a store of another form version are labelled again, on `jobs` threads.
        """
        return _merge(self._database, self._settings, others, incomplete, jobs, Deadline(timeout))

    def upgrade(
        self, path: Path, *, jobs: int | None = None, timeout: float | None = None
    ) -> list[KeyChange]:
        """Writes a copy under the newest form version to a new file, and returns the keys that changed.

        The copy keeps all else: the objects with their numbers, and classifications and siftings, finished
        or not.
        """
        newest, deadline = _core.FORM_VERSION, Deadline(timeout)
        relabel = self._relabel(self._settings._replace(form_version=newest), jobs, deadline)
        with deadline.stop():
            return write_upgraded(self._database, os.fspath(path), newest, relabel)

    def _relabel(self, settings: Settings, jobs: int | None, deadline: Deadline) -> Relabel:
        """What gives this store's classes their forms under those settings."""
        threads = thread_count(jobs)

        def relabel(rows: list[Row]) -> list[Row]:
            if settings.form_version == self.form_version:
                return rows
            alike = groupby(rows, lambda row: row.error_bound or 0.0)
            return [row for bound, run in alike for row in relabelled(list(run), bound)]

        def relabelled(rows: list[Row], bound: float) -> Iterator[Row]:
            """An unproved class gets its order anew too, so that it rests on one labelling alone."""
            objects = (records.decode(row.record) for row in rows)
            detail = _core.Detail.groups if bound else _core.Detail.forms
            stop = stop_after(deadline.time_left(), threads)
            found = labelled(objects, settings._replace(error_bound=bound), detail, threads, stop)
            for row, (source, work, i) in zip(rows, found, strict=True):
                order = group_at(work, i, source, settings.equivalence).order if bound else row.order
                yield row._replace(form=work.form(i), order=order, error_bound=error_bound_at(work, i, bound))

        return relabel

    def _require(self, equivalence: str | None, method: str | None, form_version: int | None) -> None:
        if equivalence is not None and not _takes(self.equivalence, equivalence):
            raise StoreError(f"the store's equivalence is {self.equivalence}, not {equivalence}", self.path)
        if method not in (None, self.method):
            raise StoreError(f"the store's method is {self.method}, not {method}", self.path)
        if form_version is not None and form_version != self.form_version:
            cause = f"the store's form version is {self.form_version}, not {form_version}"
            advice = "; `catalog upgrade` writes a copy under the newest" * (form_version > self.form_version)
            raise StoreError(cause + advice, self.path)

    def _look_up(
        self, source: Object, error_bound: float | None, jobs: int | None, timeout: float | None
    ) -> tuple[CatalogEntry | None, float | None]:
        """The entry with the object's form, and the error bound that this form rests on."""
        settings = self._settings._replace(error_bound=checked_error_bound(error_bound))
        deadline = Deadline(timeout)
        stop = stop_after(timeout, thread_count(jobs))
        ((_, work, i),) = labelled([source], settings, _core.Detail.forms, 1, stop)
        with deadline.stop():
            row = self._classes.find(work.form(i))
        return None if row is None else row.entry(), error_bound_at(work, i, settings.error_bound)

    @contextmanager
    def _running(self, deadline: Deadline | None = None) -> Iterator[None]:
        """Siftings within it count as finished only when the block does."""
        runs = self._runs = list[int]()
        try:
            yield
        finally:
            self._runs = None
        with self._database.writing(deadline):
            for run in runs:
                forget_run(self._database, run)

    @contextmanager
    def _sifting(self, deadline: Deadline, allowed_error: float) -> Iterator[StoredTable]:
        running = self._running(deadline) if self._runs is None else nullcontext()
        with running, self._database.writing(deadline):
            table = StoredTable(self._database, self.equivalence, allowed_error)
            yield table
            assert self._runs is not None
            self._runs.append(table.run)


def opened(
    store: Catalog | Path,
    equivalence: str | None,
    method: str | None,
    form_version: int | None,
    *,
    read_only: bool = False,
) -> AbstractContextManager[Catalog]:
    """A catalogue that was given stays open afterwards."""
    if not isinstance(store, Catalog):
        return Catalog(store, equivalence, method=method, form_version=form_version, read_only=read_only)
    store._require(equivalence, method, form_version)
    return nullcontext(store)


def merge_into(
    path: str, others: Sequence[Path], form_version: int | None, *, incomplete: bool, jobs: int | None
) -> tuple[int, int, float | None]:
    """How many classes are new, how many there are then, and the largest error bound of those.

    A new store takes the settings of the first other, and appears only when the merge is done.
    """
    is_new = not os.path.exists(path)
    for other in others if is_new else [*others, path]:
        with suppress(EmptyStore), Catalog(other, read_only=True) as first:
            settings = first._settings
            break
    else:
        raise StoreError(
            f"nothing was merged, as {describe_empty([os.fspath(each) for each in others])}", path
        )
    if is_new:
        own = Settings.for_keys(settings.equivalence, settings.method, form_version or settings.form_version)
        place = os.path.realpath(path) if os.path.islink(path) else path
        with suppress(OSError):
            os.unlink(f"{place}-journal")  # That of a store which was deleted.
        # If another process makes the store meanwhile, the merge is repeated into that one.
        with (
            suppress(FileExistsError),
            drafting(place) as draft,
            closing(Database(path, _recorded(own), draft=draft)) as target,
        ):
            new = _merge(target, own, others, incomplete, jobs, Deadline(None))
            return new, new, Classes(target).error_bound()
    with Catalog(path, settings.equivalence, method=settings.method, form_version=form_version) as catalog:
        return catalog.merge(*others, incomplete=incomplete, jobs=jobs), len(catalog), catalog.error_bound


def _merge(
    target: Database,
    settings: Settings,
    others: Sequence[Catalog | Path],
    incomplete: bool,
    jobs: int | None,
    deadline: Deadline,
) -> int:
    empty: list[str] = []
    with target.writing(deadline), deadline.stop():
        before = len(Classes(target))
        if not incomplete:
            sources = _sources(others, target.path, settings, empty)
            require_whole(target, (source._database for source in sources), empty)
        for source in _sources(others, target.path, settings, empty):
            copy_store(target, source._database, source._relabel(settings, jobs, deadline))
        if empty:
            warnings.warn(f"{describe_empty(empty)}, and so left out", FormatNotice, stacklevel=3)
        return len(Classes(target)) - before


def _sources(
    others: Iterable[Catalog | Path], target: str, settings: Settings, empty: list[str]
) -> Iterator[Catalog]:
    """The stores to merge from, opened singly, as there may be thousands. Empty files go to `empty`."""
    for other in others:
        path = other.path if isinstance(other, Catalog) else other
        if os.path.exists(path) and os.path.exists(target) and os.path.samefile(path, target):
            raise StoreError("a store cannot be merged into itself", target)
        try:
            source = opened(other, None, settings.method, None, read_only=True)
        except EmptyStore:
            empty.append(os.fspath(path))
            continue
        with source as catalog:
            if not _takes(settings.equivalence, catalog.equivalence):
                cause = f"the store's equivalence is {catalog.equivalence}, not {settings.equivalence}"
                raise StoreError(cause, catalog.path)
            yield catalog


def _recorded(settings: Settings) -> dict[str, object]:
    return {name: getattr(settings, name) for name in ("equivalence", "method", "form_version")}


def _takes(own: str, equivalence: str) -> bool:
    """Whether a store with its `own` equivalence can hold the classes under that one."""
    return equivalence == own or (own == "semilinear" and is_always_default(equivalence))
