"""Runs a classification: for its codes, for their numbers, or to check those."""

import time
from collections import Counter
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing
from math import exp

from equicode import _core
from equicode.classification.burnside import Burnside
from equicode.classification.constraints import MAX_LENGTH, Constraints, require_class_equivalence
from equicode.classification.mass import expected_mass, isometry_count
from equicode.classification.planning import METHODS, Tree, choose_method, other_method, plan
from equicode.classification.results import Cell, CellCheck, ClassifiedCode
from equicode.classification.seeds import Seeds
from equicode.classification.lattice import narrowed, native_solvers
from equicode.errors import InputError, LimitReached
from equicode.jobs.limits import stop_after, thread_count
from equicode.jobs.subtrees import walk
from equicode.objects.code import LinearCode
from equicode.objects.integers import as_integer, product
from equicode.sifting import CodeClass, sift

# The classes so far, and a guess at the fraction of the work that is done if there is one.
Progress = Callable[[int, float | None], None]
# For each cell, how many classes have each group order.
Tally = dict[Cell, Counter[int]]


def classify(
    q: int = 2,
    n: int | Iterable[int] = (),
    k: int | Iterable[int] = (),
    d: int = 1,
    *,
    dual_distance: int = 2,
    projective: bool = False,
    max_multiplicity: int | None = None,
    divisor: int = 1,
    weights: Iterable[int] | None = None,
    self_orthogonal: bool = False,
    hermitian: bool = False,
    start: Iterable[LinearCode] | None = None,
    relation: str | None = None,
    method: str = "auto",
    solver: str = "auto",
    equivalence: str = "semilinear",
    jobs: int | None = None,
    timeout: float | None = None,
    progress: Progress | None = None,
) -> "Classification":
    """One code of each class of [n, k, >= d] codes over GF(q) that meet the constraints, lazily.

    `n` and `k` may be ranges. The default `dual_distance` leaves out codes with zero coordinates. With
    `start`, only codes that contain one of those are found: as a "punctured", "shortened" or "residual" code
    or as a "subcode", whichever `relation` says. Use `.count()` of the result if the codes are not needed.
    `solver` is that of the lattice method, and changes only its speed.
    """
    constraints = Constraints(
        q,
        d=d,
        dual_distance=dual_distance,
        projective=projective,
        max_multiplicity=max_multiplicity,
        divisor=divisor,
        weights=weights,
        self_orthogonal=self_orthogonal,
        hermitian=hermitian,
    )
    lengths, dimensions = _numbers(n, "n", 1), _numbers(k, "k", 0)
    cells = [(length, dimension) for length in lengths for dimension in dimensions]
    if method not in ("auto", *METHODS, "burnside"):
        raise InputError(f"the method must be auto, columns, rows, lattice or burnside, not {method!r}")
    require_class_equivalence(equivalence)
    if start is None and relation is not None:
        raise InputError("a relation needs codes to start from")
    if start is not None and method == "burnside":
        raise InputError("Burnside's lemma cannot start from given codes")
    solvers = native_solvers(solver)
    seeds = None if start is None else Seeds(start, relation, constraints, equivalence, cells, solvers)
    return Classification(
        constraints, cells, seeds, method, solvers, equivalence, thread_count(jobs), timeout, progress
    )


def _numbers(given: int | Iterable[int], what: str, least: int) -> list[int]:
    numbers = set()
    for value in given if isinstance(given, Iterable) else [given]:
        if not least <= as_integer(value, what) <= MAX_LENGTH:
            raise InputError(f"{what} must be from {least} to {MAX_LENGTH}")
        numbers.add(int(value))
    if not numbers:
        raise InputError(f"{what} must be a number or a range that is not empty")
    return sorted(numbers)


class Classification(Iterator[ClassifiedCode]):
    """An iterator over the codes. Their order depends on the request, but not on the number of threads."""

    def __init__(
        self,
        constraints: Constraints,
        cells: list[Cell],
        seeds: Seeds | None,
        method: str,
        solvers: _core.Solvers,
        equivalence: str,
        threads: int,
        timeout: float | None,
        progress: Progress | None,
    ) -> None:
        self._constraints = constraints
        self._cells = cells
        self._seeds = seeds
        self._method = method
        self._solvers = solvers
        self._equivalence = equivalence
        self._threads = threads
        self._deadline = None if timeout is None else time.monotonic() + timeout
        self._progress = progress or (lambda *_: None)
        self._stop = stop_after(timeout)
        self._codes = self._list()
        self._tally: Tally | None = None  # Of a finished run with group orders.

    def __next__(self) -> ClassifiedCode:
        return next(self._codes)

    def close(self) -> None:
        """Ends the iteration and its threads."""
        self._codes.close()

    def count(self) -> dict[Cell, int]:
        """The number of classes for each (n, k). No code is stored, and most are never labelled."""
        if self._method != "burnside":
            return _totals(self._tally or self._count(_core.Yield.counts, self._methods()))
        burnside = Burnside(self._constraints, self._cells[-1][0], self._equivalence)
        with self._stop:
            return dict.fromkeys(self._cells, 0) | {
                cell: burnside.count(*cell) for cell in self._possible_cells()
            }

    def verify(self, *, cross_check: bool | str = False) -> list[CellCheck]:
        """Compares the sum of |G| / |Aut| with a closed formula for each (n, k), where there is one.

        With `cross_check`, another method counts again where there is none; if it names a method, that one
        counts every cell again. If the codes have been iterated to the end, it is those that are checked.
        """
        if cross_check not in (True, False, *METHODS):
            raise InputError(
                f"the method to check with must be columns, rows or lattice, not {cross_check!r}"
            )
        if cross_check == self._method:
            raise InputError(f"the method {cross_check} cannot be its own check")
        methods = self._methods()
        tally = self._tally = self._tally or self._count(_core.Yield.orders, methods)
        with self._stop:
            expected = {cell: self._expected_mass(cell) for cell in self._cells}
        again = {
            cell: other_method(self._constraints, cell, method, cross_check)
            for cell, method in methods.items()
            if cross_check and not self._seeds and (expected[cell] is None or cross_check in METHODS)
        }
        others = _totals(self._count(_core.Yield.counts, again))
        checks = []
        for (n, k), orders in tally.items():
            isometries = isometry_count(self._constraints.q, n, self._equivalence)
            mass = sum(isometries // order * classes for order, classes in orders.items())
            other = others[n, k] if (n, k) in again else None
            bound = None if (n, k) in methods else self._constraints.broken_bound(n, k)
            checks.append(CellCheck(n, k, orders.total(), mass, expected[n, k], other, bound))
        return checks

    def _expected_mass(self, cell: Cell) -> int | None:
        _core.checkpoint()
        return None if self._seeds else expected_mass(self._constraints, *cell)

    def _possible_cells(self) -> list[Cell]:
        return [cell for cell in self._cells if not self._constraints.broken_bound(*cell)]

    def _methods(self) -> dict[Cell, str]:
        if self._method == "burnside":
            raise InputError(
                "Burnside's lemma gives only numbers of classes: no codes, and no groups to verify"
            )
        methods = {}
        for cell in self._possible_cells():
            with self._stop:
                _core.checkpoint()
            methods[cell] = choose_method(self._constraints, cell) if self._method == "auto" else self._method
        return methods

    def _list(self) -> Generator[ClassifiedCode, None, None]:
        tally: Tally = {cell: Counter() for cell in self._cells}
        yield from self._run(_core.Yield.codes, self._methods(), tally)
        self._tally = tally

    def _count(self, what: _core.Yield, methods: dict[Cell, str]) -> Tally:
        tally: Tally = {cell: Counter() for cell in self._cells}
        for _ in self._run(what, methods, tally):
            pass
        return tally

    def _run(self, what: _core.Yield, methods: dict[Cell, str], tally: Tally) -> Iterator[ClassifiedCode]:
        return self._grow(self._seeds, methods, tally) if self._seeds else self._search(what, methods, tally)

    def _search(self, what: _core.Yield, methods: dict[Cell, str], tally: Tally) -> Iterator[ClassifiedCode]:
        trees = plan(self._constraints, methods.items())
        roots = [self._plant(tree, what) for tree in trees]
        greatest = max((tree.log_cost for tree in trees), default=0)
        costs = [exp(tree.log_cost - greatest) for tree in trees]
        classes, done, balances = 0, 0.0, Counter[Cell]()
        with closing(
            walk(roots, self._threads, stop_after(self._time_left()), ordered=what == _core.Yield.codes)
        ) as harvests:
            for number, harvest in harvests:
                for cell, factors, count in harvest.counts():
                    tally[cell][product(factors)] += count
                    classes += count
                balances.update(harvest.balances)
                done += harvest.share * costs[number]
                self._progress(classes, min(done / sum(costs), 1))
                for (n, _), factors, entries in harvest.codes():
                    yield ClassifiedCode(entries, self._constraints.q, n, product(factors))
        if wrong := [cell for cell, balance in balances.items() if balance % _core.BALANCE_MODULUS]:
            raise RuntimeError(f"internal error: counting in two ways disagrees for {wrong}")

    def _plant(self, tree: Tree, what: _core.Yield) -> _core.Subtrees:
        lengths = {n for n, _ in tree.cells}
        n, k = max(tree.cells)
        if tree.method == "lattice":
            with self._stop:
                constraints, cells = narrowed(self._constraints, tree.cells)
            problem = constraints.native(tree.method, n, self._equivalence)
            return _core.lengthening_tree(problem, cells, what, self._solvers)
        problem = self._constraints.native(tree.method, n, self._equivalence, min(lengths))
        rank = k if tree.method == "columns" else n - k
        try:
            return _core.augmentation_tree(
                problem, rank, [length in lengths for length in range(n + 1)], what
            )
        except LimitReached as error:
            raise LimitReached(f"[{n},{k}] codes cannot be classified by {tree.method}: {error}") from None

    def _grow(self, seeds: Seeds, methods: dict[Cell, str], tally: Tally) -> Iterator[ClassifiedCode]:
        def sifted(codes: Iterable[LinearCode]) -> Iterator[CodeClass]:
            return sift(codes, self._equivalence, jobs=self._threads, timeout=self._time_left())

        classes = 0
        for cell, method in methods.items():
            for code in seeds.grow(*cell, sifted, self._stop, by_lattice=method == "lattice"):
                tally[cell][code.order] += 1
                classes += 1
                self._progress(classes, None)
                yield code

    def _time_left(self) -> float | None:
        return None if self._deadline is None else max(self._deadline - time.monotonic(), 1e-9)


def _totals(tally: Tally) -> dict[Cell, int]:
    return {cell: orders.total() for cell, orders in tally.items()}
