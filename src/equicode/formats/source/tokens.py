"""Cuts Magma, GAP or Sage source into words, signs and rows."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from equicode.errors import InputError
from equicode.formats.streams import MAX_LINE

_STRING = r'"(?:[^"\\]|\\.)*+"?'
_FLAT = r"""[^\[\]<>:;"'=]*+"""
_TOKEN = re.compile(
    rf"""\[(?!\*)(?P<row>{_FLAT})\]|{_STRING}|'\w*'|[\w$.]+|:=|->|\[\*|\*\]|[^\s\\]""", re.ASCII
)
_IS_FLAT = re.compile(_FLAT).fullmatch
_COMMENTS = {
    "magma": re.compile(rf"{_STRING}|(?://|^\s*#(?!\w))(?P<text>.*)|/\*.*?(?:\*/|(?P<open>$))"),
    "gap": re.compile(rf"{_STRING}|#(?P<text>.*)"),
    "sage": re.compile(rf"{_STRING}|#(?P<text>.*)"),
}
# In Magma a line may also start with the bracket that ends LinearCode<...>.
_PROMPT = re.compile(r"(?:gap>|sage:|\.\.\.\.:|>>>|> (?=[-\w\[])(?!where\b))")


class Row(NamedTuple):
    """A list without lists in it. Its entries stay text until their field is known."""

    line: int
    text: str
    domain: str = ""

    def cells(self) -> list[str]:
        text = self.text.strip().removesuffix(",")
        if re.search(r"\([^(),]*+,", text):
            return re.split(r",(?![^()]{0,20}\))", text)
        return text.split(",") if text else []


class Line(NamedTuple):
    """A line without its prompt and comments."""

    number: int
    text: str
    comment: str


def lines(blocks: Iterable[bytes], language: str) -> Iterator[Line]:
    """The lines, each joined with the next if it ends in a backslash."""
    in_comment = first = size = 0
    parts: list[str] = []
    for number, raw in enumerate(chain.from_iterable(map(bytes.splitlines, blocks)), 1):
        text, comment = raw.decode(), ""
        if in_comment:
            _, closed, text = text.partition("*/")
            in_comment = 0 if closed else in_comment
        if not parts and (prompt := _PROMPT.match(text)):
            text = text[prompt.end() :]
        if "#" in text or "/" in text:
            text, comment, opens = _without_comments(text, language)
            in_comment = number if opens else in_comment
        if not parts:
            first, size = number, 0
        parts.append(text.removesuffix("\\"))
        size += len(text)
        if size > MAX_LINE:
            raise InputError(f"a line is longer than {MAX_LINE} bytes", line=first)
        if not text.endswith("\\"):
            yield Line(first, "".join(parts), comment)
            parts.clear()
    if in_comment:
        raise InputError("this comment is never closed", line=in_comment)
    if parts:
        raise InputError("the text ends in the middle of this line", line=first)


def _without_comments(text: str, language: str) -> tuple[str, str, bool]:
    """The code, the comment that ends the line, and whether a comment goes on below."""
    kept, start, comment, opens = [], 0, "", False
    for match in _COMMENTS[language].finditer(text):
        if not match[0].startswith('"'):
            kept.append(text[start : match.start()])
            start, comment = match.end(), match["text"] or ""
            opens = match.groupdict().get("open") is not None
    return " ".join([*kept, text[start:]]), comment.strip(), opens


class Tokenizer:
    """Takes line after line, and holds back a row until its closing bracket."""

    def __init__(self) -> None:
        self._held: list[str] = []
        self.open_row_line = 0

    def tokens(self, text: str, line: int) -> Iterator[tuple[int, str | Row]]:
        first = line
        if self._held:
            self._held.append(text)
            if _IS_FLAT(text):
                return
            text, first = "\n".join(self._held), self.open_row_line
            self._held, self.open_row_line = [], 0
        if (cut := text.rfind("[")) >= 0 and _IS_FLAT(text, cut + 1):
            text, self._held, self.open_row_line = text[:cut], [text[cut:]], line
        position = 0
        for match in _TOKEN.finditer(text):
            first += text.count("\n", position, match.start())
            position = match.start()
            if (body := match["row"]) is None:
                yield first, {"[*": "[", "*]": "]"}.get(match[0], match[0])
            else:
                yield from ((first, token) for token in _list_tokens(body, first))


def _list_tokens(body: str, line: int) -> Iterator[str | Row]:
    if re.fullmatch(r"\s*+(?:\([^(),]*+,[^()]*+\)\s*+,?\s*+)++", body):  # Python's tuples as rows.
        yield "["
        for row in re.findall(r"\(([^()]*)\)", body):
            yield from (Row(line, row), ",")
        yield "]"
    elif "Code(" in body:
        yield from ("[", *(match[0] for match in _TOKEN.finditer(body)), "]")
    else:
        domain, _, text = body.rpartition("|")
        yield Row(line, text, "".join(domain.split()))
