"""Q-Extension: a header `? k n q name`, then k rows.

The native scanner takes the runs of tidy matrices. All else, with every error and notice, is read here.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

from equicode import _core
from equicode.algebra.field import field
from equicode.errors import InputError
from equicode.formats.context import ReadContext, check_size, excerpt, one_line
from equicode.formats.rows.entries import NOT_AN_ENTRY, digit_table
from equicode.formats.rows.moduli import powers_of_root, show_modulus, to_conway
from equicode.kinds.code import LinearCode

# Where the format's own library does not use the Conway polynomial. Constant first.
MODULI = {9: (2, 1, 1), 25: (2, 1, 1), 49: (3, 1, 1), 64: (1, 1, 0, 0, 0, 0, 1)}

_HEADER = re.compile(rb"([?!])\s*(\d+)\s+(\d+)(?:\s+(\d+))?(?:\s+(.*))?")
_HEADER_START = re.compile(rb"[?!]\s*\d+\s+\d")
_FAULTY_HEADER = re.compile(rb"\?\s*(?:-?\d|$)|!\s*\d+$")
_LEADING_NUMBERS = re.compile(rb"[\d\s,;]*")
_SEPARATORS_TO_SPACES = bytes.maketrans(b",;", b"  ")
_MAX_HEADER_DIGITS = 18


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Any]:
    """The codes in the text, singly or in native batches."""
    return _Parser(iter(blocks), context).chunks()


class _Alphabet:
    """Reads the rows under one kind of header: number i stands for values[i]."""

    def __init__(self, q: int, values: bytes) -> None:
        self._q = q
        self._digits = digit_table(values)
        self._numbers = {b"%d" % number: value for number, value in enumerate(values)}

    def read(self, text: bytes, n: int) -> tuple[bytes, bytes]:
        """The first n entries of the line, and the text after them."""
        if self._q <= 9:
            entries = text[:n].translate(self._digits)
            if len(entries) == n and NOT_AN_ENTRY not in entries:
                return entries, text[n:]
        leading = _LEADING_NUMBERS.match(text)
        assert leading is not None
        cells, rest = leading[0].translate(_SEPARATORS_TO_SPACES).split(), text[leading.end() :]
        if self._q <= 9 and all(len(cell) > 1 for cell in cells):
            cells = [bytes([digit]) for digit in b"".join(cells)]
        try:
            entries = bytes([self._numbers[cell.lstrip(b"0") or b"0"] for cell in cells[:n]])
        except KeyError as error:
            raise InputError(f"the entry {excerpt(error.args[0].decode())} is not in GF({self._q})") from None
        if len(entries) < n:
            found = f" before {excerpt(rest.decode())}" if rest else ""
            raise InputError(f"the row has {len(entries)} entries{found}, but its header says {n}")
        return entries, b" ".join([*cells[n:], rest])

    def is_row(self, text: bytes, n: int) -> bool:
        """Whether the line is exactly n entries."""
        try:
            return not self.read(text, n)[1].strip(b",; \t")
        except InputError:
            return False


class _Parser:
    def __init__(self, blocks: Iterator[bytes], context: ReadContext) -> None:
        self._blocks = blocks
        self._context = context
        self._block = b""
        self._offset = 0
        self._line = 0
        self._unread = b""  # The rest of the current line, where a header follows a row.
        self._alphabets: dict[tuple[bytes, int], _Alphabet] = {}
        # A field is added once it has been checked and its notices given.
        self._native_tables: dict[int, bytes] = {}

    def chunks(self) -> Iterator[Any]:
        try:
            header = self._next_header(None, 0)
            while header is not None:
                code, alphabet, n = self._read_matrix(header)
                yield code
                if self._native_tables and not self._unread:
                    batch, self._offset, lines = _core.scan_qextension(
                        self._block, self._offset, self._native_tables
                    )
                    self._line += lines
                    if len(batch):
                        yield batch
                header = self._next_header(alphabet, n)
        except InputError as error:
            raise (error if error.source else self._context.located(error, self._line)) from None

    def _next_line(self) -> bytes | None:
        if self._unread:
            text, self._unread = self._unread, b""
            return text
        if self._offset == len(self._block):
            self._block, self._offset = next(self._blocks, b""), 0
            if not self._block:
                return None
        start, self._offset = self._offset, self._block.index(b"\n", self._offset) + 1
        self._line += 1
        return self._block[start : self._offset].strip()

    def _next_header(self, previous: _Alphabet | None, n: int) -> bytes | None:
        """Skips the text between matrices, but not in silence where it looks like a row."""
        touches_matrix, first_text_line, stray_row_line = True, None, None
        while (text := self._next_line()) is not None:
            if text and not text.startswith(b"#"):
                if start := _HEADER_START.search(text) or _FAULTY_HEADER.match(text):
                    text = text[start.start() :]
                    break
                if touches_matrix and previous and previous.is_row(text, n):
                    raise InputError("the matrix has more rows than its header says")
                if re.fullmatch(rb"\d[\d, \t]+", text):
                    stray_row_line = stray_row_line or self._line
                first_text_line = first_text_line or self._line
            touches_matrix = False
        if text is None and previous is None and first_text_line:
            raise self._context.error("no Q-Extension header '? k n q' found in this text", first_text_line)
        if stray_row_line:
            self._context.notice("ignoring rows that stand under no header", stray_row_line)
        return text

    def _read_matrix(self, header: bytes) -> tuple[Any, _Alphabet, int]:
        header_line, context = self._line, self._context
        match = _HEADER.fullmatch(header)
        if not match:
            raise InputError(f"the header {excerpt(header.decode())} is not '? k n q [name]'")
        mark, *numbers, name = match.groups()
        if any(len(number or b"") > _MAX_HEADER_DIGITS for number in numbers):
            raise InputError("a number in the header is too large")
        k, n = int(numbers[0]), int(numbers[1])
        check_size(k, n)
        if not numbers[2] and name and re.match(rb"[-+]?\d|(?i:GF|q ?=)", name):
            raise InputError(f"the field {excerpt(name.decode())} in the header is not a number")
        q = context.stated_field(int(numbers[2]), header_line) if numbers[2] else context.q or 2
        alphabet = self._alphabet(mark, q)
        entries = bytearray()
        while len(entries) < k * n:
            text = self._next_line()
            if text is None or text.startswith((b"?", b"!")):
                cause = f"the header announces {k} rows, but {len(entries) // n} follow"
                raise context.error(cause, header_line)
            if text and not text.startswith(b"#"):
                row, rest = alphabet.read(text, n)
                entries += row
                if rest:
                    self._take_rest_of_row(rest)
        try:
            return context.code(bytes(entries), q, n, name=name.decode() if name else None), alphabet, n
        except InputError as error:
            raise context.located(error, header_line) from None

    def _take_rest_of_row(self, rest: bytes) -> None:
        rest = rest.lstrip(b",; \t")
        if _HEADER_START.match(rest):  # Files were joined, and the first had no final line end.
            self._unread = rest
        elif rest[:1].isdigit():
            self._context.notice("ignoring numbers after the n entries of a row", self._line)

    def _alphabet(self, mark: bytes, q: int) -> _Alphabet:
        if (mark, q) not in self._alphabets:
            modulus = self._context.modulus
            if modulus is None and q in MODULI:
                modulus = MODULI[q]
                self._context.notice(
                    f"Q-Extension numbers GF({q}) by {show_modulus(modulus)}; converting to the Conway"
                    f" polynomial {show_modulus(field(q).modulus)} (--modulus overrides this)"
                )
            table = to_conway(q, modulus)
            if mark == b"?" and self._context.holds_codes and not self._context.parity_check:
                self._native_tables[q] = table
            values = table[:q] if mark == b"?" else powers_of_root(q, table) + b"\0"
            self._alphabets[mark, q] = _Alphabet(q, values)
        return self._alphabets[mark, q]


@cache
def _from_conway(q: int) -> bytes:
    return bytes.maketrans(to_conway(q, MODULI.get(q))[:q], bytes(range(q)))


def render(code: object) -> str:
    """The header and independent rows, numbered by the format's own moduli."""
    if not isinstance(code, LinearCode):
        raise InputError(f"Q-Extension holds only linear codes, not {code!r}; write plain or jsonl instead")
    if code.colors is not None:
        raise InputError("Q-Extension cannot hold the colors of a code; write plain or jsonl instead")
    entries = code.entries if len(code.entries) == code.k * code.n else code.reduced().entries
    return render_basis(entries, code.q, code.n, code.name)


def render_basis(entries: bytes, q: int, n: int, name: str | None) -> str:
    """The same for rows that are known to be independent."""
    header = f"? {len(entries) // n} {n} {q}"
    if name:  # Q-Extension takes these two characters for a header wherever they stand.
        header = f"{header} {one_line(name).replace('?', '_').replace('!', '_')}".rstrip()
    if not entries:
        return f"{header}\n\n"
    numbered = entries.translate(_from_conway(q)) if q in MODULI else entries
    entry_end, row_end = ("", "\n") if q <= 9 else (",", ",\n")
    return f"{header}\n{_core.spell_matrix(numbered, n, entry_end, row_end, 0)}{row_end}\n"
