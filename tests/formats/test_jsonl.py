import pytest


def test_all_keys(reading):
    text = '{"kind": "code", "q": 4, "rows": [[1,0,2],[0,1,3]], "name": "true", "colors": [0,0,1], "x": 1}\n'
    (code,) = reading.codes(text)
    assert (code.q, code.rows, code.name, code.colors) == (4, ((1, 0, 2), (0, 1, 3)), "true", (0, 0, 1))


def test_optional_keys(reading):
    text = '# two codes\n{"rows": [[1, 1.0]], "name": null}\n\n{"q": 3, "n": 5, "rows": []}'
    assert [(code.q, code.n, code.k) for code in reading.codes(text)] == [(2, 2, 1), (3, 5, 0)]
    assert reading.codes('{"rows": [[1, 4]]}', q=5)[0].q == 5


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('{"rows": [[1, 2]]}', "the entry 2 is not 0 or 1"),
        ('{"q": 3, "rows": [[1, 3]]}', "the entry 3 is not in GF(3)"),
        ('{"q": 3, "rows": [[1, -1]]}', "the entry '-1' is not a number from 0"),
        ('{"q": 3, "rows": [[1, 300]]}', "the entry '300'"),
        ('{"rows": [[true, 0]]}', "an entry must be an integer"),
        ('{"rows": [[0.5, 0]]}', "an entry must be an integer"),
        ('{"rows": [[NaN, "1"]]}', "an entry must be an integer"),
        ('{"rows": [3, 3]}', '"rows" must be a list of lists'),
        ('{"q": 2}', '"rows" must be a list of lists'),
        ('{"rows": [[1, 0, 1], [1]]}', "row 1 has 1 entries"),
        ('{"n": 3, "rows": [[1, 0]]}', "row 0 has 2 entries"),
        ('{"rows": []}', '"n" must give the length'),
        ('{"n": 1e15, "rows": []}', "the length must be"),
        ('{"q": 6, "rows": [[1]]}', "q must be a prime power"),
        ('{"q": 0, "rows": [[1]]}', "q must be a prime power"),
        ('{"q": "4", "rows": [[1]]}', '"q" must be an integer'),
        ('{"kind": "ring", "rows": [[0]]}', "the kind must be one of code, matrix"),
        ('{"rows": [[1, 1]], "colours": [0, 1]}', "this kind has no key 'colours'"),
        ('{"rows": [[1, 1]], "Q": 3}', "this kind has no key 'Q'"),
        ('{"rows": [[1, 1]], "colors": [0]}', "1 colours were given"),
        ('{"rows": [[1, 1]], "name": []}', '"name" must be a string'),
        ('{"rows": [[1, 1', "invalid JSON at column 16"),
        ("[[1, 1]]", "each line must hold one JSON object"),
        pytest.param('{"rows": ' + "[" * 200_000, "the JSON is nested too deeply", id="nested"),
    ],
)
def test_refusals(reading, line, cause):
    assert reading.refusal('{"rows": [[1]]}\n' + line).startswith(f"2: {cause}")
