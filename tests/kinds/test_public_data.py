"""The published files of other kinds than linear codes, with their known answers."""

from collections import Counter

import pytest

import equicode as eq


@pytest.fixture(scope="module")
def data(shared):
    return shared / "data"


@pytest.mark.parametrize(
    ("name", "count", "orders"),
    [
        ("sr16622", 2, {192: 1, 1152: 1}),
        ("sr251256", 15, {}),
        ("sr291467", 41, {}),
        ("sr351668", 3854, {1: 2240, 40320: 1}),
        ("sr401224", 28, {}),
        ("graph7c", 853, {1: 144}),
    ],
)
def test_graphs(data, name, count, orders):
    found = Counter(found.order for found in eq.sift(eq.read(data / "graphs" / f"{name}.g6")))
    assert found.total() == count
    assert {order: found[order] for order in orders} == orders


def test_unitals(data):
    unitals = list(eq.read(data / "designs/betten_incmats.txt.gz", kind="design", rows=28))
    moved = [eq.Permutation([(5 * i + 3) % 28 for i in range(28)])(unital) for unital in unitals[::10]]
    assert eq.count_classes(unitals + moved) == (1000, 909)


def test_apn_functions(data):
    classes = eq.sift(eq.read(data / "apn/apn6_716_luts.txt", kind="function"), members=True)
    expected = {}
    for index, name in enumerate((data / "apn/apn6_716_ccz_class_ids.txt").read_text().split()):
        expected.setdefault(name, []).append(index)
    assert [list(found.members) for found in classes] == list(expected.values())
    assert len(expected) == 14


def test_one_canonical_function_for_all_ea_classes_in_a_ccz_class(data):
    functions = list(eq.read(data / "apn/apn6_716_luts.txt", kind="function"))[::8]
    forms = list(eq.canonical_forms(functions))
    assert len({(form.key, form.object) for form in forms}) == len(set(forms)) < len(forms) / 5
    assert all(eq.canonical_form(form.object) == form for form in set(forms))


def test_hadamard_matrices(data):
    matrices = [next(eq.read(data / f"hadamard/had.16.{i}.txt")) for i in range(5)]
    assert [found.order for found in eq.sift(matrices)] == [10321920, 294912, 49152, 86016, 86016]
    for order in (52, 92, 100):
        (matrix,) = eq.read(data / f"hadamard/hadamard_{order}.txt")
        flipped = eq.HadamardMatrix([[-x for x in row[::-1]] for row in matrix.rows[::-1]])
        assert matrix.n == order
        assert eq.find_equivalence(matrix, flipped)(matrix) == flipped


@pytest.mark.parametrize(
    ("names", "n", "k"), [("Q{}40", 40, 10), ("Q{}80", 80, 18), ("GB_10_w6_{}", 10, 2), ("steane", 7, 1)]
)
def test_css_codes(data, names, n, k):
    code = eq.CSSCode(*(next(eq.read(data / "checks" / f"{names.format(side)}.mtx")) for side in "XZ"))
    assert (code.n, code.k) == (n, k)
    assert eq.automorphism_group(code).order == 168 or names != "steane"


def test_stabilizer_codes(data):
    (code,) = eq.read(data / "checks/n5k1.mtx")
    assert code == eq.StabilizerCode(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"])
    with pytest.raises(eq.InputError, match="not on qubits"):
        list(eq.read(data / "checks/n5k1_GF8_from_manual.mtx"))
    (rows,) = eq.read(data / "checks/n5k1_GF8_from_manual.mtx", kind="code")
    assert (rows.q, rows.n, rows.k) == (8, 10, 4)
