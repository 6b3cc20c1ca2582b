import contextlib
import io

import pytest
from hypothesis import given, settings, strategies as st

from equicode.errors import InputError
from equicode.formats import READABLE_FORMATS, read


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("quantum", "stabilizer matrix:\n[1 1|0 0]\n[0 0|1 1]\n"),
        ("ring-linear", "(3, 4, 3) Linear Code over IntegerRing(4)\n[1 1 1]\n"),
    ],
)
def test_other_kinds_are_refused_by_name(reading, name, text):
    assert f"this looks like {name}" in reading.refusal(text, q=5)


def test_comments_do_not_decide_the_format(reading):
    assert reading.matrices("# from Matrix(GF(2), ...) and Z(2)\n# ? 1 3 2\n101\n") == [[[1, 0, 1]]]


@pytest.mark.parametrize("text", ["? 1 3 3\n101\n", '{"rows": [[1]]}\n'])
def test_a_format_that_shows_too_late_is_refused(reading, text):
    assert "--format" in reading.refusal("A long preface.\n" * 5000 + text)


@pytest.mark.parametrize("options", [{"format": "maple"}, {"q": 6}, {"modulus": "x^2+*"}])
def test_bad_options_are_refused_at_once(options):
    with pytest.raises(InputError):
        read(io.BytesIO(b""), **options)


FRAGMENTS = [
    *"0123 \n\n\t\r,;[]<>?!#-+^w.\\|\u00b2\u0663\u00a0",
    *["1 0", "101", "[1 1]", "[2, 1, 2]", "? 1 2 4", "! 1 2 11", "GF(4)", "GF(0)", "[1]: ", " Code", "$.1"],
    *["# 1 x 2 matrix over GF(3)", ", colors ", '{"rows":', "}", "where w:=Root(x", ")", "9" * 5000, "e99"],
    *[
        "%%MatrixMarket matrix coordinate integer symmetric\n",
        "% Field: GF(4)",
        " PrimitiveP(x): x",
        "2 2 1\n",
    ],
]


@settings(max_examples=400, derandomize=True, deadline=None, database=None)
@given(
    st.lists(st.sampled_from(FRAGMENTS), max_size=14).map("".join),
    st.sampled_from([None, *READABLE_FORMATS]),
    st.sampled_from([None, 3, 4, 11]),
)
def test_only_the_documented_error_comes_out(reading, text, format, q):
    with contextlib.suppress(InputError):
        reading.with_notices(text, format=format, q=q)
