"""The classical codes have their textbook parameters and groups."""

import pytest

import equicode as eq

import families


@pytest.mark.parametrize(
    ("name", "arguments", "parameters"),
    [
        ("hamming", (2, 4), (15, 11, 3)),
        ("hamming", (4, 3), (21, 18, 3)),
        ("simplex", (9, 2), (10, 2, 9)),
        ("golay", (2,), (23, 12, 7)),
        ("golay", (3,), (11, 6, 5)),
        ("reed_muller", (2, 0, 0), (1, 1, 1)),
        ("reed_muller", (3, 2, 3), (27, 10, 9)),
        ("reed_muller", (4, 4, 2), (16, 13, 3)),
        ("reed_solomon", (8, 9, 3), (9, 3, 7)),
        ("reed_solomon", (7, 4, 0), (4, 0, None)),
        ("quadratic_residue", (2, 17), (17, 9, 5)),
        ("quadratic_residue", (2, 31), (31, 16, 7)),
        ("quadratic_residue", (3, 13), (13, 7, 5)),
        ("quadratic_residue", (4, 5), (5, 3, 3)),
        ("quadratic_residue", (4, 13), (13, 7, 5)),
        ("quadratic_residue", (5, 11), (11, 6, 5)),
        ("cyclic", (2, 15, [1, 0, 0, 0, 1, 0, 1, 1, 1]), (15, 7, 5)),
        ("cyclic", (3, 6, [1, 2, 0]), (6, 5, 2)),
        ("cyclic", (3, 2, [2, 0, 1]), (2, 0, None)),
        ("quasi_cyclic", (2, 4, [[[1], [1, 1, 1]]]), (8, 4, 4)),
    ],
)
def test_parameters(name, arguments, parameters):
    code = getattr(eq, f"{name}_code")(*arguments)
    assert (code.q, code.n, code.k, eq.minimum_distance(code)) == (arguments[0], *parameters)


def test_the_golay_codes_have_the_mathieu_groups():
    codes = [eq.golay_code(2), eq.golay_code(2).extended(), eq.golay_code(3), eq.golay_code(3).extended()]
    assert [eq.automorphism_group(code).order for code in codes] == [10200960, 244823040, 2 * 7920, 2 * 95040]


def test_the_order_of_coordinates():
    assert eq.simplex_code(4, 3).rows == families.simplex(4, 3).rows
    assert eq.reed_muller_code(2, 2, 5) == families.reed_muller(2, 5)
    assert eq.reed_solomon_code(5, 6, 2).rows == ((1, 1, 1, 1, 1, 0), (1, 2, 4, 3, 0, 1))
    assert eq.cyclic_code(2, 4, [1, 1]).rows == ((1, 1, 0, 0), (0, 1, 1, 0), (0, 0, 1, 1))
    circulants = ((1, 2, 0, 0, 0, 0), (0, 1, 2, 0, 0, 0), (2, 0, 1, 0, 0, 0))
    assert eq.quasi_cyclic_code(3, 3, [[[1, 2], []]]).rows == circulants


@pytest.mark.parametrize(
    ("name", "arguments", "cause"),
    [
        ("simplex", (6, 2), "prime power"),
        ("simplex", (256, 20), "the limit"),
        ("hamming", (2, 10**9), "r must be"),
        ("hamming", (2, 16), "the limit"),
        ("golay", (4,), "from 2 to 3"),
        ("reed_muller", (2, 4, 3), "from 0 to 3"),
        ("reed_muller", (256, 1, 20), "the limit"),
        ("reed_solomon", (4, 6, 2), "from 1 to 5"),
        ("quadratic_residue", (2, 9), "odd prime"),
        ("quadratic_residue", (2, 11), "not a nonzero square"),
        ("cyclic", (2, 7, [1, 1, 1]), "does not divide"),
        ("cyclic", (2, 7, []), "does not divide"),
        ("cyclic", (2, 7, [1, 2]), "from 0 to 1"),
        ("cyclic", (2, 7, "x+1"), "list of integers"),
        ("quasi_cyclic", (2, 3, [1, 1]), "list of rows"),
        ("quasi_cyclic", (2, 3, [[[1]], []]), "same number"),
        ("quasi_cyclic", (2, 2, [[[1, 0, 1]]]), "degree below 2"),
    ],
)
def test_bad_parameters(name, arguments, cause):
    with pytest.raises(eq.InputError, match=cause):
        getattr(eq, f"{name}_code")(*arguments)
