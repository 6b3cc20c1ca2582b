"""Rules out codes by Delsarte's linear programme.

By the MacWilliams identities, the numbers of dual words of each weight are linear in the weight distribution,
and none is negative. HiGHS only proposes a contradictory combination of these inequalities; it is believed
once it has been checked in exact arithmetic.
"""

from fractions import Fraction
from itertools import islice
from math import comb
from typing import Any, NamedTuple

import highspy

from equicode import _core
from equicode.algebra.macwilliams import krawtchouk
from equicode.engine.classification.constraints.base import Constraints
from equicode.engine.classification.constraints.multiplicity import Multiplicity

# Higher dual weights seldom matter, and their numbers outgrow floating point.
_DUAL_WEIGHTS = 12


class _Inequality(NamedTuple):
    """The mean of the values, one for each weight, over the nonzero words is at least or exactly `bound`."""

    values: list[Fraction]
    bound: Fraction
    is_equation: bool


def greatest_multiplicity(constraints: Constraints, n: int, k: int) -> int:
    """A bound on the multiplicities in an [n, k] code. It is 0 if there is no such code."""
    possible, impossible = 0, min(constraints[Multiplicity].limit, n - k + 1) + 1
    while possible + 1 < impossible:
        middle = (possible + impossible) // 2
        if _is_contradictory(_inequalities(constraints, n, k, middle)):
            impossible = middle
        else:
            possible = middle
        _core.checkpoint()
    return possible


def _inequalities(constraints: Constraints, n: int, k: int, multiplicity: int) -> list[_Inequality]:
    """For a code with a point of at least that multiplicity, whose pairs are dual words of weight 2."""
    q, weights = constraints.q, constraints.weights(n)
    inequalities = []
    polynomials = zip(*(krawtchouk(q, n, weight) for weight in [0, *weights]), strict=True)
    for j, (at_zero, *at_weights) in enumerate(islice(polynomials, _DUAL_WEIGHTS + 1)):
        dual_words = {0: 1, 2: (q - 1) * comb(multiplicity, 2)}.get(j, 0)
        values = list(map(Fraction, at_weights))
        bound = Fraction(q**k * dual_words - at_zero, q**k - 1)
        scale = max(abs(value) for value in [Fraction(1), bound, *values])
        scaled = [value / scale for value in values]
        inequalities.append(_Inequality(scaled, bound / scale, j < constraints.dual_distance))
    return inequalities


def _is_contradictory(inequalities: list[_Inequality]) -> bool:
    ray = _farkas_ray(inequalities)
    return any(_refutes(inequalities, [sign * factor for factor in ray]) for sign in (1, -1))


def _farkas_ray(inequalities: list[_Inequality]) -> list[Fraction]:
    """The factors, up to a common sign, by which HiGHS finds a contradiction; zeros if it finds none."""
    model: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    model.setOptionValue("output_flag", False)
    model.setOptionValue("presolve", "off")
    count = len(inequalities[0].values)
    for _ in range(count):
        model.addVar(0, highspy.kHighsInf)
    for values, bound, is_equation in inequalities:
        upper = float(bound) if is_equation else highspy.kHighsInf
        model.addRow(float(bound), upper, count, list(range(count)), list(map(float, values)))
    model.run()
    if model.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
        _, has_ray, ray = model.getDualRay()
        if has_ray and len(ray) == len(inequalities):
            return [Fraction(float(factor)) for factor in ray]
    return [Fraction(0)] * len(inequalities)


def _refutes(inequalities: list[_Inequality], factors: list[Fraction]) -> bool:
    """Whether the combination falls short of its bound at every weight, and so on average."""
    pairs = [
        (f if row.is_equation else max(f, Fraction(0)), row)
        for f, row in zip(factors, inequalities, strict=True)
    ]
    bound = sum(factor * row.bound for factor, row in pairs)
    weights = range(len(inequalities[0].values))
    return all(sum(factor * row.values[i] for factor, row in pairs) < bound for i in weights)
