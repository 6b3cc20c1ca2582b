"""Look-up tables of functions, one a line or between brackets."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from equicode.errors import InputError
from equicode.formats.context import ReadContext, excerpt
from equicode.formats.rows.entries import check_separators, refuse_spreadsheet_error
from equicode.formats.streams import numbered_lines
from equicode.kinds.function import VectorialFunction

_LINE = re.compile(rb"(?:([^:=]*+)(?::=?|=))?([\[({\s]*+)([^\[\](){}]*+)([\])},;\s]*+)")
_DECIMAL = re.compile(rb"\d{1,12}(?:\.\d*)?(?:[eE]\+\d\d?)?")
_HEXADECIMAL = re.compile(rb"(0[xX])?[0-9A-Fa-f]{1,12}")
_HEXADECIMAL_ROW = re.compile(
    rb"(?m)^(?:[^#:=\n]*(?::=?|=))?(?=[^#\n]*[A-Fa-f])[ \t,;\[\](){}0-9A-Fa-f]++(?:#.*)?$"
)
_SEPARATORS_TO_SPACES = bytes.maketrans(b",;", b"  ")
# Longer runs of digits could have one or two digits a value.
_MAX_PACKED_DIGITS = 16


def read(
    blocks: Iterable[bytes], context: ReadContext, *, hexadecimal: bool = False
) -> Iterator[VectorialFunction]:
    """The functions in the text. It is also hexadecimal if a table in its first block has a letter."""
    blocks = iter(blocks)
    first = next(blocks, b"")
    guessed = not hexadecimal and _HEXADECIMAL_ROW.search(first) is not None
    for line, text in _unwrapped(chain([first], blocks), context):
        try:
            name, cells = _cells(text)
            if not cells:
                continue
            if guessed and max(map(len, cells)) > 1 and b"".join(cells).isdigit():
                context.notice(
                    "this table too is read as hexadecimal; --format table-hex confirms that", line
                )
            values = {cell: _value(cell, hexadecimal or guessed) for cell in dict.fromkeys(cells)}
            context.stated_kind("function", line)
            function = VectorialFunction(list(map(values.__getitem__, cells)), context.output_bits, name=name)
        except InputError as error:
            raise (error if error.source else context.located(error, line)) from None
        if context.output_bits is None and function.m > function.n:
            message = (
                "the values have more bits than the inputs, so each table's largest sets its output bits"
            )
            context.notice(f"{message}; --output-bits sets them for all", line)
        yield function


def _unwrapped(blocks: Iterable[bytes], context: ReadContext) -> Iterator[tuple[int, bytes]]:
    """The numbered lines without comments. A table in brackets is one line, however it wraps."""
    parts: list[bytes] = []
    start, has_values = 0, False
    for line, text in numbered_lines(blocks):
        try:
            refuse_spreadsheet_error(text)
        except InputError as error:
            raise context.located(error, line) from None
        text = text.partition(b"#")[0].strip()
        match = _LINE.fullmatch(text)
        if not match or match[1] is not None or match[2].strip():
            if has_values:
                break
            parts.clear()  # An open bracket without values was that of a list of tables.
        if not match or not (parts or match[2].strip()):
            yield line, text
            continue
        start = start if parts else line
        parts.append(text)
        has_values = has_values or bool(match[3])
        if match[4]:
            yield start, b" ".join(parts)
            parts, has_values = [], False
    if has_values:
        raise context.error("the bracket of this table is not closed", start)


def _cells(text: bytes) -> tuple[str | None, list[bytes]]:
    """The name and the values; no values for a blank line or a title."""
    if text[:1].isalpha() and _is_title(text.translate(_SEPARATORS_TO_SPACES).split()):
        return None, []
    if not (match := _LINE.fullmatch(text)):
        raise InputError("each line must hold one table; put # before a title")
    name, _, body, _ = match.groups()
    cells = body.translate(_SEPARATORS_TO_SPACES, b"\"'").split()
    if cells:
        check_separators(body, len(cells))
    if len(cells) == 1 and cells[0].isalnum():
        (packed,) = cells
        if len(packed) > _MAX_PACKED_DIGITS and packed.strip(b"01"):
            raise InputError("the values of this table need spaces or commas between them")
        cells = [packed[i : i + 1] for i in range(len(packed))]
    return name.strip().decode() if name else None, cells


def _is_title(words: list[bytes]) -> bool:
    """Most are words, which are no numbers in either base, and none introduces a table."""
    prose = sum(word.isalpha() and not _HEXADECIMAL.fullmatch(word[:12]) for word in words)
    return 2 * prose > len(words) and not any(b":" in word or b"=" in word for word in words)


def _value(cell: bytes, hexadecimal: bool) -> int:
    if cell.isdigit() and len(cell) <= 12:
        return int(cell, 16 if hexadecimal else 10)
    match = _HEXADECIMAL.fullmatch(cell)
    if match and (hexadecimal or match[1]):
        return int(cell, 16)
    if not hexadecimal and _DECIMAL.fullmatch(cell) and float(cell).is_integer():
        return int(float(cell))
    advice = "--format table-hex reads hexadecimal" if match else "put # before a title"
    raise InputError(f"{excerpt(cell.decode())} is not a value of a table; {advice}")
