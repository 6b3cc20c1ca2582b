"""All codes that contain one of some given codes.

A code may contain them in several ways, so there is no canonical parent. Instead every code of a level is
extended in all ways up to its group, and the results are sifted.
"""

from collections.abc import Callable, Iterable, Iterator
from hashlib import blake2b
from itertools import chain
from typing import NamedTuple

from equicode import _core
from equicode.engine.classification.constraints.base import Constraints
from equicode.engine.classification.lengthening import without_zero_columns
from equicode.engine.classification.results import ClassifiedCode
from equicode.errors import InputError
from equicode.kinds.code import LinearCode
from equicode.kinds.code.linear import require_code
from equicode.store.totals import Cell

RELATIONS = ("punctured", "shortened", "subcode", "residual")
# Gives the first member of each class, with the order of its group.
Sift = Callable[[Iterable[LinearCode]], Iterator[tuple[LinearCode, int]]]


class _Start(NamedTuple):
    relation: str
    steps: int
    code: LinearCode


class GivenCodes:
    """The given codes, and how they are to be contained."""

    def __init__(
        self,
        codes: Iterable[LinearCode],
        relation: str | None,
        constraints: Constraints,
        equivalence: str,
        cells: list[Cell],
        solvers: _core.Solvers,
    ) -> None:
        if relation is not None and relation not in RELATIONS:
            raise InputError(f"the relation must be one of {', '.join(RELATIONS)}, not {relation!r}")
        self._relation = relation
        self._constraints = constraints
        self._equivalence = equivalence
        self._solvers = solvers
        self._codes = []
        for index, code in enumerate(map(require_code, codes)):
            # Without colours, even zeros: from here on they mark the support of a residual's word.
            self._codes.append(LinearCode.from_bytes(code.reduced().entries, code.q, code.n))
            if code.q != constraints.q:
                raise InputError(f"given code {index} is over GF({code.q}), not GF({constraints.q})")
            if any(code.colors or ()):
                raise InputError(f"given code {index} has colours, which classification does not keep")
            if not any(self._start(code, *cell) for cell in cells):
                role = {None: "part", "subcode": "subcode"}.get(relation, f"{relation} code")
                raise InputError(
                    f"given code {index}, a [{code.n},{code.k}] code, can be no {role} of those asked for"
                )

    def fingerprint(self) -> str:
        digest = blake2b(str(self._relation).encode(), digest_size=20)
        for code in self._codes:
            digest.update(code.n.to_bytes(4) + code.k.to_bytes(4) + code.entries)
        return digest.hexdigest()

    def containing(
        self, n: int, k: int, sift: Sift, stop: _core.Stop, *, by_lattice: bool
    ) -> Iterator[ClassifiedCode]:
        """One [n, k] code of each class that contains a given code."""
        with stop:
            starts = [
                start for code in self._codes if (start := self._start(code, n, k)) and self._inherits(start)
            ]
        grown = (
            self._last_level(
                relation, [s for s in starts if s.relation == relation], n, sift, stop, by_lattice
            )
            for relation in RELATIONS
        )
        for code, order in sift(
            LinearCode.from_bytes(code.entries, code.q, n) for code in chain.from_iterable(grown)
        ):
            with stop:
                wanted = self._constraints.hold(code)
            if wanted:
                yield ClassifiedCode(code.reduced().entries, code.q, n, order)

    def _start(self, code: LinearCode, n: int, k: int) -> _Start | None:
        rows, columns = k - code.k, n - code.n
        relation = self._relation or (
            "punctured" if rows == 0 else "shortened" if columns >= rows else "subcode"
        )
        if relation == "punctured" and rows == 0 and columns >= 0:
            return _Start(relation, columns, code)
        if relation == "shortened" and 0 <= rows <= columns:
            return _Start(relation, rows, _padded(code, n - rows))
        if relation == "subcode" and rows >= 0 and columns >= 0:
            return _Start(relation, rows, _padded(code, n))
        if relation == "residual" and rows == 1 and columns >= 1:
            # The last row is the word, and colours mark its support.
            entries = _padded(code, code.n + 1).entries + bytes(code.n) + b"\1"
            return _Start(
                relation,
                columns - 1,
                LinearCode.from_bytes(entries, code.q, code.n + 1, colors=[0] * code.n + [1]),
            )
        return None

    def _inherits(self, start: _Start) -> bool:
        by_columns = start.relation in ("punctured", "residual")
        return (self._constraints.hold_for_columns if by_columns else self._constraints.hold_for_words)(
            start.code
        )

    def _last_level(
        self, relation: str, starts: list[_Start], n: int, sift: Sift, stop: _core.Stop, by_lattice: bool
    ) -> Iterable[LinearCode]:
        by_columns = relation in ("punctured", "residual")
        problem = self._constraints.native("columns" if by_columns else "rows", n, self._equivalence)

        def extend(code: LinearCode, further_steps: int) -> list[LinearCode]:
            if by_columns:
                return _by_a_column(problem, code)
            if by_lattice and code.k:
                return self._by_lengthening(problem, code, relation == "shortened", further_steps)
            return _by_a_row(problem, code, relation == "shortened")

        def children(codes: list[LinearCode], further_steps: int) -> Iterator[LinearCode]:
            for code in codes:
                with stop:
                    extended = extend(code, further_steps)
                yield from extended

        level: Iterable[LinearCode] = ()
        for steps in range(max((start.steps for start in starts), default=0), -1, -1):
            level = chain([start.code for start in starts if start.steps == steps], level)
            if steps:
                level = children([code for code, _ in sift(level)], steps - 1)
        return level

    def _by_lengthening(
        self, problem: _core.Problem, code: LinearCode, own_coordinate: bool, further_steps: int
    ) -> list[LinearCode]:
        """The new row may also take any number of the zero coordinates."""
        n, support = code.n + own_coordinate, without_zero_columns(code)
        if further_steps and not own_coordinate:
            # Unlike a shortened code, a subcode can have any dual distance, so its columns get no limit.
            further_steps = n
        return [
            _padded(LinearCode.from_bytes(entries, code.q, support.n + added), n)
            for added in range(own_coordinate, n - support.n + 1)
            for entries in _core.lengthenings(
                problem, support.n, support.entries, added, further_steps, self._solvers
            )
        ]


def _padded(code: LinearCode, n: int) -> LinearCode:
    return LinearCode.from_bytes(b"".join(bytes(row).ljust(n, b"\0") for row in code.rows), code.q, n)


def _by_a_column(problem: _core.Problem, code: LinearCode) -> list[LinearCode]:
    """The rows stay in reduced row echelon form. With colours, the last must get a nonzero entry."""
    rows, colors = [bytes(row) for row in code.rows], code.colors and (*code.colors, 1)
    return [
        LinearCode.from_bytes(
            b"".join(row + column[i : i + 1] for i, row in enumerate(rows)), code.q, code.n + 1, colors=colors
        )
        for column in _core.extensions(problem, code.n, code.entries, code.colors or (), _core.Step.column)
        if not colors or column[-1]
    ]


def _by_a_row(problem: _core.Problem, code: LinearCode, own_coordinate: bool) -> list[LinearCode]:
    step, tail = (_core.Step.row_and_column, b"\1") if own_coordinate else (_core.Step.row, b"")
    n = code.n + len(tail)
    old = _padded(code, n).entries
    rows = _core.extensions(problem, code.n, code.entries, (), step)
    return [LinearCode.from_bytes(old + row + tail, code.q, n) for row in rows]
