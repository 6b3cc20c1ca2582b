"""Integer matrices, designs, and matrices of signs."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from itertools import combinations
from typing import Any, Self

from equicode.errors import InputError
from equicode.objects.entries import Entries
from equicode.objects.kind import Colors, Table, checked_colors, nonzero_colors, placed_colors, with_columns
from equicode.objects.permutations import MatrixMap, Permutation, SignedPermutation

_COMPLEMENT = bytes.maketrans(b"\0\1", b"\1\0")


class TwoSided(Table):
    """A matrix whose rows have colours too."""

    __slots__ = ("_row_colors",)
    _KEYS = ("n", "rows", "name", "colors", "row_colors")

    def __init__(
        self,
        rows: Any,
        *,
        n: int | None = None,
        colors: Iterable[int] | None = None,
        row_colors: Iterable[int] | None = None,
        name: str | None = None,
    ) -> None:
        super().__init__(self._checked(rows, n), colors, name)
        self._row_colors = checked_colors(row_colors, self._entries.height)

    def _checked(self, rows: Any, n: int | None) -> Entries:
        return with_columns(Entries.of(rows, n))

    @property
    def row_colors(self) -> Colors:
        """One integer a row. None means the same as all zeros."""
        return self._row_colors

    def _rearranged(self, entries: Entries, by: MatrixMap) -> Self:
        """With these entries, moved like the colours by the two permutations."""
        columns, rows = by.columns.permutation, by.rows.permutation
        return self._replace(
            rows=entries.with_columns_at(columns).with_rows_at(rows),
            colors=placed_colors(self._colors, columns),
            row_colors=placed_colors(self._row_colors, rows),
        )

    def _identity(self) -> Hashable:
        return self._entries, nonzero_colors(self._colors), nonzero_colors(self._row_colors)

    def _summary(self) -> str:
        return f"{self._entries.height} x {self.n}"


class Matrix(TwoSided):
    """A matrix of 64-bit integers, under permutations of its rows and of its columns."""

    __slots__ = ()
    kind = "matrix"

    def _image(self, by: MatrixMap) -> Self:
        self._require_map(by, MatrixMap, self._entries.height, self.n, Permutation)
        return self._rearranged(self._entries, by)


class Design(TwoSided):
    """An incidence matrix, with a row for each point and a column for each block, under point permutations.

    Designs are equal when they have the same blocks, equally often, in whatever order.
    """

    __slots__ = ()
    kind = "design"

    def _checked(self, rows: Any, n: int | None) -> Entries:
        return super()._checked(rows, n).require_below(2, "0 or 1")

    @classmethod
    def from_blocks(cls, blocks: Iterable[Iterable[int]], v: int, *, name: str | None = None) -> Self:
        """The design with these subsets of the points 0 to v - 1."""
        columns = []
        for number, block in enumerate(map(list, blocks)):
            members = set(block)
            columns.append(bytes(point in members for point in range(v)))
            if sum(columns[-1]) != len(block):
                raise InputError(f"block {number} is not a set of points from 0 to {v - 1}")
        return cls(Entries.from_columns(columns), name=name)

    @property
    def blocks(self) -> tuple[tuple[int, ...], ...]:
        """The points of each column."""
        return tuple(
            tuple(i for i, entry in enumerate(column) if entry) for column in self._entries.columns()
        )

    def _sorted_blocks(self) -> list[tuple[int, bytes]]:
        """Colour and complement, so that blocks through the first points come first."""
        complements = (bytes(column).translate(_COMPLEMENT) for column in self._entries.columns())
        return sorted(zip(self._colors or (0,) * self.n, complements, strict=True))

    def _normalized(self) -> Self:
        colors, complements = zip(*self._sorted_blocks(), strict=True)
        entries = Entries.from_columns([column.translate(_COMPLEMENT) for column in complements])
        return self._replace(rows=entries, colors=nonzero_colors(colors))

    def _image(self, by: Permutation) -> Self:
        self._require_map(by, Permutation, self._entries.height)
        places = by.permutation
        return self._replace(
            rows=self._entries.with_rows_at(places), row_colors=placed_colors(self._row_colors, places)
        )

    def _identity(self) -> Hashable:
        return tuple(self._sorted_blocks()), nonzero_colors(self._row_colors)

    def _summary(self) -> str:
        v, b = self._entries.height, self.n
        return f"{v} {'point' if v == 1 else 'points'}, {b} {'block' if b == 1 else 'blocks'}"


class SignMatrix(TwoSided):
    """A matrix of 1 and -1, under signed permutations of its rows and of its columns.

    The rows may also be strings of + and -, or have 0 in place of every -1.
    """

    __slots__ = ()
    kind = "signs"

    def _checked(self, rows: Any, n: int | None) -> Entries:
        """The entries are kept as 1 and 0."""
        if isinstance(rows, list | tuple) and any(isinstance(row, str) for row in rows):
            rows = [_spelt_signs(row, i) if isinstance(row, str) else row for i, row in enumerate(rows)]
        entries = Entries.of(rows, n)
        if not entries.values:
            raise InputError("a matrix of signs needs a row")
        if isinstance(entries.values, bytes):
            return entries.require_below(2, "1 or -1")
        for place, value in enumerate(entries.values):
            if value not in (1, -1):
                raise InputError(f"entry {divmod(place, entries.width)} is {value}, which is not 1 or -1")
        return Entries(bytes(value == 1 for value in entries.values), entries.width)

    @property
    def rows(self) -> tuple[tuple[int, ...], ...]:
        """The rows, as 1 and -1."""
        return tuple(tuple(2 * bit - 1 for bit in row) for row in self._entries.rows())

    def _image(self, by: MatrixMap) -> Self:
        self._require_map(by, MatrixMap, self._entries.height, self.n, SignedPermutation)
        (negated,) = Entries(bytes(sign < 0 for sign in by.columns.signs), self.n).bit_rows()
        masks = {1: negated, -1: negated ^ ((1 << self.n) - 1)}
        rows = (row ^ masks[sign] for row, sign in zip(self._entries.bit_rows(), by.rows.signs, strict=True))
        return self._rearranged(Entries.from_bits(rows, self.n), by)


class HadamardMatrix(SignMatrix):
    """A square matrix of signs whose rows are orthogonal."""

    __slots__ = ()
    kind = "hadamard"

    def _checked(self, rows: Any, n: int | None) -> Entries:
        entries = super()._checked(rows, n)
        if entries.height != entries.width:
            raise InputError(f"a Hadamard matrix is square, not {entries.height} x {entries.width}")
        for (i, first), (j, second) in combinations(enumerate(entries.bit_rows()), 2):
            if product := entries.width - 2 * (first ^ second).bit_count():
                raise InputError(
                    f"rows {i} and {j} (from 0) have inner product {product}, so this is no Hadamard matrix;"
                    " the kind 'signs' takes any matrix of 1 and -1"
                )
        return entries

    def _summary(self) -> str:
        return f"order {self.n}"


def _spelt_signs(row: str, number: int) -> list[int]:
    if row.strip("+-"):
        raise InputError(f"row {number} is a string of other characters than + and -")
    return [1 if sign == "+" else -1 for sign in row]
