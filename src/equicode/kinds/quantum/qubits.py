"""What CSS codes and stabiliser codes share."""

from __future__ import annotations

from itertools import product
from typing import Any

from equicode import _core
from equicode.algebra.entries import Entries


def row_space(entries: Entries) -> Entries:
    """The reduced row echelon form of a binary matrix."""
    return Entries(_core.row_reduce(2, entries.width, entries.as_bytes), entries.width)


def first_odd_pair(first: list[int], second: list[int]) -> tuple[int, int] | None:
    """The indices of the first two bit vectors, one of each list, whose inner product is 1."""
    pairs = product(enumerate(first), enumerate(second))
    return next(((i, j) for (i, a), (j, b) in pairs if (a & b).bit_count() & 1), None)


def galois_order(rows: Any) -> int | None:
    return type(rows).order if hasattr(type(rows), "irreducible_poly") else None
