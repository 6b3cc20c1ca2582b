"""Polynomials over GF(q), as far as cyclic and quasi-cyclic codes need them.

A polynomial is `bytes`: its coefficients, constant first, without trailing zeros.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from operator import getitem

from equicode.algebra.field import field, multiples

ONE = b"\1"


class PolynomialRing:
    """GF(q)[x]."""

    def __init__(self, q: int) -> None:
        self._field = gf = field(q)
        self._sums = [bytes(gf.add(a, b) for b in range(q)) for a in range(q)]
        self._multiples = [multiples(q, a) for a in range(q)]

    def cyclic_modulus(self, size: int) -> bytes:
        """x^size - 1."""
        return bytes([self._field.neg(1)]) + bytes(size - 1) + ONE

    def product(self, factors: Iterable[bytes]) -> bytes:
        result = ONE
        for factor in factors:
            short, long = sorted((result, factor), key=len)
            total = bytearray(len(short) + len(long))
            for shift, coefficient in enumerate(short):
                self._add_multiple(total, shift, coefficient, long)
            result = bytes(total).rstrip(b"\0")
        return result

    def divide(self, dividend: bytes, monic: bytes) -> tuple[bytes, bytes]:
        """The quotient and the remainder."""
        rest = bytearray(dividend)
        quotient = bytearray(max(len(dividend) - len(monic) + 1, 0))
        for shift in reversed(range(len(quotient))):
            quotient[shift] = rest[shift + len(monic) - 1]
            self._add_multiple(rest, shift, self._field.neg(quotient[shift]), monic)
        return bytes(quotient), bytes(rest).rstrip(b"\0")

    def cyclic_factors(self, size: int) -> list[bytes]:
        """The irreducible factors of x^size - 1, for a size prime to q, in a fixed order."""
        cyclotomic: dict[int, bytes] = {}
        for order in range(1, size + 1):
            if size % order == 0:
                lower = self.product(part for divisor, part in cyclotomic.items() if order % divisor == 0)
                cyclotomic[order] = self.divide(self.cyclic_modulus(order), lower)[0]
        return sorted(f for order, part in cyclotomic.items() for f in self._cyclotomic_factors(part, order))

    def residue_factor(self, prime: int) -> bytes:
        """The product of x - z^s over the nonzero squares s modulo an odd prime, for a root of unity z.

        q must be such a square. The sum of those x^s is then one element of the field at all these roots, and
        another at all z^t with t no square.
        """
        return next(self._split(ONE * prime, _sum_of_powers({i * i % prime for i in range(1, prime)})))

    def _cyclotomic_factors(self, polynomial: bytes, order: int) -> Iterator[bytes]:
        """Splits a cyclotomic polynomial, all of whose factors have the largest coset's size as degree.

        By Berlekamp, the sum of x^i over a coset is a constant modulo each irreducible factor, and any two
        factors differ in that constant for some coset.
        """
        cosets = cyclotomic_cosets(self._field.q, order)
        degree, unsplit = max(map(len, cosets)), [polynomial]
        for coset in cosets:
            splitter = _sum_of_powers(coset)
            parts = [part for factor in unsplit for part in self._split(factor, splitter)]
            yield from (part for part in parts if len(part) - 1 == degree)
            unsplit = [part for part in parts if len(part) - 1 > degree]
            if not unsplit:
                return

    def _split(self, factor: bytes, splitter: bytes) -> Iterator[bytes]:
        for constant in range(self._field.q):
            splitter = self.divide(splitter, factor)[1]
            if len(splitter) <= 1:
                break
            part = self._gcd(factor, bytes([self._field.add(splitter[0], constant)]) + splitter[1:])
            if part != ONE:
                yield part
                factor = self.divide(factor, part)[0]
        yield factor

    def _gcd(self, monic: bytes, other: bytes) -> bytes:
        while other:
            other = other.translate(self._multiples[self._field.inv(other[-1])])
            monic, other = other, self.divide(monic, other)[1]
        return monic

    def _add_multiple(self, total: bytearray, shift: int, coefficient: int, term: bytes) -> None:
        if not coefficient:
            return
        window = slice(shift, shift + len(term))
        scaled = term.translate(self._multiples[coefficient])
        if self._field.p == 2:
            total[window] = (int.from_bytes(total[window]) ^ int.from_bytes(scaled)).to_bytes(len(term))
        else:
            total[window] = bytes(map(getitem, map(self._sums.__getitem__, scaled), total[window]))


def _sum_of_powers(exponents: set[int]) -> bytes:
    return bytes(i in exponents for i in range(max(exponents) + 1))


def cyclotomic_cosets(q: int, size: int) -> list[set[int]]:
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
