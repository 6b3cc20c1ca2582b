"""Turns the matrices that users hold (lists, NumPy, SciPy, `galois`, Sage) into one byte an entry.

They are known by their attributes, so that no package is imported to find out that it is not in use.
"""

from typing import Any

from equicode import _core
from equicode.algebra.field import Field, field
from equicode.errors import InputError
from equicode.runtime.integers import as_integer

MAX_LENGTH: int = _core.MAX_LENGTH
MAX_ENTRIES: int = _core.MAX_ENTRIES


def flatten(rows: Any, q: int | None) -> tuple[bytes, int, int | None]:
    """The entries row after row, the order of the field, and the length if the rows show it."""
    if hasattr(type(rows), "irreducible_poly"):
        return _flatten_galois(rows, q)
    if hasattr(rows, "G") and hasattr(type(rows.G), "irreducible_poly"):
        return _flatten_galois(rows.G, q)
    if hasattr(rows, "generator_matrix"):
        rows = rows.generator_matrix()
    n: int | None
    if hasattr(rows, "base_ring"):
        if not hasattr(rows, "nrows"):
            raise InputError(f"expected a matrix or a linear code of Sage, not {type(rows).__name__}")
        check_shape(rows.nrows(), rows.ncols())
        if rows.base_ring().characteristic():
            return _flatten_sage(rows, q)
        entries, n = _flatten_sequences(rows)[0], rows.ncols()
    elif hasattr(rows, "tocoo"):
        entries, n = _flatten_sparse(rows)
    elif hasattr(rows, "__array_interface__") and rows.dtype.kind != "O":
        entries, n = _flatten_array(rows)
    else:
        entries, n = _flatten_sequences(rows)
    if q is None and entries.translate(None, b"\0\1"):
        raise InputError("the entries are not all 0 or 1, so q must be given")
    return entries, 2 if q is None else q, n


def as_one_row(word: Any) -> Any:
    """A vector of `galois` or Sage becomes a matrix of its own package, which keeps its field."""
    if hasattr(type(word), "irreducible_poly"):
        return word[None]
    return word.row() if hasattr(word, "row") else [word]


def check_shape(rows: int, n: int) -> None:
    """Refuses a matrix that is too large, before it is built."""
    if n > MAX_LENGTH:
        raise InputError(f"the length would be {n}; the limit is {MAX_LENGTH}")
    if rows * n > MAX_ENTRIES:
        raise InputError(f"the matrix would have {rows * n} entries; the limit is {MAX_ENTRIES}")


def _own_field(order: int, q: int | None) -> Field:
    gf = field(order)
    if q is not None and q != gf.q:
        raise InputError(f"q = {q} was given for an array over {gf}")
    return gf


def _flatten_sage(matrix: Any, q: int | None) -> tuple[bytes, int, int]:
    ring = matrix.base_ring()
    if not (ring.is_field() and ring.is_finite()):
        raise InputError(f"the matrix is over {ring}, which is no finite field")
    gf = _own_field(ring.order(), q)
    if gf.degree == 1:
        return bytes(map(int, matrix.list())), gf.q, matrix.ncols()
    if not hasattr(ring, "from_integer"):
        raise InputError(f"the matrix must be over a field made by GF(), not over {ring}")
    table = gf.from_modulus([int(c) for c in ring.modulus().list()])
    return bytes(a.to_integer() for a in matrix.list()).translate(table), gf.q, matrix.ncols()


def _flatten_sparse(matrix: Any) -> tuple[bytes, int]:
    if len(matrix.shape) == 2:
        check_shape(*matrix.shape)
        # Narrowed while it is sparse, a valid matrix takes one byte an entry to fill in, not eight.
        summed = matrix.tocoo(copy=True)
        summed.sum_duplicates()
        if summed.dtype.kind in "iuf" and set(summed.data.tolist()) <= set(range(256)):
            matrix = summed.astype("uint8")
    return _flatten_array(matrix.toarray())


def _flatten_galois(rows: Any, q: int | None) -> tuple[bytes, int, int]:
    gf = _own_field(type(rows).order, q)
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
    if hasattr(row, "hamming_weight") and hasattr(row, "base_ring"):
        if row.base_ring().characteristic():
            raise InputError("give the rows as one Sage matrix, so that its field is known")
        row = row.list()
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
