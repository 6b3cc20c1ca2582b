"""How objects are labelled, as one value that goes wherever the work does."""

from typing import NamedTuple

from equicode import _core
from equicode.errors import InputError
from equicode.kinds.batches import NativeBatch
from equicode.kinds.table import EQUIVALENCES
from equicode.runtime.chance import checked_error_bound
from equicode.runtime.integers import as_integer

METHODS = ("direct", "matrix")


class Settings(NamedTuple):
    """Get one from `for_keys` or `for_answers`, which check it."""

    equivalence: str
    method: str
    # With None the core may label in any way. Its forms then compare only within one run, so they must
    # never become keys, be stored, or come from another machine.
    form_version: int | None
    # The chance of a wrong result that is allowed for each object. With 0, every result is proved.
    error_bound: float = 0.0

    @classmethod
    def for_answers(
        cls, equivalence: str, method: str = "direct", error_bound: float | None = None
    ) -> "Settings":
        """For groups, witnesses and counts, which are the same however they are found."""
        for what, given, known in ("equivalence", equivalence, EQUIVALENCES), ("method", method, METHODS):
            if given not in known:
                raise InputError(f"the {what} must be one of {', '.join(known)}, not {given!r}")
        return cls(equivalence, method, None, checked_error_bound(error_bound))

    @classmethod
    def for_keys(
        cls, equivalence: str, method: str, form_version: int | None, error_bound: float | None = None
    ) -> "Settings":
        """For keys and canonical objects. Without a form version, the newest is taken."""
        settings = cls.for_answers(equivalence, method, error_bound)
        return settings._replace(form_version=checked_form_version(form_version))

    def start(self, batch: NativeBatch, detail: _core.Detail) -> _core.Canonization:
        """The work of labelling a batch, not yet begun."""
        if isinstance(batch, _core.MatrixBatch):
            return _core.Canonization(batch, detail, self.form_version, self.error_bound)
        equivalence, route = _core.Equivalence[self.equivalence], _core.Route[self.method]
        return _core.Canonization(batch, equivalence, detail, route, self.form_version, self.error_bound)


def checked_form_version(given: int | None) -> int:
    newest = _core.FORM_VERSION
    version = newest if given is None else as_integer(given, "the form version")
    if not 1 <= version <= newest:
        raise InputError(f"there is no form version {version}; the newest that this equicode has is {newest}")
    return version
