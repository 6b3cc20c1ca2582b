"""What a slow run tells its user: the note on standard error, and the bounds of `info`."""

import itertools
import pickle
from types import SimpleNamespace

import numpy as np
import pytest

import equicode as eq
from equicode import _core
from equicode.cli import waiting
from equicode.kinds.code import distance, properties

import families
import oracle


@pytest.fixture
def note(monkeypatch):
    """The note for a run of that length, whose step is a function of the time, and the time of the note."""

    def note(step_at, seconds=60):
        clock = SimpleNamespace(now=0)
        monkeypatch.setattr(waiting, "time", SimpleNamespace(monotonic=lambda: clock.now))

        def outlasts(wait):
            clock.now += wait
            return clock.now < seconds

        return waiting._note(lambda: step_at(clock.now), outlasts), clock.now

    return note


def test_the_forecast_follows_the_pace_of_the_current_step(note):
    def step_at(now):
        name, fraction = ("sorting", now) if now < 1 else ("seeking", (now - 1) / 602)
        return waiting.Step(name, name, fraction, "advice")

    assert note(step_at) == ("seeking; this step will take about 10 minutes more; advice", 3)
    assert note(step_at, seconds=2.9)[0] is None


def test_without_a_pace_the_note_says_so(note):
    text, when = note(lambda _: waiting.Step("run", "working", None))
    assert (text, when) == ("working; how long this step will take cannot be told yet", 5)


@pytest.mark.parametrize("command", ["aut endless", "classify -n 24 -k 10 --count"])
def test_a_slow_run_speaks_once(run, endless, monkeypatch, command):
    for name in "_EARLIEST_SECONDS", "_LATEST_SECONDS", "_SECONDS_BETWEEN_LOOKS":
        monkeypatch.setattr(waiting, name, 0.1)
    note, _limit = run(f"{command} --timeout 1").err.splitlines()
    assert note.startswith("equicode: note: ")
    assert "this step will take" in note
    assert ("--error-bound" in note) == command.startswith("aut")


@pytest.mark.parametrize(("q", "n", "k"), [(2, 40, 12), (2, 20, 11), (3, 20, 7), (4, 14, 6), (11, 9, 4)])
def test_bounds_hold_under_every_budget(q, n, k):
    rng, is_open = np.random.default_rng(n), False
    for shape in families.SHAPES[:4]:
        code = shape(rng, q, n, k)
        d = min(filter(None, oracle.weights(code)))
        for seeking, proving in itertools.product((0, 2**22), (0, 2**7, 2**13, 2**40)):
            upper, _ = _core.estimate_distance(q, code.n, code.entries, seeking)
            lower, upper = _core.bound_distance(q, code.n, code.entries, upper, proving)
            assert min(d, 3) <= lower <= d <= upper
            assert lower == upper or proving < 2**40
            is_open |= lower < upper
    assert is_open


def test_info_gives_bounds_unless_it_is_told_to_go_on(run, monkeypatch):
    for name in "WEIGHTS", "A_DISTANCE", "A_BOUND", "A_FIRST_BOUND":
        monkeypatch.setattr(properties, f"_STEPS_FOR_{name}", 0)
    monkeypatch.setattr(distance, "_STEPS_FOR_A_LIGHT_WORD", 2**24)
    # The extended quadratic residue code of length 72 has distance 12, and is doubly even.
    code = eq.quadratic_residue_code(2, 71).extended()
    eq.write([code], "qr.jsonl")
    result = run("info qr.jsonl --json")
    (record,) = result.records
    assert (record["d"], record["d_bounds"], record["dual_distance_bounds"]) == (None, [4, 12], [4, 12])
    assert "--exact" in result.err
    assert pickle.loads(pickle.dumps(eq.info(code))).d_bounds == (4, 12)
    (record,) = run("info qr.jsonl --json --exact").records
    assert (record["d"], record["dual_distance"], "d_bounds" in record) == (12, 12, False)

    monkeypatch.setattr(properties, "_LONG_STEPS", 0)
    lines = run("info qr.jsonl --exact").out.splitlines()
    assert lines[:3] == [
        "code 0: [72,36] over GF(2)",
        "  distance: from 4 to 12",
        "  dual distance: from 4 to 12",
    ]
    assert lines[-3:] == ["  distance: 12", "  weights: not counted", "  dual distance: 12"]


def test_a_distance_by_decoding_says_what_it_rests_on(run, monkeypatch):
    monkeypatch.setattr(distance, "_QUICK_PROOF", 0)
    monkeypatch.setattr(distance, "_WORTH_OF_PROOF", 0)
    monkeypatch.setattr(distance, "_STEPS_FOR_A_LIGHT_WORD", 0)
    monkeypatch.setattr(properties, "_STEPS_FOR_WEIGHTS", 0)
    code = eq.quadratic_residue_code(2, 71).extended()
    found = eq.minimum_distance(code, error_bound=1e-9)
    assert (found, str(found), found.error_bound) == (12, "12", 1e-9)
    eq.write([code], "qr.jsonl")
    (record,) = run("info qr.jsonl --json --error-bound 1e-9").records
    assert (record["d"], record["d_bounds"], record["error_bound"]) == (12, [4, 12], 1e-9)
    assert "  distance: 12, error bound 1e-09\n" in run("info qr.jsonl --error-bound 1e-9").out


@pytest.mark.parametrize(("q", "n", "k"), [(2, 60, 14), (3, 30, 8), (4, 24, 6)])
def test_decoding_misses_a_distance_no_more_often_than_allowed(q, n, k):
    code = families.dense(np.random.default_rng(q), q, n, k)
    _, d, heavier, *_ = sorted(oracle.weights(code))
    found = [_core.decode_distance(q, n, code.entries, heavier, 0.2) for _ in range(200)]
    assert set(found) <= {d, heavier}
    assert found.count(heavier) < 75  # At a rate of 0.2, this is six standard deviations above the mean.
