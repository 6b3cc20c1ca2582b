"""A matrix that source text writes out, and the object that it becomes."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import chain

from equicode.algebra.entries import Entries
from equicode.algebra.field import field
from equicode.errors import InputError
from equicode.formats.context import ReadContext, check_size, checked_code, excerpt
from equicode.formats.rows.captions import Captions
from equicode.formats.rows.circulants import is_like_shifts
from equicode.formats.rows.entries import RowReader
from equicode.formats.rows.integers import design_of_blocks, field_elements, matrix_objects, rectangle
from equicode.formats.source.names import Domain, Element, Names, compact, embedded
from equicode.formats.source.tokens import IDENTITY_FIRST, Row
from equicode.kinds.base.objects import Object, class_of
from equicode.kinds.code import LinearCode


@dataclass(eq=False)
class Literal:
    """Later text may still give its field, or make a code of it."""

    line: int
    rows: list[Row]
    name: str | None = None
    is_flat: bool = False  # Whether the one list holds row after row.
    domain: Domain | None = None
    height: int | None = None
    n: int | None = None
    factor: Element | None = None
    colors: list[int] | None = None
    is_code: bool = False
    is_check: bool = False
    is_delivered: bool = False
    is_design: bool = False
    identity: str = ""  # On which side an identity matrix stands beside it, if on any.
    lift: int | None = None
    numbering: tuple[int, tuple[int, ...] | None] | None = (
        None  # A field and modulus that its integers number.
    )
    variable: str | None = None  # For as long as that names it.
    label: str | None = None  # The last variable that has named it.
    comment: str = ""  # The one before it.
    named_field: tuple[int, int | None] | None = None  # By the text before it, with the line.
    names: Names | None = None  # As they were where it stands.

    def has_field(self, names: Names) -> bool:
        """Whether this is more than lists of numbers."""
        if (
            self.domain
            or self.factor
            or self.is_code
            or self.numbering
            or self.lift
            or any(row.domain for row in self.rows)
        ):
            return True
        return names.smallest_field({cell for row in set(self.rows) for cell in row.cells()}) is not None

    def to_objects(self, names: Names, context: ReadContext, captions: Captions) -> list[Object]:
        """The code, or the objects of the caller's kind. `captions` may name the field."""
        if self.is_design:
            context.stated_kind("design", self.line)
            blocks = self._integers(names)
            if (
                max(map(max, filter(None, blocks)), default=0) < 2
                and len(set(map(len, blocks))) == 1
                and len(blocks[0]) > 2
            ):
                return list(matrix_objects(rectangle(blocks), context.with_options(kind="design")))
            return [design_of_blocks(blocks, self.n, context, self.name)]
        if self.lift is not None or context.lift is not None:
            lifting = context.with_options(lift=context.lift if self.lift is None else self.lift)
            return list(matrix_objects(rectangle(self._integers(names)), lifting, self.name))
        if self.numbering:
            q, modulus = self.numbering
            context = context.with_options(
                q=context.stated_field(q, self.line), modulus=modulus or context.modulus
            )
        elif not self.has_field(names) and context.kind == "design":
            rows = self._integers(names)
            if len(set(map(len, rows))) > 1 or any(entry > 1 for row in rows for entry in row):
                return [design_of_blocks(rows, None, context, self.name)]
        elif context.holds_field_elements and not self.has_field(names):
            if self.named_field:
                captions.name_field(*self.named_field)
            context = context.with_options(q=captions.used_field())
        found = self._object(names, context)
        if not self.is_code and (self.label or self.comment):
            beside = Captions(context)
            for text in (self.label or "", self.comment):
                beside.take(text.encode(), self.line)
            beside.check(found, None)
        return [found]

    def _integers(self, names: Names) -> list[list[int]]:
        if not self.rows or self.is_flat:
            raise InputError("this must be a list of lists of integers")
        check_size(len(self.rows), max(len(row.cells()) for row in set(self.rows)) or 1)
        return [[_integer(cell, names) for cell in row.cells()] for row in self.rows]

    def _object(self, names: Names, context: ReadContext) -> Object:
        if self.rows and not self.is_flat:  # A row that has a name may be listed any number of times.
            check_size(len(self.rows), max(len(row.cells()) for row in set(self.rows)) or 1)
        rows = [row.cells() for row in self.rows]
        n = self._width(rows)
        if self.identity:
            check_size(len(rows), n := n + len(rows))
            units = (["0"] * i + ["1"] + ["0"] * (len(rows) - i - 1) for i in range(len(rows)))
            is_first = self.identity == IDENTITY_FIRST
            rows = [unit + row if is_first else row + unit for unit, row in zip(units, rows, strict=True)]
        domain = self._domain(rows, names, context)
        kind = context.kind or "code"
        if domain and domain.generator is None and domain.q:
            if domain.q != 4:
                raise InputError(f"equicode takes no codes over the integers modulo {domain.q}")
            kind = context.stated_kind("z4", self.line)
        if domain and domain.generator:
            q, entries = domain.q, self._elements(rows, domain, names)
        elif kind != "z4" and context.holds_field_elements:
            q, entries = context.q or 2, self._numbered_elements(rows, context)
        else:
            numbers = [_integer(cell, names) for row in rows for cell in row]
            values = [number % 4 for number in numbers] if kind == "z4" else numbers
            return class_of(kind)._from_matrix(Entries.joined([values], n), context.q, name=self.name)
        if context.holds_codes and self.is_check:
            return checked_code(LinearCode.from_bytes(entries, q, n, name=self.name))
        return context.code(entries, q, n, name=self.name, colors=self.colors)

    def _width(self, rows: list[list[str]]) -> int:
        count = sum(map(len, rows))
        n = self.n if self.n is not None else len(rows[0]) if rows else 0
        if self.n is None and self.is_flat and self.height:
            n = count // self.height
        check_size(self.height or (0 if self.is_flat else len(rows)), n)
        if self.is_flat:
            if count % n or self.height not in (None, count // n):
                size = f"{self.height} rows" if self.height is not None else "rows"
                raise InputError(f"the list has {count} entries, which are not {size} of {n}")
            return n
        for row, cells in zip(self.rows, rows, strict=True):
            if len(cells) != n:
                raise InputError(f"the row has {len(cells)} entries, but the length is {n}", line=row.line)
        if self.height not in (None, len(rows)):
            raise InputError(f"the matrix announces {self.height} rows, but {len(rows)} follow")
        return n

    def _domain(self, rows: list[list[str]], names: Names, context: ReadContext) -> Domain | None:
        domain = self.domain
        for text in sorted({row.domain for row in self.rows if row.domain} if domain is None else ()):
            own = space.domain if (space := names.space(text)) else names.domain(text)
            if own is None or domain not in (None, own):
                raise InputError(f"cannot tell the field of this matrix from {excerpt(text)}")
            domain = own
        if domain:
            if domain.generator:
                context.stated_field(domain.q, self.line)
            return domain
        cells = set(chain([f"Z({self.factor.q})"] if self.factor else [], *rows))
        if (q := names.smallest_field(cells)) is None:
            return None
        if context.q and (context.q - 1) % (q - 1) == 0 and context.q % field(q).p == 0:
            return names.field(context.q)
        if context.q is None:
            message = "each matrix is read over the smallest field of its entries; -q gives a larger one"
            context.notice(message, self.line)
        return names.field(context.stated_field(q, self.line))

    def _elements(self, rows: list[list[str]], domain: Domain, names: Names) -> bytes:
        try:
            values = names.values(set(chain(*rows)), domain)
        except InputError:
            for row, cells in zip(self.rows, rows, strict=True):  # Only to find the line.
                try:
                    names.values(set(cells), domain)
                except InputError as error:
                    raise InputError(error.cause, line=row.line) from None
            raise
        factor = embedded(self.factor, domain.q) if self.factor else 1
        scaled = {cell: field(domain.q).mul(value, factor) for cell, value in values.items()}
        return b"".join(bytes(map(scaled.__getitem__, cells)) for cells in rows)

    def _numbered_elements(self, rows: list[list[str]], context: ReadContext) -> bytes:
        """Without a field in the source, entries mean what they do in a plain file."""
        numbers = [
            int(cell) for cell in set(chain(*rows)) if re.fullmatch(r"\s*-?[0-9]{1,9}\s*", cell, re.ASCII)
        ]
        if len(numbers) == len(set(chain(*rows))) and is_like_shifts(numbers):
            return field_elements(rectangle([list(map(int, cells)) for cells in rows]), context)
        reader, entries = RowReader(context.q, context.modulus), bytearray()
        for row, cells in zip(self.rows, rows, strict=True):
            try:
                found = reader.read(",".join(map(compact, cells)).encode()) if cells else b""
            except InputError as error:
                raise InputError(error.cause, line=row.line) from None
            if found is None or len(found) != len(cells):
                raise InputError(f"cannot read {excerpt(row.text.strip())} as a row", line=row.line)
            entries += found
        return bytes(entries)


def matlab_numbering(degree: int = 1, polynomial: int | None = None) -> tuple[int, tuple[int, ...]]:
    """The field and modulus of MATLAB's gf(x, degree, polynomial). A polynomial is given in binary."""
    if not 1 <= degree <= 8:
        raise InputError("q must be a prime power from 2 to 256")
    bits = (3, 7, 11, 19, 37, 67, 137, 285)[degree - 1] if polynomial is None else polynomial
    return 2**degree, tuple(bits >> i & 1 for i in range(bits.bit_length()))


def _integer(cell: str, names: Names) -> int:
    if (number := names.integer(compact(cell))) is None:
        raise InputError(f"the entry {excerpt(cell.strip())} is not an integer")
    return number
