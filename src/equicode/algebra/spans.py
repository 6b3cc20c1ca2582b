"""Row spaces, given by their reduced row echelon forms with one byte an entry. NumPy is not needed."""

from __future__ import annotations

from array import array

from equicode import _core

# Products of rows are reduced for about so many nanoseconds at most.
_STEPS_FOR_PRODUCTS = 1 << 26
_TO_MASK = b"\0" + b"\xff" * 255
_ZERO_TO_ONE = b"\1" + bytes(range(1, 256))


def rows_of(entries: bytes, n: int) -> list[bytes]:
    return [entries[i : i + n] for i in range(0, len(entries), n)]


def pivots(rows: list[bytes]) -> list[int]:
    columns, start = [], 0
    for row in rows:
        while not row[start]:
            start += 1
        columns.append(start)
    return columns


def hull_basis(q: int, n: int, basis: bytes, conjugate: bytes) -> bytes:
    """By the kernel of the Gram matrix, because the dual of a long code may be too large to write down."""
    if not (k := len(basis) // n):
        return basis
    gram = _core.matrix_product(q, n, basis.translate(conjugate), k, b"".join(basis[j::n] for j in range(n)))
    return _core.matrix_product(q, k, _core.dual(q, k, _core.row_reduce(q, k, gram)), n, basis)


def product_dimension(q: int, n: int, basis: bytes, conjugate: bytes | None = None) -> int | None:
    """The dimension of the Schur product of a code with itself or its conjugate, or None if that takes long.

    The product of a row with itself is a unit vector on the pivots, and that of two different rows vanishes
    there. So the latter only add their own rank.
    """
    rows, k = rows_of(basis, n), len(basis) // n
    others = basis if conjugate is None else basis.translate(conjugate)
    identity, span, waiting, steps = array("I", range(n)).tobytes(), b"", b"", 0
    for i, row in enumerate(rows):
        factors = others[(i + 1) * n :] + (others[: i * n] if conjugate else b"")
        # The scalars of a map cannot be zero, so a mask sees to those entries.
        if q > 2:
            factors = _core.apply_map(q, n, factors, (identity, row.translate(_ZERO_TO_ONE), 0))
        mask = row.translate(_TO_MASK) * (len(factors) // n)
        waiting += (int.from_bytes(factors) & int.from_bytes(mask)).to_bytes(len(factors))
        steps += 8 * len(factors)
        if is_due := len(waiting) >= (n - k) * n or i == k - 1:
            height = (len(span) + len(waiting)) // n
            steps += height * min(height, n - k) * (4 + n // (256 if q == 2 else 16))
        if steps > _STEPS_FOR_PRODUCTS:
            return None
        if is_due:
            span, waiting = _core.row_reduce(q, n, span + waiting), b""
            if len(span) == (n - k) * n:
                break
    return k + len(span) // n
