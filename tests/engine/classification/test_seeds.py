"""Starting from given codes, against the definition of each relation."""

import itertools

import numpy as np
import pytest

import equicode as eq

import families
import oracle


def punctured(code, n, k):
    for kept in itertools.combinations(range(code.n), n):
        yield code.matrix[:, kept]


def shortened(code, n, k):
    words = oracle.words(code)
    for removed in itertools.combinations(range(code.n), code.k - k):
        yield np.delete(words[~words[:, removed].any(axis=1)], removed, axis=1)


def subcode(code, n, k):
    for coefficients in oracle.subspaces(code.q, code.k, k):
        yield oracle.GF(code.q).matmul(coefficients.matrix, code.matrix)


def residual(code, n, k):
    for word in oracle.words(code):
        if np.count_nonzero(word) == code.n - n:
            yield code.matrix[:, word == 0]


def key(rows, q, n):
    return eq.canonical_form(eq.LinearCode(np.pad(rows, [(0, 0), (0, n - rows.shape[1])]), q)).key


@pytest.mark.parametrize(
    ("relation", "q", "size", "seed_size"),
    [
        (punctured, 2, (7, 3), (5, 3)),
        (punctured, 4, (5, 2), (3, 2)),
        (shortened, 2, (7, 4), (5, 2)),
        (shortened, 2, (7, 3), (4, 2)),
        (shortened, 3, (6, 3), (4, 1)),
        (subcode, 2, (7, 4), (7, 2)),
        (subcode, 3, (6, 3), (5, 2)),
        (subcode, 4, (5, 3), (5, 1)),
        (residual, 2, (7, 3), (4, 2)),
        (residual, 3, (6, 3), (3, 2)),
        (residual, 4, (5, 2), (2, 1)),
        (residual, 2, (5, 1), (2, 0)),
    ],
)
def test_exactly_the_codes_that_contain_a_given_one(brute_force, relation, q, size, seed_size):
    classes = brute_force(q, *size)
    parts = {c.key: {key(rows, q, size[0]) for rows in relation(c.code, *seed_size)} for c in classes}
    rng = np.random.default_rng(0)
    seeds = [oracle.scramble(c.code, rng) for c in brute_force(q, *seed_size)]
    found_any = False
    for constraints in (
        {"dual_distance": 1},
        {"d": 2},
        {"divisor": 2},
        {"projective": True},
        {"weights": [3, 4]},
    ):
        for given in [*([seed] for seed in seeds), seeds[::2] * 2]:
            keys = {key(seed.matrix, q, size[0]) for seed in given}
            expected = [(c.key, c.order) for c in classes if c.meets(**constraints) and parts[c.key] & keys]
            found = eq.classify(q, *size, start=given, relation=relation.__name__, jobs=1, **constraints)
            assert sorted((eq.canonical_form(c).key, c.order) for c in found) == sorted(expected), constraints
            found_any |= bool(expected)
    assert found_any


def test_continuing_a_complete_list_gives_the_complete_list():
    expected = eq.classify(2, 11, 5, d=3).count()
    assert eq.classify(2, 11, 5, d=3, start=eq.classify(2, 10, 5, d=2)).count() == expected
    assert eq.classify(2, 11, 5, d=3, start=eq.classify(2, 9, 3, d=3, dual_distance=1)).count() == expected


def test_colors_that_are_all_zero_mean_none():
    seed = eq.LinearCode([[1, 0, 1], [0, 1, 1]], colors=[0, 0, 0])
    # Six columns in three nonempty classes.
    assert eq.classify(2, 6, 2, start=[seed]).count() == {(6, 2): 3}


def test_the_golay_code_from_an_octad():
    (found,) = eq.classify(2, 24, 12, d=8, start=[eq.LinearCode([[1] * 8])])
    assert eq.find_equivalence(found, families.golay24())


def test_given_codes_that_cannot_be_used_are_refused():
    with pytest.raises(eq.InputError, match=r"given code 0 is over GF\(4\)"):
        eq.classify(2, 8, 4, start=[families.hexacode()])
    with pytest.raises(eq.InputError, match=r"given code 0, a \[6,3\] code, can be no residual code"):
        eq.classify(4, 8, 3, start=[families.hexacode()], relation="residual")
    with pytest.raises(eq.InputError, match="colours"):
        eq.classify(2, 8, 4, start=[eq.LinearCode([[1]], colors=[1])])
