"""Objects in bulk. The core takes them in batches, so that one read from a file needs no Python object."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeAlias

from equicode import _core
from equicode.errors import InputError
from equicode.objects.code import LinearCode

NativeBatch = _core.CodeBatch | _core.MatrixBatch
# An object of any kind, or a native batch from a scanner: of linear codes, or of graphs.
Chunk: TypeAlias = Any

_MAX_BATCH_OBJECTS = 1024
_MAX_BATCH_ENTRIES = 2**20


def code_equivalence(name: str) -> _core.Equivalence:
    if name not in _core.Equivalence.__members__:
        raise InputError(f"the equivalence of linear codes is semilinear, linear or permutation, not {name}")
    return _core.Equivalence[name]


def _scanned(native: NativeBatch, index: int) -> Any:
    if isinstance(native, _core.CodeBatch):
        q, n, entries, name = native.code(index)
        return LinearCode.from_bytes(entries, q, n, name=name.decode(errors="replace") or None)
    from equicode.reductions.matrices import scanned_graph

    return scanned_graph(*native.task(index))


class CodeStream(Iterator[Any]):
    """An iterator of objects that can also hand over what is left of it in native batches."""

    def __init__(self, chunks: Iterable[Chunk]) -> None:
        self._chunks = iter(chunks)
        self._opened: Iterator[Any] = iter(())

    def __next__(self) -> Any:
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

    def __init__(self, native: NativeBatch, sources: Sequence[Any] = ()) -> None:
        self.native = native
        self._sources = sources

    def __len__(self) -> int:
        return len(self.native)

    @property
    def is_scanned_codes(self) -> bool:
        """Whether it holds linear codes without colours that have no Python objects yet."""
        return not self._sources and isinstance(self.native, _core.CodeBatch)

    def __getitem__(self, index: int) -> Any:
        return self._sources[index] if self._sources else _scanned(self.native, index)


class _Packer:
    """Collects neighbouring objects that go to the core in the same way."""

    def __init__(self, equivalence: str) -> None:
        self._equivalence = equivalence
        self._suits_codes = equivalence in _core.Equivalence.__members__
        self._native: Any = None
        self._sources: list[Any] = []
        self._entries = 0
        self._capacity = 1

    def add(self, chunk: Chunk) -> Iterator[Batch]:
        """Yields the batches that this completes."""
        if isinstance(chunk, NativeBatch):
            yield from self.flush()
            if len(chunk):
                self._task(_scanned(chunk, 0))  # Its objects all allow the same equivalences.
                yield Batch(chunk)
            return
        source, batch_type, entries, arguments = self._task(chunk)
        if type(self._native) is not batch_type:
            yield from self.flush()
            self._native = batch_type()
        self._native.append(*arguments)
        self._sources.append(source)
        self._entries += len(entries)
        if len(self._sources) >= self._capacity or self._entries >= _MAX_BATCH_ENTRIES:
            yield from self.flush()

    def flush(self) -> Iterator[Batch]:
        if self._sources:
            batch = Batch(self._native, self._sources)
            self._native, self._sources, self._entries = None, [], 0
            self._capacity = min(2 * self._capacity, _MAX_BATCH_OBJECTS)
            yield batch

    def _task(self, source: Any) -> tuple[Any, Any, bytes, tuple[Any, ...]]:
        """The object, the type of its batch, its entries there, and what to append."""
        code, tag = source, b""
        if not isinstance(source, LinearCode):
            from equicode.reductions.base import MatrixTask
            from equicode.reductions.results import as_object, reduction_of

            source = as_object(source)
            task = reduction_of(source, self._equivalence).task()
            if isinstance(task, MatrixTask):
                return source, _core.MatrixBatch, task.entries, task
            code, tag = task
        elif not self._suits_codes:
            code_equivalence(self._equivalence)
        return source, _core.CodeBatch, code.entries, (code.q, code.n, code.entries, code.colors, tag)


def batches(objects: Iterable[Any], equivalence: str = "semilinear") -> Iterator[Batch]:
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
