"""From objects to a file."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Iterable
from typing import IO, cast

from equicode.errors import InputError
from equicode.formats.output import COMPRESSION_SUFFIXES, atomic_output
from equicode.formats.registry import GROUP_FORMATS, SUFFIXES, format_name, renderer
from equicode.kinds.base.objects import Object, as_object, is_networkx
from equicode.runtime.value import Value


def format_from_suffix(path: str | os.PathLike[str]) -> str | None:
    """The format that a file's name asks for, if any."""
    stem, suffix = os.path.splitext(os.fspath(path).lower())
    return SUFFIXES.get(os.path.splitext(stem)[1] if suffix in COMPRESSION_SUFFIXES else suffix)


def write(
    codes: Object | Iterable[Object],
    destination: str | os.PathLike[str] | IO[bytes] | IO[str],
    *,
    format: str | None = None,
) -> None:
    """Writes one object or many to a path, an open file or standard output ("-").

    Without `format`, the suffix of a path decides: .jsonl, .qext, .g, .magma, .sage, .mtx, .alist, .tex,
    .g6, .s6 or .d6; anything else gets plain matrices. A further .gz, .xz or .bz2 compresses.
    The file at a path appears whole or not at all.
    """
    if format is None and isinstance(destination, str | os.PathLike):
        format = format_from_suffix(destination)
    is_single = isinstance(codes, Value) or is_networkx(codes)
    texts = map(
        renderer(format or "plain"), map(as_object, [codes] if is_single else cast("Iterable[Object]", codes))
    )
    if destination == "-":
        sys.stdout.writelines(texts)
    elif isinstance(destination, str | os.PathLike):
        with atomic_output(destination) as file:
            file.writelines(map(str.encode, texts))
    elif isinstance(destination, io.TextIOBase) or hasattr(destination, "encoding"):
        cast("IO[str]", destination).writelines(texts)
    else:
        cast("IO[bytes]", destination).writelines(map(str.encode, texts))


def export(value: object, format: str) -> str:
    """A group or a map as an expression of "gap" or "magma"."""
    if format_name(format) not in GROUP_FORMATS:
        raise InputError(f"groups and maps are exported to {' and '.join(GROUP_FORMATS)}, not {format!r}")
    from equicode.formats.systems.groups import expression

    return expression(value, format_name(format))
