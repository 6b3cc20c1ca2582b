"""The maps that permute: plainly, with signs, on both sides of a matrix, or with symbols."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from equicode.algebra.entries import integers, placed
from equicode.errors import InputError
from equicode.kinds.base.objects import Map, MapKeys


def _checked_permutation(images: Iterable[int]) -> tuple[int, ...]:
    values = integers(images, "a permutation")
    if sorted(values) != list(range(len(values))):
        raise InputError(f"a permutation must hold each of 0 to {len(values) - 1} once")
    return tuple(values)


def _inverted(images: tuple[int, ...]) -> list[int]:
    return placed(range(len(images)), images)


class _Permuting(Map):
    __slots__ = ("_permutation",)

    def __init__(self, permutation: Iterable[int]) -> None:
        self._permutation = _checked_permutation(permutation)

    @property
    def permutation(self) -> tuple[int, ...]:
        return self._permutation

    def _images_after(self, first: _Permuting) -> list[int]:
        return [self._permutation[image] for image in first._permutation]

    def _space(self) -> tuple[object, ...]:
        return (len(self._permutation),)


class Permutation(_Permuting):
    """Sends vertex, point or qubit i to `permutation[i]`."""

    __slots__ = ()

    def inverse(self) -> Permutation:
        return Permutation(_inverted(self._permutation))

    def to_dict(self) -> MapKeys:
        return {"permutation": list(self._permutation)}

    def _after(self, first: Permutation) -> Permutation:
        return Permutation(self._images_after(first))

    def _point_images(self) -> Sequence[int]:
        return self._permutation

    def _identity(self) -> Hashable:
        return self._permutation


class SignedPermutation(_Permuting):
    """Sends the word x to y with `y[permutation[i]] = signs[i] * x[i]`."""

    __slots__ = ("_signs",)

    def __init__(self, permutation: Iterable[int], signs: Iterable[int]) -> None:
        super().__init__(permutation)
        self._signs = tuple(integers(signs, "the signs"))
        if len(self._signs) != len(self._permutation) or not set(self._signs) <= {1, -1}:
            raise InputError(f"the signs must be {len(self._permutation)} numbers 1 or -1")

    @property
    def signs(self) -> tuple[int, ...]:
        return self._signs

    def inverse(self) -> SignedPermutation:
        return SignedPermutation(_inverted(self._permutation), placed(self._signs, self._permutation))

    def to_dict(self) -> MapKeys:
        return {"permutation": list(self._permutation), "signs": list(self._signs)}

    def _after(self, first: SignedPermutation) -> SignedPermutation:
        signs = [
            sign * self._signs[image] for image, sign in zip(first._permutation, first._signs, strict=True)
        ]
        return SignedPermutation(self._images_after(first), signs)

    def _point_images(self) -> Sequence[int]:
        """Point 2i is +1 at coordinate i, and point 2i + 1 is -1 there."""
        pairs = zip(self._permutation, self._signs, strict=True)
        return [2 * i + (half ^ (sign < 0)) for i, sign in pairs for half in (0, 1)]

    def _identity(self) -> Hashable:
        return self._permutation, self._signs


class MatrixMap(Map):
    """Sends A to B with `B[row_permutation[i]][permutation[j]] = row_signs[i] * signs[j] * A[i][j]`.

    The maps of matrices of signs have both lists of signs, and those of other matrices have neither.
    """

    __slots__ = ("_columns", "_rows")

    def __init__(
        self,
        permutation: Iterable[int],
        row_permutation: Iterable[int],
        signs: Iterable[int] | None = None,
        row_signs: Iterable[int] | None = None,
    ) -> None:
        if (signs is None) != (row_signs is None):
            raise InputError("give the signs of both rows and columns, or of neither")
        self._columns, self._rows = (
            Permutation(images) if own_signs is None else SignedPermutation(images, own_signs)
            for images, own_signs in ((permutation, signs), (row_permutation, row_signs))
        )

    @classmethod
    def _of(cls, columns: Any, rows: Any) -> MatrixMap:
        result = cls.__new__(cls)
        result._columns, result._rows = columns, rows
        return result

    @property
    def columns(self) -> Permutation | SignedPermutation:
        return self._columns

    @property
    def rows(self) -> Permutation | SignedPermutation:
        return self._rows

    def inverse(self) -> MatrixMap:
        return MatrixMap._of(self._columns.inverse(), self._rows.inverse())

    def to_dict(self) -> MapKeys:
        return self._columns.to_dict() | {f"row_{key}": value for key, value in self._rows.to_dict().items()}

    def _after(self, first: MatrixMap) -> MatrixMap:
        return MatrixMap._of(Map.compose(self._columns, first._columns), Map.compose(self._rows, first._rows))

    def _point_images(self) -> Sequence[int]:
        """The points of the columns come first, and then those of the rows."""
        columns = self._columns._point_images()
        return [*columns, *(len(columns) + image for image in self._rows._point_images())]

    def _space(self) -> tuple[object, ...]:
        return *self._rows._space(), *self._columns._space(), type(self._rows)

    def _identity(self) -> Hashable:
        return self._columns, self._rows


class SymbolMap(_Permuting):
    """Sends the word x to y with `y[permutation[i]] = symbols[i][x[i]]`."""

    __slots__ = ("_symbols",)

    def __init__(self, permutation: Iterable[int], symbols: Iterable[Iterable[int]]) -> None:
        super().__init__(permutation)
        self._symbols = tuple(map(_checked_permutation, symbols))
        if len(self._symbols) != len(self._permutation) or len(set(map(len, self._symbols))) != 1:
            raise InputError(f"the symbols must be {len(self._permutation)} permutations of one alphabet")

    @property
    def symbols(self) -> tuple[tuple[int, ...], ...]:
        return self._symbols

    def inverse(self) -> SymbolMap:
        symbols = placed([_inverted(own) for own in self._symbols], self._permutation)
        return SymbolMap(_inverted(self._permutation), symbols)

    def to_dict(self) -> MapKeys:
        return {"permutation": list(self._permutation), "symbols": list(map(list, self._symbols))}

    def _after(self, first: SymbolMap) -> SymbolMap:
        pairs = zip(first._permutation, first._symbols, strict=True)
        return SymbolMap(self._images_after(first), [[self._symbols[i][s] for s in own] for i, own in pairs])

    def _point_images(self) -> Sequence[int]:
        """Point qi + s is the symbol s at coordinate i."""
        return [
            i * len(own) + s for i, own in zip(self._permutation, self._symbols, strict=True) for s in own
        ]

    def _on_columns(self, columns: Iterable[Any]) -> list[bytes]:
        """The columns of the images of some words, from theirs."""
        tables = (bytes(own).ljust(256, b"\0") for own in self._symbols)
        return placed(list(map(bytes.translate, columns, tables)), self._permutation)

    def _space(self) -> tuple[object, ...]:
        return len(self._permutation), len(self._symbols[0])

    def _identity(self) -> Hashable:
        return self._permutation, self._symbols
