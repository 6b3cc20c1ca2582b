"""Magma, GAP and Sage source. In GF(4), w is 2 and w^2 is 3; in GF(9), w is 3 and w^2 is 4."""

import pytest

from equicode import LinearCode

TERNARY = 3, [[1, 0, 2], [0, 1, 1]]
QUATERNARY = 4, [[1, 0, 2], [0, 1, 3]]
SOURCES = [
    ("C := LinearCode<GF(3), 3 |\n[GF(3) | 1, 0, 2],\n[GF(3) | 0,\n1, 1]\n>;", TERNARY),
    ("C:=LinearCode<GF(3),3|[4,0,-1],[3,1,1]>;", TERNARY),
    ("G := Matrix(GF(3), 2, 3, [\n1, 0, 2, 0, // half\n1, 1\n]);\nC := LinearCode(G);", TERNARY),
    (
        "/* [1, 1]\n Matrix( */ K := FiniteField(3); n := 3;\nG := KMatrixSpace(K, 2, n) !\n\\[1,0,2,0,1,1];",
        TERNARY,
    ),
    ("> G := Matrix(GF(3), 3, [1,0,2,\n> 0,1,1]);", TERNARY),
    ("V := VectorSpace(GF(3), 3);\nC := LinearCode(Matrix([V![1,0,2], V![0,1,1]]));", TERNARY),
    ("a := [1,0,2]; b := [0,1,1];\nC := LinearCode<GF(3), 3 | a, b>;", TERNARY),
    ("F<u> := GF(2^2);\nG := Matrix(F, [[1, 0, u], [0, 1, u + 1]]);", QUATERNARY),
    (
        "LinearCode<GF(2, 2), 3 | [GF(2, 2) | 1, 0, w] where w := GF(2, 2).1, [0, 1, GF(2, 2).1^2]>",
        QUATERNARY,
    ),
    ("Matrix(GF(4), 2, 3, [1, 0, $.1, 0, 1, $.1\\\n^2])", QUATERNARY),
    ("LinearCode<GF(4), 3 | [1, 0, v^2], [0, 1, v]>\nwhere v is GF(4).1^2;", QUATERNARY),
    ("G := Matrix(GF(4), [[1, 0, v^2], [0, 1, v]]) where v := GF(4).1^2;\nLinearCode(G);", QUATERNARY),
    ("LinearCode<GF(16), 2 | [1, w] where w := GF(4).1>", (16, [[1, 6]])),  # w^5 = w^2 + w
    ("F<i> := ext<GF(3) | x^2 + 1>;\nMatrix(F, 1, 2, [i^2, i^4])", (9, [[2, 1]])),
    ("M := KMatrixSpace(GF(3), 2, 3);\nL := [M | [1,0,2, 0,1,1]];", TERNARY),
    ("G := Matrix([VectorSpace(GF(3), 3) | [1,0,2], [0,1,1]]);", TERNARY),
    ("\x1b[1m\x1b[34mgap> \x1b[0mGeneratorMatCode([[1,0,2], [0,1,1]], GF(3));", TERNARY),
    ("Lifted to Z(4)\n101\n011", (2, [[1, 0, 1], [0, 1, 1]])),
    ("G := [[1,0,2],[0,1,1]];;\nC := GeneratorMatCode(G, GF(3));", TERNARY),
    ('gap> C := GeneratorMatCode([[1,0,2],\n> [0,1,1]] * Z(3)^0, "c", GF(3));', TERNARY),
    ("C := GeneratorMatCode([[Z(2)^0, 0*Z(2)]], GF(4));", (4, [[1, 0]])),
    ("G = matrix(GF(3), [[1, 0, 2], [0, 1, 1]])\nC = LinearCode(G)", TERNARY),
    ("sage: G = Matrix(GF(3), 2, [1, 0, 2, 0, 1, 1])", TERNARY),
    ("MS = MatrixSpace(GF(3), 2, 3)\nG = MS([(1, 0, 2), (0, 1, 1)])  # ternary", TERNARY),
    ("F.<a> = GF(4)\nG = matrix(F, [[1, 0, a], [0, 1, a**2]])", QUATERNARY),
    ("G = matrix(GF(4), [[1, 0, z2], [0, 1, z2 + 1]])", QUATERNARY),
    ("F.<i> = GF(9, modulus=x^2 + 1)\nG = matrix(F, [[i^2, 1]])", (9, [[2, 1]])),
    ("G = [[1, 0, 1], [0, 1, 1]]", (2, [[1, 0, 1], [0, 1, 1]])),
]


def summary(codes):
    return [(code.q, [list(row) for row in code.rows]) for code in codes]


@pytest.mark.parametrize(("text", "expected"), SOURCES, ids=range(len(SOURCES)))
def test_spellings(reading, text, expected):
    assert summary(reading.codes(text)) == [expected]
    assert summary(reading.codes(text.replace("\n", "\r\n").encode("utf-16"), step=7)) == [expected]


def test_a_list_of_codes_over_several_fields(reading):
    text = """codes := [ PowerStructure(CodeLinFld) |
    LinearCode<GF(4), 2 | [1, w]> where w := GF(4).1,
    LinearCode<GF(9), 2 | [1, w^2]> where w := GF(9).1,
    LinearCode<GF(2), 2 | [1, 1]> ];"""
    assert summary(reading.codes(text)) == [(4, [[1, 2]]), (9, [[1, 4]]), (2, [[1, 1]])]


def test_matrices_keep_the_field_that_stood_above_them(reading):
    text = "F<w> := GF(4); A := Matrix(F, 1, 1, [w^2]);\nF<w> := GF(9); B := Matrix(F, 1, 1, [w^2]);"
    assert summary(reading.codes(text)) == [(4, [[3]]), (9, [[4]])]


def test_check_matrices_and_rings(reading):
    assert reading.codes("H := [[1,1,0],[0,1,1]];; CheckMatCode(H, GF(2));") == [LinearCode([[1, 1, 1]])]
    (code,) = reading.codes("LinearCode<Integers(4), 2 | [1, -1]>")
    assert (code.kind, code.rows) == ("z4", ((1, 3),))
    (matrix,) = reading.codes("Matrix(Integers(), 2, 2, [1, 1, 1, -1])", kind="matrix")
    assert matrix.rows == ((1, 1), (1, -1))


def test_gap_hides_the_field(reading):
    text = "[ [ Z(2)^0, Z(2^2) ] ]\n"
    codes, (notice,) = reading.with_notices(text)
    assert summary(codes) == [(4, [[1, 2]])]
    assert "smallest field" in notice
    assert summary(reading.codes(text, q=16)) == [(16, [[1, 6]])]
    assert summary(reading.codes("[ [ Z(7), Z(7)^2 ] ]", q=7)) == [(7, [[3, 2]])]
    assert "give the field with -q" in reading.refusal(" 1 . 2\n . 1 1\n")
    assert summary(reading.codes(" 1 . \\\n2\n . 1 1\n", q=3)) == [TERNARY]


def test_what_gap_printed(reading, shared):
    lines = (shared / "data/printed/gap.txt").read_text().splitlines(keepends=True)
    for start, end, q in ((0, 4, 4), (4, 9, 9), (9, 13, 5), (13, 16, 16)):
        printed, displayed = reading.codes("".join(lines[start:end]), q=q)
        assert (printed.q, printed.rows) == (q, displayed.rows)
    codes, _ = reading.with_notices("".join(lines), q=13)
    assert summary(codes[8:]) == [(13, [[1, 0, 12, 10]]), (13, [[1, 0], [1, 1]]), (4, [[2, 3, 1]])]


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("Dual(LinearCode<GF(3), 3 | [1, 0, 2], [0, 1, 1]>);", "not run"),
        ("G = matrix(GF(3), [[1, 0, 2], [0, 1, 1]])\nH = G.transpose()", "not run"),
        ("G := Matrix(GF(3), 2, 3, [1, 0, 2, 0, 1, 1]);\nG[1][2] := 1;", "not run"),
        ("LinearCode<GF(3), 3 | [1, 0, 2], [0, 1, 1]>;\n[1, 1, 1]", ":2: ignoring a list"),
    ],
)
def test_what_is_not_followed_gets_a_notice(reading, text, notice):
    codes, notices = reading.with_notices(text)
    assert summary(codes) == [TERNARY]
    assert notice in notices[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("LinearCode<GF(3), 3 |\n[1, 0, 2],\n[0, 1]>", "3: the row has 2 entries"),
        ("LinearCode<GF(3), 3 |\n[1, 0, 2],\n[0, 1", "3: a bracket on this line is never closed"),
        ("LinearCode<GF(3), 3 |\n[1, 0, 2],\n[0, w, 1]>", "3: cannot tell which element of GF(3) 'w'"),
        ("LinearCode<GF(3), 2 | [1 1, 2]>", "1: cannot tell which element"),
        ("LinearCode<GF(4), 2 | [a, b]>", "1: both a and b"),
        ("w := Random(F);\nLinearCode<GF(4), 2 | [1, w]>", "2: cannot tell which element"),
        ("[LinearCode<GF(4), 1 | [w]>, 1] where w := GF(4).1^2;", "1: w was taken for the generator"),
        ("LinearCode<GF(3), 3 | [1, 0, 2], v>", "1: cannot tell what 'v' is"),
        ("Matrix(GF(3), 2, 3, [1, 0, 2, 0, 1])", "1: the list has 5 entries"),
        ("LinearCode<GF(3), 2 | [1, 2] [0, 1]>", "1: a comma is missing"),
        ("[ [ [ Z(2) ] ],\n [ <a GF2 vector of length 3> ] ]", "2: GAP shows no entries"),
        ("Matrix(K, 1, 2, [1, 0])", "1: cannot tell what 'K' is"),
        ("Matrix(GF(6), 1, 2, [1, 0])", "1: q must be a prime power"),
        ("Matrix(GF(2), 99999, 99999, [1])", "1: a 99999 x 99999 matrix is past the limit"),
        ("[[Z(2), Z(3)]]", "1: the entries are from fields of different characteristic"),
        ("z = Z(4)\n z^1 1\n 1\n", "3: the row has 1 entries"),
        ("x := Z(2);" + "[" * 200 + ";", "1: brackets are nested more than 100 deep"),
        ("G = matrix(GF(2), [[1, exit(1)]])", "1: cannot tell which element"),
    ],
    ids=lambda text: text[:40],
)
def test_refusals(reading, text, message):
    assert reading.refusal(text).startswith(message)


@pytest.mark.parametrize("ending", [")", ", dtype=uint8)"])
def test_an_array_as_the_python_prompt_shows_it(reading, ending):
    assert reading.matrices(f"array([[1, 0, 1],\n       [0, 1, 1]]{ending}\n") == [[[1, 0, 1], [0, 1, 1]]]
