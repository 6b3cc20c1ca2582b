"""Integer matrices, and the binary matrices that other kinds reduce to.

Those reductions follow Bouyukliev and Dzhumalieva-Stoeva, and Bouyuklieva and Bouyukliev. Each is mended
where the published one loses information or gains automorphisms.
"""

from __future__ import annotations

from array import array
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, Self, TypeVar, cast

from equicode import _core
from equicode.algebra.entries import Entries, MatrixLike
from equicode.algebra.rows import MAX_ENTRIES
from equicode.errors import LimitReached
from equicode.kinds.base.objects import (
    Colors,
    Map,
    Object,
    Table,
    as_object,
    checked_colors,
    nonzero_colors,
    placed_colors,
    with_columns,
)
from equicode.kinds.base.permutations import MatrixMap, Permutation
from equicode.kinds.base.reduction import (
    Labelling,
    MatrixInput,
    Orbits,
    Reduction,
    orbits_within,
    ranked,
    ranked_colors,
    reduction_of,
    tag,
)
from equicode.runtime.limits import require_memory, stop_after

# A colour of a binary matrix is this multiple of the object's own, plus a number for the role of the line.
_ROLES = 1000


class TwoSided(Table):
    """A matrix whose rows have colours too."""

    __slots__ = ("_row_colors",)
    _KEYS = ("n", "rows", "name", "colors", "row_colors")

    def __init__(
        self,
        rows: MatrixLike | Sequence[str],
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
        """The matrix with these entries in place of its own, and its rows and columns permuted."""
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
    _HAS_LARGE_ENTRIES = True

    def _image(self, by: MatrixMap) -> Self:
        self._require_map(by, MatrixMap, self._entries.height, self.n, Permutation)
        return self._rearranged(self._entries, by)


_TwoSided = TypeVar("_TwoSided", bound=TwoSided)


class TwoSidedReduction(Reduction[_TwoSided]):
    def _input(self, shape: _core.Shape, entries: bytes, values: Iterable[int] = ()) -> MatrixInput:
        matrix, height = self.source, self.source._entries.height
        ranks, colors = ranked_colors(matrix.colors, matrix.n)
        row_ranks, row_colors = ranked_colors(matrix.row_colors, height)
        meaning = tag(matrix.kind, colors, row_colors, list(values))
        return shape, height, matrix.n, entries, ranks + row_ranks, meaning

    def vertices(self) -> int:
        return self.source.n + self.source._entries.height

    def _permutations(self, labelling: Labelling) -> tuple[list[int], list[int]]:
        """The permutation of the columns, and that of the rows."""
        n = self.source.n
        return list(labelling.places[:n]), [place - n for place in labelling.places[n:]]

    def orbits(self, found: list[list[int]]) -> Orbits:
        return orbits_within(found, range(self.source.n))

    def row_orbits(self, moves: list[_core.Moves]) -> Orbits | None:
        found = _core.orbits(self.vertices(), moves)
        return orbits_within(found, range(self.source.n, self.vertices()))

    def binary_matrix(self) -> Matrix:
        """The binary digits of the entries, and then those of the colours of the rows, become columns."""
        matrix = self.source
        entries, n = matrix._entries, matrix.n
        row_colors = [2 * color for color in matrix.row_colors or (0,) * entries.height]
        colors = with_roles(matrix.colors, n, (0,))
        if not set(entries.values) <= {0, 1}:
            digits = _bits(entries.values)
            entries = spread(Entries(tuple(range(len(digits))), n).rows(), digits, n)
            colors = with_roles(matrix.colors, n, range(1, 1 + len(digits[0])))
            row_colors += [1] * n
        extra = _bits(row_colors)
        colors += range(_ROLES // 2, _ROLES // 2 + max(map(len, extra), default=0))
        if entries.height * len(colors) > MAX_ENTRIES:
            raise LimitReached(f"the binary matrix would have more than {MAX_ENTRIES} entries")
        rows = [bytes(row) + own for row, own in zip(entries.rows(), extra, strict=True)]
        return Matrix(Entries.joined(rows, len(colors)), colors=colors, name=matrix.name)


class MatrixReduction(TwoSidedReduction[Matrix]):
    def core_input(self) -> MatrixInput:
        values = self.source._entries.values
        if isinstance(values, bytes):
            return self._input(_core.Shape.matrix, values)
        # Each byte of the ranks is a layer, lowest first.
        ranks, distinct = ranked(values)
        packed = array("Q", ranks)
        layers = (packed.tobytes()[i::8] for i in range(1 + (len(distinct) - 1).bit_length() // 8))
        return self._input(_core.Shape.matrix, b"".join(layers), distinct)

    def lift(self, labelling: Labelling) -> Map:
        return MatrixMap(*self._permutations(labelling))


def binary_matrix(value: Object, equivalence: str = "semilinear", *, timeout: float | None = None) -> Matrix:
    """A coloured matrix of 0 and 1 that stands for a code, matrix, design, graph or matrix of signs.

    Objects of one kind and field are equivalent exactly when their matrices are.
    """
    with stop_after(timeout):
        return cast("Matrix", reduction_of(as_object(value), equivalence).binary_matrix())


def with_roles(colors: Colors, count: int, roles: Sequence[int]) -> list[int]:
    return [_ROLES * color + role for color in colors or (0,) * count for role in roles]


def spread(words: Sequence[Sequence[int]], patterns: Sequence[bytes], n: int) -> Entries:
    """The words with a pattern in place of each symbol, and then for each coordinate a row that marks it."""
    size = len(patterns[0])
    if (len(words) + n) * n * size > MAX_ENTRIES:
        raise LimitReached(f"the binary matrix of this code would have more than {MAX_ENTRIES} entries")
    require_memory(2 * (len(words) + n) * n * size, "a binary matrix")  # The rows, and then all joined.
    rows = [b"".join(map(patterns.__getitem__, word)) for word in words]
    markers = [bytes(i * size) + b"\1" * size + bytes((n - 1 - i) * size) for i in range(n)]
    return Entries.joined(rows + markers, n * size)


def _bits(values: Sequence[int]) -> list[bytes]:
    """The binary digits of each value, lowest first, in equal numbers. Those of -v follow a sign bit."""
    numbers = [2 * abs(value) + (value < 0) for value in values]
    width = max(numbers, default=0).bit_length()
    return [bytes(number >> i & 1 for i in range(width)) for number in numbers]
