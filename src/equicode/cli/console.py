"""Where a command's results, notices and progress go."""

from __future__ import annotations

import os
import sys
import warnings
from argparse import Namespace
from contextlib import AbstractContextManager, ExitStack, nullcontext
from typing import IO, TYPE_CHECKING, Any, Self

from equicode import _core
from equicode.cli.inputs import Inputs
from equicode.cli.waiting import Step, note_when_slow
from equicode.errors import FormatNotice, InputError
from equicode.formats.context import one_line
from equicode.formats.output import atomic_output
from equicode.formats.registry import renderer
from equicode.formats.writing import format_from_suffix
from equicode.kinds.base.objects import Object
from equicode.runtime.watching import watch

if TYPE_CHECKING:
    from equicode.cli.progress import ProgressBar


def say(message: str) -> None:
    """One line on standard error."""
    if sys.stderr is not None:
        print(one_line(message), file=sys.stderr, flush=True)


class Console:
    """The surroundings of one run. Leaving it without an error completes the output file."""

    def __init__(self, arguments: Namespace) -> None:
        self._arguments = arguments
        self.path: str | None = None if arguments.output == "-" else arguments.output
        to = getattr(arguments, "to", None)
        by_suffix = None if to or arguments.json or not self.path else format_from_suffix(self.path)
        self.json: bool = arguments.json or by_suffix == "jsonl"
        # Set when the output is to hold codes and nothing else.
        self.codes_format: str | None = None if self.json else to or by_suffix
        self._status = "working"
        self.fraction: float | None = None  # For a command without input; otherwise the reading tells.
        self.summary: str | None = None
        self.could_take_error_bound = vars(arguments).get("error_bound", 0) is None
        self._inputs: Inputs | None = None
        self._file: IO[bytes] | None = None
        self._progress: ProgressBar | None = None
        self._shown_status = self._seen_status = ""
        self._notices: set[str] = set()
        self._on_terminal = sys.stdout is not None and sys.stdout.isatty()

    def __enter__(self) -> Self:
        store = getattr(self._arguments, "store", None)
        if store and self.path and os.path.realpath(store) == os.path.realpath(self.path):
            raise InputError("the output would replace the store; write to another file", self.path)
        with ExitStack() as stack:
            stack.enter_context(warnings.catch_warnings(action="always", category=FormatNotice))
            warnings.showwarning = lambda message, *_, **__: self.notice(str(message))
            self._watch = stack.enter_context(
                watch(max_memory=self._arguments.max_memory, reports=self._arguments.verbose)
            )
            stack.callback(self._report)
            # What is entered here is left only once the output file has taken its place.
            self.beyond_output = stack.enter_context(ExitStack())
            if self.path is not None:
                self._file = stack.enter_context(atomic_output(self.path))
            if sys.stderr is not None and sys.stderr.isatty():
                from equicode.cli.progress import ProgressBar

                self._progress = stack.enter_context(ProgressBar(self._state))
            stack.enter_context(note_when_slow(self._step, self.notice))
            self._stack = stack.pop_all()
        return self

    def __exit__(self, *exception: Any) -> None:
        self._stack.__exit__(*exception)

    @property
    def status(self) -> str:
        """How far the command is, for the progress bar."""
        return self._status

    @status.setter
    def status(self, text: str) -> None:
        self._status = text
        self._report()

    @property
    def inputs(self) -> Inputs:
        """The command's files."""
        if self._inputs is None:
            self._inputs = Inputs(self._arguments)
        return self._inputs

    def write(self, text: str) -> None:
        """Results, to the output file if there is one."""
        if self._file is None:
            self.write_to_stdout(text)
        else:
            self._file.write(text.encode())

    def write_to_stdout(self, text: str) -> None:
        """Always UTF-8, so that what is printed can be read back under any locale."""
        if sys.stdout is None:
            raise InputError("standard output is closed")
        with self._progress_hidden() if self._on_terminal else nullcontext():
            data = memoryview(text.encode())
            while data:  # An unbuffered stream may take only a part.
                data = data[sys.stdout.buffer.write(data) :]
            if self._on_terminal:
                sys.stdout.flush()

    def write_code(self, code: Object, error_bound: float | None = None) -> None:
        """An object and nothing else, in the format asked for."""
        if error_bound:
            self.notice(f"some of the output rests on the error bound {error_bound}; --json tells which")
        self.write(renderer("jsonl" if self.json else self.codes_format or "plain")(code))

    def notice(self, message: str) -> None:
        """A remark on standard error, made once however many files give cause for it."""
        if message not in self._notices:
            self._notices.add(message)
            with self._progress_hidden():
                say(f"equicode: note: {message}")

    def flush(self) -> None:
        """Delivers what standard output still holds."""
        if sys.stdout is not None:
            sys.stdout.flush()

    def summarize(self) -> None:
        """Prints the summary, which is true only once the output is complete."""
        if self.summary:
            say(self.summary)

    def _progress_hidden(self) -> AbstractContextManager[None]:
        return self._progress.hidden() if self._progress else nullcontext()

    def _report(self) -> None:
        for line in self._watch.reports() if self._arguments.verbose else ():
            with self._progress_hidden():
                say(line)

    def _step(self) -> Step:
        """The work on one object once the status has stood still, and otherwise the run as a whole."""
        is_stuck, self._seen_status = self._seen_status == self._status, self._status
        activity = self._watch.activity() if is_stuck else None
        advice = ""
        if self.could_take_error_bound:
            helps = _core.error_bound_would_help()
            advice = (
                "--error-bound 1e-30 would shorten it" if helps else "--error-bound would not help with it"
            )
        if activity:
            return Step(activity.description, activity.description, activity.fraction, advice)
        text = "still working" + f" ({self._status})" * (self._status != "working")
        return Step("the run", text, self._fraction_done(), advice)

    def _fraction_done(self) -> float | None:
        return self._inputs.fraction_read() if self._inputs else self.fraction

    def _state(self) -> tuple[str, float | None]:
        """A step within one object is shown once the status has stood still."""
        is_stuck, self._shown_status = self._shown_status == self._status, self._status
        if is_stuck and (activity := self._watch.activity()):
            return activity
        return self.status, self._fraction_done()
