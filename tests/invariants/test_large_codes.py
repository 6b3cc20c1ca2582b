"""Codes large enough to climb the usual ladder keep their forms and have their known groups."""

from collections import Counter

import numpy as np
import pytest

import equicode as eq

import families
import oracle
from reports import invariants_used


def self_orthogonal_but_for(rng, n, k, extra):
    """A binary code with a large hull."""
    half = rng.integers(2, size=(k - extra, n // 2))
    return eq.LinearCode(np.r_[np.c_[half, half], rng.integers(2, size=(extra, n))], 2)


def low_density_checks(rng, q, n, weight, layers):
    blocks = np.kron(np.eye(n // weight, dtype=int), np.ones(weight, int))
    rows = np.vstack([blocks[:, rng.permutation(n)] for _ in range(layers)])
    return eq.LinearCode(rows * rng.integers(1, q, size=rows.shape), q)


def unbalanced(rng, n, k):
    """Most rows lie within a few columns, so it has far fewer disjoint information sets than n / k."""
    rows = rng.integers(2, size=(k, n))
    rows[k // 3 :, 3 * k :] = 0
    return eq.LinearCode(rows, 2)


def with_all_ones_in_the_hull(rng, n):
    rows = rng.integers(2, size=(n // 2, n))
    rows[:, 0] ^= rows.sum(1) % 2
    rows[0] = 1
    return eq.LinearCode(rows, 2)


LARGE = {
    "long binary": (lambda rng: families.dense(rng, 2, 400, 200), "semilinear", "projector"),
    "long ternary": (lambda rng: families.dense(rng, 3, 200, 100), "linear", "projector"),
    "long quaternary": (lambda rng: families.dense(rng, 4, 150, 70), "semilinear", "projector"),
    "long, large field": (lambda rng: families.dense(rng, 127, 100, 50), "permutation", "projector"),
    "long, square field": (lambda rng: families.dense(rng, 9, 100, 50), "permutation", "projector"),
    "all ones in the hull": (lambda rng: with_all_ones_in_the_hull(rng, 200), "linear", "projector"),
    "large hull": (lambda rng: self_orthogonal_but_for(rng, 90, 30, 10), "linear", None),
    "quasi-cyclic": (lambda rng: families.quasi_cyclic(rng, 2, 96, 32), "linear", None),
    "sparse checks": (lambda rng: low_density_checks(rng, 7, 120, 4, 3), "linear", "dependent sets"),
    "sparse checks, rate a half": (lambda rng: low_density_checks(rng, 5, 96, 6, 3).dual(), "linear", None),
    "unbalanced": (lambda rng: unbalanced(rng, 700, 50), "linear", "projector"),
    "minors": (lambda rng: families.dense(rng, 61, 20, 10), "linear", "light words"),
    "very long": (lambda rng: families.dense(rng, 2, 600, 22), "linear", None),
}


@pytest.mark.parametrize("name", LARGE)
def test_large_codes_keep_their_forms(name):
    build, equivalence, invariant = LARGE[name]
    rng = np.random.default_rng(2)
    keys, used = Counter(), set()
    for code in (build(rng) for _ in range(3)):
        with eq.watch(reports=True) as watch:
            for copy in (code, oracle.scramble(code, rng, equivalence)):
                keys[eq.canonical_form(copy, equivalence, timeout=120).key] += 1
            used |= invariants_used(watch.reports())
    assert list(keys.values()) == [2, 2, 2]
    assert invariant is None or invariant in used


@pytest.mark.parametrize(
    ("code", "order"),
    [
        # Gold functions have the group of the maps a x^(2^i) + b, and Kasami's only of those with b = 0.
        (families.power_function(7, 5), 128 * 127 * 7),
        (families.power_function(9, 17), 512 * 511 * 9),
        (families.power_function(10, 9), 1024 * 1023 * 10),
        (families.power_function(8, 57), 255 * 8),
        (families.power_function(9, 13), 511 * 9),
        # x^3 + Tr(x^9) keeps the translations and the field automorphisms.
        (families.function_code(families.cube_with_trace(9)), 512 * 9),
        # Pless: 4 p (p^2 - 1).
        (families.symmetry_code(17), 4 * 17 * (17**2 - 1)),
        (families.toric_checks(20), 8 * 20**2),
        # The lines of a projective plane over GF(p^m) span a code with the group of the plane, and scalars.
        (families.plane_code(9), 2 * 2 * 9**3 * (9**3 - 1) * (9**2 - 1)),
        (families.plane_code(16), 4 * 16**3 * (16**3 - 1) * (16**2 - 1)),
    ],
    ids=range(10),
)
def test_designs_have_their_known_groups(code, order):
    forms = [eq.canonical_form(copy) for copy in (code, oracle.scramble(code, np.random.default_rng(3)))]
    assert (forms[0].key, forms[0].order, forms[1].order) == (forms[1].key, order, order)


def test_a_long_search_with_a_large_group_keeps_its_form():
    """Here random leaves and products of automorphisms prune. nauty gives 311040 for the plane."""
    rng, plane = np.random.default_rng(8), families.hall_plane(3)
    copies = [plane[rng.permutation(91)][:, rng.permutation(91)] for _ in range(6)]
    for build, order in (eq.Design, 311040), (lambda rows: eq.LinearCode(rows, 3), 2 * 311040):
        (found,) = eq.sift(map(build, copies))
        assert [found.order, *(eq.automorphism_group(build(rows)).order for rows in copies)] == [order] * 7


@pytest.mark.parametrize("equivalence", ["ccz", "ea"])
def test_almost_bent_functions_have_the_groups_of_their_codes(equivalence):
    rng = np.random.default_rng(7)
    for table, order in (families.power_table(9, 13), 511 * 9), (families.cube_with_trace(9), 512 * 9):
        shift, constant = rng.integers(512, size=2)
        moved = [table[x ^ shift] ^ x ^ int(constant) for x in range(512)]
        forms = [eq.canonical_form(eq.VectorialFunction(each), equivalence) for each in (table, moved)]
        assert (forms[0].key, forms[0].order, forms[1].order) == (forms[1].key, order, order)


@pytest.mark.parametrize(
    "build",
    [
        lambda: families.power_function(11, 3),
        lambda: families.power_function(10, 3),
        lambda: families.symmetry_code(17),
        lambda: eq.quadratic_residue_code(2, 47).extended(),
    ],
    ids=["graph of sums", "dependent sets", "ternary words", "binary words"],
)
def test_threads_that_share_one_code_change_nothing(build):
    code = build()
    one, three = (eq.canonical_form(code, jobs=jobs) for jobs in (1, 3))
    assert (one.key, one.map, one.group.generators) == (three.key, three.map, three.group.generators)
