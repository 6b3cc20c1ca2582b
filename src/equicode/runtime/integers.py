"""Integers as users give them, and integers with hundreds of thousands of digits."""

import math
import operator
from collections.abc import Sequence
from typing import Any

from equicode.errors import InputError

# Python refuses to print longer integers; 640 digits is the lowest that its limit can be set to.
_PRINTABLE_BITS = 2000


def as_integer(value: Any, what: str) -> int:
    """`value` as an int, if it is an integer of any type."""
    try:
        return operator.index(value)
    except TypeError:
        raise InputError(f"{what} must be an integer, not {value!r:.40}") from None


def integer_from(value: object, least: int, what: str) -> int:
    if (number := as_integer(value, what)) < least:
        raise InputError(f"{what} must be at least {least}, not {number}")
    return number


def product(factors: Sequence[int]) -> int:
    """The product, by halves, which keeps a huge factorial subquadratic."""
    if len(factors) <= 16:
        return math.prod(factors)
    half = len(factors) // 2
    return product(factors[:half]) * product(factors[half:])


def decimal(value: int) -> str:
    """The decimal digits of a non-negative integer of any size."""
    if value.bit_length() <= _PRINTABLE_BITS:
        return str(value)
    from decimal import MAX_EMAX, MAX_PREC, Context, Decimal

    exact = Context(prec=MAX_PREC, Emax=MAX_EMAX)

    def convert(part: int) -> Decimal:
        if part.bit_length() <= _PRINTABLE_BITS:
            return Decimal(part)
        shift = part.bit_length() // 2
        return exact.fma(convert(part >> shift), exact.power(2, shift), convert(part & ((1 << shift) - 1)))

    return format(convert(value), "f")
