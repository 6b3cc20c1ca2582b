"""alist and Matrix Market."""

import pytest

import equicode as eq

PADDED = "3 2\n2 2\n1 2 1\n2 2\n1 0\n1 2\n2 0\n1 2\n2 3\n"
BANNER = "%%MatrixMarket matrix coordinate integer general\n"


@pytest.mark.parametrize(
    "text",
    [
        PADDED,
        PADDED.replace(" 0", ""),
        "# from a list\n" + PADDED.replace(" ", "\t").replace("\n", " # note\r\n"),
    ],
)
@pytest.mark.parametrize("parity_check", [False, True])
def test_an_alist_checks_its_code(reading, text, parity_check):
    assert reading.codes(text, parity_check=parity_check) == [eq.LinearCode([[1, 1, 1]])]


def test_alists_with_empty_columns_in_one_file(reading):
    unchecked = "3 1\n1 2\n1 0 1\n2\n1\n\n1\n1 3\n"
    expected = [eq.LinearCode([[1, 0, 1], [0, 1, 0]]), eq.LinearCode([[1, 1, 1]])]
    assert reading.codes(unchecked + PADDED) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PADDED.replace("2 3\n", ""), "8: the alist ends before the list of row 2"),
        (PADDED.replace("2 3\n", "1 3\n"), "9: row 2 lists column 1, which does not list that row"),
        (PADDED.replace("1 0\n", "3 0\n"), "5: column 1 lists 3, but the indices end at 2"),
        (PADDED.replace("1 0\n1 2", "1 0\n1 1"), "6: column 2 lists 1 twice"),
        (PADDED.replace("1 2 1", "1 2 2"), "4: the degrees of the columns and of the rows add up to 5 and 4"),
        (PADDED.replace("2 0", "2 x"), "7: 'x' is not a number"),
        ("100000 100000\n", "1: a 100000 x 100000 matrix is past the limit"),
    ],
)
def test_faulty_alists(reading, text, message):
    assert reading.refusal(text, format="alist").startswith(message)


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        (BANNER + "%% note\n\n2 3 3\n1 1 1\n2 3 1\n2 2 0\n", [[1, 0, 0], [0, 0, 1]]),
        (BANNER + "% Field: GF(7)\n1 3 2\n1 1 -1\n1 2 9\n", [[6, 2, 0]]),
        (BANNER + "% Field: GF(2^2)\n1 4 4\n1 1 0\n1 2 1\n1 3 2\n1 4 -1\n", [[1, 2, 3, 0]]),
        (BANNER + "% Field: GF(4) Format: VectorInt\n1 3 3\n1 1 0\n1 2 1\n1 3 3\n", [[0, 1, 3]]),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n", [[1, 1], [1, 0]]),
        ("%%matrixmarket MATRIX array real general\n2 2\n1.0\n0\n1e0\n1\n", [[1, 1], [0, 1]]),
        (
            "%%MatrixMarket matrix array integer skew-symmetric\n% Field: GF(5)\n3 3\n1\n2\n3\n",
            [[0, 4, 3], [1, 0, 2], [2, 3, 0]],
        ),
    ],
)
def test_matrix_market(reading, text, rows):
    assert reading.matrices(text + text) == [rows, rows]


def test_exponents_are_of_the_stated_polynomials_root(reading):
    text = BANNER + "% Field: GF(8) PrimitiveP(x): x^3+x^2+1\n1 3 3\n1 1 3\n1 2 2\n1 3 0\n"
    ((cube, square, one),) = reading.matrices(text)[0]
    assert one == 1 == cube ^ square


def test_options_of_matrix_market(reading):
    text = BANNER + "1 2 2\n1 1 1\n1 2 1\n"
    assert reading.codes(text, q=3, parity_check=True) == [eq.LinearCode([[1, 2]], 3)]
    codes, (notice,) = reading.with_notices(text, q=4)
    assert codes[0].rows == ((2, 2),)
    assert "exponents" in notice


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 2 2\n1 1 1\n", "1: the matrix announces 2 entries, but 1 follow"),
        ("1 2 1\n1 1 1\n1 2 1\n", "4: the matrix has more entries than the 1"),
        ("1 2 2\n1 1 1\n1 1 1\n", "4: the entry (1, 1) is given twice"),
        ("1 2 1\n0 1 1\n", "3: (0, 1) is outside a 1 x 2 matrix"),
        ("1 2 1\n1 1 2\n", "3: the entry 2 is not 0 or 1"),
        ("1 2 1\n1 1 0.5\n", "3: '0.5' is not an integer"),
        ("1 2 1\n1 1\n", "3: the line has 2 numbers"),
        ("% Field: GF(6)\n", "2: q must be a prime power"),
        ("% Field: GF(9) PrimitiveP(x): x^2+1\n1 1 0\n", "3: exponents need a primitive modulus"),
        ("1 1 0\n% Field: GF(3)\n", "3: the field must be given before the size"),
        ("", "1: no size follows"),
    ],
)
def test_faulty_matrix_market(reading, text, message):
    assert reading.refusal(BANNER + text).startswith(message)


@pytest.mark.parametrize(
    ("name", "n", "k"), [("96.3.963.alist", 96, 50), ("204.33.484.alist", 204, 102), ("steane.mtx", 7, 4)]
)
def test_public_check_matrices(shared, name, n, k):
    (code,) = eq.read(shared / "data" / "checks" / name, parity_check=True)
    assert (code.n, code.k) == (n, k)


@pytest.mark.parametrize(("name", "n", "k"), [("Q{}40", 40, 10), ("Q{}80", 80, 18), ("GB_10_w6_{}", 10, 2)])
def test_public_quantum_checks_have_their_stated_dimensions(shared, name, n, k):
    x, z = (next(eq.read(shared / "data" / "checks" / f"{name.format(side)}.mtx")) for side in "XZ")
    assert (x.n, x.n - x.k - z.k) == (n, k)
    assert not (x.matrix.astype(int) @ z.matrix.T % 2).any()
