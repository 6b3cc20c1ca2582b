"""The table of formats. A format's module is imported on first use, which keeps start-up short."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, Any, TypeAlias

from equicode.errors import InputError

if TYPE_CHECKING:
    from equicode.formats.context import ReadContext

Reader: TypeAlias = "Callable[[Iterable[bytes], ReadContext], Iterator[Any]]"
Renderer: TypeAlias = "Callable[[Any], str]"


class Format:
    """One line of the table. The module has a function `read`, and if the format is written, `render`."""

    def __init__(
        self,
        module: str,
        writes: str = "",
        suffixes: str = "",
        aliases: str = "",
        mark: tuple[tuple[bytes, ...], bytes] | None = None,
    ) -> None:
        """`writes` is "codes" or "graphs". `suffixes` are those of output files that ask for the format.

        A `mark` settles the format of a text: it is a pattern, tried only if one of its words occurs.
        """
        self.module = f"equicode.formats.{module}"
        self.writes = writes
        self.suffixes = suffixes.split()
        self.aliases = aliases.split()
        self.mark = mark


FORMATS = {
    "qextension": Format("codes.qextension", "codes", ".qext", "q-extension qext"),
    "plain": Format("codes.plain", "codes"),
    "jsonl": Format("records.jsonl", "codes", ".jsonl .ndjson .json", "json"),
    "magma": Format("systems.magma", "codes", ".magma .mag"),
    "gap": Format("systems.gap", "codes", ".g .gap"),
    "sage": Format("systems.sage", "codes", ".sage"),
    "matrix-market": Format(
        "codes.matrix_market", "codes", ".mtx", "mtx mtxe", ((b"%%",), rb"(?i)^[ \t]*%%MatrixMarket")
    ),
    "alist": Format("codes.alist", "codes", ".alist"),
    "latex": Format("codes.latex", "codes", ".tex", "tex"),
    "graph6": Format(
        "graphs.graph6", "graphs", ".g6", mark=((b"6<<",), rb"^[ \t]*>>(?:graph6|sparse6|digraph6)<<")
    ),
    "sparse6": Format("graphs.sparse6", "graphs", ".s6"),
    "digraph6": Format("graphs.digraph6", "graphs", ".d6"),
    "dimacs": Format(
        "graphs.dimacs",
        "graphs",
        mark=((b"edge", b"col", b"EDGE", b"COL"), rb"(?i)^[ \t]*p[ \t]+(?:edges?|col)[ \t]+\d"),
    ),
    "magma-printed": Format("systems.magma_printed", aliases="sage-printed"),
    "codetables": Format("systems.codetables"),
    "npy": Format("records.npy"),
    "hadamard-hex": Format("designs.hadamard_hex"),
    "table": Format("functions.table"),
    "table-hex": Format("functions.table_hex"),
}

READABLE_FORMATS = tuple(FORMATS)
WRITABLE_FORMATS = tuple(name for name, line in FORMATS.items() if line.writes == "codes")
GRAPH_FORMATS = tuple(name for name, line in FORMATS.items() if line.writes == "graphs")
GROUP_FORMATS = ("gap", "magma")
SUFFIXES = {suffix: name for name, line in FORMATS.items() for suffix in line.suffixes}
_ALIASES = {alias: name for name, line in FORMATS.items() for alias in line.aliases}


def format_name(spelling: str) -> str:
    """The registered spelling of a format's name."""
    return _ALIASES.get(spelling.lower(), spelling.lower())


def reader(name: str) -> Reader:
    """The function that reads this format."""
    read: Reader = import_module(_module(name, READABLE_FORMATS, "reads")).read
    return read


@cache
def renderer(name: str) -> Renderer:
    """The function that gives an object's text in this format."""
    render: Renderer = import_module(_module(name, WRITABLE_FORMATS + GRAPH_FORMATS, "writes")).render
    return render


def _module(spelling: str, known: tuple[str, ...], verb: str) -> str:
    name = format_name(spelling)
    if name not in known:
        raise InputError(f"equicode {verb} the formats {', '.join(known)}, not {spelling!r}")
    return FORMATS[name].module
