"""Look-up tables that are hexadecimal even where they have no letter."""

from collections.abc import Iterable, Iterator

from equicode.formats.context import ReadContext
from equicode.formats.functions import table
from equicode.kinds.function import VectorialFunction


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[VectorialFunction]:
    """The functions in the text."""
    return table.read(blocks, context, hexadecimal=True)
