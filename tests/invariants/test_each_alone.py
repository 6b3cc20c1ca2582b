"""Each invariant of the ladder, used alone, must commute with equivalence and must tell something."""

import numpy as np
import pytest

import equicode as eq
from equicode import _core

import families
import oracle
from reports import invariants_used

# For each invariant, small spaces where it has something to do: q, n, k and the equivalence.
BINARY, TERNARY, QUATERNARY = (2, 7, 3, "linear"), (3, 6, 3, "linear"), (4, 5, 2, "semilinear")
SPACES = {
    "light words": [BINARY, TERNARY, (4, 5, 2, "permutation")],
    "dual words": [BINARY, TERNARY, (4, 5, 2, "permutation")],
    "hull words": [BINARY, TERNARY, (4, 5, 2, "permutation"), (5, 5, 2, "permutation")],
    "projector": [BINARY, TERNARY, QUATERNARY, (5, 5, 2, "permutation")],
    "dependent sets": [],
    "punctured words": [(3, 6, 3, "permutation")],
    "words through fixed points": [BINARY, TERNARY],
    "ratios": [TERNARY, QUATERNARY],
    "dependent sets through fixed points": [],
    "span of fixed points": [BINARY, TERNARY, QUATERNARY],
    "cross-ratios": [(7, 4, 2, "linear"), (8, 4, 2, "semilinear"), (9, 4, 2, "semilinear")],
    "graph of sums": [BINARY],
    "evaluation points": [],
    "Schur products": [],
    "spanning words": [BINARY, TERNARY],
    "derived codes": [BINARY, TERNARY],
    "shortened codes": [BINARY, TERNARY],
}
OF_LARGE_FIELDS = ("cross-ratios", "evaluation points")


def test_every_invariant_is_listed():
    assert sorted([*SPACES, "version 2 from the start"]) == _core.INVARIANTS


@pytest.mark.parametrize(
    ("invariant", "space"), [(invariant, s) for invariant in SPACES for s in SPACES[invariant]], ids=str
)
def test_classes_have_the_sizes_that_their_groups_say(only, invariant, space):
    q, n, k, equivalence = space
    only(invariant)
    with eq.watch(reports=True) as watch:
        classes = list(eq.sift(oracle.subspaces(q, n, k), equivalence, members=True))
        assert invariants_used(watch.reports()) == {invariant}
    assert {len(found.members) * found.order for found in classes} == {
        oracle.isometry_count(q, n, equivalence)
    }


@pytest.mark.parametrize(
    ("invariant", "q", "n", "k"),
    [
        (invariant, q, n, k)
        for q, n, k in [(2, 10, 5), (3, 8, 4), (4, 7, 3), (8, 6, 3)]
        for invariant in SPACES
        if (invariant in OF_LARGE_FIELDS) == (q == 8)
        and not (q > 2 and invariant == "graph of sums")
        and invariant != "Schur products"
        and not (q == 4 and invariant == "punctured words")
        and not (q == 2 and invariant in ("ratios", "hull words"))
        and not (k < 4 and "dependent" in invariant)
        and not (k < 5 and invariant == "dependent sets through fixed points")
    ]
    + [("Schur products", 7, 7, 3)],
)
def test_classified_codes_have_the_mass_of_all_subspaces(only, invariant, q, n, k):
    """For sizes whose subspaces are too many to list, as dependent sets need."""
    codes = list(eq.classify(q, n, k, dual_distance=1))
    only(invariant)
    rng = np.random.default_rng(0)
    with eq.watch(reports=True) as watch:
        classes = list(eq.sift([*codes, *(oracle.scramble(code, rng) for code in codes)]))
        assert invariants_used(watch.reports()) == {invariant}
    subspaces = np.prod([q**n - q**i for i in range(k)], dtype=object) // np.prod(
        [q**k - q**i for i in range(k)], dtype=object
    )
    assert sum(oracle.isometry_count(q, n, "semilinear") // found.order for found in classes) == subspaces


@pytest.mark.parametrize("equivalence", oracle.EQUIVALENCES)
@pytest.mark.parametrize("invariant", SPACES)
def test_scrambling_keeps_the_form(only, invariant, equivalence):
    rng = np.random.default_rng(1)
    fields = [7, 8, 9, 16] if invariant in OF_LARGE_FIELDS else [2, 3, 4, 5, 9]
    codes = [shape(rng, q, 7, 3) for q in fields for shape in families.SHAPES[:4] for _ in range(3)]
    orders = [eq.automorphism_group(code, equivalence).order for code in codes]
    only(invariant)
    for code, order in zip(codes, orders, strict=True):
        form, other = eq.canonical_forms([code, oracle.scramble(code, rng, equivalence)], equivalence, jobs=1)
        assert (form.key, form.order, other.order) == (other.key, order, order)
