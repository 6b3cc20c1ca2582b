"""Polynomials as people and algebra systems write them, evaluated in any ring. Nothing is executed."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import Generic, Protocol, TypeVar

from equicode.errors import InputError
from equicode.formats.context import excerpt
from equicode.formats.streams import numbered_lines

Value = TypeVar("Value")

_MAX_NESTING = 50
_MAX_EXPONENT_BITS = 64
_SUPERSCRIPTS = "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079"
_SUBSCRIPTS = "\u2080\u2081\u2082\u2083\u2084\u2085\u2086\u2087\u2088\u2089"
_TYPOGRAPHY = str.maketrans(
    _SUPERSCRIPTS + _SUBSCRIPTS + "\u2295\u2212\u00b7\u22c5\u00d7\u2227{}", "0123456789" * 2 + "+-****()"
)
_TOKEN = re.compile(
    r"0x[0-9A-Fa-f]{1,8}|[0-9]{1,18}|Z\([0-9^]{1,9}\)|(?:\$|[A-Z]\w{0,8})\.1|[Tt]r(?:ace)?(?= ?\()"
    r"|alpha|beta|gamma|omega|zeta|[A-Za-z\u03b1-\u03c9][0-9]{0,3}|\S"
)


class Ring(Protocol[Value]):
    """What an expression is evaluated in."""

    def number(self, text: str) -> Value: ...
    def symbol(self, name: str) -> Value: ...
    def add(self, a: Value, b: Value) -> Value: ...
    def negative(self, a: Value) -> Value: ...
    def multiply(self, a: Value, b: Value) -> Value: ...
    def power(self, a: Value, exponent: int) -> Value: ...
    def trace(self, a: Value) -> Value: ...


def plainly(text: str) -> str:
    """The text without typography or LaTeX, and with x_1, x_{1} and x[1] as x1."""
    text = re.sub(f"(?<![{_SUPERSCRIPTS}])(?=[{_SUPERSCRIPTS}])", "^", text).replace("**", "^")
    text = re.sub(r"\\(?:cdot|times)", "*", text).replace("\\oplus", "+")
    text = re.sub(r"\\(?:left|right|,|mathrm|operatorname)|\\|\$(?!\.1)", " ", text)
    return re.sub(r"(?<=[A-Za-z])(?:_\{(\d+)\}|_(\d+)|\[(\d+)\])", r"\1\2\3", text).translate(_TYPOGRAPHY)


def tokens(text: str) -> list[str]:
    return _TOKEN.findall(text)


def statements(blocks: Iterable[bytes]) -> Iterator[tuple[int, str, bytes]]:
    """The line, the plain text and the comment of each statement. A line break at an operator ends none."""
    held: list[str] = []
    start = 0
    for line, raw in numbered_lines(blocks):
        code, *comments = re.split(rb"#|//|^%|^--", raw, maxsplit=1)
        text = plainly(code.decode()).strip()
        if held and not (held[-1].endswith(("+", "*", "^", "=", "(")) or text.startswith(("+", "*"))):
            yield from ((start, part.strip(), b"") for part in " ".join(held).split(";") if part.strip())
            held.clear()
        if comments or not raw:
            yield line, "", b"".join(comments)
        if text:
            start = start if held else line
            held.append(text)
    yield from ((start, part.strip(), b"") for part in " ".join(held).split(";") if part.strip())


def evaluate(text: str, ring: Ring[Value]) -> Value:
    """The value of a sum of products of powers, with brackets. The sign of a product may be left out."""
    return _Evaluation(text, ring).whole()


class _Evaluation(Generic[Value]):
    def __init__(self, text: str, ring: Ring[Value]) -> None:
        self._text, self._ring = text, ring
        self._tokens = ["", *reversed(tokens(text))]
        self._depth = 0

    def whole(self) -> Value:
        value = self._sum()
        self._expect("")
        return value

    def _accept(self, *choices: str) -> str | None:
        return self._tokens.pop() if self._tokens[-1] in choices else None

    def _expect(self, token: str) -> None:
        if self._accept(token) is None:
            raise self._fault()

    def _fault(self) -> InputError:
        place = f"at {self._tokens[-1]!r}" if self._tokens[-1] else "at its end"
        return InputError(f"cannot read the polynomial {excerpt(self._text)} {place}; put # before a title")

    def _sum(self) -> Value:
        total = self._product(self._accept("+", "-"))
        while sign := self._accept("+", "-"):
            total = self._ring.add(total, self._product(sign))
        return total

    def _product(self, sign: str | None) -> Value:
        value = self._power()
        while self._accept("*") or self._tokens[-1][:1].isalpha() or self._tokens[-1] in ("(", "$.1"):
            value = self._ring.multiply(value, self._power())
        return self._ring.negative(value) if sign == "-" else value

    def _power(self) -> Value:
        value = self._atom()
        return self._ring.power(value, self._exponent()) if self._accept("^") else value

    def _atom(self) -> Value:
        token = self._tokens[-1]
        if token == "(":
            self._open()
            value = self._sum()
            self._close()
            return value
        if not (token[:1].isalnum() or token == "$.1") or (token[0].isdigit() and not token.isascii()):
            raise self._fault()
        self._tokens.pop()
        if token.lower() in ("tr", "trace") and self._tokens[-1] == "(":
            return self._ring.trace(self._atom())
        return self._ring.number(token) if token[0].isdigit() else self._ring.symbol(token)

    def _open(self) -> None:
        self._expect("(")
        self._depth += 1
        if self._depth > _MAX_NESTING:
            raise InputError(f"brackets are nested more than {_MAX_NESTING} deep")

    def _close(self) -> None:
        self._expect(")")
        self._depth -= 1

    def _exponent(self) -> int:
        """An integer, or in brackets a sum like 2^5 + 2*3 - 1."""
        sign = -1 if self._accept("-") else 1
        if self._tokens[-1] != "(":
            if not re.fullmatch("[0-9]+", self._tokens[-1]):
                raise self._fault()
            return sign * int(self._tokens.pop())
        self._open()
        total = self._integer_product()
        while operator := self._accept("+", "-"):
            total += self._integer_product() * (-1 if operator == "-" else 1)
        self._close()
        return sign * total

    def _integer_product(self) -> int:
        product = 1
        while True:
            base = self._exponent()
            exponent = self._exponent() if self._accept("^") else 1
            if not 0 <= exponent <= _MAX_EXPONENT_BITS or (product := product * base**exponent) >> 64 not in (
                0,
                -1,
            ):
                raise InputError(f"an exponent in {excerpt(self._text)} is too large, or no integer")
            if not self._accept("*"):
                return product
