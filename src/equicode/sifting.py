"""Finds the inequivalent objects among many."""

from array import array
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Any, Generic, NamedTuple, cast

from equicode import _core
from equicode.equivalence import canonical_form, group_at, starter
from equicode.jobs.batches import Batch, batches
from equicode.jobs.limits import stop_after, thread_count
from equicode.jobs.threads import canonize
from equicode.objects.code import LinearCode
from equicode.objects.forms import Canonized, Subject, code_of
from equicode.objects.group import Group

Progress = Callable[[int, int], None]


class CodeClass(Canonized, Generic[Subject]):
    """One equivalence class among the objects that were sifted. `group` is that of its first member."""

    __slots__ = ("_first", "_index", "_members", "_method")

    def __init__(self, first: Subject, index: int, form: bytes, group: Group, method: str = "direct") -> None:
        super().__init__(form, group)
        self._first = first
        self._index = index
        self._method = method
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
    def canonical(self) -> Subject:
        """The canonical object of the class. Except for a linear code, this labels the first member again."""
        if isinstance(self._first, LinearCode):
            return cast("Subject", code_of(self._form))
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
    jobs: int | None = None,
    timeout: float | None = None,
    progress: Progress | None = None,
) -> Iterator[CodeClass[Subject]]:
    """The classes among codes or any other objects, lazily, in the order of their first members.

    Whole canonical forms are compared, never digests. With `members`, nothing is yielded until the input
    ends. `progress` is told now and then how many objects and classes have been seen.
    """
    sieve = _Sieve(codes, equivalence, method, _core.Detail.groups, jobs, timeout, progress)
    if members:
        return _with_members(sieve)
    return (found for step in sieve for found in sieve.new_classes(step))


def count_classes(
    codes: Iterable[Any],
    equivalence: str = "semilinear",
    *,
    method: str = "direct",
    jobs: int | None = None,
    timeout: float | None = None,
    progress: Progress | None = None,
) -> Count:
    """How many objects and how many classes there are. Faster than counting what `sift` yields."""
    sieve = _Sieve(codes, equivalence, method, _core.Detail.forms, jobs, timeout, progress)
    for _ in sieve:
        pass
    return Count(sieve.objects, len(sieve.table))


class _Step(NamedTuple):
    batch: Batch
    work: _core.Canonization
    first_index: int
    first_new_class: int
    class_numbers: bytes  # One native unsigned integer a code; classes are numbered as they appear.


class _Sieve:
    """Passes the codes through the table of forms, a batch at a time."""

    def __init__(
        self,
        codes: Iterable[Any],
        equivalence: str,
        method: str,
        detail: _core.Detail,
        jobs: int | None,
        timeout: float | None,
        progress: Progress | None,
    ) -> None:
        self.objects = 0
        self.table = _core.ClassTable()
        self._equivalence = equivalence
        self._method = method
        self._progress = progress
        start = starter(equivalence, detail, method)
        self._finished = canonize(
            batches(codes, equivalence), start, thread_count(jobs), stop_after(timeout), self._tick
        )

    def __iter__(self) -> Iterator[_Step]:
        try:
            for batch, work in self._finished:
                step = _Step(batch, work, self.objects, len(self.table), self.table.add(work))
                self.objects += len(batch)
                self._tick(0)
                yield step
        finally:
            self._finished.close()

    def new_classes(self, step: _Step) -> Iterator[CodeClass[Any]]:
        batch, work, first_index, next_class, class_numbers = step
        for i, number in enumerate(memoryview(class_numbers).cast("I")):
            if number == next_class:
                next_class += 1
                code = batch[i]
                group = group_at(work, i, code, self._equivalence)
                yield CodeClass(code, first_index + i, work.form(i), group, self._method)

    def _tick(self, done_in_batch: int) -> None:
        if self._progress is not None:
            self._progress(self.objects + done_in_batch, len(self.table))


def _with_members(sieve: _Sieve) -> Iterator[CodeClass[Any]]:
    """Classes wait on disk until their members are known, so that memory stays a few bytes a code."""
    import pickle
    import tempfile

    import numpy as np

    class_numbers = array("I")
    with tempfile.TemporaryFile() as spool:
        steps = 0
        for step in sieve:
            class_numbers.frombytes(step.class_numbers)
            pickle.dump(list(sieve.new_classes(step)), spool)
            steps += 1
        numbers = np.asarray(class_numbers)
        by_class, sizes = np.argsort(numbers, kind="stable"), iter(np.bincount(numbers))
        spool.seek(0)
        start = 0
        for _ in range(steps):
            for found in pickle.load(spool):
                end = start + next(sizes)
                found._members, start = tuple(by_class[start:end].tolist()), end
                yield found
