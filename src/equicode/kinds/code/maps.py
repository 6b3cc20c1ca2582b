"""Isometries of GF(q)^n."""

from __future__ import annotations

from array import array
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import TypeVar, overload

from equicode import _core
from equicode.algebra.entries import Entries
from equicode.algebra.field import conjugates, exponents, field, multiples
from equicode.algebra.rows import flatten
from equicode.errors import InputError
from equicode.kinds.base.objects import Map, MapKeys, Object
from equicode.runtime.integers import as_integer

_Object = TypeVar("_Object", bound=Object)


class CodeMap(Map):
    """Sends the word x to y with `y[permutation[i]] = scalars[i] * x[i] ** (p ** frobenius)`.

    Call it on a code or a word. `g @ h` is the map that applies h first and then g.
    """

    __slots__ = ("_frobenius", "_images", "_q", "_scalars")

    def __init__(
        self, permutation: Iterable[int], scalars: Iterable[int] | None = None, frobenius: int = 0, *, q: int
    ) -> None:
        gf = field(q)
        if isinstance(permutation, Mapping | set) or isinstance(scalars, Mapping | set):
            raise InputError("the permutation and the scalars must be sequences of integers")
        images = [as_integer(image, "an image") for image in permutation]
        if sorted(images) != list(range(len(images))):
            raise InputError(f"the permutation must hold each of 0 to {len(images) - 1} once")
        factors = [1] * len(images) if scalars is None else [as_integer(s, "a scalar") for s in scalars]
        if len(factors) != len(images) or not all(0 < s < gf.q for s in factors):
            raise InputError(f"the scalars must be {len(images)} nonzero elements of {gf}")
        self._q = gf.q
        self._images = array("I", images).tobytes()
        self._scalars = bytes(factors)
        self._frobenius = as_integer(frobenius, "frobenius") % gf.degree

    @classmethod
    def _from_core(cls, q: int, packed: _core.PackedMap) -> CodeMap:
        result = cls.__new__(cls)
        result._q = q
        result._images, result._scalars, result._frobenius = packed
        return result

    @property
    def q(self) -> int:
        return self._q

    @property
    def n(self) -> int:
        return len(self._scalars)

    @property
    def permutation(self) -> tuple[int, ...]:
        return tuple(memoryview(self._images).cast("I"))

    @property
    def scalars(self) -> tuple[int, ...]:
        return tuple(self._scalars)

    @property
    def frobenius(self) -> int:
        return self._frobenius

    def to_dict(self) -> MapKeys:
        """The map as the command line prints it; `CodeMap(**that, q=q)` restores it."""
        return {
            "permutation": list(self.permutation),
            "scalars": list(self._scalars),
            "frobenius": self._frobenius,
        }

    @overload
    def __call__(self, argument: _Object) -> _Object: ...
    @overload
    def __call__(self, argument: Sequence[int]) -> tuple[int, ...]: ...
    def __call__(self, argument: Object | Sequence[int]) -> Object | tuple[int, ...]:
        if isinstance(argument, Object):
            return argument._image(self)
        word = flatten([argument], self._q)[0]
        Entries(word, len(word)).require_below(self._q, f"in GF({self._q})")
        return tuple(self._on_rows(word, self._q, len(word)))

    def inverse(self) -> CodeMap:
        return CodeMap._from_core(self._q, _core.invert_map(self._q, self._packed()))

    def _after(self, first: CodeMap) -> CodeMap:
        return CodeMap._from_core(self._q, _core.compose_maps(self._q, self._packed(), first._packed()))

    def _space(self) -> tuple[object, ...]:
        return self._q, self.n

    def _on_rows(self, entries: bytes, q: int, n: int) -> bytes:
        if (q, n) != self._space():
            raise InputError(f"this map acts on GF({self._q})^{self.n}, not on GF({q})^{n}")
        return _core.apply_map(q, n, entries, self._packed())

    def _point_images(self) -> Sequence[int]:
        """Point (q - 1) i + e is the entry w^e at coordinate i, for the primitive element w."""
        units, logarithm, twist = self._q - 1, exponents(self._q), field(self._q).p ** self._frobenius
        pairs = zip(self.permutation, self._scalars, strict=True)
        return [i * units + (logarithm[s] + e * twist) % units for i, s in pairs for e in range(units)]

    def _sympy_images(self) -> Sequence[int]:
        q, pairs = self._q, zip(self.permutation, self._scalars, strict=True)
        twisted = conjugates(q, self._frobenius)[1:q]
        return [i * (q - 1) + a - 1 for i, s in pairs for a in twisted.translate(multiples(q, s))]

    def _packed(self) -> _core.PackedMap:
        return self._images, self._scalars, self._frobenius

    def _identity(self) -> Hashable:
        return self._q, self._packed()

    def __repr__(self) -> str:
        return f"CodeMap({list(self.permutation)}, {list(self._scalars)}, {self._frobenius}, q={self._q})"
