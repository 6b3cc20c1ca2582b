"""Designs as lists of blocks: one a line, or each in its own brackets."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from math import comb

from equicode.errors import InputError
from equicode.formats.context import ReadContext, excerpt
from equicode.formats.rows.integers import design_of_blocks, index_range
from equicode.formats.streams import numbered_lines
from equicode.kinds.base.objects import Object

_NUMBERS = rb"\d{1,9}+(?:[ \t,;]++\d{1,9}+)*+"
_BARE_BLOCK = re.compile(rb"(%b)[ \t,;]*" % _NUMBERS)
_BRACKETED_BLOCK = re.compile(rb"[\[({]\s*(%b)[\s,]*[\])}]" % _NUMBERS)
_LABEL = re.compile(rb"(?i)(?:b(?:lock)?[ _#]*)?\d+ ?[:=)] *(?=[\d\[({])")
_STATED_POINTS = re.compile(rb"\bv ?[:=] ?(\d{1,9})\b|\d ?- ?\( ?(\d{1,9}) ?,")
_PUNCTUATION = b"[](){},; \t"


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Object]:
    """The designs in the text. A blank line, a title or the end of a list of blocks ends one."""
    listing = _Listing(context)
    for line, text in numbered_lines(blocks):
        with context.at_line(line):
            yield from listing.take(text, line)
    yield from listing.finish()


class _Listing:
    def __init__(self, context: ReadContext) -> None:
        self._context = context
        self._blocks: list[list[int]] = []
        self._line = self._depth = 0
        self._v: int | None = None
        self._open = b""  # A block in brackets that goes on in the next line.

    def take(self, text: bytes, line: int) -> Iterator[Object]:
        text, _, comment = text.partition(b"#")
        text = self._open + text.strip()
        if label := _LABEL.match(text):
            text = text[label.end() :]
        if bare := _BARE_BLOCK.fullmatch(text):
            self._add(bare[1], line)
        elif text and not text.translate(None, _PUNCTUATION + b"0123456789"):
            yield from self._take_brackets(text, line)
        elif re.match(
            rb"[\[({ ]*+-?[\d.]++[ \t,;]++(?:-?\d|\S++[ \t,;]++-?\d)", text
        ) and not _STATED_POINTS.search(text):
            raise InputError(
                f"cannot read {excerpt(text.decode())} as a block; if it is a title, put # before it"
            )
        else:
            # A line of sizes may be set off by a blank line.
            if (text or not comment) and (len(self._blocks) != 1 or text):
                yield from self.finish()
            if not self._blocks and (stated := _STATED_POINTS.search(text + b" " + comment)):
                self._v = int(stated[1] or stated[2])

    def _take_brackets(self, text: bytes, line: int) -> Iterator[Object]:
        unclosed = re.search(rb"[\[({][\d\s,]*$", text)
        if unclosed and unclosed[0][1:].strip():
            text, self._open = text[: unclosed.start()], unclosed[0] + b" "
        else:
            self._open = b""
        for number, piece in enumerate(_BRACKETED_BLOCK.split(text)):
            if number % 2:
                self._add(piece, line)
            elif piece.translate(None, _PUNCTUATION):
                raise InputError(f"{excerpt(piece.decode())} is in no block's brackets")
            elif piece.translate(None, b"[({,; \t"):
                yield from self.finish()

    def _add(self, text: bytes, line: int) -> None:
        cells = re.findall(rb"\d+", text)
        if len(cells) == 1 and len(cells[0]) > 2:  # As books print small designs: 013, 124, 235.
            cells = re.findall(rb"\d", text)
        self._line = self._line if self._blocks else line
        self._blocks.append(list(map(int, cells)))

    def finish(self) -> Iterator[Object]:
        blocks, v, context = self._blocks, self._v, self._context
        if self._open:
            raise context.error("the bracket of a block is not closed", self._line or None)
        if not blocks:
            return
        self._blocks, self._v = [], None
        if _is_line_of_sizes(blocks[0], blocks[1:]):
            context.notice("this line is read as the parameters of the design, not as a block", self._line)
            v, blocks = index_range(blocks[1:], None)[0], blocks[1:]
        elif len(set(map(len, blocks[1:]))) == 1 < len(set(map(len, blocks))):
            context.notice("this line is read as a block; if it gives sizes, put # before it", self._line)
        size = context.rows or len(blocks)
        with context.at_line(self._line):
            if context.rows and len(blocks) % size:
                raise InputError(f"the {len(blocks)} blocks do not divide into designs of {size}")
            if not context.rows and _is_several_designs(blocks):
                message = "this is read as one design; --rows B starts a new one after every B blocks"
                context.notice(message, self._line)
            designs = [
                design_of_blocks(blocks[i : i + size], v, context) for i in range(0, len(blocks), size)
            ]
        yield from designs


def _is_line_of_sizes(first: list[int], rest: list[list[int]]) -> bool:
    """Whether it is `v`, `v b`, `v b k`, `v k lambda` or the like for the blocks below it."""
    if len(rest) < 2 or len(first) > 5:
        return False
    v, b, sizes = index_range(rest, None)[0], len(rest), set(map(len, rest))
    k = len(rest[0])
    if len(first) not in sizes or first != sorted(set(first)):
        if first in ([v], [v, b], [b, v], [v, b, k], [v, k, b]):
            return True
        for t in range(2, min(k, 9) + 1) if len(sizes) == 1 else ():
            index, remainder = divmod(b * comb(k, t), comb(v, t) or 1)
            if not remainder and first in ([v, k, index], [t, v, k, index], [v, b, b * k // v, k, index]):
                return True
    return False


def _is_several_designs(blocks: list[list[int]]) -> bool:
    """Lists of designs are sorted, so each starts with the same block as the first."""
    return blocks.count(blocks[0]) > 1 and blocks[1] != blocks[0]
