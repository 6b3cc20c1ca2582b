"""MATLAB and Octave source: `G = [1 0 1; 0 1 1]`, `gf([...], m)` and `[eye(k) P]`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from equicode.formats.context import ReadContext
from equicode.formats.source.languages import DOUBLE_QUOTED, Language
from equicode.formats.source.parser import read_source
from equicode.kinds.base.objects import Object


def _rewritten(text: str) -> str:
    """Three dots join a line to the next."""
    return re.sub(r"\.\.\..*", r" \\", text)


# After a value, a single quote transposes it.
MATLAB = Language(
    "[%#]", (("%{", "%}"),), rf"{DOUBLE_QUOTED}|(?<![\w\])'.])'[^']*+'", _rewritten, has_spaced_rows=True
)


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Object]:
    """The objects in the text."""
    return read_source(blocks, context, MATLAB)
