import math
from collections import Counter
from itertools import islice, product

import pytest
import sympy

from equicode import InputError, LimitReached, LinearCode
from equicode.algebra.polynomials import PolynomialRing
from equicode.kinds.code.random import random_codes


def rotated(code, size):
    images = [i - i % size + (i + 1) % size for i in range(code.n)]
    return LinearCode([[row[i] for i in images] for row in code.rows], code.q, n=code.n)


def test_a_seed_fixes_the_codes():
    first = list(random_codes(5, 9, 4, count=6, seed=1))
    assert len(set(first)) == 6
    assert list(islice(random_codes(5, 9, 4, count=10**12, seed=1), 6)) == first
    assert not set(random_codes(5, 9, 4, count=6, seed=2)) & set(first)
    assert next(random_codes(5, 9, 4)) != next(random_codes(5, 9, 4))


def test_the_draws_are_those_of_shake_256():
    from hashlib import shake_256

    (code,) = random_codes(256, 8, 1, seed=255)
    assert code == LinearCode([list(shake_256(b"equicode random ff 1").digest(8))], 256)


@pytest.mark.parametrize(("q", "n", "k", "subspaces"), [(2, 4, 2, 35), (3, 3, 2, 13), (151, 2, 1, 152)])
def test_uniform_over_subspaces(q, n, k, subspaces):
    counts = Counter(random_codes(q, n, k, count=60 * subspaces, seed=0))
    assert len(counts) == subspaces
    chi_squared = sum((count - 60) ** 2 / 60 for count in counts.values())
    assert chi_squared < subspaces + 5 * math.sqrt(2 * subspaces)


@pytest.mark.parametrize(
    ("q", "n", "k", "d", "size"), [(2, 7, 4, 3, None), (3, 8, 3, 4, 4), (2, 23, 12, 7, 23)]
)
def test_distance_by_listing_all_words(q, n, k, d, size):
    for code in random_codes(q, n, k, d=d, count=2, seed=3, quasi_cyclic=size):
        columns = list(zip(*code.rows, strict=True))
        messages = islice(product(range(q), repeat=k), 1, None)
        assert min(sum(sum(map(int.__mul__, m, c)) % q > 0 for c in columns) for m in messages) >= d


def test_extreme_dimensions():
    assert next(random_codes(4, 5, 0)) == LinearCode([], 4, n=5)
    assert next(random_codes(2, 30, 30)).k == 30


# The degrees of the irreducible factors of x^size - 1, with multiplicity.
@pytest.mark.parametrize(
    ("q", "size", "degrees"),
    [
        (2, 7, [1, 3, 3]),
        (2, 6, [1, 1, 2, 2]),
        (2, 11, [1, 10]),
        (3, 5, [1, 4]),
        (4, 5, [1, 2, 2]),
        (9, 3, [1, 1, 1]),
        (5, 4, [1, 1, 1, 1]),
        (2, 1, [1]),
    ],
)
@pytest.mark.parametrize("blocks", [1, 2, 3])
def test_quasi_cyclic_codes_of_exactly_the_possible_dimensions(q, size, degrees, blocks):
    possible = {0}
    for degree in degrees * blocks:
        possible |= {total + degree for total in possible}
    for k in range(size * blocks + 1):
        if k in possible:
            for code in random_codes(q, size * blocks, k, count=2, seed=k, quasi_cyclic=size):
                assert code.k == len(code.rows) == k
                assert rotated(code, size) == code
        else:
            with pytest.raises(InputError, match="is quasi-cyclic"):
                random_codes(q, size * blocks, k, quasi_cyclic=size)


def test_both_cyclic_hamming_codes_turn_up():
    assert len(set(random_codes(2, 7, 4, count=30, seed=0, quasi_cyclic=7))) == 2


@pytest.mark.parametrize(("p", "size"), [(2, 63), (3, 26), (7, 20), (131, 13)])
def test_factors_against_sympy(p, size):
    x = sympy.Symbol("x")
    _, factors = sympy.Poly(x**size - 1, modulus=p).factor_list()
    expected = sorted(bytes(int(c) % p for c in reversed(factor.all_coeffs())) for factor, _ in factors)
    assert PolynomialRing(p).cyclic_factors(size) == expected


@pytest.mark.parametrize(
    ("parameters", "options", "cause"),
    [
        ((7, 6, 3), {"d": 5}, "Singleton"),
        ((2, 13, 3), {"d": 8}, "Griesmer"),
        ((2, 22, 12), {"d": 7}, "Hamming"),
        ((2, 23, 12), {"d": 8}, "Hamming"),
        ((2, 12_000, 5_000), {"d": 3_500}, "Hamming"),
        ((2, 3, 4), {}, "larger than the length"),
        ((6, 3, 2), {}, "prime power"),
        ((2, 10**12, 2), {}, "limits"),
        ((2, 10, 5), {"quasi_cyclic": 3}, "does not divide"),
        ((2, 10, 5), {"count": -1}, "count must be at least 0"),
    ],
)
def test_impossible_requests_are_refused_before_any_draw(parameters, options, cause):
    with pytest.raises(InputError, match=cause):
        random_codes(*parameters, **options)


@pytest.mark.parametrize(
    ("q", "n", "k", "d"), [(2, 24, 12, 8), (3, 11, 6, 5), (2, 16383, 14, 8192), (4, 6, 3, 4)]
)
def test_codes_that_meet_a_bound_are_not_refused(q, n, k, d):
    assert list(random_codes(q, n, k, d=d, count=0)) == []


def test_a_hopeless_search_ends():
    with pytest.raises(LimitReached, match="50 random attempts"):
        next(random_codes(2, 24, 12, d=8, seed=0, attempts=50))
