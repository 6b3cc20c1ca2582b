"""The numbers, strings, lists and mappings that a program writes out, under the names that it gives them.

This serves the data that has no field, such as S-boxes and Pauli strings. All other code is passed over.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from equicode.errors import InputError
from equicode.formats.context import ReadContext, excerpt
from equicode.formats.source.languages import Language
from equicode.formats.source.parser import CLOSERS, MAX_NESTING, NOT_RUN
from equicode.formats.source.tokens import Row, Tokenizer, lines

_INTEGER = re.compile(
    r"(-?)\s*(?:0[xX]([0-9A-Fa-f]{1,16})|0[bB]([01]{1,64})|([0-9]{1,19})(?:\.0*)?)(?:[uUlL]{1,3}|[ui](?:8|16|32|64|size))?"
)
# Calls that change only the type of what they are given.
_CONVERSION = re.compile(
    r"(?i)array|matrix|bytes?|list|tuple|vec|box|pauli|code|stabili[sz]er|int\d*$|from|print|^$"
)
_LEAST_LIST = 4


class Named(NamedTuple):
    """The name is empty for a value that stands alone."""

    line: int
    name: str
    value: object


class _Group(NamedTuple):
    """A pair of brackets. The value is None unless all that they hold is written out."""

    opener: str
    value: list[object] | dict[str, object] | None


_Piece: TypeAlias = str | _Group


@dataclass
class _Frame:
    line: int
    opener: str = ""
    items: list[object] = field(default_factory=list)
    keys: list[str] = field(default_factory=list)
    pieces: list[_Piece] = field(default_factory=list)
    target: str | None = None
    target_line: int = 0


def named_values(blocks: Iterable[bytes], context: ReadContext, language: Language) -> Iterator[Named]:
    """In the order of the text, from any depth of its functions and classes."""
    collector, tokenizer = _Collector(context), Tokenizer(language)
    for line in lines(blocks, language):
        for collector.line, token in tokenizer.tokens(line.text, line.number):
            collector.take(token)
        if not tokenizer.open_row_line:
            collector.end_line()
        yield from collector.found
        collector.found.clear()
    if line_number := tokenizer.open_row_line or (len(collector.frames) > 1 and collector.frames[-1].line):
        raise InputError("a bracket on this line is never closed", line=line_number)


class _Collector:
    def __init__(self, context: ReadContext) -> None:
        self._context = context
        self.frames = [_Frame(1)]
        self.found: list[Named] = []
        self.line = 1

    def take(self, token: str | Row) -> None:
        frame = self.frames[-1]
        if isinstance(token, Row):
            frame.pieces.append(
                _Group("[", None if token.domain else self._list(list(map(_integer, token.cells()))))
            )
        elif token in ("(", "[", "{"):
            if len(self.frames) > MAX_NESTING:
                raise InputError(f"brackets are nested more than {MAX_NESTING} deep", line=self.line)
            self.frames.append(_Frame(self.line, token))
        elif token in (")", "]", "}"):
            if token != CLOSERS.get(frame.opener):
                raise InputError(f"{token!r} closes no bracket", line=self.line)
            self._end_item(frame)
            self.frames.pop()
            is_mapping = frame.keys and len(frame.keys) == len(frame.items)
            value = dict(zip(frame.keys, frame.items, strict=True)) if is_mapping else self._list(frame.items)
            self.frames[-1].pieces.append(_Group(frame.opener, value))
        elif token in (",", ";"):
            self._end_item(frame)
        elif token in ("=", ":="):
            frame.target, frame.target_line = _declared_name(frame.pieces), self.line
            frame.pieces.clear()
        elif token == ":" and frame.opener == "{" and isinstance(key := self._value(frame.pieces), str | int):
            frame.keys.append(str(key))
            frame.pieces.clear()
        else:
            frame.pieces.append(token)

    def end_line(self) -> None:
        """A statement ends with its line, unless a value or an operand is still to come."""
        frame = self.frames[-1]
        if not frame.opener and frame.pieces and frame.pieces[-1] not in ("+", "*"):
            self._end_item(frame)

    def _list(self, items: list[object]) -> list[object] | None:
        if None not in items:
            return items
        if sum(type(item) is int for item in items) > max(2 * _LEAST_LIST, len(items) // 2):
            self._context.notice("ignoring a list in which not all values are plain integers", self.line)
        return None

    def _end_item(self, frame: _Frame) -> None:
        pieces, target = frame.pieces, frame.target
        frame.pieces, frame.target = [], None
        if not pieces:
            return
        value = self._value(pieces[1:] if pieces[0] == "return" else pieces)
        is_data = isinstance(value, list | dict) and bool(value)
        if value is None and any(_is_long_list(piece) for piece in pieces):
            self._context.notice(f"ignoring a list that is part of a computation: {NOT_RUN}", self.line)
        if target is not None or pieces[0] == "return":
            if value is not None:
                self.found.append(Named(frame.target_line or self.line, target or "", value))
        elif frame.opener:
            frame.items.append(value)
        elif is_data and (
            len(pieces) == 1 or _is_long_list(_Group("[", value if isinstance(value, list) else None))
        ):
            self.found.append(Named(self.line, "", value))

    def _value(self, pieces: list[_Piece]) -> object:
        if not pieces:
            return None
        *before, last = pieces
        words = [piece for piece in before if isinstance(piece, str)]
        if isinstance(last, str):
            if len(last) > 1 and last[0] == last[-1] and last[0] in "\"'":
                # Python joins adjacent strings, and a letter before one tells its type.
                parts = [word[1:-1] for word in (*words, last) if word[0] in "\"'"]
                return (
                    "".join(parts)
                    if len(before) == len(words) and len(pieces) - len(parts) == sum(map(_is_prefix, words))
                    else None
                )
            return _integer("".join([*words, last])) if before in ([], ["-"]) else None
        if not all(re.fullmatch(r"[\w.]+|[&!:<>]", word) for word in words):
            return None
        if last.opener == "(":
            return self._called(words[-1] if words else "", last.value)
        # A word before square brackets is indexed by them, and one before braces is their type.
        is_index = last.opener == "[" and before and before[-1] not in ("&", "!")
        is_body = last.opener == "{" and any(
            isinstance(piece, _Group) and piece.opener == "(" for piece in before
        )
        return None if is_index or is_body else last.value

    def _called(self, function: str, arguments: list[object] | dict[str, object] | None) -> object:
        if not isinstance(arguments, list) or not arguments:
            return None
        if len(arguments) > 1:
            return (
                arguments
                if not function or (len(arguments) >= _LEAST_LIST and _CONVERSION.search(function))
                else None
            )
        (value,) = arguments
        if function.endswith("fromhex") and isinstance(value, str):
            return list(bytes.fromhex(value)) if re.fullmatch(r"(?: *[0-9A-Fa-f]{2})* *", value) else None
        if _CONVERSION.search(function):
            return value
        if isinstance(value, list) and (
            len(value) >= _LEAST_LIST or not all(type(item) is int for item in value)
        ):
            self._context.notice(f"{excerpt(function)} is not applied: {NOT_RUN}", self.line)
            return value
        return None


def _is_prefix(word: str) -> bool:
    return len(word) == 1 and word.isalpha()


def _is_long_list(piece: _Piece) -> bool:
    return isinstance(piece, _Group) and isinstance(piece.value, list) and len(piece.value) >= _LEAST_LIST


def _integer(text: str) -> object:
    if not (match := _INTEGER.fullmatch(text.strip().replace("_", "") if text.strip()[:1] != "_" else "")):
        return None
    sign, hexadecimal, binary, decimal = match.groups()
    return int(sign + (hexadecimal or binary or decimal), 16 if hexadecimal else 2 if binary else 10)


def _declared_name(pieces: list[_Piece]) -> str:
    """The `s` of `const int s[16]`, `int[] s`, `std::array<int, 16> s` or `s: [u8; 16]`."""
    text = " ".join(piece if isinstance(piece, str) else "" for piece in pieces)
    before_type = re.split(r"(?<!: ):(?! :)", text)[0]
    names = [name for name in re.findall(r"[A-Za-z_]\w*", before_type) if name != "PROGMEM"]
    return str(names[-1]) if names else ""
