"""Graphs and digraphs, with colours and loops."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from copy import copy
from typing import TYPE_CHECKING, Any, Self

from equicode import _core
from equicode.algebra.entries import Entries, MatrixLike, integers
from equicode.errors import InputError
from equicode.kinds.base.objects import Map, Table, is_networkx, nonzero_colors, placed_colors
from equicode.kinds.base.permutations import Permutation
from equicode.kinds.base.reduction import Labelling, MatrixInput, Reduction, matrix_input, ranked_colors, tag
from equicode.kinds.matrix import Matrix, spread, with_roles
from equicode.runtime.integers import as_integer

if TYPE_CHECKING:
    import networkx

MAX_VERTICES: int = _core.MAX_VERTICES


def check_vertex_count(n: int) -> None:
    if not 0 <= n <= MAX_VERTICES:
        raise InputError(f"the graph has {n} vertices; the limit is {MAX_VERTICES}")


class Adjacency(Table):
    """What graphs and digraphs share."""

    __slots__ = ()
    _KEYS = ("n", "rows", "name", "colors")
    _IS_SQUARE = True

    def __init__(
        self,
        rows: MatrixLike | networkx.Graph,
        *,
        n: int | None = None,
        colors: Iterable[int] | None = None,
        name: str | None = None,
    ) -> None:
        if is_networkx(rows):
            rows = self._entries_of(rows)
        elif shape := getattr(rows, "shape", None):
            check_vertex_count(shape[0])
        entries = Entries.of(rows, n).require_below(2, "0 or 1")
        if entries.height != entries.width:
            raise InputError(f"an adjacency matrix is square, not {entries.height} x {entries.width}")
        check_vertex_count(entries.width)
        super().__init__(entries, colors, name)

    @classmethod
    def from_edges(
        cls,
        edges: Iterable[Iterable[int]],
        n: int,
        *,
        colors: Iterable[int] | None = None,
        name: str | None = None,
    ) -> Self:
        """From pairs of the vertices 0 to n - 1. A repeated pair counts once."""
        return cls(_adjacency(edges, as_integer(n, "n"), both_ways=cls is Graph), colors=colors, name=name)

    @classmethod
    def _check_size(cls, rows: int, n: int) -> None:
        check_vertex_count(n)

    @staticmethod
    def _entries_of(graph: Any) -> Entries:
        check_vertex_count(len(graph))
        numbers = {node: number for number, node in enumerate(graph)}
        edges = [(numbers[u], numbers[v]) for u, v in graph.edges()]
        if len(set(edges)) < len(edges):
            raise InputError("the graph has parallel edges")
        return _adjacency(edges, len(numbers), both_ways=not graph.is_directed())

    @property
    def edges(self) -> tuple[tuple[int, int], ...]:
        """In lexicographic order. Those of a graph are listed once, with the lesser vertex first."""
        pairs = (divmod(place, self.n) for place, entry in enumerate(self._entries.values) if entry)
        return tuple((u, v) for u, v in pairs if u <= v or isinstance(self, Digraph))

    def _image(self, by: Permutation) -> Self:
        self._require_map(by, Permutation, self.n)
        places = by.permutation
        image = copy(self)  # Checking a large matrix again would cost more than moving it.
        image._entries = self._entries.with_columns_at(places).with_rows_at(places)
        image._colors = placed_colors(self._colors, places)
        return image

    def _identity(self) -> Hashable:
        return self._entries, nonzero_colors(self._colors)

    def _summary(self) -> str:
        return f"{self.n} {'vertex' if self.n == 1 else 'vertices'}"


class Digraph(Adjacency):
    """A directed graph: `rows[u][v]` is 1 for an arc from u to v. `rows` may also be a NetworkX graph."""

    __slots__ = ()
    kind = "digraph"


class Graph(Adjacency):
    """An undirected graph, by its symmetric adjacency matrix or as a NetworkX graph."""

    __slots__ = ()
    kind = "graph"

    def __init__(
        self,
        rows: MatrixLike | networkx.Graph,
        *,
        n: int | None = None,
        colors: Iterable[int] | None = None,
        name: str | None = None,
    ) -> None:
        super().__init__(rows, n=n, colors=colors, name=name)
        for u, (row, column) in enumerate(zip(self._entries.rows(), self._entries.columns(), strict=True)):
            if row != column:
                v = next(v for v in range(self.n) if row[v] != column[v])
                raise InputError(
                    f"entries ({u}, {v}) and ({v}, {u}) differ, so this is a digraph, not a graph"
                )


def _adjacency(edges: Iterable[Iterable[int]], n: int, *, both_ways: bool) -> Entries:
    check_vertex_count(n)
    entries = bytearray(n * n)
    for edge in edges:
        ends = integers(edge, "an edge")
        if len(ends) != 2 or not 0 <= min(ends) <= max(ends) < n:
            raise InputError(f"an edge must be two vertices from 0 to {n - 1}, not {ends!s:.40}")
        u, v = ends
        entries[u * n + v] = 1
        entries[v * n + u] |= both_ways
    return Entries(bytes(entries), n)


def graph_tag(kind: str, colors: Iterable[int] = ()) -> bytes:
    return tag(kind, list(colors))


def scanned_graph(n: int, entries: bytes, meaning: bytes) -> Adjacency:
    """The graph that an input of the core without colours stands for."""
    return (Graph if meaning == graph_tag(Graph.kind) else Digraph)(Entries(entries, n))


class GraphReduction(Reduction[Adjacency]):
    def core_input(self) -> MatrixInput:
        graph = self.source
        ranks, colors = ranked_colors(graph.colors, graph.n)
        return matrix_input(_core.Shape.graph, graph._entries, ranks, graph_tag(graph.kind, colors))

    def vertices(self) -> int:
        return self.source.n

    def lift(self, labelling: Labelling) -> Map:
        return Permutation(labelling.places)

    def binary_matrix(self) -> Matrix:
        """Each entry a becomes 0 a, and the diagonal 1 1, so loops go into the colours."""
        graph = self.source
        n = graph.n
        if not n:
            raise InputError("a graph without vertices has no matrix")
        rows = [[*row[:i], 2, *row[i + 1 :]] for i, row in enumerate(graph._entries.rows())]
        loops = graph._entries.values[:: n + 1]
        colors = with_roles(graph.colors, n, (0, 1))
        row_colors = [*loops, *[2] * n]
        return Matrix(
            spread(rows, (b"\0\0", b"\0\1", b"\1\1"), n),
            colors=colors,
            row_colors=row_colors,
            name=graph.name,
        )
