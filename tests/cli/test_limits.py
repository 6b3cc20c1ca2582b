"""Limits on time and memory, reports, and threads on one code."""

import os
import pty
import resource
from contextlib import suppress

import numpy as np
import pytest

import equicode as eq
from equicode.engine import sieve
from equicode.store import scratch

import families


@pytest.fixture
def out_of_reach(folder):
    """A self-dual [200,100] code over GF(127)."""
    rng, q = np.random.default_rng(0), 127
    a, b = next((a, b) for a in range(q) for b in range(q) if (a * a + b * b + 1) % q == 0)
    rows = np.c_[np.eye(100, dtype=int), np.kron(np.eye(50, dtype=int), [[a, b], [q - b, a]])]
    for v in rng.integers(q, size=(120, 200)):
        if norm := int(v @ v % q):  # A reflection keeps all products.
            rows = (rows - np.outer(rows @ v % q, v) % q * (2 * pow(norm, -1, q))) % q
    assert not (rows @ rows.T % q).any()
    eq.write([eq.LinearCode(rows, q)], "hard.jsonl")


def test_a_time_limit_says_what_was_too_large(spawn, out_of_reach):
    terminal, screen = pty.openpty()
    process = spawn(
        "aut hard.jsonl --timeout 3", stderr=screen, env=os.environ | {"TERM": "xterm", "COLUMNS": "200"}
    )
    os.close(screen)
    shown = b""
    with open(terminal, "rb", buffering=0) as reader, suppress(OSError):
        while data := reader.read(4096):
            shown += data
    progress, _, message = shown.decode().rpartition("equicode: ")
    assert (process.wait(), process.stdout.read()) == (3, b"")
    assert "time limit of 3 s was reached while" in message
    assert "[200,100] code over GF(127)" in message
    assert "[200,100] code over GF(127)" in progress


@pytest.mark.slow
def test_a_hopeless_code_is_given_up(run, out_of_reach):
    result = run("aut hard.jsonl")
    assert result.status == 3
    assert "is out of reach" in result.err


def test_a_memory_limit_says_what_was_too_large(spawn):
    eq.write([families.reed_muller(1, 12)], "long.jsonl")
    process = spawn("canon long.jsonl --max-memory 60M")
    out, err = process.communicate()
    assert (process.returncode, out) == (3, b"")
    assert b"memory limit of 60 MiB was reached" in err
    assert b"[4096,13] code" in err


@pytest.mark.parametrize(
    "command",
    ["canon words.jsonl", "convert words.jsonl --reduce binary", "random -n 30000 -k 15000 --seed 1"],
)
def test_a_memory_limit_stops_a_large_matrix_before_it_is_built(spawn, command):
    """The binary matrix of these words has 1000 x 256,000 entries."""
    eq.write([eq.NonlinearCode([[0] * 1000, [1] * 1000], 256)], "words.jsonl")
    process = spawn(
        f"{command} --max-memory 100M -j1",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (200 << 20, 200 << 20)),
    )
    out, err = process.communicate()
    assert (process.returncode, out) == (3, b"")
    assert b"the memory limit was reached" in err


def test_a_memory_limit_changes_no_result_and_ends_with_the_command(run):
    assert run("canon hexacode --max-memory 100G").out == run("canon hexacode").out
    assert run("canon hexacode --max-memory 1K").status == 3
    assert eq.canonical_form(families.hexacode()).order == 2160


@pytest.mark.parametrize("size", ["0", "lots", "-1G", "5X"])
def test_a_size_must_be_one(run, size):
    assert "a size such as 500M" in run(f"canon hexacode --max-memory={size}").err


@pytest.mark.parametrize("options", ["--json", "--members", "--count"])
def test_sifting_spills_to_disk_with_the_same_result(run, options, monkeypatch):
    eq.write(eq.random_codes(2, 10, 4, count=3000, seed=1), "codes.jsonl")
    plain, spilled_at = run(f"sift codes.jsonl {options}"), []
    spilled_forms = scratch.SpilledForms

    def spill(table):
        spilled_at.append(len(table))
        return spilled_forms(table)

    monkeypatch.setattr(scratch, "SpilledForms", spill)
    monkeypatch.setattr(sieve, "_RESERVE_PER_CLASS", 2**30)
    assert run(f"sift codes.jsonl {options} --max-memory 100G") == plain
    assert 90 < spilled_at[0] < 300


def test_verbose_tells_the_invariants_and_the_nodes(run):
    eq.write([families.golay24()], "golay.jsonl")
    result = run("aut golay.jsonl -v")
    assert result.out == run("aut golay.jsonl").out
    assert result.err.startswith("[24,12] code over GF(2): light words (759), ")
    assert result.err.endswith(" nodes\n")


@pytest.mark.parametrize(
    "code",
    [
        families.symmetry_code(17),
        families.power_function(9, 3),
        families.dense(np.random.default_rng(0), 31, 24, 12),
    ],
    ids=["words", "sets", "minors"],
)
def test_threads_on_one_code_change_nothing(run, code):
    eq.write([code], "code.jsonl")
    assert run("canon code.jsonl -j3").out == run("canon code.jsonl -j1").out
    assert run("aut code.jsonl -j3").out == run("aut code.jsonl -j1").out


def test_a_full_temporary_file_is_not_blamed_on_the_output(spawn):
    eq.write(eq.random_codes(2, 14, 6, count=2000, seed=1), "codes.jsonl")
    process = spawn(
        "sift codes.jsonl --members",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000)),
    )
    out, err = process.communicate()
    assert (process.returncode, out) == (3, b"")
    assert b"cannot write a temporary file" in err
