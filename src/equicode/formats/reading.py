"""From a file in any format to a stream of objects."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import closing
from itertools import chain

from equicode.errors import InputError
from equicode.formats.context import ReadContext
from equicode.formats.detection import detect
from equicode.formats.registry import FORMATS, binary_format, format_name, reader
from equicode.formats.rows.moduli import parse_modulus
from equicode.formats.streams import Source, source_name, text_blocks
from equicode.kinds.base.objects import class_of
from equicode.kinds.batches import Chunk, CodeStream
from equicode.kinds.table import checked_kind
from equicode.runtime.integers import as_integer


def read(
    source: Source,
    *,
    format: str | None = None,
    kind: str | None = None,
    q: int | None = None,
    parity_check: bool = False,
    modulus: str | Sequence[int] | None = None,
    rows: int | None = None,
    output_bits: int | None = None,
    lift: int | None = None,
) -> CodeStream:
    """The objects in a path, an open file or standard input ("-"), read as they are asked for.

    `format` overrides detection. `kind` says what the rows mean and `q` gives the field, where the file
    does not. `parity_check` takes each matrix for a check matrix. `modulus` is the polynomial by which the
    file numbers an extension field: "x^2+x+2", its coefficients with the constant first, or "conway".
    `rows` cuts matrices that have nothing between them, and `output_bits` is that of tables of functions.
    With `lift`, each matrix is a table of the shifts of circulants of that size, which make a check matrix.

    Bad input raises InputError with the file and line; a doubtful reading warns with FormatNotice.
    """
    chunks = read_unpaired(source, format, kind, q, parity_check, modulus, rows, output_bits, lift)
    return CodeStream(class_of(kind or "code")._joined(chunks, source_name(source)))


def read_unpaired(
    source: Source,
    format: str | None,
    kind: str | None,
    q: int | None,
    parity_check: bool,
    modulus: str | Sequence[int] | None,
    rows: int | None,
    output_bits: int | None,
    lift: int | None,
) -> Iterator[Chunk]:
    """Like `read`, but the two matrices of a CSS code are still apart, since they may be in two files."""
    context = ReadContext(source_name(source), None if kind is None else checked_kind(kind))
    cls = class_of(kind or "code")
    context.q = None if q is None else cls._checked_q(q)
    context.parity_check = parity_check
    context.modulus = context.field_modulus = None if modulus is None else parse_modulus(modulus)
    context.rows = None if rows is None else as_integer(rows, "rows")
    context.output_bits = output_bits
    context.lift = None if lift is None else as_integer(lift, "lift")
    if context.lift is not None and (context.lift < 1 or kind == "function"):
        raise InputError("the size of the circulants must be positive, and makes no table of a function")
    if not context.holds_field_elements:
        context.modulus = ()
    if parity_check and not cls._HAS_CHECKS:
        raise InputError(f"the kind {kind!r} has no parity-check matrix")
    if context.rows is not None and (context.rows < 1 or context.holds_field_elements):
        raise InputError("the number of rows must be positive, and needs a kind such as design or matrix")
    if format is not None:
        reader(format)  # A wrong name is refused now, and not when the first object is asked for.
    return _chunks(source, None if format is None else format_name(format), context)


def _chunks(source: Source, name: str | None, context: ReadContext) -> Iterator[Chunk]:
    with closing(text_blocks(source)) as blocks:
        head = next(blocks, b"")
        from_start: Iterator[bytes] = chain([head] if head else [], blocks)
        if binary := binary_format(head):
            if name not in (None, binary):
                raise context.error(f"this is a binary file in the format {binary}, not {name}", None)
            name = binary
        elif name is None:
            name, from_start = detect(from_start, context)
        if context.lift is not None and name in ("plain", "magma-printed"):
            name = "qc"
        elif context.lift is not None and not FORMATS[name].holds_shifts:
            raise context.error(
                f"the format {name} holds no tables of shifts, so --lift cannot be used", None
            )
        chunks = reader(name)(from_start, context)
        if (first := next(chunks, None)) is None:
            context.notice(f"{context.source} holds no {'codes' if context.holds_codes else 'objects'}")
        else:
            yield first
            yield from chunks
