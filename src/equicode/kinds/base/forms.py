"""Canonical forms and their keys."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Generic, TypeVar, cast

from equicode import _core
from equicode.kinds.base.group import Group
from equicode.kinds.base.objects import Map, Object, nonzero_colors
from equicode.runtime.chance import remark
from equicode.runtime.value import Value

FORM_VERSION: int = _core.FORM_VERSION

if TYPE_CHECKING:
    from typing_extensions import TypeVar as TypeVarWithDefault

    Subject = TypeVarWithDefault("Subject", bound=Object, default=Object)
else:
    Subject = TypeVar("Subject", bound=Object)


def key_of(form: bytes) -> str:
    """The first byte of a form is the earliest version that gives it. docs/keys.md describes the rest."""
    return keys_of([form])[0]


def keys_of(forms: Iterable[bytes]) -> list[str]:
    from hashlib import blake2b

    return [f"{form[0]}-{blake2b(form, digest_size=20).hexdigest()}" for form in forms]


class Canonized(Value):
    """The result of labelling an object: its group, and the bytes under its key."""

    __slots__ = ("_form", "_group")

    def __init__(self, form: bytes, group: Group) -> None:
        self._form = form
        self._group = group

    @property
    def key(self) -> str:
        """The version of the form and a 160-bit digest of it."""
        return key_of(self._form)

    @property
    def group(self) -> Group:
        """The automorphism group of the object that was given."""
        return self._group

    @property
    def order(self) -> int:
        """The order of `group`."""
        return self._group.order

    @property
    def error_bound(self) -> float | None:
        """None if the key and the group are proved. Otherwise they are wrong with at most this chance."""
        return self._group.error_bound


class CanonicalForm(Canonized, Generic[Subject]):
    """The representative of an object's class, with a map onto it. Forms of equivalent objects are equal."""

    __slots__ = ("_map", "_placement", "_source")

    def __init__(self, source: Subject, form: bytes, to_form: Map | _core.PackedMap, group: Group) -> None:
        """`to_form` is the map, or the core's labelling, which is lifted to it when it is first asked for."""
        super().__init__(form, group)
        self._source = source
        self._map = None if isinstance(to_form, tuple) else to_form
        self._placement = to_form if isinstance(to_form, tuple) else None

    @property
    def source(self) -> Subject:
        """The object that was given."""
        return self._source

    @property
    def object(self) -> Subject:
        """The canonical object. Its rows too are the same for the whole class."""
        source = self._group._source
        found = source._from_form(self._form)
        if found is None:
            image = self.map(source)
            colors = {
                key: nonzero_colors(getattr(image, key)) for key in image._KEYS if key.endswith("colors")
            }
            found = image._replace(name=None, **colors)._normalized()
        return cast("Subject", found)

    @property
    def map(self) -> Map:
        """A map from `source` onto `object`."""
        if self._map is None:
            assert self._placement is not None
            self._map = self._group._reduction().canonical_map(self._placement)
        return self._map

    def _identity(self) -> Hashable:
        return self._form

    def __repr__(self) -> str:
        return f"<CanonicalForm {self.key} of {self._source!r}{remark(self.error_bound)}>"
