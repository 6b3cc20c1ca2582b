"""The arrays in the source of C and of the languages that look like it: C++, Java, Rust and Go."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from equicode.formats.context import ReadContext
from equicode.formats.source.languages import DOUBLE_QUOTED, Language
from equicode.formats.systems import python
from equicode.kinds.base.objects import Object

# The lines of the preprocessor count as comments.
C = Language("//|#", (("/*", "*/"),), rf"{DOUBLE_QUOTED}|'(?:[^'\\]|\\.)'")


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Object]:
    """The objects in the text."""
    return python.read(blocks, context, C)
