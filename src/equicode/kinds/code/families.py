"""The classical linear codes. Polynomials are lists of coefficients, constant first."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from itertools import product
from math import isqrt

from equicode.algebra.field import field, multiples
from equicode.algebra.polynomials import PolynomialRing
from equicode.algebra.rows import MAX_LENGTH, check_shape, flatten
from equicode.errors import InputError
from equicode.kinds.code.linear import LinearCode
from equicode.runtime.integers import as_integer

# No exponent beyond this gives an allowed length, so a huge one is refused before its power is taken.
_MAX_EXPONENT = MAX_LENGTH.bit_length()


def simplex_code(q: int, k: int) -> LinearCode:
    """The code whose columns are the vectors of GF(q)^k with first nonzero entry 1, in ascending order."""
    q, k = field(q).q, _within(k, "k", 1, _MAX_EXPONENT)
    n = (q**k - 1) // (q - 1)
    check_shape(k, n)
    rows = []
    for digit in reversed(range(k)):
        run = q**digit
        period = b"".join(bytes([a]) * run for a in range(q))
        row = bytes((run - 1) // (q - 1)) + b"\1" * run
        rows.append(row + period * ((n - len(row)) // len(period)))
    return LinearCode.from_bytes(b"".join(rows), q, n)


def hamming_code(q: int, r: int) -> LinearCode:
    """The dual of `simplex_code(q, r)`."""
    return simplex_code(q, _within(r, "r", 2, _MAX_EXPONENT)).dual()


def golay_code(q: int) -> LinearCode:
    """The binary [23,12,7] or the ternary [11,6,5] code. `extended()` gives the self-dual ones."""
    return quadratic_residue_code(q, 23 if _within(q, "the q of a Golay code", 2, 3) == 2 else 11)


def reed_muller_code(q: int, r: int, m: int) -> LinearCode:
    """The values of the polynomials of degree at most r on GF(q)^m, whose vectors are in ascending order."""
    gf, m = field(q), _within(m, "m", 0, _MAX_EXPONENT)
    q, r = gf.q, _within(r, "r", 0, m * (gf.q - 1))
    check_shape(1, q**m)
    monomials = sorted((powers for powers in product(range(q), repeat=m) if sum(powers) <= r), key=sum)
    check_shape(len(monomials), q**m)
    rows = []
    for powers in monomials:
        row = b"\1"
        for power in powers:
            row = b"".join(row.translate(table) for table in _times_powers(q, power))
        rows.append(row)
    return LinearCode.from_bytes(b"".join(rows), q, q**m)


def reed_solomon_code(q: int, n: int, k: int) -> LinearCode:
    """The values of the polynomials of degree below k at the first n of 1, w, ..., w^(q-2), 0, infinity."""
    gf = field(q)
    n = _within(n, "n", 1, gf.q + 1)
    k = _within(k, "k", 0, n)
    points = [*(gf.power(gf.primitive, i) for i in range(gf.q - 1)), 0]
    rows = [[*(gf.power(point, i) for point in points), int(i == k - 1)][:n] for i in range(k)]
    return LinearCode(rows, gf.q, n=n)


def quadratic_residue_code(q: int, n: int) -> LinearCode:
    """A cyclic [n, (n + 1) / 2] code whose zeros are the squares, for an odd prime n with q a square."""
    q, n = field(q).q, _within(n, "n", 3, MAX_LENGTH)
    if any(n % divisor == 0 for divisor in range(2, isqrt(n) + 1)):
        raise InputError(f"the length of a quadratic residue code must be an odd prime, not {n}")
    if pow(q, n // 2, n) != 1:
        raise InputError(f"q = {q} is not a nonzero square modulo {n}")
    check_shape(n // 2 + 1, n)
    return cyclic_code(q, n, PolynomialRing(q).residue_factor(n))


def cyclic_code(q: int, n: int, generator: Iterable[int]) -> LinearCode:
    """The multiples of a polynomial that divides x^n - 1."""
    gf, n = field(q), _within(n, "n", 1, MAX_LENGTH)
    polynomial, ring = _polynomial(generator, gf.q), PolynomialRing(gf.q)
    k = n + 1 - len(polynomial)
    check_shape(k, n)
    if not ring.generates_cyclic_code(polynomial, n):
        raise InputError(f"the generator, read constant first, does not divide x^{n} - 1 over {gf}")
    return LinearCode.from_bytes(b"".join(_shifted(polynomial, i, n) for i in range(k)), gf.q, n)


def quasi_cyclic_code(q: int, m: int, generators: Iterable[Iterable[Iterable[int]]]) -> LinearCode:
    """The span of a matrix of m by m circulants. `generators` is that matrix, with first rows as entries."""
    q, m = field(q).q, _within(m, "m", 1, MAX_LENGTH)
    try:
        blocks = [[_polynomial(entry, q) for entry in row] for row in generators]
    except TypeError:
        raise InputError("the generators must be a list of rows, each a list of polynomials") from None
    if not blocks or not blocks[0] or any(len(row) != len(blocks[0]) for row in blocks):
        raise InputError("the generators must be rows of the same number of polynomials, at least one")
    if any(len(entry) > m for row in blocks for entry in row):
        raise InputError(f"each polynomial must have a degree below {m}")
    n = m * len(blocks[0])
    check_shape(m * len(blocks), n)
    entries = b"".join(_shifted(entry, i, m) for row in blocks for i in range(m) for entry in row)
    return LinearCode.from_bytes(entries, q, n)


def _within(value: int, what: str, least: int, most: int) -> int:
    if not least <= (number := as_integer(value, what)) <= most:
        raise InputError(f"{what} must be from {least} to {most}")
    return number


@cache
def _times_powers(q: int, exponent: int) -> list[bytes]:
    """For each element a, the table that multiplies by a ** exponent."""
    return [multiples(q, field(q).power(a, exponent)) for a in range(q)]


def _polynomial(coefficients: Iterable[int], q: int) -> bytes:
    try:
        polynomial = flatten([coefficients], q)[0].rstrip(b"\0")
        if max(polynomial, default=0) < q:
            return polynomial
    except InputError:
        pass
    raise InputError(f"a polynomial must be a list of integers from 0 to {q - 1}, constant first")


def _shifted(polynomial: bytes, shift: int, size: int) -> bytes:
    row = polynomial.ljust(size, b"\0")
    return row[size - shift :] + row[: size - shift]
