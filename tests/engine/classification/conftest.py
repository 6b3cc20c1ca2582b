from functools import cache

import numpy as np
import pytest

import equicode as eq

import oracle


class Described:
    """A class of codes, with every constrained property found by listing words."""

    def __init__(self, found):
        code, gf = found.object, oracle.GF(found.object.q)
        self.code, self.key, self.order, self.size = code, found.key, found.order, len(found.members)
        self.weights = oracle.weights(code).keys() - {0}
        self.dual_distance = min(oracle.weights(code.dual()).keys() - {0}, default=np.inf)
        points = [tuple(gf.echelon([column])[0]) for column in code.matrix.T if column.any()]
        self.multiplicity = max(map(points.count, points), default=0)
        self.orthogonal = not gf.matmul(code.matrix, gf.power(code.matrix.T, 2 if code.q == 4 else 1)).any()

    def meets(
        self,
        d=1,
        dual_distance=2,
        projective=False,
        max_multiplicity=np.inf,
        divisor=1,
        weights=None,
        **orthogonal,
    ):
        return (
            all(w >= d and w % divisor == 0 and w in (weights or [w]) for w in self.weights)
            and self.dual_distance >= max(dual_distance, 3 * projective)
            and self.multiplicity <= max_multiplicity
            and (self.orthogonal or not orthogonal)
        )


@pytest.fixture(scope="session")
def brute_force():
    """The classes of all subspaces. test_all_subspaces.py shows that sifting those is right."""

    @cache
    def classes(q, n, k, equivalence="semilinear"):
        return [Described(found) for found in eq.sift(oracle.subspaces(q, n, k), equivalence, members=True)]

    return classes
