"""Quasi-cyclic check matrices, given by a table of the shifts of their circulants.

AFF3CT's `.qc` starts with the line `columns rows size` and may end with a puncturing pattern. A bare table
needs the size from `--lift`. An entry is a shift, a sum such as `0+3`, or -1 or `-` for a zero block.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from equicode.errors import InputError
from equicode.formats.context import ReadContext, excerpt
from equicode.formats.rows.circulants import Block, lifted
from equicode.formats.streams import numbered_lines
from equicode.kinds.base.objects import Object

_ENTRY = re.compile(r"-1(?:\.0*)?(?:e\+0+)?|[-*.\u221e]|inf|(\d{1,9}(?:[+&]\d{1,9})*)|(\d+\.\d*(?:e\+\d\d)?)")
_PUNCTUATION = str.maketrans("\u2212\u2013[](){},;|", "--" + " " * 9, '"')
_STATED_SIZE = re.compile(
    rb"(?i)(?:\bZc?|\b(?:lift(?:ing)?|expansion|circulant|block)(?:[ _-]?(?:size|factor))?)"
    rb" ?[:=] ?(\d{1,9})\b"
)


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Object]:
    """The codes that the tables in the text check."""
    lines, stated = _lines(blocks, context), None
    pending = next(lines, None)
    while pending:
        line, row, text = pending
        if not row:
            stated = int(found[1]) if (found := _STATED_SIZE.search(text)) else stated
            pending = next(lines, None)
            continue
        rows = [row]
        while (pending := next(lines, None)) and (pending[1] or _awaits_rows(rows, pending[2], context)):
            rows += [pending[1]] if pending[1] else []
        with context.at_line(line):
            code = _code(rows, stated, context, line)
        yield code


def _lines(blocks: Iterable[bytes], context: ReadContext) -> Iterator[tuple[int, list[Block], bytes]]:
    """The number, the entries and the text of each line. A title or a blank line has no entries."""
    for line, text in numbered_lines(blocks):
        cells = (
            re.split(rb"[#%]", text)[0].decode().translate(_PUNCTUATION).replace(" + ", "+").lower().split()
        )
        matches = list(map(_ENTRY.fullmatch, cells))
        if all(matches):
            with context.at_line(line):
                row = [_shifts(match) for match in matches if match]
            yield line, row, text
        elif 2 * sum(map(bool, matches)) > len(cells) > 2 or (matches[0] and len(cells) > 1):
            bad = cells[matches.index(None)]
            raise context.error(f"{excerpt(bad)} is neither a shift nor -1; put # before a title", line)
        else:
            yield line, [], text


def _shifts(match: re.Match[str]) -> Block:
    if match[2]:
        if len(match[2]) > 40 or not float(match[2]).is_integer():
            raise InputError(f"the shift {excerpt(match[2])} is not an integer")
        return [int(float(match[2]))]
    return list(map(int, re.split("[+&]", match[1]))) if match[1] else []


def _header(rows: list[list[Block]]) -> tuple[int, int, int] | None:
    """The numbers of rows and columns and the size of a circulant, if the first line gives them."""
    if len(rows[0]) != 3 or any(len(block) != 1 or not block[0] for block in rows[0]):
        return None
    (columns,), (height,), (size,) = rows[0]
    if len(rows) > 1 and len(rows[1]) != columns:
        columns, height = height, columns
    return (height, columns, size) if len(rows) == 1 or len(rows[1]) == columns else None


def _awaits_rows(rows: list[list[Block]], text: bytes, context: ReadContext) -> bool:
    """Whether this line without entries is inside the table: a comment, or a blank line under a header."""
    if text.startswith((b"#", b"%")):
        return not _STATED_SIZE.search(text)
    header = _header(rows)
    return (
        not text
        and header is not None
        and len(rows) <= header[0] + 1
        and (header[1] != 3 or not context.lift)
    )


def _code(rows: list[list[Block]], stated: int | None, context: ReadContext, line: int) -> Object:
    if (header := _header(rows)) and (header[1] != 3 or not (context.lift or stated)):
        height, columns, stated = header
        rows, rest = rows[1 : height + 1], rows[height + 1 :]
        if len(rows) < height or len(rest) > 1:
            raise InputError(f"this line announces {height} rows, but {len(rows) + len(rest)} follow")
        for pattern in rest:
            if len(pattern) != columns or any(block not in ([0], [1]) for block in pattern):
                raise InputError(f"this line announces {height} rows, and the next is no puncturing pattern")
            if [0] in pattern:
                context.notice("the puncturing pattern is not applied; the code has all its columns", line)
        if context.lift not in (None, stated):
            context.notice(
                f"the file gives the size {stated}, so --lift {context.lift} is not used here", line
            )
        return lifted(rows, stated, context, None)
    if size := context.lift or stated:
        return lifted(rows, size, context, None)
    advice = "give the size of the circulants with --lift Z, or -q if the entries are field elements"
    if not context.parity_check:
        raise InputError(f"this looks like a table of circulant shifts; {advice}")
    size = 1 + max((shift for row in rows for block in row for shift in block), default=0)
    context.notice(
        f"this is read as a table of circulant shifts, with the least size that holds them, {size}."
        f" That is a guess: {advice}",
        line,
    )
    return lifted(rows, size, context, None)
