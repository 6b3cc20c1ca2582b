"""Plain matrices: a row a line, with blank lines between matrices."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import TYPE_CHECKING, Any

from equicode.errors import InputError
from equicode.formats.context import ReadContext, has_kind_heading, inert_name, restored_name
from equicode.formats.entries import spell_rows, split_cells
from equicode.formats.matrices import Heading, MatrixCollector
from equicode.objects.code import LinearCode

if TYPE_CHECKING:
    from equicode.formats.tables import Parser

HEADING = re.compile(
    rb"# ?(\d{1,18}) x (\d{1,18}) matrix over GF\((\d{1,9})\)(?:, colors ([-\d ]+))?(?:, name: (.*))?"
)
_SIZE = re.compile(rb"(\d{1,9})[ \t,;]+(\d{1,9})[,;]*")
_SPREADSHEET_ERRORS = (b"#DIV/0!", b"#N/A", b"#NAME?", b"#NULL!", b"#NUM!", b"#REF!", b"#VALUE!")
_NUMBERED_TITLE = re.compile(rb"\d+[).:]|[A-Za-z]")


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Any]:
    """The objects in the text."""
    blocks = iter(blocks)
    first = next(blocks, b"")
    blocks = chain([first], blocks)
    if not context.holds_field_elements:
        from equicode.formats import tables

        return tables.read(blocks, context)
    return _read_with_codes(blocks, context, has_kind_heading(first))


def _read_with_codes(blocks: Iterable[bytes], context: ReadContext, has_other_kinds: bool) -> Iterator[Any]:
    collector = MatrixCollector(context)
    comment_line = 0
    # From the heading of another kind to that of a code, the lines go to this parser.
    others = _parser_of_other_kinds(context) if has_other_kinds else None

    def take_line(text: bytes, line: int) -> None:
        nonlocal comment_line, others
        if others:
            if not HEADING.fullmatch(text):
                others.take(text, line)
                collector.insert(others.finished)
                others.finished.clear()
                return
            others.finish()
            collector.insert(others.finished)
            others = None
        if text.startswith(b"#"):
            if heading := HEADING.fullmatch(text):
                collector.heading(parse_heading(heading, line))
            elif has_kind_heading(text):
                others = _parser_of_other_kinds(context)
                take_line(text, line)
            else:
                refuse_spreadsheet_error(text)
                collector.note_field(text, line)
                comment_line = line
            return
        if comment_line and text and collector.rows:
            context.notice("a comment does not end a matrix; a blank line does", comment_line)
        comment_line = 0
        if b"#" in text:
            text = text.partition(b"#")[0].rstrip()
        if not text:
            collector.blank()
        elif size := _SIZE.fullmatch(text):
            collector.size_or_row(text, line, int(size[1]), int(size[2]))
        elif _NUMBERED_TITLE.fullmatch(text) or not collector.row(text, line):
            _take_text(collector, text, line)

    yield from collector.codes(blocks, take_line)
    if others:
        others.finish()
        yield from others.finished


def _parser_of_other_kinds(context: ReadContext) -> Parser:
    from equicode.formats.tables import Parser

    return Parser(context)


def refuse_spreadsheet_error(text: bytes) -> None:
    """Such a row would otherwise pass for a comment."""
    if text.startswith(_SPREADSHEET_ERRORS):
        raise InputError("the row starts with a spreadsheet's error value")


def parse_heading(match: re.Match[bytes], line: int) -> Heading:
    """What a match of HEADING says."""
    rows, n, q, colors, name = match.groups()
    try:
        numbers = [int(color) for color in colors.split()] if colors else None
    except ValueError:
        raise InputError("the colors must be integers") from None
    return Heading(line, int(n), int(rows), True, int(q), restored_name(name), numbers)


def _take_text(collector: MatrixCollector, text: bytes, line: int) -> None:
    if not split_cells(text):
        collector.blank()  # A spreadsheet saves an empty row as its separators.
    elif re.match(rb'[?!]\s*\d+\s+\d|\{\s*"', text):
        raise InputError("this line belongs to another format than plain; choose one with --format")
    else:
        collector.title(text, line)


def render(code: Any) -> str:
    """The matrix under a comment that keeps its size, field, colours and name."""
    if not isinstance(code, LinearCode):
        from equicode.formats import tables

        return tables.render(code)
    rows = spell_rows(code.entries, code.q, code.n, " ", aligned=True)
    heading = f"# {len(rows)} x {code.n} matrix over GF({code.q})"
    if code.colors is not None:
        heading += ", colors " + " ".join(map(str, code.colors))
    if name := inert_name(code.name):
        heading += f", name: {name}"
    return "\n".join([heading, *rows, "\n"])
