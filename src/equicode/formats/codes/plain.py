"""Plain matrices: a row a line, with blank lines between matrices."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain
from typing import TYPE_CHECKING, Any

from equicode._core import spell_matrix
from equicode.algebra.entries import Entries
from equicode.errors import InputError
from equicode.formats.context import ReadContext, has_kind_heading, inert_name, restored_name
from equicode.formats.rows.entries import refuse_spreadsheet_error, split_cells
from equicode.formats.rows.matrices import Heading, MatrixCollector
from equicode.formats.rows.spreadsheets import without_labels
from equicode.kinds.base.objects import Object
from equicode.kinds.code import LinearCode

if TYPE_CHECKING:
    from equicode.formats.rows.tables import Parser

HEADING = re.compile(
    rb"# ?(\d{1,18}) x (\d{1,18}) matrix over GF\((\d{1,9})\)(?:, colors ([-\d ]+))?(?:, name: (.*))?"
)
_SIZE = re.compile(rb"(\d{1,9})[ \t,;]+(\d{1,9})[,;]*")
_NUMBERED_TITLE = re.compile(rb"\d+[).:]|[A-Za-z]")
_SIGNS = bytes.maketrans(b"\0\1", b"-+")


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Any]:
    """The objects in the text."""
    blocks = without_labels(blocks, context)
    first = next(blocks, b"")
    blocks = chain([first], blocks)
    if not context.holds_field_elements:
        from equicode.formats.rows import tables

        return tables.read(blocks, context)
    return _read_with_codes(blocks, context, has_kind_heading(first))


def _read_with_codes(blocks: Iterable[bytes], context: ReadContext, has_other_kinds: bool) -> Iterator[Any]:
    collector = MatrixCollector(context, may_be_csv=True)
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
                collector.caption(text, line)
                comment_line = line
            return
        if comment_line and text and collector.rows:
            context.notice("a comment does not end a matrix; a blank line does", comment_line)
        comment_line = 0
        if b"#" in text:
            text, _, comment = text.partition(b"#")
            text = text.rstrip()
            collector.caption(comment, line)
        if not text:
            collector.blank(line)
        elif size := _SIZE.fullmatch(text):
            collector.size_or_row(text, line, int(size[1]), int(size[2]))
        elif _NUMBERED_TITLE.fullmatch(text) or not _take_row(collector, text, line):
            _take_text(collector, text, line)

    yield from collector.codes(blocks, take_line)
    if others:
        others.finish()
        yield from others.finished


def _parser_of_other_kinds(context: ReadContext) -> Parser:
    from equicode.formats.rows.tables import Parser

    return Parser(context)


def parse_heading(match: re.Match[bytes], line: int) -> Heading:
    """What a match of HEADING says."""
    rows, n, q, colors, name = match.groups()
    try:
        numbers = [int(color) for color in colors.split()] if colors else None
    except ValueError:
        raise InputError("the colors must be integers") from None
    return Heading(line, int(n), int(rows), True, int(q), restored_name(name), numbers)


def _take_row(collector: MatrixCollector, text: bytes, line: int) -> bool:
    """Adds to an error about a large entry what else such numbers often are."""
    try:
        return collector.row(text, line)
    except InputError as error:
        cells = text.split()
        if error.source or not error.cause.startswith("the entry") or len(cells) < 2:
            raise
        advice = "for a table of circulant shifts, give --lift Z instead"
        if len(cells) == 3 and not collector.rows:
            advice = "put # before a line of sizes; a table of shifts needs --format qc or --lift Z"
        raise InputError(f"{error.cause}; {advice}") from None


def _take_text(collector: MatrixCollector, text: bytes, line: int) -> None:
    if not split_cells(text):
        collector.blank(line)  # A spreadsheet saves an empty row as its separators.
    elif re.match(rb"Columns? \d+(?: (?:through|and) \d+)?:?$", text):
        raise InputError("MATLAB has cut this matrix into groups of columns; print it with mat2str instead")
    elif re.match(rb'[?!]\s*\d+\s+\d|\{\s*"', text):
        raise InputError("this line belongs to another format than plain; choose one with --format")
    else:
        collector.title(text, line)


def render(source: Object) -> str:
    """The rows under a comment that keeps all else: their size, field or kind, colours and name."""
    if isinstance(source, LinearCode) and source.colors is None:
        return render_code(source.entries, source.q, source.n, source.name)
    table, bound, description = source._to_plain()
    heading = f"# {table.height} x {table.width}{description}"
    for key, title in ("colors", "colors"), ("row_colors", "row colors"):
        if colors := getattr(source, key, None):
            heading += f", {title} {' '.join(map(str, colors))}"
    if name := inert_name(source.name):
        heading += f", name: {name}"
    return f"{heading}\n{_spelt(table, bound, source._SYMBOLS)}\n\n" if table.values else f"{heading}\n\n"


def render_code(entries: bytes, q: int, n: int, name: str | None) -> str:
    """The same for a linear code without colours, of which millions may be printed."""
    named = f", name: {inert}" if name and (inert := inert_name(name)) else ""
    rows = spell_matrix(entries, n, " ", "\n", 1 if q <= 10 else 2 if q <= 100 else 3)
    heading = code_heading(len(entries) // n, n, q)
    return f"{heading}{named}\n{rows}\n\n" if entries else f"{heading}{named}\n\n"


@lru_cache(maxsize=256)
def code_heading(rows: int, n: int, q: int) -> str:
    return f"# {rows} x {n} matrix over GF({q})"


def _spelt(table: Entries, bound: int | None, symbols: str) -> str:
    values, width = table
    if symbols == "+-":
        return "\n".join(bytes(row).translate(_SIGNS).decode() for row in table.rows())
    if isinstance(values, tuple):
        return "\n".join(" ".join(map(str, row)) for row in table.rows())
    greatest = bound - 1 if bound else max(values.translate(None, bytes(range(10))), default=0)
    return spell_matrix(values, width, " ", "\n", len(str(greatest)))
