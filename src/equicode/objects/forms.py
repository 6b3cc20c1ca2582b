"""Canonical forms and their keys."""

from collections.abc import Hashable

from equicode import _core
from equicode.objects.code import LinearCode
from equicode.objects.group import Group
from equicode.objects.maps import CodeMap
from equicode.objects.value import Value

FORM_VERSION: int = _core.FORM_VERSION


def code_of(form: bytes) -> LinearCode:
    q, n, entries, colors = _core.decode_form(form)
    return LinearCode.from_bytes(entries, q, n, colors=colors or None)


class Canonized(Value):
    """What canonising a code tells. The serialised form holds version, kind, equivalence and the code."""

    __slots__ = ("_form", "_group")

    def __init__(self, form: bytes, group: Group) -> None:
        self._form = form
        self._group = group

    @property
    def key(self) -> str:
        """The version of the form and a 160-bit digest of it."""
        from hashlib import blake2b

        return f"{FORM_VERSION}-{blake2b(self._form, digest_size=20).hexdigest()}"

    @property
    def group(self) -> Group:
        """The automorphism group of the code that was given."""
        return self._group

    @property
    def order(self) -> int:
        """The order of `group`."""
        return self._group.order


class CanonicalForm(Canonized):
    """The representative of a code's class, with the way there. Forms of equivalent codes are equal."""

    __slots__ = ("_map", "_source")

    def __init__(self, source: LinearCode, form: bytes, to_form: CodeMap, group: Group) -> None:
        super().__init__(form, group)
        self._source = source
        self._map = to_form

    @property
    def source(self) -> LinearCode:
        """The code that was given."""
        return self._source

    @property
    def object(self) -> LinearCode:
        """The canonical code. Its rows are the canonical generator matrix."""
        return code_of(self._form)

    @property
    def map(self) -> CodeMap:
        """A map from `source` onto `object`."""
        return self._map

    def _identity(self) -> Hashable:
        return self._form

    def __repr__(self) -> str:
        return f"<CanonicalForm {self.key} of {self._source!r}>"
