"""Linear codes."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from importlib import import_module
from itertools import compress
from typing import TYPE_CHECKING

from equicode import _core
from equicode.algebra.entries import Entries, MatrixLike
from equicode.algebra.field import conjugates, field
from equicode.algebra.rows import MAX_ENTRIES, MAX_LENGTH, as_one_row, check_shape, flatten
from equicode.errors import InputError
from equicode.kinds.base.objects import Colors, Map, Object, checked_colors, placed_colors
from equicode.kinds.code.maps import CodeMap
from equicode.runtime.integers import as_integer

if TYPE_CHECKING:
    import galois
    import numpy as np
    import sage.coding.linear_code
    import sage.matrix.matrix2
    import scipy.sparse
    from numpy.typing import NDArray


class LinearCode(Object):
    """The subspace of GF(q)^n spanned by `rows`, which may be dependent.

    `rows` is a list of lists, a NumPy or SciPy matrix, or a matrix or code of `galois` or Sage. `q` may be
    left out for 0/1 entries and where the rows know their field, and `n` whenever there is a row.
    Equivalences keep `colors`, one integer a coordinate.
    Two codes are equal when they have the same words and colours, whatever their rows and names.
    """

    __slots__ = ("_basis", "_colors", "_entries", "_n", "_q")
    kind = "code"
    _KEYS = ("q", "n", "rows", "name", "colors")
    _HAS_CHECKS = True

    def __init__(
        self,
        rows: MatrixLike,
        q: int | None = None,
        *,
        n: int | None = None,
        colors: Iterable[int] | None = None,
        name: str | None = None,
    ) -> None:
        entries, q, width = flatten(rows, q)
        if n is None:
            n = width
        elif width is not None and width != n:
            raise InputError(f"n = {n} was given, but the rows have {width} entries")
        if n is None:
            raise InputError("a code without rows needs its length n")
        self._set(entries, q, n, colors, name)

    @classmethod
    def from_bytes(
        cls, entries: bytes, q: int, n: int, *, colors: Iterable[int] | None = None, name: str | None = None
    ) -> LinearCode:
        """The code whose rows are `entries`, one byte an entry, row after row."""
        code = cls.__new__(cls)
        code._set(bytes(entries), q, n, colors, name)
        return code

    @staticmethod
    def _unchecked(entries: bytes, q: int, n: int, colors: Colors, name: str | None) -> LinearCode:
        """From what the core or another code has checked already."""
        code = LinearCode.__new__(LinearCode)
        code._entries, code._q, code._n, code._colors, code._name = entries, q, n, colors, name
        code._basis = None
        return code

    def _set(self, entries: bytes, q: int, n: int, colors: Iterable[int] | None, name: str | None) -> None:
        gf = field(q)
        self._q = q = gf.q
        self._n = n = n if type(n) is int else as_integer(n, "n")
        if not 1 <= n <= MAX_LENGTH:
            raise InputError(f"the length must be from 1 to {MAX_LENGTH}")
        if len(entries) > MAX_ENTRIES:
            check_shape(len(entries) // n, n)
        if len(entries) % n:
            raise InputError(f"{len(entries)} entries do not fill rows of length {n}")
        if strays := entries.translate(None, gf.elements):
            row, column = divmod(entries.index(strays[0]), n)
            raise InputError(f"entry ({row}, {column}) is {strays[0]}, which is not in GF({q})")
        Object.__init__(self, name)
        self._entries = entries
        self._colors = None if colors is None else checked_colors(colors, n)
        self._basis: bytes | None = None

    @property
    def q(self) -> int:
        return self._q

    @property
    def n(self) -> int:
        return self._n

    @property
    def k(self) -> int:
        """The dimension."""
        return len(self._echelon()) // self._n

    @property
    def colors(self) -> tuple[int, ...] | None:
        """One integer a coordinate. None means the same as all zeros."""
        return self._colors

    @property
    def entries(self) -> bytes:
        """The rows as given, one byte an entry."""
        return self._entries

    @property
    def rows(self) -> tuple[tuple[int, ...], ...]:
        """The rows as given."""
        return tuple(tuple(self._entries[i : i + self._n]) for i in range(0, len(self._entries), self._n))

    @property
    def matrix(self) -> NDArray[np.uint8]:
        """The rows as given, as a read-only NumPy array."""
        import numpy as np

        return np.frombuffer(self._entries, np.uint8).reshape(-1, self._n)

    def reduced(self) -> LinearCode:
        """The same code, with its reduced row echelon form as rows."""
        return self._with_entries(self._echelon())

    def dual(self) -> LinearCode:
        """The dual under the standard inner product, with the same colours and name."""
        check_shape(self._n - self.k, self._n)
        return self._with_entries(_core.dual(self._q, self._n, self._echelon()))

    def punctured(self, coordinates: int | Iterable[int]) -> LinearCode:
        """The words with these coordinates deleted."""
        from equicode.kinds.code import operations

        return self._restricted(self.matrix, operations.kept(self._n, coordinates))

    def shortened(self, coordinates: int | Iterable[int]) -> LinearCode:
        """The words that are zero at these coordinates, with those deleted."""
        from equicode.kinds.code import operations

        kept = operations.kept(self._n, coordinates)
        return self._restricted(operations.vanishing_outside(self.matrix, self._q, kept), kept)

    def extended(self) -> LinearCode:
        """With a last coordinate, of colour 0, that makes the entries of every word sum to zero."""
        from equicode.kinds.code import operations

        colors = None if self._colors is None else (*self._colors, 0)
        return LinearCode(operations.extended(self.matrix, self._q), self._q, colors=colors)

    def residual(self, word: Iterable[int]) -> LinearCode:
        """The code punctured wherever this word of it is nonzero."""
        entries = LinearCode(as_one_row(word), self._q, n=self._n).entries
        if self._with_entries(self._entries + entries).k > self.k:
            raise InputError("the word is not in the code")
        return self.punctured([i for i, entry in enumerate(entries) if entry]).reduced()

    def direct_sum(self, *others: LinearCode) -> LinearCode:
        """The words made of one word of each code, side by side."""
        from equicode.kinds.code import operations

        codes = [self, *map(require_code, others)]
        for code in codes:
            if code.q != self._q:
                raise InputError(f"a direct sum needs one field, not GF({self._q}) and GF({code.q})")
        matrix = operations.block_diagonal([code.matrix for code in codes])
        if all(code.colors is None for code in codes):
            return LinearCode(matrix, self._q)
        return LinearCode(matrix, self._q, colors=[c for code in codes for c in code.colors or [0] * code.n])

    def hull(self, *, hermitian: bool = False) -> LinearCode:
        """The words that are orthogonal to all words."""
        from equicode.algebra.spans import hull_basis

        q, n, gf = self._q, self._n, field(self._q)
        if hermitian and gf.degree % 2:
            raise InputError(f"the Hermitian product needs a field of square order, not {gf}")
        basis = hull_basis(q, n, self._echelon(), conjugates(q, gf.degree // 2 if hermitian else 0))
        return self._unchecked(basis, q, n, self._colors, None)

    def to_galois(self) -> galois.FieldArray:
        """The rows as a `galois` array."""
        return import_module("galois").GF(self._q)(self.matrix)

    def to_scipy(self) -> scipy.sparse.csr_array:
        """The rows as a SciPy sparse array of integers."""
        # Products of bytes would overflow unnoticed.
        return import_module("scipy.sparse").csr_array(self.matrix).astype("int64")

    def to_sage(self) -> sage.matrix.matrix2.Matrix:
        """The rows as a Sage matrix."""
        from equicode.algebra.sage import to_sage

        return to_sage(self._entries, self._q, self._n)

    def to_sage_code(self) -> sage.coding.linear_code.LinearCode:
        """The code as Sage's `LinearCode`, which has no colours."""
        if not self.k:
            raise InputError("Sage builds no code without a nonzero word; to_sage() gives the matrix")
        matrix = self.to_sage()
        return import_module("sage.coding.linear_code").LinearCode(matrix)

    def _with_entries(self, entries: bytes) -> LinearCode:
        return self._unchecked(entries, self._q, self._n, self._colors, self._name)

    def _restricted(self, rows: NDArray[np.uint8], kept: NDArray[np.bool_]) -> LinearCode:
        colors = None if self._colors is None else compress(self._colors, kept)
        return LinearCode(rows[:, kept], self._q, colors=colors)

    def _named(self, name: str | None) -> LinearCode:
        return self._unchecked(self._entries, self._q, self._n, self._colors, name)

    def _image(self, by: Map) -> LinearCode:
        if not isinstance(by, CodeMap):
            raise TypeError(f"a {type(by).__name__} does not act on a {type(self).__name__}")
        entries = by._on_rows(self._entries, self._q, self._n)
        colors = self._colors and placed_colors(self._colors, by.permutation)
        return self._unchecked(entries, self._q, self._n, colors, self._name)

    @classmethod
    def _from_form(cls, form: bytes) -> LinearCode:
        q, n, entries, colors = _core.decode_form(form)
        return cls._unchecked(entries, q, n, tuple(colors) or None, None)

    @classmethod
    def _has_field_entries(cls, q: int | None) -> bool:
        return True

    def _to_keys(self) -> dict[str, object]:
        """The code itself stands for its rows, which JSON Lines spells faster from bytes."""
        keys: dict[str, object] = {"kind": "code", "q": self._q, "n": self._n, "rows": self}
        if self._name is not None:
            keys["name"] = self._name
        if self._colors is not None:
            keys["colors"] = self._colors
        return keys

    def _to_plain(self) -> tuple[Entries, int | None, str]:
        return Entries(self._entries, self._n), self._q, f" matrix over GF({self._q})"

    def _echelon(self) -> bytes:
        if self._basis is None:
            self._basis = _core.row_reduce(self._q, self._n, self._entries)
        return self._basis

    def _identity(self) -> Hashable:
        return self._q, self._n, self._echelon(), self._colors if any(self._colors or ()) else None

    def _summary(self) -> str:
        return f"[{self._n},{self.k}] over GF({self._q})"

    def _repr_html_(self) -> str:
        from equicode.runtime.notebook import matrix_html

        return matrix_html(repr(self)[1:-1], self._entries, self._q, self._n, self._colors)

    def __repr__(self) -> str:
        name = "" if self._name is None else f" {self._name!r}"
        colored = ", coloured" if any(self._colors or ()) else ""
        return f"<LinearCode{name} [{self._n}, {self.k}] over GF({self._q}){colored}>"


def require_code(value: object) -> LinearCode:
    if not isinstance(value, LinearCode):
        raise TypeError(f"expected a LinearCode, not {type(value).__name__}")
    return value
