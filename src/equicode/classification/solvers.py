"""What the lattice method takes from libraries: basis reduction, and linear programming if HiGHS is there."""

from collections.abc import Sequence
from functools import partial
from importlib.util import find_spec

from equicode import _core
from equicode.classification.constraints import Constraints
from equicode.errors import InputError

SOLVERS = ("auto", "lll", "digits")


def native_solvers(constraints: Constraints, solver: str = "auto") -> _core.Solvers:
    if solver not in SOLVERS:
        raise InputError(f"the solver must be one of {', '.join(SOLVERS)}, not {solver!r}")
    refute = partial(_refute, constraints) if find_spec("highspy") else None
    return _core.Solvers(_core.SolverChoice[solver], reduce_basis, refute)


def reduce_basis(rows: list[list[int]]) -> list[list[int]]:
    """An LLL-reduced basis, proven to generate the same lattice."""
    from flint import fmpz_mat

    basis = fmpz_mat(rows)
    reduced, transform = basis.lll(transform=True)
    if abs(transform.det()) != 1 or transform * basis != reduced:
        raise RuntimeError("internal error: reducing a basis changed its lattice")
    return [[int(entry) for entry in row] for row in reduced.tolist()]


def _refute(
    constraints: Constraints, distribution: Sequence[int], totals: Sequence[int], added: int, greatest: int
) -> bool:
    from equicode.classification.cosets import no_coset_has_weights

    weights = [weight - added for weight in constraints.weights(sum(totals) + added) if weight >= added]
    return no_coset_has_weights(constraints.q, distribution, totals, greatest, weights)
