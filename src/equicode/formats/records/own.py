"""The records that equicode itself writes. Their keys are the arguments of the class of their kind."""

from __future__ import annotations

import json
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, cast

from equicode.errors import InputError
from equicode.formats.context import ReadContext, check_size, excerpt
from equicode.formats.rows.moduli import to_conway
from equicode.kinds.base.objects import Object, class_of
from equicode.kinds.table import KINDS, checked_kind

_KEYS = frozenset({"kind", "q", "n", "rows", "name", "colors"})
# Other keys are ignored, but ignoring one of these would change the answer.
_NEAR_MISSES = _KEYS | {"colours", "color", "colour", "row_colors", "row_colours"}

_numbering = lru_cache(maxsize=64)(to_conway)


def is_own(record: dict[str, Any]) -> bool:
    """Whether the record is meant as one of these, even if it is faulty."""
    kind, rows = record.get("kind"), record.get("rows")
    if isinstance(rows, list):
        return kind is not None or not rows or not isinstance(rows[0], str)
    if isinstance(record.get("x"), list) and isinstance(record.get("z"), list):
        return _are_dense(record["x"] + record["z"], record.get("n"))
    if isinstance(record.get("table"), list):
        return not record["table"] or not isinstance(record["table"][0], list)
    if isinstance(kind, str) and kind in KINDS:
        return not any(isinstance(value, list | dict | tuple) for value in record.values())
    return rows is None and record.keys() <= _KEYS


def _are_dense(checks: list[Any], n: object) -> bool:
    if not all(isinstance(row, list) for row in checks):
        return False
    lengths = set(map(len, checks))
    return (
        len(lengths) <= 1
        and (n is None or not lengths or n in list(lengths))
        and all(entry in (0, 1) for row in checks[:2] for entry in row)
    )


def _refuse_near_misses(record: dict[str, Any], keys: Sequence[str]) -> None:
    for key in sorted(record.keys() - {"kind", "q", "n", *keys}):
        if key.strip().lower() in _NEAR_MISSES.union(keys):
            raise InputError(f"this kind has no key {key!r}; its keys are kind, {', '.join(keys)}")


def own_object(
    record: dict[str, Any], context: ReadContext, line: int | None, *, may_hold_booleans: bool = True
) -> Object:
    """The object of the kind that the record or the caller states."""
    if record.get("kind") is not None:
        kind = context.stated_kind(checked_kind(record["kind"]), line)
    elif "rows" not in record and record.keys() & {"table", "x"}:
        kind = context.stated_kind("function" if "table" in record else "css", line)
    else:
        kind = context.kind or "code"
    if kind == "code" or (kind == context.kind == "css" and "rows" in record):
        _refuse_near_misses(record, ("q", "n", "rows", "name", "colors"))
        return _code(record, kind, line, context, may_hold_booleans)

    own = class_of(kind)._KEYS
    _refuse_near_misses(record, own)
    keys = {key: record.get(key) for key in own} | {"name": record_name(record.get("name"))}
    for key, default in (("q", context.q), ("m", context.output_bits), ("n", None)):
        if key in own:
            keys[key] = default if keys[key] is None else _integer(keys[key], f'"{key}"')
    found: Any = class_of(kind)._from_keys(keys)
    if context.modulus and found._has_field_entries(None):
        table = to_conway(found.q, context.modulus)
        found = found._replace(rows=[bytes(row).translate(table) for row in found.rows])
    return cast("Object", found)


def _code(
    record: dict[str, Any], kind: str, line: int | None, context: ReadContext, may_hold_booleans: bool
) -> Object:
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
    numbering = _numbering(q, context.modulus)
    entries = _entries(rows, may_hold_booleans=may_hold_booleans)
    if outside := entries.translate(None, bytes(range(q))):
        if given is None:
            raise InputError(f'the entry {outside[0]} is not 0 or 1, so give the field with "q" or -q')
        raise InputError(f"the entry {outside[0]} is not in GF({q})")
    return context.code(
        entries.translate(numbering),
        q,
        n,
        name=record_name(record.get("name")),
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
    raise InputError(f"{what} must be an integer, not {excerpt(json.dumps(value, default=repr))}")


def record_name(name: object) -> str | None:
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
