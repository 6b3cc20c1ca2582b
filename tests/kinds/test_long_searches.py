"""Searches that are long enough to be shared by threads, and structures so regular that they need more."""

import numpy as np
import pytest

import equicode as eq

import designs
import families
import models
import oracle


def latin_square_graph(n):
    """The graph of the table of the cyclic group."""
    row, column = np.divmod(np.arange(n * n), n)
    agree = [line[:, None] == line for line in (row, column, (row + column) % n)]
    return eq.Graph(sum(agree) == 1)


def doubled_paley_matrix(p):
    return eq.HadamardMatrix(np.kron([[1, 1], [1, -1]], designs.paley_matrix(p).rows))


def scrambled(thing, seed=0):
    return (oracle if thing.kind == "code" else models).scramble(thing, np.random.default_rng(seed))


# The Hall plane of order 9 has 311040 collineations, and its code has the scalar -1 too. The Kasami function
# has the multiplications and the field automorphisms.
LONG = {
    "design": (lambda: eq.Design(families.hall_plane(3)), 311040),
    "code": (lambda: eq.LinearCode(families.hall_plane(3), 3), 2 * 311040),
    "graph": (lambda: latin_square_graph(18), 6 * 18**2 * 6),
    "code of a function": (lambda: families.power_function(9, 13), 511 * 9),
}


@pytest.mark.parametrize("name", LONG)
def test_the_result_does_not_depend_on_the_threads(name):
    build, order = LONG[name]
    thing = scrambled(build())
    alone, *shared = (eq.canonical_form(thing, jobs=jobs) for jobs in (1, 2, 5))
    assert alone.order == alone.group.to_sympy(faithful=True).order() == order
    for form in shared:
        assert (form.key, form.map, form.order) == (alone.key, alone.map, order)
        assert form.group.generators == alone.group.generators


def test_a_timeout_ends_all_threads_of_a_search():
    with pytest.raises(eq.TimeLimitReached):
        eq.canonical_form(eq.Design(families.hall_plane(4)), form_version=1, jobs=3, timeout=0.2)


def test_the_planes_of_order_16():
    hall = families.hall_plane(4)
    planes = [eq.Design(hall), eq.Design(hall.T), designs.projective_plane(16)]
    orders = [921600, 921600, 4 * 16**3 * (16**3 - 1) * (16**2 - 1)]
    assert [eq.automorphism_group(scrambled(plane)).order for plane in planes] == orders
    assert eq.count_classes([*planes, *map(scrambled, planes)]).classes == 3


def test_affine_and_coloured_planes_have_the_stabilisers_as_their_groups():
    # The last 17 points are the line at infinity, which every collineation keeps. The others are one orbit.
    lines = families.hall_plane(4)
    affine = eq.Design(lines[lines[:, :256].any(axis=1), :256].T)
    pointed = eq.Design(lines.T, row_colors=[1] + [0] * 272)
    for plane, order in [(affine, 921600), (pointed, 921600 // 256)]:
        assert eq.automorphism_group(plane).order == order
        assert eq.find_equivalence(plane, scrambled(plane)) is not None


@pytest.mark.skipif(eq.FORM_VERSION < 2, reason="the invariant of planes came with form version 2")
def test_only_the_planes_that_were_slow_get_new_keys():
    hall, desarguesian = eq.Design(families.hall_plane(4)), designs.projective_plane(16)
    key = eq.canonical_form(hall).key
    assert key.startswith("2-")
    assert eq.canonical_form(scrambled(hall)).key == key
    assert eq.canonical_form(desarguesian).key == eq.canonical_form(desarguesian, form_version=1).key


def test_an_almost_bent_function_on_11_bits():
    kasami = eq.VectorialFunction(families.power_table(11, 13))
    assert eq.automorphism_group(kasami).order == 2047 * 11


@pytest.mark.slow
@pytest.mark.parametrize("equivalence", ["ccz", "ea"])
def test_the_keys_of_almost_bent_functions_on_11_bits(equivalence):
    rng = np.random.default_rng(0)
    gold, kasami, welch = (eq.VectorialFunction(families.power_table(11, e)) for e in (3, 13, 35))
    keys = []
    for function in (gold, kasami, welch):
        copies = [function, models.scramble(function, rng, "ea")]
        (key,) = {eq.canonical_form(copy, equivalence).key for copy in copies}
        keys.append(key)
    assert len(set(keys)) == 3
    assert keys[0] == eq.canonical_form(gold, equivalence, form_version=1).key


def test_a_large_doubled_hadamard_matrix():
    # Paley's matrix has 2 |PSL(2, p)| automorphisms. Doubling adds the exchange of the halves and a sign.
    matrix = doubled_paley_matrix(227)
    assert eq.automorphism_group(matrix).order == 4 * 227 * (227**2 - 1)
