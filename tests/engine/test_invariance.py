"""Seeded property tests of canonical forms and groups."""

import numpy as np
import pytest

import equicode as eq

import families
import oracle

FIELDS = [2, 3, 4, 5, 7, 8, 9, 16, 25, 27, 31, 32, 64, 81, 131, 251, 256]
each_equivalence = pytest.mark.parametrize("equivalence", oracle.EQUIVALENCES)


def check_form(code, equivalence, rng):
    form = eq.canonical_form(code, equivalence, timeout=120)
    assert oracle.maps_onto(form.map, code, form.object, equivalence)
    again = eq.canonical_form(form.object, equivalence)
    assert (again.object.rows, again.object.colors) == (form.object.rows, form.object.colors)
    other = oracle.scramble(code, rng, equivalence)
    other_form = eq.canonical_form(other, equivalence)
    assert (other_form.key, other_form.order) == (form.key, form.order)
    assert oracle.maps_onto(eq.find_equivalence(code, other, equivalence), code, other, equivalence)


@each_equivalence
@pytest.mark.parametrize("q", FIELDS)
def test_scrambling_keeps_the_form(q, equivalence):
    rng = np.random.default_rng(q)
    for code in families.assorted(1, q, 60, max_length=30 if q < 5 else 12):
        check_form(code, equivalence, rng)


@pytest.mark.slow
@each_equivalence
@pytest.mark.parametrize("q", FIELDS)
def test_scrambling_keeps_the_form_at_length(q, equivalence):
    rng = np.random.default_rng(q)
    for code in families.assorted(2, q, 1000, max_length=40 if q < 5 else 14):
        check_form(code, equivalence, rng)


@each_equivalence
@pytest.mark.parametrize(
    ("q", "n", "k"),
    [
        (2, 70, 30),  # Brouwer-Zimmermann, two limbs
        (2, 130, 120),  # the dual
        (3, 40, 16),
        (4, 3000, 7),  # the transform
        (31, 300, 4),
        (17, 16, 8),
        (127, 14, 7),  # pencils
        (256, 40, 2),  # cross-ratios
        (32, 10, 3),
        (243, 9, 4),
    ],
)
def test_each_method_is_invariant(q, n, k, equivalence):
    rng = np.random.default_rng([q, n, k])
    for shape in (families.dense, families.quasi_cyclic):
        check_form(shape(rng, q, n, k), equivalence, rng)


@each_equivalence
@pytest.mark.parametrize("q", [2, 3, 4, 5, 8, 9, 16])
def test_generators_generate_the_group(q, equivalence):
    for code in families.assorted(3, q, 25, max_length=10 if q < 8 else 6):
        group = eq.automorphism_group(code, equivalence)
        assert all(oracle.maps_onto(g, code, code, equivalence) for g in group.generators)
        assert oracle.generated_order(group.generators, q, code.n) == group.order
        reached = {point: {point} for point in range(code.n)}
        for g in group.generators:
            for point, image in enumerate(g.permutation):
                merged = reached[point] | reached[image]
                reached.update(dict.fromkeys(merged, merged))
        assert list(group.orbits) == sorted({tuple(sorted(orbit)) for orbit in reached.values()})


@pytest.mark.parametrize("q", [2, 3, 4, 9])
def test_a_code_and_its_dual_have_groups_of_one_order(q):
    for code in families.assorted(4, q, 40, max_length=16):
        assert eq.automorphism_group(code).order == eq.automorphism_group(code.dual()).order


@each_equivalence
def test_codes_glued_from_parts_with_many_light_words(equivalence):
    rng = np.random.default_rng(0)
    check_form(
        families.glued(rng, families.reed_muller(2, 5), families.dense(rng, 2, 100, 13)), equivalence, rng
    )
    check_form(families.glued(rng, *[families.reed_muller(1, 3)] * 8), equivalence, rng)
    golay = families.golay12()
    check_form(families.glued(rng, golay, golay, golay, families.dense(rng, 3, 60, 5)), equivalence, rng)


@pytest.mark.parametrize("q", [25, 256])
def test_very_light_words_over_a_large_field(q):
    code = families.circulant_graph_cuts(q, 13, [1, 2, 3])
    check_form(code, "linear", np.random.default_rng(0))
    assert eq.automorphism_group(code, "linear").order == 26 * (q - 1)
    assert (eq.minimum_distance(code), len(eq.minimum_weight_words(code))) == (6, 13)
