"""YAML. PyYAML parses it, but the values are put together here, so that no tag can construct anything."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import IO, Any, cast

import yaml

from equicode.errors import InputError
from equicode.formats.context import ReadContext, excerpt
from equicode.formats.records.interpretation import MAX_NESTING, objects_of_document
from equicode.formats.streams import PieceFile
from equicode.kinds.base.objects import Object
from equicode.runtime.limits import require_memory

# Aliases may make a document this many times as large as it is written, or give it this many values.
MAX_ALIAS_GROWTH = 100
MAX_ALIASED_VALUES = 1 << 20

_MEMORY_CHECK_INTERVAL = 1 << 18
_HARMLESS_TAG = re.compile(r"!|tag:yaml\.org,2002:(?:str|int|float|bool|null|seq|map|python/(?:tuple|list))")
_CONSTANTS = {"": None, "~": None, "null": None, "true": True, "false": False, "0": 0, "1": 1}
# To YAML 1.1, the row 0110 is an octal number. Here it stays text.
_INTEGER = re.compile(r"[-+]?(?:0|[1-9][0-9]{0,17}|0x[0-9A-Fa-f]{1,15})")
_FLOAT = re.compile(r"[-+]?[0-9]{1,18}\.[0-9]{0,20}(?:[eE][-+][0-9]{1,2})?")


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Object]:
    """The objects in each document of the text."""
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    events = yaml.parse(cast("IO[bytes]", PieceFile(iter(blocks))), loader)
    try:
        for event in events:
            if isinstance(event, yaml.DocumentStartEvent):
                first = next(events)
                with context.at_line(_line(first)):
                    document = _Composer(events).value(first, 0)
                if document is not None:
                    yield from objects_of_document(document, context, _line(first))
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        cause = getattr(error, "problem", None) or getattr(error, "reason", "")
        raise context.error(f"invalid YAML ({cause})", mark and mark.line + 1) from None


def _line(event: Any) -> int:
    return int(event.start_mark.line) + 1


class _Composer:
    def __init__(self, events: Iterator[Any]) -> None:
        self._events = events
        self._anchors: dict[str, tuple[object, int]] = {}  # Each with its number of values.
        self._written = self._expanded = 0

    def value(self, event: Any, depth: int) -> object:
        self._written += 1
        if self._written % _MEMORY_CHECK_INTERVAL == 0:
            require_memory(8 * _MEMORY_CHECK_INTERVAL, "a YAML document")
        if isinstance(event, yaml.AliasEvent):
            return self._aliased(event)
        if event.tag and not _HARMLESS_TAG.fullmatch(event.tag):
            cause = f"the tag {excerpt(event.tag.rpartition(',2002:')[2])} asks for a program's own object"
            raise InputError(f"{cause}; save plain lists instead, as with .tolist()", line=_line(event))
        if depth > MAX_NESTING:
            raise InputError(f"the values are nested more than {MAX_NESTING} deep", line=_line(event))
        before = self._expanded
        self._expanded += 1
        value: object
        if isinstance(event, yaml.ScalarEvent):
            value = event.value if event.style else _plain_scalar(event.value)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self._sequence(depth + 1)
        else:
            value = self._mapping(depth + 1)
        if event.anchor:
            self._anchors[event.anchor] = value, self._expanded - before
        return value

    def _aliased(self, event: Any) -> object:
        if event.anchor not in self._anchors:
            raise InputError(f"the alias {excerpt(event.anchor)} has no finished anchor", line=_line(event))
        value, size = self._anchors[event.anchor]
        self._expanded += size
        if self._expanded > max(MAX_ALIASED_VALUES, MAX_ALIAS_GROWTH * self._written):
            cause = f"aliases make the document more than {MAX_ALIAS_GROWTH} times as large as it is written"
            raise InputError(cause, line=_line(event))
        return value

    def _sequence(self, depth: int) -> list[object]:
        items = []
        while not isinstance(event := next(self._events), yaml.SequenceEndEvent):
            items.append(self.value(event, depth))
        # Of the packed rows 1011 and 0110, only the second is no number.
        if any(isinstance(item, str) and item.isdigit() for item in items):
            return [str(item) if type(item) is int else item for item in items]
        return items

    def _mapping(self, depth: int) -> dict[str, object]:
        merged: dict[str, object] = {}
        own: dict[str, object] = {}
        while not isinstance(event := next(self._events), yaml.MappingEndEvent):
            key, value = self.value(event, depth), self.value(next(self._events), depth)
            if key == "<<":
                for other in value if isinstance(value, list) else [value]:
                    merged = other | merged if isinstance(other, dict) else merged
            elif isinstance(key, list | dict) or str(key) in own:
                raise InputError("this key is given twice, or is no plain word", line=_line(event))
            else:
                own[str(key)] = value
        return merged | own


def _plain_scalar(text: str) -> object:
    if text in _CONSTANTS:
        return _CONSTANTS[text]
    if _INTEGER.fullmatch(text):
        return int(text, 0)
    return float(text) if _FLOAT.fullmatch(text) else text
