"""Times other programs on one code, each within a limit. Their start and their reading are not counted."""

import json
import os
import shutil
import signal
import subprocess
from contextlib import suppress
from typing import NamedTuple

import equicode as eq

from measure import Command

_SAGE = """
import json, sys, time
from sage.all__sagemath_modules import GF, matrix
import sage.all__sagemath_gap
from sage.coding.codecan.autgroup_can_label import LinearCodeAutGroupCanLabel
from sage.coding.linear_code import LinearCode
def code(q, rows):
    field = GF(q, "w")
    element = field.from_integer if field.degree() > 1 else field
    return LinearCode(matrix(field, [list(map(element, row)) for row in rows]))
LinearCodeAutGroupCanLabel(code(2, [[1, 1, 0], [0, 1, 1]])).get_autom_order()
print("ready", flush=True)
for line in sys.stdin:
    given = code(*json.loads(line))
    print("ready", flush=True)
    start = time.process_time()
    order = LinearCodeAutGroupCanLabel(given).get_autom_order()
    print(order, time.process_time() - start, flush=True)
"""
# GUAVA's own tests for these properties take far longer than its search.
_GAP = """
LoadPackage("guava");; SetPrintFormattingStatus("*stdout*", false);;
C := GeneratorMatCode({rows} * Z({q})^0, GF({q}));;
{hints}
cpu := function() local t; t := Runtimes();
  return t.user_time + t.system_time + t.user_time_children + t.system_time_children; end;;
Print("ready\\n");; start := cpu();; answer := {call};;
Print(answer, " ", (cpu() - start) * 0.001, "\\n");; QUIT;
"""
_NOTHING_SPECIAL = "SetIsCyclicCode(C, false);; SetIsEvenCode(C, false);; SetIsSelfOrthogonalCode(C, false);;"


class Answer(NamedTuple):
    value: str
    cpu: float


class _Program:
    """A process that prints "ready" before it works, and then its answer and CPU time."""

    def __init__(self, command: Command) -> None:
        pipe, ignored = subprocess.PIPE, subprocess.DEVNULL
        self._process = subprocess.Popen(
            command, stdin=pipe, stdout=pipe, stderr=ignored, text=True, start_new_session=True
        )

    def send(self, text: str) -> None:
        assert self._process.stdin
        self._process.stdin.write(text)
        self._process.stdin.flush()

    def line(self, seconds: float) -> str:
        """Empty if it has died, or has been killed for taking too long."""
        assert self._process.stdout
        signal.signal(signal.SIGALRM, lambda *_: self.kill())
        signal.setitimer(signal.ITIMER_REAL, seconds)
        text: str = self._process.stdout.readline()
        signal.setitimer(signal.ITIMER_REAL, 0)
        return text

    def answer(self, seconds: float) -> Answer | None:
        words = self.line(seconds).split() if self.line(60).strip() == "ready" else []
        return Answer(words[0], float(words[1])) if len(words) == 2 and words[0].isdigit() else None

    def kill(self) -> None:
        with suppress(ProcessLookupError):
            os.killpg(self._process.pid, signal.SIGKILL)


class Sage:
    """`codecan`, which is Feulner's own program. `python` must have passagemath or SageMath."""

    def __init__(self, python: str) -> None:
        self._python = python
        self._program: _Program | None = None

    def group_order(self, code: eq.LinearCode, seconds: float) -> Answer | None:
        if self._program is None:
            self._program = _Program([self._python, "-c", _SAGE])
            if not self._program.line(120):
                raise SystemExit(f"{self._python} cannot import sage.coding")
        self._program.send(json.dumps([code.q, code.rows]) + "\n")
        answer = self._program.answer(seconds)
        if answer is None:
            self._program.kill()
            self._program = None
        return answer


def has_gap() -> bool:
    return shutil.which("gap") is not None


def guava(call: str, code: eq.LinearCode, seconds: float, *, is_random: bool = False) -> Answer | None:
    """For a code over a prime field, which the call knows as C."""
    hints = _NOTHING_SPECIAL if is_random else ""
    program = _Program(["gap", "-q", "-A", "--quitonbreak"])
    program.send(_GAP.format(rows=json.dumps(code.rows), q=code.q, hints=hints, call=call))
    answer = program.answer(seconds)
    program.kill()
    return answer


def baseline(commands: list[Command], seconds: float) -> Answer | None:
    """The quicker of the commands that finish."""
    best = None
    for command in commands:
        before = os.times()
        with suppress(subprocess.SubprocessError):
            done = subprocess.run(command, capture_output=True, text=True, timeout=seconds, check=True)
            after = os.times()
            seconds = sum(after[2:4]) - sum(before[2:4])
            if best is None or seconds < best.cpu:
                best = Answer(done.stdout.split()[0], seconds)
            seconds += 0.1
    return best
