"""`method="matrix"` and the public reductions, against the direct method."""

import numpy as np
import pytest

import equicode as eq

import families
import models
import oracle

FIELDS = [2, 3, 4, 5, 7, 8, 9, 11, 13, 16]


def random_code(q, n, k, rng, colors=0):
    return eq.LinearCode(
        rng.integers(q, size=(k, n)), q, n=n, colors=rng.integers(colors, size=n) if colors else None
    )


def sample(q, rng):
    """Random codes, some with zero and repeated columns or colours; k = 2; and sums with conjugates."""
    codes = [
        random_code(q, n, k, rng) for n, k in [(1, 1), (3, 0), (3, 3), (5, 1), (6, 3), (7, 3), (8, 4), (7, 5)]
    ]
    codes += [random_code(q, n, 2, rng) for n in (4, 4, 4, 5, 5, 6)]
    codes += [random_code(q, 6, k, rng, colors=2) for k in (2, 3)]
    part = random_code(q, 5, 2, rng)
    codes += [families.direct_sum(part, other) for other in (part, families.conjugate(part), codes[1])]
    return codes


def partition(codes, equivalence="semilinear", **options):
    return [(found.members, found.order) for found in eq.sift(codes, equivalence, members=True, **options)]


@pytest.mark.parametrize("equivalence", oracle.EQUIVALENCES)
@pytest.mark.parametrize(
    "q", [*FIELDS, *(pytest.param(q, marks=pytest.mark.slow) for q in (25, 27, 32, 61, 64))]
)
def test_both_methods_give_the_same_classes_and_orders(q, equivalence):
    rng = np.random.default_rng(q)
    codes = sample(q, rng)
    codes += [oracle.scramble(code, rng, equivalence) if code.k else code for code in codes]
    assert partition(codes, equivalence, method="matrix") == partition(codes, equivalence)
    for by_matrix in eq.canonical_forms(codes[::5], equivalence, method="matrix"):
        direct = eq.canonical_form(by_matrix.source, equivalence)
        assert by_matrix.key != direct.key
        assert by_matrix.group.orbits == direct.group.orbits
        assert oracle.maps_onto(by_matrix.map, by_matrix.source, by_matrix.object, equivalence)


@pytest.mark.parametrize(("q", "n", "k"), [(2, 6, 3), (3, 5, 2), (4, 4, 2), (5, 4, 2)])
def test_all_subspaces(q, n, k):
    for members, order in partition(list(oracle.subspaces(q, n, k)), method="matrix"):
        assert len(members) * order == oracle.isometry_count(q, n, "semilinear")


@pytest.mark.parametrize(
    ("code", "order"),
    [
        (eq.LinearCode([[1, 0], [0, 1]], 4), 36),  # The published matrix has 72 automorphisms.
        (eq.LinearCode([[1, 2]], 5), 8),
        (families.hexacode(), 2160),
        (families.golay12(), 190080),
        (families.golay24(), 244823040),
        (families.simplex(4, 3), 362880),
        (families.reed_solomon(64, 3), 63 * 6 * (64**3 - 64)),
    ],
    ids=repr,
)
def test_known_orders(code, order):
    group = eq.automorphism_group(code, method="matrix")
    assert group.order == order
    if code.n * code.q < 100:
        assert oracle.generated_order(group.generators, code.q, code.n) == order
        assert eq.automorphism_group(eq.binary_matrix(code)).order == order


def test_points_of_a_line_are_told_apart():
    a, b = (eq.LinearCode([[0, 1, 1, 1], [1, 0, 1, x]], 7) for x in (2, 3))
    assert eq.find_equivalence(a, b, method="matrix") is None
    assert eq.find_equivalence(eq.binary_matrix(a), eq.binary_matrix(b)) is None
    with pytest.raises(eq.InputError, match="below k = 3"):
        eq.hyperplane_matrix(a)


def members(things, equivalence="semilinear"):
    return [found.members for found in eq.sift(things, equivalence, members=True)]


@pytest.mark.parametrize("equivalence", oracle.EQUIVALENCES)
@pytest.mark.parametrize("q", [2, 3, 4, 8])
def test_binary_matrices_of_codes_keep_classes_and_orders(q, equivalence):
    rng = np.random.default_rng(q)
    codes = sample(q, rng)
    codes += [oracle.scramble(code, rng) for code in codes if code.k]
    assert partition(eq.binary_matrix(code, equivalence) for code in codes) == partition(codes, equivalence)


@pytest.mark.parametrize("q", [2, 3, 4])
def test_matrices_of_hyperplanes_keep_classes(q):
    rng = np.random.default_rng(q)
    codes = [code for code in (random_code(q, 6, 3, rng) for _ in range(60)) if code.k == 3]
    assert members(map(eq.hyperplane_matrix, codes)) == members(codes)
    multisets = [eq.PointMultiset.from_code(code) for code in codes if code.matrix.any(0).all()]
    assert members(map(eq.hyperplane_matrix, multisets)) == members(multisets)
    assert members(multisets) == members(points.to_code() for points in multisets)


def symmetric(rng):
    upper = np.triu(rng.integers(2, size=(3, 3)))
    return upper | upper.T


@pytest.mark.parametrize(
    "make",
    [
        lambda rng, colors: eq.Graph(symmetric(rng), colors=colors(3)),
        lambda rng, colors: eq.Digraph(rng.integers(2, size=(3, 3)), colors=colors(3)),
        lambda rng, colors: eq.NonlinearCode(rng.integers(3, size=(3, 3)), 3, colors=colors(3)),
        lambda rng, colors: eq.SignMatrix(
            rng.integers(2, size=(3, 4)), colors=colors(4), row_colors=colors(3)
        ),
        lambda rng, colors: eq.Matrix(rng.integers(2, size=(2, 2)), colors=colors(2), row_colors=colors(2)),
        lambda rng, colors: eq.Matrix(rng.integers(-1, 3, size=(2, 2)), row_colors=colors(2)),
    ],
    ids=["graph", "digraph", "nonlinear", "signs", "binary", "integer"],
)
def test_binary_matrices_of_other_kinds_keep_classes(make):
    rng = np.random.default_rng(0)
    things = [make(rng, lambda n: rng.choice([0, 0, 0, 0, 1, -2], n)) for _ in range(100)]
    things += [models.scramble(thing, rng) for thing in things[:50]]
    matrices = list(map(eq.binary_matrix, things))
    assert all(set(np.ravel(matrix.rows)) <= {0, 1} for matrix in matrices)
    assert members(matrices) == members(things)
    if things[0].kind != "matrix":
        assert partition(matrices) == partition(things)


def test_a_matrix_past_the_limit_is_a_limit_and_no_verdict():
    code = next(eq.random_codes(61, 2000, 4, seed=1))
    with pytest.raises(eq.LimitReached, match="direct method"):
        eq.canonical_form(code, method="matrix")
