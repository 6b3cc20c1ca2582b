"""The cheap answers of `compare`: the invariants behind a no, and the multipliers behind a yes."""

import itertools
import math
import pickle
from collections import Counter

import numpy as np
import pytest

import equicode as eq
from equicode import _core
from equicode.algebra.field import field
from equicode.algebra.polynomials import PolynomialRing
from equicode.kinds.base.reduction import reduction_of
from equicode.kinds.code import CodeReduction

import families
import models
import oracle
from release import program


def invariants(thing, equivalence="semilinear"):
    reduction = reduction_of(thing, equivalence)
    return dict(itertools.chain(reduction.parameters(), reduction.invariants()))


def assert_agree(first, second):
    assert first.keys() == second.keys()
    assert [name for name in first if None is not first[name] != second[name] is not None] == []


@pytest.fixture
def without_labelling(monkeypatch):
    monkeypatch.setattr(_core, "Canonization", None)
    monkeypatch.setattr(CodeReduction, "is_quickly_labelled", lambda _: False)


@pytest.mark.parametrize("equivalence", oracle.EQUIVALENCES)
@pytest.mark.parametrize("q", [2, 3, 4, 5, 8, 9, 16])
def test_scrambling_changes_no_invariant(q, equivalence):
    rng = np.random.default_rng(q)
    for i, plain in enumerate(families.assorted(q, q, 24)):
        code = eq.LinearCode(plain.matrix, q, colors=rng.integers(3, size=plain.n)) if i % 3 == 0 else plain
        scrambled = oracle.scramble(code, rng, equivalence)
        assert_agree(invariants(code, equivalence), invariants(scrambled, equivalence))


def rank(gf, rows, n):
    return len(gf.echelon(np.reshape(rows, (-1, n))))


@pytest.mark.parametrize("q", [2, 3, 4, 5, 9])
def test_the_values_are_what_their_names_say(q):
    gf, seen = oracle.GF(q), set()
    for code in families.assorted(100 + q, q, 40, max_length=7):
        if q**code.n > 7000:
            continue
        n, words, dual = code.n, oracle.words(code), code.dual().matrix
        rows, columns = gf.echelon(code.matrix), np.transpose(code.matrix)
        hull = [word for word in words if not gf.matmul(rows, word[:, None]).any()]
        points = Counter(models.normalized_point(gf, column) for column in columns if column.any())
        expected = {
            "the number of zero columns of the code": sum(not column.any() for column in columns),
            "the dimension of the hull of the code": round(math.log(len(hull), q)),
            "the number of points of multiplicity {} among the columns of the code": Counter(points.values()),
            "the greatest common divisor of the weights of the code": math.gcd(*oracle.weights(code)),
            "the number of words of weight {} in the dual of the code": oracle.weights(code.dual()),
            "the number of words of weight {} in the hull of the code": Counter(map(np.count_nonzero, hull)),
            "the dimension of the Schur square of the code": rank(gf, gf.mul[rows[:, None], rows], n),
            "the dimension of the Schur product with its conjugate of the code": rank(
                gf, gf.mul[rows[:, None], gf.power(rows, gf.p)], n
            ),
        }
        found = invariants(code, "permutation")
        assert_agree({name: found[name] for name in expected}, expected)
        seen.update(name for name in expected if found[name] is not None)
        summands = sum(found["the number of indecomposable {} summands of the code"].values())
        zero_columns = found["the number of zero columns of the code"]
        assert summands + zero_columns == n - rank(gf, gf.mul[rows[:, None], dual], n)
    assert len(seen) >= 6 + (gf.degree > 1)


@pytest.mark.parametrize(
    ("q", "n", "equivalence"),
    [(2, 4, "linear"), (3, 4, "linear"), (3, 3, "permutation"), (4, 3, "semilinear"), (5, 3, "linear")],
)
def test_verdicts_on_a_whole_space_are_those_of_brute_force(q, n, equivalence, monkeypatch):
    monkeypatch.setattr(CodeReduction, "is_quickly_labelled", lambda _: False)
    scalars = itertools.product([1] if equivalence == "permutation" else range(1, q), repeat=n)
    twists = range(field(q).degree if equivalence == "semilinear" else 1)
    maps = [eq.CodeMap(*g, q=q) for g in itertools.product(itertools.permutations(range(n)), scalars, twists)]
    left, firsts = dict.fromkeys(oracle.subspaces(q, n, 2)), []
    while left:
        firsts.append(next(iter(left)))
        for member in {g(firsts[-1]) for g in maps}:
            del left[member]
            assert oracle.maps_onto(
                eq.compare(firsts[-1], member, equivalence).map, firsts[-1], member, equivalence
            )
            assert_agree(invariants(firsts[-1], equivalence), invariants(member, equivalence))
    assert all(eq.compare(a, b, equivalence).reason for a, b in itertools.combinations(firsts, 2))


def random_stabilizer(rng, n, checks):
    graph = np.triu(rng.integers(2, size=(n, n)), 1)
    rows = np.hstack([np.eye(n, dtype=int), graph + graph.T])[:checks]
    return eq.StabilizerCode(rows, colors=rng.integers(1 + checks % 2, size=n))


def random_css(rng, n, checks):
    x = eq.LinearCode(rng.integers(2, size=(checks, n)))
    return eq.CSSCode(x, x.dual().matrix[1:], colors=rng.integers(1 + checks % 2, size=n))


@pytest.mark.parametrize(
    ("make", "equivalence"),
    [(random_css, "permutation"), (random_stabilizer, "clifford"), (random_stabilizer, "permutation")],
)
def test_quantum_codes(make, equivalence):
    rng, reasons = np.random.default_rng(0), set()
    for n, checks in itertools.product((5, 8, 11), (1, 2, 3, 4)):
        code = make(rng, n, checks)
        assert_agree(
            invariants(code, equivalence), invariants(models.scramble(code, rng, equivalence), equivalence)
        )
        reasons.add(eq.compare(code, make(rng, n, checks), equivalence).reason)
    assert len(reasons) > 4


def test_the_parameters_of_every_kind_are_invariants():
    rng = np.random.default_rng(0)
    for thing in program.objects():
        scramble = oracle.scramble if thing.kind == "code" else models.scramble
        assert eq.compare(thing, scramble(thing, rng)).equivalent


def test_a_no_always_has_a_reason():
    path, star = (eq.Graph.from_edges([(0, 1), (1, 2), (v, 3)], 4) for v in (2, 1))
    no = eq.compare(path, star)
    assert (bool(no), no.map, no.reason, no.error_bound) == (False, None, "the canonical forms differ", None)
    assert pickle.loads(pickle.dumps(no)) == no
    assert eq.compare(path, eq.Graph.from_edges([], 5)).reason == "the parameter n differs: 4 and 5"
    # These two self-dual codes share their weights, but only the first is decomposable.
    e8 = eq.reed_muller_code(2, 1, 3)
    d16 = eq.LinearCode([[j // 2 in (0, i) for j in range(16)] for i in range(1, 8)] + [[1, 0] * 8])
    assert eq.compare(e8.direct_sum(e8), d16).reason == (
        "the number of indecomposable [16,8] summands of the code differs: 0 and 1"
    )


@pytest.mark.usefixtures("without_labelling")
def test_hard_codes_are_told_apart_without_labelling():
    residue, (other,) = eq.quadratic_residue_code(2, 199).extended(), eq.random_codes(2, 200, 100, seed=1)
    assert eq.compare(residue, other).reason == (
        f"the dimension of the hull of the code differs: 100 and {other.hull().k}"
    )
    evaluation, (other,) = eq.reed_solomon_code(127, 100, 30), eq.random_codes(127, 100, 30, seed=1)
    assert (
        eq.compare(evaluation, other).reason
        == "the dimension of the Schur square of the code differs: 59 and 100"
    )


def multiplied(code, m, t, first=0, stride=1):
    """Coordinate i of each cycle goes to t i. What lies outside whole cycles stays."""
    places = np.arange(code.n)
    cycles = places[first : first + (code.n - first) // m * m]
    steps = (cycles - first) // stride % m
    cycles += (t * steps % m - steps) * stride
    return eq.CodeMap(places, q=code.q)(code)


def cyclic(q, n, factors):
    ring = PolynomialRing(q)
    return eq.cyclic_code(q, n, ring.product(ring.cyclic_factors(n)[factors]))


def assert_recognised(a, b, equivalence):
    assert a != b
    witness = eq.find_equivalence(a, b, equivalence)
    assert witness(a) == b
    assert equivalence == "semilinear" or witness.frobenius == 0
    assert equivalence != "permutation" or set(witness.scalars) == {1}


@pytest.mark.usefixtures("without_labelling")
@pytest.mark.parametrize(
    ("q", "n", "t", "factors"),
    [(2, 127, 11, 9), (2, 511, 37, 30), (2, 1023, 5, 4), (3, 121, 7, 12), (4, 85, 7, 17), (9, 80, 7, 20)],
)
def test_multipliers_of_cyclic_and_extended_codes(q, n, t, factors):
    code = cyclic(q, n, slice(1, 1 + factors))
    assert_recognised(code, multiplied(code, n, t), "permutation")
    if n < 1000:
        assert_recognised(code.extended(), multiplied(code.extended(), n, t), "linear")
        rotated = eq.LinearCode(np.roll(code.extended().matrix, 1, axis=1), q)
        assert_recognised(rotated, multiplied(rotated, n, t, first=1), "permutation")


@pytest.mark.usefixtures("without_labelling")
@pytest.mark.parametrize(("q", "m", "t"), [(2, 53, 5), (3, 40, 7), (8, 30, 11)])
def test_multipliers_of_quasi_cyclic_codes(q, m, t):
    code = eq.quasi_cyclic_code(q, m, np.random.default_rng(m).integers(q, size=(1 + q % 2, 3, m)))
    assert_recognised(code, multiplied(code, m, t), "permutation")
    mixed = eq.LinearCode(code.matrix.reshape(-1, 3, m).transpose(0, 2, 1).reshape(-1, 3 * m), q)
    assert_recognised(mixed, multiplied(mixed, m, t, stride=3), "permutation")


@pytest.mark.usefixtures("without_labelling")
@pytest.mark.parametrize("k", [4, 13])
@pytest.mark.parametrize(("q", "n"), [(64, 21), (81, 20), (101, 25)])
def test_multipliers_of_constacyclic_codes(q, n, k):
    """The words are sums of geometric sequences, whose ratios are k of the n-th roots of a constant."""
    gf, rng = field(q), np.random.default_rng(q)
    chosen = rng.permutation(n)[:k].tolist()

    def code(t, offset):
        ratios = [gf.power(gf.primitive, t * (q - 1) // n * i + offset) for i in chosen]
        return eq.LinearCode([[gf.power(ratio, i) for i in range(n)] for ratio in ratios], q)

    assert_recognised(code(1, 1), code(11, 2), "linear")
    assert_recognised(code(1, 0), code(n - 1, 1), "semilinear")


@pytest.mark.usefixtures("without_labelling")
def test_a_multiplier_with_a_field_automorphism():
    code = eq.quasi_cyclic_code(4, 35, np.random.default_rng(0).integers(4, size=(1, 2, 35)))
    assert eq.find_equivalence(code, families.conjugate(multiplied(code, 35, 3))).frobenius == 1


def test_multipliers_of_quantum_codes(monkeypatch):
    monkeypatch.setattr(_core, "Canonization", None)
    x = cyclic(2, 127, slice(12))
    z = cyclic(2, 127, slice(5)).dual()
    a, b = eq.CSSCode(x, z), eq.CSSCode(multiplied(x, 127, 5), multiplied(z, 127, 5))
    assert eq.find_equivalence(a, b)(a) == b != a
    check = "XZZXI" + "I" * 62
    a = eq.StabilizerCode([check[i:] + check[:i] for i in range(67)])
    b = eq.StabilizerCode(["".join(row[5 * i % 67] for i in range(67)) for row in a.paulis])
    assert eq.find_equivalence(a, b)(a) == b != a
