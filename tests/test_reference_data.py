"""Public data with known answers, and an independent program built on nauty."""

import subprocess
from collections import Counter

import numpy as np
import pytest

import equicode as eq

import families
import oracle

pytestmark = pytest.mark.filterwarnings("ignore::equicode.FormatNotice")


@pytest.fixture(scope="module")
def baseline(shared, tmp_path_factory):
    folder = tmp_path_factory.mktemp("baseline")
    if subprocess.run(
        ["sh", shared / "baseline/build", folder / "wordgraph"], capture_output=True
    ).returncode:
        pytest.skip("the baseline does not build; it needs Debian's libnauty2-dev")

    def run(codes):
        eq.write(codes, folder / "codes.txt", format="qextension")
        lines = subprocess.check_output([folder / "wordgraph", "traces", folder / "codes.txt"], text=True)
        return [(float(order), digest) for order, digest in map(str.split, lines.splitlines())]

    return run


def test_the_triply_even_codes_of_length_48(shared):
    codes = list(eq.read(shared / "data/codes/triply_even_48_matrixform.txt.gz"))
    rng = np.random.default_rng(48)
    classes = list(eq.sift(codes + [oracle.scramble(code, rng) for code in codes], members=True))
    assert [found.members for found in classes] == [(i, i + 7647) for i in range(7647)]


def test_orders_of_triply_even_codes_against_the_baseline(shared, baseline):
    codes = list(eq.read(shared / "data/codes/triply_even_48_matrixform.txt.gz"))[::25]
    orders = [float(form.order) for form in eq.canonical_forms(codes)]
    assert orders == pytest.approx([order for order, _ in baseline(codes)], rel=1e-9)


@pytest.mark.parametrize(
    ("q", "n", "k"),
    [(2, 12, 6), (2, 24, 12), (3, 10, 5), (4, 9, 4), (5, 8, 4), (7, 7, 3), (8, 7, 3), (9, 9, 3), (16, 6, 3)],
)
def test_orders_and_classes_of_random_codes_against_the_baseline(baseline, q, n, k):
    rng = np.random.default_rng([q, n, k])
    shapes = (families.dense, families.sparse, families.quasi_cyclic, families.over_prime_field)
    codes = [code.reduced() for shape in shapes for _ in range(40) if (code := shape(rng, q, n, k)).k]
    forms, expected = list(eq.canonical_forms(codes)), baseline(codes)
    assert [form.order for form in forms] == pytest.approx([order for order, _ in expected], rel=1e-9)
    pairs = {(form.key, (form.source.n, digest)) for form, (_, digest) in zip(forms, expected, strict=True)}
    assert set(Counter(name for pair in pairs for name in pair).values()) == {1}


@pytest.mark.parametrize(("name", "parameters"), [("16_4_6", (16, 4, 6)), ("24_6_10", (24, 6, 10))])
def test_parameters_of_check_matrices(shared, name, parameters):
    (code,) = eq.read(shared / f"data/checks/mkmn_{name}.txt", parity_check=True)
    assert eq.info(code)[1:4] == parameters


def test_keys_do_not_depend_on_the_check_matrix_that_was_given(shared):
    folder, rng = shared / "data/checks", np.random.default_rng(0)
    paths = sorted([*folder.glob("*.alist"), *folder.glob("*.mtx")])
    assert len(paths) > 10
    for path in paths:
        (code,) = eq.read(path, kind="code", q=2, parity_check=True)
        dense_checks = oracle.scramble(code.dual(), rng)
        assert eq.canonical_form(dense_checks.dual()).key == eq.canonical_form(code).key, path.name
