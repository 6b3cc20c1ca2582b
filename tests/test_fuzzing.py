"""A short seeded run of the fuzzing targets; fuzz/ has the long one."""

import pytest
from hypothesis import given, settings, strategies as st

import fuzzing

SAMPLES = fuzzing.sample_files()
WORDS = [
    b"",
    b"0",
    b"-1",
    b"9" * 30,
    b" where ",
    b":=",
    b"GF(0)",
    b"\xff",
    *map(str.encode, '[]()<>,;*^\n\\"!|.'),
]
EDITS = st.tuples(st.integers(0, 400), st.integers(0, 3), st.sampled_from(WORDS) | st.binary(max_size=2))


@settings(max_examples=600, derandomize=True, deadline=None, database=None)
@given(st.sampled_from(SAMPLES), st.lists(EDITS, max_size=3))
def test_damaged_files_raise_only_the_documented_error(data, edits):
    for place, removed, inserted in edits:
        place %= len(data)
        data = data[:place] + inserted + data[place + removed :]
    fuzzing.read_file(data)


@pytest.mark.parametrize("call", range(len(fuzzing.CALLS)))
@settings(max_examples=40, derandomize=True, deadline=None, database=None)
@given(data=st.binary(min_size=40, max_size=80))
def test_bindings_refuse_what_they_cannot_take(call, data):
    fuzzing.call_core(bytes([call]) + data)
