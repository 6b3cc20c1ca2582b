"""From matrices of integers, as arrays and the literals of programs hold them, to objects."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from equicode.algebra.entries import Entries
from equicode.algebra.field import field
from equicode.errors import InputError
from equicode.formats.context import ReadContext, check_size
from equicode.formats.rows.circulants import READ_AS_ELEMENTS, is_like_shifts, lifted_table
from equicode.formats.rows.moduli import to_conway
from equicode.kinds.base.objects import Object, class_of


def matrix_objects(entries: Entries, context: ReadContext, name: str | None = None) -> Iterator[Object]:
    """What the matrix stands for under the options of the context: most often one object."""
    if context.lift is not None:
        yield lifted_table(entries, context.lift, context, name)
    elif context.kind == "function":
        for row in entries.rows():
            yield class_of("function")._from_keys({"table": row, "m": context.output_bits, "name": name})
    elif context.holds_field_elements:
        yield context.code(field_elements(entries, context), context.q or 2, entries.width, name=name)
    elif context.kind == "design" and max(entries.values, default=0) > 1:
        yield design_of_blocks(entries.rows(), None, context, name)
    else:
        height, width = context.rows or entries.height or 1, entries.width
        if entries.height % height:
            raise InputError(f"its {entries.height} rows do not divide into matrices of {height}")
        for start in range(0, len(entries.values) or 1, height * width):
            values = entries.values[start : start + height * width]
            part = Entries(values, width) if isinstance(values, bytes) else Entries.joined([values], width)
            yield class_of(context.kind or "matrix")._from_matrix(part, context.q, name=name)


def field_elements(entries: Entries, context: ReadContext) -> bytes:
    """In Conway's numbering. A negative integer is an element of the prime field."""
    gf, values = field(context.q or 2), entries.values
    least = 1 - gf.p if context.q else 0
    if isinstance(values, tuple) or values.translate(None, bytes(range(gf.q))):
        for place, value in enumerate(values):
            if not least <= value < gf.q:
                cause = f"is not in {gf}" if context.q else "is not 0 or 1, so give the field with -q"
                if context.holds_codes and is_like_shifts(values):
                    cause = (
                        "is no field element, and this looks like a table of circulant shifts; give --lift Z"
                    )
                raise InputError(f"entry {divmod(place, entries.width)}, {value}, {cause}")
        if context.holds_codes and is_like_shifts(values):
            context.notice(READ_AS_ELEMENTS)
        values = bytes(value + gf.p if value < 0 else value for value in values)
    return values.translate(to_conway(gf.q, context.modulus)) if context.modulus else values


def design_of_blocks(
    blocks: Sequence[Sequence[int]], v: int | None, context: ReadContext, name: str | None = None
) -> Object:
    """The points count from 0 or from 1. Without `v`, the greatest one is the last."""
    count, first = index_range(blocks, v)
    if not blocks:
        raise InputError("the design has no blocks")
    incidences = from_supports(blocks, count, first, context).transposed()
    if v is None and len({point for block in blocks for point in block}) < count:
        context.notice("some numbers below the greatest point are in no block; they count as points too")
    return class_of("design")._from_matrix(incidences, None, name=name)


def rectangle(rows: Sequence[Sequence[int]]) -> Entries:
    """The rows as a matrix, if they have one length."""
    for index, row in enumerate(rows):
        if len(row) != len(rows[0]):
            raise InputError(f"row {index} has {len(row)} entries, but row 0 has {len(rows[0])}")
    check_size(len(rows), len(rows[0]))
    return Entries.joined(rows, len(rows[0]))


def from_supports(supports: Sequence[Sequence[int]], n: int, first: int, context: ReadContext) -> Entries:
    """The 0/1 matrix with a row for each set of indices, which count from `first`."""
    context.announce(len(supports), n)
    entries = bytearray(len(supports) * n)
    for row, support in enumerate(supports):
        for index in support:
            if not first <= index < n + first:
                raise InputError(
                    f"list {row} has the index {index}, but they go from {first} to {n + first - 1}"
                )
            if entries[row * n + index - first]:
                raise InputError(f"list {row} has the index {index} twice")
            entries[row * n + index - first] = 1
    return Entries(bytes(entries), n)


def index_range(supports: Sequence[Sequence[int]], n: int | None) -> tuple[int, int]:
    """The number of indices and the first of them, which is 0 or 1."""
    used = {index for support in supports for index in support}
    if n is not None:
        return n, int(n in used and 0 not in used)
    first = int(0 not in used)
    return max(used, default=0) + 1 - first, first
