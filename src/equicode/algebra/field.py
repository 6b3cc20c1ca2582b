"""The finite fields with at most 256 elements."""

from collections.abc import Sequence
from functools import cache

from equicode import _core
from equicode.errors import InputError
from equicode.runtime.integers import as_integer


class Field:
    """GF(q). The element c0 + c1 w + ... is the integer c0 + c1 p + ..., for a root w of Conway's polynomial.

    Get one from `field(q)`.
    """

    __slots__ = ("_products", "_sums", "degree", "elements", "modulus", "p", "primitive", "q")

    def __init__(self, q: int) -> None:
        self.q = q
        self.elements = bytes(range(q))
        self.p, modulus, self.primitive, self._sums, self._products = _core.field_tables(q)
        self.modulus = tuple(modulus)
        self.degree = len(modulus) - 1

    def __repr__(self) -> str:
        return f"GF({self.q})"

    def add(self, a: int, b: int) -> int:
        return self._sums[a * self.q + b]

    def mul(self, a: int, b: int) -> int:
        return self._products[a * self.q + b]

    def neg(self, a: int) -> int:
        return self.mul(self.p - 1, a)

    def inv(self, a: int) -> int:
        if a == 0:
            raise ZeroDivisionError("zero has no inverse")
        return self._products.index(1, a * self.q) - a * self.q

    def power(self, a: int, exponent: int) -> int:
        if a == 0 and exponent >= 0:
            return int(exponent == 0)
        if exponent < 0:
            a = self.inv(a)
        result = 1
        for bit in f"{abs(exponent) % (self.q - 1):b}":
            result = self.mul(self.mul(result, result), a if bit == "1" else 1)
        return result

    def from_modulus(self, coefficients: Sequence[int]) -> bytes:
        """The table, for `bytes.translate`, from the numbering by another modulus to Conway's.

        The coefficients start with the constant. The modulus' root goes to the least of its roots here;
        another choice would differ by a field automorphism.
        """
        if len(coefficients) != self.degree + 1 or coefficients[-1] % self.p == 0:
            raise InputError(f"a modulus of {self} must have degree {self.degree}")
        reduced = [c % self.p for c in coefficients]
        for root in range(self.q):
            if self._evaluate(reduced, root) == 0:
                table = [self._evaluate(self.digits(a), root) for a in range(self.q)]
                if len(set(table)) == self.q:
                    return bytes([*table, *range(self.q, 256)])
        raise InputError(f"the modulus is not irreducible over GF({self.p})")

    def digits(self, a: int) -> list[int]:
        """The coefficients of an element, constant first."""
        return [a // self.p**i % self.p for i in range(self.degree)]

    def _evaluate(self, coefficients: Sequence[int], x: int) -> int:
        value = 0
        for coefficient in reversed(coefficients):
            value = self.add(self.mul(value, x), coefficient)
        return value


def field(q: int) -> Field:
    """GF(q), for a prime power q <= 256."""
    return _field(q if type(q) is int else as_integer(q, "q"))


@cache
def multiples(q: int, factor: int) -> bytes:
    """The table, for `bytes.translate`, that multiplies by `factor`."""
    return bytes(field(q).mul(factor, a) for a in range(q)).ljust(256, b"\0")


@cache
def exponents(q: int) -> Sequence[int]:
    """The exponent of each element as a power of the primitive element, with -1 for zero."""
    gf, table = field(q), [-1] * q
    for exponent in range(q - 1):
        table[gf.power(gf.primitive, exponent)] = exponent
    return tuple(table)


@cache
def conjugates(q: int, exponent: int) -> bytes:
    """The table, for `bytes.translate`, that raises to the power p ** exponent."""
    gf = field(q)
    return bytes(gf.power(a, gf.p ** (exponent % gf.degree)) for a in range(q)).ljust(256, b"\0")


def scaled_to_one(vector: bytes, q: int) -> bytes:
    """The multiple of a nonzero vector whose first nonzero entry is 1."""
    return vector.translate(multiples(q, field(q).inv(vector.lstrip(b"\0")[0])))


@cache
def _field(q: int) -> Field:
    if not (2 <= q <= 256 and _core.is_field_order(q)):
        shown = q if q.bit_length() < 64 else "that large"
        raise InputError(f"q must be a prime power from 2 to 256, not {shown}")
    return Field(q)
