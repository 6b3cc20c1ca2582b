"""What CSS codes and stabiliser codes share."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from equicode import _core
from equicode.algebra.entries import Entries

_BAND_ROWS = 2048


def row_space(entries: Entries) -> Entries:
    """The reduced row echelon form of a binary matrix."""
    return Entries(_core.row_reduce(2, entries.width, entries.as_bytes), entries.width)


def first_odd_pair(first: Entries, second: Entries) -> tuple[int, int] | None:
    """The indices of the first two rows, one of each binary matrix, whose inner product is 1."""
    pairs = []
    for j, right in _bands(second):
        columns = right.transposed()
        for i, left in _bands(first):
            products = _core.matrix_product(2, left.width, left.as_bytes, columns.width, columns.as_bytes)
            if (place := products.find(1)) >= 0:
                pairs.append((i + place // columns.width, j + place % columns.width))
                break
    return min(pairs, default=None)


def _bands(entries: Entries) -> Iterator[tuple[int, Entries]]:
    """Groups of rows with the index of their first, few enough that their inner products fit in memory."""
    values, width = entries
    for first in range(0, entries.height, _BAND_ROWS):
        yield first, Entries(values[first * width : (first + _BAND_ROWS) * width], width)


def galois_order(rows: Any) -> int | None:
    return type(rows).order if hasattr(type(rows), "irreducible_poly") else None
