"""The steps of form version 2: on small objects against version 1, and on codes that need them."""

from math import prod

import flint
import numpy as np
import pytest

import equicode as eq

import families
import models
import oracle

FROM_THE_START = "version 2 from the start"


def verdicts(objects, equivalence="semilinear"):
    classes = list(eq.sift(objects, equivalence, members=True))
    return [(found.members, found.order) for found in classes], {found.key[0] for found in classes}


def assert_versions_agree(only, objects, equivalence="semilinear"):
    expected, versions = verdicts(objects, equivalence)
    assert versions == {"1"}
    only(FROM_THE_START)
    found, versions = verdicts(objects, equivalence)
    assert found == expected
    assert "2" in versions


@pytest.mark.parametrize(
    "space", [(2, 7, 3, "linear"), (3, 6, 3, "linear"), (4, 5, 2, "semilinear")], ids=str
)
def test_classes_have_the_sizes_that_their_groups_say(only, space):
    q, n, k, equivalence = space
    only(FROM_THE_START)
    found, versions = verdicts(oracle.subspaces(q, n, k), equivalence)
    assert {len(members) * order for members, order in found} == {oracle.isometry_count(q, n, equivalence)}
    assert "2" in versions


@pytest.mark.parametrize("equivalence", oracle.EQUIVALENCES)
@pytest.mark.parametrize("q", [2, 3, 4, 5, 9])
def test_linear_codes_get_the_classes_of_version_1(only, q, equivalence):
    rng = np.random.default_rng(q)
    codes = [shape(rng, q, 12, 5) for shape in families.SHAPES[:4] for _ in range(3)]
    codes += [families.golay24(), families.golay12(), families.reed_muller(2, 5)] if q == 2 else []
    assert_versions_agree(
        only, codes + [oracle.scramble(code, rng, equivalence) for code in codes], equivalence
    )


def random_checks(rng, n):
    """X and Z checks that commute."""
    x = rng.integers(2, size=(n // 3, n))
    dual = np.array(eq.LinearCode(x, 2).dual().matrix, int)
    return x, rng.integers(2, size=(n // 3, len(dual))) @ dual % 2


def test_quantum_codes_get_the_classes_of_version_1(only):
    rng = np.random.default_rng(1)
    hamming = np.array(eq.simplex_code(2, 4).matrix, int)
    checks = [random_checks(rng, n) for n in (6, 7, 9, 12) for _ in range(6)] + [(hamming, hamming)]
    codes = [eq.CSSCode(x, z) for x, z in checks] + [
        eq.StabilizerCode(np.r_[x, 2 * z], q=4) for x, z in checks
    ]
    for n in 5, 6, 7, 8:
        edges = np.triu(rng.integers(2, size=(n, n)), 1)
        codes.append(eq.StabilizerCode(np.eye(n, dtype=int) + 2 * (edges + edges.T), q=4))
    assert_versions_agree(only, codes + [models.scramble(code, rng) for code in codes for _ in range(2)])


def bch_checks(m, designed_distance):
    w = flint.fq_default_ctx(2, m).gen()
    powers = np.array([[int(c) for c in (w**i).to_list()] for i in range(2**m - 1)])
    return np.vstack(
        [powers[np.arange(len(powers)) * e % len(powers)].T for e in range(1, designed_distance, 2)]
    )


def linear_group_order(q, m):
    return prod(q**m - q**i for i in range(m))


@pytest.mark.parametrize(
    ("build", "order"),
    [
        # A BCH code that is not a Reed-Muller code has only its shifts and field automorphisms.
        (lambda: eq.LinearCode(bch_checks(8, 15), 2), 255 * 8),
        # The scalars make up for those that the collineations lose.
        (lambda: families.plane_code(7), linear_group_order(7, 3)),
        (lambda: eq.CSSCode(*[families.reed_muller(3, 8).matrix] * 2), 256 * linear_group_order(2, 8)),
    ],
    ids=["BCH", "plane", "CSS"],
)
def test_hard_codes_have_their_known_groups(build, order):
    code, rng = build(), np.random.default_rng(2)
    copy = oracle.scramble(code, rng) if code.kind == "code" else models.scramble(code, rng)
    first, second = eq.canonical_forms([code, copy])
    assert (first.key[:2], first.key, first.order, second.order) == ("2-", second.key, order, order)
    assert eq.automorphism_group(copy).order == order
