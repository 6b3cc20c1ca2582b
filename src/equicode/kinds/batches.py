"""Objects in bulk. The core takes them in batches, so that one read from a file needs no Python object."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Protocol, TypeAlias

from equicode import _core
from equicode.kinds.base.group import Group
from equicode.kinds.base.objects import Object, as_object
from equicode.kinds.base.reduction import CodeInput, reduction_of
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
        return LinearCode.from_bytes(entries, q, n, name=name.decode(errors="replace") or None)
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

    def __getitem__(self, index: int) -> Object:
        return self._sources[index] if self._sources else _scanned(self.native, index)


class _Packer:
    """Collects neighbouring objects that go to the core in the same way."""

    def __init__(self, equivalence: str) -> None:
        self._equivalence = equivalence
        self._native: Any = None
        self._sources: list[Object] = []
        self._entries = 0
        self._capacity = 1

    def add(self, chunk: Chunk) -> Iterator[Batch]:
        """Yields the batches that this completes."""
        if isinstance(chunk, NativeBatch):
            yield from self.flush()
            if len(chunk):
                # The first object checks the equivalence for all, as they are of one kind.
                reduction_of(_scanned(chunk, 0), self._equivalence)
                yield Batch(chunk)
            return
        source = as_object(chunk)
        given = reduction_of(source, self._equivalence).core_input()
        batch_type = _core.CodeBatch if type(given) is CodeInput else _core.MatrixBatch
        if type(self._native) is not batch_type:
            yield from self.flush()
            self._native = batch_type()
        self._native.append(*given)
        self._sources.append(source)
        self._entries += len(given.entries)
        if len(self._sources) >= self._capacity or self._entries >= _MAX_BATCH_ENTRIES:
            yield from self.flush()

    def flush(self) -> Iterator[Batch]:
        if self._sources:
            batch = Batch(self._native, self._sources)
            self._native, self._sources, self._entries = None, [], 0
            self._capacity = min(2 * self._capacity, _MAX_BATCH_OBJECTS)
            yield batch


def batches(objects: Iterable[Object], equivalence: str = "semilinear") -> Iterator[Batch]:
    """The objects in order, in batches that start small so that the first result needs little input.

    If `objects` fails, or one does not allow the equivalence, all before it are delivered first.
    """
    packer = _Packer(equivalence)
    try:
        for chunk in objects.chunks() if isinstance(objects, CodeStream) else objects:
            yield from packer.add(chunk)
    except TimeoutError:
        raise
    except Exception:
        yield from packer.flush()
        raise
    yield from packer.flush()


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


def group_at(work: Work, index: int, source: Object, equivalence: str) -> Group:
    """The group of `source`, which stands at that index in the finished work."""
    reduction = reduction_of(source, equivalence)
    order = reduction.order(product(work.order_factors(index)))
    return Group(source, reduction.equivalence, order, work.moves(index))


def order_at(work: Work, index: int, batch: Batch, equivalence: str) -> int:
    """That of `group_at`, without building a scanned code."""
    if batch.is_scanned_codes:
        return product(work.order_factors(index))
    return group_at(work, index, batch[index], equivalence).order
