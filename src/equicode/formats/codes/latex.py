"""LaTeX: the `array` and matrix environments of a document."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import Any

from equicode.errors import InputError
from equicode.formats.codes.plain import HEADING, parse_heading
from equicode.formats.context import ReadContext, excerpt, inert_name
from equicode.formats.rows.exports import plain_code, spellings, spelt_rows
from equicode.formats.rows.matrices import MatrixCollector
from equicode.formats.streams import numbered_lines

_ENVIRONMENT = rb"\{(?:array|[pbBvV]?(?:small)?matrix)\*?\}"
_GROUP = rb"\{(?:[^{}]|\{[^{}]*+\})*+\}"
_MARK = re.compile(
    rb"(\\begin ?\{array\}(?:\[\w\])? ?%b|\\begin ?%b(?:\[\w\])?|\\end ?%b|\\\\(?:\[[^\[\]]{0,20}\])?)"
    % (_GROUP, _ENVIRONMENT, _ENVIRONMENT)
)
_DECORATION = re.compile(rb"\\(?:hline|[,;:! ]|mathbf|mathtt|mathrm)|[{}~]")


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Any]:
    """The objects in the text."""
    if not context.holds_field_elements:
        raise context.error("only linear codes and points are read from LaTeX", None)
    parser = _Parser(context)
    yield from parser.collector.codes(blocks, parser.take_line)


class _Parser:
    def __init__(self, context: ReadContext) -> None:
        self.collector = _Collector(context)
        self._row = bytearray()
        self._row_line = 0

    def take_line(self, text: bytes, line: int) -> None:
        collector = self.collector
        if text.startswith(b"%") and (heading := HEADING.fullmatch(b"#" + text[1:])):
            collector.heading(parse_heading(heading, line))
            return
        for piece in _MARK.split(re.split(rb"(?<!\\)%", text)[0]):
            if piece.startswith(b"\\begin") and _MARK.fullmatch(piece):
                if collector.open_line:
                    raise InputError("a matrix inside a matrix cannot be read")
                collector.open_line = line
            elif not collector.open_line:
                collector.caption(piece, line)
            elif piece.startswith((b"\\\\", b"\\end")):
                self._end_row()
                if piece.startswith(b"\\end"):
                    collector.open_line = 0
                    collector.end_matrix()
            elif piece.strip():
                self._row_line = self._row_line if self._row else line
                self._row += piece + b" "

    def _end_row(self) -> None:
        text = _DECORATION.sub(b"", bytes(self._row))
        self._row.clear()
        # Over GF(4), the conjugate of the generator is its square.
        if self.collector.reader.q == 4:
            text = re.sub(rb"\\(?:bar|overline) *(\\[a-z]+|[a-z])", rb"\1^2", text)
        cells = [cell.strip() for cell in re.sub(rb"\\(?=omega|alpha)", b"", text).split(b"&")]
        try:
            if cells != [b""] and not (all(cells) and self.collector.row(b" ".join(cells), self._row_line)):
                raise InputError(f"cannot read {excerpt(text.decode().strip())} as a row")
        except InputError as error:
            raise self.collector.context.located(error, self._row_line) from None


class _Collector(MatrixCollector):
    """Rows end at a mark and not with their lines, so no line can be taken on the look of the one above."""

    open_line = 0

    def _lines(self, blocks: Iterable[bytes]) -> Iterator[tuple[int, bytes]]:
        yield from numbered_lines(blocks)
        if self.open_line:
            raise InputError("this matrix has no \\end", line=self.open_line)


def render(source: object) -> str:
    """A displayed array, which needs no package, under a comment that keeps its field and name."""
    code = plain_code(source, "LaTeX")
    rows = spelt_rows(code, spellings(code.q, "\\omega", "%s^{%d}"), " & ")
    heading = f"% {len(rows)} x {code.n} matrix over GF({code.q})"
    if name := inert_name(code.name):
        heading += f", name: {name}"
    body = "".join(f"{row} \\\\\n" for row in rows)
    return (
        f"{heading}\n\\[ \\left( \\begin{{array}}{{*{{{code.n}}}{{c}}}}\n{body}\\end{{array}} \\right) \\]\n"
    )
