"""What a killed run leaves beside its output."""

import errno
import os
import signal
import subprocess
import sys

import pytest

from equicode.formats import unfinished
from equicode.formats.output import atomic_output

KILLED = """
import os, signal, sys
from equicode.formats.output import atomic_output
if sys.argv[2] == "named":
    vars(os).pop("O_TMPFILE", None)
with atomic_output(sys.argv[1]) as file:
    file.write(b"half")
    file.flush()
    os.kill(os.getpid(), signal.SIGKILL)
"""


def write(path, data):
    with atomic_output(path) as file:
        file.write(data)


@pytest.fixture(params=["nameless", "named"])
def style(request, monkeypatch):
    if request.param == "named":
        monkeypatch.delattr(os, "O_TMPFILE", raising=False)
    return request.param


def test_the_next_run_removes_what_killed_ones_left(tmp_path, style):
    for _ in range(2):
        assert (
            subprocess.run([sys.executable, "-c", KILLED, tmp_path / "out", style]).returncode
            == -signal.SIGKILL
        )
    left = os.listdir(tmp_path)
    assert len(left) == 1 if style == "named" else len(left) <= 1
    write(tmp_path / "out", b"whole")
    assert os.listdir(tmp_path) == ["out"]


def test_a_run_leaves_the_file_of_a_living_one_alone(tmp_path, style):
    with atomic_output(tmp_path / "out") as file:
        file.write(b"slow")
        write(tmp_path / "out", b"quick")
    assert (os.listdir(tmp_path), (tmp_path / "out").read_bytes()) == (["out"], b"slow")


def test_without_locks_no_run_publishes_the_file_of_another(tmp_path, monkeypatch):
    def no_locks(*_):
        raise OSError(errno.ENOLCK, "no locks")

    monkeypatch.delattr(os, "O_TMPFILE", raising=False)
    monkeypatch.setattr(unfinished.fcntl, "flock", no_locks)
    with pytest.raises(OSError, match="another run"), atomic_output(tmp_path / "out"):
        write(tmp_path / "out", b"quick")
    assert (os.listdir(tmp_path), (tmp_path / "out").read_bytes()) == (["out"], b"quick")
