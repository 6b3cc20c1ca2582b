"""The two sources of classes: trees, and given codes. Both give slices, and can say what is left of them."""

from __future__ import annotations

from collections.abc import Generator, Iterable, Iterator
from contextlib import ExitStack
from itertools import count, islice
from math import exp
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

from equicode import _core
from equicode.engine.classification.constraints.base import Constraints
from equicode.engine.classification.constraints.multiplicity import Multiplicity
from equicode.engine.classification.given_codes import GivenCodes
from equicode.engine.classification.lattice import narrowed
from equicode.engine.classification.planning import plan
from equicode.engine.classification.trees import RemoteWalkers, TreePlan
from equicode.engine.executors.cluster import Cluster
from equicode.engine.executors.subtrees import Keying, Piece, Threads, Walkers, walk
from equicode.engine.settings import Settings
from equicode.engine.sieve import Sieve
from equicode.kinds.code import LinearCode
from equicode.runtime.limits import Deadline
from equicode.store.totals import Cell, Slice

if TYPE_CHECKING:
    from equicode.engine.catalog import Catalog, Path
    from equicode.engine.executors.cluster import Scheduler

_CODES_PER_SLICE = 1024


class Setting(NamedTuple):
    """All that a classification is given, but for its cells and their methods."""

    constraints: Constraints
    equivalence: str
    solver: str
    part: tuple[int, int]
    store: Catalog | Path | None
    form_version: int | None
    scheduler: Scheduler | None
    threads: int
    deadline: Deadline


class Source(Protocol):
    def request(self) -> dict[str, Any]:
        """What else decides the codes and their order, besides constraints and equivalence."""

    def search(self) -> object:
        """What else a saved `pending` depends on. If that has changed, the job starts afresh."""

    def slices(self, pending: Any, keying: Keying | None) -> Generator[tuple[int, Slice], None, None]:
        """From the start if `pending` is None. With `keying` they go to a store, in any order."""

    def pending(self) -> Any:
        """What the slices so far leave to do, as JSON, when `fraction` is not None."""

    def fraction(self) -> float | None:
        """A guess at how much is done; None in the middle of a step that cannot be taken up again."""


class TreeSearch:
    """Walks the trees that `plan` chooses. The unit of work is a slice of a subtree."""

    def __init__(self, setting: Setting, methods: dict[Cell, str], yields: str) -> None:
        self._setting = setting
        self._trees = plan(setting.constraints, methods.items())
        self._tree_plans = [self._tree_plan(tree.method, tree.cells, yields) for tree in self._trees]
        greatest = max((tree.log_cost for tree in self._trees), default=0)
        costs = [exp(tree.log_cost - greatest) for tree in self._trees]
        self._weights = [cost / sum(costs) for cost in costs]
        self._pieces: list[Piece] = []
        self._left = 1.0

    def _tree_plan(self, method: str, cells: list[Cell], yields: str) -> TreePlan:
        setting, constraints = self._setting, self._setting.constraints
        # Parts must fit together whether or not a machine has HiGHS.
        if method == "lattice" and setting.part[1] == 1:
            with setting.deadline.stop():
                constraints, cells = narrowed(constraints, cells)
        return TreePlan(constraints, method, cells, setting.equivalence, yields, setting.solver)

    def request(self) -> dict[str, Any]:
        return {"trees": [[tree.method, tree.cells] for tree in self._trees]}

    def search(self) -> object:
        return [
            [each.constraints[Multiplicity].limit, each.cells]
            for each in self._tree_plans
            if each.method == "lattice"
        ]

    def slices(self, pending: Any, keying: Keying | None) -> Generator[tuple[int, Slice], None, None]:
        roots = [tree_plan.roots() for tree_plan in self._tree_plans]
        self._pieces = self._start(roots) if pending is None else self._resume(roots, pending)
        self._left = sum(
            self._weights[piece.tree] * root[2] for piece in self._pieces for root in piece.subtrees.pending()
        )
        setting = self._setting
        with ExitStack() as stack:
            walkers: Walkers
            if setting.scheduler is None:
                walkers = stack.enter_context(
                    Threads(setting.threads, setting.deadline.stop(), keying, keeps_pieces=keying is not None)
                )
            else:
                cluster = stack.enter_context(Cluster(setting.scheduler, setting.deadline.stop()))
                walkers = RemoteWalkers(cluster, self._tree_plans, keying)
            ordered = keying is None and any(tree_plan.yields == "codes" for tree_plan in self._tree_plans)
            for tree, found in walk(self._pieces, walkers, ordered=ordered):
                self._left -= self._weights[tree] * found.share
                yield tree, found

    def _start(self, roots: list[_core.Subtrees]) -> list[Piece]:
        part, parts = self._setting.part
        for number, subtrees in enumerate(roots if parts > 1 else ()):
            with self._setting.deadline.stop():
                subtrees.keep_part((part + number) % parts, parts)  # Small trees go to different parts.
        return [Piece(number, subtrees) for number, subtrees in enumerate(roots)]

    @staticmethod
    def _resume(roots: list[_core.Subtrees], pending: Any) -> list[Piece]:
        return [
            Piece(
                tree,
                roots[tree].with_pending(
                    [
                        (bytes.fromhex(name), bytes.fromhex(node), share, role)
                        for name, node, share, role in left
                    ]
                ),
            )
            for tree, left in pending
        ]

    def pending(self) -> Any:
        return [
            [piece.tree, [(name.hex(), node.hex(), *rest) for name, node, *rest in piece.subtrees.pending()]]
            for piece in self._pieces
        ]

    def fraction(self) -> float:
        return min(max(1 - self._left, 0), 1)


class SearchFromGivenCodes:
    """Its unit of work is a whole cell."""

    def __init__(
        self, setting: Setting, methods: dict[Cell, str], yields: str, given_codes: GivenCodes
    ) -> None:
        self._setting = setting
        self._yields = yields
        self._methods = list(methods.items())
        self._given_codes = given_codes
        self._done = 0
        self._is_in_cell = False

    def request(self) -> dict[str, Any]:
        return {
            "trees": [[method, [cell]] for cell, method in self._methods],
            "from": self._given_codes.fingerprint(),
        }

    def search(self) -> object:
        return []

    def slices(self, pending: Any, keying: Keying | None) -> Generator[tuple[int, Slice], None, None]:
        self._done = pending or 0
        for cell, method in self._methods[self._done :]:
            stop = self._setting.deadline.stop()
            codes = self._given_codes.containing(*cell, self._sift, stop, by_lattice=method == "lattice")
            tree, self._is_in_cell = self._done, True
            for number in count():
                found = [(cell, code.order, code.entries) for code in islice(codes, _CODES_PER_SLICE)]
                self._is_in_cell = len(found) == _CODES_PER_SLICE
                self._done += not self._is_in_cell
                counts = [(cell, order, 1) for _, order, _ in found]
                listed = found if self._yields == "codes" else []
                forms = keying.forms(listed, stop) if keying else []
                yield tree, Slice(number.to_bytes(8), 0, counts, {}, listed, forms)
                if not self._is_in_cell:
                    break

    def _sift(self, codes: Iterable[LinearCode]) -> Iterator[tuple[LinearCode, int]]:
        setting = self._setting
        settings, timeout = Settings.for_answers(setting.equivalence), setting.deadline.time_left()
        sieve = Sieve(codes, settings, jobs=setting.threads, scheduler=setting.scheduler, timeout=timeout)
        return sieve.representatives()

    def pending(self) -> int:
        return self._done

    def fraction(self) -> float | None:
        return None if self._is_in_cell else self._done / len(self._methods)
