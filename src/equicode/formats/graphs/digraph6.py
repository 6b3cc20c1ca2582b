"""nauty's digraph6."""

from equicode.formats.graphs.graph6 import checked_graph, read, spell_bits, spell_line

__all__ = ["read", "render"]


def render(source: object) -> str:
    """The whole adjacency matrix, row after row."""
    graph = checked_graph(source, "digraph6", directed=True)
    return spell_line("&", graph.n, spell_bits(graph._entries.as_bytes))
