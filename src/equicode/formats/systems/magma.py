"""Magma source: `LinearCode<...>`, `Matrix(...)` and `KMatrixSpace(...) ! [...]`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from equicode.algebra.field import field
from equicode.formats.context import ReadContext
from equicode.formats.rows.exports import name_comment, plain_code, spellings, spelt_rows
from equicode.formats.source.languages import Language
from equicode.formats.source.parser import read_source

MAGMA = Language(r"//|^\s*#(?!\w)", (("/*", "*/"),), has_angle_brackets=True)


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Any]:
    """The objects in the text."""
    return read_source(blocks, context, MAGMA)


def elements(q: int) -> Sequence[str]:
    return spellings(q, "w", "%s^%d")


def where(q: int) -> str:
    """Defines the w of `elements` for the expression before it."""
    return f" where w := GF({q}).1" if field(q).degree > 1 else ""


def added(variable: str, expression: str, name: str | None = None) -> str:
    """Statements that add to a list, so that files can be joined. A name goes into a comment."""
    start = f"if not assigned {variable} then {variable} := [* *]; end if;\n"
    return f"{start}{name_comment('//', name)}Append(~{variable}, {expression});\n"


def render(source: object) -> str:
    """The code as Magma itself writes it."""
    code = plain_code(source, "Magma")
    q = code.q
    rows = ",".join(f"\n  [GF({q}) | {row}]" for row in spelt_rows(code, elements(q)))
    text = f"LinearCode<GF({q}), {code.n} |{rows}>{where(q)}" if rows else f"ZeroCode(GF({q}), {code.n})"
    return added("codes", text, code.name)
