"""New linear codes from old ones. The methods of `LinearCode` say what each is."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from equicode import _core
from equicode.errors import InputError
from equicode.objects.code import LinearCode, require_code
from equicode.objects.field import field
from equicode.objects.integers import as_integer
from equicode.objects.rows import check_shape

if TYPE_CHECKING:
    from numpy.typing import NDArray


def punctured(code: LinearCode, coordinates: int | Iterable[int]) -> LinearCode:
    return _restricted(code, code.matrix, _kept(code, coordinates))


def shortened(code: LinearCode, coordinates: int | Iterable[int]) -> LinearCode:
    kept = _kept(code, coordinates)
    # With the deleted coordinates first, the rows of the echelon form that vanish there span all such words.
    order = np.argsort(kept, kind="stable")
    echelon = LinearCode(code.matrix[:, order], code.q).reduced().matrix[:, np.argsort(order)]
    return _restricted(code, echelon[~echelon[:, ~kept].any(axis=1)], kept)


def extended(code: LinearCode) -> LinearCode:
    check_shape(len(code.matrix), code.n + 1)
    checks = _product(code.matrix, np.full((code.n, 1), field(code.q).neg(1), np.uint8), code.q)
    colors = None if code.colors is None else (*code.colors, 0)
    return LinearCode(np.hstack([code.matrix, checks]), code.q, colors=colors)


def residual(code: LinearCode, word: Any) -> LinearCode:
    # A vector of galois or Sage becomes a matrix of its own package, which keeps its field.
    if hasattr(type(word), "irreducible_poly"):
        rows = word[None]
    else:
        rows = word.row() if hasattr(word, "row") else [word]
    entries = LinearCode(rows, code.q, n=code.n).entries
    if LinearCode.from_bytes(code.entries + entries, code.q, code.n).k > code.k:
        raise InputError("the word is not in the code")
    return punctured(code, [i for i, entry in enumerate(entries) if entry]).reduced()


def direct_sum(codes: Sequence[LinearCode]) -> LinearCode:
    q = codes[0].q
    for code in map(require_code, codes):
        if code.q != q:
            raise InputError(f"a direct sum needs one field, not GF({q}) and GF({code.q})")
    shape = sum(len(code.matrix) for code in codes), sum(code.n for code in codes)
    check_shape(*shape)
    matrix, top, left = np.zeros(shape, np.uint8), 0, 0
    for code in codes:
        matrix[top : top + len(code.matrix), left : left + code.n] = code.matrix
        top, left = top + len(code.matrix), left + code.n
    if all(code.colors is None for code in codes):
        return LinearCode(matrix, q)
    return LinearCode(matrix, q, colors=[color for code in codes for color in code.colors or [0] * code.n])


def hull(code: LinearCode, hermitian: bool) -> LinearCode:
    gf, basis = field(code.q), code.reduced().matrix
    if hermitian and gf.degree % 2:
        raise InputError(f"the Hermitian product needs a field of square order, not {gf}")
    if code.k:
        # By the kernel of the Gram matrix, because the dual of a long code may be too large to write down.
        exponent = gf.p ** (gf.degree // 2) if hermitian else 1
        conjugates = np.array([gf.power(a, exponent) for a in range(gf.q)], np.uint8)
        kernel = LinearCode(_product(conjugates[basis], basis.T, gf.q), gf.q).dual()
        basis = _product(kernel.matrix, basis, gf.q)
    return LinearCode(basis, gf.q, colors=code.colors)


def _product(left: NDArray[np.uint8], right: NDArray[np.uint8], q: int) -> NDArray[np.uint8]:
    entries = _core.matrix_product(q, left.shape[1], left.tobytes(), right.shape[1], right.tobytes())
    return np.frombuffer(entries, np.uint8).reshape(len(left), right.shape[1])


def _kept(code: LinearCode, deleted: int | Iterable[int]) -> NDArray[np.bool_]:
    kept = np.ones(code.n, bool)
    for given in deleted if isinstance(deleted, Iterable) else [deleted]:
        # A mask would otherwise be taken for the coordinates 0 and 1.
        if isinstance(given, bool | np.bool_):
            raise InputError("coordinates are given by number, not as true and false")
        if not 0 <= (coordinate := as_integer(given, "a coordinate")) < code.n:
            raise InputError(f"a coordinate must be from 0 to {code.n - 1}")
        kept[coordinate] = False
    if not kept.any():
        raise InputError("no coordinate would be left")
    return kept


def _restricted(code: LinearCode, rows: NDArray[np.uint8], kept: NDArray[np.bool_]) -> LinearCode:
    colors = None if code.colors is None else np.array(code.colors, np.int64)[kept].tolist()
    return LinearCode(rows[:, kept], code.q, colors=colors)
