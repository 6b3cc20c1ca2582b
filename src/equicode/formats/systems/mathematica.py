"""Mathematica source and output: `{{1, 0, 1}, {0, 1, 1}}`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from equicode.formats.context import ReadContext
from equicode.formats.source.languages import Language
from equicode.formats.source.parser import read_source
from equicode.kinds.base.objects import Object

_BRACKETS = str.maketrans("{}[]", "[]()")


def _rewritten(text: str) -> str:
    """Braces hold lists, and square brackets the arguments of a function."""
    return re.sub(r"// *\w*Form\b", "", text).translate(_BRACKETS)


MATHEMATICA = Language("^#(?= )", (("(*", "*)"),), rewrite=_rewritten)


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Object]:
    """The objects in the text."""
    return read_source(blocks, context, MATHEMATICA)
