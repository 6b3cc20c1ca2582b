"""McKay's Hadamard matrices: one a line, as a hexadecimal number for each row."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from equicode.algebra.entries import Entries
from equicode.errors import InputError
from equicode.formats.context import ReadContext, check_size, excerpt
from equicode.formats.streams import numbered_lines
from equicode.kinds.signs import HadamardMatrix, SignMatrix

_NUMBERS = re.compile(rb"[0-9A-Fa-f\s,;]*")


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[SignMatrix]:
    """The matrices in the text. A bit 0 is the entry -1."""
    for line, text in numbered_lines(blocks):
        numbers = text.partition(b"#")[0]
        try:
            if not _NUMBERS.fullmatch(numbers):
                raise InputError(f"{excerpt(text.decode())} is not a list of hexadecimal numbers")
            if rows := [int(cell, 16) for cell in re.findall(rb"\w+", numbers)]:
                yield _matrix(
                    rows, context.stated_kind("signs" if context.kind == "signs" else "hadamard", line)
                )
        except InputError as error:
            raise (error if error.source else context.located(error, line)) from None


def _matrix(rows: list[int], kind: str) -> SignMatrix:
    n = len(rows)
    check_size(n, n)
    if max(rows) >> n:
        raise InputError(f"the line has {n} rows, but one of them has {max(rows).bit_length()} bits")
    return (HadamardMatrix if kind == "hadamard" else SignMatrix)(Entries.from_bits(rows, n))
