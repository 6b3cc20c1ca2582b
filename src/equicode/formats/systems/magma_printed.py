"""Matrices as Magma, Sage and codetables.de print them: each row in brackets."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import Any

from equicode.algebra.field import field
from equicode.errors import InputError
from equicode.formats.context import ReadContext, excerpt
from equicode.formats.rows.captions import mentioned_field
from equicode.formats.rows.entries import is_entry, split_cells
from equicode.formats.rows.matrices import Heading, MatrixCollector
from equicode.formats.rows.moduli import parse_modulus, show_modulus
from equicode.formats.streams import MAX_LINE

_PARAMETERS = rb"\[ ?(\d{1,18}), ?(\d{1,18})(?:, ?\d{1,18})? ?\]"
_ROW = re.compile(rb"(\[[\[< \t]*)([^\[\]<> \t][^\[\]<>]*)\]([\]>,;* \t]*)")
_OPEN_ROW = re.compile(rb"\[[\[< \t]*[^\[\]<>* \t][^\[\]<>]*")
_VECTOR = re.compile(rb"\(([\w$.^*+, ]+)\)(,?)")
_SIZE = re.compile(_PARAMETERS)
# `[8, 4, 4] Linear Code over GF(2)`, perhaps as a step `[1]:` or inside a tuple `<3, 1,`.
_HEADING = re.compile(rb"(?:(\[\d+\]:\s*)|[\[ ]*<[^\[]*)?" + _PARAMETERS + rb"([^\[\]>]*)")
_ROOT = re.compile(rb"where \w+ ?:= ?Root\(([^()]*)\)")
_LEAST_MARGIN = 60
_PUNCTUATION = b"[]<>,;* \t"


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Any]:
    """The objects in the text."""
    if not context.holds_field_elements:
        from equicode.formats.rows import tables

        yield from tables.read(blocks, context)
        return
    parser = _Parser(context)
    yield from parser.collector.codes(blocks, parser.take_line)
    parser.check_closed()


class _Parser:
    def __init__(self, context: ReadContext) -> None:
        self.collector = MatrixCollector(context)
        self._context = context
        self._wrapped = bytearray()
        self._wrapped_line = 0
        self._commas_end_rows = False
        self._in_steps = False
        self._steps_have_matrix = False

    def take_line(self, text: bytes, line: int) -> None:
        packed, closed, closing = text[1:].partition(b"]")
        if self._wrapped:
            self._continue_row(text)
        elif closed and packed.isdigit() and text[:1] == b"[" and closing in (b"", b">", b">,"):
            self.collector.row(packed, line)
            self._commas_end_rows, self._steps_have_matrix = False, self._in_steps
            if closing:
                self.collector.end_matrix()
        elif not text:
            self.collector.blank(line)
        elif text.startswith((b"#", b"//")):
            self.collector.caption(text, line)
        elif (vector := _VECTOR.fullmatch(text)) and all(map(is_entry, split_cells(vector[1]))):
            self.take_line(b"[%b]%b" % vector.groups(), line)
        elif text.startswith(b"[") and text.count(b"] where ") == 1:
            last_row, _, definition = text.partition(b"] where ")
            self.take_line(last_row + b"]", line)
            self._take_text(b"where " + definition, line)
        elif row := _ROW.fullmatch(text):
            self._take_row(row, line)
        elif heading := _HEADING.fullmatch(text):
            self._take_heading(heading, line)
        elif not text.strip(_PUNCTUATION):
            self.collector.end_matrix()
        elif _OPEN_ROW.fullmatch(text):
            self._wrapped += text
            self._wrapped_line = line
            # Magma wraps a row only at the right margin; MATLAB puts a whole matrix in one pair of brackets.
            if len(text) < _LEAST_MARGIN and text[-1:].isdigit() and not self.collector.knows_width:
                self._context.notice("the lines up to the closing bracket are read as one row", line)
        else:
            self._take_text(text, line)

    def check_closed(self) -> None:
        """Raises InputError if a row still waits for its closing bracket."""
        if self._wrapped:
            raise self._context.error("the row has no closing bracket", self._wrapped_line)

    def _continue_row(self, text: bytes) -> None:
        wrapped = self._wrapped
        if b"[" in text.partition(b"] where ")[0] or len(wrapped) > MAX_LINE:
            self.check_closed()
        if wrapped.endswith(b"\\"):
            del wrapped[-1]
        elif not (len(wrapped) > 4 and wrapped[-4:].isdigit()):  # Packed digits go on without a gap.
            wrapped += b" "
        wrapped += text
        if b"]" in text:
            whole = bytes(wrapped)
            wrapped.clear()
            try:
                self.take_line(whole, self._wrapped_line)
            except InputError as error:
                raise self._context.located(error, self._wrapped_line) from None

    def _take_row(self, match: re.Match[bytes], line: int) -> None:
        opening, body, closing = match.groups()
        collector = self.collector
        if opening.rstrip() != b"[":
            collector.end_matrix()
        if not collector.rows:
            self._commas_end_rows = closing == b","
        if not closing and (size := _SIZE.fullmatch(match[0])) and int(size[1]) >= int(size[2]):
            collector.size_or_row(body.strip(), line, int(size[1]), int(size[2]))
        elif not collector.row(body.strip(), line):
            if re.search(rb"(?<![^\s,])\d", body):
                raise InputError(f"cannot read {excerpt(match[0].decode())} as a row")
            collector.title(match[0], line)
        self._steps_have_matrix = self._in_steps
        # Magma puts a comma between matrices, Python between rows.
        if closing and not (closing == b"," and self._commas_end_rows):
            collector.end_matrix()

    def _take_heading(self, match: re.Match[bytes], line: int) -> None:
        step, description = match.group(1, 4)
        n, k = int(match[2]), int(match[3])
        if k > n:
            raise InputError(f"cannot read {excerpt(match[0].decode())} as a row or as [n, k, d]")
        if step:
            if step.startswith(b"[1]"):
                self._steps_have_matrix = False
            if self._steps_have_matrix:
                message = "further steps change the stored matrix; only the stored matrix is read"
                self._context.notice(message, line)
        self._in_steps = bool(step)
        is_zero_code = k == 0 and b"code" in description.lower() and not step
        q = mentioned_field(b"%d]%b" % (k, description))
        self.collector.heading(Heading(line, n, k, is_zero_code, q, optional=bool(step)))

    def _take_text(self, text: bytes, line: int) -> None:
        if root := _ROOT.match(text):
            self._check_root(root[1].decode())
            self.collector.end_matrix()
        elif self._in_steps and re.match(rb"[A-Za-z]{3}", text):
            # Steps list coordinates and polynomials, which would pass for damaged rows.
            self.collector.end_matrix()
        elif re.match(rb"\[[\[ ]*\d+[ ,\]](?!:)", text):
            raise InputError(f"cannot read {excerpt(text.decode())} as one row in brackets")
        else:
            self.collector.title(_SIZE.sub(b"[n,k]", text) if text[:1].isalpha() else text, line, text)

    def _check_root(self, polynomial: str) -> None:
        elements = field(self.collector.last_q)
        stated = [coefficient % elements.p for coefficient in parse_modulus(polynomial)]
        used = [coefficient % elements.p for coefficient in self._context.modulus or elements.modulus]
        if elements.degree > 1 and stated != used:
            raise InputError(f"the entries use another modulus; give --modulus {show_modulus(stated)}")
