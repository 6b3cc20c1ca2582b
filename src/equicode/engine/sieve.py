"""Passes objects through a table of their forms, which numbers the classes."""

from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing
from itertools import chain
from typing import TYPE_CHECKING, Any, NamedTuple

from equicode import _core
from equicode.engine.executors.threads import canonize
from equicode.engine.settings import Settings
from equicode.kinds.base.objects import Object
from equicode.kinds.batches import Batch, Work, batches, order_at
from equicode.runtime.chance import Qualified
from equicode.runtime.limits import stop_after, thread_count

if TYPE_CHECKING:
    from equicode.engine.executors.cluster import Scheduler
    from equicode.store.runs import Outcome, StoredTable
    from equicode.store.scratch import SpilledForms

    # What became of one batch: the position of its first object in the input, its outcome, and its work. That
    # is None if a store knew the outcome from an earlier run.
    Step = tuple[Batch, int, Outcome, Work | None]

# Is told how many objects and classes have been seen.
Progress = Callable[[int, int], None]

# What must stay free: for the batches under way, and for each class when the table doubles.
_RESERVE_BYTES = 24 << 20
_RESERVE_PER_CLASS = 32


class _Count(NamedTuple):
    objects: int
    classes: int


class Count(Qualified, _Count):
    """With an `error_bound`, the number of classes may be too large, but never too small."""


class MemoryTable:
    """The table of classes without a store. Close to a memory limit, it moves to a temporary file."""

    def __init__(self) -> None:
        self._table: _core.ClassTable | SpilledForms = _core.ClassTable()
        self.classes = 0

    def replay(self, batches: Iterator[Batch]) -> "tuple[Iterator[tuple[Batch, Outcome]], Iterator[Batch]]":
        """Unlike a store, it knows the outcome of no batch."""
        return iter(()), batches

    def add(self, batch: Batch, work: Work) -> "Outcome":
        self._spill_if_short()
        numbers: Sequence[int]
        if isinstance(self._table, _core.ClassTable) and isinstance(work, _core.Canonization):
            numbers = memoryview(self._table.add(work)).cast("I")
        else:
            numbers = self._table.add_forms(list(map(work.form, range(len(batch)))))
        firsts, self.classes = _firsts(numbers, self.classes), len(self._table)
        return numbers, firsts

    def _spill_if_short(self) -> None:
        spare = _core.spare_memory()
        is_short = spare is not None and spare < _RESERVE_BYTES + _RESERVE_PER_CLASS * self.classes
        if is_short and isinstance(self._table, _core.ClassTable):
            from equicode.store.scratch import SpilledForms

            self._table = SpilledForms(self._table)


def _firsts(numbers: Sequence[int], next_number: int) -> Iterator[tuple[int, bool]]:
    for i, number in enumerate(numbers):
        if number == next_number:
            next_number += 1
            yield i, True


class Sieve:
    """One sifting, a batch at a time."""

    def __init__(
        self,
        objects: Iterable[Object],
        settings: Settings,
        *,
        jobs: int | None,
        scheduler: "Scheduler | None" = None,
        timeout: float | None = None,
        progress: Progress | None = None,
    ) -> None:
        self.objects = 0
        self.settings = settings
        self._batches = batches(objects, settings.equivalence)
        self._threads = thread_count(jobs)
        self._scheduler = scheduler
        self._stop = stop_after(timeout, self._threads)
        self._progress = progress or (lambda *_: None)

    def through(
        self, table: "MemoryTable | StoredTable", *, with_groups: bool
    ) -> "Generator[Step, None, None]":
        def tick(done_in_batch: int) -> None:
            self._progress(self.objects + done_in_batch, table.classes)

        known, unknown = table.replay(self._batches)
        detail = _core.Detail.groups if with_groups else _core.Detail.forms
        with closing(self._canonize(unknown, detail, tick)) as finished:
            for batch, outcome, work in chain(
                ((batch, outcome, None) for batch, outcome in known),
                ((batch, table.add(batch, work), work) for batch, work in finished),
            ):
                step = batch, self.objects, outcome, work
                self.objects += len(batch)
                tick(0)
                yield step

    def representatives(self) -> "Iterator[tuple[Any, int]]":
        """The first member of each class with the order of its group. No form comes out, so none is a key."""
        with closing(self.through(MemoryTable(), with_groups=True)) as steps:
            for batch, _, (_, firsts), work in steps:
                assert work is not None
                for i, _ in firsts:
                    yield batch[i], order_at(work, i, batch, self.settings.equivalence)

    def _canonize(
        self, source: Iterator[Batch], detail: _core.Detail, tick: Callable[[int], None]
    ) -> Generator[tuple[Batch, Work], None, None]:
        if self._scheduler is None:
            return canonize(source, self.settings, detail, self._threads, self._stop, tick)
        from equicode.engine.executors.remote_batches import canonize_remotely

        return canonize_remotely(source, self.settings, detail, self._scheduler, self._stop)
