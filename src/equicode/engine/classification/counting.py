"""Numbers of codes, not of classes, from which the constraints build their mass formulas."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, lru_cache
from math import comb, perm, prod

from equicode import _core

# The number of codes of some sort, by length and dimension.
CodeCount = Callable[[int, int], int]


@cache
def subspaces(q: int, n: int, k: int) -> int:
    """The Gaussian binomial coefficient."""
    if not 0 <= k <= n:
        return 0
    return int(prod(q ** (n - i) - 1 for i in range(k)) // prod(q ** (i + 1) - 1 for i in range(k)))


def _from_matrices(q: int, k: int, matrices: Callable[[int], int]) -> int:
    """Codes of dimension k, from the number of matrices whose columns lie among so many projective points.

    Moebius inversion over the subspaces leaves those of full rank, and each code has |GL(k, q)| of them.
    """
    _core.checkpoint()
    if k < 0:
        return 0
    terms = (
        (-1) ** j * q ** comb(j, 2) * subspaces(q, k, j) * matrices(subspaces(q, k - j, 1))
        for j in range(k + 1)
    )
    return int(sum(terms) // prod(q**k - q**i for i in range(k)))


def projective_codes(q: int, n: int, k: int) -> int:
    """The codes without zero or proportional columns."""
    return _from_matrices(q, k, lambda points: perm(points, n) * (q - 1) ** n)


def bounded_multiplicity(q: int, limit: int, longest: int, n: int, k: int) -> int:
    """The codes with at most `limit` columns on each point, and any number of zero columns."""

    def matrices(points: int) -> int:
        _core.checkpoint()
        lists = _lists_with_bounded_repeats(points, limit, longest)
        return sum(comb(n, size) * lists[size] * (q - 1) ** size for size in range(n + 1))

    return _from_matrices(q, k, matrices)


@lru_cache(maxsize=64)
def _lists_with_bounded_repeats(items: int, limit: int, n: int) -> list[int]:
    """For each length up to n. Their generating function is a power, which gives a recurrence."""
    counts = [1]
    for size in range(1, n + 1):
        _core.checkpoint()
        terms = (
            (items * i - size + i) * comb(size, i) * counts[size - i] for i in range(1, min(limit, size) + 1)
        )
        counts.append(sum(terms) // size)
    return counts


# These two count by inclusion and exclusion over direct summands of length 1.


def without_zero_coordinates(count: CodeCount) -> CodeCount:
    return lambda n, k: sum((-1) ** j * comb(n, j) * count(n - j, k) for j in range(n + 1))


def _without_weight_one(count: CodeCount) -> CodeCount:
    return lambda n, k: sum((-1) ** j * comb(n, j) * count(n - j, k - j) for j in range(min(n, k) + 1))


def with_distance(count: CodeCount, d: int, divisor: int) -> CodeCount | None:
    """From the codes of any distance, for a sort that a summand of weight 1 neither enters nor leaves."""
    if divisor > 1 or d > 2:
        return None
    return count if d == 1 else _without_weight_one(count)
