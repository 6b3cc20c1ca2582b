"""The lattice method and its parts."""

import itertools
import random
from collections import Counter

import numpy as np
import pytest

import equicode as eq
from equicode import _core
from equicode.engine.classification import delsarte, lattice
from equicode.engine.classification.constraints import constraints_of
from equicode.engine.classification.planning import choose_method

import oracle

SOLVERS = ["lll", "digits"]


def classes(codes):
    return Counter((eq.canonical_form(code).key, code.order) for code in codes)


@pytest.mark.parametrize("solver", SOLVERS)
def test_the_example_of_the_paper(solver):
    (code,) = eq.lengthenings(eq.LinearCode([[1] * 6]), 1, weights=[4, 6], solver=solver)
    assert code.rows[0] == (1, 1, 1, 1, 1, 1, 0)
    assert eq.find_equivalence(code, eq.LinearCode([[1, 0, 1, 1, 1, 1, 1], [0, 1, 0, 0, 1, 1, 1]]))
    # The same code, by the step that canonical lengthening leaves out.
    (other,) = eq.lengthenings(eq.LinearCode([[1] * 4]), 3, weights=[4, 6], solver=solver)
    assert eq.find_equivalence(code, other)
    assert eq.classify(2, 7, 2, weights=[4, 6], method="lattice", solver=solver).count() == {(7, 2): 1}


@pytest.mark.parametrize("seed", range(150))
def test_the_points_in_a_box_are_those_of_brute_force(seed):
    """The lattice is given by a triangular basis, which is then skewed, so membership is easy to decide."""
    rng = random.Random(seed)
    size = rng.randint(1, 6)
    rank = rng.randint(0, size)
    triangle = [
        [0] * i + [rng.randint(1, 3)] + [rng.randint(-2, 2) for _ in range(size - i - 1)] for i in range(rank)
    ]
    basis = np.array(triangle, dtype=int).reshape(rank, size)
    for i, j in (rng.sample(range(rank), 2) for _ in range(12 * (rank > 1))):
        basis[i] += rng.randint(-2, 2) * basis[j]
    inside = [rng.randint(-2, 2) for _ in range(size)]
    bounds = [(x - rng.randint(0, 2), x + rng.randint(0, 2)) for x in inside]
    offset = (inside + np.array([rng.randint(-5, 5) for _ in basis], dtype=int) @ basis).tolist()
    offset[0] += rng.random() < 0.2

    def is_member(point):
        rest = np.subtract(point, offset)
        for i, row in enumerate(triangle):
            rest -= rest[i] // row[i] * np.array(row)
        return not rest.any()

    expected = filter(is_member, itertools.product(*(range(low, high + 1) for low, high in bounds)))
    found = _core.box_points(basis.tolist(), offset, bounds, lattice.native_solvers("lll"))
    assert sorted(map(tuple, found)) == list(expected)


def test_the_corners_of_a_box_lie_on_its_sphere_and_are_not_lost():
    basis = np.eye(12, dtype=int) + np.eye(12, k=1, dtype=int)
    points = _core.box_points(basis.tolist(), [7] * 12, [(0, 1)] * 12, lattice.native_solvers("lll"))
    assert len(set(map(tuple, points))) == 2**12


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize("seed", range(40))
def test_a_step_gives_the_classes_of_all_new_rows(seed, solver):
    rng = random.Random(seed)
    q, n = rng.choice([(2, 8), (3, 6), (4, 5), (5, 4), (8, 3), (9, 3)])
    k, r = rng.randint(1, 2), rng.randint(1, 3)
    rows = [[1] * n, [0, 1] + [rng.randrange(q) for _ in range(n - 2)]][:k]
    code = eq.LinearCode(rows, q=q)
    weights = {*oracle.weights(code), *rng.sample(range(1, n + r + 1), rng.randint(1, 3))}
    padded = [row + [0] * r for row in rows]
    longer = (eq.LinearCode([*padded, [*v] + [1] * r], q=q) for v in itertools.product(range(q), repeat=n))
    expected = [found for found in eq.sift(longer) if oracle.weights(found.object).keys() <= weights]
    found = eq.lengthenings(code, r, weights=weights, solver=solver)
    assert classes(found) == Counter((each.key, each.order) for each in expected)
    for each in found:
        assert eq.LinearCode(each.rows[:k], q=q) == eq.LinearCode(padded, q=q)
        assert each.rows[k][n:] == (1,) * r


GRID = [
    (2, 10, 5, {}),
    (2, 8, 4, {"dual_distance": 1}),
    (2, 12, 6, {"d": 4}),
    (2, 12, 7, {"dual_distance": 4}),
    (2, 12, 6, {"dual_distance": 5, "d": 2}),
    (2, 11, 4, {"max_multiplicity": 2, "divisor": 2}),
    (2, 14, 7, {"self_orthogonal": True}),
    (2, 12, 3, {"self_orthogonal": True, "divisor": 3, "dual_distance": 1}),
    (2, 18, 6, {"divisor": 4}),
    (2, 24, 5, {"divisor": 8}),
    (2, 15, 4, {"weights": [6, 10, 15]}),
    (2, 16, 5, {"weights": [6, 8, 10], "projective": True}),
    (3, 7, 4, {}),
    (3, 10, 5, {"d": 5}),
    (3, 13, 5, {"self_orthogonal": True}),
    (3, 12, 3, {"divisor": 2}),
    (3, 22, 4, {"divisor": 9}),
    (3, 11, 5, {"weights": [6, 9]}),
    (4, 6, 3, {}),
    (4, 6, 3, {"equivalence": "linear", "projective": True}),
    (4, 10, 4, {"hermitian": True}),
    (4, 15, 3, {"divisor": 4}),
    (4, 9, 3, {"weights": [6, 8], "max_multiplicity": 2}),
    (5, 6, 3, {"d": 3}),
    (5, 12, 3, {"divisor": 5}),
    (5, 8, 3, {"weights": [5, 6, 8]}),
    (8, 5, 3, {}),
    (8, 6, 3, {"d": 4, "equivalence": "linear"}),
    (8, 8, 3, {"divisor": 2}),
    (9, 10, 2, {"divisor": 3}),
]


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize(("q", "n", "k", "options"), GRID, ids=str)
def test_it_agrees_with_canonical_augmentation(q, n, k, options, solver):
    def forms(n, k, **method):
        codes = list(eq.classify(q, n, k, **options, **method))
        keys = (form.key for form in eq.canonical_forms(codes, options.get("equivalence", "semilinear")))
        return Counter(zip(keys, (code.order for code in codes), strict=True))

    # A single cell prunes the tree more than a range does.
    for cells in [(range(1, n + 1), range(k + 1)), (n, k)]:
        assert forms(*cells, method="lattice", solver=solver) == forms(*cells, method="rows")


def test_the_order_does_not_depend_on_threads_solvers_or_highs(monkeypatch):
    def codes(**options):
        return [code.rows for code in eq.classify(2, range(20, 29), 5, weights=[8, 12, 16], d=8, **options)]

    first = codes(method="lattice", jobs=1, solver="lll")
    monkeypatch.setattr(lattice, "find_spec", lambda _: None)
    assert len(first) > 50
    assert codes(method="lattice", jobs=3, solver="digits") == first


def lengths_of_projective_codes(divisor, longest):
    sizes = range(1, longest + 1)
    counts = eq.classify(2, sizes, sizes, divisor=divisor, projective=True, method="lattice").count()
    return sorted({n for (n, _), count in counts.items() if count})


def test_the_lengths_of_projective_divisible_binary_codes():
    # The known lengths, which Bouyukliev, Bouyuklieva and Kurz confirm.
    assert lengths_of_projective_codes(4, 20) == [7, 8, *range(14, 21)]
    assert lengths_of_projective_codes(8, 40) == [15, 16, 30, 31, 32]


def test_there_is_no_9_divisible_ternary_code_of_length_41():
    assert not any(eq.classify(3, 41, range(1, 42), divisor=9, method="lattice").count().values())


def test_a_reducer_that_loses_solutions_is_caught(monkeypatch):
    """Double counting notices, though here the lattice is not checked."""
    monkeypatch.setattr(lattice, "reduce_basis", lambda rows: [*rows[:-1], [2 * x for x in rows[-1]]])
    with pytest.raises(RuntimeError, match="counting in two ways"):
        eq.classify(2, 9, 4, method="lattice", solver="lll").count()


@pytest.mark.parametrize(("q", "n", "k"), [(2, 7, 3), (3, 5, 3), (4, 5, 2)])
def test_linear_programming_rules_out_no_code(brute_force, q, n, k):
    for found in brute_force(q, n, k):
        constraints = constraints_of(q, {}, weights=found.weights, dual_distance=min(found.dual_distance, n))
        assert delsarte.greatest_multiplicity(constraints, n, k) >= found.multiplicity


def test_linear_programming_rules_out_what_delsarte_does():
    # There is no [13,7,5] code, as A(13,5) = 64. An ovoid has no repeated point.
    assert delsarte.greatest_multiplicity(constraints_of(2, {}, d=5, dual_distance=1), 13, 7) == 0
    assert delsarte.greatest_multiplicity(constraints_of(4, {}, weights=[12, 16]), 17, 4) == 1


@pytest.mark.parametrize("relation", ["shortened", "subcode", "punctured", "residual"])
@pytest.mark.parametrize(
    ("q", "n", "options"), [(2, 12, {"divisor": 2, "d": 4}), (3, 9, {"divisor": 3})], ids=str
)
def test_it_starts_from_given_codes(relation, q, n, options):
    k = {"punctured": 3, "residual": 2}.get(relation, 1)
    start = [eq.LinearCode([[1] * 6, [0, 1, 1, 0, 0, 0], [0, 0, 1, 1, 0, 1]][:k], q=q)]
    by_lattice, by_rows = (
        classes(eq.classify(q, n, 3, **options, start=start, relation=relation, method=method))
        for method in ("lattice", "rows")
    )
    assert by_lattice == by_rows
    assert by_rows or relation in ("punctured", "residual")


def test_a_subcode_need_not_be_nearly_projective():
    start = [eq.LinearCode([[1] * 16])]
    (code,) = eq.classify(2, 16, 5, dual_distance=4, divisor=8, start=start, method="lattice")
    assert code.order == 322560  # RM(1,4)


@pytest.mark.parametrize(
    ("q", "n", "options"),
    [(16, 1024, {"weights": [16, 1024]}), (31, 37, {"weights": [35, 37], "max_multiplicity": 2})],
    ids=str,
)
def test_impossible_splits_end_at_once(q, n, options):
    # The weights of an [n,2] code are n less the multiplicities, which here cannot add up to n.
    assert eq.classify(q, n, 2, **options, method="lattice", timeout=60).count() == {(n, 2): 0}


def test_auto_takes_the_lattice_where_weights_have_gaps():
    assert choose_method(constraints_of(3, {}, divisor=9), (45, 5)) == "lattice"
    assert choose_method(constraints_of(2, {}, d=3), (14, 7)) != "lattice"
    assert choose_method(constraints_of(2, {}, divisor=4), (32, 16)) == "rows"


def test_the_lattice_can_check_another_method():
    (check,) = eq.classify(2, 10, 4, d=3, method="rows").verify(cross_check="lattice")
    assert (check.other_method, check.verified) == (76, True)
    with pytest.raises(eq.InputError, match="its own check"):
        eq.classify(2, 10, 4, method="lattice").verify(cross_check="lattice")


@pytest.mark.parametrize(
    ("code", "options", "message"),
    [
        (eq.LinearCode([[1, 1, 0]]), {}, "zero coordinate"),
        (eq.LinearCode([[0, 0]]), {}, "zero coordinate"),
        (eq.LinearCode([[1, 1]], colors=[0, 1]), {}, "colours"),
        (eq.LinearCode([[1, 1]]), {"r": 0}, "at least 1"),
        (eq.LinearCode([[1, 1]]), {"r": 2000}, "at most 1024"),
        (eq.LinearCode([[1, 1]]), {"solver": "cplex"}, "solver"),
        (eq.LinearCode([[1, 1]]), {"equivalence": "permutation"}, "semilinear or linear"),
    ],
    ids=range(7),
)
def test_bad_steps_are_refused(code, options, message):
    with pytest.raises(eq.InputError, match=message):
        eq.lengthenings(code, **options)


def test_a_code_that_breaks_the_constraints_has_no_lengthening():
    assert eq.lengthenings(eq.LinearCode([[1, 1, 1]]), divisor=2) == []


def test_limits_end_a_step():
    with pytest.raises(eq.LimitReached, match="too many"):
        eq.lengthenings(eq.LinearCode(np.eye(40, dtype=int)))
    code = eq.LinearCode([[j >> i & 1 for j in range(1, 61)] for i in range(6)])
    for solver in SOLVERS:
        with pytest.raises(eq.TimeLimitReached):
            eq.lengthenings(code, solver=solver, timeout=0.3)
