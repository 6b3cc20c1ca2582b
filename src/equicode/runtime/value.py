"""The base of all immutable, hashable, picklable objects."""

from collections.abc import Hashable
from typing import SupportsIndex

from equicode import compatibility


class Value:
    """Subclasses keep their state in private slots and expose it through read-only properties."""

    __slots__ = ()

    def _identity(self) -> Hashable:
        """What two objects of this type must share to be equal."""
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, type(self)):
            return NotImplemented
        return self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __reduce_ex__(self, protocol: SupportsIndex) -> str | tuple[object, ...]:
        cls: type = type(self)
        if compatibility.finds(cls):
            return compatibility.blank, (cls.__name__,), self.__getstate__()
        return super().__reduce_ex__(protocol)
