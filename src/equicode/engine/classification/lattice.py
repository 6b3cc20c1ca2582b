"""Sets up the lattice method, with what it takes from libraries: basis reduction and linear programming."""

from copy import deepcopy
from importlib.util import find_spec

from equicode import _core
from equicode.engine.classification.constraints.base import Constraints
from equicode.engine.classification.constraints.multiplicity import Multiplicity
from equicode.errors import InputError
from equicode.store.totals import Cell

SOLVERS = ("auto", "lll", "digits")
# Linear programming is tried for up to this many allowed weights. With more it seldom repays its time.
_FEW_WEIGHTS = 6
_ROWS_AT_ONCE, _FURTHER_ROWS = 96, 16


def native_solvers(solver: str) -> _core.Solvers:
    if solver not in SOLVERS:
        raise InputError(f"the solver must be one of {', '.join(SOLVERS)}, not {solver!r}")
    return _core.Solvers(_core.SolverChoice[solver], reduce_basis)


def reduce_basis(rows: list[list[int]]) -> list[list[int]]:
    """An LLL-reduced basis, proven to generate the same lattice."""
    from flint import fmpz_mat

    reduced: list[list[int]] = []
    # FLINT cannot be interrupted, so it gets a large basis a few rows at a time.
    for end in [*range(_ROWS_AT_ONCE, len(rows), _FURTHER_ROWS), len(rows)]:
        basis = fmpz_mat(reduced + rows[len(reduced) : end])
        result, transform = basis.lll(True)
        if abs(transform.det()) != 1 or transform * basis != result:
            raise RuntimeError("internal error: reducing a basis changed its lattice")
        reduced = [[int(entry) for entry in row] for row in result.tolist()]
        _core.checkpoint()
    return reduced


def narrowed(constraints: Constraints, cells: list[Cell]) -> tuple[Constraints, list[Cell]]:
    """The same request with fewer cells and a lower multiplicity, as far as HiGHS can prove that."""
    longest = max(cells)[0]
    pure = constraints[Multiplicity].limit >= longest and constraints.allows_all_multiples(longest)
    if pure or len(constraints.weights(longest)) > _FEW_WEIGHTS or not find_spec("highspy"):
        return constraints, cells
    from equicode.engine.classification.delsarte import greatest_multiplicity

    multiplicities = {cell: greatest_multiplicity(constraints, *cell) for cell in cells}
    tighter = deepcopy(constraints)
    tighter[Multiplicity].limit = max(1, *multiplicities.values())
    return tighter, [cell for cell in cells if multiplicities[cell]]
