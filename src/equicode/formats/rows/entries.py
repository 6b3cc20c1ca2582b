"""Rows of field elements as people and algebra systems spell them."""

from __future__ import annotations

import re

from equicode.algebra.field import field
from equicode.errors import InputError
from equicode.formats.context import excerpt
from equicode.formats.rows.moduli import to_conway

NOT_AN_ENTRY = 255
_MAX_REMEMBERED_SPELLINGS = 4096
_SPREADSHEET_ERRORS = (b"#DIV/0!", b"#N/A", b"#NAME?", b"#NULL!", b"#NUM!", b"#REF!", b"#VALUE!")

# O, o, I and l are mistyped digits far more often than generators.
_SYMBOL = r"(?:\$\.1|[A-Za-z]\w{0,8}\.1|alpha|omega|z[2-8]|(?![OoIl])[A-Za-z\u03b1-\u03c9])"
_POWER = rf"(?:([0-9]{{1,3}})\*?)?({_SYMBOL})(?:\^\{{?(-?[0-9]{{1,9}})\}}?)?"
_TERM = rf"(?:{_POWER}|([0-9]{{1,3}}))"
_NUMBER = r"[+-]?[0-9]+(?:\.[0-9]*)?(?:[eE][+-]?[0-9]{1,2})?"
_ENTRY = rf"{_NUMBER}|[+-]?{_TERM}(?:[+-]{_TERM}){{0,8}}"
_SUPERSCRIPTS = "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079"
_TYPOGRAPHY = str.maketrans(
    _SUPERSCRIPTS + "\u2212\u2013\u200b|&", "0123456789" + "--   ", "\"'\u201c\u201d\u2018\u2019"
)


def digit_table(values: bytes) -> bytes:
    """Translates digit d to values[d], and any other byte to NOT_AN_ENTRY."""
    table = bytearray([NOT_AN_ENTRY] * 256)
    table[ord("0") : ord("0") + len(values[:10])] = values[:10]
    return bytes(table)


def split_cells(text: bytes) -> list[str]:
    """The line cut at its separators, with typography undone."""
    line = text.decode()
    if not line.isascii():
        line = re.sub(f"(?<![{_SUPERSCRIPTS}])(?=[{_SUPERSCRIPTS}])", "^", line)
    line = " ".join(line.translate(_TYPOGRAPHY).replace("**", "^").split())
    return line.replace(" + ", "+").replace(" - ", "-").replace(",", " ").replace(";", " ").split()


def is_entry(cell: str) -> bool:
    """Whether the cell is spelt like an element of some field."""
    return re.fullmatch(_ENTRY, cell) is not None


class RowReader:
    """Reads rows over one field. With q = None it accepts only 0 and 1, as binary."""

    def __init__(self, q: int | None, modulus: tuple[int, ...] | None) -> None:
        self.q = q or 2
        self._assumed = q is None
        self._field = field(self.q)
        self._values = to_conway(self.q, modulus)[: self.q]
        self._digits = digit_table(self._values)
        self._spellings = {b"%d" % number: value for number, value in enumerate(self._values)}
        self._letter: str | None = None

    def read(self, text: bytes) -> bytes | None:
        """The entries, or None if the text is not spelt like a row; InputError if it is a faulty row."""
        if self.q <= 10:
            digits = text if text[1::2].strip() else text[::2]
            entries = digits.translate(self._digits)
            if entries and NOT_AN_ENTRY not in entries:
                return entries
        cells = text.replace(b", ", b",").removesuffix(b",").split(b",") if b"," in text else text.split()
        try:
            return bytes(map(self._spellings.__getitem__, cells)) or None
        except KeyError:
            return self._read_any_spelling(text)

    def read_digits(self, text: bytes) -> bytes | None:
        """Every digit as an entry, or None unless the text is only such digits and row punctuation."""
        entries = text.translate(self._digits, b" \t\n,;[]")
        return entries if self.q <= 10 and NOT_AN_ENTRY not in entries else None

    def holds(self, cell: str) -> bool:
        """Whether the cell could be an entry of this field."""
        if cell.isdecimal():
            return len(cell) <= 3 and int(cell) < self.q
        return is_entry(cell) and (self._field.degree > 1 or cell[0] == "-")

    def _read_any_spelling(self, text: bytes) -> bytes | None:
        cells = split_cells(text)
        distinct = dict.fromkeys(cells)
        if not cells or not all(map(is_entry, distinct)):
            return None
        if all(cell.isalpha() for cell in distinct) and len(distinct) > 1:
            return None  # Column headings: a, b, c.
        check_separators(text, len(cells))
        if self._is_packed(cells):
            cells = list("".join(cells))
            distinct = dict.fromkeys(cells)
        values = {cell: self._value(cell) for cell in distinct}
        if len(self._spellings) < _MAX_REMEMBERED_SPELLINGS:
            # Numbers are left out, since 01 means one thing alone and another among packed digits.
            self._spellings.update((c.encode(), value) for c, value in values.items() if not c.isdecimal())
        return bytes(map(values.__getitem__, cells))

    def _is_packed(self, cells: list[str]) -> bool:
        if not all(len(cell) > 1 and cell.isdecimal() for cell in cells):
            return False
        return self.q <= 10 or (len(cells) == 1 and (len(cells[0]) > 3 or cells[0][0] == "0"))

    def _value(self, cell: str) -> int:
        if re.fullmatch(_NUMBER, cell):
            number = float(cell)
            if abs(number) >= self.q or not number.is_integer() or (self._assumed and number < 0):
                raise self._outside(cell)
            value = self._values[int(abs(number))]
            return self._field.neg(value) if number < 0 else value
        if self._field.degree == 1:
            raise self._outside(cell)
        total = 0
        for sign, factor, symbol, exponent, constant in re.findall(rf"([+-]?){_TERM}", cell):
            term = int(factor or constant or 1)
            if term >= self._field.p:
                raise self._outside(cell)
            if symbol:
                self._check_letter(symbol)
                root = self._values[self._field.p]
                term = self._field.mul(term, self._field.power(root, int(exponent or 1) % (self.q - 1)))
            total = self._field.add(total, self._field.neg(term) if sign == "-" else term)
        return total

    def _check_letter(self, symbol: str) -> None:
        # Papers write GF(4) as 0, 1, a, b or 0, 1, w, W: a second letter is not the generator again.
        if not symbol.endswith(".1"):
            if self._letter not in (None, symbol):
                raise InputError(
                    f"both {self._letter!r} and {symbol!r} name field elements; use powers of one letter"
                )
            self._letter = symbol

    def _outside(self, cell: str) -> InputError:
        if self._assumed:
            return InputError(
                f"the entry {excerpt(cell)} is not 0 or 1, so give the field with -q, or a --kind"
            )
        return InputError(f"the entry {excerpt(cell)} is not in GF({self.q})")


def check_separators(text: bytes, entries: int) -> None:
    """Refuses a row whose commas or semicolons do not stand between all its entries."""
    for separator in (b";", b","):
        inner = text.rstrip(b",; \t")
        if separator in inner:
            cells = inner.split(separator)
            if not all(cell.strip(b"\"' \t") for cell in cells):
                raise InputError("the row has an empty cell")
            # "1 0; 0 1" is two rows to MATLAB, and "1,0;0,0" is two decimals to a spreadsheet.
            if len(cells) != entries and b"|" not in inner:
                raise InputError(f"the row mixes {separator.decode()!r} with other separators")
            return


def refuse_spreadsheet_error(text: bytes) -> None:
    """Such a row would otherwise pass for a comment."""
    if text.startswith(_SPREADSHEET_ERRORS):
        raise InputError("the row starts with a spreadsheet's error value")
