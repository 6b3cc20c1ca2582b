"""What the writers for other programs share."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

from equicode.algebra.field import exponents, field
from equicode.errors import InputError
from equicode.formats.context import one_line
from equicode.kinds.code import LinearCode


def plain_code(source: object, format: str, *, keeps_colors: bool = False) -> LinearCode:
    """The object, if it is a linear code that the format can hold."""
    if not isinstance(source, LinearCode):
        raise InputError(
            f"{format} output holds only linear codes, not {source!r}; write plain or jsonl instead"
        )
    if source.colors is not None and not keeps_colors:
        raise InputError(f"{format} output cannot hold the colors of a code; write plain or jsonl instead")
    return source


def name_comment(mark: str, name: str | None) -> str:
    """A line of comment, or nothing. A backslash at its end would draw the next line into it."""
    text = one_line(name or "").rstrip("\\ ")
    return f"{mark} name: {text}\n" if text else ""


@cache
def spellings(q: int, generator: str, power: str) -> Sequence[str]:
    """Each element as an integer if it is in the prime field, and otherwise by the template `power`."""
    p = field(q).p
    return tuple(
        str(element) if element < p else generator if exponent == 1 else power % (generator, exponent)
        for element, exponent in enumerate(exponents(q))
    )


def spelt_rows(code: LinearCode, spelt: Sequence[str], separator: str = ", ") -> list[str]:
    starts = range(0, len(code.entries), code.n)
    return [separator.join(map(spelt.__getitem__, code.entries[i : i + code.n])) for i in starts]
