"""Tells the format of a text from its first lines."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain, islice

from equicode.formats.context import ReadContext

HEAD_SIZE = 1 << 16

# A line that starts like this settles the format, whatever else the text holds.
_MARKED = re.compile(rb'(?m)^[ \t]*(?:(?P<qextension>[?!][ \t]*\d+[ \t]+\d)|(?P<jsonl>\{[ \t]*(?:"|$)))')
_BRACKETED_ROW = rb"(?m)^[ \t]*\[(?![ \t]*\d+, ?\d+(?:, ?\d+)? ?\])[\[ \t]*(?:[-\d$]|[A-Za-z]\w?[ ,.^\]])"
_ANY_BRACKET = rb"(?m)^[ \t]*[\[<]"
_BARE_ROW = rb"(?m)^[ \t]*\d[^\[\]\n]*$"

# Formats whose rows would be lost or misread as plain or printed ones. Compiling and running a
# pattern is slow beside reading a small file, so each waits for one of its words to appear.
_UNREAD = {
    "GAP": ((b"Z(", b" ."), rb"\bZ\(\d+(?:\^\d+)?\)|^(?=[ \dz^]* \.(?: |$))[ .\dz^]+$"),
    "Magma source": (
        (b"LinearCode", b"Matrix"),
        rb"\bLinearCode ?[<(]|Matrix ?\( ?(?:GF|FiniteField|\w+ ?,)|MatrixSpace ?\(",
    ),
    "quantum or additive code": (
        (b"tabili", b"uantum", b"dditive"),
        rb"(?i)^[ \t]*stabili[sz]er matrix|\]\] quantum code|-additive code",
    ),
    "ring-linear code": ((b"Ring", b"Integers"), rb"Code over (?:IntegerRing|Integers|GaloisRing)"),
    "graph6": ((b"6<<",), rb">>(?:graph6|sparse6|digraph6)<<"),
    "DIMACS": ((b"p edge", b"p col"), rb"^p (?:edge|col) \d"),
}


def detect(blocks: Iterator[bytes], context: ReadContext) -> tuple[str, Iterator[bytes]]:
    """The name of the format, and the blocks again from the start."""
    seen = bytearray()
    marked = None
    for block in blocks:
        searched = len(seen)
        seen += block
        marked = _MARKED.search(seen, searched, HEAD_SIZE)
        if marked or len(seen) >= HEAD_SIZE:
            break
    name = (marked and marked.lastgroup) or _unmarked_format(bytes(seen[:HEAD_SIZE]), context)
    return name, chain([bytes(seen)] if seen else [], blocks)


def _unmarked_format(head: bytes, context: ReadContext) -> str:
    head = re.sub(rb"(?m)^[ \t]*#.*", b"", head)
    lines = list(islice(filter(None, map(bytes.strip, head.splitlines())), 4))
    if b"%%" in head and re.search(rb"(?im)^[ \t]*%%MatrixMarket", head):
        return "matrix-market"
    if _is_alist(lines):
        return "alist"
    if unread := _unread_format(head, lines):
        name, offset = unread
        cause = f"this looks like {name} data, which equicode does not read (--format overrides detection)"
        raise context.error(cause, head.count(b"\n", 0, offset) + 1)
    if re.search(_BRACKETED_ROW, head) or (re.search(_ANY_BRACKET, head) and not re.search(_BARE_ROW, head)):
        return "magma-printed"
    return "plain"


def _unread_format(head: bytes, lines: list[bytes]) -> tuple[str, int] | None:
    for name, (words, pattern) in _UNREAD.items():
        if any(word in head for word in words) and (match := re.search(pattern, head, re.MULTILINE)):
            return name, match.start()
    for name, matches in (("graph6", _is_graph6), ("Hadamard", _is_signs)):
        if lines and matches(lines):
            return name, head.index(lines[0])
    return None


def _is_alist(lines: list[bytes]) -> bool:
    cells = [line.partition(b"#")[0].split() for line in lines]
    if len(cells) < 4 or not all(cell.isdigit() for row in cells for cell in row):
        return False
    counts = [len(row) for row in cells]
    return counts[:2] == [2, 2] and cells[0] == [b"%d" % count for count in counts[2:]] != [b"2", b"2"]


def _is_graph6(lines: list[bytes]) -> bool:
    def fits(line: bytes) -> bool:
        vertices = line[0] - ord("?")
        has_length = line[0] == ord("~") or len(line) == 1 + (vertices * (vertices - 1) // 2 + 5) // 6
        return bool(re.fullmatch(rb"[:&]?[?-~]{2,}", line)) and (has_length or line[0] in b":&")

    return all(map(fits, lines))


def _is_signs(lines: list[bytes]) -> bool:
    return len(lines) > 1 and b"+" in lines[-1] and not (lines[-2] + lines[-1]).strip(b"+-")
