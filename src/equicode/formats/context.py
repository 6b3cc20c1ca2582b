"""What every reader shares: the caller's options, the source's name and its notices."""

from __future__ import annotations

import warnings

from equicode.errors import FormatNotice, InputError
from equicode.objects.code import MAX_ENTRIES, MAX_LENGTH, LinearCode


class ReadContext:
    """The state of reading one source."""

    def __init__(self, source: str, *, q: int | None, parity_check: bool, modulus: tuple[int, ...] | None):
        self.source = source
        self.q = q
        self.parity_check = parity_check
        self.modulus = modulus
        self._noticed: set[str] = set()

    def error(self, cause: str, line: int | None) -> InputError:
        """An error at a line of this source."""
        return InputError(cause, self.source, line)

    def located(self, error: InputError, line: int) -> InputError:
        """The same error, placed at this line unless it has a place already."""
        return self.error(error.cause, error.line or line)

    def notice(self, message: str, line: int | None = None) -> None:
        """Warns the first time that this message applies."""
        if message not in self._noticed:
            self._noticed.add(message)
            text = message if line is None else f"{self.source}:{line}: {message}"
            warnings.warn(FormatNotice(text), stacklevel=2)

    def stated_field(self, q: int, line: int) -> int:
        """The field that the file states, which wins over the caller's."""
        if self.q not in (None, q):
            self.notice(f"the file says GF({q}), so q = {self.q} is not used here", line)
        return q

    def code(
        self, entries: bytes, q: int, n: int, *, name: str | None = None, colors: list[int] | None = None
    ) -> LinearCode:
        """The code that a matrix of this source stands for."""
        code = LinearCode.from_bytes(entries, q, n, colors=colors, name=name)
        return code.dual() if self.parity_check else code


def check_size(rows: int, n: int) -> None:
    """Refuses a matrix past the limits before any of it is stored."""
    if not 1 <= n <= MAX_LENGTH:
        raise InputError(f"the length must be from 1 to {MAX_LENGTH}, not {n}")
    if rows * n > MAX_ENTRIES:
        raise InputError(f"a {rows} x {n} matrix is past the limit of {MAX_ENTRIES} entries")


def excerpt(text: str) -> str:
    """A piece of the file, short and safe to show on one line."""
    return repr(text if len(text) <= 30 else text[:30] + "...")


def one_line(name: str) -> str:
    """A name without anything that could end its line or drive a terminal."""
    return (name if name.isprintable() else "".join(c if c.isprintable() else " " for c in name)).strip()
