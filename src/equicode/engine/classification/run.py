"""Runs a classification: for its codes, for their numbers, or to check those."""

from __future__ import annotations

from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from typing import TYPE_CHECKING

from equicode import _core
from equicode.engine.classification.constraints import constraints_of
from equicode.engine.classification.constraints.base import (
    MAX_CLASSIFIED_LENGTH,
    require_class_equivalence,
)
from equicode.engine.classification.gathering import FoundCodes, Gathering, SearchProgress, gather
from equicode.engine.classification.given_codes import GivenCodes
from equicode.engine.classification.lattice import native_solvers
from equicode.engine.classification.mass import expected_mass, isometry_count
from equicode.engine.classification.planning import METHODS, choose_method, is_searched, other_method
from equicode.engine.classification.results import CellCheck, ClassifiedCode, CountTable
from equicode.engine.classification.sources import SearchFromGivenCodes, Setting, TreeSearch
from equicode.engine.settings import checked_form_version
from equicode.errors import InputError
from equicode.kinds.code import LinearCode
from equicode.runtime.integers import as_integer
from equicode.runtime.limits import Deadline, thread_count
from equicode.store.totals import Cell, Totals

if TYPE_CHECKING:
    from equicode.engine.catalog import Catalog, Path
    from equicode.engine.executors.cluster import Scheduler

_MAX_PARTS = 10**6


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
    store: Catalog | Path | None = None,
    form_version: int | None = None,
    part: tuple[int, int] = (0, 1),
    scheduler: Scheduler | None = None,
    jobs: int | None = None,
    timeout: float | None = None,
    progress: SearchProgress | None = None,
    **further_constraints: object,
) -> Classification:
    """One code of each class of [n, k, >= d] codes over GF(q) that meet the constraints, lazily.

    `n` and `k` may be ranges. The default `dual_distance` leaves out codes with zero coordinates. With
    `start`, only codes that contain one of those are found: as a "punctured", "shortened" or "residual" code
    or as a "subcode", whichever `relation` says. Use `.count()` of the result if the codes are not needed.
    `solver` is that of the lattice method, and changes only its speed.

    A `store` keeps the codes and the progress, so that the same call goes on after an interruption. `part=(i,
    m)` takes one of m disjoint parts. `scheduler` is the address of a Dask scheduler, or a
    `distributed.Client`. `form_version` is that of the keys in the store; the search does not depend on it.
    """
    constraints = constraints_of(q, locals(), **further_constraints)
    lengths, dimensions = _numbers(n, "n", 1), _numbers(k, "k", 0)
    cells = [(length, dimension) for length in lengths for dimension in dimensions]
    if method not in ("auto", *METHODS, "burnside"):
        raise InputError(f"the method must be auto, columns, rows, lattice or burnside, not {method!r}")
    require_class_equivalence(equivalence)
    if start is None and relation is not None:
        raise InputError("a relation needs codes to start from")
    part = _checked_part(part)
    checked_form_version(form_version)
    if method == "burnside" and (start, store, scheduler, part[1]) != (None, None, None, 1):
        raise InputError(
            "Burnside's lemma cannot start from given codes, and has no store, parts or scheduler"
        )
    if start is not None and part[1] > 1:
        raise InputError(
            "a search from given codes has no disjoint parts; split the codes, and merge the stores"
        )
    solvers = native_solvers(solver)
    given_codes = (
        None if start is None else GivenCodes(start, relation, constraints, equivalence, cells, solvers)
    )
    setting = Setting(
        constraints,
        equivalence,
        solver,
        part,
        store,
        form_version,
        scheduler,
        thread_count(jobs),
        Deadline(timeout),
    )
    return Classification(setting, cells, given_codes, method, progress)


def _checked_part(part: tuple[int, int]) -> tuple[int, int]:
    index, parts = (int(as_integer(number, "a part")) for number in part)
    if not 0 <= index < parts <= _MAX_PARTS:
        raise InputError(
            f"there is no part {index} of {parts}: parts count from 0, and are at most {_MAX_PARTS}"
        )
    return index, parts


def _numbers(given: int | Iterable[int], what: str, least: int) -> list[int]:
    numbers = set()
    for value in given if isinstance(given, Iterable) else [given]:
        if not least <= as_integer(value, what) <= MAX_CLASSIFIED_LENGTH:
            raise InputError(f"{what} must be from {least} to {MAX_CLASSIFIED_LENGTH}")
        numbers.add(int(value))
    if not numbers:
        raise InputError(f"{what} must be a number or a range that is not empty")
    return sorted(numbers)


class Classification(Iterator[ClassifiedCode]):
    """An iterator over the codes. Their order depends on the request, but not on the number of threads."""

    def __init__(
        self,
        setting: Setting,
        cells: list[Cell],
        seeds: GivenCodes | None,
        method: str,
        progress: SearchProgress | None,
    ) -> None:
        self._setting = setting
        self._constraints = setting.constraints
        self._cells = cells
        self._given_codes = seeds
        self._method = method
        self._progress = progress or (lambda *_: None)
        self._codes = self._list()
        self._totals: Totals | None = None  # Kept from a finished run that found the group orders.

    def __next__(self) -> ClassifiedCode:
        return next(self._codes)

    def close(self) -> None:
        """Ends the iteration and its threads."""
        self._codes.close()

    def count(self) -> CountTable:
        """The number of classes for each (n, k). No code is stored, and most are never labelled."""
        if self._method != "burnside":
            totals = self._totals or self._count("counts", self._methods())
            return CountTable({cell: totals.orders[cell].total() for cell in self._cells})
        from equicode.engine.classification.burnside import Burnside

        burnside = Burnside(self._constraints, self._cells[-1][0], self._setting.equivalence)
        with self._setting.deadline.stop():
            counts = {cell: burnside.count(*cell) for cell in self._possible_cells()}
        return CountTable(dict.fromkeys(self._cells, 0) | counts)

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
        is_whole = self._given_codes is None and self._setting.part[1] == 1
        methods = self._methods()
        totals = self._totals = self._totals or self._count("orders", methods)
        with self._setting.deadline.stop():
            expected = {cell: self._expected_mass(cell) if is_whole else None for cell in self._cells}
        again = {
            cell: other_method(self._constraints, cell, method, cross_check)
            for cell, method in methods.items()
            if cross_check
            and is_whole
            and (expected[cell] is None or cross_check in METHODS)
            and is_searched(cell)
        }
        others = self._count("counts", again) if again else Totals()
        checks = []
        for n, k in self._cells:
            orders = totals.orders[n, k]
            isometries = isometry_count(self._constraints.q, n, self._setting.equivalence)
            mass = sum(isometries // order * classes for order, classes in orders.items())
            other = others.orders[n, k].total() if (n, k) in again else None
            bound = None if (n, k) in methods else self._constraints.broken_bound(n, k)
            checks.append(CellCheck(n, k, orders.total(), mass, expected[n, k], other, bound))
        return checks

    def _expected_mass(self, cell: Cell) -> int | None:
        _core.checkpoint()
        return expected_mass(self._constraints, *cell)

    def _possible_cells(self) -> list[Cell]:
        return [cell for cell in self._cells if not self._constraints.broken_bound(*cell)]

    def _methods(self) -> dict[Cell, str]:
        if self._method == "burnside":
            raise InputError(
                "Burnside's lemma gives only numbers of classes: no codes, and no groups to verify"
            )
        methods = {}
        for cell in self._possible_cells():
            with self._setting.deadline.stop():
                _core.checkpoint()
            methods[cell] = choose_method(self._constraints, cell) if self._method == "auto" else self._method
        return methods

    def _list(self) -> Generator[ClassifiedCode, None, None]:
        with closing(self._list_in_bulk()) as lists:
            for codes in lists:
                for (n, _), order, entries in codes:
                    yield ClassifiedCode(entries, self._constraints.q, n, order)

    def _list_in_bulk(self) -> Generator[FoundCodes, None, None]:
        """Instead of iterating, for printing: an object for each code would cost too much."""
        self._totals = yield from self._gather("codes", self._methods())

    def _count(self, yields: str, methods: dict[Cell, str]) -> Totals:
        gathering = self._gather(yields, methods)
        try:
            while True:
                next(gathering)
        except StopIteration as end:
            totals: Totals = end.value
            return totals

    def _gather(self, yields: str, methods: dict[Cell, str]) -> Gathering:
        setting = self._setting
        source = (
            SearchFromGivenCodes(setting, methods, yields, self._given_codes)
            if self._given_codes
            else TreeSearch(setting, methods, yields)
        )
        return gather(source, setting, yields, self._progress)
