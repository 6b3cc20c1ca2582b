"""Weights and light words against listing every word."""

import math

import numpy as np
import pytest

import equicode as eq
from equicode.kinds.code import properties

import families
import oracle

SIZES = [
    (2, 12),
    (3, 8),
    (4, 6),
    (5, 5),
    (7, 4),
    (8, 4),
    (9, 4),
    (16, 3),
    (25, 3),
    (27, 3),
    (131, 2),
    (256, 2),
]


def small_codes(q, max_dimension):
    rng = np.random.default_rng(q)
    for shape in (families.dense, families.sparse, families.quasi_cyclic):
        for k in range(1, max_dimension + 1):
            for n in (k, k + 1, 2 * k + 1, 70, 300 if q**k < 10**4 else 140):
                yield shape(rng, q, n, k)


@pytest.mark.parametrize(("q", "max_dimension"), SIZES)
def test_weights_and_lightest_words(q, max_dimension):
    for code in small_codes(q, max_dimension):
        words = oracle.words(code)
        weights = np.count_nonzero(words, axis=1)
        assert eq.weight_distribution(code) == dict(zip(*np.unique(weights, return_counts=True), strict=True))
        d = min(weights[weights > 0], default=None)
        assert eq.minimum_distance(code) == d
        lightest = [tuple(w) for w in words[weights == d].tolist() if next(filter(None, w)) == 1]
        assert eq.minimum_weight_words(code) == sorted(lightest)
        assert d is None or (eq.has_distance(code, d) and not eq.has_distance(code, d + 1))


@pytest.mark.parametrize(("q", "max_length"), [(2, 12), (3, 7), (4, 6), (9, 4)])
def test_info(q, max_length):
    gf = oracle.GF(q)
    for code in families.assorted(5, q, 60, max_length):
        if q**code.n > 10**5:
            continue
        everything = oracle.words(eq.LinearCode(np.eye(code.n, dtype=int), q))
        dual_words = everything[~gf.matmul(everything, code.matrix.T).any(axis=1)]
        words = oracle.words(code)
        hull = {*map(tuple, words)} & {*map(tuple, dual_words)}
        weights = oracle.weights(code)
        dual_distance = min(filter(None, np.count_nonzero(dual_words, axis=1)), default=None)
        hermitian = None if gf.degree % 2 else not gf.matmul(code.matrix, gf.power(code.matrix.T, gf.p)).any()
        assert eq.info(code) == eq.CodeInfo(
            q=q,
            n=code.n,
            k=round(math.log(len(words), q)),
            d=min(filter(None, weights), default=None),
            dual_distance=dual_distance,
            weights=weights,
            divisor=math.gcd(*weights) or None,
            hull_dimension=round(math.log(len(hull), q)),
            projective=dual_distance not in (1, 2),
            self_orthogonal=len(hull) == len(words),
            hermitian_self_orthogonal=hermitian,
        )


@pytest.mark.parametrize(
    "code",
    [
        families.golay24(),
        families.golay12(),
        families.hexacode(),
        families.reed_muller(2, 6),
        families.reed_muller(1, 5),
        families.simplex(3, 4),
        families.simplex(4, 3),
        families.simplex(5, 2),
        eq.LinearCode(np.tile(families.golay12().matrix, 10), 3),
        *families.assorted(6, 2, 20, 20),
    ],
    ids=repr,
)
def test_info_without_the_weights_agrees(code, monkeypatch):
    counted = eq.info(code)
    monkeypatch.setattr(properties, "_counting_cost", lambda own: math.inf if 0 < own.k < own.n else 0)
    assert eq.info(code) == counted._replace(weights=None if 0 < code.k < code.n else counted.weights)
    assert eq.info(code, all_weights=True) == counted


def test_published_weight_distributions():
    assert eq.weight_distribution(families.golay24()) == {0: 1, 8: 759, 12: 2576, 16: 759, 24: 1}
    assert eq.weight_distribution(families.golay12()) == {0: 1, 6: 264, 9: 440, 12: 24}


@pytest.mark.parametrize(("q", "k"), [(16, 5), (16, 12), (27, 5), (61, 59)])
def test_the_weights_of_mds_codes_follow_their_formula(q, k):
    n, d = q + 1, q + 2 - k
    expected = {
        w: math.comb(n, w)
        * sum((-1) ** j * math.comb(w, j) * (q ** (w - d + 1 - j) - 1) for j in range(w - d + 1))
        for w in range(d, n + 1)
    }
    assert eq.weight_distribution(families.reed_solomon(q, k)) == {0: 1} | {
        w: a for w, a in expected.items() if a
    }


def test_threads_count_the_same_weights():
    code = families.dense(np.random.default_rng(0), 3, 40, 15)
    assert eq.weight_distribution(code, jobs=1) == eq.weight_distribution(code, jobs=3)
    assert sum(eq.weight_distribution(code, jobs=3).values()) == 3**15


def test_large_dimensions():
    # RM(r, m) has distance 2^(m-r), and by Ax's theorem the divisor 2^floor((m-1)/r).
    found = eq.info(families.reed_muller(3, 7))
    assert (found.k, found.d, found.dual_distance, found.divisor, found.weights) == (64, 16, 16, 4, None)
    with pytest.raises(eq.LimitReached, match="too many words"):
        eq.weight_distribution(families.reed_muller(3, 7))


def test_the_number_of_minimum_weight_words_of_a_reed_muller_code():
    # They are the flats of dimension 4 in AG(7, 2).
    flats = (
        2**3 * math.prod(2 ** (7 - i) - 1 for i in range(4)) // math.prod(2 ** (4 - i) - 1 for i in range(4))
    )
    assert len(set(eq.minimum_weight_words(families.reed_muller(3, 7)))) == flats


@pytest.mark.parametrize(("q", "k"), [(32, 28), (256, 254)])
def test_the_distance_of_a_high_rate_code_comes_from_its_dual(q, k):
    code, d = families.reed_solomon(q, k), q + 2 - k
    assert (eq.minimum_distance(code), eq.has_distance(code, d), eq.has_distance(code, d + 1)) == (
        d,
        True,
        False,
    )


def test_the_divisor_of_a_repeated_code_over_a_large_field():
    code = eq.LinearCode(np.tile(families.reed_solomon(256, 6).matrix[:, :12], 2), 256)
    assert (eq.info(code).d, eq.info(code).divisor) == (14, 2)


@pytest.mark.parametrize(("q", "max_length"), [(2, 11), (3, 7), (8, 5), (9, 4)])
def test_minimal_codewords(q, max_length):
    for code in families.assorted(8, q, 40, max_length):
        if q**code.k > 3000:
            continue
        words = [tuple(w) for w in oracle.words(code).tolist() if next(filter(None, w), 0) == 1]
        supports = {w: frozenset(np.flatnonzero(w)) for w in words}
        minimal = [w for w in words if not any(other < supports[w] for other in supports.values())]
        assert eq.minimal_codewords(code) == sorted(minimal)
