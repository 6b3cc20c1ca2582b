"""The formats by name. A format's module is imported on first use, which keeps start-up short."""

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

WRITABLE_FORMATS = ("qextension", "plain", "jsonl", "magma", "gap", "sage", "matrix-market", "alist", "latex")
GRAPH_FORMATS = ("graph6", "sparse6", "digraph6", "dimacs")  # Written too, but only for graphs.
GROUP_FORMATS = ("gap", "magma")
READABLE_FORMATS = (
    *WRITABLE_FORMATS,
    *GRAPH_FORMATS,
    "magma-printed",
    "codetables",
    "npy",
    "hadamard-hex",
    "table",
    "table-hex",
)
_ALIASES = {
    "q-extension": "qextension",
    "qext": "qextension",
    "json": "jsonl",
    "tex": "latex",
    "sage-printed": "magma-printed",
    "mtx": "matrix-market",
    "mtxe": "matrix-market",
}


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
    return "equicode.formats." + name.replace("-", "_")
