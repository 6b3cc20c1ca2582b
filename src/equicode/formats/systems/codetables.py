"""A page of codetables.de, saved as HTML or as text."""

from __future__ import annotations

import html
import re
from collections.abc import Iterable, Iterator
from typing import Any

from equicode.formats.context import ReadContext
from equicode.formats.systems import magma_printed


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Any]:
    """The matrices that the construction stores."""
    return magma_printed.read(_constructions(blocks), context)


def _constructions(blocks: Iterable[bytes]) -> Iterator[bytes]:
    """Empties all other lines, since the bounds and references around a construction can look like rows."""
    inside = False
    for block in blocks:
        kept = []
        for line in block.splitlines():
            text = html.unescape(re.sub(rb"</?[A-Za-z][^<>]*>", b"", line).decode()).replace("\xa0", " ")
            starts = "Construction of a linear code" in text
            inside = (inside or starts) and not text.lstrip().startswith("last modified")
            kept.append(" ".join(text.split()) if inside and not starts else "")
            inside = inside and b"</pre" not in line.lower()
        yield "\n".join([*kept, ""]).encode()
