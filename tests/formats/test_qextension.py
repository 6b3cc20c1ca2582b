import io
import random

import pytest

from equicode import LinearCode, _core
from equicode.formats import read


def described(codes):
    return [(code.q, code.n, code.entries, code.name) for code in codes]


@pytest.mark.parametrize(
    "text",
    [
        "? 2 3 3\n102\n011\n",
        "?2 3 3\n102\n011",
        "  ?\t2\t3\t3\n\n 102 \n\n011\n",
        "Is this a title? Yes!\n? 2 3 3\n102 first\n011;weight 2\nAUT: 12\n1+8z^2\n",
        "? 2 3 3\n1 0 2\n0,1,1,\n",
        "! 2 3 3\n031\n300\n",
        "! 2 3 3\n231\n302\n",
    ],
)
def test_spellings_of_one_matrix(reading, text):
    assert described(reading.codes(text)) == [(3, 3, bytes([1, 0, 2, 0, 1, 1]), None)]


def test_large_fields_names_and_mixed_parameters(reading):
    text = "? 1 3 13 my code\n12,0,7,\n? 1 2\n11\n? 0 4 5 zero\n? 1 2 256\n255,10\n"
    assert described(reading.codes(text)) == [
        (13, 3, bytes([12, 0, 7]), "my code"),
        (2, 2, bytes([1, 1]), None),
        (5, 4, b"", "zero"),
        (256, 2, bytes([255, 10]), None),
    ]


def test_exponents(reading):
    assert reading.matrices("! 1 4 4\n0124\n! 1 4 7\n1237\n! 1 3 16\n4,16,14,\n") == [
        [[1, 2, 3, 0]],
        [[3, 2, 6, 0]],
        [[3, 0, 9]],
    ]


def test_files_joined_without_a_line_end(reading):
    assert reading.matrices("? 1 2 2\n11? 1 2 3\n12\n") == [[[1, 1]], [[1, 2]]]


# Each row is (1, x) and (x, x^2), with x^2 reduced by hand by the format's modulus; for 64, x^5 and x^6.
@pytest.mark.parametrize(
    ("q", "rows"),
    [(9, "13\n37"), (25, "1,5,\n5,23,"), (49, "1,7,\n7,46,"), (64, "1,32,\n2,3,")],
)
def test_the_formats_own_moduli(reading, q, rows):
    text = f"? 2 2 {q}\n{rows}\n" * 4
    codes, notices = reading.with_notices(text)
    assert [code.k for code in codes] == [1] * 4
    assert len(notices) == 1
    assert "--modulus" in notices[0]
    assert [code.k for code in reading.codes(text, modulus="conway")] == [2] * 4


@pytest.mark.parametrize("modulus", ["x^2+1", "1 + X**2", "x^2-2", [1, 0, 1]])
def test_another_modulus(reading, modulus):
    assert reading.codes("? 2 2 9\n13\n32\n", modulus=modulus)[0].k == 1


@pytest.mark.parametrize(
    ("text", "options", "refusal"),
    [
        ("? 2 3 2\n101\n01\n", {}, "3: the row has 2 entries"),
        ("? 2 3 2\n101\n0x1\n", {}, "3: the row has 1 entries before 'x1'"),
        ("? 2 3 2\n101\n", {}, "1: the header announces 2 rows, but 1 follow"),
        ("\n? 2 3 2\n101\n? 1 3 2\n111\n", {}, "2: the header announces 2 rows"),
        ("? 1 3 2\n101\n011\n", {}, "3: the matrix has more rows"),
        ("? 1 3 2\n121\n", {}, "2: the entry '2' is not in GF(2)"),
        ("? 1 2 11\n1,11,\n", {}, "2: the entry '11' is not in GF(11)"),
        ("? 1 3 6\n101\n", {}, "1: q must be a prime power"),
        ("? 1 3 GF(4)\n101\n", {}, "1: the field 'GF(4)'"),
        ("? 1 1 2\n1\n? 3\n101\n", {}, "3: the header '? 3'"),
        ("? 1 99999999999 2\n", {}, "1: the length must be"),
        ("? 99999999999 1000 2\n", {}, "1: a 99999999999 x 1000 matrix is past the limit"),
        (f"? {'9' * 5000} 1 2\n", {}, "1: a number in the header is too large"),
        ("? 1 2 9\n13\n", {"modulus": "x^2+2"}, "1: the modulus is not irreducible"),
        ("! 1 2 9\n13\n", {"modulus": "x^2+1"}, "1: exponents need a primitive modulus"),
        ("101\n011\n", {"format": "qextension"}, "1: no Q-Extension header"),
        ("? 1 2 2\n11\n" * 50 + "? 1 2 2\n12\n", {}, "102: the entry '2'"),
    ],
)
def test_refusals(reading, text, options, refusal):
    assert reading.refusal(text, **options).startswith(refusal)


@pytest.mark.parametrize(
    ("text", "options", "notice"),
    [
        ("? 1 3 2\n1011\n", {}, ":2: ignoring numbers"),
        ("? 1 3 2\n101\n\n011\n", {}, ":4: ignoring rows"),
        ("? 1 3 2\n101\n", {"q": 3}, ":1: the file says GF(2)"),
    ],
)
def test_what_is_ignored_is_mentioned(reading, text, options, notice):
    codes, notices = reading.with_notices(text, **options)
    assert codes == [LinearCode([[1, 0, 1]], 2)]
    assert len(notices) == 1
    assert notice in notices[0]


def test_check_matrices(reading):
    codes = reading.codes("? 1 3 3 checks\n111\n" * 5, parity_check=True)
    assert codes == [LinearCode([[1, 2, 0], [0, 1, 2]], 3)] * 5
    assert codes[3].name == "checks"


def test_length_past_65535(reading):
    rows = ["1" * 65536 + unit for unit in ("100", "010", "001")]
    codes = reading.codes(("? 3 65539 2\n" + "\n".join(rows) + "\n") * 3)
    assert [(code.n, code.k) for code in codes] == [(65539, 3)] * 3


def test_tidy_files_need_no_python_object_per_code():
    chunks = list(read(io.BytesIO(b"\n? 2 4 2 name\n1011\n0110\n" * 30_000)).chunks())
    assert len(chunks) < 20
    assert sum(len(chunk) if isinstance(chunk, _core.CodeBatch) else 1 for chunk in chunks) == 30_000


@pytest.mark.parametrize("seed", range(5))
def test_native_and_general_parsers_agree(reading, seed):
    rng, text = random.Random(seed), ""
    for _ in range(400):
        q, k, n = rng.choice([2, 3, 4, 9, 11, 25, 64, 256]), rng.randrange(4), rng.randint(1, 6)
        name = rng.choice(["", " 7", " two words", " é ", "  a\tb\t", " ? 1 2 3", " a\u00a0b", " x\f"])
        text += rng.choice(["", "\n", "\n\n", "\n", "text\n"]) + f"? {k} {n} {q}{name}\n"
        for _ in range(k):
            row = "".join(f"{rng.randrange(q)}{',' * (q > 9)}" for _ in range(n))
            text += row + rng.choice(["\n"] * 20 + [" tail\n", "\n\n"])
    # A byte at a time, no block holds a whole matrix, so the native scanner gets none.
    native, general = reading.with_notices(text), reading.with_notices(text, step=1)
    assert len(native[0]) == 400
    assert described(native[0]) == described(general[0])
    assert native[1] == general[1]
    last_line = text.count("\n") + 1
    assert reading.refusal(text + "? 1 1 6\n").startswith(f"{last_line}: ")
