"""Tells the format of a text from its first lines."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain, islice

from equicode.formats.context import ReadContext, has_kind_heading
from equicode.formats.patterns import PAULI_LINES, ROW
from equicode.formats.registry import FORMATS, Clue
from equicode.kinds.base.objects import class_of

HEAD_SIZE = 1 << 16

# These settle the format at once, so that reading from a pipe need not wait for more text.
_QEXTENSION = rb"(?m)^[ \t]*[?!][ \t]*\d+[ \t]+\d"
_JSON_LINES = rb'\s*\{[ \t]*"'
_BRACKETED_ROW = rb"(?m)^[ \t]*\[(?![ \t]*\d+, ?\d+(?:, ?\d+)? ?\])[\[ \t]*(?:[-\d$]|[A-Za-z]\w?[ ,.^\]])"
_VECTOR = rb"(?m)^[ \t]*\( *[\w$][\w$.^*]*+[ ,][\w$.^*+, ]*+\),?$"
_ANY_BRACKET = rb"(?m)^[ \t]*[\[<]"
_SIGN_ROWS = rb"(?m)^(?=[^\n+]*\+)(?:[ \t]*(?:[-+][ \t,;]*){2,}\n){2}"
# Words, with a letter that is neither a hexadecimal digit nor a Pauli operator.
_TITLE = re.compile(rb"(?i)(\s*+)(?=[a-z]{2})(?=.*?[ghj-w])\S++[ \t]++\S.*")
_FORMATS_WITHOUT_TITLES = ("alist", "dimacs", "graph6", "hadamard-hex", "jsonl", "matrix-market")
_BARE_ROW = rb"(?m)^[ \t]*\d[^\[\]\n]*$"

_DISPLAY_OR_LISTS = Clue(
    b" .|. |],",
    rb"^(?=[ \dz^]*(?<![^ \n])\.(?: |\\?$))(?=.*[\d.] +[\dz.])[ .\dz^]+\\?$"
    rb"|^(?:gap> |sage: |> )?[ \t]*\w+ ?:?=\s*\[\s*\[[^\[\],]*,|^[ \t]*\[[ \[]*\[[^\[\]\n]*\], ?\["
    rb"|\A(?:\s*+\[){2,3}+[ \t]*+\n\s*+-?\d++,\n",
)
_ASSIGNED_BLOCKS = Clue(b"=", rb"\w ?:?=\s*+[\[({]\s*+[\[({]", kinds="design")
# Printed objects that are read only as the kind that the caller names.
_OTHER_KINDS = {
    "quantum or additive code": Clue(
        b"tabili|uantum|dditive", rb"(?i)^[ \t]*stabili[sz]er matrix|\]\] quantum code|-additive code"
    ),
    "ring-linear code": Clue(b"Ring|Integers", rb"Code over (?:IntegerRing|Integers|GaloisRing)"),
}


def detect(blocks: Iterator[bytes], context: ReadContext) -> tuple[str, Iterator[bytes]]:
    """The name of the format, and the blocks again from the start. Signs and Paulis also set the kind."""
    seen = bytearray()
    stated = None
    for block in blocks:
        seen += block
        stated = _stated_format(bytes(seen[:HEAD_SIZE])) if any(mark in block for mark in b'?!{"') else None
        if stated or len(seen) >= HEAD_SIZE:
            break
    text = bytes(seen)
    name = stated or _unmarked_format(text[:HEAD_SIZE], context)
    if name in ("plain", *_FORMATS_WITHOUT_TITLES) and (title := _TITLE.match(text, 0, HEAD_SIZE)):
        rest = title[1] + text[title.end() :]
        below = stated or _unmarked_format(rest[:HEAD_SIZE], context)
        if below in _FORMATS_WITHOUT_TITLES:
            context.notice("ignoring this line as a title", title[1].count(b"\n") + 1)
            name, text = below, rest
    return name, chain([text] if text else [], blocks)


def _stated_format(head: bytes) -> str | None:
    if b"{" in head and re.match(_JSON_LINES, head):
        return "jsonl"
    return "qextension" if re.search(_QEXTENSION, head) else None


def _unmarked_format(whole: bytes, context: ReadContext) -> str:
    if has_kind_heading(whole):
        return "plain"
    head = re.sub(rb"(?m)^[ \t]*#.*", b"", whole)
    lines = list(islice(filter(None, map(bytes.strip, head.splitlines())), 4))
    if name := _format_by_clues(head, context.kind):
        return name
    if _is_alist(lines, is_cut=len(whole) == HEAD_SIZE):
        return "alist"
    if context.kind == "function":
        return "table"
    if _found(_DISPLAY_OR_LISTS, head, context.kind) or _found(_ASSIGNED_BLOCKS, head, context.kind):
        return "gap"
    if context.kind == "design" and context.lift is None and _is_blocks(head):
        return "blocks"
    if context.kind is None and lines:
        context.kind = "hadamard" if _is_signs(head) else "stabilizer" if _is_paulis(lines) else None
    if context.kind in (None, "hadamard", "signs") and lines and _is_hadamard_hex(lines[0], context.kind):
        return "hadamard-hex"
    if context.kind in (None, "graph", "digraph") and lines and _is_graph6(lines):
        return "graph6"
    if context.kind is None and (b"X" in head or b"Z" in head) and _has_pauli_lines(head):
        return "paulis"
    for name, clue in _OTHER_KINDS.items() if context.holds_codes else ():
        if found := _found(clue, head, None):
            cause = f"this looks like {name} data, which needs --kind stabilizer or --kind z4"
            raise context.error(cause, head.count(b"\n", 0, found.start()) + 1)
    if _is_shift_table(whole, context):
        return "qc"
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


def _format_by_clues(head: bytes, kind: str | None) -> str | None:
    if not head.translate(None, b"0123456789 \t\n,"):
        return None
    code = head
    if (
        b"%" in head or b"//" in head or b'"' in head
    ):  # Names stand in comments and strings, so those have no say.
        code = re.sub(rb'(?m)^[ \t]*(?:%|//).*|"(?:[^"\\\n]|\\.)*+"?', b"", head)
    for name, line in FORMATS.items():
        if any(_found(clue, code if clue.is_in_code else head, kind) for clue in line.clues):
            return name
    return None


def _found(clue: Clue, text: bytes, kind: str | None) -> re.Match[bytes] | None:
    kinds = clue.kinds.split()
    if kinds and ((kind or "-") in kinds) == (kinds[0] == "not"):
        return None
    if not any(word in text for word in clue.words.split(b"|")):
        return None
    match = re.search(clue.pattern, text, re.MULTILINE)
    if not match or (clue.unless and re.search(clue.unless, text, re.MULTILINE)):
        return None
    return match if re.search(clue.also, text, re.MULTILINE) else None


def _has_pauli_lines(head: bytes) -> bool:
    """Strings under a title, with no rows of numbers."""
    return len(re.findall(PAULI_LINES, head, re.MULTILINE)) > 1 and not re.search(ROW, head, re.MULTILINE)


def _is_blocks(head: bytes) -> bool:
    """Most lists of numbers are sets of points. An incidence matrix has larger numbers only in its sizes."""
    text = re.sub(rb"(?m)^[ \t]*(?:[Bb](?:lock)?[ _#]*)?\d+ ?[:=)]", b"", head[:4000])
    lists = re.findall(rb"(?m)(?:^|[\[({])\s*+(\d[\d \t,;]*+)(?=$|[\])}#])", text)
    cells = [re.findall(rb"\d" if own.strip().isdigit() else rb"\d+", own) for own in lists]
    sets = sum(len(set(own)) == len(own) and not set(own) <= {b"0", b"1"} for own in cells)
    return 2 * sets > max(len(cells), len(re.findall(rb"(?m)^[ \t]*\d", text)))


def _is_shift_table(head: bytes, context: ReadContext) -> bool:
    """Whether to read the text as such a table. If a field is known, the entries are its elements."""
    if re.search(r"(?i)\.qc(?:\.\w+)?$", context.source):
        return True
    if (
        not any(empty in head for empty in (b"-1", b"- ", b"-,", b"-\t", b"-\n"))
        or not class_of(context.kind or "code")._HAS_CHECKS
    ):
        return False
    from equicode.formats.rows.captions import mentioned_field
    from equicode.formats.rows.circulants import READ_AS_ELEMENTS, is_like_shifts

    head = re.sub(rb"(?<![^\s,;])-(?=[\s,;])", b"-1", head)
    lines = re.findall(rb"(?m)^[ \t\[]*+(-?\d[-+\d \t,;]*+)[\],]*+$", head)
    rows = [list(map(int, re.findall(rb"-?\d{1,9}", line))) for line in lines]
    if len(rows) > 1 and len(rows[0]) == 3 != len(rows[1]) and len(rows[1]) in rows[0][:2]:
        return rows[0][2] > 3 or is_like_shifts([entry for row in rows[1:] for entry in row])
    if len(rows) > 1 and len(rows[0]) == 2 != len(rows[1]):
        del rows[0]
    if context.lift is not None or not is_like_shifts([entry for row in rows for entry in row]):
        return False
    if context.q is not None:
        context.notice(READ_AS_ELEMENTS)
    return context.q is None and mentioned_field(head) is None


def _is_alist(lines: list[bytes], *, is_cut: bool) -> bool:
    """The third and fourth lines have as many numbers as the first says, unless the head ends inside them."""
    cells = [line.partition(b"#")[0].split() for line in lines]
    if len(cells) < 3 or not all(cell.isdigit() and len(cell) < 19 for row in cells for cell in row):
        return False
    counts, sizes = [len(row) for row in cells], list(map(int, cells[0]))
    if counts[:2] != [2, 2] or sizes == [2, 2]:
        return False
    if is_cut and sum(map(len, lines)) > HEAD_SIZE // 2 and counts[2:-1] == sizes[: len(counts) - 3]:
        return counts[-1] <= sizes[len(counts) - 3]
    return sizes == counts[2:]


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
