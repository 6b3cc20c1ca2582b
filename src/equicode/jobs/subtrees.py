"""Walks trees of codes on several threads."""

from collections import deque
from collections.abc import Generator, Iterator
from functools import partial

from equicode import _core

_SLICE_SECONDS = 0.03
# More slices are handed out than there are threads, so that none waits for this module.
_SLICES_PER_THREAD = 3
# Past this many codes waiting for their turn, only the first piece goes on.
_MAX_WAITING_CODES = 100_000


class _Piece:
    """Consecutive subtrees of one tree, and what they have given that is not yet delivered."""

    def __init__(self, tree: int, subtrees: _core.Subtrees) -> None:
        self.tree = tree
        self.subtrees = subtrees
        self.harvests: deque[_core.Harvest] = deque()
        self.waiting_codes = 0
        self.busy = False

    def receive(self, harvest: _core.Harvest) -> None:
        self.harvests.append(harvest)
        self.waiting_codes += harvest.size
        self.busy = False

    def is_ready(self) -> bool:
        return not self.busy and len(self.subtrees) > 0


def walk(
    trees: list[_core.Subtrees], threads: int, stop: _core.Stop, *, ordered: bool
) -> Generator[tuple[int, _core.Harvest], None, None]:
    """Each harvest with the number of its tree; if `ordered`, in the order that one thread finds them."""
    if threads == 1:
        for number, subtrees in enumerate(trees):
            while len(subtrees):
                yield number, subtrees.walk(stop, _SLICE_SECONDS)
        return

    from queue import SimpleQueue

    from equicode.jobs.pool import Pool

    pieces = [_Piece(number, subtrees) for number, subtrees in enumerate(trees)]
    outcomes: SimpleQueue[tuple[_Piece, _core.Harvest | BaseException]] = SimpleQueue()

    def work(piece: _Piece) -> None:
        try:
            outcomes.put((piece, piece.subtrees.walk(stop, _SLICE_SECONDS)))
        except BaseException as error:
            outcomes.put((piece, error))

    with Pool(threads, cancel=stop.cancel) as pool:
        while pieces:
            busy = sum(piece.busy for piece in pieces)
            for piece in _next_pieces(pieces, _SLICES_PER_THREAD * threads - busy):
                piece.busy = True
                pool.share(partial(work, piece), 1)
            piece, outcome = outcomes.get()
            if isinstance(outcome, BaseException):
                raise outcome
            piece.receive(outcome)
            yield from _deliver(pieces, ordered)


def _next_pieces(pieces: list[_Piece], wanted: int) -> list[_Piece]:
    """The first that are ready, split if they are too few."""
    if sum(piece.waiting_codes for piece in pieces) > _MAX_WAITING_CODES:
        return [piece for piece in pieces[:1] if piece.is_ready()]
    ready = [piece for piece in pieces if piece.is_ready()][:wanted]
    while (
        0 < len(ready) < wanted
        and len((largest := max(ready, key=lambda piece: len(piece.subtrees))).subtrees) > 1
    ):
        ready.append(_Piece(largest.tree, largest.subtrees.split()))
        pieces.insert(pieces.index(largest) + 1, ready[-1])
    return ready


def _deliver(pieces: list[_Piece], ordered: bool) -> Iterator[tuple[int, _core.Harvest]]:
    """Takes the harvests whose turn has come, and drops the pieces that are finished."""
    unfinished: list[_Piece] = []
    for piece in pieces:
        while piece.harvests and not (ordered and unfinished):
            piece.waiting_codes -= piece.harvests[0].size
            yield piece.tree, piece.harvests.popleft()
        if piece.busy or piece.harvests or len(piece.subtrees):
            unfinished.append(piece)
    pieces[:] = unfinished
