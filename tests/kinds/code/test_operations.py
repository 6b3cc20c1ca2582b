"""New codes from old ones, against their definitions on lists of all words."""

import itertools
import random

import numpy as np
import pytest

import equicode as eq

from oracle import GF


def words(code):
    if not code.rows:
        return {(0,) * code.n}
    messages = np.array(list(itertools.product(range(code.q), repeat=len(code.rows))))
    return set(map(tuple, GF(code.q).matmul(messages, code.matrix).tolist()))


def without(some, deleted):
    return {tuple(a for i, a in enumerate(word) if i not in deleted) for word in some}


def orthogonal_part(code, exponent):
    gf, listed = GF(code.q), np.array(sorted(words(code)))
    products = gf.matmul(listed, gf.power(listed, exponent).T)
    return set(map(tuple, listed[~products.any(axis=1)].tolist()))


@pytest.mark.parametrize("q", [2, 3, 4, 9])
def test_operations_follow_their_definitions(q):
    rng = random.Random(q)
    for _ in range(25):
        n = rng.randint(2, 6)
        rows = [[rng.randrange(q) for _ in range(n)] for _ in range(rng.randint(0, 2 if q == 9 else 3))]
        code, deleted = eq.LinearCode(rows, q, n=n), rng.sample(range(n), rng.randrange(n))
        listed = words(code)
        assert words(code.punctured(deleted)) == without(listed, deleted)
        vanishing = [word for word in listed if not any(word[i] for i in deleted)]
        assert words(code.shortened(deleted)) == without(vanishing, deleted)
        longer = words(code.extended())
        assert without(longer, [n]) == listed
        assert not GF(q).matmul(np.array(list(longer)), np.ones((n + 1, 1), int)).any()
        word = rng.choice(sorted(word for word in listed if 0 in word))
        assert words(code.residual(word)) == without(listed, np.flatnonzero(word))
        other = eq.LinearCode([[1, q - 1]], q)
        assert words(code.direct_sum(other)) == {a + b for a in listed for b in words(other)}
        assert words(code.hull()) == orthogonal_part(code, 1)
        if q in (4, 9):
            assert words(code.hull(hermitian=True)) == orthogonal_part(code, {4: 2, 9: 3}[q])


def test_colours_stay_with_their_coordinates():
    code = eq.LinearCode([[1, 1, 0]], colors=[5, 6, 2**63 - 1])
    assert code.punctured(0).colors == code.shortened([0]).colors == (6, 2**63 - 1)
    assert code.residual([1, 1, 0]).colors == (2**63 - 1,)
    assert code.hull().colors == code.colors
    assert code.extended().colors == (*code.colors, 0)
    assert eq.LinearCode([[1]]).direct_sum(code, code).colors == (0, *code.colors, *code.colors)


def test_the_hull_of_a_code_whose_dual_is_too_large_to_write():
    code = eq.LinearCode(np.ones((1, 100_000), int))
    assert code.hull() == code


@pytest.mark.parametrize(
    ("method", "argument", "cause"),
    [
        ("punctured", 3, "from 0 to 2"),
        ("punctured", -1, "from 0 to 2"),
        ("punctured", [True, False, False], "by number"),
        ("shortened", "1", "must be an integer"),
        ("shortened", range(3), "no coordinate would be left"),
        ("residual", [1, 0, 0], "not in the code"),
        ("residual", [1, 1], "2 entries"),
        ("direct_sum", eq.LinearCode([[1]], 3), "one field"),
    ],
)
def test_bad_arguments(method, argument, cause):
    with pytest.raises(eq.InputError, match=cause):
        getattr(eq.LinearCode([[1, 1, 0]]), method)(argument)


def test_a_hermitian_hull_needs_a_square():
    with pytest.raises(eq.InputError, match="square order"):
        eq.LinearCode([[1, 1]], 8).hull(hermitian=True)


def test_a_large_binary_matrix_is_reduced_like_a_small_one():
    rng = np.random.default_rng(0)
    rows = rng.integers(2, size=(520, 40)) @ rng.integers(2, size=(40, 530)) % 2
    rows[:, [0, 64, 70]] = 0
    rows[-1, -1] ^= 1
    assert np.array_equal(eq.LinearCode(rows).reduced().matrix, GF(2).echelon(rows))
