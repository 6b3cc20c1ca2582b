import pytest

from equicode import LinearCode

QUATERNARY = [[1, 0, 2, 3], [0, 1, 3, 2]]
CODETABLES = """Construction of a linear code [3,2,2] over GF(4):
[1]:  [4, 2, 3] Linear Code over GF(2^2)
     Construction from a stored generator matrix:

[ 1, 0, w, w^2 ]
[ 0, 1, w^2, w ]
 where w:=Root(x^2 + x + 1)[1,1];
"""


@pytest.mark.parametrize(
    "text",
    [
        "[4, 2, 3] Linear Code over GF(2^2)\nGenerator matrix:\n[    1     0   $.1 $.1^2]\n[0 1 $.1^2 $.1]\n",
        "[4, 2] Linear Code over GF(2, 2)\n[1 0 F.1 F.1^2]\n\n[0 1 F.1^2 F.1]\n",
        "[4,2,3] code over GF(4)\n[1, 0, w,\n    w^2]\n[0, 1,\n w^2,\n w ]\n",
        "[4, 2, 3] Linear Code over GF(4)\n[    1     0     a a + 1]\n[    0     1 a + 1     a]\n",
        CODETABLES + "\nlast modified: 2001-12-17\n",
    ],
)
def test_the_title_gives_the_field(reading, text):
    (code,) = reading.codes(text)
    assert code.q == 4
    assert [list(row) for row in code.rows] == QUATERNARY


@pytest.mark.parametrize(
    "text",
    [
        "[1011]\n[0110]\n\n[1111]\n",
        "[1 0 1 1]\n[0 1 1 0]\nSecond code:\n[1 1 1 1]\n",
        "[4, 2, 2]\n[1011]\n[0110]\n[4, 1, 4]\n[1111]\n",
        "[4, 2, 2]\nGenerator matrix:\n[1, 0, 1, 1]\n[0, 1, 1, 0]\n[4, 1, 4]\n\n[1, 1, 1, 1]\n",
        "[\n  [1 0 1 1]\n  [0 1 1 0],\n\n  [1 1 1 1]\n]\n",
        "[\n  [1 0 1 1]\n  [0 1 1 0],\n  [1 1 1 1]\n]\n",
        "[\n [\n  <2, 1, [4, 2, 2]\n  [1011]\n  [0110]>,\n  <1, 1, [4, 1, 4] Cyclic\n  [1111]>\n ]\n];\n",
        "[10\\\n11]\n[011\\\n    0]\n\n[1111]\n",
        "[1 0 1 1]\n[0 1 1\n 0]\n\n[1 1 1 1]\n",
        "[[1 0 1 1]\n [0 1 1 0]]\n[[1 1 1 1]]\n",
        "[[1, 0, 1, 1],\n [0, 1, 1, 0]]\n[[1, 1, 1, 1]]\n",
    ],
)
def test_two_matrices(reading, text):
    assert reading.matrices(text) == [[[1, 0, 1, 1], [0, 1, 1, 0]], [[1, 1, 1, 1]]]


def test_rows_of_three_entries_are_not_parameters(reading):
    assert reading.matrices("[8, 4, 4]\n[3, 1, 2]\n\n[9, 1, 1]\n", q=11) == [
        [[8, 4, 4], [3, 1, 2]],
        [[9, 1, 1]],
    ]
    assert reading.matrices("[3, 1, 3]\n[1 1 1]\n", q=5) == [[[1, 1, 1]]]
    assert reading.matrices("[3, 1, 3]\n[1, 1, 1]\n") == [[[1, 1, 1]]]
    assert reading.matrices("[3, 1, 3] Linear Code over GF(5)\n[3, 1, 3]\n") == [[[3, 1, 3]]]


def test_each_code_has_its_own_field_and_the_zero_code_has_no_matrix(reading):
    text = "[2, 1, 2] Linear Code over GF(3)\n[1 1]\n[5, 0, 5] Cyclic Linear Code over GF(7)\n"
    text += "[2, 1, 2] Linear Code over GF(2)\n[1 1]\n"
    assert reading.codes(text) == [LinearCode([[1, 1]], 3), LinearCode([], 7, n=5), LinearCode([[1, 1]], 2)]


def test_a_row_that_wraps_early_is_announced(reading):
    (code,), (notice,) = reading.with_notices("[1 0 1\n 0 1 1]\n")
    assert code.rows == ((1, 0, 1, 0, 1, 1),)
    assert ":1: the lines up to the closing bracket are read as one row" in notice


def test_further_steps_are_announced(reading):
    steps = "[2]:  [3, 2, 2] Linear Code over GF(2^2)\n     Puncturing of [1] at { 4 }\n"
    (code,), (notice,) = reading.with_notices(CODETABLES + steps)
    assert code == LinearCode(QUATERNARY, 4)
    assert ":8: further steps change the stored matrix" in notice


def test_a_stated_modulus_must_be_the_one_in_use(reading):
    text = "[2, 1] Linear Code over GF(9)\n[1, w^2]\nwhere w:=Root(x^2 + 1)[1,1];\n"
    assert reading.refusal(text) == "3: the entries use another modulus; give --modulus x^2+1"
    assert reading.matrices(text, modulus="x^2+1") == [[[1, 2]]]


@pytest.mark.parametrize(
    ("text", "refusal"),
    [
        ("[1 0 w]\n", "1: the entry 'w' is not 0 or 1"),
        ("[1011]\n[0120]\n", "2: the entry '2' is not 0 or 1"),
        ("[1011]\n[011]\n", "2: the row has 3 entries"),
        ("[1011]\n[01\n", "2: the row has no closing bracket"),
        ("[1011]\n[01\n[1111]\n", "2: the row has no closing bracket"),
        ("[1011]\n[0 1\n1 2]\n", "2: the entry '2'"),
        ("[1011]\n0110]\n", "2: cannot read"),
        ("[1011]\n[01x0]\n", "2: cannot read"),
        ("[1011]\n[0110] and so on\n", "2: cannot read"),
        ("[1011]\n\n1 1 0\n", "3: cannot read"),
        ("[4, 2, 2] Linear Code over GF(2)\n[1011]\n", "1: this line announces 2 rows, but 1 follow"),
        ("[1011]\n[4, 2, 2] Linear Code over GF(2)\n", "2: this line announces 2 rows, but 0 follow"),
        ("[5, 1, 3] Linear Code over GF(2)\n[1011]\n", "2: the row has 4 entries, but line 1 says 5"),
        ("[1]:  [7, 4, 3] Cyclic Linear Code over GF(2)\n  HammingCode of order 3\n", "1: no matrix found"),
    ],
)
def test_refusals(reading, text, refusal):
    assert reading.refusal(text).startswith(refusal)


def test_the_triply_even_codes(reading, shared):
    codes = reading.codes((shared / "data/codes/triply_even_48_matrixform.txt.gz").read_bytes())
    assert len(codes) == 7647
    assert {(code.q, code.n) for code in codes} == {(2, 48)}
    assert all(sum(row) % 8 == 0 for code in codes for row in code.rows)
    assert {code.k for code in codes} == set(range(1, 16))
