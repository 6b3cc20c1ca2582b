"""Matrices, codes and groups to and from `galois`, SciPy, SymPy and notebooks."""

import subprocess
import sys
from xml.etree import ElementTree

import galois
import numpy as np
import pytest
from scipy import sparse

import equicode as eq

import families


def test_a_galois_code_with_another_modulus():
    galois.GF(2, compile="python-calculate")
    other = galois.GF(8, irreducible_poly="x^3+x^2+1", compile="python-calculate")
    code = eq.LinearCode(galois.ReedSolomon(7, 3, field=other))
    assert eq.weight_distribution(code) == {0: 1, 5: 147, 6: 147, 7: 217}
    assert eq.find_equivalence(code, eq.reed_solomon_code(8, 7, 3))


def test_to_galois():
    galois.GF(2, compile="python-calculate")
    galois.GF(4, compile="python-calculate")
    code = families.hexacode()
    array = code.to_galois()
    assert (type(array).order, array.tolist()) == (4, code.matrix.tolist())
    assert code.residual(array[0] * array[0, 4]) == code.punctured([0, 3, 4, 5])


@pytest.mark.parametrize("kind", ["csr_array", "coo_matrix", "dok_array", "lil_matrix"])
def test_scipy(kind):
    code = families.hexacode()
    matrix = getattr(sparse, kind)(code.matrix.astype(float))
    assert eq.LinearCode(matrix, 4).rows == code.rows
    assert (code.to_scipy() != matrix).nnz == 0
    with pytest.raises(eq.InputError, match=r"entry \(0, 0\) is 0.5"):
        eq.LinearCode(matrix / 2, 4)


@pytest.mark.parametrize("build", [eq.LinearCode, eq.Matrix])
def test_a_huge_sparse_matrix_is_refused_before_it_is_filled(build):
    with pytest.raises(eq.InputError, match="the limit"):
        build(sparse.coo_array((10**6, 10**6)))


@pytest.mark.parametrize(
    ("subject", "on_coordinates", "order"),
    [
        (families.hexacode(), 720, 2160),
        (eq.LinearCode([[1, 0, 1, 1], [0, 1, 1, 2]], 3), 24, 48),
        (eq.LinearCode([[1, 1]], colors=[0, 1]), 1, 1),
        (eq.Graph([[0, 1, 0], [1, 0, 1], [0, 1, 0]]), 2, 2),
        (eq.Matrix([[1, 1, 0], [0, 0, 1]]), 2, 2),
        (eq.HadamardMatrix([[1, 1], [1, -1]]), 2, 8),
        (eq.NonlinearCode([[0, 0, 0], [1, 1, 1]]), 6, 12),
        (eq.Z4Code([[1, 1]]), 2, 4),
    ],
    ids=lambda value: getattr(value, "kind", None),
)
def test_groups_in_sympy(subject, on_coordinates, order):
    group = eq.automorphism_group(subject)
    assert group.to_sympy().order() == on_coordinates
    assert group.to_sympy().orbits() == list(map(set, group.orbits))
    assert group.to_sympy(faithful=True).order() == order


def test_matrix_groups_are_not_taken_for_permutations():
    with pytest.raises(eq.InputError, match="consist of matrices"):
        eq.automorphism_group(eq.PointMultiset([[1, 0], [0, 1]])).to_sympy()


def test_no_package_is_imported_unless_used():
    program = (
        "import sys, equicode as eq; code = eq.LinearCode(eq.golay_code(3).extended().matrix, 3);"
        "eq.automorphism_group(code)._repr_html_(); print(*sys.modules)"
    )
    modules = set(subprocess.check_output([sys.executable, "-c", program], text=True).split())
    assert modules & {"numpy", "galois", "scipy", "sympy", "sage", "matplotlib", "shtab"} == {"numpy"}


def shown(subject):
    return "".join(ElementTree.fromstring(subject._repr_html_()).itertext())


def test_notebooks_show_names_as_text():
    code = eq.LinearCode([[1, 0, 10]], 11, name="<script>&")
    assert shown(code) == "LinearCode '<script>&' [3, 1] over GF(11)\n 1  0 10"
    assert shown(eq.automorphism_group(code)).splitlines() == [
        "Group of order 200",
        "of LinearCode '<script>&' [3, 1] over GF(11)",
        "orbits: {0 2} {1}",
    ]


def test_notebooks_show_only_a_part_of_what_is_large():
    code = eq.LinearCode(np.ones((100, 3000), int))
    assert len(shown(code)) < 5000
    assert "(9131 digits)" in shown(eq.automorphism_group(code))


def test_notebooks_show_counts_as_a_table():
    counts = eq.CountTable({(1, 1): 1, (1, 2): 0, (3, 1): 1, (3, 2): 2})
    cells = [[cell.text for cell in row] for row in ElementTree.fromstring(counts._repr_html_())]
    assert cells == [["n\\k", "1", "2"], ["1", "1", None], ["3", "1", "2"]]
