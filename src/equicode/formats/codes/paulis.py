"""Stabiliser generators as Pauli operators: dense like `+XZZX_`, or sparse like `X0*Z1` and `X_1 Z_2`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from equicode.algebra.entries import Entries
from equicode.errors import InputError
from equicode.formats.context import ReadContext, excerpt
from equicode.formats.rows.integers import from_supports, index_range
from equicode.formats.streams import numbered_lines
from equicode.kinds.base.objects import Object, class_of

_TYPOGRAPHY = str.maketrans(
    "\u2297\u00b7\u22c5@*\u2212\u2080\u2081\u2082\u2083\u2084\u2085\u2086\u2087\u2088\u2089",
    "     -0123456789",
    "$",
)
_SIGN = re.compile(r"\s*+([+-]?+)\s*+(?:1(?:\.0)?\s*+)?([ij]\s*+(?=[IXYZ_]))?")
_DENSE = re.compile(r"(?:[IXYZ_]\s*+)++|(?:[ixyz_]\s*+)++")
_FACTOR = r"([IXYZ])_?+[{(\[]?+(\d{1,9}+)[})\]]?+\s*+"
_SPARSE = re.compile(rf"(?i)(?:{_FACTOR})++")
_LABEL = re.compile(r"(?:[A-Za-z]\w*+(?:\{\d+\})? ?(?::=?|=)|\d+[.:)]) *")
_QUBITS = re.compile(rb"(?i)(?:\bn|qubits) ?[:=] ?(\d{1,9})\b|\[\[ ?(\d{1,9}) ?,")


class Pauli(NamedTuple):
    """An operator by the qubits on which it has an X part and a Z part; Y has both."""

    is_negative: bool
    x: Sequence[int]
    z: Sequence[int]
    length: int | None = None  # Only a dense string has one.
    idle: Sequence[int] = ()  # The qubits that a sparse string names with I.


def parse_pauli(text: str) -> Pauli | None:
    """None if the text is not spelt like an operator."""
    text = text.replace("\\otimes", " ").translate(_TYPOGRAPHY).strip()
    sign = _SIGN.match(text)
    assert sign is not None
    body = text[sign.end() :]
    length: int | None
    if _DENSE.fullmatch(body):
        factors, length = (
            [(p, i) for i, p in enumerate("".join(body.upper().split()))],
            len("".join(body.split())),
        )
    elif _SPARSE.fullmatch(body):
        factors, length = [(letter, int(i)) for letter, i in re.findall(_FACTOR, body.upper())], None
        if len({qubit for _, qubit in factors}) < len(factors):
            raise InputError(f"{excerpt(text)} names a qubit twice; write Y for X and Z on one qubit")
    else:
        return None
    if sign[2]:
        raise InputError(f"{excerpt(text)} has an imaginary phase, so it stabilises nothing")
    x, z, idle = ([qubit for letter, qubit in factors if letter in own] for own in ("XY", "ZY", "I"))
    return Pauli(sign[1] == "-", x, z, length, idle if length is None else ())


def code_of_paulis(
    operators: Sequence[Pauli], n: int | None, context: ReadContext, name: str | None = None
) -> Object:
    """A stabiliser code, or a CSS code if the caller asks for one. This is where the signs are dropped."""
    lengths = sorted({operator.length for operator in operators if operator.length is not None})
    if len(lengths) > 1:
        raise InputError(f"one Pauli string has {lengths[0]} letters, and another {lengths[-1]}")
    supports = [part for operator in operators for part in (operator.x, operator.z, operator.idle)]
    qubits, first = (lengths[0], 0) if lengths else index_range(supports, n)
    if n is None and not lengths and len({qubit for support in supports for qubit in support}) < qubits:
        context.notice("no operator acts on some qubits below the greatest; they count as qubits too")
    if context.kind == "css":
        if mixed := [number for number, operator in enumerate(operators) if operator.x and operator.z]:
            raise InputError(
                f"operator {mixed[0]} (from 0) has both X and Z parts, so give --kind stabilizer"
            )
        sides = [op.x for op in operators if op.x], [op.z for op in operators if op.z]
        x, z = (from_supports(side, qubits, first, context) for side in sides)
        return class_of("css")._from_keys({"x": x, "z": z, "name": name})
    context.stated_kind("stabilizer", None)
    halves = from_supports([part for op in operators for part in (op.x, op.z)], qubits, first, context)
    return class_of("stabilizer")._from_keys({"rows": Entries(halves.values, 2 * qubits), "name": name})


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Object]:
    """The codes in the text. A blank line or a title ends one, and so does a closing bracket."""
    operators: list[Pauli] = []
    n, start, is_logical, found = None, 0, False, False
    for line, raw in numbered_lines(_with_blank_end(blocks)):
        text, _, comment = raw.decode().partition("#")
        with context.at_line(line):
            listed = _operators(text)
        if listed and (is_logical or re.match(r"(?i)\W*(?:logical|[XZ]_?L|L_?[XZ])\w* ?[:=]", text)):
            context.notice("ignoring logical operators", line)
        elif listed:
            start = start if operators else line
            operators += listed
        if operators and (re.search(r"(?<!\d)[\]>}\u27e9]\W*$", text) or not (listed or comment)):
            with context.at_line(start):
                code = code_of_paulis(operators, n, context)
            yield code
            operators, n, found = [], None, True
        if not listed:
            is_logical = (b"logical" in raw.lower() and not re.search(rb"\d", raw)) or (
                is_logical and bool(comment)
            )
            if stated := _QUBITS.search(raw):
                n = int(stated[1] or stated[2])
    if not found:
        raise context.error("no Pauli operators found in this text", None)


def _with_blank_end(blocks: Iterable[bytes]) -> Iterator[bytes]:
    yield from blocks
    yield b"\n"


def _operators(text: str) -> list[Pauli]:
    """Those on one line; none for a title."""
    text = text.strip()
    if label := _LABEL.match(text):
        text = text[label.end() :]
    cells = [cell.strip("[]<>{}()\u27e8\u27e9\"' \t") for cell in re.split("[,;]", text)]
    cells = [cell for cell in cells if cell]
    if all(re.fullmatch(r"[IXYZ_]", cell) for cell in cells):  # A spreadsheet has a letter in each cell.
        cells = ["".join(cells)] if cells else []
    parsed = list(map(parse_pauli, cells))
    if None in parsed and (any(parsed) or re.match(r"[+-]?(?:[XYZ]_?\d+[ *XYZ]|[IXYZ]{3})", text)):
        bad = cells[parsed.index(None)]
        raise InputError(f"cannot read {excerpt(bad)} as a Pauli operator; if it is a title, put # before it")
    return [operator for operator in parsed if operator]
