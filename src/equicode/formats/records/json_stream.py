"""JSON over many lines: one document or several. A long array at the top is taken an item at a time."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator

from equicode.errors import InputError
from equicode.formats.context import ReadContext
from equicode.formats.records.interpretation import objects_of_document
from equicode.formats.streams import MAX_LINE
from equicode.kinds.base.objects import Object
from equicode.runtime.limits import require_memory

_LEAST_READ = 1 << 16
# A number of two characters takes a pointer in a list, and the list grows by copying.
_MEMORY_PER_CHARACTER = 6
_SPACE = re.compile(r"\s*")
# An array of records or of matrices. The items of any other array make one object together.
_COLLECTION = re.compile(r"""\[\s*(?:\{(?!\s*"[XYZxyz]"\s*:\s*\[\s*[\d\]])|\[\s*\[)""")

_decode = json.JSONDecoder().raw_decode


def objects_of_documents(lines: Iterator[tuple[int, bytes]], context: ReadContext) -> Iterator[Object]:
    """The objects in these numbered lines."""
    text = _Text(lines, context)
    while text.next_character():
        if not text.opens_collection():
            line = text.line
            yield from objects_of_document(text.value(), context, line)
            continue
        while text.skip_one_of("[,]") != "]":
            text.next_character()
            line = text.line
            yield from objects_of_document(text.value(), context, line)
            if text.next_character() not in (",", "]"):
                raise context.error("invalid JSON: a comma or a closing bracket is missing", text.line)


class _Text:
    """What has been read of the lines, but not yet decoded."""

    def __init__(self, lines: Iterator[tuple[int, bytes]], context: ReadContext) -> None:
        self._lines, self._context = lines, context
        self._text, self._position = "", 0
        self.line = 0

    def _read_more(self) -> bool:
        """Doubles the text, so that decoding a long value again and again costs little in all."""
        rest = self._text[self._position :]
        parts, size = [], 0
        for line, text in self._lines:
            self.line = self.line or line
            parts.append(b"" if text.startswith((b"#", b"//")) else text)
            size += len(text) + 1
            if size >= max(len(rest), _LEAST_READ):
                break
        if len(rest) + size > MAX_LINE:
            raise self._context.error(f"one value is longer than {MAX_LINE} bytes", self.line)
        require_memory(_MEMORY_PER_CHARACTER * (len(rest) + size), "a JSON value")
        if parts:
            self._text, self._position = rest + b"\n".join([*parts, b""]).decode(), 0
        return bool(parts)

    def _advance(self, position: int) -> None:
        self.line += self._text.count("\n", self._position, position)
        self._position = position

    def next_character(self) -> str:
        """Skips space. Empty at the end of the text."""
        while True:
            space = _SPACE.match(self._text, self._position)
            assert space is not None
            self._advance(space.end())
            if self._position < len(self._text) or not self._read_more():
                return self._text[self._position : self._position + 1]

    def skip_one_of(self, characters: str) -> str:
        character = self.next_character()
        assert character in characters
        self._advance(self._position + 1)
        return character

    def opens_collection(self) -> bool:
        if len(self._text) - self._position < 100:
            self._read_more()
        return _COLLECTION.match(self._text, self._position) is not None

    def value(self) -> object:
        while True:
            try:
                value, end = _decode(self._text, self._position)
            except json.JSONDecodeError as error:
                # No token spans a line break, so only a fault at the very end can be mended by more text.
                if self._text[error.pos :].strip() or not self._read_more():
                    raise self._fault(error) from None
            except (RecursionError, ValueError):
                cause = "the JSON is nested too deeply or holds too long a number"
                raise self._context.error(cause, self.line) from None
            else:
                self._advance(end)
                return value

    def _fault(self, error: json.JSONDecodeError) -> InputError:
        place = max(min(error.pos, len(self._text.rstrip())), self._position)
        column = place - self._text.rfind("\n", 0, place)
        line = self.line + self._text.count("\n", self._position, place)
        return self._context.error(f"invalid JSON at column {column} ({error.msg})", line)
