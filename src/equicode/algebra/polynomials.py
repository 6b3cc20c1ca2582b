"""Polynomials over GF(q) for cyclic and quasi-cyclic codes. FLINT does the arithmetic.

A polynomial is `bytes`: its coefficients, constant first, without trailing zeros.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from importlib import import_module
from math import prod
from typing import Any

from equicode import _core
from equicode.algebra.field import field


class PolynomialRing:
    """GF(q)[x]."""

    def __init__(self, q: int) -> None:
        flint, gf = import_module("flint"), field(q)
        self._flint = flint
        scalars = flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(gf.p)(list(gf.modulus)))
        self._ring = flint.fq_default_poly_ctx(scalars)
        digits = [tuple(gf.digits(a)) for a in range(q)]
        self._elements = [scalars(list(own)) for own in digits]
        self._numbers = {own: a for a, own in enumerate(digits)}

    def product(self, factors: Iterable[bytes]) -> bytes:
        return self._to_bytes(prod(map(self._to_flint, factors), start=self._ring.one()))

    def generates_cyclic_code(self, polynomial: bytes, n: int) -> bool:
        """Whether it divides x^n - 1."""
        return bool(polynomial and ((self._ring.gen() ** n - 1) % self._to_flint(polynomial)).is_zero())

    def cyclic_factors(self, size: int) -> list[bytes]:
        """The monic irreducible factors of x^size - 1, for a size prime to q, in a fixed order.

        FLINT's own factoring cannot be interrupted, and takes minutes for some sizes that this does not.
        """
        orders = (order for order in range(1, size + 1) if size % order == 0)
        return sorted(
            self._to_bytes(factor) for order in orders for factor in self._cyclotomic_factors(order)
        )

    def residue_factor(self, prime: int) -> bytes:
        """The product of x - z^s over the nonzero squares s modulo an odd prime, for a root of unity z.

        q must be such a square. The sum of those x^s is then one element of the field at all these roots, and
        another at all z^t with t no square.
        """
        squares = {i * i % prime for i in range(1, prime)}
        return self._to_bytes(next(self._split(self._cyclotomic(prime), squares)))

    def _cyclotomic(self, order: int) -> Any:
        return self._ring(self._flint.fmpz_poly.cyclotomic(order))

    def _cyclotomic_factors(self, order: int) -> Iterator[Any]:
        """They all have one degree, the size of the largest cyclotomic coset.

        By Berlekamp, the sum of x^i over a coset is a constant modulo each irreducible factor, and any two
        factors differ in that constant for some coset.
        """
        cosets = _cyclotomic_cosets(len(self._elements), order)
        degree, unsplit = max(map(len, cosets)), [self._cyclotomic(order)]
        for coset in cosets:
            parts = [part for factor in unsplit for part in self._split(factor, coset)]
            yield from (part for part in parts if part.degree() == degree)
            unsplit = [part for part in parts if part.degree() > degree]

    def _split(self, factor: Any, exponents: set[int]) -> Iterator[Any]:
        """The parts of a polynomial on whose roots the sum of these powers of x takes each value."""
        powers = self._to_flint(bytes(i in exponents for i in range(max(exponents) + 1)))
        for constant in self._elements:
            _core.checkpoint()
            if (powers := powers % factor).degree() < 1:
                break
            if (part := factor.gcd(powers + constant)).degree() > 0:
                yield part
                factor //= part
        yield factor

    def _to_flint(self, polynomial: bytes) -> Any:
        return self._ring([self._elements[a] for a in polynomial])

    def _to_bytes(self, polynomial: Any) -> bytes:
        return bytes(self._numbers[tuple(map(int, a.to_list()))] for a in polynomial.coeffs())


def _cyclotomic_cosets(q: int, size: int) -> list[set[int]]:
    """The orbits of multiplication by q modulo a size prime to q."""
    cosets: list[set[int]] = []
    seen: set[int] = set()
    for start in range(size):
        coset, member = set(), start
        while member not in seen:
            seen.add(member)
            coset.add(member)
            member = member * q % size
        if coset:
            cosets.append(coset)
    return cosets
