"""Both methods against brute force, each other, and the mass formulas."""

import itertools

import pytest

import equicode as eq

CONSTRAINTS = [
    {},
    {"dual_distance": 1},
    {"d": 2},
    {"d": 3, "dual_distance": 1},
    {"d": 4},
    {"projective": True},
    {"d": 2, "dual_distance": 4},
    {"max_multiplicity": 2},
    {"max_multiplicity": 1, "dual_distance": 1, "d": 2},
    {"divisor": 2},
    {"divisor": 2, "d": 3, "dual_distance": 1},
    {"divisor": 3},
    {"divisor": 4, "dual_distance": 1},
    {"weights": [2, 3, 5]},
    {"weights": [3, 4], "dual_distance": 1},
]


def constraints_for(q):
    orthogonal = {"self_orthogonal": True} | ({"hermitian": True} if q == 4 else {})
    extras = [{}, {"dual_distance": 1}, {"d": 4}, {"max_multiplicity": 2}, {"projective": True}]
    return CONSTRAINTS + [orthogonal | extra for extra in extras if q <= 4]


@pytest.mark.parametrize("method", ["columns", "rows"])
@pytest.mark.parametrize(("q", "longest"), [(2, 7), (3, 6), (4, 5), (5, 5), (7, 4), (8, 4), (9, 4)])
def test_against_brute_force(brute_force, q, longest, method):
    cells = [(n, k) for n in range(1, longest + 1) for k in range(n + 1)]
    for constraints in constraints_for(q):
        expected = {cell: [c for c in brute_force(q, *cell) if c.meets(**constraints)] for cell in cells}
        classes = sorted((c.key, c.order) for found in expected.values() for c in found)
        together = eq.classify(q, range(1, longest + 1), range(longest + 1), method=method, **constraints)
        one_by_one = itertools.chain(
            *(eq.classify(q, *cell, method=method, jobs=1, **constraints) for cell in cells)
        )
        for codes in (together, one_by_one):
            assert sorted((eq.canonical_form(c).key, c.order) for c in codes) == classes, constraints
        for check in together.verify():
            mass = sum(c.size for c in expected.get((check.n, check.k), []))
            assert check.mass == mass
            assert check.expected_mass in (None, mass), (constraints, check)


@pytest.mark.parametrize("method", ["columns", "rows", "burnside"])
@pytest.mark.parametrize(("q", "n", "k"), [(4, 5, 2), (8, 4, 2), (9, 4, 2)])
def test_linear_equivalence(brute_force, q, n, k, method):
    counts = eq.classify(q, n, k, dual_distance=1, equivalence="linear", method=method).count()
    assert counts == {(n, k): len(brute_force(q, n, k, "linear"))}


@pytest.mark.parametrize(
    ("q", "n"), [(2, 11), (3, 8), (4, 7), (5, 7), (7, 6), (8, 6), (9, 6), (16, 5), (25, 5)]
)
def test_the_methods_agree_and_have_the_right_mass(q, n):
    for constraints in constraints_for(q):
        by_rows = eq.classify(q, n, range(n + 1), method="rows", **constraints)
        assert by_rows.count() == eq.classify(q, n, range(n + 1), method="columns", **constraints).count(), (
            constraints
        )
        assert False not in [check.verified for check in by_rows.verify()], constraints


@pytest.mark.parametrize(
    ("q", "longest", "constraints"),
    [
        (2, 12, {"d": 3}),
        (2, 12, {"projective": True}),
        (2, 11, {"divisor": 2, "dual_distance": 1}),
        (2, 14, {"divisor": 2, "d": 4}),
        (2, 18, {"self_orthogonal": True}),
        (2, 18, {"self_orthogonal": True, "d": 4}),
        (2, 24, {"divisor": 4}),
        (3, 14, {"self_orthogonal": True}),
        (3, 9, {"d": 3}),
        (3, 8, {"max_multiplicity": 2, "d": 2}),
        (4, 12, {"hermitian": True}),
        (4, 11, {"hermitian": True, "d": 4, "dual_distance": 1}),
    ],
)
def test_every_cell_has_a_mass_formula_that_holds(q, longest, constraints):
    checks = eq.classify(q, range(1, longest + 1), range(longest + 1), **constraints).verify()
    assert {check.verified for check in checks} == {True}
    assert sum(check.classes for check in checks) > 100


@pytest.mark.parametrize(
    ("q", "n", "k", "constraints"),
    [
        (2, 22, 11, {}),
        (2, 21, 9, {}),
        (2, 20, 8, {"d": 4}),
        (3, 16, 8, {}),
        (3, 15, 6, {}),
        (4, 14, 7, {}),
        (4, 13, 5, {}),
    ],
)
def test_nearly_self_dual_codes_have_the_right_mass(q, n, k, constraints):
    classification = eq.classify(q, n, k, self_orthogonal=True, hermitian=q == 4, **constraints)
    keys = [eq.canonical_form(code).key for code in classification]
    assert len(set(keys)) == len(keys)
    assert classification.verify()[0].verified


def test_a_missing_or_doubled_class_fails_the_check():
    (check,) = eq.classify(2, 8, 4).verify()
    assert check.verified
    assert check._replace(mass=check.mass - 1).verified is False
    assert check._replace(expected_mass=None, other_method=check.classes + 1).verified is False


def test_without_a_formula_the_other_method_can_check():
    classification = eq.classify(3, 9, 4, d=4)
    assert classification.verify()[0].verified is None
    (check,) = classification.verify(cross_check=True)
    assert (check.expected_mass, check.other_method, check.verified) == (None, check.classes, True)


def test_threads_give_the_same_codes_in_the_same_order():
    one, many = ([code.entries for code in eq.classify(2, [12, 13], [5, 6], jobs=jobs)] for jobs in (1, 5))
    assert one == many
    assert len(one) == sum(eq.classify(2, [12, 13], [5, 6], jobs=5).count().values())


@pytest.mark.parametrize("jobs", [1, 3])
def test_codes_come_lazily_from_an_endless_job(jobs):
    classification = eq.classify(2, 24, 10, jobs=jobs)
    assert [(code.n, code.k) for code in itertools.islice(classification, 3)] == [(24, 10)] * 3
    classification.close()
    with pytest.raises(eq.TimeLimitReached):
        eq.classify(2, 24, 10, jobs=jobs, timeout=0.2).count()


@pytest.mark.parametrize(
    "parameters",
    [
        {"n": 5, "k": 7},
        {"n": 100, "k": 50, "d": 30},
        {"n": 100, "k": 50, "dual_distance": 30},
        {"n": 101, "k": 51, "self_orthogonal": True},
        {"n": 64, "k": 6, "projective": True},
        {"n": 200, "k": 60, "weights": [20, 40]},
    ],
)
def test_impossible_parameters_need_no_search(parameters):
    assert eq.classify(**parameters).count() == {(parameters["n"], parameters["k"]): 0}


def test_the_time_limit_covers_the_mass_formula():
    with pytest.raises(eq.TimeLimitReached):
        eq.classify(2, 1000, 2, d=2, max_multiplicity=333, timeout=0.01).verify()


def test_a_job_too_large_for_memory_is_refused():
    with pytest.raises(eq.LimitReached, match=r"\[100,50\] codes cannot be classified by .* 2\^50 words"):
        eq.classify(2, 100, 50, d=10).count()


@pytest.mark.parametrize(
    ("parameters", "cause"),
    [
        ({"q": 5, "self_orthogonal": True}, "no property of a class"),
        ({"q": 4, "self_orthogonal": True}, "Euclidean inner product over GF"),
        ({"q": 9, "hermitian": True}, "Hermitian inner product over GF"),
        ({"q": 3, "hermitian": True}, "no square"),
        ({"q": 6}, "prime power"),
        ({"n": 0}, "n must be from 1"),
        ({"n": range(10**12)[1:]}, "n must be from 1"),
        ({"k": []}, "not empty"),
        ({"d": 0}, "at least 1"),
        ({"weights": [-1]}, "negative"),
        ({"method": "magic"}, "method must be"),
        ({"equivalence": "permutation"}, "semilinear or linear"),
        ({"relation": "subcode"}, "needs codes"),
    ],
)
def test_bad_requests_are_refused(parameters, cause):
    with pytest.raises(eq.InputError, match=cause):
        eq.classify(**{"n": 8, "k": 4} | parameters)
