"""One step of the lattice method, for a given code."""

from collections.abc import Iterable

from equicode import _core
from equicode.engine.classification.constraints import constraints_of
from equicode.engine.classification.constraints.base import (
    MAX_CLASSIFIED_LENGTH,
    require_class_equivalence,
)
from equicode.engine.classification.lattice import native_solvers
from equicode.engine.classification.results import ClassifiedCode
from equicode.engine.comparison import find_equivalence
from equicode.engine.settings import Settings
from equicode.engine.sieve import Sieve
from equicode.errors import InputError
from equicode.kinds.code import CodeMap, LinearCode
from equicode.kinds.code.linear import require_code
from equicode.runtime.integers import as_integer
from equicode.runtime.limits import stop_after


def lengthenings(
    code: LinearCode,
    r: int = 1,
    d: int = 1,
    *,
    dual_distance: int = 2,
    projective: bool = False,
    max_multiplicity: int | None = None,
    divisor: int = 1,
    weights: Iterable[int] | None = None,
    self_orthogonal: bool = False,
    hermitian: bool = False,
    solver: str = "auto",
    equivalence: str = "semilinear",
    timeout: float | None = None,
    **further_constraints: object,
) -> list[ClassifiedCode]:
    """One [n + r, k + 1] code of each class that a new row makes of `code` and that meets the constraints.

    Each generator matrix is a basis of `code` followed by r zero columns, and the new row, which ends in r
    ones. The other arguments are those of `classify`.
    """
    constraints = constraints_of(require_code(code).q, locals(), **further_constraints)
    require_class_equivalence(equivalence)
    solvers = native_solvers(solver)
    if not 1 <= as_integer(r, "r") <= MAX_CLASSIFIED_LENGTH - code.n:
        raise InputError(f"r must be at least 1, and the new length at most {MAX_CLASSIFIED_LENGTH}")
    if any(code.colors or ()) or code.k == 0 or without_zero_columns(code).n < code.n:
        raise InputError("a code to be lengthened must have no colours and no zero coordinate")
    basis, n = LinearCode.from_bytes(code.reduced().entries, code.q, code.n), code.n + r
    with stop_after(timeout):
        if not constraints.hold_for_words(basis):
            return []
        problem = constraints.native("lattice", n, equivalence)
        found = _core.lengthenings(problem, code.n, basis.entries, r, 0, solvers)
        codes = (LinearCode.from_bytes(entries, code.q, n) for entries in found)
        classes = Sieve(codes, Settings.for_answers(equivalence), jobs=1).representatives()
        return [
            ClassifiedCode(_on_top_of(basis, longer, equivalence), code.q, n, order)
            for longer, order in classes
        ]


def without_zero_columns(code: LinearCode) -> LinearCode:
    columns = [column for column in zip(*code.rows, strict=True) if any(column)]
    return LinearCode(list(zip(*columns, strict=True)), q=code.q)


def _on_top_of(basis: LinearCode, longer: LinearCode, equivalence: str) -> bytes:
    """An equivalent of `longer`, whose further columns are one point, that contains `basis`."""
    r = longer.n - basis.n
    # With that point first, only the first row of the echelon form is nonzero there.
    rows = LinearCode([row[-r:] + row[:-r] for row in longer.rows], q=longer.q).reduced().rows
    shortened = LinearCode([row[r:] for row in rows[1:]], q=longer.q)
    onto_basis = find_equivalence(shortened, basis, equivalence, jobs=1)
    assert isinstance(onto_basis, CodeMap)
    new_row = onto_basis(rows[0][r:])
    return b"".join(bytes(row) + bytes(r) for row in basis.rows) + bytes(new_row) + b"\1" * r
