"""The matrices that GAP's `Display` prints: a dot for zero, and `z = Z(9)` above those that need it."""

from __future__ import annotations

import re

from equicode.algebra.field import field
from equicode.formats.context import ReadContext
from equicode.formats.source.matrices import Literal
from equicode.formats.source.names import Element
from equicode.formats.source.tokens import Row

_GENERATOR = re.compile(r"\s*z = Z\((\d{1,9})(?:\^(\d))?\)\s*")
_ROW = re.compile(r"(?:\s*+(?:\.|[0-9]{1,3}+|z(?:\^[0-9]{1,3}+)?)(?!\S))++\s*")


class Displays:
    """Takes the lines that stand outside all brackets."""

    def __init__(self, context: ReadContext) -> None:
        self.finished: list[Literal] = []
        self._context = context
        self._rows: list[Row] = []
        self._q: int | None = None
        self._line = self._cell_width = 0

    def take(self, text: str, line: int) -> bool:
        """Whether the line belongs to a displayed matrix."""
        if generator := _GENERATOR.fullmatch(text):
            self.end()
            self._q, self._line = field(int(generator[1]) ** int(generator[2] or 1)).q, line
            return True
        cells = text.split()
        # A number at the margin is some other result.
        if not _ROW.fullmatch(text) or (text.strip().isdecimal() and not text[0].isspace()):
            if re.match(r"\s*+(?:\.|\d++|z\^\d++)\s++(?:\.|\d++|z\^\d++)\s", text):
                raise self._context.error("cannot read this line as a row of a displayed matrix", line)
            self.end()
            return False
        # Nothing separates two displays, but over different fields their columns differ in width.
        width, rest = divmod(len(text.rstrip()), len(cells))
        is_aligned = not rest and text == "".join(cell.rjust(width) for cell in cells) and text[0] == " "
        if self._rows and is_aligned and self._cell_width not in (0, width):
            self.end()
        if self._q is None and "z" in text:
            raise self._context.error("no line such as 'z = Z(9)' above this row gives its field", line)
        self._cell_width = width if is_aligned else 0
        spelt = ",".join(cells).replace(".", "0").replace("z", f"Z({self._q})")
        self._rows.append(Row(line, spelt))
        return True

    def end(self) -> None:
        if self._rows:
            # The line above names only the smallest field of the entries, as a factor would.
            factor = None if self._q is None else Element(self._q, 1)
            self.finished.append(Literal(self._rows[0].line, self._rows, factor=factor))
        elif self._q is not None:
            raise self._context.error("no matrix follows this line", self._line)
        self._rows, self._q = [], None
