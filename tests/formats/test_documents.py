"""Matrices in web pages, papers, NumPy files and Sage's output."""

import gzip
import io

import numpy as np
import pytest

import equicode as eq
from equicode.formats import streams

PAGE = """<html><head><title>Bounds on linear codes [3,2] over GF(4)</title></head><body>
<table><tr><td>lower bound:</td><td>2</td></tr></table>
<pre>Construction of a linear code [3,2,2] over GF(4):
[1]:  [4, 2, 3] Linear Code over GF(2^2)
     Construction from a stored generator matrix:

[ 1, 0, w, 1 ]
[ 0, 1, w^2,
1 ] where w:=Root(x^2 + x + 1)[1,1];
[2]:  [3, 2, 2] Linear Code over GF(2^2)
     Puncturing of [1] at { 4 }

last modified: 2001-12-17
</pre>1 0 1 1 0 1 1 1 0 1 &amp; more</body></html>
"""


def test_codetables_page(reading):
    (code,), (notice,) = reading.with_notices(PAGE)
    assert (code.q, code.rows) == (4, ((1, 0, 2, 1), (0, 1, 3, 1)))
    assert ":10: further steps change the stored matrix" in notice
    lines = PAGE.splitlines(keepends=True)
    assert "no matrix found" in reading.refusal("".join(lines[:4] + lines[9:]))


@pytest.mark.parametrize(
    "text",
    [
        "[    1     0 a + 1]\n[    a a + 1 a + 1]\n",
        "sage: C.generator_matrix()\n[     1      0 z2 + 1]\n[    z2 z2 + 1 z2 + 1]\n",
        "[\n(1, 0, a + 1),\n(a, a + 1, a + 1)\n]\n",
        "$G = \\begin{pmatrix} 1 & 0 & \\bar{\\omega} \\\\ % one\n"
        "\\omega & \\omega^2 &\n\\omega^{2} \\end{pmatrix}$",
    ],
)
def test_sage_and_latex(reading, text):
    assert reading.matrices(text, q=4) == [[[1, 0, 3], [2, 3, 3]]]


def test_sage_names_its_field(reading):
    (code,), _ = reading.with_notices("Vector space over Finite Field in a of size 3^2\n[1 2*a + 1]\n")
    assert (code.q, code.rows) == (9, ((1, 7),))


def test_latex_that_is_not_written_out(reading):
    assert reading.refusal("\\begin{bmatrix}\n1 & 0 \\\\\nI_2 & A\n\\end{bmatrix}").startswith(
        "3: cannot read"
    )
    assert reading.refusal("\\begin{bmatrix}\n1 & 0 \\\\\n") == "1: this matrix has no \\end"


def saved(*arrays):
    file = io.BytesIO()
    for array in arrays:
        np.save(file, array)
    return file.getvalue()


@pytest.mark.parametrize("dtype", ["u1", ">i4", "i8", "f4"])
@pytest.mark.parametrize("order", "CF")
def test_npy(reading, dtype, order):
    stack = np.array([[[1, 0, 2], [0, 1, 1]], [[2, 2, 0], [1, 0, 0]]], dtype, order=order)
    assert reading.matrices(saved(stack, stack[0]), q=3, step=5) == [*stack.tolist(), stack[0].tolist()]
    assert reading.matrices(gzip.compress(saved(stack)), q=3) == stack.tolist()


def test_npy_of_other_kinds(reading):
    assert reading.codes(saved([[1, 1], [1, -1]]), kind="hadamard") == [eq.HadamardMatrix(["++", "+-"])]
    assert reading.codes(saved([0, 1, 3, 2]), kind="function") == [eq.VectorialFunction([0, 1, 3, 2])]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (saved([[1, 2]]), "entry (0, 1), 2, is not 0 or 1"),
        (saved([[0.5]]), "is not an integer"),
        (saved([1, 0]), "1 axes"),
        (saved(np.array([[None]])), "must hold integers"),
        (saved([[1, 0]])[:-1], "cut short"),
        (saved([[1, 0]]).replace(b"(1, 2)", b"(99999, 99999)"), "past the limit"),
    ],
    ids=["field", "float", "axes", "pickle", "short", "large"],
)
def test_npy_refusals(reading, data, message):
    assert message in reading.refusal(data)


def test_limits_of_unpacking_and_of_duals(reading, monkeypatch):
    assert "past the limit" in reading.refusal("? 0 4000000 2\n", parity_check=True)
    monkeypatch.setattr(streams, "MAX_DECOMPRESSED", 1000)
    assert "unpacks to more than 1000 bytes" in reading.refusal(gzip.compress(b"\n" * 2000))


def test_every_public_check_matrix_is_read(reading, shared):
    paths = sorted((shared / "data/checks").iterdir())
    lengths = {
        p.name: reading.codes(p.read_bytes(), kind="code")[0].n for p in paths if "n5k1." not in p.name
    }
    assert {lengths[name] for name in ("n5k1A.mtx", "n5k1_GF8_from_manual.mtx", "GB_10_w6_Z.mtx")} == {10}
    (five_qubits,) = reading.codes((shared / "data/checks/n5k1.mtx").read_bytes())
    assert eq.automorphism_group(five_qubits).order == 360
