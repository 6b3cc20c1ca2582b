import io
import json
import random
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

from equicode.cli import main


class Result(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def records(self):
        assert self.status == 0, self.err
        return [json.loads(line) for line in self.out.splitlines()]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The working directory, with a few files of codes."""
    monkeypatch.chdir(tmp_path)
    Path("hexacode").write_text("? 3 6 4 hexacode\n100122\n010212\n001221\n")
    # The first, third and fourth code are equivalent.
    Path("four").write_text("101\n010\n\n111\n\n100\n011\n\n110\n001\n111\n")
    return tmp_path


@pytest.fixture
def run(folder, capsys, monkeypatch):
    """Runs a command in this process."""

    def run(command, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        try:
            status = main(command.split())
        except SystemExit as exit:
            status = exit.code
        return Result(status, *capsys.readouterr())

    return run


@pytest.fixture
def spawn(folder, monkeypatch):
    """Starts a command as a process of its own, with pipes unless told otherwise."""
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    started = []

    def spawn(command, python_options=(), **options):
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        words = [sys.executable, *python_options, "-m", "equicode", *command.split()]
        started.append(subprocess.Popen(words, **pipes | options))
        return started[-1]

    yield spawn
    for process in started:
        with process:
            process.kill()


@pytest.fixture
def endless(folder):
    """A file with a code whose canonical form and distance are out of reach."""
    rng = random.Random(0)
    rows = ("".join(f"{rng.randrange(127)}," for _ in range(200)) for _ in range(100))
    Path("endless").write_text("? 100 200 127\n" + "\n".join(rows) + "\n")
    return "endless"
