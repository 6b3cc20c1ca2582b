"""Completion in a real shell, and help that meets a closed pipe."""

import os
import shutil
import subprocess

import pytest


@pytest.mark.skipif(not shutil.which("bash"), reason="bash is absent")
@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("cl", "classify"),
        ("classify --cr", "--cross-check"),
        ("sift --equivalence l", "linear"),
        ("info hex", "hexacode"),
        ("sift -o fo", "four"),
    ],
)
def test_bash(run, typed, offered):
    script = run("--completion bash").out + (
        f"\nCOMP_WORDS=(equicode {typed}); COMP_CWORD={len(typed.split())}"
        '\n[[ $(complete -p equicode) =~ -F\\ ([^ ]+) ]] && "${BASH_REMATCH[1]}"; echo "${COMPREPLY[@]}"'
    )
    assert subprocess.check_output(["bash"], input=script, text=True).split() == [offered]


@pytest.mark.parametrize("command", ["--help", "sift --help", "--completion zsh"])
def test_help_ends_quietly_on_a_closed_pipe(spawn, command):
    far_end, near_end = os.pipe()
    os.close(far_end)
    process = spawn(command, stdout=near_end)
    os.close(near_end)
    assert (process.stderr.read(), process.wait()) == (b"", 141)
