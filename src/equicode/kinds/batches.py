"""Objects in bulk. The core takes them in batches, so that one read from a file needs no Python object."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import Any, Protocol, TypeAlias

from equicode import _core
from equicode.kinds.base.group import Group
from equicode.kinds.base.objects import Object, as_object
from equicode.kinds.base.reduction import reduction_of
from equicode.kinds.code import LinearCode
from equicode.runtime.integers import product

NativeBatch = _core.CodeBatch | _core.MatrixBatch
# An object of any kind, or a native batch from a scanner: of linear codes, or of graphs.
Chunk: TypeAlias = Object | NativeBatch

_MAX_BATCH_OBJECTS = 1024
_MAX_BATCH_ENTRIES = 2**20


def _scanned(native: NativeBatch, index: int) -> Object:
    if isinstance(native, _core.CodeBatch):
        q, n, entries, name = native.code(index)
        return LinearCode._unchecked(entries, q, n, None, name.decode(errors="replace") or None)
    from equicode.kinds.graph import scanned_graph

    return scanned_graph(*native.input(index))


class CodeStream(Iterator[Object]):
    """An iterator of objects that can also hand over what is left of it in native batches."""

    def __init__(self, chunks: Iterable[Chunk]) -> None:
        self._chunks = iter(chunks)
        self._opened: Iterator[Object] = iter(())

    def __next__(self) -> Object:
        while (found := next(self._opened, None)) is None:
            chunk = next(self._chunks)
            if not isinstance(chunk, NativeBatch):
                return chunk
            self._opened = iter([_scanned(chunk, i) for i in range(len(chunk))])
        return found

    def chunks(self) -> Iterator[Chunk]:
        yield from self._opened
        yield from self._chunks


class Batch:
    """A native batch, and the Python objects that it was made from if there were any."""

    def __init__(self, native: NativeBatch, sources: Sequence[Object] = ()) -> None:
        self.native = native
        self._sources = sources

    def __len__(self) -> int:
        return len(self.native)

    @property
    def is_scanned_codes(self) -> bool:
        """Whether it holds linear codes without colours that have no Python objects yet."""
        return not self._sources and isinstance(self.native, _core.CodeBatch)

    @cached_property
    def is_native_whole(self) -> bool:
        """Whether the native batch holds all there is to say of its objects: linear codes without colours."""
        if not self._sources:
            return self.is_scanned_codes
        return all(
            isinstance(own, LinearCode) and own.colors is None and own.name is None for own in self._sources
        )

    def __getitem__(self, index: int) -> Object:
        return self._sources[index] if self._sources else _scanned(self.native, index)


def batches(objects: Iterable[Object], equivalence: str) -> Iterator[Batch]:
    """The objects in order, in batches that start small so that the first result needs little input.

    If `objects` fails, or one does not allow the equivalence, all before it are delivered first.
    """
    native: Any = None
    sources: list[Object] = []
    entries, capacity = 0, 1

    def flush() -> list[Batch]:
        nonlocal native, sources, entries, capacity
        if not sources:
            return []
        batch = Batch(native, sources)
        native, sources, entries, capacity = None, [], 0, min(2 * capacity, _MAX_BATCH_OBJECTS)
        return [batch]

    try:
        for chunk in objects.chunks() if isinstance(objects, CodeStream) else objects:
            if not isinstance(chunk, Object) and isinstance(chunk, NativeBatch):
                yield from flush()
                if len(chunk):
                    # The first object checks the equivalence for all, as they are of one kind.
                    reduction_of(_scanned(chunk, 0), equivalence)
                    yield Batch(chunk)
                continue
            reduction = reduction_of(as_object(chunk), equivalence)
            given = reduction.core_input()
            if type(native) is not reduction.BATCH:
                yield from flush()
                native = reduction.BATCH()
            native.append(*given)
            sources.append(reduction.source)
            entries += len(given[-3])
            if len(sources) >= capacity or entries >= _MAX_BATCH_ENTRIES:
                yield from flush()
    except TimeoutError:
        raise
    except Exception:
        yield from flush()
        raise
    yield from flush()


@contextmanager
def failure_deferred(source: Iterator[Batch]) -> Iterator[Iterator[Batch]]:
    """The batches before bad input, whose error is raised when the block ends.

    One thread delivers all that precedes bad input, and reading ahead must not change the output.
    """
    failures: list[Exception] = []

    def until_failure() -> Iterator[Batch]:
        try:
            yield from source
        except TimeoutError:
            raise
        except Exception as error:
            failures.append(error)

    yield until_failure()
    if failures:
        raise failures[0]


class Work(Protocol):
    """The results for one batch."""

    def form(self, index: int) -> bytes: ...
    def order_factors(self, index: int) -> list[int]: ...
    def moves(self, index: int) -> list[_core.Moves]: ...
    def rests_on_chance(self, index: int, /) -> bool: ...


def error_bound_at(work: Work, index: int, allowed: float) -> float | None:
    """The bound that was allowed, if the result at that index made use of it."""
    return allowed if allowed and work.rests_on_chance(index) else None


def group_at(work: Work, index: int, source: Object, equivalence: str, allowed_error: float = 0) -> Group:
    """The group of `source`, which stands at that index in the finished work."""
    reduction = reduction_of(source, equivalence)
    order = reduction.order(product(work.order_factors(index)))
    return Group(
        source, reduction.equivalence, order, work.moves(index), error_bound_at(work, index, allowed_error)
    )


def order_at(work: Work, index: int, batch: Batch, equivalence: str) -> int:
    """The order of the group of an object in the batch. A scanned code need not be built for it."""
    if batch.is_scanned_codes:
        return product(work.order_factors(index))
    return group_at(work, index, batch[index], equivalence).order
