"""JSON Lines, the lossless format: one object a line."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from equicode.errors import InputError
from equicode.formats.context import ReadContext, check_size, excerpt
from equicode.formats.rows.entries import spell_rows
from equicode.formats.rows.moduli import to_conway
from equicode.formats.streams import numbered_lines
from equicode.kinds.base.objects import Object, class_of
from equicode.kinds.code import LinearCode
from equicode.kinds.table import checked_kind

_KEYS = frozenset({"kind", "q", "n", "rows", "name", "colors"})
# Other keys are ignored, but ignoring one of these would change the answer.
_NEAR_MISSES = _KEYS | {"colours", "color", "colour", "row_colors", "row_colours"}

_encode = json.JSONEncoder(separators=(",", ":")).encode


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Any]:
    """The objects in the text."""
    tables: dict[int, bytes] = {}
    for line, text in numbered_lines(blocks):
        if text and not text.startswith(b"#"):
            try:
                code = _object(text, line, context, tables)
            except InputError as error:
                raise context.located(error, line) from None
            yield code


def parse(line: bytes) -> Any:
    """The object that `render` wrote."""
    return _object(line, 1, ReadContext("a record", None), {})


def _record(text: bytes) -> dict[str, Any]:
    try:
        record = json.loads(text.decode())
    except json.JSONDecodeError as error:
        cause = f"invalid JSON at column {error.colno} ({error.msg}); each line must hold one whole object"
        raise InputError(cause) from None
    except (RecursionError, ValueError):
        raise InputError("the JSON is nested too deeply or holds too long a number") from None
    if not isinstance(record, dict):
        raise InputError("each line must hold one JSON object")
    return record


def _refuse_near_misses(record: dict[str, Any], keys: Sequence[str]) -> None:
    for key in sorted(record.keys() - {"kind", "q", "n", *keys}):
        if key.strip().lower() in _NEAR_MISSES.union(keys):
            raise InputError(f"this kind has no key {key!r}; its keys are kind, {', '.join(keys)}")


def _object(text: bytes, line: int, context: ReadContext, tables: dict[int, bytes]) -> Any:
    record = _record(text)
    if record.get("kind") is not None:
        kind = context.stated_kind(checked_kind(record["kind"]), line)
    elif "rows" not in record and record.keys() & {"table", "x"}:
        kind = context.stated_kind("function" if "table" in record else "css", line)
    else:
        kind = context.kind or "code"
    if kind == "code" or (kind == context.kind == "css" and "rows" in record):
        _refuse_near_misses(record, ("q", "n", "rows", "name", "colors"))
        return _code(record, kind, text, line, context, tables)

    own = class_of(kind)._KEYS
    _refuse_near_misses(record, own)
    keys = {key: record.get(key) for key in own} | {"name": _name(record.get("name"))}
    for key, default in (("q", context.q), ("m", context.output_bits), ("n", None)):
        if key in own:
            keys[key] = default if keys[key] is None else _integer(keys[key], f'"{key}"')
    found: Any = class_of(kind)._from_keys(keys)
    if context.modulus and found._has_field_entries(None):
        table = to_conway(found.q, context.modulus)
        found = found._replace(rows=[bytes(row).translate(table) for row in found.rows])
    return found


def _code(
    record: dict[str, Any], kind: str, text: bytes, line: int, context: ReadContext, tables: dict[int, bytes]
) -> Any:
    rows = record.get("rows")
    if not isinstance(rows, list) or not set(map(type, rows)) <= {list}:
        raise InputError('"rows" must be a list of lists of integers')
    if record.get("n") is None and not rows:
        raise InputError('"n" must give the length when "rows" is empty')
    n = len(rows[0]) if record.get("n") is None else _integer(record["n"], '"n"')
    check_size(len(rows), n)
    if set(map(len, rows)) - {n}:
        index = next(index for index, row in enumerate(rows) if len(row) != n)
        raise InputError(f"row {index} has {len(rows[index])} entries, but the length is {n}")
    stated = record.get("q")
    given = context.q if stated is None else context.stated_field(_integer(stated, '"q"'), line)
    q = 2 if given is None else given
    if q not in tables:
        tables[q] = to_conway(q, context.modulus)
    entries = _entries(rows, may_hold_booleans=b"true" in text or b"false" in text)
    if outside := entries.translate(None, bytes(range(q))):
        if given is None:
            raise InputError(f'the entry {outside[0]} is not 0 or 1, so give the field with "q" or -q')
        raise InputError(f"the entry {outside[0]} is not in GF({q})")
    return context.code(
        entries.translate(tables[q]),
        q,
        n,
        name=_name(record.get("name")),
        colors=_colors(record.get("colors")),
        kind=kind,
    )


def _entries(rows: list[list[Any]], *, may_hold_booleans: bool) -> bytes:
    if not may_hold_booleans:
        try:
            return b"".join(map(bytes, rows))
        except (TypeError, ValueError):
            pass
    values = [_integer(entry, "an entry") for row in rows for entry in row]
    for value in values:
        if not 0 <= value < 256:
            raise InputError(f"the entry {excerpt(str(value))} is not a number from 0 to q - 1")
    return bytes(values)


def _integer(value: object, what: str) -> int:
    if type(value) is int or (isinstance(value, float) and value.is_integer()):
        return int(value)
    raise InputError(f"{what} must be an integer, not {excerpt(json.dumps(value))}")


def _name(name: object) -> str | None:
    if name is None:
        return None
    if type(name) not in (str, int):
        raise InputError('"name" must be a string')
    # An escape can spell half a surrogate pair, which no file can hold.
    return str(name).encode(errors="replace").decode()


def _colors(colors: object) -> list[int] | None:
    if colors is None:
        return None
    if not isinstance(colors, list):
        raise InputError('"colors" must be a list of integers')
    return [_integer(color, "a color") for color in colors]


def render_record(record: dict[str, object]) -> str:
    """One line of JSON. A code as a value stands for its rows, which come last and are spelt faster here."""
    text = _encode({key: value for key, value in record.items() if not isinstance(value, LinearCode)})[:-1]
    for key, value in record.items():
        if isinstance(value, LinearCode):
            rows = "],[".join(spell_rows(value.entries, value.q, value.n, ","))
            text += f',"{key}":[[{rows}]]' if rows else f',"{key}":[]'
    return text + "}\n"


def render(source: Object) -> str:
    """The object as one line."""
    return render_record(source._to_keys())
