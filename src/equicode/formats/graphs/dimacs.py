"""DIMACS graphs: `p edge n m`, then `e u v` for each edge and `n v colour`, with vertices from 1."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from equicode.errors import InputError
from equicode.formats.context import ReadContext, excerpt, one_line
from equicode.formats.streams import numbered_lines
from equicode.kinds.graph import Adjacency, Digraph, Graph, check_vertex_count

_PROBLEM = re.compile(rb"p\s+(?:edges?|col)\s+(\d{1,18})\s+(\d{1,18})")
_ITEM = re.compile(rb"([en])\s+(\d{1,18})\s+(-?\d{1,19})")


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Adjacency]:
    """The graphs in the text. As a digraph, an edge is an arc from its first vertex."""
    graph, line = None, 0
    try:
        for line, text in numbered_lines(blocks):
            lowered = text.lower()
            if item := _ITEM.fullmatch(lowered):
                if graph is None:
                    raise InputError("the line 'p edge n m' must come first")
                graph.take(item[1], int(item[2]), int(item[3]))
            elif problem := _PROBLEM.fullmatch(lowered):
                if graph:
                    yield graph.finish()
                graph = _Listing(int(problem[1]), int(problem[2]), line, context)
            elif text and not lowered.startswith((b"c", b"#")):
                raise InputError(
                    f"{excerpt(text.decode())} is none of 'p edge n m', 'e u v' and 'n v colour'"
                )
        if graph:
            yield graph.finish()
    except InputError as error:
        raise (error if error.source else context.located(error, line)) from None


class _Listing:
    def __init__(self, n: int, announced: int, line: int, context: ReadContext) -> None:
        check_vertex_count(n)
        self._kind = context.stated_kind("digraph" if context.kind == "digraph" else "graph", line)
        self._n, self._announced, self._line, self._context = n, announced, line, context
        self._edges: list[tuple[int, int]] = []
        self._colors: dict[int, int] = {}

    def take(self, letter: bytes, vertex: int, other: int) -> None:
        for number in (vertex, other) if letter == b"e" else (vertex,):
            if not 1 <= number <= self._n:
                raise InputError(f"there is no vertex {number}; they go from 1 to {self._n}")
        if letter == b"e":
            self._edges.append((vertex - 1, other - 1))
        elif self._colors.setdefault(vertex - 1, other) != other:
            raise InputError(f"vertex {vertex} has two colours")

    def finish(self) -> Adjacency:
        # Some files list each edge in both directions, and count either the lines or the edges.
        distinct = set(map(frozenset, self._edges))
        if self._announced not in (len(self._edges), len(distinct)):
            cause = f"this line announces {self._announced} edges, but {len(self._edges)} follow"
            raise self._context.error(cause, self._line)
        colors = [self._colors.get(vertex, 0) for vertex in range(self._n)] if self._colors else None
        return (Graph if self._kind == "graph" else Digraph).from_edges(self._edges, self._n, colors=colors)


def render(source: object) -> str:
    """A digraph would come back as a graph, so only graphs are written."""
    if not isinstance(source, Graph):
        raise InputError(f"DIMACS holds only graphs, not {source!r}")
    edges, name = source.edges, one_line(source.name or "")
    lines = [*([f"c {name}"] if name else []), f"p edge {source.n} {len(edges)}"]
    lines += [f"n {vertex} {color}" for vertex, color in enumerate(source.colors or (), 1)]
    return "\n".join([*lines, *(f"e {u + 1} {v + 1}" for u, v in edges), ""])
