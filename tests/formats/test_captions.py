"""The text beside a matrix, the labels of spreadsheets, and the results that hardly anyone means."""

import pytest

import equicode as eq

ROWS = "1 0 1 1\n0 1 1 0\n"
MATRIX = ((1, 0, 1, 1), (0, 1, 1, 0))
FANO = [[int((point - block) % 7 in (0, 1, 3)) for block in range(7)] for point in range(7)]


def lines(rows, separator=""):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


FIELDS = {
    4: [
        "F_4",
        "F4",
        "FIELD: F_4",
        "over F_{4}",
        "F_{2^2}",
        "GF4",
        "GF_4",
        "GF[4]",
        "gf(2**2)",
        "F(4)",
        "Field 4",
    ],
    3: ["$\\mathbb{F}_3$", "\\F_3", "\U0001d53d\u2083", "Ternary code", "over Z_3", "mod 3", "Z/3Z", "q: 3"],
    5: ["field size: 5", "A [4,2,2]_5 code", "A 5-ary code", "subspace of F_5^4", "alphabet = 5"],
    9: ["q = 3^2", "field=F9", "Field of order 9", "code over GF(9, 'a')"],
}


@pytest.mark.parametrize(("q", "title"), [(q, title) for q, titles in FIELDS.items() for title in titles])
@pytest.mark.parametrize(
    "layout",
    [
        "{}\n" + ROWS,
        "# {}\n\n" + ROWS,
        "{}\n[1 0 1 1]\n[0 1 1 0]\n",
        "% {}\nG = [1 0 1 1; 0 1 1 0];",
        "# {}\nG = [[1, 0, 1, 1], [0, 1, 1, 0]]",
    ],
    ids=["title", "comment", "printed", "matlab", "python"],
)
def test_a_field_in_any_spelling(reading, q, title, layout):
    (code,), (notice,) = reading.with_notices(layout.format(title))
    assert (code.q, code.rows) == (q, MATRIX)
    assert f":1: taking GF({q})" in notice


@pytest.mark.parametrize(
    "title", ["F_2", "Binary code", "F1,F2,F3,F4", "Figure 4", "f4", "A [4,2] code", "n=4 k=2"]
)
def test_titles_that_agree_with_a_binary_matrix(reading, title):
    assert reading.codes(f"{title}\n{ROWS}") == [eq.LinearCode(MATRIX)]


def test_each_matrix_has_the_field_above_it(reading):
    codes, _ = reading.with_notices(f"F_4\n{ROWS}F_3\n{ROWS}\n{ROWS}binary\n{ROWS}")
    assert [code.q for code in codes] == [4, 3, 3, 2]
    assert [code.q for code in reading.codes("".join(f"F{i}\n{ROWS}" for i in (1, 2, 3)))] == [2, 2, 2]


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("over the field with four elements\n" + ROWS, "1: this line may name a field"),
        ("f_4\n" + ROWS, "1: this line may name a field"),
        ("q4\n" + ROWS, "1: this line may name a field"),
        ('{"p": 3, "rows": [[1]]}', "1: this line may name a field"),
        ("A code over Z_4\n" + ROWS, "1: this line may name a field or a ring"),
        ("from GF(4) to GF(16)\n" + ROWS, "1: this line may name a field"),
        (ROWS + "over F_4\n", "3: GF(4) is named only after the matrix"),
        ("Parity-check matrix\n" + ROWS, "1: this line suggests --parity-check"),
        ("H =\n\n" + ROWS, "1: this line suggests --parity-check"),
        ("H = [[1, 0, 1, 1], [0, 1, 1, 0]]", "1: this line suggests --parity-check"),
        ("# incidence matrix\n" + ROWS, "1: this line suggests --kind design"),
        ("# base matrix\n" + ROWS, "1: this line suggests a table of shifts"),
        ("The [7,4,3] code\n" + ROWS, "1: the size on this line is not"),
        ("# 3 x 4\n" + ROWS, "1: the size on this line is not"),
        ("n = 3, k = 1\n110\n011\n", "it fits with --parity-check"),
        ("1\n0\n1\n", "1: this is read as a code of length 1"),
        ("110\n011\n101\n111\n", "1: this is read as one code with more rows than columns"),
        ("1,0,1\n0,1,1\n\n1,1,1\n", "4: the empty line above starts a new matrix"),
        ("1;0;1\n0;1;1\n;;\n1;1;1\n", "4: the empty line above starts a new matrix"),
        ("101\n\n011\n\n111\n", "5: the empty line above starts a new matrix"),
    ],
)
def test_what_may_have_meant_something_else_gets_a_notice(reading, text, notice):
    _, (message,) = reading.with_notices(text)
    assert notice in message


def test_the_options_that_the_notices_name_silence_them(reading):
    assert reading.codes("Parity-check matrix\n110\n011\n", parity_check=True) == [eq.LinearCode([[1, 1, 1]])]
    assert reading.matrices("Incidence matrix\n" + ROWS, kind="code")
    assert reading.codes("the field with four elements\n" + ROWS, q=4)[0].q == 4


def test_matrix_market_with_a_field_in_a_comment(reading):
    text = "%%MatrixMarket matrix array unsigned-integer general\n%over F_3\n1 2\n1\n1\n"
    assert reading.with_notices(text)[0] == [eq.LinearCode([[1, 1]], 3)]


# What pandas and R write for MATRIX.
@pytest.mark.parametrize(
    "text",
    [
        "0,1,2,3\n1,0,1,1\n0,1,1,0\n",
        "0;1;2;3\n1.0;0.0;1.0;1.0\n0.0;1.0;1.0;0.0\n",
        '"0","1","2","3"\n"1","0","1","1"\n"0","1","1","0"\n',
        "1\t2\t3\t4\n1\t0\t1\t1\n0\t1\t1\t0\n",
        ",0,1,2,3\n0,1,0,1,1\n1,0,1,1,0\n",
        "\t0\t1\t2\t3\n0\t1\t0\t1\t1\n1\t0\t1\t1\t0\n",
        ",a,b,c,d\nfirst,1,0,1,1\nsecond,0,1,1,0\n",
        "Unnamed: 0,0,1,2,3\n0,1,0,1,1\n1,0,1,1,0\n",
        '"","V1","V2","V3","V4"\n"1",1,0,1,1\n"2",0,1,1,0\n',
        "   0  1  2  3\n0  1  0  1  1\n1  0  1  1  0\n",
        '"Saved, 2024",,,\n,,,\n0,1,2,3,\n,,,\n1,0,1,1,\n0,1,1,0,\n',
        "```csv\n, 0, 1, 2, 3\n0, 1, 0, 1, 1\n1, 0, 1, 1, 0\n```\n",
        "0.0,1.0,2.0,3.0\n1.0,0.0,1.0,1.0\n0.0,1.0,1.0,0.0\n",
        "# saved on Monday\n\n,0,1,2,3\n0,1,0,1,1\n1,0,1,1,0\n",
    ],
)
@pytest.mark.parametrize("step", [None, 3])
def test_labels_of_a_table_are_no_entries(reading, text, step):
    assert [code.rows for code in reading.with_notices(text, step)[0]] == [MATRIX]
    assert [design.rows for design in reading.with_notices(text, step, kind="design")[0]] == [MATRIX]


def test_a_header_that_could_be_a_row(reading):
    rows = [[0, 1, 2, 3, 4], [1, 1, 1, 1, 1]]
    (code,), (notice,) = reading.with_notices(lines(rows, ","), q=5)
    assert code.rows == ((1,) * 5,)
    assert "separate its entries by spaces" in notice
    assert reading.matrices(lines(rows, " "), q=5) == [rows]
    (square,), (notice,) = reading.with_notices("0,1,2\n1,2,0\n2,0,1\n", kind="matrix")
    assert len(square.rows) == 3
    assert "read as a row" in notice


def test_row_numbers_without_a_header_and_appended_tables(reading):
    assert reading.with_notices("0,1,0\n1,0,1\n2,1,1\n", kind="design")[0][0].rows == ((1, 0), (0, 1), (1, 1))
    codes, _ = reading.with_notices(",0,1,2,3\n0,1,0,1,1\n1,0,1,1,0\n" * 2)
    assert [code.rows for code in codes] == [MATRIX] * 2


@pytest.mark.parametrize("kind", [None, "design"])
def test_stacked_incidence_matrices(reading, kind):
    text = lines(FANO + FANO[::-1])
    found, (notice,) = reading.with_notices(text, kind=kind)
    assert found == [eq.Design(FANO), eq.Design(FANO[::-1])]
    assert "--kind design --rows 7 confirms" in notice
    assert reading.codes(text, kind="design", rows=7) == found
    assert len(reading.codes(text, kind="design", rows=14)) == len(reading.codes(text, kind="code")) == 1


def test_the_words_of_a_code_are_no_stack_of_designs(reading):
    complement = [[1 - entry for entry in row] for row in FANO]
    assert [found.kind for found in reading.with_notices(lines(FANO + complement))[0]] == ["code"]


def test_a_matrix_that_matlab_has_cut_up(reading):
    assert "mat2str" in reading.refusal("  Columns 1 through 2\n\n  1  0\n\n  Column 3\n\n  1\n")
