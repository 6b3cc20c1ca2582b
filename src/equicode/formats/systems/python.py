"""The lists, tuples and dictionaries in Python source, such as S-boxes and lists of Pauli strings."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from equicode.formats.context import ReadContext
from equicode.formats.records.interpretation import objects_in
from equicode.formats.records.model import Record
from equicode.formats.source.languages import PYTHON, Language
from equicode.formats.source.literals import Named, named_values
from equicode.kinds.base.objects import Object


def read(blocks: Iterable[bytes], context: ReadContext, language: Language = PYTHON) -> Iterator[Object]:
    """The objects in the text. The names of its variables are the keys of a record."""
    is_empty = True
    with context.at_line(None):
        for line, record in _records(named_values(blocks, context, language), context):
            with context.at_line(line):
                for found in objects_in(record, context, line):
                    is_empty = False
                    yield found
    if is_empty:
        wanted = "table" if context.kind == "function" else "matrix or list of Pauli strings"
        advice = "" if context.kind else "; tables of values need --kind function"
        raise context.error(f"no {wanted} is written out in this text{advice}", None)


def _records(values: Iterator[Named], context: ReadContext) -> Iterator[tuple[int, Record]]:
    """A record ends where a name is used again. The table of a function needs no other variable."""
    record: Record = {}
    first_line = 0
    for line, name, value in values:
        is_data = isinstance(value, list | dict)
        if record and (context.kind == "function" or (is_data and name in record)):
            yield first_line, record
            record, first_line = {}, 0
        if is_data or context.kind != "function":
            record[name] = value
            first_line = first_line or (line if is_data else 0)
    if record:
        yield first_line or 1, record
