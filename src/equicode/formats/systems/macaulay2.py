"""Macaulay2 source: `matrix{{1,0},{0,1}}`, `matrix(F, {...})` and `linearCode(F, {...})`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from equicode.formats.context import ReadContext
from equicode.formats.source.languages import Language
from equicode.formats.source.parser import read_source
from equicode.kinds.base.objects import Object

_BRACKETS = str.maketrans("{}", "[]")
_SPELLINGS = (
    (r"\b(?:ZZ ?/ ?|GF +)(\d+)", r"GF(\1)"),
    (r", *Variable *=> *\w+", ""),
    (r"(?<=\d)_(?:\w+|\(GF\(\d+\)\))", ""),  # 1_F is the 1 of the ring F, whose definition gives the field.
    (r"\b(?:sub|substitute|promote)(?= ?\()", "matrix"),
    (r"\blinearCode(?= ?\()", "LinearCode"),
)


def _rewritten(text: str) -> str:
    for pattern, replacement in _SPELLINGS:
        text = re.sub(pattern, replacement, text)
    return text.translate(_BRACKETS)


MACAULAY2 = Language("--", (("-*", "*-"),), rewrite=_rewritten)


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Object]:
    """The objects in the text."""
    return read_source(blocks, context, MACAULAY2)
