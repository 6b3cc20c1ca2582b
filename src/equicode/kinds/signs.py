"""Matrices of 1 and -1, and Hadamard matrices."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations
from typing import Any, Self

from equicode import _core
from equicode.algebra.entries import Entries
from equicode.errors import InputError
from equicode.kinds.base.objects import Map
from equicode.kinds.base.permutations import MatrixMap, SignedPermutation
from equicode.kinds.base.reduction import Labelling, MatrixInput
from equicode.kinds.matrix import Matrix, TwoSided, TwoSidedReduction, spread, with_roles


class SignMatrix(TwoSided):
    """A matrix of 1 and -1, under signed permutations of its rows and of its columns.

    The rows may also be strings of + and -, or have 0 in place of every -1.
    """

    __slots__ = ()
    kind = "signs"
    _SYMBOLS = "+-"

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

    def _to_keys(self) -> dict[str, object]:
        return super()._to_keys() | {"rows": self.rows}

    def _image(self, by: MatrixMap) -> Self:
        self._require_map(by, MatrixMap, self._entries.height, self.n, SignedPermutation)
        assert isinstance(by.columns, SignedPermutation)
        assert isinstance(by.rows, SignedPermutation)
        (negated,) = Entries(bytes(sign < 0 for sign in by.columns.signs), self.n).bit_rows()
        masks = {1: negated, -1: negated ^ ((1 << self.n) - 1)}
        rows = (row ^ masks[sign] for row, sign in zip(self._entries.bit_rows(), by.rows.signs, strict=True))
        return self._rearranged(Entries.from_bits(rows, self.n), by)


class HadamardMatrix(SignMatrix):
    """A square matrix of signs whose rows are orthogonal."""

    __slots__ = ()
    kind = "hadamard"
    _IS_SQUARE = True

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


class SignReduction(TwoSidedReduction[SignMatrix]):
    def core_input(self) -> MatrixInput:
        return self._input(_core.Shape.signs, self.source._entries.as_bytes)

    def lift(self, labelling: Labelling) -> Map:
        """The signs make the new first row and column all 1."""
        columns, rows = self._permutations(labelling)
        entries, n = self.source._entries.values, self.source.n
        top, left = rows.index(0) * n, columns.index(0)
        signs = [1 if entry else -1 for entry in entries[top : top + n]]
        row_signs = [1 if entry == entries[top + left] else -1 for entry in entries[left::n]]
        return MatrixMap(columns, rows, signs, row_signs)

    def kernel(self) -> Iterable[Map]:
        n, height = self.source.n, self.source._entries.height
        return [MatrixMap(range(n), range(height), [-1] * n, [-1] * height)]

    def binary_matrix(self) -> Matrix:
        """Each sign becomes a 2 x 2 permutation matrix. Markers keep the pairs of lines together."""
        signs = self.source
        n, height = signs.n, signs._entries.height
        doubled = [[entry ^ negated for entry in row] for row in signs._entries.rows() for negated in (0, 1)]
        rows = spread(doubled, (b"\0\1", b"\1\0"), n).rows()
        marked = [bytes(row) + bytes(i // 2 == j for j in range(height)) for i, row in enumerate(rows)]
        return Matrix(
            Entries.joined(marked, 2 * n + height),
            colors=with_roles(signs.colors, n, (0, 0)) + [1] * height,
            row_colors=with_roles(signs.row_colors, height, (0, 0)) + [1] * n,
            name=signs.name,
        )
