"""Each invariant of the ladder, alone and forced, must commute with equivalence and must tell something."""

import re
from collections import Counter

import numpy as np
import pytest

import equicode as eq
from equicode import _core

import families
import oracle

# For each rung, small spaces where it has something to do: q, n, k and the equivalence.
BINARY, TERNARY, QUATERNARY = (2, 7, 3, "linear"), (3, 6, 3, "linear"), (4, 5, 2, "semilinear")
SPACES = {
    "light words": [BINARY, TERNARY, QUATERNARY],
    "dual words": [BINARY, TERNARY, (4, 5, 2, "permutation")],
    "hull words": [BINARY, TERNARY, QUATERNARY, (5, 5, 2, "permutation")],
    "projector": [BINARY, TERNARY, QUATERNARY, (5, 5, 2, "permutation")],
    "dependent sets": [],
    "punctured words": [BINARY, TERNARY],
    "words through fixed points": [BINARY, TERNARY],
    "ratios": [TERNARY, QUATERNARY],
    "dependent sets through fixed points": [],
    "span of fixed points": [BINARY, TERNARY, QUATERNARY],
    "cross-ratios": [(7, 4, 2, "linear"), (8, 4, 2, "semilinear"), (9, 4, 2, "semilinear")],
}


@pytest.fixture
def force():
    yield lambda rung: _core.force_rung(None if rung is None else _core.RUNGS.index(rung))
    _core.force_rung(None)


def rungs_used(reports):
    return {
        re.sub(r" \(\d+\)", "", part) for line in reports for part in line.split(": ")[1].split(", ")[:-1]
    }


def test_every_rung_is_listed():
    assert list(SPACES) == _core.RUNGS


@pytest.mark.parametrize(("rung", "space"), [(rung, s) for rung in SPACES for s in SPACES[rung]], ids=str)
def test_classes_have_the_sizes_that_their_groups_say(force, rung, space):
    q, n, k, equivalence = space
    force(rung)
    with eq.watch(reports=True) as watch:
        classes = list(eq.sift(oracle.subspaces(q, n, k), equivalence, members=True))
        assert rungs_used(watch.reports()) <= {rung}
    assert {len(found.members) * found.order for found in classes} == {
        oracle.isometry_count(q, n, equivalence)
    }


@pytest.mark.parametrize(
    ("rung", "q", "n", "k"),
    [
        (rung, q, n, k)
        for q, n, k in [(2, 10, 5), (3, 8, 4), (4, 7, 3), (8, 6, 3)]
        for rung in SPACES
        if (rung == "cross-ratios") == (q == 8)
        and not (q == 2 and rung in ("ratios", "hull words"))
        and not (k < 4 and "dependent" in rung)
        and not (k < 5 and rung == "dependent sets through fixed points")
    ],
)
def test_classified_codes_have_the_mass_of_all_subspaces(force, rung, q, n, k):
    """For sizes whose subspaces are too many to list, as dependent sets need. Here each rung must be used."""
    codes = list(eq.classify(q, n, k, dual_distance=1))
    force(rung)
    rng = np.random.default_rng(0)
    with eq.watch(reports=True) as watch:
        classes = list(eq.sift([*codes, *(oracle.scramble(code, rng) for code in codes)]))
        assert rungs_used(watch.reports()) == {rung}
    subspaces = np.prod([q**n - q**i for i in range(k)], dtype=object) // np.prod(
        [q**k - q**i for i in range(k)], dtype=object
    )
    assert sum(oracle.isometry_count(q, n, "semilinear") // found.order for found in classes) == subspaces


@pytest.mark.parametrize("equivalence", oracle.EQUIVALENCES)
@pytest.mark.parametrize("rung", SPACES)
def test_scrambling_keeps_the_form(force, rung, equivalence):
    rng = np.random.default_rng(1)
    fields = [7, 8, 9, 16] if rung == "cross-ratios" else [2, 3, 4, 5, 9]
    codes = [shape(rng, q, 7, 3) for q in fields for shape in families.SHAPES[:4] for _ in range(3)]
    orders = [eq.automorphism_group(code, equivalence).order for code in codes]
    force(rung)
    for code, order in zip(codes, orders, strict=True):
        form, other = eq.canonical_forms([code, oracle.scramble(code, rng, equivalence)], equivalence, jobs=1)
        assert (form.key, form.order, other.order) == (other.key, order, order)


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
    build, equivalence, rung = LARGE[name]
    rng = np.random.default_rng(2)
    keys, used = Counter(), set()
    for code in (build(rng) for _ in range(3)):
        with eq.watch(reports=True) as watch:
            for copy in (code, oracle.scramble(code, rng, equivalence)):
                keys[eq.canonical_form(copy, equivalence, timeout=120).key] += 1
            used |= rungs_used(watch.reports())
    assert list(keys.values()) == [2, 2, 2]
    assert rung is None or rung in used


@pytest.mark.parametrize(
    ("code", "order"),
    [
        # Gold functions have the group of the maps a x^(2^i) + b, and Kasami's only of those with b = 0.
        (families.power_function(7, 5), 128 * 127 * 7),
        (families.power_function(9, 17), 512 * 511 * 9),
        (families.power_function(10, 9), 1024 * 1023 * 10),
        (families.power_function(8, 57), 255 * 8),
        # Pless: 4 p (p^2 - 1).
        (families.symmetry_code(17), 4 * 17 * (17**2 - 1)),
        (families.toric_checks(20), 8 * 20**2),
    ],
    ids=range(6),
)
def test_designs_have_their_known_groups(code, order):
    forms = [eq.canonical_form(copy) for copy in (code, oracle.scramble(code, np.random.default_rng(3)))]
    assert (forms[0].key, forms[0].order, forms[1].order) == (forms[1].key, order, order)
