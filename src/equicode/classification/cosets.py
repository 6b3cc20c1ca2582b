"""Shows by linear programming that no coset of a code has only certain weights.

For the Krawtchouk polynomials K_j, the mean of K_j(weight) over the coset v + C is the sum of a character at
y·v over the dual words y of weight j. If B of them exist and b are orthogonal to v, that is
b - (B - b) / (q - 1). So the coset's weight distribution obeys a few linear inequalities. HiGHS only proposes
a combination of them that is contradictory; it is believed once it has been checked in exact arithmetic.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import comb, isqrt
from typing import NamedTuple

import highspy

# Higher moments are seldom tight, and their numbers outgrow floating point.
_MOMENTS = 8


class _Inequality(NamedTuple):
    """The mean of the values, one for each weight, lies between the bounds."""

    values: list[Fraction]
    lower: Fraction
    upper: Fraction


def no_coset_has_weights(
    q: int, distribution: Sequence[int], totals: Sequence[int], greatest: int, weights: Sequence[int]
) -> bool:
    """True only if that is proven, for a code with this weight distribution and these multiplicities.

    At most `greatest` columns of one point may have the same entry in the coset.
    """
    inequalities = [
        _moment(q, j, distribution, totals, greatest, weights) for j in range(min(_MOMENTS, sum(totals)) + 1)
    ]
    factors = _propose_contradiction(inequalities)
    return any(_contradicts(inequalities, [sign * factor for factor in factors]) for sign in (1, -1))


def _krawtchouk(q: int, n: int, j: int, x: int) -> int:
    return sum(pow(-1, i) * pow(q - 1, j - i) * comb(x, i) * comb(n - x, j - i) for i in range(j + 1))


def _moment(
    q: int, j: int, distribution: Sequence[int], totals: Sequence[int], greatest: int, weights: Sequence[int]
) -> _Inequality:
    n = sum(totals)
    terms = (count * _krawtchouk(q, n, j, weight) for weight, count in enumerate(distribution) if count)
    dual_words = sum(terms) // sum(distribution)
    fewest, most = (1, 1) if j == 0 else (0, dual_words)
    if j == 2:
        # These are the pairs of columns that stay proportional: fewest in even splits, most in lopsided ones.
        fewest = (q - 1) * sum(comb((total + a) // q, 2) for total in totals for a in range(q))
        most = (q - 1) * sum(t // greatest * comb(greatest, 2) + comb(t % greatest, 2) for t in totals)
    scale = isqrt(_krawtchouk(q, n, j, 0))
    lower, upper = (Fraction(q * b - dual_words, (q - 1) * scale) for b in (fewest, most))
    return _Inequality([Fraction(_krawtchouk(q, n, j, weight), scale) for weight in weights], lower, upper)


def _propose_contradiction(inequalities: list[_Inequality]) -> list[Fraction]:
    """Farkas multipliers up to sign, or zeros."""
    model = highspy.Highs()  # type: ignore[no-untyped-call]
    model.setOptionValue("output_flag", False)
    model.setOptionValue("presolve", "off")
    count = len(inequalities[0].values)
    for _ in range(count):
        model.addVar(0, highspy.kHighsInf)
    for values, lower, upper in inequalities:
        model.addRow(float(lower), float(upper), count, list(range(count)), list(map(float, values)))
    model.run()
    if model.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
        _, has_ray, ray = model.getDualRay()
        if has_ray:
            return [Fraction(float(factor)) for factor in ray]
    return [Fraction(0)] * len(inequalities)


def _contradicts(inequalities: list[_Inequality], factors: list[Fraction]) -> bool:
    """Whether the combination exceeds its upper bound at every weight, and so on average."""
    pairs = list(zip(factors, inequalities, strict=True))
    bound = sum(max(factor * row.lower, factor * row.upper) for factor, row in pairs)
    weights = range(len(inequalities[0].values))
    return all(sum(factor * row.values[i] for factor, row in pairs) > bound for i in weights)
