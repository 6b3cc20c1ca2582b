"""The text of the classes that `sift` and `classify` print.

A short code is labelled in about the time that Python takes to build a few objects. So the classes of linear
codes without colours go from their bytes to text directly. The result is what the general writers give.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from equicode import _core
from equicode.cli.console import Console
from equicode.formats.registry import renderer
from equicode.kinds.base.forms import keys_of
from equicode.runtime.integers import decimal

if TYPE_CHECKING:
    from equicode.engine.classification.results import ClassifiedCode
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


def classified_code_printer(console: Console) -> Callable[[int, ClassifiedCode], str]:
    """Gives the text of a class from its number and its code, whose rows are independent."""
    if console.codes_format == "qextension":
        from equicode.formats.codes.qextension import render_basis

        return lambda _, code: render_basis(code._entries, code._q, code._n, None)
    if console.codes_format:
        render = renderer(console.codes_format)
        return lambda _, code: render(code)
    if console.json:
        from equicode.formats.records.jsonl import spelt_rows

        return lambda _, code: (
            f'{{"k":{len(code._entries) // code._n},"order":"{decimal(code._order)}","kind":"code",'
            f'"q":{code._q},"n":{code._n},"rows":{spelt_rows(code._entries, code._n)}}}\n'
        )
    from equicode.formats.codes.plain import render_code

    return lambda number, code: (
        f"# class {number}: order {decimal(code._order)}\n"
        f"{render_code(code._entries, code._q, code._n, None)}"
    )
