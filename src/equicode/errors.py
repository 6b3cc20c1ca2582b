"""Everything that equicode raises or warns about on purpose."""


class EquicodeError(Exception):
    """Base of all errors raised by equicode."""


class InputError(EquicodeError, ValueError):
    """An argument or a file is not acceptable. `source` and `line` say where, when known."""

    def __init__(self, cause: str, source: str | None = None, line: int | None = None) -> None:
        super().__init__(cause, source, line)
        self.cause = cause
        self.source = source
        self.line = line

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.source, self.line) if part is not None)
        return f"{place}: {self.cause}" if place else self.cause


class StoreError(InputError):
    """A store is foreign, newer, damaged, in use or full. What it had committed is kept."""


class LimitReached(EquicodeError):
    """The work was given up before it had an answer."""


class TimeLimitReached(LimitReached, TimeoutError):
    """The time allowed has passed."""


class FormatNotice(UserWarning):
    """A file was read or written under a convention that its owner should know about."""
