import pytest

from equicode import LinearCode

MATRIX = [[1, 0, 1, 1], [0, 1, 1, 0]]


@pytest.mark.parametrize(
    "text",
    [
        "1011\n0110",
        "1 0 1 1\n0 1 1 0\n",
        "  1  0  1  1  \n  0  1  1  0\n\n\n",
        "1,0,1,1\n0, 1, 1, 0,\n,,,\n",
        "sep=;\n1;0;1;1\n0;1;1;0\n",
        "1\t0\t1\t1\n0\t1\t1\t0\n",
        "1 0 1 1;\n0 1 1 0;\n",
        '"1","0","1","1"\n"0","1","1","0"\n',
        "10 11\n01 10\n",
        "1 0|1 1\n0 1|1 0\n",
        "1\u00a00\u00a01\u00a01\n0 1 1 0\n",
        "1.000e+00 0.000e+00 1.0 1.\n0.0 1.0 1.0 0.0\n",
        "4 2\n1011\n0110\n",
        "2 4\n1011\n0110\n",
        "4 2\n\n1011\n\n0110\n",
        "# comment 1 0 1\n1011 # first\n0110\n# end\n",
        "A [4,2,2] code, found 2024-05-01\n=====\nG =\n1011\n0110\nweights: 2 3\n",
        "[4, 2, 2]\n1011\n0110\n",
        "a,b,c,d\n1,0,1,1\n0,1,1,0\n",
        "1)\n1011\n0110\n",
        "1.\n1011\n0110\n",
        "G\n1011\n0110\n",
    ],
)
def test_spellings_of_one_matrix(reading, text):
    assert reading.matrices(text) == [MATRIX]


@pytest.mark.parametrize("between", ["\n", "\n\n \n", "Code 2\n", "4 2\n", "\n# next\n", ";;;\n"])
def test_what_separates_matrices(reading, between):
    assert reading.matrices(f"1011\n0110\n{between}1011\n0110\n") == [MATRIX, MATRIX]


@pytest.mark.parametrize(
    ("q", "text", "row"),
    [
        (3, "1 -1 0 -2", [1, 2, 0, 1]),
        (3, "1 \u22121 +1", [1, 2, 1]),
        (4, "0 1 w w^2 w+1 w^3", [0, 1, 2, 3, 3, 1]),
        (4, "1E+00 0e0 3.0", [1, 0, 3]),
        (4, "a, a + 1, 1", [2, 3, 1]),
        (4, "1 \u03c9 \u03c9\u00b2", [1, 2, 3]),
        (8, "1 a^3 a^2+a a^-1", [1, 3, 6, 5]),
        (9, "1 w^2 2*w+1 2w -w -1 w^4", [1, 4, 7, 6, 6, 2, 2]),
        (13, "12 0 10", [12, 0, 10]),
        (13, "12", [12]),
        (13, "10120", [1, 0, 1, 2, 0]),
        (256, "255,0,1", [255, 0, 1]),
    ],
)
def test_entries(reading, q, text, row):
    assert reading.matrices(f"{text}\n{text}\n", q=q) == [[row, row]]


def test_short_rows_are_not_taken_for_sizes(reading):
    assert reading.matrices("1 0\n0 1\n\n1 1\n\n1 0 1\n") == [[[1, 0], [0, 1]], [[1, 1]], [[1, 0, 1]]]
    assert reading.matrices("2 1\n1 1\n") == [[[1, 1]]]


def test_the_size_line_may_give_the_dimension_of_dependent_rows(reading):
    assert reading.codes("3 2\n110\n011\n101\n")[0].k == 2


def test_check_matrix(reading):
    assert reading.codes("3 1\n110\n011\n", parity_check=True) == [LinearCode([[1, 1, 1]])]


@pytest.mark.parametrize(
    ("text", "options", "rows", "notice"),
    [
        ("A code over GF(3)\n102\n", {}, [(1, 0, 2)], ":1: taking GF(3)"),
        ("q = 3\n1 0 1\n", {}, [(1, 0, 1)], ":1: taking GF(3)"),
        ("101\n# second\n011\n", {}, [(1, 0, 1), (0, 1, 1)], ":2: a comment does not end"),
        ("2 1\n1 1\n", {"q": 3}, [(2, 1), (1, 1)], ":1: this line is read as a row"),
        ("3 1\n\n1 1 1\n", {"q": 5}, [(1, 1, 1)], ":1: this line is read as the size"),
    ],
)
def test_doubtful_readings_are_announced(reading, text, options, rows, notice):
    (code,), (message,) = reading.with_notices(text, **options)
    assert list(code.rows) == rows
    assert notice in message


def test_the_callers_field_wins_over_one_named_in_passing(reading):
    assert reading.codes("The binary image of a code over GF(4)\n101\n", q=2)[0].q == 2


@pytest.mark.parametrize(
    ("text", "q", "refusal"),
    [
        ("101\n012\n", None, "2: the entry '2' is not 0 or 1, so give the field with -q"),
        ("1 -1 1\n", None, "1: the entry '-1' is not 0 or 1"),
        ("1 w 0\n", None, "1: the entry 'w' is not 0 or 1"),
        ("1 w 0\n", 5, "1: the entry 'w' is not in GF(5)"),
        ("1 3 0\n", 3, "1: the entry '3' is not in GF(3)"),
        ("1 0.5 0\n", 3, "1: the entry '0.5' is not in GF(3)"),
        ("1 10 0\n", 2, "1: the entry '10' is not in GF(2)"),
        ("1\nw\n", 4, "2: cannot read"),
        ("1 O 1\n", 4, "1: cannot read"),
        ("101\n110\n011\n021\n111\n", None, "4: the entry '2'"),
        ("1 a b 0\n", 4, "1: both 'a' and 'b'"),
        ("1011\n011\n", None, "2: the row has 3 entries, but the one on line 1 has 4"),
        ("1 0 1 1\n0 1\n", None, "2: the row has 2 entries"),
        ("1 0 1 1\n0 1\n1 1 1 1\n", None, "2: the row has 2 entries"),
        ("1,0,1\n#REF!,0,1\n", None, "2: the row starts with a spreadsheet's error"),
        ("1,,1\n", None, "1: the row has an empty cell"),
        ("1 0; 0 1\n", None, "1: the row mixes ';'"),
        ("4 3\n1011\n0110\n", None, "1: this line announces 3 rows, but 2 follow"),
        (
            "5 2\n1011\n0110\n",
            None,
            "1: the entry '5' is not 0 or 1, so give the field with -q, or a --kind; nor is",
        ),
        ("# 2 x 4 matrix over GF(2)\n1011\n", None, "1: this line announces 2 rows"),
        ("# 1 x 4 matrix over GF(2)\n101\n", None, "2: the row has 3 entries, but line 1 says 4"),
        ("# 1 x 99999999999 matrix over GF(2)\n", None, "1: the length must be"),
        ("Just some\nprose\n", None, "1: no matrix found"),
    ],
)
def test_refusals(reading, text, q, refusal):
    assert reading.refusal(text, q=q).startswith(refusal)


@pytest.mark.parametrize(
    "damaged",
    [
        "1O11",
        "10l1",
        "NaN,0,1,1",
        "1 x y NA",
        "1 0 NA 1",
        "1 0 ? 1",
        "1011 (weight three)",
        "G = 1 0 1 1",
        "r2: 1011",
        "(1 0 1 1)",
    ],
)
@pytest.mark.parametrize("position", range(3))
def test_a_damaged_row_never_passes_for_a_title(reading, damaged, position):
    lines = ["1100", "0011"]
    lines.insert(position, damaged)
    assert reading.refusal("\n".join(lines)).startswith(f"{position + 1}: cannot read")


@pytest.mark.parametrize("text", ["", "\n\n", "# nothing was found\n"])
def test_no_codes(reading, text):
    assert reading.with_notices(text) == ([], ["<stream> holds no codes"])


def test_published_check_matrices(reading, shared):
    for n, k in [(16, 4), (20, 5), (24, 6)]:
        (path,) = (shared / "data/checks").glob(f"mkmn_{n}_*")
        (code,) = reading.codes(path.read_bytes(), parity_check=True)
        assert (code.n, code.k) == (n, k)
