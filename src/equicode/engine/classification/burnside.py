"""Numbers of classes without search, by Burnside's lemma.

A code without zero coordinates is a multiset of points of PG(k - 1, q), so the classes are orbits of the
semilinear group and follow from the cycle types of its elements. By Shintani descent, the maps whose field
automorphism fixes GF(r) and has order s are counted by the conjugacy classes of GL(k, r), which hold their
s-th powers.
"""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from math import gcd, prod

from equicode import _core
from equicode.algebra.field import field
from equicode.engine.classification.constraints.base import Constraints
from equicode.engine.classification.constraints.dual_distance import DualDistance
from equicode.errors import InputError, LimitReached

# An eigenvalue is a root of unity, written as its angle: a fraction modulo 1.
Roots = list[Fraction]
Series = list[Fraction]

# GL(k, q) has about q^k of them, and each takes a fraction of a millisecond.
_MAX_CONJUGACY_CLASSES = 10**8


class Burnside:
    """Counts the classes of codes up to one length."""

    def __init__(self, constraints: Constraints, max_length: int, equivalence: str) -> None:
        self._constraints = constraints
        self._max_length = max_length
        self._semilinear = equivalence == "semilinear"
        self._orbits: dict[tuple[int, bool], list[int]] = {}
        distances = [d for d, divisor in constraints.distances_and_divisors(max_length) if divisor == 1]
        self._projective = constraints.dual_distance == 3
        restricting = constraints.restricting(max_length)
        is_counted = restricting == ([constraints[DualDistance]] if self._projective else [])
        self._d = min(distances, default=4)
        if self._d > (2 if self._projective else 3) or not is_counted:
            raise InputError(
                "Burnside's lemma counts only codes with d up to 3, and projective codes with d up to 2"
            )

    def count(self, n: int, k: int) -> int:
        # Adding a zero coordinate, or a word of weight 1, matches classes with those that have one.
        if self._projective:
            return self._spanning(n, k, True) - (self._spanning(n - 1, k - 1, True) if self._d == 2 else 0)
        return self._with_zeros(n, k) - (
            self._with_zeros(n - 1, k) if self._constraints.dual_distance == 2 else 0
        )

    def _with_zeros(self, n: int, k: int) -> int:
        if self._d == 3 and k > 0:
            return self._spanning(n, n - k, True)
        return self._all(n, k) - (self._all(n - 1, k - 1) if self._d == 2 else 0)

    def _all(self, n: int, k: int) -> int:
        return sum(self._spanning(length, min(k, n - k), False) for length in range(n + 1))

    def _spanning(self, n: int, k: int, distinct: bool) -> int:
        """Classes of n points that span a space of dimension k."""
        if not 0 <= k <= n:
            return 0
        if k == 0:
            return int(n == 0)
        return self._orbit_counts(k, distinct)[n] - self._orbit_counts(k - 1, distinct)[n]

    def _orbit_counts(self, k: int, distinct: bool) -> list[int]:
        if (k, distinct) not in self._orbits:
            gf = field(self._constraints.q)
            if gf.q**k > _MAX_CONJUGACY_CLASSES:
                raise LimitReached(f"GL({k},{gf.q}) has too many conjugacy classes for Burnside's lemma")
            exponents = range(gf.degree if self._semilinear else 1)
            totals = [Fraction(0)] * (self._max_length + 1)
            for degree, copies in Counter(gcd(e, gf.degree) for e in exponents).items():
                shares = _fixed_point_shares(gf.p**degree, gf.degree // degree, k, self._max_length)
                for fixed_points, share in shares.items():
                    _core.checkpoint()
                    for n, fixed in enumerate(_fixed_multisets(fixed_points, distinct)):
                        totals[n] += share * copies * fixed / len(exponents)
            if any(total.denominator != 1 for total in totals):
                raise RuntimeError("internal error: Burnside's lemma gave a fraction")
            self._orbits[k, distinct] = [total.numerator for total in totals]
        return self._orbits[k, distinct]


def _fixed_multisets(fixed_points: tuple[int, ...], distinct: bool) -> list[int]:
    """How many multisets, or sets, of each size a map fixes, from the fixed points of its powers.

    Those are the logarithmic derivative of the series H(x) for multisets, and sets have H(x) / H(x^2).
    """
    terms = [
        fixed - (2 * fixed_points[j // 2 - 1] if distinct and j % 2 == 0 else 0)
        for j, fixed in enumerate(fixed_points, 1)
    ]
    counts = [1]
    for n in range(1, len(terms) + 1):
        counts.append(sum(terms[j] * counts[n - 1 - j] for j in range(n)) // n)
    return counts


def _fixed_point_shares(r: int, s: int, k: int, powers: int) -> dict[tuple[int, ...], Fraction]:
    """For the numbers of points that the first powers of a map fix, the share of such maps in their coset."""
    p = field(r).p
    # The j-th power of the map has the norm M^t, for M in GL(k, r), and is linear over GF(subfield).
    norms = [(j // gcd(j, s), r ** gcd(j, s)) for j in range(1, powers + 1)]
    factors = _telling_factors(r, k, norms)
    others = _share_of_other_factors(r, k, factors)
    shares: dict[tuple[int, ...], Fraction] = {}

    def choose(first: int, room: int, share: Fraction, eigenspaces: Counter[tuple[int, int]]) -> None:
        _core.checkpoint()
        if others[room]:
            fixed = [0] * powers
            for (j, _), dimension in eigenspaces.items():
                fixed[j] += (norms[j][1] ** dimension - 1) // (norms[j][1] - 1)
            shares[tuple(fixed)] = shares.get(tuple(fixed), 0) + share * others[room]
        for i in range(first, len(factors)):
            degree = len(factors[i])
            if degree > room:
                break
            for blocks in (blocks for size in range(1, room // degree + 1) for blocks in _partitions(size)):
                larger = eigenspaces.copy()
                for j, eigenvalue in eigenvalues[i]:
                    # The p^a-th power of a Jordan block has up to p^a eigenvectors.
                    larger[j, eigenvalue] += sum(min(block, gcd(norms[j][0], p**powers)) for block in blocks)
                choose(i + 1, room - degree * sum(blocks), share / _centralizer(r**degree, blocks), larger)

    eigenvalues = [list(_eigenvalues_in_subfields(roots, norms)) for roots in factors]
    choose(0, k, Fraction(1), Counter())
    return shares


def _eigenvalues_in_subfields(roots: Roots, norms: list[tuple[int, int]]) -> Iterator[tuple[int, int]]:
    """Only these give fixed points. Each comes with the number of the power, and as a logarithm."""
    for j, (t, subfield) in enumerate(norms):
        for root in roots:
            logarithm = root * t % 1 * (subfield - 1)
            if logarithm.denominator == 1:
                yield j, logarithm.numerator


def _telling_factors(r: int, k: int, norms: list[tuple[int, int]]) -> list[Roots]:
    """By ascending degree, the irreducible polynomials over GF(r) whose roots give fixed points."""
    factors, seen = [], set()
    for degree in range(1, k + 1):
        for order in {gcd(t * (subfield - 1), r**degree - 1) for t, subfield in norms}:
            for root in (Fraction(a, order) for a in range(order)):
                if root not in seen:
                    factors.append(sorted({root * r**i % 1 for i in range(degree)}))
                    seen.update(factors[-1])
    return sorted(factors, key=len)


def _share_of_other_factors(r: int, k: int, factors: list[Roots]) -> Series:
    """For each dimension, the share of matrices whose characteristic polynomial lacks these factors."""
    series = [Fraction(1)] * (k + 1)
    for degree in map(len, factors):
        own = [
            sum(Fraction(1, _centralizer(r**degree, b)) for b in _partitions(size))
            for size in range(k // degree + 1)
        ]
        for dimension in range(k + 1):
            series[dimension] -= sum(
                own[size] * series[dimension - size * degree] for size in range(1, dimension // degree + 1)
            )
    return series


@cache
def _partitions(size: int, largest: int | None = None) -> list[tuple[int, ...]]:
    if size == 0:
        return [()]
    return [
        (first, *rest)
        for first in range(1, min(size, largest or size) + 1)
        for rest in _partitions(size - first, first)
    ]


@cache
def _centralizer(q: int, blocks: tuple[int, ...]) -> int:
    """The order of the centraliser in GL(q) of a unipotent matrix with these Jordan blocks."""
    repeats = Counter(blocks).values()
    exponent = sum(min(a, b) for a in blocks for b in blocks) - sum(m * m for m in repeats)
    return int(q**exponent * prod(q**m - q**i for m in repeats for i in range(m)))
