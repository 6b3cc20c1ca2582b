"""The generator matrices of new linear codes. The methods of `LinearCode` say what each code is."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from equicode import _core
from equicode.algebra.field import field
from equicode.algebra.rows import check_shape
from equicode.errors import InputError
from equicode.runtime.integers import as_integer

Rows: TypeAlias = NDArray[np.uint8]


def kept(n: int, deleted: int | Iterable[int]) -> NDArray[np.bool_]:
    """A mask of the coordinates that are left."""
    kept = np.ones(n, bool)
    for given in deleted if isinstance(deleted, Iterable) else [deleted]:
        # A mask would otherwise be taken for the coordinates 0 and 1.
        if isinstance(given, bool | np.bool_):
            raise InputError("coordinates are given by number, not as true and false")
        if not 0 <= (coordinate := as_integer(given, "a coordinate")) < n:
            raise InputError(f"a coordinate must be from 0 to {n - 1}")
        kept[coordinate] = False
    if not kept.any():
        raise InputError("no coordinate would be left")
    return kept


def vanishing_outside(rows: Rows, q: int, kept: NDArray[np.bool_]) -> Rows:
    """A basis of the words that are zero at all other coordinates than those kept."""
    # With the other coordinates first, the rows of the echelon form that vanish there span all such words.
    order, n = np.argsort(kept, kind="stable"), len(kept)
    echelon = _rows(_core.row_reduce(q, n, rows[:, order].tobytes()), n)[:, np.argsort(order)]
    vanishing: Rows = echelon[~echelon[:, ~kept].any(axis=1)]
    return vanishing


def extended(rows: Rows, q: int) -> Rows:
    height, n = rows.shape
    check_shape(height, n + 1)
    return np.hstack([rows, _product(rows, np.full((n, 1), field(q).neg(1), np.uint8), q)])


def block_diagonal(blocks: Sequence[Rows]) -> Rows:
    shape = sum(map(len, blocks)), sum(block.shape[1] for block in blocks)
    check_shape(*shape)
    matrix, top, left = np.zeros(shape, np.uint8), 0, 0
    for block in blocks:
        height, n = block.shape
        matrix[top : top + height, left : left + n] = block
        top, left = top + height, left + n
    return matrix


def _rows(entries: bytes, n: int) -> Rows:
    return np.frombuffer(entries, np.uint8).reshape(-1, n)


def _product(left: Rows, right: Rows, q: int) -> Rows:
    n = right.shape[1]
    return _rows(_core.matrix_product(q, left.shape[1], left.tobytes(), n, right.tobytes()), n)
