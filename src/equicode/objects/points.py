"""Multisets of points of a projective space, and collineations."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from functools import cache
from typing import Any, Self

from equicode import _core
from equicode.errors import InputError
from equicode.objects.code import LinearCode, require_code
from equicode.objects.entries import Entries
from equicode.objects.field import field, multiples
from equicode.objects.integers import as_integer
from equicode.objects.kind import Map, Table, nonzero_colors


@cache
def _conjugates(q: int, exponent: int) -> bytes:
    gf = field(q)
    return bytes(gf.power(a, gf.p ** (exponent % gf.degree)) for a in range(q)).ljust(256, b"\0")


def scaled_to_one(vector: bytes, q: int) -> bytes:
    """The multiple of a nonzero vector whose first nonzero entry is 1."""
    return vector.translate(multiples(q, field(q).inv(vector.lstrip(b"\0")[0])))


def _product(left: Entries, right: Entries, q: int) -> Entries:
    return Entries(
        _core.matrix_product(q, left.width, left.as_bytes, right.width, right.as_bytes), right.width
    )


def _conjugate(matrix: Entries, q: int, exponent: int) -> Entries:
    return Entries(matrix.as_bytes.translate(_conjugates(q, exponent)), matrix.width)


def unit_rows(k: int) -> list[bytes]:
    return [bytes(i) + b"\1" + bytes(k - 1 - i) for i in range(k)]


def reducing_matrix(matrix: Entries, q: int) -> tuple[Entries, int]:
    """An invertible A such that A times `matrix` is in reduced row echelon form, and the rank."""
    k, n = matrix.height, matrix.width
    augmented = b"".join(bytes(row) + unit for row, unit in zip(matrix.rows(), unit_rows(k), strict=True))
    rows = Entries(_core.row_reduce(q, n + k, augmented), n + k).rows()
    return Entries.joined([row[n:] for row in rows], k), sum(any(row[:n]) for row in rows)


def _field_entries(rows: Any, q: int | None) -> tuple[Entries, int]:
    if isinstance(rows, Entries):
        if q is None:
            rows.require_below(2, "0 or 1, so q must be given")
        q = field(2 if q is None else q).q
        return rows.require_below(q, f"in GF({q})"), q
    code = LinearCode(rows, q, n=1 if isinstance(rows, Sequence) and not rows else None)
    return Entries(code.entries, code.n), code.q


class PointMultiset(Table):
    """Points of PG(k - 1, q), one a row, which may repeat and need not span. Each may have a colour.

    Multisets are equal whatever the order of their points and the multiples that stand for them.
    """

    __slots__ = ("_q",)
    kind = "points"
    _KEYS = ("q", "rows", "name", "colors")

    def __init__(
        self, rows: Any, q: int | None = None, *, colors: Iterable[int] | None = None, name: str | None = None
    ) -> None:
        entries, self._q = _field_entries(rows, q)
        if not entries.values:
            raise InputError("a multiset needs a point")
        if (zero := bytes(entries.width)) in (listed := entries.rows()):
            raise InputError(f"vector {listed.index(zero)} (from 0) is zero, which is no projective point")
        super().__init__(entries, colors, name)

    @classmethod
    def from_code(cls, code: LinearCode) -> Self:
        """The columns of a generator matrix: of the rows as given if they are independent."""
        basis = code if len(require_code(code).entries) == code.k * code.n else code.reduced()
        return cls(Entries(basis.entries, code.n).transposed(), code.q, colors=code.colors, name=code.name)

    def to_code(self) -> LinearCode:
        """The code whose generator matrix has the points as columns."""
        entries = self._entries.transposed().as_bytes
        return LinearCode.from_bytes(entries, self._q, self.n, colors=self._colors, name=self._name)

    @property
    def q(self) -> int:
        return self._q

    @property
    def n(self) -> int:
        """The number of points, with their repeats."""
        return self._entries.height

    @property
    def k(self) -> int:
        """The number of coordinates."""
        return self._entries.width

    def _colored_points(self) -> list[tuple[int, bytes]]:
        points = (scaled_to_one(bytes(row), self._q) for row in self._entries.rows())
        return list(zip(self._colors or (0,) * self.n, points, strict=True))

    def _normalized(self) -> Self:
        colors, points = zip(*sorted(self._colored_points()), strict=True)
        return self._replace(rows=Entries.joined(points, self.k), colors=nonzero_colors(colors))

    def _image(self, by: Collineation) -> Self:
        self._require_map(by, Collineation, self._q, self.k)
        conjugates = _conjugate(self._entries, self._q, by.frobenius)
        return self._replace(rows=_product(conjugates, by._matrix.transposed(), self._q))

    def _identity(self) -> Hashable:
        return self._q, frozenset(Counter(self._colored_points()).items())

    def _summary(self) -> str:
        return f"{self.n} in PG({self.k - 1}, {self._q})"


class Collineation(Map):
    """Sends the column vector x to `matrix` times x ** (p ** frobenius). Multiples of a matrix are equal."""

    __slots__ = ("_frobenius", "_matrix", "_q")

    def __init__(self, matrix: Any, frobenius: int = 0, *, q: int) -> None:
        entries, self._q = _field_entries(matrix, q)
        if not entries.values or not entries.height == entries.width == reducing_matrix(entries, self._q)[1]:
            raise InputError("the matrix of a collineation must be square and invertible")
        self._matrix = Entries(scaled_to_one(entries.as_bytes, self._q), entries.width)
        self._frobenius = as_integer(frobenius, "frobenius") % field(q).degree

    @property
    def q(self) -> int:
        return self._q

    @property
    def matrix(self) -> tuple[tuple[int, ...], ...]:
        """The multiple whose first nonzero entry is 1."""
        return self._matrix.tuples()

    @property
    def frobenius(self) -> int:
        return self._frobenius

    def inverse(self) -> Collineation:
        matrix = _conjugate(reducing_matrix(self._matrix, self._q)[0], self._q, -self._frobenius)
        return Collineation(matrix, -self._frobenius, q=self._q)

    def to_dict(self) -> dict[str, Any]:
        return {"matrix": list(map(list, self.matrix)), "frobenius": self._frobenius}

    def _after(self, first: Collineation) -> Collineation:
        matrix = _product(self._matrix, _conjugate(first._matrix, self._q, self._frobenius), self._q)
        return Collineation(matrix, self._frobenius + first._frobenius, q=self._q)

    def _space(self) -> tuple[object, ...]:
        return self._q, self._matrix.width

    def _identity(self) -> Hashable:
        return self._q, self._matrix, self._frobenius

    def __repr__(self) -> str:
        return f"{super().__repr__()[:-1]}, q={self._q})"
