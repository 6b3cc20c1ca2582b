"""Matrices of integers as one flat sequence, and the few things that are done to them."""

from array import array
from collections.abc import Iterable, Sequence
from itertools import chain
from math import prod
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, SupportsIndex, TypeAlias

from equicode import _core, compatibility
from equicode.algebra.rows import MAX_ENTRIES, MAX_LENGTH, check_shape
from equicode.errors import InputError
from equicode.runtime.integers import as_integer

# Bytes exactly if every entry fits one.
Values: TypeAlias = bytes | tuple[int, ...]

if TYPE_CHECKING:

    class _Array(Protocol):
        @property
        def shape(self) -> tuple[int, ...]: ...

    class _GaloisCode(Protocol):
        @property
        def G(self) -> _Array: ...


# The rows of a matrix: as lists, or as an array of NumPy, SciPy or `galois`. Sage's objects have no types.
MatrixLike: TypeAlias = "Iterable[Iterable[SupportsIndex | float]] | _Array | _GaloisCode | Entries"

_SLOW_TO_SLICE = 1 << 18
_TO_DIGITS = bytes.maketrans(b"\0\1", b"01")
_FROM_DIGITS = bytes.maketrans(b"01", b"\0\1")


class Entries(NamedTuple):
    """A matrix, row after row."""

    values: Values
    width: int

    @classmethod
    def of(cls, rows: "Any", width: int | None = None) -> "Entries":
        """From lists or an array. `width` is needed if there is no row, and is checked otherwise."""
        entries = rows if isinstance(rows, Entries) else _read(rows, width)
        if width is not None and entries.width != as_integer(width, "n"):
            raise InputError(f"the rows have {entries.width} entries, not {width}")
        if entries.width > MAX_LENGTH or len(entries.values) > MAX_ENTRIES:
            raise InputError(f"a matrix may have {MAX_LENGTH} columns and {MAX_ENTRIES} entries")
        return entries

    @classmethod
    def joined(cls, rows: Sequence[Sequence[int]], width: int) -> "Entries":
        """From rows of integers that are known to have this width."""
        try:
            return cls(b"".join(map(bytes, rows)), width)
        except ValueError:
            return cls(tuple(chain.from_iterable(rows)), width)

    @classmethod
    def from_bits(cls, rows: Iterable[int], width: int) -> "Entries":
        """The inverse of `bit_rows`."""
        return cls("".join(f"{row:0{width}b}" for row in rows).encode().translate(_FROM_DIGITS), width)

    @property
    def height(self) -> int:
        return len(self.values) // (self.width or 1)

    @property
    def as_bytes(self) -> bytes:
        """The values, of a matrix that has passed `require_below`."""
        assert isinstance(self.values, bytes)
        return self.values

    def rows(self) -> list[Values]:
        return [self.values[i : i + self.width] for i in range(0, len(self.values), self.width or 1)]

    def columns(self) -> list[Values]:
        return [self.values[j :: self.width] for j in range(self.width)]

    def tuples(self) -> tuple[tuple[int, ...], ...]:
        return tuple(map(tuple, self.rows()))

    def bit_rows(self) -> list[int]:
        """Each row of zeros and ones as a number, whose highest bit is its first entry."""
        return [int(bytes(row).translate(_TO_DIGITS), 2) for row in self.rows()]

    def transposed(self) -> "Entries":
        return Entries.joined(self.columns(), self.height)

    def with_rows_at(self, places: Sequence[int]) -> "Entries":
        return Entries.joined(placed(self.rows(), places), self.width)

    def with_columns_at(self, places: Sequence[int]) -> "Entries":
        if isinstance(self.values, tuple) or len(self.values) < _SLOW_TO_SLICE:
            return Entries.from_columns(placed(self.columns(), places))
        as_code_map = array("I", places).tobytes(), b"\1" * self.width, 0
        return Entries(_core.apply_map(256, self.width, self.values, as_code_map), self.width)

    @classmethod
    def from_columns(cls, columns: Sequence[Sequence[int]]) -> "Entries":
        height = len(columns[0]) if columns else 0
        return cls(cls.joined(columns, height).transposed().values, len(columns))

    def require_below(self, bound: int, what: str) -> "Entries":
        """This matrix, if all its entries are from 0 to `bound` - 1."""
        values = self.values
        if isinstance(values, tuple) or values.translate(None, bytes(range(bound))):
            place = next(place for place, value in enumerate(values) if not 0 <= value < bound)
            raise InputError(f"entry {divmod(place, self.width)} is {values[place]}, which is not {what}")
        return self

    def __reduce__(self) -> tuple[object, ...]:
        return compatibility.build, ("Entries", *self)


def placed(items: "Sequence[Any]", places: Sequence[int]) -> "list[Any]":
    """The items, with item i at `places[i]`."""
    result = list(items)
    for item, place in zip(items, places, strict=True):
        result[place] = item
    return result


def _read(rows: "Any", width: int | None) -> "Entries":
    if hasattr(rows, "toarray"):
        check_shape(prod(rows.shape[:-1]), rows.shape[-1])
        rows = rows.toarray()
    if hasattr(rows, "base_ring") and hasattr(rows, "nrows"):
        check_shape(rows.nrows(), rows.ncols())
        rows, width = [row.list() for row in rows], rows.ncols()
    if hasattr(rows, "tolist"):
        if width is None and len(getattr(rows, "shape", ())) == 2:
            width = rows.shape[1]
        rows = rows.tolist()
    if isinstance(rows, str | bytes | dict) or not hasattr(rows, "__iter__"):
        raise InputError(f"the rows must be a sequence of sequences, not {type(rows).__name__}")
    listed = [_small_integers(row) or integers(row, f"row {i}") for i, row in enumerate(rows)]
    for i, row in enumerate(listed):
        if len(row) != len(listed[0]):
            raise InputError(f"row {i} has {len(row)} entries, but row 0 has {len(listed[0])}")
    if listed and not listed[0]:
        raise InputError("the rows are empty")
    return Entries.joined(listed, len(listed[0]) if listed else max(0, as_integer(width or 0, "n")))


def _small_integers(row: object) -> bytes | None:
    """The row as bytes, if it is a list of integers that fit them. This is far faster than `integers`."""
    try:
        return bytes(row) if isinstance(row, list | tuple) else None
    except (TypeError, ValueError):
        return None


def integers(sequence: "Any", what: str) -> list[int]:
    """The items, which may also be floats of whole value, as signed 64-bit integers."""
    if isinstance(sequence, str | dict | set | frozenset) or not hasattr(sequence, "__iter__"):
        raise InputError(f"{what} must be a sequence of integers, not {type(sequence).__name__}")
    values = sequence.tolist() if hasattr(sequence, "tolist") else list(sequence)
    if not set(map(type, values)) <= {int}:
        values = [
            int(value)
            if isinstance(value, float) and value.is_integer()
            else as_integer(value, f"each of {what}")
            for value in values
        ]
    if values and not -(2**63) <= min(values) <= max(values) < 2**63:
        raise InputError(f"each of {what} must fit a signed 64-bit integer")
    return values
