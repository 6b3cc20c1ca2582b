"""What CSS codes and stabiliser codes share."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from equicode import _core
from equicode.algebra.entries import Entries
from equicode.kinds.base.objects import Colors
from equicode.kinds.code import LinearCode

_BAND_ROWS = 2048


def row_space(entries: Entries) -> Entries:
    """The reduced row echelon form of a binary matrix."""
    return Entries(_core.row_reduce(2, entries.width, entries.as_bytes), entries.width)


def binary_code(entries: Entries, colors: Colors = None) -> LinearCode:
    return LinearCode._unchecked(entries.as_bytes, 2, entries.width, colors, None)


def multipliers_of_qubits(ours: Entries, theirs: Entries) -> Iterator[Sequence[int]]:
    """Likely permutations of the qubits, from the rows (X|Z). Those of a cyclic code have two cycles."""
    from equicode.kinds.code.multipliers import multiplier_maps

    n = ours.width // 2
    for guess in multiplier_maps(binary_code(ours), binary_code(theirs), "permutation"):
        places = guess.permutation
        if places[n:] != tuple(place + n for place in places[:n]):
            return
        yield places[:n]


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
