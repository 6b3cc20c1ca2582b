"""Tells the format of a text from its first lines."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from itertools import chain, islice

from equicode.formats.context import ReadContext, has_kind_heading
from equicode.formats.registry import FORMATS

HEAD_SIZE = 1 << 16
_Patterns = Mapping[str, tuple[tuple[bytes, ...], bytes]]

# A line that starts like this settles the format, whatever else the text holds.
_MARKED = re.compile(rb'(?m)^[ \t]*(?:(?P<qextension>[?!][ \t]*\d+[ \t]+\d)|(?P<jsonl>\{[ \t]*(?:"|$)))')
_BRACKETED_ROW = rb"(?m)^[ \t]*\[(?![ \t]*\d+, ?\d+(?:, ?\d+)? ?\])[\[ \t]*(?:[-\d$]|[A-Za-z]\w?[ ,.^\]])"
_VECTOR = rb"(?m)^[ \t]*\( *[\w$][\w$.^*]*+[ ,][\w$.^*+, ]*+\),?$"
_ANY_BRACKET = rb"(?m)^[ \t]*[\[<]"
_SIGN_ROWS = rb"(?m)^(?=[^\n+]*\+)(?:[ \t]*(?:[-+][ \t,;]*){2,}\n){2}"
# Words, with a letter that is neither a hexadecimal digit nor a Pauli operator.
_TITLE = re.compile(rb"(?i)(\s*+)(?=[a-z]{2})(?=.*?[ghj-w])\S++[ \t]++\S.*")
_FORMATS_WITHOUT_TITLES = ("alist", "dimacs", "graph6", "hadamard-hex", "jsonl", "matrix-market")
_BARE_ROW = rb"(?m)^[ \t]*\d[^\[\]\n]*$"

# Compiling and running a pattern is slow beside reading a small file, so each waits for one of its words.
_DOCUMENTS: _Patterns = {
    "codetables": ((b"ower bound", b"<pre", b"<PRE"), rb"Construction of a linear code"),
    "latex": ((b"\\begin",), rb"\\begin ?\{(?:array|[pbBvV]?(?:small)?matrix)\*?\}"),
}
_SOURCES: _Patterns = {
    "gap": (
        (b"Z(", b"MatCode", b"rec(", b"NullCode", b"One("),
        rb"\bZ\(\d+(?:[\^,] ?\d+)?\)|MatCode(?:NC)? ?\(|\brec\(q :=|\bNullCode ?\(|\* ?One\(",
    ),
    "sage": (
        (b"atrix", b"array"),
        rb"(?<![:\w]) ?= ?(?:[\w.]+\()?(?:[Mm]atrix(?:Space)?|(?:np|numpy)\.array) ?\("
        rb"|\bmatrix ?\(\s*(?:GF|FiniteField|\[|\w+ ?,)|\w= ?[Mm]atrix ?\(|^sage: .*\bMatrix ?\("
        rb"|^(?:np\.|numpy\.)?array\(\[",
    ),
    "magma": (
        (b"Code", b"Matrix"),
        rb"\bLinearCode\s*<|\bZeroCode ?\(|\bMatrix ?\(\s*(?:GF|FiniteField|Integer|\\?\[|\w+ ?,)"
        rb"|MatrixSpace ?\(",
    ),
}
_BARE_SOURCES: _Patterns = {
    "gap": (
        (b" .", b". ", b"],"),
        rb"^(?=[ \dz^]*(?<![^ \n])\.(?: |\\?$))(?=.*[\d.] +[\dz.])[ .\dz^]+\\?$"
        rb"|^(?:gap> |sage: |> )?[ \t]*\w+ ?:?=\s*\[\s*\[[^\[\],]*,|^[ \t]*\[[ \[]*\[[^\[\]\n]*\], ?\[",
    ),
}
# Printed objects that are read only as the kind that the caller names.
_OTHER_KINDS = {
    "quantum or additive code": (
        (b"tabili", b"uantum", b"dditive"),
        rb"(?i)^[ \t]*stabili[sz]er matrix|\]\] quantum code|-additive code",
    ),
    "ring-linear code": ((b"Ring", b"Integers"), rb"Code over (?:IntegerRing|Integers|GaloisRing)"),
}
_MARKED_BY_WORDS = {name: line.mark for name, line in FORMATS.items() if line.mark}


def detect(blocks: Iterator[bytes], context: ReadContext) -> tuple[str, Iterator[bytes]]:
    """The name of the format, and the blocks again from the start. Signs and Paulis also set the kind."""
    seen = bytearray()
    marked = None
    for block in blocks:
        searched = len(seen)
        seen += block
        marked = _MARKED.search(seen, searched, HEAD_SIZE)
        if marked or len(seen) >= HEAD_SIZE:
            break
    stated = marked and marked.lastgroup
    text = bytes(seen)
    name = stated or _unmarked_format(text[:HEAD_SIZE], context)
    if name in ("plain", *_FORMATS_WITHOUT_TITLES) and (title := _TITLE.match(text, 0, HEAD_SIZE)):
        rest = title[1] + text[title.end() :]
        below = stated or _unmarked_format(rest[:HEAD_SIZE], context)
        if below in _FORMATS_WITHOUT_TITLES:
            context.notice("ignoring this line as a title", title[1].count(b"\n") + 1)
            name, text = below, rest
    return name, chain([text] if text else [], blocks)


def _unmarked_format(head: bytes, context: ReadContext) -> str:
    if has_kind_heading(head):
        return "plain"
    head = re.sub(rb"(?m)^[ \t]*#.*", b"", head)
    lines = list(islice(filter(None, map(bytes.strip, head.splitlines())), 4))
    if found := _first_found(head, _MARKED_BY_WORDS):
        return found[0]
    if name := _program_or_document(head):
        return name
    if _is_alist(lines):
        return "alist"
    if context.kind == "function":
        return "table"
    if found := _first_found(head, _BARE_SOURCES):
        return found[0]
    if context.kind is None and lines:
        context.kind = "hadamard" if _is_signs(head) else "stabilizer" if _is_paulis(lines) else None
    if context.kind in (None, "hadamard", "signs") and lines and _is_hadamard_hex(lines[0], context.kind):
        return "hadamard-hex"
    if context.kind in (None, "graph", "digraph") and lines and _is_graph6(lines):
        return "graph6"
    if context.holds_codes and (found := _first_found(head, _OTHER_KINDS)):
        cause = f"this looks like {found[0]} data, which needs --kind stabilizer or --kind z4"
        raise context.error(cause, head.count(b"\n", 0, found[1]) + 1)
    if (
        b"(" in head
        and context.holds_field_elements
        and re.search(_VECTOR, head)
        and not re.search(_BARE_ROW, head)
    ):
        return "magma-printed"
    if re.search(_BRACKETED_ROW, head) or (re.search(_ANY_BRACKET, head) and not re.search(_BARE_ROW, head)):
        return "magma-printed"
    return "plain"


def _program_or_document(head: bytes) -> str | None:
    """Names stand in comments and strings, so those have no say."""
    if b"%" in head or b"//" in head or b'"' in head:
        head = re.sub(rb'(?m)^[ \t]*(?:%|//).*|"(?:[^"\\\n]|\\.)*+"?', b"", head)
    found = _first_found(head, _DOCUMENTS)
    if not found and any(mark in head for mark in (b"[", b"Code(", b"= Z(")):  # A title may say Z(4) too.
        found = _first_found(head, _SOURCES)
    return found[0] if found else None


def _first_found(head: bytes, patterns: _Patterns) -> tuple[str, int] | None:
    for name, (words, pattern) in patterns.items():
        if any(word in head for word in words) and (match := re.search(pattern, head, re.MULTILINE)):
            return name, match.start()
    return None


def _is_alist(lines: list[bytes]) -> bool:
    cells = [line.partition(b"#")[0].split() for line in lines]
    if len(cells) < 4 or not all(cell.isdigit() for row in cells for cell in row):
        return False
    counts = [len(row) for row in cells]
    return counts[:2] == [2, 2] and cells[0] == [b"%d" % count for count in counts[2:]] != [b"2", b"2"]


def _is_graph6(lines: list[bytes]) -> bool:
    """By the first line, so that a fault in a later one gets its own message."""
    first = lines[0]
    if first[0] not in b":&" and first[0] < ord("?"):
        return False
    vertices = first[0] - ord("?")
    has_length = first[0] in b":&~" or len(first) == 1 + (vertices * (vertices - 1) // 2 + 5) // 6
    # A short title such as "Code" can have the right length, but no rows of numbers follow a graph.
    return (
        has_length
        and all(re.fullmatch(rb"[:&;]?[?-~]+", line) for line in lines[:2])
        and not any(line[:1].isdigit() for line in lines)
    )


def _is_signs(head: bytes) -> bool:
    """Two rows of + and - in a row, unlike the rule under a title or the border of a table."""
    return b"+" in head and b"|" not in head and re.search(_SIGN_ROWS, head) is not None


def _is_paulis(lines: list[bytes]) -> bool:
    if not all(re.fullmatch(rb"(?i)[+-]?+(?: *+[IXYZ_]){2,}+", line) for line in lines):
        return False
    # With an underscore or in lower case, such a line can also be a graph.
    return not lines[0].strip(b"IXYZ") or not _is_graph6(lines)


def _is_hadamard_hex(line: bytes, kind: str | None) -> bool:
    """Unless the kind is given, a short line is more likely a row of numbers or of column headings."""
    cells = line.split()
    n = len(cells)
    if n % 4 or n < (4 if kind else 8) or max(map(len, cells)) != n // 4:
        return False
    if b"".join(cells).strip(b"0123456789ABCDEFabcdef") or (kind is None and b"".join(cells).isdigit()):
        return False
    return len(set(cells)) == n if kind else (int(cells[0], 16) ^ int(cells[1], 16)).bit_count() == n // 2
