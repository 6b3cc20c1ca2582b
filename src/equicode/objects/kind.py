"""What the objects other than linear codes, and their maps, have in common."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, ClassVar, Self, TypeAlias, TypeVar, cast

from equicode.errors import InputError
from equicode.objects.entries import Entries, integers, placed
from equicode.objects.value import Value

Colors: TypeAlias = "tuple[int, ...] | None"
_Object = TypeVar("_Object", bound="Object")


class Object(Value):
    """An object with a name. Equality ignores the name."""

    __slots__ = ("_name",)
    kind: ClassVar[str]
    # The arguments of the constructor, which are also properties and the keys of JSON Lines.
    _KEYS: ClassVar[tuple[str, ...]]

    def __init__(self, name: str | None) -> None:
        if name is not None and not isinstance(name, str):
            raise InputError(f"the name must be a string, not {type(name).__name__}")
        self._name = name

    @property
    def name(self) -> str | None:
        return self._name

    def _argument(self, key: str) -> Any:
        """What to give the constructor under this key. Matrices are Entries."""
        return getattr(self, key)

    def _replace(self, **changes: Any) -> Self:
        return type(self)(
            **{key: changes[key] if key in changes else self._argument(key) for key in self._KEYS}
        )

    def _normalized(self) -> Self:
        """The same object, written in a way that depends on nothing else."""
        return self

    def _image(self, by: Any) -> Self:
        """Raises InputError unless the map is of the type and size that acts on this."""
        raise NotImplementedError

    def _require_map(self, by: Map, expected: type[Map], *space: object) -> None:
        if type(by) is not expected or by._space() != space:
            raise InputError(f"this {type(by).__name__} does not act on {self!r}")

    def _summary(self) -> str:
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        return super().__eq__(other) if type(other) is type(self) else NotImplemented

    __hash__ = Value.__hash__

    def __repr__(self) -> str:
        name = "" if self._name is None else f" {self._name!r}"
        return f"<{type(self).__name__}{name}: {self._summary()}>"


class Table(Object):
    """An object that is given by the rows of a matrix."""

    __slots__ = ("_colors", "_entries")

    def __init__(self, entries: Entries, colors: Iterable[int] | None, name: str | None) -> None:
        super().__init__(name)
        self._entries = entries
        self._colors = checked_colors(colors, self.n)

    @property
    def n(self) -> int:
        """The number of columns."""
        return self._entries.width

    @property
    def rows(self) -> tuple[tuple[int, ...], ...]:
        """The rows as given."""
        return self._entries.tuples()

    @property
    def colors(self) -> Colors:
        """n integers. None means the same as all zeros."""
        return self._colors

    def _argument(self, key: str) -> Any:
        return self._entries if key == "rows" else getattr(self, key)


class Map(Value):
    """A bijection. Call it on an object. `g @ h` is the map that applies h first and then g."""

    __slots__ = ()

    def __call__(self, argument: _Object) -> _Object:
        if hasattr(argument, "is_directed"):
            from equicode.objects.graphs import from_networkx

            return cast("_Object", from_networkx(argument)._image(cast("Any", self)))
        if not isinstance(argument, Object):
            raise TypeError(f"a {type(self).__name__} does not act on a {type(argument).__name__}")
        return argument._image(self)

    def compose(self, first: Self) -> Self:
        """The map that applies `first` and then this one."""
        if type(first) is not type(self) or first._space() != self._space():
            raise InputError("the two maps act on different spaces")
        return self._after(first)

    def __matmul__(self, first: Self) -> Self:
        return self.compose(first) if isinstance(first, Map) else NotImplemented

    def inverse(self) -> Self:
        raise NotImplementedError

    def to_dict(self) -> dict[str, Any]:
        """The map as the command line prints it. The constructor takes these keys."""
        raise NotImplementedError

    def _after(self, first: Self) -> Self:
        raise NotImplementedError

    def _space(self) -> tuple[object, ...]:
        """The sizes that a map must share with another one, or with an object."""
        raise NotImplementedError

    def __repr__(self) -> str:
        return (
            f"{type(self).__name__}({', '.join(f'{key}={value}' for key, value in self.to_dict().items())})"
        )


def checked_colors(colors: Iterable[int] | None, count: int) -> Colors:
    if colors is None:
        return None
    values = tuple(integers(colors, "the colours"))
    if len(values) != count:
        raise InputError(f"{len(values)} colours were given, but {count} are needed")
    return values


def placed_colors(colors: Colors, places: Sequence[int]) -> Colors:
    return None if colors is None else tuple(placed(colors, places))


def nonzero_colors(colors: Colors) -> Colors:
    """Makes all zeros the same as none."""
    return colors if any(colors or ()) else None


def with_columns(entries: Entries) -> Entries:
    if not entries.width:
        raise InputError("without rows, n must give the number of columns")
    return entries
