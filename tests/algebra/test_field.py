import galois
import numpy as np
import pytest

import equicode as eq
from equicode.algebra.field import field

import oracle

ORDERS = [q for q in range(2, 257) if galois.is_prime_power(q)]


@pytest.mark.parametrize("q", ORDERS)
def test_tables_are_polynomial_arithmetic(q):
    gf, expected = field(q), oracle.GF(q)
    assert [[gf.add(a, b) for b in range(q)] for a in range(q)] == expected.add.tolist()
    assert [[gf.mul(a, b) for b in range(q)] for a in range(q)] == expected.mul.tolist()
    assert [gf.inv(a) for a in range(1, q)] == expected.inv[1:].tolist()
    assert sorted(gf.power(gf.primitive, e) for e in range(q - 1)) == list(range(1, q))


@pytest.mark.parametrize("q", ORDERS)
def test_the_modulus_is_conways(q):
    gf = field(q)
    galois.GF(gf.p, compile="python-calculate")  # Spares the time of compiling its arithmetic.
    assert list(gf.modulus) == galois.conway_poly(gf.p, gf.degree).coeffs[::-1].tolist()


@pytest.mark.parametrize("q", [-3, 0, 1, 6, 100, 257, 512, 10**30, 2.0, "2"])
def test_other_orders_are_refused(q):
    with pytest.raises(eq.InputError, match="q must be"):
        field(q)


def test_galois_arrays_bring_their_field():
    other = galois.GF(9, irreducible_poly="x^2+1", compile="python-calculate")
    # The rows are proportional by that modulus, and would not be by Conway's.
    rows = other([[1, 3, 5], [1, 3, 5]]) * other([[1], [3]])
    assert eq.LinearCode(rows).q == 9
    assert eq.LinearCode(rows).k == 1
    assert eq.LinearCode(np.array(rows.tolist()), 9).k == 2
    with pytest.raises(eq.InputError, match="array over GF"):
        eq.LinearCode(rows, q=3)
