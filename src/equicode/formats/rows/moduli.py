"""Polynomials that fix how a file numbers the elements of an extension field."""

from __future__ import annotations

import re
from collections.abc import Sequence

from equicode.algebra.field import field
from equicode.errors import InputError

UNCHANGED = bytes(range(256))
_TERM = r"([+-]?)(?:(\d{1,3})\*?)?(?:([a-z])(?:\^?(1[0-6]|\d))?)?"


def parse_modulus(modulus: str | Sequence[int]) -> tuple[int, ...]:
    """Coefficients, constant first, of a polynomial like `x^2+x+2`; none for `conway`."""
    if not isinstance(modulus, str):
        return tuple(modulus)
    text = "".join(modulus.lower().split()).replace("**", "^")
    if text == "conway":
        return ()
    coefficients: dict[int, int] = {}
    for term in re.split(r"(?<=.)(?=[+-])", text):
        match = re.fullmatch(_TERM, term)
        if not match or not (match[2] or match[3]):
            raise InputError(f"the modulus {modulus!r} is neither 'conway' nor a polynomial like x^2+x+2")
        degree = int(match[4] or 1) if match[3] else 0
        coefficients[degree] = coefficients.get(degree, 0) + int(match[1] + (match[2] or "1"))
    return tuple(coefficients.get(degree, 0) for degree in range(max(coefficients) + 1))


def show_modulus(coefficients: Sequence[int]) -> str:
    """The polynomial as `parse_modulus` reads it."""
    terms = []
    for degree, coefficient in reversed(list(enumerate(coefficients))):
        power = "" if degree == 0 else "x" if degree == 1 else f"x^{degree}"
        if coefficient:
            terms.append(power if coefficient == 1 and power else f"{coefficient}{power}")
    return "+".join(terms).replace("+-", "-")


def to_conway(q: int, modulus: Sequence[int] | None) -> bytes:
    """The translation table from the numbering by this modulus; a prime field has only one numbering."""
    elements = field(q)
    if not modulus or elements.degree == 1:
        return UNCHANGED
    return elements.from_modulus([coefficient % elements.p for coefficient in modulus])


def powers_of_root(q: int, table: bytes) -> bytes:
    """The elements that the exponents 0 to q - 1 stand for, under a table from `to_conway`."""
    elements = field(q)
    root = elements.primitive if elements.degree == 1 else table[elements.p]
    powers = bytes(elements.power(root, exponent) for exponent in range(q))
    if len(set(powers)) != q - 1:
        raise InputError("exponents need a primitive modulus")
    return powers
