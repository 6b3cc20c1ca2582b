"""Cyclic codes by length and generator or check polynomial: `n = 7`, then `g(x) = x^3 + x + 1`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import TypeAlias

from equicode.algebra.field import field
from equicode.errors import InputError
from equicode.formats.context import ReadContext, check_size, excerpt
from equicode.formats.rows.captions import Captions
from equicode.formats.rows.entries import RowReader
from equicode.formats.rows.expressions import evaluate, statements
from equicode.kinds.base.objects import Object
from equicode.kinds.code.families import cyclic_code

# The nonzero coefficients, by degree.
_Polynomial: TypeAlias = dict[int, int]

_MAX_PRODUCT_TERMS = 1 << 22
_VARIABLES = ("x", "X", "D")
_HAS_VARIABLE = r"(?<![A-Za-z(])[xXD](?![\w)])|\([xXD] ?[-+^]|[-+] ?[xXD]\)"
_LENGTH = re.compile(
    r"(?:\b[nN] ?(?::?=|:)|(?i:\blength) ?(?::?=|:)?) ?(\d{1,9})\b|[\[(] ?(\d{1,9}) ?, ?(\d{1,9})\b"
)
_DEFINITION = re.compile(
    r"(.*?)(\w+)(?: ?\([xXD]\))? ?(?::=?|=) *([^:=]*?)(?:,? +(?:over|in) .*|, *\w+ ?=.*)?[.,]?"
)
# The constructors of Magma, Sage and GUAVA.
_CALL = re.compile(r"(CyclicCode|GeneratorPolCode|CheckPolCode) ?\((.*)\)")


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Object]:
    """One code for each generator or check polynomial. A length or a field holds until the next is given."""
    captions = Captions(context)
    lengths: list[int] = []
    waiting: list[_Definition] = []
    has_polynomial = False
    for line, text, comment in statements(blocks):
        with context.at_line(line):
            definition = _definition(text, line, waiting)
            beside = f"{text.replace(definition.text, '') if definition else text} {comment.decode()}"
            length = _LENGTH.search(re.sub(r"GF ?\(.*?\)", "", beside))
            if length and lengths and waiting and not (definition and definition.is_call):
                yield from _codes(waiting, lengths[-1], captions, context)
            if length:
                lengths[:] = [int(length[1] or length[2])]
            captions.take(beside.encode(), line)
            if definition:
                definition.q = captions.q
                waiting.append(definition)
                has_polynomial = True
            if definition and definition.n:
                yield from _codes(waiting, definition.n, captions, context)
    if not has_polynomial:
        raise context.error("no line such as g(x) = x^3 + x + 1 found in this text", None)
    if waiting and not lengths:
        raise context.error(
            "a cyclic code needs its length, on a line such as n = 7; a function needs --kind function",
            waiting[0].line,
        )
    yield from _codes(waiting, lengths[-1] if lengths else 0, captions, context)


class _Definition:
    """A polynomial that is not evaluated yet, since its length or field may follow it."""

    def __init__(self, name: str, text: str, line: int, is_check: bool) -> None:
        self.name, self.text, self.line, self.is_check = name, text, line, is_check
        self.q: int | None = None
        self.n: int | None = None
        self.is_call = False


def _definition(text: str, line: int, waiting: list[_Definition]) -> _Definition | None:
    if call := _CALL.search(text):
        return _called(call[1], call[2], line, waiting)
    match = _DEFINITION.fullmatch(text)
    if match and re.search(_HAS_VARIABLE, match[3]) and not re.search(r"Ring|[\[<]", match[3]):
        label = (match[1] + match[2]).lower()
        if re.search("primitive|modulus|irreducible|minimal", label) or re.fullmatch(r"[pm]\d*", match[2]):
            raise InputError(
                "only generator and check polynomials are read; --modulus gives that of the field"
            )
        return _Definition(
            match[2], match[3], line, "check" in label or re.fullmatch(r"h\d*", match[2]) is not None
        )
    if (
        not match
        and re.search(r"(?<![A-Za-z])[xXD] ?[-+^]|[-+] ?[xXD]\b", text)
        and not re.search("[a-z]{3} ", text)
    ):
        return _Definition("", text, line, False)
    return None


def _called(function: str, arguments: str, line: int, waiting: list[_Definition]) -> _Definition:
    """The polynomial is written in the call, or has been given a name above it."""
    values = [re.sub(r"^\w+ ?= ?", "", part.strip()) for part in re.split(r",(?![^()]*\))", arguments)]
    named = [own for own in waiting if own.name in values]
    written = [own.text for own in named] + [value for value in values if re.search(_HAS_VARIABLE, value)]
    if not written:
        raise InputError(f"cannot tell the polynomial of this {function} without running the file")
    waiting[:] = [own for own in waiting if own not in named]
    found = _Definition("", written[-1], line, function == "CheckPolCode" or "check_pol" in arguments)
    found.n = next((int(value) for value in values if re.fullmatch("[0-9]{1,9}", value)), None)
    found.is_call = True
    return found


def _codes(waiting: list[_Definition], n: int, captions: Captions, context: ReadContext) -> Iterator[Object]:
    previous = None
    for definition in waiting:
        q = context.q or definition.q or captions.q
        with context.at_line(definition.line):
            coefficients = _coefficients(definition.text, n, q, context)
            code = cyclic_of(
                coefficients, n, q, context, is_check=definition.is_check or context.parity_check
            )
        if not (definition.is_check and code == previous):  # A file may give both polynomials of one code.
            yield code
        previous = code
    waiting.clear()


def polynomial_code(text: str, n: int, context: ReadContext, name: str | None, *, is_check: bool) -> Object:
    """The cyclic code of a polynomial that is spelt out."""
    code = cyclic_of(_coefficients(text, n, context.q, context), n, context.q, context, is_check=is_check)
    return code._named(name)


def cyclic_of(coefficients: bytes, n: int, q: int | None, context: ReadContext, *, is_check: bool) -> Object:
    context.stated_kind("code", None)
    degree = len(coefficients) - 1
    context.announce(max(degree if is_check else 0, n - degree), n)
    try:
        # The dual of the code with check polynomial h is generated by the reverse of h.
        code = cyclic_code(q or 2, n, coefficients[::-1] if is_check else coefficients)
    except InputError:
        advice = "" if q else "; -q gives another field"
        raise InputError(f"the polynomial does not divide x^{n} - 1 over GF({q or 2}){advice}") from None
    return code.dual() if is_check else code


def _coefficients(text: str, n: int, q: int | None, context: ReadContext) -> bytes:
    check_size(1, n)
    terms = evaluate(text, _Polynomials(q, n, context))
    return bytes(terms.get(degree, 0) for degree in range(max(terms, default=0) + 1))


class _Polynomials:
    """GF(q)[x], up to the degree n. Coefficients are spelt as the entries of a plain file are."""

    def __init__(self, q: int | None, n: int, context: ReadContext) -> None:
        self._field, self._n = field(q or 2), n
        self._entries = RowReader(q, context.modulus)

    def number(self, text: str) -> _Polynomial:
        return self._constant(f"{int(text)}.0" if text.isdigit() and text[1:] else text)

    def symbol(self, name: str) -> _Polynomial:
        if name in _VARIABLES:
            return {1: 1}
        return {0: self._field.primitive} if name == f"Z({self._field.q})" else self._constant(name)

    def _constant(self, text: str) -> _Polynomial:
        if not (entries := self._entries.read(text.encode())):
            raise InputError(f"{excerpt(text)} is neither x nor an element of {self._field}")
        return {0: entries[0]} if entries[0] else {}

    def add(self, a: _Polynomial, b: _Polynomial) -> _Polynomial:
        for degree, coefficient in b.items():
            self._add_term(a, degree, coefficient)
        return a

    def _add_term(self, total: _Polynomial, degree: int, coefficient: int) -> None:
        if value := self._field.add(total.pop(degree, 0), coefficient):
            total[degree] = value

    def negative(self, a: _Polynomial) -> _Polynomial:
        return {degree: self._field.neg(coefficient) for degree, coefficient in a.items()}

    def multiply(self, a: _Polynomial, b: _Polynomial) -> _Polynomial:
        if max(a, default=0) + max(b, default=0) > self._n:
            raise InputError(f"the polynomial has a degree above the length {self._n}")
        if len(a) * len(b) > _MAX_PRODUCT_TERMS:
            raise InputError("the factors have too many terms; write the polynomial out")
        product: _Polynomial = {}
        for i, left in a.items():
            for j, right in b.items():
                self._add_term(product, i + j, self._field.mul(left, right))
        return product

    def power(self, a: _Polynomial, exponent: int) -> _Polynomial:
        if exponent < 0:
            raise InputError("a polynomial has no negative exponents")
        result = {0: 1}
        for bit in f"{exponent:b}":
            result = self.multiply(result, result)
            result = self.multiply(result, a) if bit == "1" else result
        return result

    def trace(self, a: _Polynomial) -> _Polynomial:
        raise InputError("a trace is read only with --kind function")
