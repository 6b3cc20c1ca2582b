"""Sage source: `matrix(GF(q), [...])`. What Sage prints is read as Magma's printed rows."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from equicode.algebra.field import field
from equicode.formats.context import ReadContext
from equicode.formats.rows.exports import name_comment, plain_code, spellings, spelt_rows
from equicode.formats.source.languages import PYTHON
from equicode.formats.source.parser import read_source


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Any]:
    """The objects in the text."""
    return read_source(blocks, context, PYTHON)


def render(source: object) -> str:
    """Statements that add the code to the list `codes_read`. Sage keeps its own catalogue in `codes`."""
    code = plain_code(source, "Sage")
    rows = spelt_rows(code, spellings(code.q, "w", "%s**%d")) if code.k else []  # Sage refuses zero rows.
    is_extension = field(code.q).degree > 1
    domain = f'GF({code.q}, "w")' if is_extension else f"GF({code.q})"
    listed = ",".join(f"\n    [{row}]" for row in rows)
    # Python takes a comment with "coding:" on line 1 or 2 for an encoding, so the name stands below them.
    return (
        'codes_read = globals().get("codes_read", [])\n'
        + (f"w = {domain}.gen()\n" if is_extension else "\n" if code.name else "")
        + name_comment("#", code.name)
        + f"codes_read.append(LinearCode(matrix({domain}, {len(rows)}, {code.n}, [{listed}])))\n"
    )
