"""The text of the classes that `sift` and `classify` print.

A short code is labelled in about the time that Python takes to build a few objects. So the classes of linear
codes without colours go from their bytes to text directly. The result is what `display` would make of them.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from equicode import _core
from equicode.cli.console import Console
from equicode.formats.registry import renderer
from equicode.kinds.base.forms import keys_of
from equicode.kinds.code import LinearCode
from equicode.runtime.integers import decimal

if TYPE_CHECKING:
    from equicode.engine.classification.results import ClassifiedCode
    from equicode.engine.sifting import BareClasses


def sifted_classes(found: BareClasses, first_number: int, console: Console) -> str:
    """The text of these classes, in the format that the console is set to."""
    indices, codes, forms, orders = found
    if console.codes_format == "qextension":
        from equicode.formats.codes.qextension import render_basis

        return "".join(
            [
                render_basis(
                    entries if len(entries) == k * n else _core.row_reduce(q, n, entries), q, n, name
                )
                for (q, n, entries, name), (_, _, k) in zip(
                    codes, map(_core.form_parameters, forms), strict=True
                )
            ]
        )
    if console.codes_format:
        render = renderer(console.codes_format)
        return "".join(
            [render(LinearCode._unchecked(entries, q, n, None, name)) for q, n, entries, name in codes]
        )
    classes = zip(indices, keys_of(forms), map(decimal, orders), codes, forms, strict=True)
    if console.json:
        from equicode.formats.records.jsonl import spelt_name, spelt_rows

        return "".join(
            [
                f'{{"index":{index},"key":"{key}","order":"{order}","kind":"code","q":{q},"n":{n}'
                f'{"" if name is None else spelt_name(name)},"canonical_rows":'
                f'{spelt_rows(_core.decode_form(form)[2], n)},"rows":{spelt_rows(entries, n)}}}\n'
                for index, key, order, (q, n, entries, name), form in classes
            ]
        )
    from equicode.formats.codes.plain import render_code

    return "".join(
        [
            f"# class {number}: index {index}, key {key}, order {order}\n{render_code(entries, q, n, name)}"
            for number, (index, key, order, (q, n, entries, name), _) in enumerate(classes, first_number)
        ]
    )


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
