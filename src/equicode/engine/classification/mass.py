"""The number of codes, not of classes, that meet the constraints, where a closed formula gives it."""

from __future__ import annotations

from math import factorial

from equicode.algebra.field import field
from equicode.engine.classification.constraints.base import Constraints
from equicode.engine.classification.counting import without_zero_coordinates
from equicode.kinds.code import LinearCode


def isometry_count(q: int, n: int, equivalence: str) -> int:
    """|G|: a class has |G| / |Aut| members."""
    return int(factorial(n) * (q - 1) ** n * (field(q).degree if equivalence == "semilinear" else 1))


def expected_mass(constraints: Constraints, n: int, k: int) -> int | None:
    """The number of [n, k] codes that meet the constraints, or None if no formula is known."""
    if k > n:
        return 0
    if k in (0, n):
        zero = LinearCode.from_bytes(b"", constraints.q, n)
        return int(constraints.hold(zero.dual() if k else zero))
    # A formula knows the weights and its own constraint, so no other may restrict the codes.
    restricting = constraints.restricting(n)
    if len(restricting) > 1:
        return None
    for d, divisor in constraints.distances_and_divisors(n):
        for constraint in restricting or constraints.each:
            if count := constraint.mass_formula(n, d, divisor):
                return (count if constraints.dual_distance == 1 else without_zero_coordinates(count))(n, k)
    return None
