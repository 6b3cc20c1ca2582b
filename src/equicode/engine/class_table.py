"""Numbers the classes of a sifting, in memory as long as they fit."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple, Protocol

from equicode import _core
from equicode.kinds.base.group import Group
from equicode.kinds.batches import Batch, Work, group_at

if TYPE_CHECKING:
    from equicode.store.scratch import SpilledForms

# What must stay free: for the batches under way, and for each class when the table doubles.
_RESERVE_BYTES = 24 << 20
_RESERVE_PER_CLASS = 32


class Outcome(NamedTuple):
    """What became of one batch."""

    numbers: Sequence[int]  # Of the class of each object.
    firsts: Iterable[tuple[int, bool]]  # Where a class is first met, and whether a store lacked it.
    describe: Callable[[int], tuple[bytes, Group]]  # The form and the group of the object at an index.


class ClassTable(Protocol):
    classes: int

    def replay(self, batches: Iterator[Batch]) -> tuple[Iterator[tuple[Batch, Outcome]], Iterator[Batch]]:
        """The first batches, if their outcomes are known already; and after those, the rest."""

    def add(self, batch: Batch, work: Work) -> Outcome: ...


class MemoryTable:
    """Close to a memory limit, it moves to a temporary file."""

    def __init__(self, equivalence: str) -> None:
        self._equivalence = equivalence
        self._table: _core.ClassTable | SpilledForms = _core.ClassTable()
        self.classes = 0

    def replay(self, batches: Iterator[Batch]) -> tuple[Iterator[tuple[Batch, Outcome]], Iterator[Batch]]:
        return iter(()), batches

    def add(self, batch: Batch, work: Work) -> Outcome:
        self._spill_if_short()
        numbers: Sequence[int]
        if isinstance(self._table, _core.ClassTable) and isinstance(work, _core.Canonization):
            numbers = memoryview(self._table.add(work)).cast("I")
        else:
            numbers = self._table.add_forms(list(map(work.form, range(len(batch)))))
        firsts, self.classes = _firsts(numbers, self.classes), len(self._table)
        return Outcome(
            numbers, firsts, lambda i: (work.form(i), group_at(work, i, batch[i], self._equivalence))
        )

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
