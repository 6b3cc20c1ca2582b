"""JSON. Written as JSON Lines, the lossless format; read in any layout."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from itertools import chain

from equicode._core import spell_matrix
from equicode.algebra.entries import Entries
from equicode.errors import InputError
from equicode.formats.context import ReadContext
from equicode.formats.records.own import is_own, own_object
from equicode.formats.streams import numbered_lines
from equicode.kinds.base.objects import Object
from equicode.kinds.code import LinearCode

# The keys of a record that need no further thought: those of the objects, and of the results beside them.
_USUAL_KEYS = frozenset(
    {"kind", "q", "n", "k", "m", "rows", "x", "z", "table", "name", "colors", "row_colors"}
    | {"key", "order", "index", "class", "count", "map", "error_bound"}
)

_quoted = json.encoder.encode_basestring_ascii
_encode = json.JSONEncoder(separators=(",", ":")).encode


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Object]:
    """The objects in the text. Lines are read one by one for as long as each is a whole record."""
    lines, has_lines = numbered_lines(blocks), False
    for line, text in lines:
        if not text or text.startswith((b"#", b"//")):
            continue
        try:
            record = json.loads(text.decode()) if text.startswith(b"{") else None
        except (RecursionError, ValueError):
            record = None
        if has_lines and not text.startswith(b"{"):
            raise context.error("each line must hold one JSON object, as those above do", line)
        has_lines = True
        if record is None:
            from equicode.formats.records.json_stream import objects_of_documents

            yield from objects_of_documents(chain([(line, text)], lines), context)
        elif record.keys() <= _USUAL_KEYS and context.lift is None and is_own(record):
            try:
                found = own_object(
                    record, context, line, may_hold_booleans=b"true" in text or b"false" in text
                )
            except InputError as error:
                raise context.located(error, line) from None
            yield found
        else:
            from equicode.formats.records.interpretation import objects_of_document

            yield from objects_of_document(record, context, line)


def parse(line: bytes) -> Object:
    """The object that `render` wrote."""
    try:
        record = json.loads(line)
    except (RecursionError, ValueError):
        record = None
    if not isinstance(record, dict):
        raise InputError("this is not a JSON object")
    return own_object(record, ReadContext("a record", None), 1)


def render_record(record: dict[str, object]) -> str:
    """One line of JSON. A code as a value stands for its rows, which come last."""
    parts, codes = [], []
    for key, value in record.items():
        if type(value) is int:
            parts.append(f'"{key}":{value}')
        elif type(value) is str:
            parts.append(f'"{key}":{_quoted(value)}')
        elif isinstance(value, LinearCode):
            codes.append(f'"{key}":{spelt_rows(value._entries, value._n)}')
        elif isinstance(value, Entries):
            entries, n = value
            rows = spelt_rows(entries, n) if isinstance(entries, bytes) else _encode(value.rows())
            parts.append(f'"{key}":{rows}')
        else:
            parts.append(f'"{key}":{_encode(value)}')
    return f"{{{','.join(parts + codes)}}}\n"


def spelt_rows(entries: bytes, n: int) -> str:
    return f"[[{spell_matrix(entries, n, ',', '],[', 0)}]]" if entries else "[]"


def render(source: Object) -> str:
    """The object as one line."""
    return render_record(source._to_keys())
