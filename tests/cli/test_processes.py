"""What only a real process shows: signals, pipes, terminals and imports."""

import os
import pty
import re
import resource
import select
import signal
import time
from contextlib import suppress
from pathlib import Path

import pytest

PATIENCE = 30


def finish(process):
    process.wait(PATIENCE)
    return process.returncode, process.stdout.read(), process.stderr.read().decode()


def wait_until_writing(process):
    """On Linux the unfinished output has no name, and shows only among the open files of its writer."""
    for _ in range(100 * PATIENCE):
        with suppress(OSError):
            opened = map(os.readlink, Path(f"/proc/{process.pid}/fd").iterdir())
            if any(path.startswith(f"{os.getcwd()}/#") for path in opened):
                return
        if any(name.endswith(".part") for name in os.listdir()):
            return
        time.sleep(0.01)
    pytest.fail("the command never began its output")


@pytest.mark.parametrize(
    ("sent", "jobs", "ending"),
    [
        (signal.SIGINT, 1, (130, b"", "equicode: interrupted\n")),
        (signal.SIGINT, 2, (130, b"", "equicode: interrupted\n")),
        (signal.SIGTERM, 2, (143, b"", "")),
    ],
)
def test_a_signal_stops_native_work_and_leaves_no_file(spawn, endless, sent, jobs, ending):
    before = sorted(os.listdir())
    # A test run in the background inherits an ignored SIGINT.
    process = spawn(
        f"sift four {endless} -o out -j {jobs}",
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    wait_until_writing(process)
    time.sleep(0.3)
    process.send_signal(sent)
    assert finish(process) == ending
    assert sorted(os.listdir()) == before


@pytest.mark.parametrize(
    "command",
    [
        "sift --count endless -j 2",
        "aut endless -j 1",
        "info endless",
        "canon four endless -o out",
        "sift --count -",
        "random -n 200 -k 100 -d 30 --seed 1 --attempts 1000000000",
    ],
)
def test_timeout(spawn, endless, command):
    status, out, err = finish(spawn(f"{command} --timeout 0.3"))
    assert (status, out) == (3, b"")
    assert re.fullmatch(r"equicode: the time limit of 0\.3 s was reached( while .*)?\n", err)
    assert not Path("out").exists()


@pytest.mark.parametrize("jobs", [1, 2])
def test_ctrl_c_stops_a_classification(spawn, jobs):
    process = spawn(
        f"classify -n 24 -k 10 --count -o out -j {jobs}",
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    wait_until_writing(process)
    time.sleep(0.5)
    process.send_signal(signal.SIGINT)
    assert process.communicate(timeout=PATIENCE) == (b"", b"equicode: interrupted\n")
    assert process.returncode == 130
    assert not [name for name in os.listdir() if "out" in name]


def test_timeout_with_a_reader_that_has_stalled(spawn):
    assert finish(spawn("random -n 50 -k 9 --count 99999999 --seed 1 --timeout 0.3"))[0] == 3


@pytest.mark.parametrize("command", ["random -n 9 -k 4 --count 99999999 --seed 1", "sift four"])
def test_a_closed_pipe_ends_the_command_quietly(spawn, command):
    far_end, near_end = os.pipe()
    os.close(far_end)
    process = spawn(command, stdout=near_end)
    os.close(near_end)
    assert (process.wait(PATIENCE), process.stderr.read()) == (141, b"")


def test_a_failed_write_leaves_the_old_file(spawn):
    Path("out").write_text("precious")
    process = spawn(
        "random -n 50 -k 9 --count 500 --seed 1 -o out",
        python_options=["-B"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000)),
    )
    assert finish(process) == (2, b"", "equicode: cannot write the output: File too large\n")
    assert Path("out").read_text() == "precious"
    assert sorted(os.listdir()) == ["four", "hexacode", "out"]


def test_redirections_do_not_change_the_input(spawn):
    before = Path("four").read_text()
    with open("four") as source, open("four", "a") as sink:
        assert spawn("sift -o four", stdin=source).wait(PATIENCE) == 2
        assert spawn("convert four --to plain", stdout=sink).wait(PATIENCE) == 2
    assert Path("four").read_text() == before


def test_commands_compose_in_a_pipe(spawn):
    producer = spawn("random -n 4 -k 2 --count 400 --seed 1")
    # Binary [4,2] codes have 1, 2 and 3 classes with supports of size 2, 3 and 4.
    assert finish(spawn("sift --count", stdin=producer.stdout)) == (0, b"400 codes, 6 classes\n", "")


def test_progress_shows_on_a_terminal_and_is_cleared(spawn, endless):
    screen, terminal = pty.openpty()
    process = spawn(f"sift --count {endless}", stderr=terminal, env=os.environ | {"TERM": "xterm"})
    shown = b""
    while b"0 codes, 0 classes" not in shown:
        assert select.select([screen], [], [], PATIENCE)[0]
        shown += os.read(screen, 4096)
    process.terminate()
    while b"\x1b[?25h" not in shown:  # The cursor comes back.
        assert select.select([screen], [], [], PATIENCE)[0]
        shown += os.read(screen, 4096)
    assert (process.wait(PATIENCE), process.stdout.read()) == (143, b"")
    os.close(screen)
    os.close(terminal)


def test_counting_imports_nothing_slow(spawn):
    _, _, report = finish(spawn("sift --count -j 1 hexacode", python_options=["-X", "importtime"]))
    modules = {line.rpartition("|")[2].strip() for line in report.splitlines()}
    assert "equicode.engine.sifting" in modules
    assert not modules & {"numpy", "rich", "json", "dataclasses", "inspect", "hashlib", "tempfile", "gzip"}
