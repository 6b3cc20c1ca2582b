import itertools
import os
import subprocess
import sys

import numpy as np
import pytest

import equicode as eq
from equicode import _core

import families
import oracle


def out_of_reach():
    return families.dense(np.random.default_rng(0), 127, 200, 100)


# The numbers of binary codes of length n, over all dimensions: OEIS A076766.
@pytest.mark.parametrize(("n", "classes"), [(4, 16), (5, 32), (6, 68), (7, 148)])
def test_numbers_of_binary_codes(n, classes):
    codes = (code for k in range(n + 1) for code in oracle.subspaces(2, n, k))
    assert eq.count_classes(codes).classes == classes


def test_first_members_come_in_input_order_with_mixed_parameters():
    rng = np.random.default_rng(0)
    originals = [families.hexacode(), families.golay12(), eq.LinearCode([], n=5), families.reed_muller(1, 3)]
    sources = [2, 2, 0, 2, 3, 0, 1, 3]
    codes = [oracle.scramble(originals[i], rng) for i in sources]
    classes = list(eq.sift(codes, members=True))
    assert [(c.index, c.members, c.order) for c in classes] == [
        (0, (0, 1, 3), 120),
        (2, (2, 5), 2160),
        (4, (4, 7), 1344),
        (6, (6,), 190080),
    ]
    for found in classes:
        form = eq.canonical_form(codes[found.index])
        assert found.object.rows == codes[found.index].rows
        assert (found.key, found.canonical.rows) == (form.key, form.object.rows)
        assert all(g(found.object) == found.object for g in found.group.generators)
    assert eq.count_classes(codes) == (8, 4)
    assert eq.count_classes([]) == (0, 0)
    assert list(eq.sift([], members=True)) == []


@pytest.mark.parametrize("jobs", [1, 3])
def test_sifting_is_lazy(jobs):
    endless = (eq.LinearCode([], n=n) for n in itertools.count(1))
    assert [found.object.n for found in itertools.islice(eq.sift(endless, jobs=jobs), 3)] == [1, 2, 3]
    assert next(endless).n < 100


@pytest.mark.parametrize("jobs", [1, 3])
def test_all_results_before_bad_input_are_delivered(jobs):
    def failing():
        yield from (eq.LinearCode([], n=n) for n in range(1, 41))
        raise eq.InputError("damaged")

    classes = eq.sift(failing(), jobs=jobs)
    assert len(list(itertools.islice(classes, 40))) == 40
    with pytest.raises(eq.InputError, match="damaged"):
        next(classes)


@pytest.mark.parametrize(
    "call",
    [
        lambda code: eq.canonical_form(code, timeout=0.1),
        lambda code: eq.find_equivalence(code, code.dual(), timeout=0.1),
        lambda code: eq.count_classes([code] * 3, jobs=2, timeout=0.1),
        lambda code: list(eq.sift([code], jobs=1, timeout=0.1)),
        lambda code: eq.info(code, timeout=0.1),
        lambda code: eq.weight_distribution(eq.LinearCode(code.matrix[:8], 127), jobs=2, timeout=0.1),
    ],
)
def test_a_time_limit_is_never_an_answer(call):
    with pytest.raises(eq.TimeLimitReached):
        call(out_of_reach())


def test_the_time_limit_covers_row_reduction():
    code = families.dense(np.random.default_rng(0), 25, 1500, 700)
    with pytest.raises(eq.TimeLimitReached):
        eq.find_equivalence(code, code, timeout=1e-6)


def test_an_abandoned_sift_does_not_keep_the_process_alive():
    script = (
        "import equicode as eq\n"
        "codes = [eq.LinearCode([[1]]), *eq.random_codes(127, 200, 100, count=2, seed=1)]\n"
        "classes = eq.sift(codes, jobs=2)\n"
        "print(next(classes).index)\n"
    )
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=120)
    assert (run.returncode, run.stdout, run.stderr) == (0, "0\n", "")


def test_bad_arguments_are_refused_before_any_work():
    with pytest.raises(eq.InputError, match="equivalence must be"):
        eq.sift([], "monomial")
    with pytest.raises(eq.InputError, match="jobs must be"):
        eq.sift([], jobs=0)
    with pytest.raises(eq.InputError, match="timeout must be"):
        eq.sift([], timeout=float("nan"))
    with pytest.raises(TypeError, match="expected a LinearCode"):
        eq.canonical_form([[1, 0]])


@pytest.mark.parametrize("equivalence", oracle.EQUIVALENCES)
def test_threads_and_simd_levels_give_the_same_bytes(equivalence, tmp_path):
    rng = np.random.default_rng(0)
    codes = [code for q in (2, 3, 4, 9, 25, 32, 131) for code in families.assorted(7, q, 40)]
    codes += [families.dense(rng, *size) for size in [(2, 70, 25), (2, 100, 12), (4, 900, 6), (31, 200, 4)]]
    codes += [families.golay24(), families.golay12(), families.reed_solomon(8, 4), families.simplex(3, 4)]
    eq.write(codes * 2, tmp_path / "codes.jsonl")

    def run(level, jobs, *command):
        words = [sys.executable, "-m", "equicode", *command, tmp_path / "codes.jsonl", "--json", f"-j{jobs}"]
        environment = os.environ | {"EQUICODE_SIMD": level}
        return subprocess.check_output([*words, "--equivalence", equivalence], env=environment)

    settings = [("portable", 1), *((level, 4) for level in _core.supported_simd_levels())]
    for command in (["canon"], ["sift", "--members", "--generators"]):
        outputs = {run(level, jobs, *command) for level, jobs in settings}
        assert len(outputs) == 1
        assert outputs.pop().count(b"\n") > 200
