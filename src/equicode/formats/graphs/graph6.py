"""nauty's graph6. The reader also takes sparse6 and digraph6, since each line tells which it is."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from equicode import _core
from equicode.errors import InputError
from equicode.formats.context import ReadContext
from equicode.kinds.base.objects import nonzero_colors
from equicode.kinds.graph import Adjacency, Digraph, Graph, graph_tag


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Any]:
    """The graphs in the text, in native batches."""
    # An undirected graph is also a digraph, if that is asked for.
    tags = graph_tag("digraph" if context.kind == "digraph" else "graph"), graph_tag("digraph")
    line = 1
    for block in blocks:
        offset = 0
        while offset < len(block):
            batch, offset, lines, error = _core.scan_graph6(block, offset, *tags)
            if len(batch):
                if context.kind is not None or context.parity_check:
                    context.stated_kind("graph" if batch.input(0)[2] != tags[1] else "digraph", line)
                yield batch
            line += lines
            if error:
                raise context.error(error, line)


def checked_graph(source: object, format: str, *, directed: bool = False) -> Adjacency:
    """Refuses what the format would lose."""
    if not isinstance(source, Digraph if directed else Graph):
        raise InputError(f"{format} holds only {'digraphs' if directed else 'graphs'}, not {source!r}")
    assert isinstance(source, Adjacency)
    if nonzero_colors(source.colors):
        raise InputError(f"{format} cannot hold colors; write plain or jsonl instead")
    return source


def spell_line(mark: str, n: int, bits: str) -> str:
    """The number of vertices and the bits, padded with zeros, at six bits a character."""
    bits = (f"{n:06b}" if n < 63 else f"111111{n:018b}") + bits + "0" * (-len(bits) % 6)
    return mark + "".join(chr(63 + int(bits[i : i + 6], 2)) for i in range(0, len(bits), 6)) + "\n"


def spell_bits(entries: bytes) -> str:
    return entries.translate(bytes.maketrans(b"\0\1", b"01")).decode()


def render(source: object) -> str:
    """The upper triangle, column after column."""
    graph = checked_graph(source, "graph6")
    n, entries = graph.n, graph._entries.as_bytes
    if any(entries[:: n + 1]):
        raise InputError("graph6 cannot hold loops; write sparse6 instead")
    return spell_line("", n, spell_bits(b"".join(entries[j * n : j * n + j] for j in range(n))))
