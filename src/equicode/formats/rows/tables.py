"""The plain format for the kinds whose entries are not field elements: rows of integers, signs or Paulis."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from equicode.algebra.entries import Entries
from equicode.errors import InputError
from equicode.formats.context import (
    ReadContext,
    check_size,
    excerpt,
    has_kind_heading,
    restored_name,
)
from equicode.formats.rows.entries import RowReader, check_separators, refuse_spreadsheet_error
from equicode.formats.rows.matrices import notice_row_numbers, resembles_row
from equicode.formats.rows.stacks import stacked_designs
from equicode.formats.streams import numbered_lines
from equicode.kinds.base.objects import Object, class_of
from equicode.kinds.quantum.stabilizer import pauli_numbers

_DIGITS = bytes.maketrans(b"0123456789", bytes(range(10)))
_SIGNS = {"+": 1, "-": -1}
_PUNCTUATION = str.maketrans(
    "\u2212\u2013\u200b[](){}<>|&,;\t", "--" + " " * 14, "\"'\u201c\u201d\u2018\u2019"
)
_INTEGER = re.compile(r"[+-]?\d{1,19}(\.\d*)?([eE][+-]?\d{1,2})?", re.ASCII)
_PAULIS = re.compile(r"[+-]? ?[IXYZ_](?: *[IXYZ_])*", re.IGNORECASE | re.ASCII)
_HEADING = re.compile(
    rb"# ?(?P<height>\d{1,18}) x (?P<width>\d{1,18})"
    rb"(?:, kind (?P<kind>\w+)| matrix over GF\((?P<field>\d{1,9})\))"
    rb"(?:, q (?P<q>\d{1,9}))?(?:, m (?P<m>\d{1,9}))?(?:, x rows (?P<x_rows>\d{1,18}))?"
    rb"(?:, colors (?P<colors>[-\d ]+))?(?:, row colors (?P<row_colors>[-\d ]+))?(?:, name: (?P<name>.*))?"
)
# Magma and codetables.de put the parameters in brackets before the words.
_PARAMETERS = re.compile(rb"^[\[(]+[\d, ]+[\])]+(?= *[A-Za-z]{3})")
_CERTAIN_ROW_LENGTH = 8


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Any]:
    """The objects in the text."""
    parser, line = Parser(context), 0
    try:
        for line, text in numbered_lines(blocks):
            parser.take(text, line)
            yield from parser.finished
            parser.finished.clear()
        parser.end()
        yield from parser.finished
    except InputError as error:
        raise (error if error.source else context.located(error, line)) from None


class Parser:
    """Takes lines, and leaves the objects that they complete in `finished`."""

    def __init__(self, context: ReadContext) -> None:
        self.finished: list[Any] = []
        self._context = context
        self._rows: list[Sequence[int]] = []
        self._heading: re.Match[bytes] | None = None
        self._kind = class_of(context.kind or "matrix")
        self._height: int | None = None  # Once it is known.
        self._first_line = 0
        self._first_text = self._header = b""
        self._title: tuple[bytes, int] | None = None  # Only while no blank line has followed it.
        self._lone_title_line = 0  # Only while there has been no matrix.

    def take(self, text: bytes, line: int) -> None:
        if text.startswith(b"#"):
            self._take_comment(text, line)
            return
        text = text.partition(b"#")[0].rstrip()
        row = self._row(text)
        if row:
            self._append(row, text, line)
            if text.rstrip(b",;").endswith(b"]]"):
                self.finish()
        elif row is None:
            text = _PARAMETERS.sub(b"", text)
            self._refuse_if_row(text, line, len(self._rows[0]) if self._rows else _CERTAIN_ROW_LENGTH)
            self.finish()
            self._title = text, line
            self._lone_title_line = self._lone_title_line or (0 if self._first_line else line)
        elif self._rows:
            self.finish()
        else:
            self._title = None

    def end(self) -> None:
        self.finish()
        if self._lone_title_line and not self._first_line:
            raise self._context.error("no matrix found in this text", self._lone_title_line)

    def _take_comment(self, text: bytes, line: int) -> None:
        refuse_spreadsheet_error(text)
        if not (heading := _HEADING.fullmatch(text)):
            if has_kind_heading(text):
                raise InputError(f"cannot read the heading {excerpt(text.decode())}")
            return
        self.finish()
        if heading["kind"]:
            self._kind = class_of(self._context.stated_kind(heading["kind"].decode(), line))
        elif self._context.holds_codes:
            raise InputError(f"cannot read the heading {excerpt(text.decode())}")
        self._heading, self._first_line, self._height = heading, line, int(heading["height"])
        if self._height == 0:
            self.finish()

    def _row(self, text: bytes) -> Sequence[int] | None:
        """The entries; none for a blank line, and None for a line of other text."""
        is_lone_entry = (self._context.q or 0) > 10 or (self._heading and self._heading["width"] == b"1")
        if text.isdigit() and not is_lone_entry:
            return text.translate(_DIGITS)
        bare = text.decode().translate(_PUNCTUATION).strip()
        cells = bare.split()
        if self._kind._SYMBOLS == "+-" and not bare.strip("+- "):
            return [_SIGNS[sign] for sign in "".join(cells)]
        if self._kind._SYMBOLS == "IXYZ" and _PAULIS.fullmatch(bare):
            if max(map(len, cells)) > 1 and re.search(rb"\w[^\w,;]*+[,;]\W*+\w", text):
                raise InputError("each line must hold one Pauli string, not a list of them")
            return pauli_numbers(bare)
        if self._kind._SYMBOLS == "+-":
            cells = [str(_SIGNS.get(cell, cell)) for cell in cells]
        if not all(map(_INTEGER.fullmatch, set(cells))) and not "".join(cells).isdecimal():
            return None
        if cells:
            _check_one_row(text, len(cells))
        # Where an entry can have two digits, only a lone run of digits is taken to be packed.
        is_wide = self._kind._HAS_LARGE_ENTRIES or self._heading or is_lone_entry
        if not is_wide and all(len(cell) > 1 and cell.isdecimal() for cell in cells):
            cells = list("".join(cells))
        values = {cell: _integer(cell) for cell in set(cells)}
        return list(map(values.__getitem__, cells))

    def _append(self, row: Sequence[int], text: bytes, line: int) -> None:
        if len(self._rows) == 1 and len(row) != len(self._rows[0]) and self._height_from_size_line(len(row)):
            self._rows.clear()
        if not self._rows:
            self._begin(len(row), text, line)
        elif len(row) != len(self._rows[0]):
            cause = (
                f"the row has {len(row)} entries, but the matrix that starts on line {self._first_line} has"
            )
            raise InputError(f"{cause} {len(self._rows[0])}")
        elif self._kind._SYMBOLS == "IXYZ" and _has_paulis(text) != _has_paulis(self._first_text):
            raise InputError("the matrix mixes Pauli operators and numbers")
        self._rows.append(row)
        check_size(len(self._rows), len(row))
        height = self._height
        if height is None and self._kind._IS_SQUARE and len(row) > 2:
            height = len(row)
        if len(self._rows) == height:
            self.finish()

    def _height_from_size_line(self, width: int) -> bool:
        """Whether the only row so far was the size of this matrix."""
        size = re.fullmatch(rb"(\d{1,9})(?:[ \t,;]+(\d{1,9}))?[,;]*", self._first_text)
        if not size or self._heading or not (size[2] or self._kind._IS_SQUARE):
            return False
        first, second = int(size[1]), int(size[2] or size[1])
        if width not in (first, second) or not first * second:
            return False
        self._height = first if second == width else second
        return True

    def _begin(self, width: int, text: bytes, line: int) -> None:
        if self._title:
            self._refuse_if_row(*self._title, width)
        self._header = self._title[0] if self._title else b""
        self._title, self._first_text = None, text
        if not self._heading:
            if self._context.holds_codes:
                raise InputError("this matrix has no heading that tells its kind, as others in the file have")
            self._first_line, self._height = line, self._height or self._context.rows
        elif width != int(self._heading["width"]):
            cause = (
                f"the row has {width} entries, but line {self._first_line} says {int(self._heading['width'])}"
            )
            raise InputError(cause)

    def _refuse_if_row(self, text: bytes, line: int, width: int) -> None:
        symbols = self._kind._SYMBOLS.encode()
        mostly_symbols = 2 * len(text.translate(None, symbols + b" ")) < len(text.replace(b" ", b""))
        # Packed, 1-1 may be three entries or two.
        is_signs_and_digits = self._kind._SYMBOLS == "+-" and not text.strip(b"+-01 \t")
        if mostly_symbols or is_signs_and_digits or resembles_row(text, width, RowReader(251, None)):
            cause = f"cannot read {excerpt(text.decode())} as a row; if it is a title, put # before it"
            raise self._context.error(cause, line)

    def finish(self) -> None:
        """Ends the current matrix, if one has begun."""
        rows, heading, height = self._rows, self._heading, self._height
        if not rows and not heading:
            return
        if height is not None and len(rows) != height:
            cause = f"the matrix that starts here has {len(rows)} rows, not {height}"
            raise self._context.error(cause, self._first_line)
        is_bare_design = height is None and self._kind.kind == "design" and len(rows) > 1
        if is_bare_design and (
            stack := stacked_designs(Entries.joined(rows, len(rows[0])), self._context, self._first_line)
        ):
            self._deliver(stack)
            return
        try:
            entries = Entries.joined(rows, int(heading["width"]) if heading else len(rows[0]))
            q = 4 if rows and _has_paulis(self._first_text) else self._context.q
            found = (
                _from_heading(heading, self._kind, entries)
                if heading
                else self._kind._from_matrix(entries, q)
            )
        except InputError as error:
            raise self._context.located(error, self._first_line) from None
        if rows and self._header:
            notice_row_numbers(self._header, entries.values, entries.width, self._context, self._first_line)
        if height is None and (doubt := self._kind._doubt_about(entries)):
            self._context.notice(doubt, self._first_line)
        self._deliver([found])

    def _deliver(self, objects: list[Object]) -> None:
        self.finished += objects
        self._rows, self._heading, self._height = [], None, None
        self._kind = class_of(self._context.kind or "matrix")


def _has_paulis(row: bytes) -> bool:
    return re.search(rb"(?i)[IXYZ_]", row) is not None


def _integer(cell: str) -> int:
    match = _INTEGER.fullmatch(cell)
    if match and not match[1] and not match[2]:
        return int(cell)
    if not match or not float(cell).is_integer() or abs(float(cell)) > 2**53:
        raise InputError(f"the entry {excerpt(cell)} is not an integer of at most 64 bits")
    return int(float(cell))


def _check_one_row(text: bytes, entries: int) -> None:
    if re.match(rb"[^\])}]*+.\D*+\d", text) or (b"[" in text) != (b"]" in text):
        raise InputError("each line must hold one whole row")
    check_separators(text, entries)


def _from_heading(heading: re.Match[bytes], kind: type[Object], entries: Entries) -> Any:
    keys: dict[str, Any] = {}
    for key in ("colors", "row_colors"):
        keys[key] = heading[key] and [_integer(color) for color in heading[key].decode().split()]
    keys["name"] = restored_name(heading["name"])
    if heading["field"]:
        return kind._from_matrix(entries, int(heading["field"]), name=keys["name"], colors=keys["colors"])
    keys |= {key: int(heading[key]) for key in ("q", "m", "x_rows") if heading[key]}
    return kind._from_plain(entries, keys)
