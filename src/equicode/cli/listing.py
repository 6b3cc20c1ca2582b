"""The text of the classes that `sift` and `classify` print.

A short code is labelled in about the time that Python takes to build a few objects. So the classes of linear
codes without colours go from their bytes to text directly. The result is what the general writers give.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from equicode import _core
from equicode.cli.console import Console
from equicode.formats.registry import renderer
from equicode.kinds.base.forms import keys_of
from equicode.kinds.code import LinearCode
from equicode.runtime.integers import decimal

if TYPE_CHECKING:
    from equicode.engine.classification.gathering import FoundCodes
    from equicode.engine.sifting import NewClasses


class _Style(NamedTuple):
    """The wording of a class. cpp/sift/listing.hpp explains the fields."""

    pattern: str
    before_name: str
    after_name: str
    between_entries: str
    between_rows: str
    aligns_entries: bool = False
    needs_independent_rows: bool = False
    largest_field: int = 256


_TEXT = _Style(
    "# class %c: index %i, key %k, order %o\n# %h x %n matrix over GF(%q)%N\n%r\n\n",
    ", name: ",
    "",
    " ",
    "\n",
    aligns_entries=True,
)
_JSON = _Style(
    '{"index":%i,"key":"%k","order":"%o","kind":"code","q":%q,"n":%n%N,"canonical_rows":[[%R]],"rows":[[%r]]}\n',
    ',"name":"',
    '"',
    ",",
    "],[",
)
_CODES_ONLY = {
    "plain": _TEXT._replace(pattern=_TEXT.pattern.partition("\n")[2]),
    # From GF(9) on, Q-Extension numbers or separates the entries in its own way.
    "qextension": _Style(
        "? %h %n %q%N\n%r\n\n", " ", "", "", "\n", needs_independent_rows=True, largest_field=8
    ),
}


def sifted_classes(found: NewClasses, first_number: int, console: Console) -> str | None:
    """The text of these classes, unless they or the format need the general writers."""
    style = (
        _CODES_ONLY.get(console.codes_format) if console.codes_format else _JSON if console.json else _TEXT
    )
    batch, work, places = found.batch, found.work, found.places
    if not (
        style
        and found.are_proved
        and batch.is_native_whole
        and isinstance(batch.native, _core.CodeBatch)
        and isinstance(work, _core.Canonization)
    ):
        return None
    keys = keys_of(map(work.form, places)) if "%k" in style.pattern else [""] * len(places)
    return _core.list_classes(batch.native, work, places, keys, first_number, found.first_index, style)


def classified_codes(codes: FoundCodes, q: int, first_number: int, console: Console) -> str:
    """The text of these classes, whose rows are independent."""
    if console.codes_format == "qextension":
        from equicode.formats.codes.qextension import render_basis

        return "".join([render_basis(entries, q, n, None) for (n, _), _, entries in codes])
    if console.codes_format:
        render = renderer(console.codes_format)
        return "".join(
            [render(LinearCode._unchecked(entries, q, n, None, None)) for (n, _), _, entries in codes]
        )
    orders = {order: decimal(order) for order in {order for _, order, _ in codes}}
    if console.json:
        from equicode.formats.records.jsonl import spelt_rows

        return "".join(
            [
                f'{{"k":{k},"order":"{orders[order]}","kind":"code","q":{q},"n":{n},'
                f'"rows":{spelt_rows(entries, n)}}}\n'
                for (n, k), order, entries in codes
            ]
        )
    from equicode.formats.codes.plain import code_heading

    headings = {cell: code_heading(cell[1], cell[0], q) + "\n" for cell in {cell for cell, _, _ in codes}}
    spell, width = _core.spell_matrix, len(str(q - 1))
    lines = []
    for number, (cell, order, entries) in enumerate(codes, first_number):
        rows, end = (spell(entries, cell[0], " ", "\n", width), "\n\n") if entries else ("", "\n")
        lines.append(f"# class {number}: order {orders[order]}\n{headings[cell]}{rows}{end}")
    return "".join(lines)
