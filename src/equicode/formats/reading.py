"""From a file in any format to a stream of codes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import closing
from typing import TYPE_CHECKING

from equicode.formats.context import ReadContext
from equicode.formats.detection import detect
from equicode.formats.moduli import parse_modulus
from equicode.formats.registry import Reader, reader
from equicode.formats.streams import Source, source_name, text_blocks
from equicode.jobs.batches import CodeStream
from equicode.objects.field import field

if TYPE_CHECKING:
    from equicode._core import CodeBatch
    from equicode.objects.code import LinearCode


def read(
    source: Source,
    *,
    format: str | None = None,
    q: int | None = None,
    parity_check: bool = False,
    modulus: str | Sequence[int] | None = None,
) -> CodeStream:
    """The codes in a path, an open file or standard input ("-"), read as they are asked for.

    `format` overrides detection, `q` gives the field where the file does not, and `parity_check`
    takes each matrix for a check matrix. `modulus` is the polynomial by which the file numbers an
    extension field: "x^2+x+2", its coefficients with the constant first, or "conway".

    Bad input raises InputError with the file and line; a doubtful reading warns with FormatNotice.
    """
    context = ReadContext(
        source_name(source),
        q=None if q is None else field(q).q,
        parity_check=parity_check,
        modulus=None if modulus is None else parse_modulus(modulus),
    )
    return CodeStream(_chunks(source, None if format is None else reader(format), context))


def _chunks(source: Source, chosen: Reader | None, context: ReadContext) -> Iterator[LinearCode | CodeBatch]:
    with closing(text_blocks(source)) as blocks:
        if chosen:
            chunks = chosen(blocks, context)
        else:
            name, from_start = detect(blocks, context)
            chunks = reader(name)(from_start, context)
        if (first := next(chunks, None)) is None:
            context.notice(f"{context.source} holds no codes")
        else:
            yield first
            yield from chunks
