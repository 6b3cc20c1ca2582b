"""Finds the inequivalent objects among many."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import closing, contextmanager
from itertools import chain
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, cast

from equicode import _core
from equicode.engine.class_table import ClassTable, MemoryTable, Outcome
from equicode.engine.equivalence import canonical_form, require_known, starter
from equicode.engine.executors.threads import canonize
from equicode.kinds.base.forms import Canonized, Subject
from equicode.kinds.base.group import Group
from equicode.kinds.batches import Batch, Work, batches
from equicode.runtime.limits import stop_after, thread_count

if TYPE_CHECKING:
    from collections.abc import Generator

    from equicode.engine.catalog import Catalog, Path

Progress = Callable[[int, int], None]


class CodeClass(Canonized, Generic[Subject]):
    """One equivalence class among the objects that were sifted. `group` is that of its first member."""

    __slots__ = ("_first", "_index", "_is_new", "_members", "_method")

    def __init__(
        self,
        first: Subject,
        index: int,
        form: bytes,
        group: Group,
        method: str = "direct",
        is_new: bool = True,
    ) -> None:
        super().__init__(form, group)
        self._first = first
        self._index = index
        self._method = method
        self._is_new = is_new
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
    def canonical(self) -> Subject:
        """The canonical object of the class. Except for a linear code, this labels the first member again."""
        if (found := self._group._source._from_form(self._form)) is not None:
            return cast("Subject", found)
        return canonical_form(self._first, self._group._equivalence, method=self._method).object

    @property
    def members(self) -> tuple[int, ...] | None:
        """The positions of all members, if they were asked for."""
        return self._members

    def _identity(self) -> Hashable:
        return self._first, self._index, self._form, self._members

    def __repr__(self) -> str:
        return f"<CodeClass {self.key}, first at {self._index}: {self._first!r}>"


class Count(NamedTuple):
    objects: int
    classes: int


def sift(
    codes: Iterable[Subject],
    equivalence: str = "semilinear",
    *,
    members: bool = False,
    method: str = "direct",
    store: Catalog | Path | None = None,
    scheduler: Any = None,
    jobs: int | None = None,
    timeout: float | None = None,
    progress: Progress | None = None,
) -> Generator[CodeClass[Subject], None, None]:
    """The classes among codes or any other objects, lazily, in the order of their first members.

    Whole canonical forms are compared, never digests. With `members`, nothing is yielded until the input
    ends. `progress` is told now and then how many objects and classes have been seen.

    A `store` gains the classes that it lacks, and lets the same call go on after an interruption. `scheduler`
    is the address of a Dask scheduler, or a `distributed.Client`.
    """
    sieve = Sieve(
        codes, equivalence, method, jobs=jobs, scheduler=scheduler, timeout=timeout, progress=progress
    )

    def classes() -> Generator[CodeClass[Subject], None, None]:
        with (
            _table(store, equivalence, method) as table,
            closing(sieve.through(table, with_groups=True)) as steps,
        ):
            yield from (
                _with_members(steps) if members else (found for step in steps for found in step.classes())
            )

    return classes()


def count_classes(
    codes: Iterable[Any],
    equivalence: str = "semilinear",
    *,
    method: str = "direct",
    scheduler: Any = None,
    jobs: int | None = None,
    timeout: float | None = None,
    progress: Progress | None = None,
) -> Count:
    """How many objects and how many classes there are. Faster than counting what `sift` yields."""
    sieve = Sieve(
        codes, equivalence, method, jobs=jobs, scheduler=scheduler, timeout=timeout, progress=progress
    )
    table = MemoryTable(equivalence)
    for _ in sieve.through(table, with_groups=False):
        pass
    return Count(sieve.objects, table.classes)


@contextmanager
def _table(store: Catalog | Path | None, equivalence: str, method: str) -> Iterator[ClassTable]:
    if store is None:
        yield MemoryTable(equivalence)
        return
    from equicode.engine.catalog import opened

    with opened(store, equivalence, method) as catalog, catalog._sifting() as table:
        yield table


class _Step(NamedTuple):
    batch: Batch
    first_index: int
    outcome: Outcome
    method: str

    def classes(self) -> Iterator[CodeClass[Any]]:
        for i, is_new in self.outcome.firsts:
            form, group = self.outcome.describe(i)
            yield CodeClass(group._source, self.first_index + i, form, group, self.method, is_new)


class Sieve:
    """Passes objects through a table of forms, a batch at a time."""

    def __init__(
        self,
        codes: Iterable[Any],
        equivalence: str,
        method: str,
        *,
        jobs: int | None,
        scheduler: Any,
        timeout: float | None,
        progress: Progress | None,
    ) -> None:
        require_known(equivalence, method)
        self.objects = 0
        self._batches = batches(codes, equivalence)
        self._equivalence = equivalence
        self._method = method
        self._threads = thread_count(jobs)
        self._scheduler = scheduler
        self._stop = stop_after(timeout, self._threads)
        self._progress = progress or (lambda *_: None)

    def through(self, table: ClassTable, *, with_groups: bool) -> Generator[_Step, None, None]:
        def tick(done_in_batch: int) -> None:
            self._progress(self.objects + done_in_batch, table.classes)

        known, unknown = table.replay(self._batches)
        detail = _core.Detail.groups if with_groups else _core.Detail.forms
        with closing(self._canonize(unknown, detail, tick)) as finished:
            for batch, outcome in chain(known, ((batch, table.add(batch, work)) for batch, work in finished)):
                step = _Step(batch, self.objects, outcome, self._method)
                self.objects += len(batch)
                tick(0)
                yield step

    def _canonize(
        self, source: Iterator[Batch], detail: _core.Detail, tick: Callable[[int], None]
    ) -> Generator[tuple[Batch, Work], None, None]:
        if self._scheduler is None:
            return canonize(
                source, starter(self._equivalence, detail, self._method), self._threads, self._stop, tick
            )
        from equicode.engine.executors.remote_batches import canonize_remotely

        return canonize_remotely(source, self._equivalence, self._method, detail, self._scheduler, self._stop)


def _with_members(steps: Iterator[_Step]) -> Iterator[CodeClass[Any]]:
    """Classes and members wait on disk until the input ends."""
    import pickle
    import tempfile

    from equicode.store.scratch import Members, writing_temporary_file

    members, count = Members(), 0
    with tempfile.TemporaryFile() as spool:
        for step in steps:
            members.add(step.first_index, step.outcome.numbers)
            with writing_temporary_file():
                pickle.dump(list(step.classes()), spool)
                spool.flush()
            count += 1
        spool.seek(0)
        classes = (found for _ in range(count) for found in pickle.load(spool))
        for found, positions in zip(classes, members.by_class(), strict=True):
            found._members = positions
            yield found
