"""Closed formulas for the number of codes, not of classes, that meet some constraints."""

from collections.abc import Callable
from functools import cache, lru_cache, partial
from math import comb, factorial, perm, prod

from equicode import _core
from equicode.algebra.field import field
from equicode.engine.classification.constraints import Constraints

# The number of codes of a kind, by length and dimension.
Count = Callable[[int, int], int]


def isometry_count(q: int, n: int, equivalence: str) -> int:
    """|G|: a class has |G| / |Aut| members."""
    return int(factorial(n) * (q - 1) ** n * (field(q).degree if equivalence == "semilinear" else 1))


def expected_mass(constraints: Constraints, n: int, k: int) -> int | None:
    """The number of [n, k] codes that meet the constraints, or None if no formula is known."""
    # There is only one subspace of dimension 0, and one of dimension n.
    if k == 0:
        return int(constraints.dual_distance == 1)
    if k >= n:
        return int(k == n and len(constraints.weights(n)) == n)
    if constraints.dual_distance > 3:
        return None
    for d, divisor in constraints.distances_and_divisors(n):
        count = _count_by_words(constraints, n, d, divisor)
        if count is not None:
            return (count if constraints.dual_distance == 1 else _without_zero_coordinates(count))(n, k)
    return None


def _count_by_words(constraints: Constraints, n: int, d: int, divisor: int) -> Count | None:
    """Zero coordinates are allowed here."""
    q, multiplicity = constraints.q, constraints.max_multiplicity
    if constraints.self_orthogonal(n):
        orthogonal: dict[tuple[int, int, int], Count] = {
            (2, 2, 2): _binary_self_orthogonal,
            (2, 4, 2): _without_weight_two(_binary_self_orthogonal, 1),
            (2, 4, 4): _doubly_even,
            (3, 3, 3): _ternary_self_orthogonal,
            (4, 2, 2): _hermitian_self_orthogonal,
            (4, 4, 2): _without_weight_two(_hermitian_self_orthogonal, 3),
        }
        return orthogonal.get((q, d, divisor)) if multiplicity >= n else None
    any_distance = (
        partial(_bounded_multiplicity, q, multiplicity, n) if multiplicity < n else partial(_subspaces, q)
    )
    if divisor == 1 and d <= 2:
        return any_distance if d == 1 else _without_weight_one(any_distance)
    if multiplicity < n:
        return None
    if (d, divisor) == (3, 1):
        return lambda n, k: _projective(q, n, n - k)
    if (q, d, divisor) == (2, 2, 2):
        return lambda n, k: _subspaces(2, max(n - 1, 0), k)
    if (q, d, divisor) == (2, 4, 2):
        # Puncturing one coordinate matches them with the codes of distance 3.
        return lambda n, k: _projective(2, max(n - 1, 0), max(n - 1, 0) - k)
    return None


# By inclusion and exclusion over small direct summands, which cannot overlap.


def _without_zero_coordinates(count: Count) -> Count:
    return lambda n, k: sum((-1) ** j * comb(n, j) * count(n - j, k) for j in range(n + 1))


def _without_weight_one(count: Count) -> Count:
    return lambda n, k: sum((-1) ** j * comb(n, j) * count(n - j, k - j) for j in range(min(n, k) + 1))


def _without_weight_two(count: Count, words_on_a_pair: int) -> Count:
    """In a self-orthogonal code, a word of weight 2 is a summand."""

    def pairings(n: int, j: int) -> int:
        return int(perm(n, 2 * j) // (factorial(j) * 2**j) * (-words_on_a_pair) ** j)

    return lambda n, k: sum(pairings(n, j) * count(n - 2 * j, k - j) for j in range(min(n // 2, k) + 1))


@cache
def _subspaces(q: int, n: int, k: int) -> int:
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
        (-1) ** j * q ** comb(j, 2) * _subspaces(q, k, j) * matrices(_subspaces(q, k - j, 1))
        for j in range(k + 1)
    )
    return int(sum(terms) // prod(q**k - q**i for i in range(k)))


def _projective(q: int, n: int, k: int) -> int:
    return _from_matrices(q, k, lambda points: perm(points, n) * (q - 1) ** n)


def _bounded_multiplicity(q: int, limit: int, longest: int, n: int, k: int) -> int:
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


def _singular_subspaces(q: int, rank: int, least: int, k: int) -> int:
    """In a polar space of that rank, where least + 1 maximal subspaces contain each next-to-maximal one."""
    count = _subspaces(q, rank, k)
    return count and int(count * prod(least * q ** (rank - 1 - i) + 1 for i in range(k)))


def _with_all_ones(rank: int, least: int, k: int) -> int:
    """The word of all ones is the radical of the even words: a code contains it or lifts in 2^k ways."""
    return int(2**k * _singular_subspaces(2, rank, least, k) + _singular_subspaces(2, rank, least, k - 1))


def _binary_self_orthogonal(n: int, k: int) -> int:
    if n % 2 or n == 0:
        return _singular_subspaces(2, n // 2, 2, k)
    return _with_all_ones(n // 2 - 1, 2, k)


def _doubly_even(n: int, k: int) -> int:
    """Half the weight is a quadratic form on the even words, whose type depends on n modulo 8."""
    if n == 0:
        return int(k == 0)
    if n % 4 == 2:
        return _singular_subspaces(2, n // 2 - 1, 2, k)
    half = (n - 1) // 2
    rank, least = (half, 1) if n % 8 in (0, 1, 7) else (half - 1, 4)
    return _singular_subspaces(2, rank, least, k) if n % 2 else _with_all_ones(rank, least, k)


def _ternary_self_orthogonal(n: int, k: int) -> int:
    rank, least = (n // 2, 3) if n % 2 else (n // 2, 1) if n % 4 == 0 else (n // 2 - 1, 9)
    return _singular_subspaces(3, rank, least, k)


def _hermitian_self_orthogonal(n: int, k: int) -> int:
    return _singular_subspaces(4, n // 2, 8 if n % 2 else 2, k)
