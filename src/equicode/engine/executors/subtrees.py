"""Walks trees of codes in slices, which threads or a cluster take."""

from collections import deque
from collections.abc import Generator, Iterator
from functools import partial
from queue import SimpleQueue
from typing import NamedTuple, Protocol, Self

from equicode import _core
from equicode.engine.settings import Settings
from equicode.runtime.integers import product
from equicode.runtime.pool import Pool
from equicode.store.totals import Cell, Slice

_SLICE_SECONDS = 0.03
# More slices are handed out than there are threads, so that none waits for this module.
_SLICES_PER_THREAD = 3
# Past this many codes waiting for their turn, only the first piece goes on.
_MAX_WAITING_CODES = 100_000


class Keying(NamedTuple):
    """How the codes that a search finds are labelled for a store."""

    q: int
    settings: Settings

    def forms(self, codes: list[tuple[Cell, int, bytes]], stop: _core.Stop) -> list[bytes]:
        batch = _core.CodeBatch()
        for (n, _), _, entries in codes:
            batch.append(self.q, n, entries, None, b"")
        work = self.settings.start(batch, _core.Detail.forms)
        work.run(stop)
        return list(map(work.form, range(len(codes))))


def take_slice(subtrees: _core.Subtrees, stop: _core.Stop, seconds: float, keying: Keying | None) -> Slice:
    found = subtrees.walk(stop, seconds)
    counts = [(cell, product(factors), count) for cell, factors, count in found.counts()]
    codes = [(cell, product(factors), entries) for cell, factors, entries in found.codes()]
    forms = keying.forms(codes, stop) if keying and codes else []
    return Slice(found.place, found.share, counts, found.balances, codes, forms)


class Piece:
    """Consecutive subtrees of one tree, and what they have given that is not yet delivered."""

    def __init__(self, tree: int, subtrees: _core.Subtrees) -> None:
        self.tree = tree
        self.subtrees = subtrees
        self.slices: deque[Slice] = deque()
        self.waiting_codes = 0
        self.busy = False

    def is_ready(self) -> bool:
        return not self.busy and len(self.subtrees) > 0


class Walkers(Protocol):
    def capacity(self) -> int:
        """How many pieces should be under way."""

    def start(self, piece: Piece, *, others_idle: bool) -> None: ...

    def receive(self) -> tuple[Piece, Slice, _core.Subtrees] | None:
        """A slice of a piece that was started, and what is left of that; or after a while, nothing."""


class Threads:
    """With `keeps_pieces`, a piece stays as it is until its slice is received, so it can be saved."""

    def __init__(self, threads: int, stop: _core.Stop, keying: Keying | None, *, keeps_pieces: bool) -> None:
        self._threads = threads
        self._stop = stop
        self._keying = keying
        self._keeps_pieces = keeps_pieces
        self._pool = Pool(threads, cancel=stop.cancel)
        self._outcomes: SimpleQueue[tuple[Piece, Slice, _core.Subtrees] | BaseException] = SimpleQueue()

    def __enter__(self) -> Self:
        self._pool.__enter__()
        return self

    def __exit__(self, *_: object) -> None:
        self._pool.__exit__()

    def capacity(self) -> int:
        return 1 if self._threads == 1 else _SLICES_PER_THREAD * self._threads

    def start(self, piece: Piece, *, others_idle: bool) -> None:
        work = partial(self._work, piece, piece.subtrees.copy() if self._keeps_pieces else piece.subtrees)
        if self._threads == 1:
            work()
        else:
            self._pool.share(work, 1)

    def receive(self) -> tuple[Piece, Slice, _core.Subtrees]:
        if isinstance(outcome := self._outcomes.get(), BaseException):
            raise outcome
        return outcome

    def _work(self, piece: Piece, subtrees: _core.Subtrees) -> None:
        try:
            self._outcomes.put(
                (piece, take_slice(subtrees, self._stop, _SLICE_SECONDS, self._keying), subtrees)
            )
        except BaseException as error:
            self._outcomes.put(error)


def walk(pieces: list[Piece], walkers: Walkers, *, ordered: bool) -> Generator[tuple[int, Slice], None, None]:
    """Each slice with the number of its tree; if `ordered`, in the order of one walk.

    Otherwise, whenever a slice is yielded, `pieces` hold just what has not been.
    """
    pieces[:] = [piece for piece in pieces if piece.is_ready()]
    while pieces:
        wanted = walkers.capacity() - sum(piece.busy for piece in pieces)
        chosen = _next_pieces(pieces, max(wanted, 0))
        for piece in chosen:
            piece.busy = True
            walkers.start(piece, others_idle=len(chosen) < wanted)
        if outcome := walkers.receive():
            piece, found, piece.subtrees = outcome
            piece.slices.append(found)
            piece.waiting_codes += len(found.codes)
            piece.busy = False
            yield from _deliver(pieces, ordered)


def _next_pieces(pieces: list[Piece], wanted: int) -> list[Piece]:
    """The first pieces that are ready. If they are too few, the largest are split."""
    if sum(piece.waiting_codes for piece in pieces) > _MAX_WAITING_CODES:
        return [piece for piece in pieces[:1] if piece.is_ready()]
    ready = [piece for piece in pieces if piece.is_ready()][:wanted]
    while (
        0 < len(ready) < wanted
        and len((largest := max(ready, key=lambda piece: len(piece.subtrees))).subtrees) > 1
    ):
        ready.append(Piece(largest.tree, largest.subtrees.split()))
        pieces.insert(pieces.index(largest) + 1, ready[-1])
    return ready


def _deliver(pieces: list[Piece], ordered: bool) -> Iterator[tuple[int, Slice]]:
    """Takes the slices whose turn has come, and drops the pieces that are finished."""
    unfinished: list[Piece] = []
    for piece in pieces:
        while piece.slices and not (ordered and unfinished):
            piece.waiting_codes -= len(piece.slices[0].codes)
            yield piece.tree, piece.slices.popleft()
        if piece.busy or piece.slices or len(piece.subtrees):
            unfinished.append(piece)
    pieces[:] = unfinished
