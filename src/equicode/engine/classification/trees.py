"""The trees of a classification, described so that another machine can build them too."""

from __future__ import annotations

from typing import NamedTuple

from equicode import _core
from equicode.engine.classification.constraints.base import Constraints
from equicode.engine.classification.lattice import native_solvers
from equicode.engine.executors.cluster import SHORT_SLICE_SECONDS, SLICE_SECONDS, Cluster
from equicode.engine.executors.subtrees import Keying, Piece, take_slice
from equicode.errors import LimitReached
from equicode.runtime.limits import stop_after
from equicode.store.totals import Cell, Slice


class TreePlan(NamedTuple):
    """All that determines one search tree."""

    constraints: Constraints
    method: str
    cells: list[Cell]
    equivalence: str
    yields: str
    solver: str

    def roots(self) -> _core.Subtrees:
        what, lengths = _core.Yield[self.yields], {n for n, _ in self.cells}
        n, k = max(self.cells, default=(1, 1))
        problem = self.constraints.native(self.method, n, self.equivalence, min(lengths, default=0))
        if self.method == "lattice":
            return _core.lengthening_tree(problem, self.cells, what, native_solvers(self.solver))
        rank, wanted = (
            k if self.method == "columns" else n - k,
            [length in lengths for length in range(n + 1)],
        )
        try:
            return _core.augmentation_tree(problem, rank, wanted, what)
        except LimitReached as error:
            raise LimitReached(f"[{n},{k}] codes cannot be classified by {self.method}: {error}") from None


def _take_remote_slice(
    tree_plan: TreePlan, pending: list[_core.Root], seconds: float, keying: Keying | None
) -> tuple[Slice, list[_core.Root]]:
    subtrees = tree_plan.roots().with_pending(pending)
    return take_slice(subtrees, stop_after(None), seconds, keying), subtrees.pending()


class RemoteWalkers:
    def __init__(self, cluster: Cluster, tree_plans: list[TreePlan], keying: Keying | None) -> None:
        self._cluster = cluster
        self._tree_plans = tree_plans
        self._keying = keying

    def capacity(self) -> int:
        return self._cluster.capacity()

    def start(self, piece: Piece, *, others_idle: bool) -> None:
        seconds = SHORT_SLICE_SECONDS if others_idle else SLICE_SECONDS
        self._cluster.submit(
            piece,
            _take_remote_slice,
            self._tree_plans[piece.tree],
            piece.subtrees.pending(),
            seconds,
            self._keying,
        )

    def receive(self) -> tuple[Piece, Slice, _core.Subtrees] | None:
        if (outcome := self._cluster.receive()) is None:
            return None
        piece, (found, pending) = outcome
        return piece, found, piece.subtrees.with_pending(pending)
