"""Matrix Market, and MTXE, its extension to finite fields."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, MutableSequence
from typing import Any

from equicode.algebra.entries import Entries
from equicode.algebra.field import exponents, field
from equicode.errors import InputError
from equicode.formats.context import ReadContext, excerpt
from equicode.formats.rows.captions import Captions, mentioned_field
from equicode.formats.rows.exports import name_comment, plain_code
from equicode.formats.rows.moduli import parse_modulus, powers_of_root, show_modulus, to_conway
from equicode.formats.streams import numbered_lines
from equicode.kinds.base.objects import class_of
from equicode.runtime.limits import require_memory

_BANNER = re.compile(
    rb"%%matrixmarket\s+matrix\s+(coordinate|array)\s+((?:unsigned-)?integer|real|double|pattern|complex)"
    rb"\s+(general|symmetric|skew-symmetric)[\s,;]*"
)
_FIELD_LINE = re.compile(rb"(?i)%+\s*Field:\s*(?:Z\((\d{1,9})\)|(GF\s*\(.*?\)))?")
# A key and a slot of a dictionary.
_BYTES_PER_GIVEN_ENTRY = 80
_NUMBER = re.compile(rb"[+-]?\d{1,18}(?:\.\d*)?(?:[eE][+-]?\d{1,2})?")


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Any]:
    """The objects in the text."""
    matrix, line = None, 0
    try:
        for line, text in numbered_lines(blocks):
            if text.lower().startswith(b"%%matrixmarket"):
                if matrix:
                    yield matrix.finish()
                matrix = _Matrix(text, line, context)
            elif matrix and text.startswith(b"%"):
                matrix.take_comment(text, line)
            elif text.strip(b",; \t") and not text.startswith((b"%", b"#")):
                if not matrix:
                    raise InputError("a Matrix Market file starts with %%MatrixMarket")
                matrix.take_numbers(text)
        if matrix:
            yield matrix.finish()
    except InputError as error:
        raise (error if error.source else context.located(error, line)) from None


def _integer(cell: bytes) -> int:
    if cell.isdigit() and len(cell) <= 18:
        return int(cell)
    if not _NUMBER.fullmatch(cell) or not float(cell).is_integer():
        raise InputError(f"{excerpt(cell.decode())} is not an integer")
    return int(cell) if cell[1:].isdigit() else int(float(cell))


class _Values:
    """What the integers of a file stand for."""

    def __init__(self, q: int | None, modulus: tuple[int, ...] | None, *, are_exponents: bool) -> None:
        self.q = q or 2
        self._assumed = q is None
        self._field = field(self.q)
        self._numbered = to_conway(self.q, modulus)
        self._powers = powers_of_root(self.q, self._numbered) if are_exponents else None

    def element(self, number: int) -> int:
        if self._powers:
            if number < -1:
                raise InputError(f"the entry {number} is neither an exponent nor -1, which stands for zero")
            return 0 if number == -1 else self._powers[number % (self.q - 1)]
        if self._assumed and number not in (0, 1):
            raise InputError(f"the entry {number} is not 0 or 1, so give the field with -q")
        if number < 0 or self._field.degree == 1:
            return number % self._field.p
        if number >= self.q:
            raise InputError(f"the entry {number} is not in GF({self.q})")
        return self._numbered[number]

    def negative(self, element: int) -> int:
        return self._field.neg(element)


class _Integers:
    """For the kinds whose entries are just what the file says."""

    def __init__(self, q: int | None) -> None:
        self.q = q

    def element(self, number: int) -> int:
        if abs(number) >= 2**63:
            raise InputError("an entry must fit a signed 64-bit integer")
        return number

    def negative(self, element: int) -> int:
        return -element


class _Matrix:
    """One matrix, from its banner on."""

    def __init__(self, banner: bytes, line: int, context: ReadContext) -> None:
        match = _BANNER.fullmatch(banner.lower())
        if not match or match.group(1, 2) == (b"array", b"pattern"):
            raise InputError(
                f"equicode does not read Matrix Market's {excerpt(banner[14:].decode().strip())}"
            )
        layout, kind, self._symmetry = match.groups()
        self._is_complex = kind == b"complex"
        if self._is_complex and self._symmetry != b"general":
            raise InputError("a complex matrix holds a stabiliser code, so it must be general")
        self._kind = context.kind or "code"
        if self._is_complex and context.kind != "code":
            self._kind = context.stated_kind("stabilizer", line)
        self._context, self._line = context, line
        self._is_array, self._is_pattern = layout == b"array", kind == b"pattern"
        self._q, self._modulus = context.q, context.modulus
        self._states_field = False
        self._captions = Captions(context)
        self._encoding: bytes | None = None
        self._values: _Values | _Integers | None = None
        self._rows = self._n = self._announced = self._count = 0
        self._name: str | None = None
        # Sparse until the matrix is complete, so that a size line alone allocates nothing.
        self._given: dict[int, int] = {}
        self._places: Iterator[tuple[int, int]] = iter(())

    def take_comment(self, text: bytes, line: int) -> None:
        if text.startswith(b"% name: "):
            self._name = text.removeprefix(b"% name: ").decode()
            return
        if not (match := _FIELD_LINE.match(text)):
            self._captions.take(text, line)
            return
        q = int(match[1]) if match[1] else mentioned_field(match[2] or text)
        if q is None or self._values:
            raise InputError("the field must be given before the size, as in '% Field: GF(4)'")
        self._q, self._states_field = self._context.stated_field(field(q).q, line), True
        if modulus := re.search(rb"(?i)PrimitiveP\(x\):\s*([-+*^x\d\s]*)", text):
            self._modulus = parse_modulus(modulus[1].decode())
        if encoding := re.search(rb"(?i)Format:\s*(\w*)", text):
            self._encoding = encoding[1].lower()
            if self._encoding not in (b"additiveint", b"powerint", b"vectorint"):
                raise InputError("the format must be AdditiveInt, PowerInt or VectorInt")

    def take_numbers(self, text: bytes) -> None:
        numbers = [_integer(cell) for cell in text.replace(b",", b" ").replace(b";", b" ").split()]
        if self._values is None:
            self._take_size(numbers)
            return
        expected = (0 if self._is_array else 2) + (0 if self._is_pattern else 2 if self._is_complex else 1)
        if len(numbers) != expected:
            raise InputError(f"the line has {len(numbers)} numbers, but an entry takes {expected}")
        if self._count == self._announced:
            raise InputError(f"the matrix has more entries than the {self._announced} that it announces")
        self._count += 1
        row, column = next(self._places) if self._is_array else (numbers[0] - 1, numbers[1] - 1)
        if not (0 <= row < self._rows and 0 <= column < self._n):
            raise InputError(
                f"({row + 1}, {column + 1}) is outside a {self._rows} x {self._n} matrix counted from 1"
            )
        values = (
            [1]
            if self._is_pattern
            else list(map(self._values.element, numbers[0 if self._is_array else 2 :]))
        )
        self._set(row, column, values)
        if self._symmetry != b"general" and row != column:
            self._set(
                column, row, values if self._symmetry == b"symmetric" else [self._values.negative(*values)]
            )

    def _take_size(self, numbers: list[int]) -> None:
        if len(numbers) != (2 if self._is_array else 3) or min(numbers) < 0:
            raise InputError("the size must be 'rows columns" + ("'" if self._is_array else " entries'"))
        self._rows, self._n = rows, n = numbers[:2]
        self._context.with_options(kind=self._kind).announce(rows, n * (2 if self._is_complex else 1))
        if self._symmetry != b"general" and rows != n:
            raise InputError(f"a {self._symmetry.decode()} matrix must be square")
        # An array goes down each column, and leaves out what symmetry implies.
        below = {b"symmetric": 0, b"skew-symmetric": 1}.get(self._symmetry)
        self._places = ((i, j) for j in range(n) for i in range(0 if below is None else j + below, rows))
        in_array = rows * n if below is None else n * (n + 1) // 2 - below * n
        self._announced = in_array if self._is_array else numbers[2]
        require_memory(
            _BYTES_PER_GIVEN_ENTRY * min(self._announced, rows * n), "the entries of a sparse matrix"
        )
        self._values = self._chosen_values()

    def _chosen_values(self) -> _Values | _Integers:
        if self._kind not in ("code", "points", "css", "stabilizer") and not self._states_field:
            return _Integers(self._q)
        if self._kind in ("css", "stabilizer"):
            self._q = self._q or 2  # MTXE's own default, under which -1 is 1.
        self._q = self._q or self._captions.used_field()
        is_extension = field(self._q or 2).degree > 1
        if is_extension and self._encoding == b"additiveint":
            raise InputError("AdditiveInt is for prime fields")
        if is_extension and not self._states_field and not self._is_pattern:
            self._context.notice(
                "the entries are read as exponents, with -1 for zero, as in MTXE", self._line
            )
        are_exponents = self._encoding == b"powerint" or (is_extension and self._encoding is None)
        return _Values(self._q, self._modulus, are_exponents=are_exponents)

    def _set(self, row: int, column: int, values: list[int]) -> None:
        """The two parts of a complex entry stand side by side."""
        place = (row * self._n + column) * len(values)
        if place in self._given:  # Some programs would add the two values, and others keep the last.
            raise InputError(f"the entry ({row + 1}, {column + 1}) is given twice")
        self._given.update(enumerate(values, place))

    def finish(self) -> Any:
        if self._values is None:
            raise self._context.error("no size follows this banner", self._line)
        if self._count < self._announced:
            cause = f"the matrix announces {self._announced} entries, but {self._count} follow"
            raise self._context.error(cause, self._line)
        try:
            return self._object(self._values.q, self._n * (2 if self._is_complex else 1))
        except InputError as error:
            raise self._context.located(error, self._line) from None

    def _object(self, q: int | None, width: int) -> Any:
        size, fits_bytes = self._rows * width, all(0 <= value < 256 for value in self._given.values())
        if not fits_bytes:
            self._context.announce(self._rows, width, copies=16)
        dense: MutableSequence[int] = bytearray(size) if fits_bytes else [0] * size
        for place, value in self._given.items():
            dense[place] = value
        if self._kind == "code":
            return self._context.code(bytes(dense), q or 2, width, name=self._name)
        entries = Entries.joined([dense], width)
        if self._kind == "stabilizer":
            if q != 2:
                raise InputError(
                    f"this stabiliser code is over GF({q}), not on qubits;"
                    " --kind code reads its rows as a linear code"
                )
            if not self._is_complex:
                self._context.notice("the X and Z parts are taken to alternate, as in MTXE", self._line)
            entries = Entries.joined([[*row[::2], *row[1::2]] for row in entries.rows()], width)
        return class_of(self._kind)._from_matrix(entries, q, name=self._name)


def render(source: object) -> str:
    """The nonzero entries of the rows, as MTXE."""
    code = plain_code(source, "MTXE")
    gf, n = field(code.q), code.n
    spelt = exponents(gf.q) if gf.degree > 1 else range(gf.q)
    entries = [
        f"{at // n + 1} {at % n + 1} {spelt[entry]}\n" for at, entry in enumerate(code.entries) if entry
    ]
    extension = f"GF({gf.p}^{gf.degree}) PrimitiveP(x): {_with_stars(show_modulus(gf.modulus))}"
    # QDistRnd skips the line below the field as a comment, whatever it holds.
    comment = name_comment("%", code.name) or "%\n"
    return (
        "%%MatrixMarket matrix coordinate integer general\n"
        f"% Field: {extension if gf.degree > 1 else gf}\n{comment}"
        f"{len(code.entries) // n} {n} {len(entries)}\n{''.join(entries)}"
    )


def _with_stars(polynomial: str) -> str:
    """QDistRnd hands the polynomial to GAP, to which 2x means nothing."""
    return re.sub(r"(?<=\d)x", "*x", polynomial)
