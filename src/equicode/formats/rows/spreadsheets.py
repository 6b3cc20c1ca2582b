"""The numbers that pandas and R put above the columns and before the rows of a table."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import chain, dropwhile, takewhile

from equicode.formats.context import ReadContext

# A line that may be the first of a table. Whatever stands above it is a title.
_TABLE_LINE = rb'(?m)^[ "]*+(?:\d[\d.eE+]*+"?(?:[,;\t]| ++\d|$)|[,;\t][ "]*+\w|Unnamed: 0)'
_LOOKAHEAD = 1 << 16
_DECIDING_ROWS = 200


def without_labels(blocks: Iterable[bytes], context: ReadContext) -> Iterator[bytes]:
    """The same lines, with each header emptied and each row's number cut off."""
    blocks, head = iter(blocks), bytearray()
    for block in blocks:
        head += block
        if head.count(b"\n") > 24 or len(head) > _LOOKAHEAD:
            break
    text = bytes(head)
    from_start = chain([text] if text else [], blocks)
    may_have_labels = any(mark in text for mark in (b",", b";", b"\t", b" 2"))
    first = re.search(_TABLE_LINE, text[:_LOOKAHEAD]) if may_have_labels else None
    # Under a heading, which equicode writes, the size is known and all lines are rows.
    if first is None or re.search(rb"(?m)^# ?\d+ x \d+[ ,]", text[: first.start()]):
        return from_start
    labels = _Labels(text, first.start(), context)
    return map(labels.removed, from_start) if labels.are_present else from_start


def _cells(line: bytes) -> list[bytes]:
    """Whole numbers are spelt as integers, and empty cells at the end are left out."""
    separator = next((mark for mark in (b",", b";", b"\t") if mark in line), None)
    cells = [cell.strip(b'" ') for cell in line.rstrip(b",;\t ").split(separator)]
    return [] if cells == [b""] else [cell if cell.isdigit() else _as_integer(cell) for cell in cells]


def _as_integer(cell: bytes) -> bytes:
    is_number = re.fullmatch(rb"\d{1,9}(?:\.\d{0,20})?(?:[eE]\+?0?\d)?", cell)
    return b"%d" % float(cell) if is_number and float(cell).is_integer() else cell


def _counts(cells: list[bytes], first: int) -> bool:
    return cells == [b"%d" % number for number in range(first, first + len(cells))]


class _Labels:
    """Decides by the first table of a file how all its tables are labelled."""

    def __init__(self, head: bytes, start: int, context: ReadContext) -> None:
        self._context = context
        self._header: bytes | None = None
        self._has_index = False
        top, *below = head[start:].split(b"\n", _DECIDING_ROWS + 1)[:-1]
        rows = dropwhile(lambda cells: not cells, map(_cells, below))
        if _cells(top)[:1] in ([b""], [b"Unnamed: 0"], [b"0"], [b"1"]) and (
            table := list(takewhile(bool, rows))
        ):
            self._decide([_cells(top), *table], top, head.count(b"\n", 0, start) + 1)

    @property
    def are_present(self) -> bool:
        return self._header is not None or self._has_index

    def _decide(self, table: list[list[bytes]], top: bytes, line: int) -> None:
        context, header, width = self._context, table[0], len(table[1])
        below = [row for row in table[1:] if row != header]
        is_delimited = re.search(rb"[,;\t]", top.strip()) is not None
        # Over a larger alphabet, 0, 1, 2, ... is a likely row or column.
        is_binary = context.q in (None, 2) and context.kind not in ("matrix", "nonlinear", "z4")
        if header[0] in (b"", b"Unnamed: 0") and len(header) == width and all(header[1:]):
            is_named = _counts(header[1:], 0) or not any(cell.lstrip(b"-").isdigit() for cell in header)
            if is_named or (_counts(header[1:], 1) and _counts([row[0] for row in below], 1)):
                self._header, self._has_index = top, True
        elif _counts(header, 0) and len(header) == width - 1 and table[1][0] == b"0":
            self._header, self._has_index = top, True  # As pandas prints a frame.
        elif len(header) == width > 2 and (_counts(header, 0) or _counts(header, 1)):
            bound = context.q or (2 if is_binary else 4 if context.kind == "z4" else None)
            is_no_row = bound is not None and int(header[-1]) >= bound
            fits_below = not is_binary or all(cell in (b"0", b"1") for r in below for cell in r)
            if (is_no_row and (is_delimited or width > 4) and fits_below) or (
                is_delimited and header[0] == b"0" and context.q and context.holds_field_elements
            ):
                self._header = top
                advice = "" if is_no_row else "; if it is a row, separate its entries by spaces"
                context.notice(f"this line is taken for a header that numbers the columns{advice}", line)
            elif is_delimited and header[0] == b"0" and not is_no_row:
                context.notice(
                    "this line is read as a row; if it only numbers the columns, put # before it", line
                )
        elif is_delimited and len(table) > 2 and width > 2 and _counts([row[0] for row in table], 0):
            if is_binary and all(cell in (b"0", b"1") for row in table for cell in row[1:]):
                self._has_index = True
                context.notice("the first column is taken for the numbers of the rows", line)
            elif not is_binary:
                message = (
                    "the first column is read as entries; if it only numbers the rows, save them without it"
                )
                context.notice(message, line)

    def removed(self, block: bytes) -> bytes:
        lines = block.split(b"\n")
        for number, line in enumerate(lines):
            if line == self._header:
                lines[number] = b""
            elif self._has_index and not line.startswith(b"#"):
                lines[number] = re.sub(rb"^(?:[^,;\t]*[,;\t]| *\d+ )", b"", line, count=1)
        return b"\n".join(lines)
