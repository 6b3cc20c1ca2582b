"""The rings in which a polynomial becomes the table of a function: each value is a function on all inputs."""

from __future__ import annotations

from functools import cache
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from equicode.errors import InputError
from equicode.formats.context import excerpt

Table: TypeAlias = NDArray[np.int64]


class BooleanFunctions:
    """The functions of some bits. The first variable is the lowest bit of an input."""

    def __init__(self, variables: list[str]) -> None:
        self._inputs = np.arange(1 << len(variables), dtype=np.int64)
        self._bits = {name: bit for bit, name in enumerate(variables)}

    def number(self, text: str) -> Table:
        if text not in ("0", "1"):
            raise InputError(f"a constant in algebraic normal form is 0 or 1, not {excerpt(text)}")
        return np.full_like(self._inputs, int(text))

    def symbol(self, name: str) -> Table:
        if name not in self._bits:
            raise InputError(f"{excerpt(name)} is none of the variables {', '.join(self._bits)}")
        return self._inputs >> self._bits[name] & 1

    def add(self, a: Table, b: Table) -> Table:
        return a ^ b

    def negative(self, a: Table) -> Table:
        return a

    def multiply(self, a: Table, b: Table) -> Table:
        return a & b

    def power(self, a: Table, exponent: int) -> Table:
        return a if exponent else np.ones_like(a)

    def trace(self, a: Table) -> Table:
        raise InputError("algebraic normal form has no trace")


class FieldFunctions:
    """The functions from GF(2^n) to itself. Bit i of an element is its coefficient of g^i, for a root g."""

    def __init__(self, n: int, modulus: tuple[int, ...] | None) -> None:
        self._n, self._order = n, (1 << n) - 1
        self._powers, self._logarithms = _tables(n, modulus or conway_polynomial(n))
        self.generator: str | None = None  # The name that the text has for g.
        self.has_trace = False

    def _constant(self, value: int) -> Table:
        return np.full(self._order + 1, value, dtype=np.int64)

    def number(self, text: str) -> Table:
        value = int(text, 16 if "x" in text else 10)
        if value > self._order:
            raise InputError(f"the coefficient {excerpt(text)} is not in GF(2^{self._n})")
        if value > 1:
            self.generator = self.generator or "2"
        return self._constant(value)

    def symbol(self, name: str) -> Table:
        if name in ("x", "X"):
            return np.arange(self._order + 1, dtype=np.int64)
        if name[0] in "zZ" and name[1:] not in ("", str(self._n), f"(2^{self._n})", f"({self._order + 1})"):
            raise InputError(f"{excerpt(name)} is not the generator of GF(2^{self._n})")
        if self.generator not in (None, "2", name):
            raise InputError(f"both {self.generator!r} and {name!r} name field elements; use powers of one")
        self.generator = name
        return self._constant(2 if self._n > 1 else 1)

    def add(self, a: Table, b: Table) -> Table:
        return a ^ b

    def negative(self, a: Table) -> Table:
        return a

    def multiply(self, a: Table, b: Table) -> Table:
        product = self._powers[(self._logarithms[a] + self._logarithms[b]) % self._order]
        return np.where((a != 0) & (b != 0), product, 0)

    def power(self, a: Table, exponent: int) -> Table:
        """Zero goes to zero also under x^-1, as is usual for S-boxes."""
        powers = self._powers[self._logarithms[a] * (exponent % self._order) % self._order]
        return np.where(a != 0, powers, int(exponent == 0))

    def trace(self, a: Table) -> Table:
        self.has_trace = True
        total = np.zeros_like(a)
        for _ in range(self._n):
            total, a = total ^ a, self.multiply(a, a)
        return total


def conway_polynomial(n: int) -> tuple[int, ...]:
    """Of GF(2^n), with the constant first. FLINT has these for all the degrees that functions allow."""
    from flint import fq_default_ctx

    return tuple(map(int, fq_default_ctx(2, n).modulus().coeffs())) if n > 1 else (1, 1)


@cache
def _tables(n: int, modulus: tuple[int, ...]) -> tuple[Table, Table]:
    """The powers of a primitive element, and their logarithms. The root need not be primitive, as in AES."""
    from flint import nmod_poly

    polynomial = nmod_poly([coefficient % 2 for coefficient in modulus], 2)
    if polynomial.degree() != n or [power for _, power in polynomial.factor()[1]] != [1]:
        raise InputError(f"the modulus must be irreducible over GF(2), and of degree {n}")
    reduction = sum(coefficient % 2 << i for i, coefficient in enumerate(modulus))
    for candidate in range(1, 1 << n):
        products, shifted = np.zeros(1 << n, np.int64), np.arange(1 << n, dtype=np.int64)
        for bit in range(candidate.bit_length()):
            products ^= shifted * (candidate >> bit & 1)
            shifted = shifted << 1 ^ reduction * (shifted >> n - 1)
        times_candidate, powers = products.tolist(), [1]
        while (following := times_candidate[powers[-1]]) != 1:
            powers.append(following)
        if len(powers) == (1 << n) - 1:
            break
    logarithms = np.zeros(1 << n, np.int64)
    logarithms[powers] = np.arange(len(powers))
    return np.array(powers, np.int64), logarithms
