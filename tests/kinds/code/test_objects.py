import copy
import math
import pickle
import sys

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

import equicode as eq
from equicode.runtime.integers import decimal, product

import families
import oracle


def test_codes_are_equal_as_colored_subspaces():
    code = eq.LinearCode([[1, 1, 0], [0, 1, 1]], name="even")
    same = eq.LinearCode(np.array([[1, 0, 1], [0, 0, 0], [1, 1, 0], [0, 1, 1]], bool), colors=[0, 0, 0])
    assert (code, hash(code), code.k) == (same, hash(same), 2)
    assert len(same.rows) == 4
    assert code != eq.LinearCode(code.rows, q=4)
    assert code != eq.LinearCode(code.rows, colors=[1, 1, 1])
    assert code.dual() == eq.LinearCode([[1, 1, 1]])


@pytest.mark.parametrize(
    ("rows", "options", "cause"),
    [
        ([[1, 2]], {}, "q must be given"),
        ([[1, 3]], {"q": 3}, r"entry \(0, 1\) is 3, which is not in GF\(3\)"),
        ([[0], [-1]], {"q": 3}, r"entry \(1, 0\) is -1"),
        (np.array([[0, 257]]), {"q": 3}, r"entry \(0, 1\) is 257"),
        (np.array([[0.5]]), {}, "is 0.5"),
        (np.array([[np.nan]]), {}, "is nan"),
        (np.zeros(3), {}, "must form a matrix"),
        ([[1, 0.5]], {}, "must be an integer"),
        ([[1, 0], [1]], {}, "row 1 has 1 entries"),
        ([1, 0], {}, "row 0 must be a sequence"),
        (["10"], {}, "row 0 must be a sequence"),
        (None, {}, "sequence of sequences"),
        ([], {}, "needs its length"),
        ([[]], {}, "length must be from 1"),
        ([], {"n": 2**40}, "length must be from 1"),
        ([[1]], {"n": 2}, "n = 2 was given"),
        ([[1]], {"colors": [1, 2]}, "2 colours"),
        ([[1]], {"colors": [2**63]}, "64-bit"),
        ([[1]], {"colors": ["red"]}, "must be an integer"),
        ([[1]], {"name": 3}, "must be a string"),
    ],
)
def test_bad_codes_are_refused_with_the_cause(rows, options, cause):
    with pytest.raises(eq.InputError, match=cause):
        eq.LinearCode(rows, **options)


@st.composite
def maps(draw, q, n):
    scalars = draw(st.lists(st.integers(1, q - 1), min_size=n, max_size=n))
    return eq.CodeMap(draw(st.permutations(range(n))), scalars, draw(st.integers(0, 7)), q=q)


@settings(derandomize=True, deadline=None, database=None)
@given(st.data(), st.sampled_from([2, 5, 8, 81, 256]), st.integers(1, 6))
def test_maps_apply_compose_and_invert(data, q, n):
    g, h = data.draw(maps(q, n)), data.draw(maps(q, n))
    word = data.draw(st.lists(st.integers(0, q - 1), min_size=n, max_size=n))
    code = eq.LinearCode([word], q, colors=range(n))
    expected = oracle.image(code, **g.to_dict())
    assert (g(code).rows, g(code).colors) == (expected.rows, expected.colors)
    assert (g @ h)(word) == g(h(word))
    assert g @ g.inverse() == g.inverse() @ g == eq.CodeMap(range(n), q=q)
    assert eq.CodeMap(**g.to_dict(), q=q) == g


def test_bad_maps_are_refused():
    with pytest.raises(eq.InputError, match="permutation must hold"):
        eq.CodeMap([0, 0], q=2)
    with pytest.raises(eq.InputError, match="nonzero elements"):
        eq.CodeMap([0, 1], [1, 0], q=3)
    with pytest.raises(eq.InputError, match=r"acts on GF\(3\)\^2"):
        eq.CodeMap([1, 0], q=3)(families.hexacode())


def test_results_are_immutable_hashable_and_picklable():
    code = eq.LinearCode(families.hexacode().rows, 4, colors=[0, 0, 1, 1, 2, 2], name="hexacode")
    form = eq.canonical_form(code)
    (found,) = eq.sift([code, form.object], members=True)
    for value, attribute in [
        (code, "q"),
        (form, "key"),
        (form.map, "n"),
        (form.group, "order"),
        (found, "key"),
    ]:
        restored = pickle.loads(pickle.dumps(value))
        assert restored == value == copy.deepcopy(value)
        assert hash(restored) == hash(value)
        assert getattr(restored, attribute) == getattr(value, attribute)
        with pytest.raises(AttributeError):
            setattr(value, attribute, 1)
    assert pickle.loads(pickle.dumps(form.group)).generators == form.group.generators
    assert not code.matrix.flags.writeable


def test_huge_integers():
    value = product(range(1, 5001))
    assert value == math.factorial(5000)
    digits = decimal(value)
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        assert digits == str(value)
    finally:
        sys.set_int_max_str_digits(limit)


def test_too_many_generators_are_refused_but_the_order_is_known():
    group = eq.automorphism_group(eq.LinearCode([], 3, n=20000, colors=range(20000)))
    assert group.order == 2**20000
    with pytest.raises(eq.LimitReached, match="too many generators"):
        _ = group.generators
