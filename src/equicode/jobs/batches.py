"""Codes in bulk. The core takes them in batches, so that a code read from a file needs no Python object."""

from collections.abc import Iterable, Iterator, Sequence

from equicode import _core
from equicode.objects.code import LinearCode, require_code

Chunk = LinearCode | _core.CodeBatch

_MAX_BATCH_CODES = 1024
_MAX_BATCH_ENTRIES = 2**20


def _code_at(native: _core.CodeBatch, index: int) -> LinearCode:
    q, n, entries, name = native.code(index)
    return LinearCode.from_bytes(entries, q, n, name=name.decode(errors="replace") or None)


class CodeStream(Iterator[LinearCode]):
    """An iterator of codes that can also hand over what is left of it in native batches."""

    def __init__(self, chunks: Iterable[Chunk]) -> None:
        self._chunks = iter(chunks)
        self._opened: Iterator[LinearCode] = iter(())

    def __next__(self) -> LinearCode:
        while (code := next(self._opened, None)) is None:
            chunk = next(self._chunks)
            if isinstance(chunk, LinearCode):
                return chunk
            self._opened = iter([_code_at(chunk, i) for i in range(len(chunk))])
        return code

    def chunks(self) -> Iterator[Chunk]:
        yield from self._opened
        yield from self._chunks


class Batch:
    """A native batch, and the Python objects that it was made from if there were any."""

    def __init__(self, native: _core.CodeBatch, codes: Sequence[LinearCode] = ()) -> None:
        self.native = native
        self._codes = codes

    @classmethod
    def of(cls, codes: Sequence[LinearCode]) -> "Batch":
        native = _core.CodeBatch()
        for code in codes:
            native.append(code.q, code.n, code.entries, code.colors)
        return cls(native, codes)

    def __len__(self) -> int:
        return len(self.native)

    def __getitem__(self, index: int) -> LinearCode:
        return self._codes[index] if self._codes else _code_at(self.native, index)


def batches(codes: Iterable[LinearCode]) -> Iterator[Batch]:
    """The codes in order, in batches that start small so that the first result needs little input.

    If `codes` fails, all that it gave before is delivered first.
    """
    waiting: list[LinearCode] = []
    entries, capacity = 0, 1
    try:
        for chunk in codes.chunks() if isinstance(codes, CodeStream) else codes:
            native = isinstance(chunk, _core.CodeBatch)
            if not native:
                waiting.append(require_code(chunk))
                entries += len(waiting[-1].entries)
            if waiting and (native or len(waiting) >= capacity or entries >= _MAX_BATCH_ENTRIES):
                full, waiting, entries, capacity = waiting, [], 0, min(2 * capacity, _MAX_BATCH_CODES)
                yield Batch.of(full)
            if isinstance(chunk, _core.CodeBatch) and len(chunk):
                yield Batch(chunk)
    except TimeoutError:
        raise
    except Exception:
        if waiting:
            yield Batch.of(waiting)
        raise
    if waiting:
        yield Batch.of(waiting)
