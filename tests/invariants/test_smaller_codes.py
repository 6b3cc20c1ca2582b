"""Algebraic codes are labelled through smaller ones: their evaluation points, or what Schur products give."""

from math import prod

import numpy as np
import pytest

import equicode as eq

import families
import oracle


def order_of_both_copies(code, equivalence="semilinear"):
    copy = oracle.scramble(code, np.random.default_rng(5), equivalence)
    form, other = eq.canonical_forms([code, copy], equivalence, timeout=120)
    assert (form.key, form.order) == (other.key, other.order)
    return form.order


def verdicts(codes, equivalence):
    return [(found.members, found.order) for found in eq.sift(codes, equivalence, members=True)]


def assert_agrees_with_plain_search(only, invariant, codes, equivalence):
    rng = np.random.default_rng(6)
    codes = codes + [oracle.scramble(code, rng, equivalence) for code in codes]
    only("span of fixed points")
    expected = verdicts(codes, equivalence)
    only(invariant)
    with eq.watch(reports=True) as watch:
        assert verdicts(codes, equivalence) == expected
        assert any(invariant in line for line in watch.reports())


def random_reed_solomon(rng, q, n, k):
    """At n random points of the projective line, with random scalars."""
    columns = families.reed_solomon(q, k).matrix[:, rng.permutation(q + 1)[:n]]
    return eq.LinearCode(oracle.GF(q).mul[rng.integers(1, q, size=n), columns], q)


@pytest.mark.parametrize("equivalence", oracle.EQUIVALENCES)
@pytest.mark.parametrize(("q", "n", "k"), [(7, 6, 3), (8, 7, 4), (9, 7, 3), (11, 7, 3), (16, 6, 3)])
def test_evaluation_points_tell_what_the_code_does(only, q, n, k, equivalence):
    rng = np.random.default_rng(4)
    codes = [random_reed_solomon(rng, q, n, k) for _ in range(30)]
    assert_agrees_with_plain_search(only, "evaluation points", codes, equivalence)


@pytest.mark.parametrize("equivalence", oracle.EQUIVALENCES)
@pytest.mark.parametrize("q", [8, 9])
def test_schur_products_tell_what_the_code_does(only, q, equivalence):
    """The squares of these codes have dimension n - 2, and their duals may have a larger group."""
    rng = np.random.default_rng(7)
    codes = [random_reed_solomon(rng, q, 7, 3) for _ in range(10)]
    codes += [families.dense(rng, q, 8, 3) for _ in range(5)]
    codes += [families.over_prime_field(rng, 9, 8, 3) for _ in range(5)]
    assert_agrees_with_plain_search(only, "Schur products", codes, equivalence)


@pytest.mark.parametrize(("q", "k"), [(61, 8), (61, 31), (64, 50), (81, 40)])
def test_reed_solomon_codes_have_the_group_of_the_projective_line(q, k):
    assert order_of_both_copies(families.reed_solomon(q, k)) == (q - 1) * (q**3 - q) * oracle.GF(q).degree


def test_only_affine_maps_permute_an_extended_reed_solomon_code():
    assert order_of_both_copies(families.reed_solomon(64, 20).punctured([64]), "permutation") == 64 * 63


@pytest.mark.parametrize(("q", "r", "m"), [(2, 2, 8), (2, 3, 8), (3, 3, 4), (5, 3, 3), (8, 4, 2)])
def test_reed_muller_codes_have_the_affine_group(q, r, m):
    affine = q**m * prod(q**m - q**i for i in range(m))
    assert order_of_both_copies(eq.reed_muller_code(q, r, m)) == (q - 1) * affine * oracle.GF(q).degree


def test_a_twisted_code_keeps_only_some_maps_of_its_points():
    """x -> a x keeps x + x^k exactly if a^(k - 1) = 1, and so does every field automorphism."""
    assert order_of_both_copies(families.twisted_reed_solomon(64, 10)) == 63 * 9 * 6


def test_an_elliptic_code_has_only_the_negation_of_its_curve():
    assert order_of_both_copies(families.elliptic(61, 20)) == 60 * 2
