"""What every reader shares: the caller's options, the source's name and its notices."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from copy import copy

from equicode.algebra.entries import Entries
from equicode.algebra.rows import MAX_ENTRIES, MAX_LENGTH
from equicode.errors import FormatNotice, InputError
from equicode.kinds.base.objects import Object, class_of
from equicode.kinds.code import LinearCode
from equicode.runtime.limits import require_memory


class ReadContext:
    """The state of reading one source."""

    def __init__(self, source: str, kind: str | None) -> None:
        self.source = source
        self.kind = kind
        self.q: int | None = None
        self.parity_check = False
        self.modulus: tuple[int, ...] | None = None
        # The caller's modulus, also for a kind whose entries are no field elements.
        self.field_modulus: tuple[int, ...] | None = None
        self.lift: int | None = None
        self.rows: int | None = None
        self.output_bits: int | None = None
        self._noticed: set[str] = set()

    def with_options(self, **options: object) -> ReadContext:
        """The context of a part of the source that states some options itself. The notices are shared."""
        changed = copy(self)
        vars(changed).update(options)
        return changed

    @contextmanager
    def at_line(self, line: int | None) -> Iterator[None]:
        """Places each error inside the block at this line, unless it has a place already."""
        try:
            yield
        except InputError as error:
            raise self.located(error, line) from None

    def announce(self, rows: int, n: int, copies: int = 2) -> None:
        """Checks the size of a matrix against all limits, before memory is taken for so many copies of it."""
        check_size(rows, n)
        class_of("code" if self.lift else self.kind or "code")._check_size(rows, n)
        require_memory(copies * rows * n, f"a {rows} x {n} matrix")

    def error(self, cause: str, line: int | None) -> InputError:
        """An error at a line of this source."""
        return InputError(cause, self.source, line)

    def located(self, error: InputError, line: int | None) -> InputError:
        """The same error, placed at this line unless it has a place already."""
        return self.error(error.cause, error.line or line)

    def notice(self, message: str, line: int | None = None) -> None:
        """Warns the first time that this message applies."""
        if message not in self._noticed:
            self._noticed.add(message)
            text = message if line is None else f"{self.source}:{line}: {message}"
            warnings.warn(FormatNotice(text), stacklevel=2)

    def stated_field(self, q: int, line: int | None) -> int:
        """The field that the file states, which wins over the caller's."""
        if self.q not in (None, q):
            self.notice(f"the file says GF({q}), so q = {self.q} is not used here", line)
        return q

    def stated_kind(self, kind: str, line: int | None) -> str:
        """The kind that the file states, which wins over the caller's."""
        if self.kind not in (None, kind):
            self.notice(f"the file holds the kind {kind!r}, so the kind {self.kind!r} is not used here", line)
        if self.parity_check and not class_of(kind)._HAS_CHECKS:
            raise self.error(f"the kind {kind!r} has no parity-check matrix", line)
        return kind

    @property
    def holds_codes(self) -> bool:
        """Whether a bare matrix is a linear code."""
        return self.kind in (None, "code")

    @property
    def holds_field_elements(self) -> bool:
        """Whether entries are spelt as elements of a field, and not as integers, signs or Paulis."""
        return class_of(self.kind or "code")._has_field_entries(self.q)

    def code(
        self,
        entries: bytes,
        q: int,
        n: int,
        *,
        name: str | None = None,
        colors: list[int] | None = None,
        kind: str | None = None,
    ) -> Object:
        """The code, or the object of this or the caller's kind, that a matrix over GF(q) stands for."""
        if (kind := kind or self.kind or "code") != "code":
            return class_of(kind)._from_matrix(Entries(entries, n), q, name=name, colors=colors)
        code = LinearCode.from_bytes(entries, q, n, colors=colors, name=name)
        return checked_code(code) if self.parity_check else code

    def of_checks(self, entries: bytes, q: int, n: int, *, name: str | None = None) -> Object:
        """The code that the matrix checks. For another kind, the rows are taken as they are."""
        return self.with_options(parity_check=True).code(entries, q, n, name=name)


def checked_code(checks: LinearCode) -> LinearCode:
    """The dual, which for a few long checks may be past the limits."""
    require_memory(2 * len(checks.entries), "the row reduction of a check matrix")
    check_generator_size(checks.n - checks.k, checks.n)
    return checks.dual()


def check_generator_size(rows: int, n: int) -> None:
    """Refuses checks that leave at least this dimension, if the generator matrix would be too large."""
    check_size(0, n)
    if rows * n > MAX_ENTRIES:
        size = f"{rows} x {n} generator matrix"
        raise InputError(f"these checks stand for a {size}, which is past the limit of {MAX_ENTRIES} entries")
    require_memory(2 * rows * n, "the generator matrix that the checks stand for")


def check_size(rows: int, n: int) -> None:
    """Refuses a matrix past the limits before any of it is stored."""
    if not 1 <= n <= MAX_LENGTH:
        raise InputError(f"the length must be from 1 to {MAX_LENGTH}, not {n}")
    if rows * n > MAX_ENTRIES:
        raise InputError(f"a {rows} x {n} matrix is past the limit of {MAX_ENTRIES} entries")


def has_kind_heading(text: bytes) -> bool:
    """Whether the text has the comment that plain files put above objects other than linear codes."""
    return b", kind " in text and re.search(rb"(?m)^[ \t]*# ?\d+ x \d+, kind ", text) is not None


def excerpt(text: str) -> str:
    """A piece of the file, short and safe to show on one line."""
    return repr(text if len(text) <= 30 else text[:30] + "...")


def one_line(name: str) -> str:
    """A name without anything that could end its line or drive a terminal."""
    return (name if name.isprintable() else "".join(c if c.isprintable() else " " for c in name)).strip()


def inert_name(name: str | None) -> str:
    """One line, with a quote wherever a spreadsheet would start a cell with a formula."""
    text = one_line(name or "")
    return re.sub(r"""([,;][ "]*)(?='*[=+@-])""", r"\1'", text) if "," in text or ";" in text else text


def restored_name(name: bytes | None) -> str | None:
    """The inverse of `inert_name`."""
    if not name:
        return None
    return (re.sub(rb"""([,;][ "]*)'(?='*[=+@-])""", rb"\1", name) if b"'" in name else name).decode()
