"""Canonical forms and their keys."""

from collections.abc import Hashable
from typing import TYPE_CHECKING, Any, Generic, TypeVar, cast

from equicode import _core
from equicode.objects.code import LinearCode
from equicode.objects.group import Group
from equicode.objects.value import Value

FORM_VERSION: int = _core.FORM_VERSION

if TYPE_CHECKING:
    from typing_extensions import TypeVar as TypeVarWithDefault

    Subject = TypeVarWithDefault("Subject", default=LinearCode)
else:
    Subject = TypeVar("Subject")


def key_of(form: bytes) -> str:
    from hashlib import blake2b

    return f"{FORM_VERSION}-{blake2b(form, digest_size=20).hexdigest()}"


def code_of(form: bytes) -> LinearCode:
    q, n, entries, colors = _core.decode_form(form)
    return LinearCode.from_bytes(entries, q, n, colors=colors or None)


class Canonized(Value):
    """What canonising tells. The serialised form holds version, kind, equivalence and the class."""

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


class CanonicalForm(Canonized, Generic[Subject]):
    """The representative of an object's class, with the way there. Forms of equivalent objects are equal."""

    __slots__ = ("_map", "_source")

    def __init__(self, source: Subject, form: bytes, to_form: Any, group: Group) -> None:
        super().__init__(form, group)
        self._source = source
        self._map = to_form

    @property
    def source(self) -> Subject:
        """The object that was given."""
        return self._source

    @property
    def object(self) -> Subject:
        """The canonical object. Its rows too are the same for the whole class."""
        return cast("Subject", code_of(self._form))

    @property
    def map(self) -> Any:
        """A map from `source` onto `object`."""
        return self._map

    def _frame(self) -> Any:
        """A map whose image is the same for the whole class."""
        return self._map

    def _identity(self) -> Hashable:
        return self._form

    def __repr__(self) -> str:
        return f"<CanonicalForm {self.key} of {self._source!r}>"
