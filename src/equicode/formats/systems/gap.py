"""GAP: lists of lists, GUAVA's constructors, and what `Display` prints."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import Any

from equicode.algebra.field import exponents
from equicode.formats.context import ReadContext, one_line
from equicode.formats.rows.exports import plain_code, spelt_rows
from equicode.formats.source.languages import Language
from equicode.formats.source.parser import read_source

GAP = Language("#", has_displays=True)


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Any]:
    """The objects in the text."""
    return read_source(blocks, context, GAP)


@cache
def elements(q: int) -> Sequence[str]:
    return tuple(f"0*Z({q})" if e < 0 else f"Z({q})" if e == 1 else f"Z({q})^{e}" for e in exponents(q))


def added(variable: str, expression: str, name: str | None = None) -> str:
    """Statements that add to a list, so that files can be joined. A name goes into the record."""
    if text := one_line(name or ""):
        quoted = text.replace("\\", "\\\\").replace('"', '\\"')
        expression = f'{expression.removesuffix(")")}, name := "{quoted}")'
    return f"if not IsBound({variable}) then {variable} := []; fi;\nAdd({variable}, {expression});\n"


def render(source: object) -> str:
    """A record, which needs no package and, unlike a matrix, keeps the field and the length."""
    code = plain_code(source, "GAP", keeps_colors=True)
    rows = ",".join(f"\n  [{row}]" for row in spelt_rows(code, elements(code.q)))
    colors = "" if code.colors is None else f", colors := {list(code.colors)}"
    return added("codes", f"rec(q := {code.q}, n := {code.n}, rows := [{rows}]{colors})", code.name)
