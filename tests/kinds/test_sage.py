"""Matrices and codes to and from Sage, where it is installed."""

import pytest

import equicode as eq

sage = pytest.importorskip("sage.all__sagemath_modules")


def weights_in_sage(matrix):
    weights = [word.hamming_weight() for word in matrix.row_space()]
    return {weight: weights.count(weight) for weight in set(weights)}


@pytest.mark.parametrize(("q", "modulus"), [(5, None), (4, None), (8, [1, 0, 1, 1]), (9, [1, 0, 1])])
def test_both_ways(q, modulus):
    ring = sage.GF(q, "a", modulus=modulus)
    matrix = sage.matrix(ring, [[a**power for a in ring] for power in (0, 1, 3)])
    code = eq.LinearCode(matrix)
    assert eq.weight_distribution(code) == weights_in_sage(matrix) == weights_in_sage(code.to_sage())
    assert eq.LinearCode(code.to_sage()).rows == code.rows
    assert eq.LinearCode(code.to_sage_code()) == eq.LinearCode(matrix.sparse_matrix()) == code
    assert eq.LinearCode(code.to_sage_code().dual_code()) == code.dual()
    assert code.residual(matrix[1]).n == 1


def test_a_code_of_sages_own():
    from sage.coding.hamming_code import HammingCode

    assert eq.find_equivalence(eq.LinearCode(HammingCode(sage.GF(3), 3)), eq.hamming_code(3, 3))


def test_integer_and_empty_matrices():
    assert eq.LinearCode(sage.matrix([[1, 2]]), 3).rows == ((1, 2),)
    zero = eq.LinearCode([], 4, n=3)
    assert eq.LinearCode(zero.to_sage()) == zero
    assert eq.Z4Code(sage.matrix(sage.Zmod(4), [[1, 3]])) == eq.Z4Code([[1, 3]])


def test_no_field_is_guessed():
    matrix = sage.matrix(sage.GF(3), [[1, 1]])
    with pytest.raises(eq.InputError, match="one Sage matrix"):
        eq.LinearCode(matrix.rows())
    with pytest.raises(eq.InputError, match="q = 9 was given"):
        eq.LinearCode(matrix, 9)
    with pytest.raises(eq.InputError, match="no finite field"):
        eq.LinearCode(sage.matrix(sage.Zmod(4), [[1, 1]]))
