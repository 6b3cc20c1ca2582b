"""The formats by name. A format's module is imported on first use, which keeps start-up short."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, TypeAlias

from equicode.errors import InputError

if TYPE_CHECKING:
    from equicode._core import CodeBatch
    from equicode.formats.context import ReadContext
    from equicode.objects.code import LinearCode

Reader: TypeAlias = "Callable[[Iterable[bytes], ReadContext], Iterator[LinearCode | CodeBatch]]"
Renderer: TypeAlias = "Callable[[LinearCode], str]"

READABLE_FORMATS = ("qextension", "plain", "jsonl", "magma-printed", "alist", "matrix-market")
WRITABLE_FORMATS = ("qextension", "plain", "jsonl")
_ALIASES = {
    "q-extension": "qextension",
    "qext": "qextension",
    "json": "jsonl",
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
    """The function that gives a code's text in this format."""
    render: Renderer = import_module(_module(name, WRITABLE_FORMATS, "writes")).render
    return render


def _module(spelling: str, known: tuple[str, ...], verb: str) -> str:
    name = format_name(spelling)
    if name not in known:
        raise InputError(f"equicode {verb} the formats {', '.join(known)}, not {spelling!r}")
    return "equicode.formats." + name.replace("-", "_")
