"""Finds the inequivalent objects among many."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import closing
from functools import partial
from itertools import chain
from typing import TYPE_CHECKING, Any, Generic, NamedTuple

from equicode.engine.equivalence import DeferredGroup, canonical_form
from equicode.engine.settings import Settings
from equicode.engine.sieve import Count, MemoryTable, Progress, Sieve
from equicode.kinds.base.forms import Canonized, Subject
from equicode.kinds.base.group import Group
from equicode.kinds.base.objects import Object
from equicode.kinds.batches import Batch, Work, group_at
from equicode.runtime.chance import remark
from equicode.runtime.limits import Deadline

if TYPE_CHECKING:
    from collections.abc import Generator

    from equicode.engine.catalog import Catalog, Path
    from equicode.engine.executors.cluster import Scheduler
    from equicode.engine.sieve import Step
    from equicode.store.runs import StoredTable


# The text of so many short codes stays in the cache, and in memory that the allocator reuses.
CLASSES_AT_ONCE = 48


class CodeClass(Canonized, Generic[Subject]):
    """One equivalence class among the objects that were sifted. `group` is that of its first member."""

    __slots__ = ("_first", "_index", "_is_new", "_members", "_method", "_novelty_bound")

    def __init__(
        self,
        first: Subject,
        index: int,
        form: bytes,
        group: Group,
        method: str = "direct",
        is_new: bool = True,
        novelty_bound: float | None = None,
    ) -> None:
        super().__init__(form, group)
        self._first = first
        self._index = index
        self._method = method
        self._is_new = is_new
        self._novelty_bound = novelty_bound
        self._members: tuple[int, ...] | None = None

    @property
    def object(self) -> Subject:
        """The first member, as it was given."""
        return self._first

    @property
    def index(self) -> int:
        """The position of the first member in the input, from 0."""
        return self._index

    @property
    def is_new(self) -> bool:
        """False if a store had the class before this sifting."""
        return self._is_new

    @property
    def error_bound(self) -> float | None:
        """That of `group`; or, for a new class, that of an unproved stored one which might be the same."""
        bounds = self._group.error_bound, getattr(self, "_novelty_bound", None)  # Older pickles lack it.
        return max(filter(None, bounds), default=None)

    @property
    def canonical(self) -> Subject:
        """The canonical object of the class. Except for a linear code, this labels the first member again."""
        if (found := self._first._from_form(self._form)) is not None:
            return found
        equivalence, version = self._group._equivalence, self._form[0]
        return canonical_form(
            self._first,
            equivalence,
            method=self._method,
            form_version=version,
            error_bound=self._group.error_bound,
        ).object

    @property
    def members(self) -> tuple[int, ...] | None:
        """The positions of all members, if they were asked for."""
        return self._members

    def _identity(self) -> Hashable:
        return self._first, self._index, self._form, self._members

    def __repr__(self) -> str:
        return f"<CodeClass {self.key}, first at {self._index}: {self._first!r}{remark(self.error_bound)}>"


def sift(
    codes: Iterable[Subject],
    equivalence: str = "semilinear",
    *,
    members: bool = False,
    method: str = "direct",
    form_version: int | None = None,
    store: Catalog | Path | None = None,
    error_bound: float | None = None,
    scheduler: Scheduler | None = None,
    jobs: int | None = None,
    timeout: float | None = None,
    progress: Progress | None = None,
) -> Generator[CodeClass[Subject], None, None]:
    """The classes among codes or any other objects, lazily, in the order of their first members.

    Whole canonical forms are compared, never digests. With `members`, nothing is yielded until the input
    ends. `progress` is told now and then how many objects and classes have been seen.

    A `store` gains the classes that it lacks, and lets the same call go on after an interruption. `scheduler`
    is the address of a Dask scheduler, or a `distributed.Client`. Keys are those of `form_version`: by
    default the store's, or without a store the newest.
    """
    settings = Settings.for_keys(equivalence, method, form_version, error_bound)
    deadline = Deadline(timeout)
    sieve = Sieve(codes, settings, jobs=jobs, scheduler=scheduler, timeout=timeout, progress=progress)

    def classes(table: StoredTable | None) -> Generator[CodeClass[Subject], None, None]:
        classes_of = partial(_classes_of, settings, table)
        with closing(sieve.through(table or MemoryTable(), with_groups=True)) as steps:
            yield from (
                _with_members(steps, classes_of) if members else chain.from_iterable(map(classes_of, steps))
            )

    def classes_in(store: Catalog | Path) -> Generator[CodeClass[Subject], None, None]:
        from equicode.engine.catalog import opened

        with deadline.stop():
            opening = opened(store, equivalence, method, form_version)
        with opening as catalog, catalog._sifting(deadline, settings.error_bound) as table:
            sieve.settings = settings._replace(form_version=catalog.form_version)
            yield from classes(table)

    return classes(None) if store is None else classes_in(store)


class NewClasses(NamedTuple):
    """Some consecutive classes, by the places of their first members in a batch that has been labelled."""

    batch: Batch
    work: Work
    places: list[int]
    first_index: int  # That of the batch in the input.
    settings: Settings

    @property
    def are_proved(self) -> bool:
        return not (self.settings.error_bound and any(map(self.work.rests_on_chance, self.places)))

    def objects(self) -> Iterator[CodeClass[Any]]:
        firsts = ((place, True) for place in self.places)
        return _classes_of(self.settings, None, (self.batch, self.first_index, ((), firsts), self.work))


def sift_in_bulk(
    codes: Iterable[Object],
    equivalence: str,
    method: str,
    form_version: int | None,
    *,
    error_bound: float | None,
    scheduler: Scheduler | None,
    jobs: int | None,
    progress: Progress,
) -> Generator[NewClasses, None, None]:
    """Like `sift`, for printing. It builds no object for a class, which would cost as much as finding it."""
    settings = Settings.for_keys(equivalence, method, form_version, error_bound)
    sieve = Sieve(codes, settings, jobs=jobs, scheduler=scheduler, progress=progress)
    with closing(sieve.through(MemoryTable(), with_groups=True)) as steps:
        for batch, first_index, (_, firsts), work in steps:
            assert work is not None
            places = [place for place, _ in firsts]
            for start in range(0, len(places), CLASSES_AT_ONCE):
                yield NewClasses(batch, work, places[start : start + CLASSES_AT_ONCE], first_index, settings)


def count_classes(
    codes: Iterable[Object],
    equivalence: str = "semilinear",
    *,
    method: str = "direct",
    error_bound: float | None = None,
    scheduler: Scheduler | None = None,
    jobs: int | None = None,
    timeout: float | None = None,
    progress: Progress | None = None,
) -> Count:
    """How many objects and how many classes there are. Faster than counting what `sift` yields."""
    settings, table = Settings.for_answers(equivalence, method, error_bound), MemoryTable()
    sieve = Sieve(codes, settings, jobs=jobs, scheduler=scheduler, timeout=timeout, progress=progress)
    by_chance = False
    for _, _, (_, firsts), work in sieve.through(table, with_groups=False):
        # A later member has the form of a first one, and equal forms are never wrong.
        if settings.error_bound and work is not None:
            by_chance |= any(work.rests_on_chance(i) for i, _ in firsts)
    return Count(sieve.objects, table.classes)._resting_on(settings.error_bound if by_chance else None)


def _classes_of(settings: Settings, store: StoredTable | None, step: Step) -> Iterator[CodeClass[Any]]:
    """The classes whose first members are in this batch."""
    batch, first_index, (numbers, firsts), work = step
    equivalence, method = settings.equivalence, settings.method
    for i, is_new in firsts:
        source = batch[i]
        if work is not None:
            form, group = work.form(i), group_at(work, i, source, equivalence, settings.error_bound)
        else:
            assert store is not None
            row = store.recall(numbers[i])
            form, group = row.form, DeferredGroup(source, equivalence, row.order, method, row.error_bound)
        novelty_bound = store.novelty_bound(source) if store is not None and is_new else None
        yield CodeClass(source, first_index + i, form, group, method, is_new, novelty_bound)


def _with_members(
    steps: Iterator[Step], classes_of: Callable[[Step], Iterator[CodeClass[Any]]]
) -> Iterator[CodeClass[Any]]:
    """Classes and members wait on disk until the input ends."""
    import pickle
    import tempfile

    from equicode.store.scratch import Members, writing_temporary_file

    members, count = Members(), 0
    with tempfile.TemporaryFile() as spool:
        for step in steps:
            _, first_index, (numbers, _), _ = step
            members.add(first_index, numbers)
            with writing_temporary_file():
                pickle.dump(list(classes_of(step)), spool)
                spool.flush()
            count += 1
        spool.seek(0)
        classes = (found for _ in range(count) for found in pickle.load(spool))
        for found, positions in zip(classes, members.by_class(), strict=True):
            found._members = positions
            yield found
