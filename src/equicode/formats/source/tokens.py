"""Cuts source text into words, signs and rows."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from equicode.errors import InputError
from equicode.formats.source.languages import Language
from equicode.formats.streams import MAX_LINE

# In Magma a line may also start with the bracket that ends LinearCode<...>.
_PROMPT = re.compile(
    r"gap>|sage:|\.\.\.\.:|>>>?|julia>|i\d+ : |In ?\[\d+\]:=?|Out ?\[\d+\][=:]|> (?=[-\w\[])(?!where\b)"
)
# Calls that stand for the brackets around an identity matrix and another one.
IDENTITY_FIRST, IDENTITY_LAST = "identity_and", "and_identity"
_IDENTITY = r"(?:eye\([^()]*\)|I\w?)"
_BESIDE_IDENTITY = re.compile(rf"\s*(?:{_IDENTITY}[\s,]+([A-Z]\w*)|([A-Z]\w*)[\s,]+{_IDENTITY})\s*")
# In spaced brackets: the name of a matrix, a call of a function, or a list of names to assign to.
_COMPUTED = re.compile(r"\b[A-Z]\w*+(?![(.])|\b(?!zero\(|one\()[a-z]\w\w+\(|\A[^\d;\n]*\Z")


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


def lines(blocks: Iterable[bytes], language: Language) -> Iterator[Line]:
    """The lines, each joined with the next if it ends in a backslash."""
    comments = _Comments(language)
    first = size = 0
    parts: list[str] = []
    for number, raw in enumerate(chain.from_iterable(map(bytes.splitlines, blocks)), 1):
        text = raw.decode()
        if not parts and (prompt := _PROMPT.match(text)):
            text = text[prompt.end() :]
        text, comment = comments.cut(text, number)
        if language.rewrite:
            text = language.rewrite(text)
        if not parts:
            first, size = number, 0
        parts.append(text.removesuffix("\\"))
        size += len(text)
        if size > MAX_LINE:
            raise InputError(f"a line is longer than {MAX_LINE} bytes", line=first)
        if not text.endswith("\\"):
            yield Line(first, "".join(parts), comment)
            parts.clear()
    if comments.closer:
        raise InputError("this comment is never closed", line=comments.open_line)
    if parts:
        raise InputError("the text ends in the middle of this line", line=first)


class _Comments:
    def __init__(self, language: Language) -> None:
        self._closers = dict(language.block_comments)
        openers = "|".join(map(re.escape, self._closers)) or "(?!)"
        self._is_suspect = re.compile(f"{openers}|{language.line_comment}").search
        self._search = re.compile(
            f"(?P<block>{openers})|(?P<line>{language.line_comment})|{language.string}"
        ).search
        self.closer = ""  # Of the comment that is open.
        self.open_line = 0

    def cut(self, text: str, line: int) -> tuple[str, str]:
        """The code of the line, and its comments."""
        if not (self.closer or self._is_suspect(text)):
            return text, ""
        code, comments = [], []
        start = position = 0
        while True:
            if self.closer:
                end = text.find(self.closer, position)
                comments.append(text[position:] if end < 0 else text[position:end])
                if end < 0:
                    break
                start = position = end + len(self.closer)
                self.closer = ""
            if not (match := self._search(text, position)):
                code.append(text[start:])
                break
            position = match.end()
            if match["block"] or match["line"]:
                code.append(text[start : match.start()])
            if match["line"]:
                comments.append(text[position:])
                break
            if match["block"]:
                self.closer, self.open_line = self._closers[match["block"]], line
        return " ".join(code), " ".join(comments).strip()


class Tokenizer:
    """Takes line after line, and holds back a row until its closing bracket."""

    def __init__(self, language: Language) -> None:
        flat = r"""[^\[\]<>:"'=]*+""" if language.has_spaced_rows else r"""[^\[\]<>:;"'=]*+"""
        self._language = language
        self._is_flat = re.compile(flat).fullmatch
        self._token = re.compile(
            rf"""\[(?!\*)(?P<row>{flat})\]|{language.string}|[\w$.]+|:=|->|\[\*|\*\]|[^\s\\]""", re.ASCII
        )
        self._held: list[str] = []
        self.open_row_line = 0

    def tokens(self, text: str, line: int) -> Iterator[tuple[int, str | Row]]:
        first = line
        if self._held:
            self._held.append(text)
            if self._is_flat(text):
                return
            text, first = "\n".join(self._held), self.open_row_line
            self._held, self.open_row_line = [], 0
        position = 0
        for match in self._token.finditer(text):
            first += text.count("\n", position, match.start())
            position = match.start()
            if match[0] == "[" and self._is_flat(text, match.end()):
                self._held, self.open_row_line = [text[position:]], first
                return
            if (body := match["row"]) is None:
                yield first, {"[*": "[", "*]": "]"}.get(match[0], match[0])
            else:
                yield from ((first, token) for token in self._list_tokens(body, first))

    def _words(self, text: str) -> Iterator[str]:
        return (match[0] for match in self._token.finditer(text))

    def _list_tokens(self, body: str, line: int) -> Iterator[str | Row]:
        if self._language.has_spaced_rows and not (
            self._language.has_comma_lists and "," in body and ";" not in body
        ):
            yield from self._spaced_tokens(body, line)
        # Python's tuples and sets as rows.
        elif re.fullmatch(r"\s*+(?:[({][^(){},]*+,[^(){}]*+[)}]\s*+,?\s*+)++", body):
            yield from _nested([Row(line, row) for row in re.findall(r"[({]([^(){}]*)[)}]", body)])
        elif "Code(" in body:
            yield from ("[", *self._words(body), "]")
        else:
            domain, _, text = body.rpartition("|")
            yield Row(line, text, "".join(domain.split()))

    def _spaced_tokens(self, body: str, line: int) -> Iterator[str | Row]:
        if beside := _BESIDE_IDENTITY.fullmatch(body):
            yield from (IDENTITY_FIRST if beside[1] else IDENTITY_LAST, "(", beside[1] or beside[2], ")")
        elif _COMPUTED.search(body):
            yield from ("concatenation", "(", *self._words(body), ")")
        else:
            rows = [
                Row(line + offset, ",".join(cells))
                for offset, text in enumerate(body.split("\n"))
                for row in text.split(";")
                if (cells := _spaced_cells(row))
            ]
            yield from rows if len(rows) == 1 else _nested(rows)


def _nested(rows: list[Row]) -> Iterator[str | Row]:
    yield "["
    for row in rows:
        yield from (row, ",")
    yield "]"


def _spaced_cells(row: str) -> list[str]:
    """An operator with space on both sides joins two terms, but in `1 -1` the sign starts an entry."""
    return re.sub(r" ([-+*^]) ", r"\1", " ".join(row.split())).replace(",", " ").split()
