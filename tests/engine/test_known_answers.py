"""Groups that are known from the literature or from a formula, and cases that other systems got wrong."""

import itertools
import math

import numpy as np
import pytest

import equicode as eq

import families
import oracle


def general_linear_order(q, k):
    return math.prod(q**k - q**i for i in range(k))


def toric_checks():
    rows = np.zeros((9, 18), int)
    for x, y in itertools.product(range(3), repeat=2):
        rows[3 * x + y, [3 * x + y, 3 * ((x + 1) % 3) + y, 9 + 3 * x + y, 9 + 3 * x + (y + 1) % 3]] = 1
    return eq.LinearCode(rows)


def cycle_code(vertices):
    edges = list(itertools.combinations(range(vertices), 2))
    return eq.LinearCode([[v in edge for edge in edges] for v in range(vertices)]).dual()


@pytest.mark.parametrize(
    ("code", "order"),
    [
        (families.golay24(), 244823040),
        (families.golay12(), 190080),
        (families.hexacode(), 2160),
        (families.reed_muller(2, 5), 2**5 * general_linear_order(2, 5)),
        (families.reed_muller(1, 8), 2**8 * general_linear_order(2, 8)),
        (families.simplex(2, 12), general_linear_order(2, 12)),
        (families.simplex(4, 4), 2 * general_linear_order(4, 4)),
        (families.simplex(3, 5).dual(), general_linear_order(3, 5)),
        (families.simplex(64, 2), 6 * general_linear_order(64, 2)),
        (families.reed_solomon(9, 5), 2 * general_linear_order(9, 2)),
        (families.reed_solomon(16, 6), 4 * general_linear_order(16, 2)),
        (families.direct_sum(*[families.reed_muller(1, 3)] * 8), 1344**8 * math.factorial(8)),
        (families.direct_sum(*[families.hexacode()] * 4), 2 * 1080**4 * math.factorial(4)),
        (cycle_code(12), math.factorial(12)),
        (toric_checks(), 72),
        (eq.LinearCode([[0, 0, 0]]), 6),
        (eq.LinearCode([], 9, n=3), 2 * 8**3 * 6),
        (eq.LinearCode([[0, 0, 1, 0], [0, 0, 0, 1]]), 4),
        (eq.LinearCode([[1, 0], [0, 1]], 4), 36),
        (eq.LinearCode([[1] * 300], 3).dual(), 2 * math.factorial(300)),
    ],
    ids=lambda value: repr(value) if isinstance(value, eq.LinearCode) else "",
)
def test_orders(code, order):
    form = eq.canonical_form(code)
    other = eq.canonical_form(oracle.scramble(code, np.random.default_rng(0)))
    assert (form.order, other.order, other.key) == (order, order, form.key)


def test_the_hexacode_under_each_equivalence():
    code = families.hexacode()
    by_permutations = sum(
        oracle.same_code(oracle.image(code, p, [1] * 6, 0), code) for p in itertools.permutations(range(6))
    )
    assert [eq.automorphism_group(code, e).order for e in oracle.EQUIVALENCES] == [
        2160,
        1080,
        by_permutations,
    ]


@pytest.mark.parametrize(
    ("a", "b", "q", "answers"),
    [
        ([[1, 1]], [[1, 2]], 3, [True, True, False]),
        ([[1, 0, 1], [0, 1, 0]], [[1, 0, 0], [0, 1, 1]], 2, [True, True, True]),
        ([[0, 0, 1, 0], [0, 0, 0, 1]], [[1, 0, 0, 0], [0, 1, 0, 0]], 2, [True, True, True]),
        ([[0, 1, 1, 1], [1, 0, 1, 2]], [[0, 1, 1, 1], [1, 0, 1, 3]], 7, [False, False, False]),
        ([[1, 1]], [[1, 1, 0]], 2, [False, False, False]),
    ],
)
def test_small_pairs(a, b, q, answers):
    a, b = eq.LinearCode(a, q), eq.LinearCode(b, q)
    witnesses = [eq.find_equivalence(a, b, equivalence) for equivalence in oracle.EQUIVALENCES]
    assert [witness is not None and witness(a) == b for witness in witnesses] == answers


def test_one_field_automorphism_serves_all_summands():
    rng = np.random.default_rng(1)
    chiral = families.dense(rng, 8, 9, 3)
    while eq.find_equivalence(chiral, families.conjugate(chiral), "linear"):
        chiral = families.dense(rng, 8, 9, 3)
    once = families.conjugate(chiral)
    twice = families.conjugate(once)
    assert eq.find_equivalence(families.direct_sum(chiral, chiral), families.direct_sum(chiral, once)) is None
    assert eq.find_equivalence(families.direct_sum(chiral, once), families.direct_sum(twice, once))
    all_three = families.direct_sum(chiral, once, twice)
    group = eq.automorphism_group(all_three)
    assert group.order == 3 * eq.automorphism_group(chiral, "linear").order ** 3
    assert oracle.generated_order(group.generators, 8, all_three.n) == group.order


def test_the_toric_checks_are_an_18_8_4_code():
    found = eq.info(toric_checks())
    assert (found.n, found.k, found.d) == (18, 8, 4)


def test_a_length_past_65535():
    code = eq.LinearCode(np.c_[np.ones((3, 65536), int), np.eye(3, dtype=int)])
    found = eq.info(code)
    assert (found.n, found.k, found.d) == (65539, 3, 2)
    form = eq.canonical_form(code)
    assert form.order == 6 * math.factorial(65536)
    assert [len(orbit) for orbit in form.group.orbits] == [65536, 3]
    assert all(g(code) == code for g in form.group.generators)
    assert eq.canonical_form(oracle.scramble(code, np.random.default_rng(0))).key == form.key


def test_more_than_65535_distinct_columns():
    rng = np.random.default_rng(0)
    code = families.dense(rng, 2, 80000, 19)
    assert len(np.unique(code.matrix, axis=1).T) > 65535
    assert eq.find_equivalence(code, oracle.scramble(code, rng))


def test_the_key_covers_all_that_gives_the_form_meaning():
    rows = [[1, 1, 0]]
    codes = [eq.LinearCode(rows, q) for q in (2, 3)] + [eq.LinearCode([], n=n) for n in (2, 3)]
    codes += [eq.LinearCode(rows, colors=c) for c in ([1, 1, 1], [2, 2, 2], [1, 1, 2], [1, 2, 2], [1, 2, 1])]
    keys = {eq.canonical_form(code, e).key for code in codes for e in oracle.EQUIVALENCES}
    assert len(keys) == 3 * len(codes)
    assert all(key.startswith("1-") and len(key) == 42 for key in keys)
