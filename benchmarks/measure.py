"""Runs whole processes and reports what they cost."""

import os
import platform
import subprocess
import sys
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]
EQUICODE = [sys.executable, "-m", "equicode"]

Command = Sequence[str | Path]


class Cost(NamedTuple):
    cpu: float  # Seconds, summed over threads.
    wall: float
    megabytes: float
    output: str


def run(command: Command, *, keep_output: bool = True) -> Cost:
    start = time.perf_counter()
    stdout = subprocess.PIPE if keep_output else subprocess.DEVNULL
    with subprocess.Popen(command, stdout=stdout, stderr=subprocess.DEVNULL, text=True) as process:
        output = process.stdout.read() if process.stdout else ""
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return Cost(usage.ru_utime + usage.ru_stime, time.perf_counter() - start, megabytes, output)


def in_turns(commands: Sequence[Command], repeats: int, seconds: float = 0) -> list[Cost]:
    """The mean cost of each command, over that many rounds and at least that long.

    They take turns, so that a slow or quick spell of the machine hits all alike.
    """
    rounds: list[list[Cost]] = []
    start = time.perf_counter()
    while len(rounds) < repeats or time.perf_counter() - start < seconds:
        rounds.append([run(command) for command in commands])
    return [
        Cost(
            fmean(c.cpu for c in costs),
            fmean(c.wall for c in costs),
            max(c.megabytes for c in costs),
            costs[0].output,
        )
        for costs in zip(*rounds, strict=True)
    ]


def unit_of_time() -> float:
    """G: the CPU seconds of `nauty-geng -u 10`."""
    return run(["nauty-geng", "-u", "10"]).cpu


def machine() -> str:
    from equicode import _core

    cpuinfo = Path("/proc/cpuinfo")
    lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
    name = next((line.split(":")[1].strip() for line in lines if "model name" in line), platform.machine())
    return f"{name}, {os.cpu_count()} cores, {_core.simd_level()} kernels, Python {platform.python_version()}"


def print_row(cells: Iterable[object]) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_heading(*titles: str) -> None:
    print()
    print_row(titles)
    print_row("---" for _ in titles)


class Targets:
    """Remembers which targets were missed, for the exit status."""

    def __init__(self) -> None:
        self.missed = 0

    def at_least(self, value: float, target: float) -> str:
        return self._judge(value, value >= target, f"≥ {target:g}")

    def at_most(self, value: float, target: float) -> str:
        return self._judge(value, value <= target, f"≤ {target:g}")

    def _judge(self, value: float, met: bool, target: str) -> str:
        self.missed += not met
        return f"{float(f'{value:.3g}'):g} ({target}{'' if met else ', MISSED'})"
