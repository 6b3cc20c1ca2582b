"""Objects other than linear codes, to and from the keys that files give them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from equicode.errors import InputError
from equicode.objects.code import LinearCode
from equicode.objects.entries import Entries
from equicode.objects.kind import Object
from equicode.objects.kinds import class_of


def from_keys(kind: str, keys: dict[str, Any]) -> Any:
    """The object. Keys without a value count as absent, and q and n are dropped where they mean nothing."""
    cls = class_of(kind)
    given = {key: value for key, value in keys.items() if value is not None}
    for key in sorted(given.keys() - {"q", "n", *cls._KEYS}):
        raise InputError(f"the kind {kind!r} has no key {key!r}; its keys are {', '.join(cls._KEYS)}")
    for key in sorted({"rows", "table", "x", "z"}.intersection(cls._KEYS) - given.keys()):
        raise InputError(f"the kind {kind!r} needs the key {key!r}")
    return cls(**{key: value for key, value in given.items() if key in cls._KEYS})


def from_matrix(kind: str, values: bytes | tuple[int, ...], width: int, q: int | None, **keys: Any) -> Any:
    """The object of which a file gives only the rows. For a CSS code, a linear code that holds one side."""
    entries = Entries(values, width)
    if kind == "css":
        if q not in (None, 2):
            raise InputError(f"the checks of a code on qubits are binary, not over GF({q})")
        return _Checks.from_bytes(entries.require_below(2, "0 or 1").as_bytes, 2, width, **keys)
    if kind == "function":
        raise InputError("a function is read from a table of its values, not from a matrix")
    return from_keys(kind, {"rows": entries, "q": q, **keys})


class _Checks(LinearCode):
    __slots__ = ()


def paired(chunks: Iterable[Any], source: str | None) -> Iterator[Any]:
    """Joins the matrices that were read for CSS codes: first the X checks, and then the Z checks."""
    x = None
    for number, chunk in enumerate(chunks):
        if not isinstance(chunk, _Checks):
            if x is not None:
                break
            yield chunk
        elif x is None:
            x = chunk
        else:
            try:
                yield class_of("css")(x, chunk, name=x.name, colors=x.colors)
            except InputError as error:
                raise InputError(f"matrices {number - 1} and {number}: {error.cause}", source) from None
            x = None
    if x is not None:
        raise InputError(
            "X checks lack their Z checks; a CSS code takes two matrices, in one file or two", source
        )


def to_keys(source: Object) -> dict[str, Any]:
    """The keys from which `from_keys` restores the object."""
    keys = {key: getattr(source, key, None) for key in source._KEYS}
    return {"kind": source.kind} | {key: value for key, value in keys.items() if value is not None}
