"""Isometries of GF(q)^n."""

from __future__ import annotations

from array import array
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, overload

from equicode import _core
from equicode.errors import InputError
from equicode.objects.code import LinearCode
from equicode.objects.field import field
from equicode.objects.integers import as_integer
from equicode.objects.value import Value


class CodeMap(Value):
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

    def to_dict(self) -> dict[str, Any]:
        """The map as the command line prints it; `CodeMap(**that, q=q)` restores it."""
        return {
            "permutation": list(self.permutation),
            "scalars": list(self._scalars),
            "frobenius": self._frobenius,
        }

    @overload
    def __call__(self, argument: LinearCode) -> LinearCode: ...
    @overload
    def __call__(self, argument: Sequence[int]) -> tuple[int, ...]: ...
    def __call__(self, argument: LinearCode | Sequence[int]) -> LinearCode | tuple[int, ...]:
        if not isinstance(argument, LinearCode):
            return self(LinearCode([argument], self._q)).rows[0]
        self._require_same_space(argument)
        entries = _core.apply_map(self._q, self.n, argument.entries, self._packed())
        colors = None
        if argument.colors is not None:
            colors = [color for _, color in sorted(zip(self.permutation, argument.colors, strict=True))]
        return LinearCode.from_bytes(entries, self._q, self.n, colors=colors, name=argument.name)

    def compose(self, first: CodeMap) -> CodeMap:
        """The map that applies `first` and then this one."""
        self._require_same_space(first)
        return CodeMap._from_core(self._q, _core.compose_maps(self._q, self._packed(), first._packed()))

    def __matmul__(self, first: CodeMap) -> CodeMap:
        return self.compose(first) if isinstance(first, CodeMap) else NotImplemented

    def inverse(self) -> CodeMap:
        return CodeMap._from_core(self._q, _core.invert_map(self._q, self._packed()))

    def _require_same_space(self, other: LinearCode | CodeMap) -> None:
        if (other.q, other.n) != (self._q, self.n):
            raise InputError(f"this map acts on GF({self._q})^{self.n}, not on GF({other.q})^{other.n}")

    def _packed(self) -> _core.PackedMap:
        return self._images, self._scalars, self._frobenius

    def _identity(self) -> Hashable:
        return self._q, self._packed()

    def __repr__(self) -> str:
        return f"CodeMap({list(self.permutation)}, {list(self._scalars)}, {self._frobenius}, q={self._q})"
