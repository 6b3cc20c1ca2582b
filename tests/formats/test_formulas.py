"""Objects that a file gives by polynomials or by shifts."""

import io
import json

import numpy as np
import pytest

import equicode as eq

HAMMING = eq.LinearCode([[0] * i + [1, 1, 0, 1] + [0] * (3 - i) for i in range(4)])
GOLAY = eq.LinearCode([[0] * i + [2, 0, 1, 2, 1, 1] + [0] * (5 - i) for i in range(6)], 3)
QUATERNARY = eq.LinearCode([[0] * i + [1, 2, 1] + [0] * (2 - i) for i in range(3)], 4)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("n = 7\ng(x) = x^3 + x + 1\n", HAMMING),
        ("g = 1 + x + x**3\nn: 7\n", HAMMING),
        ("n = 7, g(X) = X\u00b3 + X + 1\n", HAMMING),
        ("g(D) = 1 + D + D^{3}, n = 7\n", HAMMING),
        ("# Cyclic code of length 7\nx^3+x+1\n", HAMMING),
        ("The [7,4] code\ngenerator polynomial: x^3 +\n  x + 1\n", HAMMING),
        ("n = 7\nh(x) = (x + 1)(x^3 + x^2 + 1)\n", HAMMING),
        ("n = 7\ng(x) = x^3 + x + 1\nh(x) = x^4 + x^2 + x + 1\n", HAMMING),
        ("q = 3\nn = 11\ng(x) = x^5 + x^4 - x^3 + x^2 - 1\n", GOLAY),
        ("n = 11\ng(x) = x^5 + x^4 + 2x^3 + x^2 + 2 over F_3\n", GOLAY),
        ("GF(4), n = 5\ng(x) = x^2 + w*x + 1\n", QUATERNARY),
        ("P<x> := PolynomialRing(GF(2));\nC := CyclicCode(7, x^3 + x + 1);\n", HAMMING),
        (
            "R.<x> = GF(3)[]\ng = x^5 + x^4 - x^3 + x^2 - 1\n"
            "C = codes.CyclicCode(length=11, generator_pol=g)",
            GOLAY,
        ),
        ("x := Indeterminate(GF(2));;\nC := GeneratorPolCode(x^3 + x + Z(2)^0, 7, GF(2));", HAMMING),
    ],
    ids=range(14),
)
def test_cyclic_codes(reading, text, expected):
    assert reading.codes(text) == [expected]


def test_several_cyclic_codes(reading):
    text = "n = 7\ng1 = x + 1\ng2 = x^3 + x + 1\n\nn = 3\ng = x^2 + x + 1\n"
    assert [(code.n, code.k) for code in reading.codes(text)] == [(7, 6), (7, 4), (3, 1)]


def test_a_polynomial_above_a_matrix_is_a_title(reading):
    assert reading.matrices("g(x) = x + 1\n110\n011\n") == [[[1, 1, 0], [0, 1, 1]]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("g(x) = x^3 + x + 1", "1: a cyclic code needs its length"),
        ("n = 8\ng(x) = x^3 + x + 1", "2: the polynomial does not divide x^8 - 1 over GF(2)"),
        ("n = 4\ng(x) = x^2 + 2", "2: the entry '2' is not 0 or 1"),
        ("n = 7\ng(x) = x^999999999999 + 1", "2: the polynomial has a degree above"),
        ("n = 7\ng(x) = x^3 + * 1", "2: cannot read the polynomial"),
        ("n = 999999\ng(x) = x + 1", "2: a 999998 x 999999 matrix is past the limit"),
    ],
)
def test_faulty_cyclic_codes(reading, text, message):
    assert reading.refusal(text).startswith(message)


def product(a, b, modulus):
    """Of polynomials over GF(2), written as binary numbers."""
    result = 0
    for bit in f"{b:b}":
        result = min(result << 1, result << 1 ^ modulus) ^ a * int(bit)
    return result


def power(a, exponent, modulus):
    return product(a, power(a, exponent - 1, modulus), modulus) if exponent else 1


CONWAY_64 = 0b1011011
KIM = [
    power(x, 3, CONWAY_64) ^ power(x, 10, CONWAY_64) ^ product(2, power(x, 24, CONWAY_64), CONWAY_64)
    for x in range(64)
]


@pytest.mark.parametrize(
    ("text", "q"),
    [
        ("x^3 + x^10 + g*x^24", 64),
        ("F(x) = x^{3} + x^{10} + \\alpha x^{24}", 64),
        ("# over GF(2^6)\nf := $.1*x^24 +\n x^10 + x^(2^1+1);", None),
        ("n = 6\nx**3 + x**10 + w^64 x**24", None),
        ("z6*x^24 + x^10 + x^3", None),
        ("[x^3 + x^10 + 0x2*x^24]", 64),
    ],
)
def test_univariate_polynomials(reading, text, q):
    (function,), (notice,) = reading.with_notices(text, kind="function", q=q)
    assert function == eq.VectorialFunction(KIM)
    assert "Conway polynomial x^6+x^4+x^3+x+1" in notice


def test_other_fields_and_traces(reading):
    (inverse,) = reading.codes("x^-1", kind="function", modulus="x^8+x^4+x^3+x+1")
    assert [product(x, inverse.table[x], 0x11B) for x in range(256)] == [0] + [1] * 255
    (cube,) = reading.codes("x^3", kind="function", q=1024)
    assert list(cube.table) == [power(x, 3, 0b10001101111) for x in range(1024)]
    (trace,) = reading.codes("Tr(x^1)", kind="function", q=8)
    assert (trace.m, list(trace.table)) == (1, [x ^ power(x, 2, 11) ^ power(x, 4, 11) for x in range(8)])
    assert "give its order with -q" in reading.refusal("x^3 + x", kind="function")
    assert "irreducible" in reading.refusal("x^3", kind="function", modulus="x^4+x^2+1")
    assert "both 'a' and 'b'" in reading.refusal("a*x^3 + b*x", kind="function", q=8)


BENT = eq.VectorialFunction([(x & x >> 1 ^ x >> 2 & x >> 3) & 1 for x in range(16)], 1)


@pytest.mark.parametrize(
    "text",
    [
        "x0*x1 + x2*x3",
        "f(x1,x2,x3,x4) = x1x2 \u2295 x3x4",
        "x_1 x_2 \\oplus x_{3} x_{4}",
        "f = (x[0] & x[1]) ^ (x[2] & x[3]);",
        "A bent function\n(x0 + 1)*x1 + x1 +\n x2*x3",
        "anf=ab+cd",
        "x1*x2 + y1*y2",
    ],
)
def test_algebraic_normal_form(reading, text):
    assert reading.codes(text, kind="function") == [BENT]


def test_coordinates_and_lists_of_boolean_functions(reading):
    both = eq.VectorialFunction([0, 2, 2, 1], 2)
    assert reading.codes("y1 = x0 + x1\ny0 = x0*x1\n", kind="function") == [both]
    assert reading.codes("x0*x1\nx0 + x1\n", kind="function", output_bits=2) == [both]
    assert reading.with_notices("[x0*x1, x0 + x1]", kind="function")[0] == [both]
    found, (notice,) = reading.with_notices("x0*x1\nx0 + 1\n", kind="function")
    assert [function.table for function in found] == [(0, 0, 0, 1), (1, 0, 1, 0)]
    assert "a Boolean function each" in notice
    assert reading.codes("n = 3\nx0*x1", kind="function")[0].n == 3
    assert reading.codes("x0*x1 + x2*x3") == [BENT]
    assert "1 to 16 input bits" in reading.refusal("x0*x99", kind="function")


SHIFTS = [[1, -1, 0, 2], [3, 0, -1, 1]]
TEXT = "1 -1 0 2\n3 0 -1 1\n"


def lifted(size):
    blocks = [[np.roll(np.eye(size, dtype=int), s, 1) * (s >= 0) for s in row] for row in SHIFTS]
    return eq.LinearCode(np.block(blocks)).dual()


def saved(array):
    np.save(file := io.BytesIO(), array)
    return file.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        TEXT,
        "Base matrix\n" + TEXT.replace("-1", "-").replace(" ", ","),
        "[1 -1 0 2]\n[3 0 -1 1]\n",
        "B = [1 -1 0 2; 3 0 -1 1];",
        "{{1, -1, 0, 2}, {3, 0, -1, 1}}",
        str(SHIFTS),
        json.dumps({"H": SHIFTS}, indent=1),
        saved(SHIFTS),
    ],
    ids=range(8),
)
@pytest.mark.parametrize("parity_check", [False, True])
def test_tables_of_shifts(reading, text, parity_check):
    assert reading.codes(text, lift=5, parity_check=parity_check) == [lifted(5)]
    assert "--lift" in reading.refusal(text)


@pytest.mark.parametrize(
    "text",
    [
        f"4 2 5\n\n{TEXT}\n1 1 1 1\n",
        f"4 2 5\n{TEXT}",
        f"2 4 5\n{TEXT}",
        f"# Z = 5\n{TEXT}",
        "P = [1 -1 0 2; 3 0 -1 1];\npcm = ldpcQuasiCyclicMatrix(5, P);",
    ],
)
def test_files_that_give_the_size_of_their_circulants(reading, text):
    assert reading.with_notices(text)[0] == [lifted(5)]


def test_doubtful_tables_of_shifts(reading, tmp_path):
    assert "--lift Z expands it" in reading.with_notices(TEXT, q=5)[1][0]
    codes, (notice,) = reading.with_notices(TEXT, parity_check=True)
    assert codes == [lifted(4)]
    assert "That is a guess" in notice
    assert "pattern is not applied" in reading.with_notices(f"4 2 5\n{TEXT}1 1 0 1\n")[1][0]
    codes, (notice,) = reading.with_notices(TEXT, lift=3)
    assert codes == [lifted(3)]
    assert "modulo 3" in notice
    assert "announces 3 rows" in reading.refusal(f"4 3 5\n{TEXT}")
    assert "past the limit" in reading.refusal(TEXT, lift=10**6)
    assert "--lift Z" in reading.refusal("1 2 4\n5 10 20\n")
    assert "holds no tables of shifts" in reading.refusal("? 1 2 2\n11\n", lift=3)
    assert reading.codes("0+1 0\n", lift=2) == [eq.LinearCode([[1, 1, 1, 0], [1, 1, 0, 1]]).dual()]
    (tmp_path / "full.qc").write_text("2 1 2\n0 1\n")
    assert list(eq.read(tmp_path / "full.qc")) == [eq.LinearCode([[1, 0, 0, 1], [0, 1, 1, 0]])]
