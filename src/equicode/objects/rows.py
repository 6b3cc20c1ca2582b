"""Turns the matrices that users hold (lists, NumPy and `galois` arrays) into one byte an entry."""

from typing import Any

from equicode.errors import InputError
from equicode.objects.field import field
from equicode.objects.integers import as_integer


def flatten(rows: Any, q: int | None) -> tuple[bytes, int, int | None]:
    """The entries row after row, the order of the field, and the length if the rows show it."""
    if hasattr(type(rows), "irreducible_poly"):
        return _flatten_galois(rows, q)
    is_numeric_array = hasattr(rows, "__array_interface__") and rows.dtype.kind != "O"
    entries, n = _flatten_array(rows) if is_numeric_array else _flatten_sequences(rows)
    if q is None and entries.translate(None, b"\0\1"):
        raise InputError("the entries are not all 0 or 1, so q must be given")
    return entries, 2 if q is None else q, n


def _flatten_galois(rows: Any, q: int | None) -> tuple[bytes, int, int]:
    gf = field(type(rows).order)
    if q is not None and q != gf.q:
        raise InputError(f"q = {q} was given for an array over {gf}")
    entries, n = _flatten_array(rows)
    modulus = [int(c) for c in type(rows).irreducible_poly.coeffs[::-1]]
    return entries.translate(gf.from_modulus(modulus)), gf.q, n


def _flatten_array(rows: Any) -> tuple[bytes, int]:
    import numpy as np

    array = np.asarray(rows)
    if array.ndim != 2:
        raise InputError(f"the rows must form a matrix, not an array of shape {array.shape}")
    if array.dtype.kind not in "biuf":
        raise InputError(f"the entries must be integers, not {array.dtype}")
    if array.dtype.kind != "b" and array.dtype != np.uint8:
        wide = array.astype(float)
        for i, j in np.argwhere((wide < 0) | (wide > 255) | (wide != np.floor(wide)))[:1]:
            raise _no_element(array[i, j].item(), i, j)
    return array.astype(np.uint8).tobytes(), array.shape[1]


def _flatten_sequences(rows: Any) -> tuple[bytes, int | None]:
    if isinstance(rows, str | bytes) or not hasattr(rows, "__iter__"):
        raise InputError(f"the rows must be a sequence of sequences, not {type(rows).__name__}")
    flat = [_flatten_row(row, i) for i, row in enumerate(rows)]
    for i, row in enumerate(flat):
        if len(row) != len(flat[0]):
            raise InputError(f"row {i} has {len(row)} entries, but row 0 has {len(flat[0])}")
    return b"".join(flat), len(flat[0]) if flat else None


def _flatten_row(row: Any, i: int) -> bytes:
    if hasattr(type(row), "irreducible_poly"):
        raise InputError("give the rows as one galois matrix, so that its field is known")
    if isinstance(row, str | dict | set | frozenset) or not hasattr(row, "__iter__"):
        raise InputError(f"row {i} must be a sequence of integers, not {type(row).__name__}")
    values = row.tolist() if hasattr(row, "tolist") else list(row)
    try:
        return bytes(values)
    except (TypeError, ValueError):
        j = next(j for j, v in enumerate(values) if not 0 <= as_integer(v, f"entry ({i}, {j})") <= 255)
        raise _no_element(values[j], i, j) from None


def _no_element(value: float, i: int, j: int) -> InputError:
    shown = value if abs(value) < 1e30 or value != value else "huge"
    return InputError(f"entry ({i}, {j}) is {shown}, which numbers no field element")
