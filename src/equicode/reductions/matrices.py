"""Matrices, designs, graphs and matrices of signs, which the core takes almost as they are."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Iterable
from math import factorial, prod
from typing import TypeVar

from equicode import _core
from equicode.objects.entries import Entries
from equicode.objects.graphs import Adjacency, Digraph, Graph
from equicode.objects.kind import Map
from equicode.objects.matrices import Design, Matrix, SignMatrix, TwoSided
from equicode.objects.permutations import MatrixMap, Permutation
from equicode.reductions.base import (
    MatrixTask,
    Orbits,
    Placement,
    Reduction,
    matrix_task,
    orbits_within,
    ranked,
    ranked_colors,
    tag,
)

_TwoSided = TypeVar("_TwoSided", bound=TwoSided)


def graph_tag(kind: str, colors: Iterable[int] = ()) -> bytes:
    return tag(kind, list(colors))


def scanned_graph(n: int, entries: bytes, meaning: bytes) -> Adjacency:
    """The graph that a task without colours stands for."""
    return (Graph if meaning == graph_tag(Graph.kind) else Digraph)(Entries(entries, n))


class GraphReduction(Reduction[Adjacency]):
    def task(self) -> MatrixTask:
        graph = self.source
        ranks, colors = ranked_colors(graph.colors, graph.n)
        return matrix_task(_core.Shape.graph, graph._entries, ranks, graph_tag(graph.kind, colors))

    def vertices(self) -> int:
        return self.source.n

    def frame(self, placement: Placement) -> Map:
        return Permutation(placement.places)


class _TwoSidedReduction(Reduction[_TwoSided]):
    def _task(self, shape: _core.Shape, entries: bytes, values: Iterable[int] = ()) -> MatrixTask:
        matrix, height = self.source, self.source._entries.height
        ranks, colors = ranked_colors(matrix.colors, matrix.n)
        row_ranks, row_colors = ranked_colors(matrix.row_colors, height)
        meaning = tag(matrix.kind, colors, row_colors, list(values))
        return MatrixTask(shape, height, matrix.n, entries, ranks + row_ranks, meaning)

    def vertices(self) -> int:
        return self.source.n + self.source._entries.height

    def _permutations(self, placement: Placement) -> tuple[list[int], list[int]]:
        """Of the columns and of the rows."""
        n = self.source.n
        return list(placement.places[:n]), [place - n for place in placement.places[n:]]

    def orbits(self, found: list[list[int]]) -> Orbits:
        return orbits_within(found, range(self.source.n))

    def row_orbits(self, found: list[list[int]]) -> Orbits | None:
        return orbits_within(found, range(self.source.n, self.vertices()))


class MatrixReduction(_TwoSidedReduction[Matrix]):
    def task(self) -> MatrixTask:
        values = self.source._entries.values
        if isinstance(values, bytes):
            return self._task(_core.Shape.matrix, values)
        # Each byte of the ranks is a layer, lowest first.
        ranks, distinct = ranked(values)
        packed = array("Q", ranks)
        layers = (packed.tobytes()[i::8] for i in range(1 + (len(distinct) - 1).bit_length() // 8))
        return self._task(_core.Shape.matrix, b"".join(layers), distinct)

    def frame(self, placement: Placement) -> Map:
        return MatrixMap(*self._permutations(placement))


class DesignReduction(_TwoSidedReduction[Design]):
    def task(self) -> MatrixTask:
        return self._task(_core.Shape.matrix, self.source._entries.as_bytes)

    def frame(self, placement: Placement) -> Map:
        return Permutation(self._permutations(placement)[1])

    def order(self, found: int) -> int:
        """Exchanging repeated blocks moves no point."""
        return found // prod(map(factorial, Counter(self.source._sorted_blocks()).values()))

    def orbits(self, found: list[list[int]]) -> Orbits:
        return orbits_within(found, range(self.source.n, self.vertices()))

    def row_orbits(self, found: list[list[int]]) -> None:
        return None


class SignReduction(_TwoSidedReduction[SignMatrix]):
    EQUIVALENCES = ("signed",)

    def task(self) -> MatrixTask:
        return self._task(_core.Shape.signs, self.source._entries.as_bytes)

    def frame(self, placement: Placement) -> Map:
        """The signs make the new first row and column all 1."""
        columns, rows = self._permutations(placement)
        entries, n = self.source._entries.values, self.source.n
        top, left = rows.index(0) * n, columns.index(0)
        signs = [1 if entry else -1 for entry in entries[top : top + n]]
        row_signs = [1 if entry == entries[top + left] else -1 for entry in entries[left::n]]
        return MatrixMap(columns, rows, signs, row_signs)

    def kernel(self) -> Iterable[Map]:
        n, height = self.source.n, self.source._entries.height
        return [MatrixMap(range(n), range(height), [-1] * n, [-1] * height)]
