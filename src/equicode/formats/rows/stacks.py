"""Recognises incidence matrices that follow one another with nothing between them."""

from __future__ import annotations

from itertools import combinations

from equicode.algebra.entries import Entries
from equicode.formats.context import ReadContext
from equicode.kinds.base.objects import Object, class_of


def stacked_designs(entries: Entries, context: ReadContext, line: int) -> list[Object]:
    """The designs, if the rows are those of two or more 2-designs with the same parameters; else none.

    Hardly any other matrix is like that. The blocks must have three or more points and miss at least two.
    """
    values, b = entries.values, entries.width
    if isinstance(values, tuple) or values.translate(None, b"\0\1"):
        return []
    r = values.count(1, 0, b)
    first, second = Entries(values[: 2 * b], b).bit_rows()
    pairs = (first & second).bit_count()
    # A 2-design has v r = b k and pairs (v - 1) = r (k - 1), which settles v.
    if r * r <= pairs * b or not 0 < pairs < r:
        return []
    v, remainder = divmod(b * (r - pairs), r * r - pairs * b)
    if remainder or entries.height % v or entries.height == v or not 3 <= v * r // b <= v - 2:
        return []
    parts = [Entries(values[start : start + v * b], b) for start in range(0, len(values), v * b)]
    if not all(_is_design(part, r, pairs) for part in parts):
        return []
    whole = f"--rows {entries.height}" if context.kind else "--kind code"
    context.notice(
        f"these rows are read as designs on {v} points, one below the other; --kind design --rows {v}"
        f" confirms that, and {whole} reads one matrix",
        line,
    )
    return [class_of("design")._from_matrix(part, None) for part in parts]


def _is_design(incidences: Entries, r: int, pairs: int) -> bool:
    rows = incidences.bit_rows()
    return (
        all(row.bit_count() == r for row in rows)
        and all((a & b).bit_count() == pairs for a, b in combinations(rows, 2))
        and len({column.count(1) for column in incidences.columns()}) == 1
    )
