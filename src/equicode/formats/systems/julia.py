"""Julia source, with Oscar's and Nemo's `matrix(GF(3), [1 0 1; 0 1 2])` and `F[1 0; 0 1]`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from equicode.formats.context import ReadContext
from equicode.formats.source.languages import Language
from equicode.formats.source.parser import read_source
from equicode.kinds.base.objects import Object

_SPELLINGS = (
    (r"(?<![\w.])(\w+), *(\w+) *= *(?:finite_field|FiniteField|GF)\(", r"\1.<\2> = GF("),
    (r"(?<![\w.])(\w+)(?:, *\w+)? *= *(?:residue_ring|ResidueRing)\(ZZ, *", r"\1 = Zmod("),
    (r"\bfinite_field\(", "GF("),
    (r"\bmatrix_space\(", "MatrixSpace("),
    (r"\bgen\((\w+)\)", r"\1.gen()"),
    (r", *:(\w+)\)", r', "\1")'),
)


def _rewritten(text: str) -> str:
    for pattern, replacement in _SPELLINGS if "(" in text else ():
        text = re.sub(pattern, replacement, text)
    return text


JULIA = Language(
    "#", (("#=", "=#"), ('"""', '"""')), rewrite=_rewritten, has_spaced_rows=True, has_comma_lists=True
)


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Object]:
    """The objects in the text."""
    return read_source(blocks, context, JULIA)
