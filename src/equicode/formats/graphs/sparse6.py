"""nauty's sparse6."""

from equicode.formats.graphs.graph6 import checked_graph, read, spell_line

__all__ = ["read", "render"]


def render(source: object) -> str:
    """The edges by their greater vertices. Each starts with a bit that steps that vertex on."""
    graph = checked_graph(source, "sparse6")
    width = max(graph.n - 1, 0).bit_length()
    pieces, current = [], 0
    for v, u in sorted(edge[::-1] for edge in graph.edges):
        if v > current + 1:
            pieces.append(f"1{v:0{width}b}")
            current = v
        pieces.append(f"{(v - current) << width | u:0{width + 1}b}")
        current = v
    bits = "".join(pieces)
    padding = "1" * (-len(bits) % 6)
    # Ones alone would here be read as a loop at the last vertex.
    if len(padding) > width and current == graph.n - 2 and graph.n == 1 << width:
        padding = "0" + padding[1:]
    return spell_line(":", graph.n, bits + padding)
