"""Functions as polynomials: univariate like `x^3 + g*x^24`, or in algebraic normal form like `x0*x1 + x2`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from equicode.errors import InputError
from equicode.formats.context import ReadContext
from equicode.formats.functions.rings import BooleanFunctions, FieldFunctions, conway_polynomial
from equicode.formats.rows.captions import mentioned_field
from equicode.formats.rows.expressions import evaluate, statements, tokens
from equicode.formats.rows.moduli import parse_modulus, show_modulus
from equicode.kinds.function import MAX_INPUT_BITS, MAX_OUTPUT_BITS, VectorialFunction

_LABELLED = re.compile(r"(?:([^:=]*?) ?(?::=?|=))?([^:=]*)")
_BITS = re.compile(r"\bn ?:?= ?(\d{1,2})\b")
_WORD = re.compile(
    r"\b(?!alpha|beta|gamma|omega|zeta|[Tt]race)[A-Za-z]{2,}(?![\d^])(?:\(|\.<| +[A-Za-z0-9]|\s*$)"
)
_INDEXED = re.compile(r"[A-Za-z]\d+")
_COORDINATE = re.compile(r"[yY](\d+)(?: ?\(.*\))?")


class _Formula(NamedTuple):
    line: int
    name: str | None
    text: str
    bits: int | None  # As the file has stated so far.
    modulus: tuple[int, ...] | None
    group: int  # Formulas with nothing between them, or in one pair of brackets, have the same number.
    is_listed: bool


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[VectorialFunction]:
    """The functions in the text, which is read as a whole, since all its lines share their variables."""
    context.stated_kind("function", 1)
    formulas = list(_formulas(blocks, context))
    if not formulas:
        raise context.error("no polynomial found in this text", None)
    symbols = {token for formula in formulas for token in tokens(formula.text) if token[0].isalpha()}
    # Sage calls the generator of GF(2^6) z6.
    indexed = {symbol for symbol in symbols if _INDEXED.fullmatch(symbol)}
    has_variable = not symbols.isdisjoint({"x", "X"})
    has_powers = any("^" in formula.text for formula in formulas)
    if has_variable and (has_powers or len(symbols) < 3) and all(name[0] == "z" for name in indexed):
        for formula in formulas:
            with context.at_line(formula.line):
                function = _univariate(formula, symbols, context)
            yield function
    else:
        yield from _normal_forms(formulas, indexed or symbols, context)


def _formulas(blocks: Iterable[bytes], context: ReadContext) -> Iterator[_Formula]:
    bits = modulus = None
    group = depth = 0
    for line, text, comment in statements(blocks):
        match = _LABELLED.fullmatch(text)
        name, body = (match[1], match[2].strip()) if match else (None, "")
        if name and re.search(r"(?i)modulus|(?:primitive|irreducible|minimal) poly", name):
            with context.at_line(line):
                modulus = parse_modulus(body)
            bits = len(modulus) - 1
        elif body and not _is_caption(name, body):
            depth += body.count("[")
            for part in (
                body.replace("[", " ").replace("]", " ").replace('"', " ").replace("'", " ").split(",")
            ):
                if part.strip():
                    yield _Formula(line, name or None, part.strip(), bits, modulus, group, depth > 0)
            depth -= body.count("]")
            group += "]" in body
        elif text or comment:
            beside = text.encode() + b" " + comment
            if (q := mentioned_field(beside)) and q.bit_count() == 1 and q > 2:
                bits = q.bit_length() - 1
            elif stated := _BITS.search(beside.decode()):
                bits = int(stated[1])
            group += bool(text)
        else:
            group += 1


def _is_caption(name: str | None, body: str) -> bool:
    if name in ("n", "m", "q") and re.fullmatch(r"[\d^ ]+", body):
        return True
    if mentioned_field(body.encode()) and not re.search(r"[+*]|x", body):
        return True
    # In a sum like ab + cd, letters stand side by side without being a word.
    return _WORD.search(re.sub(r"[Tt]r ?\(", "(", body)) is not None and not re.search(
        r"[+*^]", body.replace("2^", "")
    )


def _univariate(formula: _Formula, symbols: set[str], context: ReadContext) -> VectorialFunction:
    modulus = formula.modulus or context.field_modulus
    named = [int(name[1:]) for name in symbols if re.fullmatch(r"z\d+", name)]
    n = (
        context.q.bit_length() - 1
        if context.q
        else formula.bits or (len(modulus) - 1 if modulus else max(named, default=0))
    )
    if not n or (context.q or 2).bit_count() > 1:
        raise InputError(
            "a univariate polynomial needs its field GF(2^n): give its order with -q, such as -q 64"
        )
    _check_bits(n)
    if formula.bits not in (None, n):
        context.notice(f"the file speaks of GF(2^{formula.bits}), but -q gives GF(2^{n})", formula.line)
    ring = FieldFunctions(n, modulus)
    table = evaluate(formula.text, ring)
    if ring.generator and modulus is None:
        root = f"a root of the Conway polynomial {show_modulus(conway_polynomial(n))}"
        context.notice(f"{ring.generator!r} is taken for {root}; --modulus gives another", formula.line)
    is_boolean = ring.has_trace and table.max() <= 1
    return VectorialFunction(
        table.tolist(), context.output_bits or (1 if is_boolean else n), name=formula.name
    )


def _check_bits(n: int) -> None:
    if not 1 <= n <= MAX_INPUT_BITS:
        raise InputError(f"a function must have from 1 to {MAX_INPUT_BITS} input bits, not {n}")


def _variables(symbols: set[str], formula: _Formula, context: ReadContext) -> list[str]:
    """Those that occur, and those between them or up to a stated number that do not."""
    stated = formula.bits or (context.q.bit_length() - 1 if context.q and context.q > 2 else 0)
    letters = {name.rstrip("0123456789") for name in symbols}
    if len(letters) == 1 and all(map(_INDEXED.fullmatch, symbols)):
        indices = [int(name[1:]) for name in symbols]
        first, letter = min(*indices, 1), letters.pop()
        names = [f"{letter}{i}" for i in range(first, max(max(indices) + 1, first + min(stated, 99)))]
        if not stated and len(names) > len(symbols):
            context.notice(f"the variables are taken to be {names[0]} to {names[-1]}", formula.line)
    else:
        names = sorted(symbols, key=lambda name: (name[0], len(name), name))
        names += [f"unused {i}" for i in range(len(names), min(stated, 99))]
    if stated and len(names) > stated:
        raise InputError(f"the polynomials have {len(names)} variables, not {stated}")
    _check_bits(len(names))
    return names


def _normal_forms(
    formulas: list[_Formula], symbols: set[str], context: ReadContext
) -> Iterator[VectorialFunction]:
    for _, grouped in groupby(formulas, lambda formula: formula.group):
        group = list(grouped)
        with context.at_line(group[0].line):
            ring = BooleanFunctions(_variables(symbols, group[0], context))
        for coordinates in _coordinates(group, context):
            table = ring.number("0")
            for bit, formula in enumerate(coordinates):
                with context.at_line(formula.line):
                    if bit == MAX_OUTPUT_BITS:
                        raise InputError(f"a function has at most {MAX_OUTPUT_BITS} output bits")
                    table |= evaluate(_as_sum_of_products(formula.text), ring) << bit
            is_named = len({formula.name for formula in coordinates}) == 1
            yield VectorialFunction(
                table.tolist(), len(coordinates), name=group[0].name if is_named else None
            )


def _as_sum_of_products(text: str) -> str:
    """Programs write ^ for the sum of two bits and & for their product."""
    if re.search(r"\^ ?\(?(?:[2-9]|1\d)", text):
        raise InputError(
            "algebraic normal form has no exponents; the variable of a univariate polynomial is x"
        )
    return text.replace("^", "+").replace("&", "*")


def _coordinates(group: list[_Formula], context: ReadContext) -> list[list[_Formula]]:
    """The formulas of each function, from the lowest output bit up."""
    labels = [_COORDINATE.fullmatch(formula.name or "") for formula in group]
    indices = [int(label[1][:9]) for label in labels if label]
    size = context.output_bits or (
        len(set(indices)) if all(labels) else len(group) if group[0].is_listed else 1
    )
    if size < 1 or len(group) % size:
        raise context.error(f"{len(group)} polynomials do not make functions of {size} bits", group[0].line)
    if len(group) > 1 and not (context.output_bits or all(labels)):
        reading = "the coordinates of one function" if group[0].is_listed else "a Boolean function each"
        context.notice(
            f"these polynomials are read as {reading}; --output-bits M takes M for each", group[0].line
        )
    order = dict(zip(group, indices, strict=True)) if all(labels) else dict.fromkeys(group, 0)
    return [
        sorted(group[start : start + size], key=order.__getitem__) for start in range(0, len(group), size)
    ]
