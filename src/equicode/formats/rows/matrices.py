"""Gathers the rows, titles and size lines of free-form text into codes."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from equicode.algebra.entries import Entries
from equicode.algebra.rows import MAX_ENTRIES
from equicode.errors import InputError
from equicode.formats.context import ReadContext, check_size, excerpt
from equicode.formats.rows.captions import DIGITS_TO_ZEROS, Captions
from equicode.formats.rows.entries import RowReader, is_entry, split_cells
from equicode.formats.rows.stacks import stacked_designs
from equicode.kinds.base.objects import Object
from equicode.kinds.code import LinearCode

# So many entries in a line are a row, whatever the matrices around it look like.
_CERTAIN_ROW_LENGTH = 8
# The fewest rows of two designs that `stacked_designs` knows.
_LEAST_STACK = 14
_EQUAL_LINES = re.compile(rb"(.*\n)\1*")


class Heading(NamedTuple):
    """What a line says of the matrix below it."""

    line: int
    n: int
    k: int
    counts_rows: bool = False  # Otherwise k may be the dimension of the code.
    q: int | None = None
    name: str | None = None
    colors: list[int] | None = None
    optional: bool = False  # Whether the matrix may be missing.


class _SizeOrRow(NamedTuple):
    """A line such as `7 4`, whose meaning the next row settles."""

    line: int
    text: bytes
    size: tuple[int, int]
    entries: bytes | InputError


class MatrixCollector:
    """Takes a file's lines, classified by its format, and makes sure that no row is lost among them."""

    def __init__(self, context: ReadContext, *, may_be_csv: bool = False) -> None:
        self.context = context
        self._may_be_csv = may_be_csv
        self.rows = 0
        self.last_q = 2
        self._finished: list[Any] = []
        self._readers: dict[int | None, RowReader] = {}
        self._reader: RowReader | None = None
        self._heading: Heading | None = None
        self._captions = Captions(context)
        # The width of the last matrix and whether it is like a CSV, while only blank lines have followed it.
        self._above: tuple[int, bool] | None = None
        self._lone_rows = 0  # How many matrices of one row have followed one another.
        self._title: tuple[bytes, int] | None = None  # Only while no blank line has followed it.
        self._first_title_line: int | None = None
        self._undecided: _SizeOrRow | None = None
        self._gap_after_undecided = False
        self._last_row = self._header = b""
        self._blank_above = self._first_line = self._last_line = self._width = 0
        self._entries = bytearray()

    def codes(self, blocks: Iterable[bytes], take_line: Callable[[bytes, int], None]) -> Iterator[Any]:
        """Runs the format's `take_line` over the text, and yields each code as it is completed."""
        line, found = 0, False
        try:
            for line, text in self._lines(blocks):
                take_line(text, line)
                if self._finished:
                    found = True
                    yield from self._finished
                    self._finished.clear()
            self._end_section()
            self._captions.end(self.last_q)
        except InputError as error:
            raise (error if error.source else self.context.located(error, line)) from None
        if not (found or self._finished) and self._first_title_line:
            raise self.context.error("no matrix found in this text", self._first_title_line)
        yield from self._finished

    def _lines(self, blocks: Iterable[bytes]) -> Iterator[tuple[int, bytes]]:
        """The numbered lines, less those that differ from the row above only in their digits.

        Most rows are like that, and taking them in one step is several times faster.
        """
        line = 0
        for block in blocks:
            for run in _EQUAL_LINES.finditer(block.translate(DIGITS_TO_ZEROS)):
                start, second = run.span(1)
                line += 1
                yield line, block[start:second].strip()
                if rest := block[second : run.end()]:
                    count = len(rest) // (second - start)
                    if self._last_line != line or not self._append_alike(rest, count):
                        yield from enumerate(map(bytes.strip, rest.splitlines()), line + 1)
                    line += count

    @property
    def reader(self) -> RowReader:
        """The reader for the field of the current matrix."""
        if self._reader is None:
            q = self.context.q
            if self._heading and self._heading.q is not None:
                q = self.context.stated_field(self._heading.q, self._heading.line)
            elif q is None:
                q = self._captions.q
            if q not in self._readers:
                self._readers[q] = RowReader(q, self.context.modulus)
            self._reader = self._readers[q]
        return self._reader

    @property
    def knows_width(self) -> bool:
        """Whether a heading or an earlier row has fixed the length of the next row."""
        return bool(self.rows or self._heading)

    def row(self, text: bytes, line: int) -> bool:
        """Takes a row; false if the text is not spelt like one."""
        entries = (self._reader or self.reader).read(text)
        if entries is None:
            return False
        if self._undecided:
            self._decide(len(entries), text)
        self._append(entries, text, line)
        return True

    def size_or_row(self, text: bytes, line: int, n: int, k: int) -> None:
        """Takes a line that is either the length and dimension of the next code or a short row."""
        entries: bytes | InputError
        try:
            entries = self.reader.read(text) or InputError("it cannot be read")
        except InputError as error:
            entries = error
        if self._undecided:
            self._decide(len(entries) if isinstance(entries, bytes) else 0, text)
        if isinstance(entries, bytes) and self._continues_matrix(entries, text):
            self._append(entries, text, line)
        else:
            self._undecided, self._gap_after_undecided = _SizeOrRow(line, text, (n, k), entries), False

    def heading(self, heading: Heading) -> None:
        """Takes a line that announces a matrix."""
        self._end_section()
        check_size(heading.k, heading.n)
        self._heading, self._reader, self._title = heading, None, None
        self._first_title_line = self._first_title_line or heading.line
        if heading.q:
            self._captions.name_field(heading.q, heading.line)
        if heading.counts_rows and heading.k == 0:
            self._finish()

    def title(self, text: bytes, line: int, caption: bytes = b"") -> None:
        """Takes a line of text that is no row, after making sure that it is not a damaged one.

        `caption` is the whole line, if a part that looks like a row has been taken out of `text`.
        """
        self._refuse_if_row(text, line, self._width if self.rows else _CERTAIN_ROW_LENGTH)
        self.end_matrix()
        self._title = text, line
        self._first_title_line = self._first_title_line or line
        self.caption(caption or text, line)

    def insert(self, objects: Iterable[Any]) -> None:
        """Takes objects that were read in another way, after the current matrix."""
        self._end_section()
        self._finished += objects

    def caption(self, text: bytes, line: int) -> None:
        """Takes a title or a comment, which may name the field of later matrices that have no other."""
        self._above = None
        if self._captions.take(text, line) and not self.rows and not self._undecided:
            self._reader = None

    def blank(self, line: int) -> None:
        """Takes an empty line, which ends a matrix unless its heading promises more rows."""
        self._title = None
        if not self._heading or self.context.parity_check or self.rows >= self._heading.k:
            self.end_matrix()
        self._blank_above = line if not self.rows else self._blank_above

    def end_matrix(self) -> None:
        """Ends the current matrix, if one has begun."""
        if self._undecided:
            self._gap_after_undecided = True
        elif self.rows:
            self._finish()

    def _continues_matrix(self, entries: bytes, text: bytes) -> bool:
        if self.rows:
            return len(entries) == self._width and _separator(text) == _separator(self._last_row)
        return self._heading is not None and self._heading.n == len(entries)

    def _decide(self, next_width: int, next_text: bytes) -> None:
        assert self._undecided is not None
        (line, text, (n, k), entries), self._undecided = self._undecided, None
        if n < k:
            n, k = k, n
        is_row = isinstance(entries, bytes)
        fits_rows = isinstance(entries, bytes) and len(entries) == next_width
        if next_width == n > 0 and not (fits_rows and _separator(text) == _separator(next_text)):
            if is_row and self._gap_after_undecided:
                self.context.notice("this line is read as the size of the next matrix, not as a row", line)
            if self.rows:
                self._finish()
            self._heading = self._heading or Heading(line, n, k)
        elif isinstance(entries, bytes):
            if next_width == n > 0 and k > 0 and max(entries) > 1:
                self.context.notice("this line is read as a row, not as the size of a matrix", line)
            self._append(entries, text, line)
            if self._gap_after_undecided:
                self._finish()
        else:
            raise self.context.error(f"{entries.cause}; nor is this line the size of a matrix below it", line)

    def _append(self, entries: bytes, text: bytes, line: int) -> None:
        if not self.rows:
            self._begin(len(entries), line)
        elif len(entries) != self._width:
            cause = f"the row has {len(entries)} entries, but the one on line {self._first_line} has"
            raise self.context.error(f"{cause} {self._width}", line)
        elif len(self._entries) >= MAX_ENTRIES:
            check_size(self.rows + 1, self._width)
        self._entries += entries
        self.rows += 1
        self._last_row, self._last_line = text, line

    def _append_alike(self, text: bytes, count: int) -> bool:
        entries = self.reader.read_digits(text) if self.rows else None
        if entries is None or len(entries) != count * self._width:
            return False
        self._entries += entries
        self.rows += count
        return True

    def _begin(self, n: int, line: int) -> None:
        check_size(1, n)
        heading = self._heading
        if heading and heading.n != n:
            raise self.context.error(
                f"the row has {n} entries, but line {heading.line} says {heading.n}", line
            )
        self._header = self._title[0] if self._title else b""
        if self._title:
            self._refuse_if_row(*self._title, n)
            self._title = None
        if not (heading and heading.q):
            self._captions.used_field()
        self._first_line, self._width, self.last_q = line, n, self.reader.q

    def _end_section(self) -> None:
        if self._undecided:
            self._decide(0, b"")
        if self.rows or (self._heading and not self._heading.optional):
            self._finish()

    def _finish(self) -> None:
        rows, context = self.rows, self.context
        heading = self._heading or Heading(self._first_line, self._width, rows)
        entries, q = bytes(self._entries), self.reader.q
        if rows and self._header:
            notice_row_numbers(self._header, entries, self._width, context, self._first_line)
        if not self._heading and (designs := self._designs(entries)):
            self._deliver(designs)
            return
        try:
            code = context.code(entries, q, heading.n, name=heading.name, colors=heading.colors)
        except InputError as error:
            raise context.located(error, heading.line) from None
        if rows != heading.k and (
            heading.counts_rows
            or not rows
            or not isinstance(code, LinearCode)
            or not context.holds_codes
            or code.k != heading.k
        ):
            raise context.error(f"this line announces {heading.k} rows, but {rows} follow", heading.line)
        self._captions.check(code, None if self._heading else rows)
        if not self._heading and context.holds_codes:
            self._notice_unlikely_shape()
        self._deliver([code])

    def _designs(self, entries: bytes) -> list[Object]:
        context = self.context
        if (
            self.rows < _LEAST_STACK
            or context.kind
            or context.q
            or context.parity_check
            or self.reader.q != 2
        ):
            return []
        return stacked_designs(Entries(entries, self._width), context, self._first_line)

    def _notice_unlikely_shape(self) -> None:
        """For a matrix whose size nothing in the file confirms."""
        context, rows, n, line = self.context, self.rows, self._width, self._first_line
        inner = self._last_row.rstrip(b",; \t")
        is_delimited = self._may_be_csv and (b"," in inner or b";" in inner)
        above, self._above = self._above, (n, is_delimited)
        is_like_above = self._blank_above == line - 1 and above == self._above
        self._lone_rows = 0 if rows > 1 else self._lone_rows + 1 if is_like_above else 1
        if n == 1 and (above or (rows > 1 and context.q is None)) and context.kind is None:
            context.notice("this is read as a code of length 1, since each line holds one entry", line)
        elif rows > n and self.reader.q == 2 and context.kind is None and not context.parity_check:
            message = "this is read as one code with more rows than columns; --kind code confirms that, and"
            context.notice(f"{message} --kind design --rows V reads incidence matrices of V rows each", line)
        elif is_like_above and (is_delimited or self._lone_rows > 2):
            message = "the empty line above starts a new matrix; remove it if the rows belong together"
            context.notice(message, line)

    def _deliver(self, objects: list[Object]) -> None:
        self._finished += objects
        self._entries.clear()
        self.rows, self._heading, self._reader = 0, None, None

    def _refuse_if_row(self, text: bytes, line: int, width: int) -> None:
        if resembles_row(text, width, self.reader):
            shown = excerpt(text.decode())
            raise self.context.error(f"cannot read {shown} as a row; if it is a title, put # before it", line)


def _separator(text: bytes) -> tuple[bool, bool]:
    return b"," in text, text.isdigit()


def notice_row_numbers(
    header: bytes, entries: Sequence[int], n: int, context: ReadContext, line: int
) -> None:
    """pandas and R number the rows of a table, in a column that may have no heading."""
    if len(entries) > n and re.search(rb'[,;\t"]', header) and len(split_cells(header)) in (n - 1, n):
        column = list(entries[::n])
        if column[0] in (0, 1) and column == list(range(column[0], column[0] + len(column))):
            message = "the first column is read as entries; if it only numbers the rows, save them without it"
            context.notice(message, line)


def resembles_row(text: bytes, width: int, reader: RowReader) -> bool:
    """Whether a line that does not read as a row is one with a typo, a label or trailing text."""
    return _has_faulty_entries(text, width, reader) or (
        _longest_run_of_entries(text, reader) >= max(2, min(width, _CERTAIN_ROW_LENGTH))
    )


def _has_faulty_entries(text: bytes, width: int, reader: RowReader) -> bool:
    cells = split_cells(text)
    if len(cells) == 1:
        (cell,) = cells
        if width == 1:
            return reader.holds(cell)
        is_packed = len(cell) == width > 2 and (cell[0].isdecimal() or len(set(cell)) == 1)
        return is_packed and (cell.isalnum() or 2 * sum(map(str.isdecimal, cell)) > width)
    numbers = [cell.lstrip("-").isdecimal() for cell in cells]
    if not any(numbers):
        return False
    if len(cells) == width:
        return numbers[0] or 2 * sum(numbers) > width or text.count(b",") == width - 1
    return numbers[0] and 2 * sum(map(is_entry, cells)) > len(cells)


def _longest_run_of_entries(text: bytes, reader: RowReader) -> int:
    longest = run = 0
    for cell in split_cells(re.sub(rb"[\[\](){}<>:=\\]", b" ", text)):
        run = run + 1 if reader.holds(cell) else 0
        longest = max(longest, run)
    # One or two packed digits are too like the number in a title such as "Code 10".
    packed = re.findall(rb"(?<!\d)[0-%d]{3,}(?!\d)" % min(reader.q - 1, 9), text)
    return max([longest, *map(len, packed)])
