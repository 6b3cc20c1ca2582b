"""From dense and sparse NumPy arrays to matrices of integers, at a byte an entry wherever they fit one."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from equicode.algebra.entries import Entries
from equicode.errors import InputError
from equicode.formats.context import ReadContext
from equicode.formats.records.model import Array, Record
from equicode.runtime.limits import require_memory

# An entry outside 0 to 255 makes each entry a pointer in a list, and then in a tuple.
_WIDE_ENTRY_BYTES = 16


def whole_numbers(array: NDArray[Any]) -> NDArray[np.int64]:
    if array.dtype.kind not in "biuf":
        raise InputError("the array must hold integers, booleans or floats")
    with np.errstate(invalid="ignore"):
        numbers = array.astype(np.int64)
        faults = (numbers < 0) if array.dtype.kind == "u" else numbers != array
    if array.dtype.kind != "b" and faults.any():
        raise InputError(f"the entry {array[faults][0]} is not an integer of at most 64 bits")
    return numbers


def _fit_bytes(numbers: NDArray[np.int64]) -> bool:
    return bool(numbers.min(initial=0) >= 0 and numbers.max(initial=0) < 256)


def joined_values(pieces: Iterable[NDArray[Any]], count: int) -> bytes | tuple[int, ...]:
    """The values of flat arrays with `count` entries in all, which are converted one array at a time."""
    values: bytearray | list[int] = bytearray()
    for numbers in map(whole_numbers, pieces):
        if isinstance(values, bytearray) and not _fit_bytes(numbers):
            require_memory(_WIDE_ENTRY_BYTES * count, "a matrix of large or negative integers")
            values = list(values)
        values.extend(
            numbers.astype(np.uint8).tobytes() if isinstance(values, bytearray) else numbers.tolist()
        )
    return bytes(values) if isinstance(values, bytearray) else tuple(values)


def dense_entries(matrix: NDArray[Any], context: ReadContext) -> Entries:
    context.announce(*matrix.shape)
    step = 1 + (1 << 16) // matrix.shape[1]
    pieces = (matrix[start : start + step].ravel() for start in range(0, len(matrix), step))
    return Entries(joined_values(pieces, matrix.size), matrix.shape[1])


def from_coordinates(
    shape: tuple[int, int],
    rows: NDArray[Any],
    columns: NDArray[Any],
    data: NDArray[Any],
    context: ReadContext,
) -> Entries:
    """Entries at one place add up, as they do in SciPy."""
    context.announce(*shape)
    if not rows.shape == columns.shape == data.shape or data.ndim != 1:
        raise InputError("the arrays of the sparse matrix do not fit together")
    if ((rows < 0) | (rows >= shape[0]) | (columns < 0) | (columns >= shape[1])).any():
        raise InputError(f"the sparse matrix has an entry outside its {shape[0]} x {shape[1]} places")
    places, place_numbers = np.unique(rows * shape[1] + columns, return_inverse=True)
    sums = np.zeros(len(places), np.int64)
    np.add.at(sums, place_numbers, whole_numbers(data))
    if not _fit_bytes(sums):
        require_memory(
            (8 + _WIDE_ENTRY_BYTES) * shape[0] * shape[1], "a matrix of large or negative integers"
        )
    dense = np.zeros(shape[0] * shape[1], np.uint8 if _fit_bytes(sums) else np.int64)
    dense[places] = sums
    return Entries(dense.tobytes() if _fit_bytes(sums) else tuple(dense.tolist()), shape[1])


def scipy_sparse(parts: Record, context: ReadContext) -> Entries:
    """The matrix whose parts `scipy.sparse.save_npz` writes. Reading them takes only NumPy."""
    shape = _part(parts, "shape", context)
    if shape.shape != (2,) or shape.min() < 0:
        raise InputError("a sparse array must have two axes")
    height, width = shape.tolist()
    context.announce(height, width)
    layout = parts.get("format") or ("csr" if "indptr" in parts else "coo")
    if layout == "coo":
        both = (
            _part(parts, "coords", context)
            if "coords" in parts
            else [_part(parts, key, context) for key in ("row", "col")]
        )
        if len(both) != 2:
            raise InputError("a sparse array must have two axes")
        rows, columns = both
    elif layout in ("csr", "csc", "bsr"):
        starts, columns = _part(parts, "indptr", context), _part(parts, "indices", context)
        if (
            starts.ndim != 1
            or not len(starts)
            or starts[0]
            or starts[-1] != len(columns)
            or (np.diff(starts) < 0).any()
        ):
            raise InputError("the arrays of the sparse matrix do not fit together")
        rows = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
        rows, columns = (columns, rows) if layout == "csc" else (rows, columns)
    elif layout != "dia":
        raise InputError("the sparse matrix must be in the layout csr, csc, coo, bsr or dia")
    data = _part(parts, "data", context) if "data" in parts or layout == "dia" else np.ones_like(rows)
    if layout == "bsr" and data.ndim == 3 and data.shape[:1] == rows.shape == columns.shape:
        block, i, j = np.nonzero(data)
        rows, columns, data = (
            rows[block] * data.shape[1] + i,
            columns[block] * data.shape[2] + j,
            data[block, i, j],
        )
    elif layout == "dia":
        rows, columns, data = _diagonals(_part(parts, "offsets", context), data, height, width)
    return from_coordinates((height, width), rows, columns, data, context)


def _diagonals(
    offsets: NDArray[Any], data: NDArray[Any], height: int, width: int
) -> tuple[NDArray[Any], ...]:
    """Row d of the data is the diagonal at that offset, by columns. The rest is padding."""
    if data.ndim != 2 or offsets.shape != data.shape[:1]:
        raise InputError("the arrays of the sparse matrix do not fit together")
    diagonal, columns = np.nonzero(data)
    rows = columns - offsets[diagonal]
    inside = (rows >= 0) & (rows < height) & (columns < width)
    return rows[inside], columns[inside], data[diagonal, columns][inside]


def _part(parts: Record, key: str, context: ReadContext) -> NDArray[np.int64]:
    part = parts.get(key)
    if isinstance(part, Array):
        require_memory(64 * int(np.prod(part.shape, dtype=float)), "a sparse matrix")
        # Here an array is no matrix of the caller's kind, so only the general limits hold.
        loaded = [entries.values for entries in part.matrices(context.with_options(kind=None))]
        arrays = [np.frombuffer(v, np.uint8) if isinstance(v, bytes) else np.array(v) for v in loaded]
        return whole_numbers(np.array(arrays).reshape(part.shape))
    if not isinstance(part, list):
        raise InputError(f"the sparse matrix lacks its array {key!r}")
    try:
        return whole_numbers(np.array(part))
    except ValueError:
        raise InputError(f"{key!r} must be an array of integers") from None
