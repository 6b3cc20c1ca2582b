"""The numbers that pandas and R put above the columns and before the rows of a table."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from equicode.formats.context import ReadContext

# The first line of a table that may have labels: it starts with an empty cell, or counts.
_SUSPECT = (
    rb"(?m)\A(?:[ \t]*(?:[#a-zA-Z].*)?\n){0,20}?"
    rb'(?:(?:""|Unnamed: 0)?[,;\t]"?\w|[ "]*(?:0[",;\t ]+1|1[",;\t ]+2[",;\t ]+3)\b|0[,;\t])'
)
_LOOKAHEAD = 1 << 16


def without_labels(blocks: Iterable[bytes], context: ReadContext) -> Iterator[bytes]:
    """The same lines, with each header emptied and each row's number cut off."""
    blocks, head = iter(blocks), bytearray()
    for block in blocks:
        head += block
        if head.count(b"\n") > 24 or len(head) > _LOOKAHEAD:
            break
    text = bytes(head)
    from_start = chain([text] if text else [], blocks)
    may_have_labels = any(mark in text for mark in (b",", b";", b"\t", b"2")) and re.match(_SUSPECT, text)
    labels = _Labels(text, context) if may_have_labels else None
    return map(labels.removed, from_start) if labels and labels.are_present else from_start


def _cells(line: bytes) -> list[bytes]:
    separator = next((mark for mark in (b",", b";", b"\t") if mark in line), None)
    return [cell.strip(b'" ') for cell in line.split(separator)]


def _counts(cells: list[bytes], first: int) -> bool:
    return cells == [b"%d" % number for number in range(first, first + len(cells))]


class _Labels:
    """Decides by the first table of a file how all its tables are labelled."""

    def __init__(self, head: bytes, context: ReadContext) -> None:
        self._context = context
        self._header: bytes | None = None
        self._has_index = False
        lines = head.splitlines()
        start = next(i for i, line in enumerate(lines) if re.match(rb'[ "]*[\d,;\t]|Unnamed: 0', line))
        table: list[list[bytes]] = []
        for line in lines[start : start + 1000]:
            if not line.strip() or (table and line == lines[start] and not _counts(_cells(line)[:1], 0)):
                break
            table.append(_cells(line))
        if len(table) > 1:
            self._decide(table, lines[start], start + 1)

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
            if is_named or (len(header) > 3 and _counts(header[1:], 1)):
                self._header, self._has_index = top, True
        elif _counts(header, 0) and len(header) == width - 1 and table[1][0] == b"0":
            self._header, self._has_index = top, True  # As pandas prints a frame.
        elif len(header) == width > 2 and (_counts(header, 0) or _counts(header, 1)):
            bound = context.q or (2 if is_binary else 4 if context.kind == "z4" else None)
            is_no_row = bound is not None and int(header[-1]) >= bound
            fits_below = not is_binary or all(
                cell in (b"0", b"1", b"0.0", b"1.0") for r in below for cell in r
            )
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
