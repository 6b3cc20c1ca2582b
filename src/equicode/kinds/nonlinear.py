"""Codes over any alphabet."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Self

from equicode import _core
from equicode.algebra.entries import Entries, MatrixLike
from equicode.errors import InputError
from equicode.kinds.base.objects import Map, Table, nonzero_colors, placed_colors, with_columns
from equicode.kinds.base.permutations import SymbolMap
from equicode.kinds.base.reduction import (
    Labelling,
    MatrixInput,
    Orbits,
    Reduction,
    blockwise,
    matrix_input,
    orbits_within,
    ranked_colors,
    tag,
)
from equicode.kinds.matrix import Matrix, spread, with_roles
from equicode.runtime.integers import as_integer


class NonlinearCode(Table):
    """The set of the words in `rows`, over the symbols 0 to q - 1. `q` may be left out for 0/1 entries."""

    __slots__ = ("_q",)
    kind = "nonlinear"
    _KEYS = ("q", "n", "rows", "name", "colors")

    def __init__(
        self,
        rows: MatrixLike,
        q: int | None = None,
        *,
        n: int | None = None,
        colors: Iterable[int] | None = None,
        name: str | None = None,
    ) -> None:
        self._q = 2 if q is None else as_integer(q, "q")
        if not 2 <= self._q <= 256:
            raise InputError("an alphabet must have from 2 to 256 symbols")
        allowed = "0 or 1, so q must be given" if q is None else f"below q = {q}"
        super().__init__(with_columns(Entries.of(rows, n)).require_below(self._q, allowed), colors, name)

    @property
    def q(self) -> int:
        return self._q

    def _words(self) -> list[bytes]:
        return sorted(set(map(bytes, self._entries.rows())))

    def _normalized(self) -> Self:
        return self._replace(rows=Entries.joined(self._words(), self.n))

    def _image(self, by: SymbolMap) -> Self:
        self._require_map(by, SymbolMap, self.n, self._q)
        entries = Entries.from_columns(by._on_columns(self._entries.columns()))
        return self._replace(rows=entries, colors=placed_colors(self._colors, by.permutation))

    def _identity(self) -> Hashable:
        return self._q, self.n, tuple(self._words()), nonzero_colors(self._colors)

    def _summary(self) -> str:
        return f"({self.n}, {len(self._words())}) over {self._q} symbols"

    @classmethod
    def _checked_q(cls, q: int) -> int:
        return as_integer(q, "q")


def _spread_words(code: NonlinearCode) -> Entries:
    """A column for each symbol of each coordinate."""
    return spread(code._words(), [bytes(a == b for b in range(code.q)) for a in range(code.q)], code.n)


class NonlinearReduction(Reduction[NonlinearCode]):
    def core_input(self) -> MatrixInput:
        code, entries = self.source, _spread_words(self.source)
        ranks, colors = ranked_colors(code.colors, code.n)
        ranks = (
            [rank for rank in ranks for _ in range(code.q)] + [0] * (entries.height - code.n) + [1] * code.n
        )
        return matrix_input(_core.Shape.matrix, entries, ranks, tag(code.kind, code.q, colors))

    def vertices(self) -> int:
        return self.source.n * (self.source.q + 1) + len(self.source._words())

    def lift(self, labelling: Labelling) -> Map:
        return SymbolMap(*blockwise(labelling.places, self.source.n, self.source.q))

    def orbits(self, found: list[list[int]]) -> Orbits:
        return orbits_within(found, range(0, self.source.n * self.source.q, self.source.q))

    def binary_matrix(self) -> Matrix:
        code = self.source
        entries = _spread_words(code)
        row_colors = [0] * (entries.height - code.n) + [1] * code.n
        colors = with_roles(code.colors, code.n, [0] * code.q)
        return Matrix(entries, colors=colors, row_colors=row_colors, name=code.name)
