"""Designs, as incidence matrices."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable
from math import factorial, prod
from typing import Any, Self

from equicode import _core
from equicode.algebra.entries import Entries
from equicode.errors import InputError
from equicode.kinds.base.objects import Map, nonzero_colors, placed_colors
from equicode.kinds.base.permutations import Permutation
from equicode.kinds.base.reduction import Labelling, MatrixInput, Orbits, orbits_within
from equicode.kinds.matrix import TwoSided, TwoSidedReduction

_COMPLEMENT = bytes.maketrans(b"\0\1", b"\1\0")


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
        """The colour and complement of each block, sorted, so that those through the first points lead."""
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

    @classmethod
    def _doubt_about(cls, entries: Entries) -> str | None:
        """By Fisher's inequality, few designs have more points than blocks."""
        if entries.height <= entries.width:
            return None
        return (
            "this is read as one design with more points (rows) than blocks;"
            " --rows V starts a new one after every V rows"
        )


class DesignReduction(TwoSidedReduction[Design]):
    def core_input(self) -> MatrixInput:
        return self._input(_core.Shape.matrix, self.source._entries.as_bytes)

    def lift(self, labelling: Labelling) -> Map:
        return Permutation(self._permutations(labelling)[1])

    def order(self, found: int) -> int:
        """Exchanging repeated blocks moves no point."""
        return found // prod(map(factorial, Counter(self.source._sorted_blocks()).values()))

    def orbits(self, found: list[list[int]]) -> Orbits:
        return orbits_within(found, range(self.source.n, self.vertices()))

    def row_orbits(self, moves: list[_core.Moves]) -> None:
        return None
