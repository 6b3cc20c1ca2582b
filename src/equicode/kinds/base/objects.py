"""What the objects of all kinds, and their maps, have in common."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, ClassVar, Self, TypeAlias, TypeVar, cast

from equicode.algebra.entries import Entries, integers, placed
from equicode.algebra.field import field
from equicode.errors import InputError
from equicode.kinds.table import loaded
from equicode.runtime.value import Value

Colors: TypeAlias = "tuple[int, ...] | None"
# A map as JSON.
MapKeys: TypeAlias = "dict[str, int | list[int] | list[list[int]]]"
_Item = TypeVar("_Item")


class Object(Value):
    """An object with a name. Equality ignores the name."""

    __slots__ = ("_name",)
    kind: ClassVar[str]
    # The arguments of the constructor, which are also properties and the keys of JSON Lines.
    _KEYS: ClassVar[tuple[str, ...]]
    # The characters that a file may use for entries besides numbers: "+-" or "IXYZ".
    _SYMBOLS: ClassVar[str] = ""
    # Whether a file needs nothing between two objects, because the width tells the number of rows.
    _IS_SQUARE: ClassVar[bool] = False
    # Whether a file may call its matrix a parity-check matrix.
    _HAS_CHECKS: ClassVar[bool] = False
    # Whether entries may have several digits, so that "10 11" is two entries and not four.
    _HAS_LARGE_ENTRIES: ClassVar[bool] = False
    # How many bare matrices of a file make one object.
    _MATRICES: ClassVar[int] = 1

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

    def _named(self, name: str | None) -> Self:
        return self._replace(name=name)

    @classmethod
    def _from_form(cls, form: bytes) -> Self | None:
        """The canonical object, for a kind whose forms spell it out."""
        return None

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
        if not isinstance(other, Object) or other.kind != self.kind:
            return NotImplemented
        return self._identity() == other._identity()

    __hash__ = Value.__hash__

    def __repr__(self) -> str:
        name = "" if self._name is None else f" {self._name!r}"
        return f"<{type(self).__name__}{name}: {self._summary()}>"

    # The methods below say how files hold an object.

    @classmethod
    def _checked_q(cls, q: int) -> int:
        return field(q).q

    @classmethod
    def _check_size(cls, rows: int, n: int) -> None:
        """Refuses a matrix that is past this kind's own limits, before it is built."""

    @classmethod
    def _has_field_entries(cls, q: int | None) -> bool:
        """Whether a file spells the entries as elements of a field, and not as integers or symbols."""
        return False

    @classmethod
    def _from_keys(cls, keys: dict[str, Any]) -> Self:
        """Keys without a value count as absent, and q and n are dropped where they mean nothing."""
        given = {key: value for key, value in keys.items() if value is not None}
        for key in sorted(given.keys() - {"q", "n", *cls._KEYS}):
            raise InputError(f"the kind {cls.kind!r} has no key {key!r}; its keys are {', '.join(cls._KEYS)}")
        for key in sorted({*cls._KEYS} - given.keys() - {"q", "n", "m", "name", "colors", "row_colors"}):
            raise InputError(f"the kind {cls.kind!r} needs the key {key!r}")
        return cls(**{key: value for key, value in given.items() if key in cls._KEYS})

    def _to_keys(self) -> dict[str, object]:
        """The keys of JSON Lines, from which `_from_keys` restores the object. Matrices are Entries."""
        keys = {key: self._argument(key) for key in self._KEYS}
        return {"kind": self.kind} | {key: value for key, value in keys.items() if value is not None}

    @classmethod
    def _from_matrix(cls, entries: Entries, q: int | None, **keys: Any) -> Object:
        """The object of which a file gives only the rows; or a part of it, if `_MATRICES` is more than 1."""
        return cls._from_keys({"rows": entries, "q": q, **keys})

    @classmethod
    def _joined(cls, parts: Iterator[_Item], source: str | None) -> Iterator[_Item | Self]:
        """Puts together the parts that `_from_matrix` gave, and passes on all else."""
        return parts

    @classmethod
    def _from_plain(cls, entries: Entries, keys: dict[str, Any]) -> Self:
        """The inverse of `_to_plain`. The keys are those of the heading."""
        return cls._from_keys({"rows": entries, **keys})

    def _to_plain(self) -> tuple[Entries, int | None, str]:
        """For the plain format: all rows, a bound on entries to align them by, and what follows the size."""
        q = self._argument("q") if "q" in self._KEYS else None
        return self._argument("rows"), None, f", kind {self.kind}" + f", q {q}" * (q is not None)

    @classmethod
    def _doubt_about(cls, entries: Entries) -> str | None:
        """A warning about a matrix whose number of rows nothing in its file confirms."""
        return None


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


_Object = TypeVar("_Object", bound=Object)


class Map(Value):
    """A bijection. Call it on an object. `g @ h` is the map that applies h first and then g."""

    __slots__ = ()

    def __call__(self, argument: _Object) -> _Object:
        if is_networkx(argument):
            return cast("_Object", as_object(argument)._image(self))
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

    def to_dict(self) -> MapKeys:
        """The map as the command line prints it. The constructor takes these keys."""
        raise NotImplementedError

    def _after(self, first: Self) -> Self:
        raise NotImplementedError

    def _space(self) -> tuple[object, ...]:
        """The sizes that a map must share with another one, or with an object."""
        raise NotImplementedError

    def _point_images(self) -> Sequence[int]:
        """The map as a permutation of points from 0, on which the group of such maps acts faithfully."""
        raise NotImplementedError

    def _sympy_images(self) -> Sequence[int]:
        """Likewise, with the points numbered as `Group.to_sympy` says."""
        return self._point_images()

    def __repr__(self) -> str:
        return (
            f"{type(self).__name__}({', '.join(f'{key}={value}' for key, value in self.to_dict().items())})"
        )


def class_of(kind: str) -> type[Object]:
    found: type[Object] = loaded(kind)[0]
    return found


def is_networkx(value: object) -> bool:
    return all(hasattr(value, name) for name in ("is_directed", "is_multigraph", "adj"))


def as_object(value: object) -> Object:
    """The object itself, or the one that a NetworkX graph stands for."""
    if isinstance(value, Object):
        return value
    if is_networkx(value):
        kind = "digraph" if cast("Any", value).is_directed() else "graph"
        return class_of(kind)._from_keys({"rows": value})
    raise TypeError(f"expected a LinearCode or another of equicode's objects, not {type(value).__name__}")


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
